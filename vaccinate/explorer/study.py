"""What the user does with one question once it is solved: its games, its comparison and its ties."""

from functools import partial

from vaccinate.answers.analysis import Analysis
from vaccinate.answers.comparison import Comparison
from vaccinate.core.worst_case.counting import TieCount
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.ties import Ties, countable, why_not_counted
from vaccinate.explorer.worker import Status, Worker

SLOTS = "count", "compare"


class Study:
    def __init__(self, analysis: Analysis) -> None:
        self.defence, self.attack = Defence(analysis), Attack(analysis)
        self.analysis = analysis
        self.comparing = False  # the user has asked for it
        self.comparison: Status[Comparison] | None = None
        self.ties: Ties | None = None
        self.counting = False  # or waiting to
        self.uncounted = ""  # why there will be no `ties` at this budget
        self._identity = object()  # for keys, which would otherwise keep all this alive

    @property
    def shares(self) -> list[float] | None:
        return self.ties.shares if self.ties else None

    def take(self, analysis: Analysis) -> None:
        """A fuller analysis of the same question."""
        self.analysis = self.defence.analysis = self.attack.analysis = analysis

    def follow(self, worker: Worker, budget: int, wanted: bool, rested: bool) -> None:
        """Keep the side work going. Ties are counted if they are `wanted`, once the slider has `rested`."""
        analysis = self.analysis
        self.comparison = None
        if self.comparing:
            job = partial(Comparison, analysis.problem, self._worth_comparing())
            self.comparison = worker.ask("compare", (self._identity,), job, "Comparing")
        else:
            worker.drop("compare")
        if self.ties and self.ties.budget == budget:
            return
        self.ties = analysis.other_choice = None
        can_count, key = countable(analysis, budget), (self._identity, budget)
        self.counting, self.uncounted = wanted and can_count, "" if can_count else why_not_counted(analysis, budget)
        if not (self.counting and (rested or worker.holds("count", key))):
            worker.drop("count")
            return
        status = worker.ask("count", key, partial(TieCount, analysis.problem, budget), patience=0.1)
        self.counting = status.running
        if status.result:
            self.ties = Ties(analysis, budget, status.result)
        elif status.error:
            self.uncounted = f"Other choices may tie: counting them failed. {status.error}"

    def _worth_comparing(self) -> int:
        """The last budget: rules of thumb are slow to catch up with an outbreak's optimum, but not that slow."""
        analysis = self.analysis
        return min(analysis.max_budget, 10 + 3 * (analysis.peak or 0)) if analysis.outbreak else analysis.max_budget
