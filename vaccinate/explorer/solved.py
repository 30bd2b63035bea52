"""The state that belongs to one solved question, and starts afresh when the question changes."""

from functools import partial

from vaccinate.answers.analysis import Analysis, Answer
from vaccinate.answers.comparison import Comparison
from vaccinate.core.worst_case.counting import TieCount, within_limit
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.ties import TieBrowser
from vaccinate.explorer.worker import Status, Worker, progress

SLOTS = "count", "compare"  # of the worker
QUICK_COUNT = 1500  # vertices × (budget + 10), up to which ties are counted within the page's run, in about 20 ms


class SolvedQuestion:
    """An analysis with its games, its comparison and its ties."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis  # replaced as the solver learns more
        self.games = {"defend": Defence(analysis.problem), "attack": Attack()}
        self.comparison_wanted = False
        self.comparison: Status[Comparison] | None = None
        self.ties: TieBrowser | None = None
        self.counting = False  # the ties are being counted, or soon will be
        self.why_no_ties = ""
        self._key = object()  # stands for this object in the worker, which would otherwise keep it alive

    def answer(self, budget: int) -> Answer:
        """The answer to show: the solver's choice, or an equally good one that the user has stepped to."""
        if self.ties and self.ties.budget == budget and self.ties.outcome:
            return Answer(self.analysis, budget, self.ties.outcome)
        return self.analysis.answer(budget)

    def start_comparing(self, worker: Worker) -> None:
        worker.drop("compare")  # it may have been stopped before
        self.comparison_wanted = True

    def update_comparison(self, worker: Worker) -> None:
        if self.comparison_wanted:
            job = partial(Comparison, self.analysis, progress)
            self.comparison = worker.ask("compare", (self._key,), job, "Comparing")
        else:
            worker.drop("compare")

    def update_ties(self, worker: Worker, budget: int, wanted: bool, idle: bool) -> None:
        """Count the ties at this budget if they are `wanted`. A long count starts once the user is `idle`."""
        if self.ties and self.ties.budget == budget:
            return
        analysis, key = self.analysis, (self._key, budget)
        countable = analysis.playable(budget) and within_limit(analysis.problem, budget)
        outcome = None if countable else analysis.answer(budget).outcome
        self.why_no_ties = analysis.question.why_no_ties(analysis) if outcome and outcome.spending else ""
        self.ties, self.counting = None, wanted and countable
        quick = len(analysis.names) * (budget + 10) <= QUICK_COUNT
        if not (self.counting and (quick or idle or worker.holds("count", key))):
            worker.drop("count")
            return
        status = worker.ask("count", key, partial(TieCount, analysis.problem, budget), quick=quick, wait=0.1)
        self.counting = status.running
        if status.result:
            self.ties = TieBrowser(analysis, budget, status.result)
        elif status.error:
            self.why_no_ties = f"Other choices may tie: counting them failed. {status.error}"
