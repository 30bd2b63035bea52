"""A known outbreak on a forest, in the shape that all solvers share."""

from collections.abc import Iterator

from vaccinate.core.curve import Curve, Effort, Solver
from vaccinate.core.outbreak.heuristics import STRATEGIES
from vaccinate.core.outbreak.plan import Plan
from vaccinate.core.outbreak.risk import Risk, score
from vaccinate.core.outbreak.tables import Tables
from vaccinate.core.problem import Problem


def tables(risk: Risk, effort: Effort) -> Tables:
    plan = Plan(risk)
    last = max(risk.problem.budgets.start, min(effort.last, plan.largest_budget(effort.memory)))
    return Tables(plan, last, effort.progress)


def curves(problem: Problem, effort: Effort) -> Iterator[Curve]:
    yield tables(Risk(problem), effort)


SOLVER = Solver(curves, score, STRATEGIES, quick=True)
