"""An instance solved for the budgets that a page offers, by whichever solver the registry names."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from vaccinate.answers.instance import Instance
from vaccinate.answers.interval import Interval
from vaccinate.answers.modes import MODE_WORDS
from vaccinate.answers.questions import question_of
from vaccinate.core.curve import Curve, Effort, Obstacle, Progress, SearchCurve, Solver
from vaccinate.core.errors import listed
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.solvers import solver_for

VERTICES_TIMES_BUDGETS = 10**8  # the budget range is cut so that tables take a few seconds to fill
SECONDS = 10.0


def analysis_key(instance: Instance) -> tuple[object, ...]:
    """The fields that an analysis depends on. Two instances with equal keys have the same answers."""
    fields = "names", "edges", "cut_edges", "rule", "overrides", "conditions", "mode", "cap", "question", "arrows"
    return *(getattr(instance, field) for field in fields), question_of(instance).given_seeds and instance.seeds


class Answer(NamedTuple):
    """One budget of an analysis, with the choice to show for it."""

    analysis: "Analysis"
    budget: int
    outcome: Outcome | None  # an optimum, or else the best found; None if there is neither

    @property
    def optimum(self) -> Interval | None:
        """What is proved about the best value at this budget."""
        if not (outcome := self.outcome):
            return None
        return Interval(*sorted((outcome.value, outcome.value if outcome.bound is None else outcome.bound)))


class Analysis:
    """An instance's problem, and what the solver has found so far. A new one knows nothing: see `analyse`."""

    def __init__(self, instance: Instance) -> None:
        self.names = [name or vertex for vertex, name in instance.names.items()]
        self.question = question = question_of(instance)
        self.cut_edges = len(instance.cut_edges) if question.cuts_edges else 0
        network, mode = instance.edge_list(question.cuts_edges), question.mode(instance.mode)
        # A rule alone is applied much faster than a mapping is checked, but it would count no cut edge.
        thresholds = instance.thresholds() if instance.overrides or self.cut_edges else instance.rule
        # The real degrees are larger than a spanning forest's, so stopping at the forest's would bound nothing.
        cap = instance.cap if mode == "raise" and not self.cut_edges else "immune"
        seeds, directed = instance.seeds if question.given_seeds else None, bool(instance.arrows)
        pose = partial(Problem, cap=cap, seeds=seeds, allow_cycles=True, directed=directed)
        self.problem = free = pose(network, thresholds, mode)
        require = [vertex for vertex, condition in instance.conditions.items() if condition == "always"]
        forbid = [vertex for vertex, condition in instance.conditions.items() if condition == "never"]
        ignored = [vertex for vertex in require if not free.most[free.network.index[vertex]]]
        self.ignored = listed(map(instance.name, ignored))  # marked "always", but no budget can be spent there
        if forbid or len(ignored) < len(require):
            self.problem = pose(network, thresholds, mode, set(require).difference(ignored), forbid)
        self.words = MODE_WORDS[mode]
        self.uncut = pose(instance.edge_list(), thresholds, mode) if self.cut_edges else self.problem
        # The problem without its conditions, until it is solved, where solving twice is cheap.
        self.free_problem = free if free is not self.problem and self.solver.quick else None
        self.unconstrained: tuple[int | None, ...] = ()  # the values of `free_problem`
        self.curve: Curve = SearchCurve(min(self.problem.capacity, VERTICES_TIMES_BUDGETS // max(1, len(self.names))))
        self.obstacles: Mapping[int, Obstacle] = {}  # for the budgets that were given a full try
        self._latest: tuple[int, Outcome | None] | None = None

    def updated(self, curve: Curve, obstacles: Mapping[int, Obstacle]) -> "Analysis":
        """A copy that holds another curve."""
        analysis = copy(self)
        for cached in ("best_budget", "baseline"):
            vars(analysis).pop(cached, None)
        analysis.curve, analysis._latest = curve, None
        analysis.obstacles = {budget: each for budget, each in obstacles.items() if curve.values[budget] is None}
        return analysis

    @property
    def solver(self) -> Solver:
        return solver_for(self.problem)

    @property
    def values(self) -> tuple[int | None, ...]:
        """The proved optimum by budget, or None."""
        return self.curve.values

    @property
    def max_budget(self) -> int:
        return len(self.values) - 1

    @property
    def budgets(self) -> range:
        """The budgets on offer that the conditions allow."""
        allowed, stop = self.problem.budgets, self.max_budget + 1
        return range(allowed.start, stop if self.question.budget_is_ceiling else min(allowed.stop, stop))

    @cached_property
    def best_budget(self) -> int | None:
        """The smallest proved budget with the best value."""
        proved = ((budget, value) for budget, value in enumerate(self.values) if value is not None)
        return (min if self.question.minimizes else max)(proved, key=lambda pair: pair[1], default=(None,))[0]

    @cached_property
    def baseline(self) -> Outcome | None:
        """The outcome with no budget spent, if it is known."""
        return self.question.baseline(self)

    @property
    def needs_seed(self) -> bool:
        return self.question.needs_seed(self)

    @property
    def caveats(self) -> list[str]:
        return list(self.question.caveats(self))

    @property
    def all_proved(self) -> bool:
        """Whether every budget that the conditions allow has its optimum."""
        return None not in self.values[self.budgets.start : self.budgets.stop]

    def playable(self, budget: int) -> bool:
        """Whether there is anything to choose, compare or explain at this budget."""
        return bool(self.names) and budget in self.budgets and not self.needs_seed

    def settled(self, budget: int) -> bool:
        """Whether this budget is proved, given up on, or not allowed."""
        return budget not in self.budgets or self.values[budget] is not None or budget in self.obstacles

    def answer(self, budget: int) -> Answer:
        """The solver's own choice. The latest is cached, as the picture and the open panel both ask for it."""
        if self._latest is None or self._latest[0] != budget:
            outcome = self.curve.outcome(budget) if budget in self.budgets else None
            self._latest = budget, outcome and self._on_uncut_network(outcome)
        return Answer(self, *self._latest)

    def score(self, spending: Spending) -> Outcome:
        """The outcome of any spending."""
        return self._on_uncut_network(self.solver.score(self.problem, spending))

    def _on_uncut_network(self, outcome: Outcome) -> Outcome:
        """Let a spanning forest's seeds spread over the cut edges too."""
        return replace(outcome, problem=self.uncut) if self.cut_edges else outcome


def analyse(
    start: Instance | Analysis, budget: int, seconds: float = SECONDS, progress: Progress = lambda _share: None
) -> Iterator[Analysis]:
    """Yield ever fuller analyses, solving `budget` first. Given an analysis, go on from what that knows."""
    known = copy(start) if isinstance(start, Analysis) else Analysis(start)
    first = max(known.problem.budgets.start, min(budget, known.max_budget))
    effort = Effort(max(first, known.max_budget), first, seconds=seconds, known=known.curve.outcomes, progress=progress)
    if known.free_problem:
        *_, free = known.solver.curves(known.free_problem, effort)
        known.unconstrained, known.free_problem = free.values, None
    if isinstance(start, Instance) and not known.solver.quick:
        yield known  # so that a move of the budget can redirect the search
    obstacles = {other: obstacle for other, obstacle in known.obstacles.items() if other != first}
    for curve in known.solver.curves(known.problem, effort):
        if obstacle := curve.obstacle(first):
            obstacles.setdefault(first, obstacle)
        yield known.updated(curve, obstacles)


def solved(instance: Instance, budget: int = 0, seconds: float = SECONDS) -> Analysis:
    """The fullest analysis that the time allows."""
    *_, analysis = analyse(instance, budget, seconds)
    return analysis
