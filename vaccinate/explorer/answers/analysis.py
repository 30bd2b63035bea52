"""A document solved for every budget that the page offers."""

from vaccinate.core.curve import Progress
from vaccinate.core.errors import listed
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, headroom
from vaccinate.core.worst_case.on_forests import score
from vaccinate.core.worst_case.plan import Plan
from vaccinate.core.worst_case.tables import Tables
from vaccinate.explorer.document.value import Document

# The budget range is cut so that one browser's tables take at most this many bytes, and a few seconds to fill.
MEMORY = 2**28
VERTICES_TIMES_BUDGETS = 10**8


def question(document: Document) -> tuple[object, ...]:
    """All that an analysis depends on. Positions and the budget are not in it."""
    fields = "names", "edges", "cut_edges", "rule", "own", "conditions", "mode", "cap"
    return tuple(getattr(document, field) for field in fields)


class Analysis:
    def __init__(self, document: Document, progress: Progress | None = None) -> None:
        graph, thresholds, mode = document.graph(), document.thresholds(), document.mode
        self.names = [document.name(vertex) for vertex in document.names]
        self.cut_edges = len(document.cut_edges)
        # The real degrees are larger than a spanning forest's, so stopping at the forest's would bound nothing.
        cap = document.cap if mode == "raise" and not self.cut_edges else "immune"
        require = [vertex for vertex, condition in document.conditions.items() if condition == "always"]
        forbid = [vertex for vertex, condition in document.conditions.items() if condition == "never"]
        stuck = [v for v in require if mode == "raise" and not headroom(thresholds[v], len(graph[v]), cap)]
        self.stuck = listed(map(document.name, stuck))  # marked "always", but cannot be raised

        self.problem = problem = Problem(graph, thresholds, mode, set(require).difference(stuck), forbid, cap)
        plan = Plan(problem)
        free_plan = Plan(Problem(graph, thresholds, mode, cap=cap)) if document.conditions else plan
        affordable = min(free_plan.largest_budget(MEMORY), VERTICES_TIMES_BUDGETS // max(1, len(graph)))
        self.max_budget = min(problem.capacity, affordable, plan.largest_budget(MEMORY))
        self.free_values = Tables(free_plan, self.max_budget, progress).values if document.conditions else None
        self.max_budget = min(problem.capacity, max(self.max_budget, problem.budgets.start))
        self.tables = Tables(plan, self.max_budget, progress)
        self.values = self.tables.values
        self.budgets = range(problem.budgets.start, min(problem.budgets.stop, self.max_budget + 1))
        self.peak = max(self.budgets, key=lambda budget: self.values[budget] or 0)
        self.unvaccinated = score(problem, {}).value
        self._latest: tuple[int, Outcome] | None = None

    def best(self, budget: int) -> Outcome:
        """The optimum. A budget that the conditions rule out gets the bare tree."""
        latest = self._latest  # the picture and the open panel ask for the same budget
        if latest is None or latest[0] != budget:
            feasible = budget in self.budgets
            outcome = (
                score(self.problem, self.tables.spending(budget)) if feasible else Outcome(self.problem, {}, (), 0)
            )
            self._latest = latest = budget, outcome
        return latest[1]
