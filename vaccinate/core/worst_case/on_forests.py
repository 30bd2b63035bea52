"""The worst case on a forest: the paper's dynamic program as a `Solver`."""

from collections.abc import Iterator
from dataclasses import replace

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


class TableCurve(Curve):
    def __init__(self, tables: Tables) -> None:
        self.tables, self.values = tables, tables.values

    def outcome(self, budget: int) -> Outcome | None:
        if self.values[budget] is None:
            return None
        return replace(score(self.tables.problem, self.tables.spending(budget)), method="dynamic program")

    def subtree_values(self, vertex: int) -> dict[int, tuple[int | None, int | None, int | None]]:
        return self.tables.subtree_values(vertex)


def proved_curve(problem: Problem, last: int, _seconds: float) -> Curve:
    return TableCurve(Tables(Plan(problem), last))


def solve(problem: Problem, budget: int, _seconds: float) -> Outcome:
    only_required = budget == problem.budgets.start  # which leaves no choice, and so needs no tables
    spending = dict.fromkeys(problem.required, 1) if only_required else Tables(Plan(problem), budget).spending(budget)
    return replace(score(problem, spending), method="dynamic program")


def curves(problem: Problem, effort: Effort) -> Iterator[Curve]:
    plan = Plan(problem)
    last = max(problem.budgets.start, min(effort.last, plan.largest_budget(effort.memory)))
    yield TableCurve(Tables(plan, last, effort.progress))


SOLVER = Solver(
    lambda problem: problem.seeds is None and not problem.has_cycles,
    solve,
    proved_curve,
    curves,
    score,
    {
        "Greedy": heuristics.greedily,
        "Highest degree": heuristics.by_degree,
        "Highest betweenness": heuristics.by_betweenness,
    },
    quick=True,
)
