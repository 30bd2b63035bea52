"""The worst case on a forest, in the shape that all solvers share."""

from collections.abc import Iterator

from vaccinate.core import heuristics
from vaccinate.core.curve import Curve, Effort, Solver
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.monopoly import pockets_by_seed
from vaccinate.core.worst_case.plan import Plan
from vaccinate.core.worst_case.tables import Tables


def score(problem: Problem, spending: Spending) -> Outcome:
    pockets = pockets_by_seed(problem.forest, problem.thresholds_after(spending))
    return Outcome(problem, spending, list(pockets), len(pockets), list(pockets.values()))


class TableCurve:
    def __init__(self, tables: Tables) -> None:
        self.tables, self.values = tables, tables.values

    def outcome(self, budget: int) -> Outcome | None:
        return None if self.values[budget] is None else score(self.tables.problem, self.tables.spending(budget))

    def obstacle(self, budget: int) -> str:
        return ""


def curves(problem: Problem, effort: Effort) -> Iterator[Curve]:
    plan = Plan(problem)
    last = max(problem.budgets.start, min(effort.last, plan.largest_budget(effort.memory)))
    yield TableCurve(Tables(plan, last, effort.progress))


SOLVER = Solver(
    curves,
    score,
    {
        "Greedy": heuristics.greedily,
        "Highest degree": heuristics.by_degree,
        "Highest betweenness": heuristics.by_betweenness,
    },
)
