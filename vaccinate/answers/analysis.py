"""A document solved for the budgets that the page offers, by whichever solver suits it."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property

from vaccinate.core.curve import Curve, Effort, Obstacle, SearchCurve
from vaccinate.core.errors import listed
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending, headroom
from vaccinate.core.solvers import solver_for
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.worker import progress

VERTICES_TIMES_BUDGETS = 10**8  # the budget range is cut so that tables take a few seconds to fill
SECONDS = 10.0


def question(document: Document) -> tuple[object, ...]:
    """All that an analysis depends on. Positions and the budget are not in it."""
    fields = "names", "edges", "cut_edges", "rule", "own", "conditions", "mode", "cap", "outbreak"
    return *(getattr(document, field) for field in fields), document.outbreak and document.seeds


class Analysis:
    """Knows no answers when it is made: `analyse` gives it a curve."""

    def __init__(self, document: Document) -> None:
        self.names = [name or vertex for vertex, name in document.names.items()]
        self.outbreak = outbreak = document.outbreak
        self.cut_edges = 0 if outbreak else len(document.cut_edges)  # an outbreak needs no spanning forest
        graph, thresholds, mode = document.graph(), document.thresholds(), document.mode
        seeds = document.seeds if outbreak else None
        # The real degrees are larger than a spanning forest's, so stopping at the forest's would bound nothing.
        cap = document.cap if mode == "raise" and not self.cut_edges else "immune"
        solved = document.graph(cut=True) if self.cut_edges else graph
        require = [vertex for vertex, condition in document.conditions.items() if condition == "always"]
        forbid = [vertex for vertex, condition in document.conditions.items() if condition == "never"]
        stuck = [
            vertex
            for vertex in require
            if vertex in (seeds or ())
            or (mode == "raise" and not headroom(thresholds[vertex], len(solved[vertex]), cap))
        ]
        self.stuck = listed(map(document.name, stuck))  # marked "always", but cannot be chosen

        required = set(require).difference(stuck)
        self.problem = Problem(solved, thresholds, mode, required, forbid, cap, seeds=seeds, allow_cycles=True)
        self.real = Problem(graph, thresholds, mode, allow_cycles=True) if self.cut_edges else self.problem
        self.free: Problem | None = None  # without the conditions, where solving twice is cheap
        if (required or forbid) and not self.problem.has_cycles:
            self.free = Problem(solved, thresholds, mode, cap=cap, seeds=seeds, allow_cycles=True)
        self.curve: Curve = SearchCurve(min(self.problem.capacity, VERTICES_TIMES_BUDGETS // max(1, len(graph))))
        self.values = self.curve.values
        self.free_values: tuple[int | None, ...] = ()
        self.obstacles: Mapping[int, Obstacle] = {}  # of the budgets that were given a full try
        self.other_choice: tuple[int, Outcome] | None = None  # an equally good one, shown in place of the solver's
        self._latest: tuple[int, Outcome | None] | None = None

    @property
    def max_budget(self) -> int:
        return len(self.values) - 1

    @property
    def budgets(self) -> range:
        """Those that the conditions allow."""
        allowed = self.problem.budgets
        return range(allowed.start, self.max_budget + 1 if self.outbreak else min(allowed.stop, self.max_budget + 1))

    @cached_property
    def peak(self) -> int | None:
        """The smallest proved budget with the best value."""
        sign = -1 if self.outbreak else 1
        proved = ((budget, value) for budget, value in enumerate(self.values) if value is not None)
        return max(proved, key=lambda pair: sign * pair[1], default=(None,))[0]

    @cached_property
    def unvaccinated(self) -> Outcome | None:
        """With no budget spent, where that is known without a search."""
        return self.curve.outcome(0) if self.problem.has_cycles and not self.outbreak else self.score({})

    @property
    def unstarted(self) -> bool:
        """A known outbreak that has no seed yet, and no vertex that starts by itself."""
        return self.outbreak and not (self.unvaccinated and self.unvaccinated.value)

    @property
    def all_proved(self) -> bool:
        """Every budget that the conditions allow has its optimum."""
        return None not in self.values[self.budgets.start : self.budgets.stop]

    @property
    def fruitless(self) -> bool:
        """No budget has an optimum, or even a best find."""
        return self.peak is None and not self.findings()

    def playable(self, budget: int) -> bool:
        """Whether there is anything to choose, compare or explain."""
        out_of_reach = self.fruitless and budget in self.obstacles
        return bool(self.names) and budget in self.budgets and not self.unstarted and not out_of_reach

    def settled(self, budget: int) -> bool:
        """Whether no more is to be learnt about this budget, in the time allowed."""
        return budget not in self.budgets or self.values[budget] is not None or budget in self.obstacles

    def best(self, budget: int) -> Outcome | None:
        """The choice to show: an optimum, or else the best find."""
        if self.other_choice and self.other_choice[0] == budget:
            return self.other_choice[1]
        latest = self._latest  # the picture and the open panel ask for the same budget
        if latest is None or latest[0] != budget:
            outcome = self.curve.outcome(budget) if budget in self.budgets else None
            self._latest = latest = budget, outcome and self._on_real_network(outcome)
        return latest[1]

    def score(self, spending: Spending) -> Outcome:
        return self._on_real_network(solver_for(self.problem).score(self.problem, spending))

    def _on_real_network(self, outcome: Outcome) -> Outcome:
        """A spanning forest's answer spreads over the cut edges too."""
        return replace(outcome, problem=self.real) if self.cut_edges else outcome

    def findings(self) -> Mapping[int, Outcome]:
        return self.curve.outcomes


def analyse(document: Document, seconds: float = SECONDS, earlier: Analysis | None = None) -> Iterator[Analysis]:
    """Ever fuller analyses, the document's own budget first. `earlier` is one of the same question."""
    bare = Analysis(document)
    problem = bare.problem
    first = max(problem.budgets.start, min(document.budget, bare.max_budget))
    known = {b: replace(outcome, problem=problem) for b, outcome in (earlier.findings() if earlier else {}).items()}
    effort = Effort(max(first, bare.max_budget), first, seconds=seconds, known=known, progress=progress)
    if bare.free:
        *_, free = solver_for(bare.free).curves(bare.free, effort)
        bare.free_values, bare.free = free.values, None
    obstacles = {b: obstacle for b, obstacle in (earlier.obstacles if earlier else {}).items() if b != first}
    if problem.has_cycles and not earlier:
        yield bare  # so that a move of the budget can redirect the search
    for curve in solver_for(problem).curves(problem, effort):
        if first not in obstacles and (obstacle := curve.obstacle(first)):
            obstacles[first] = obstacle
        analysis = copy(bare)
        analysis.curve, analysis.values = curve, curve.values
        analysis.obstacles = {b: obstacle for b, obstacle in obstacles.items() if analysis.values[b] is None}
        yield analysis


def solved(document: Document, seconds: float = SECONDS) -> Analysis:
    *_, analysis = analyse(document, seconds)
    return analysis
