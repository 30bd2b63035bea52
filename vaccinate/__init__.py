"""Exact vaccination of trees against threshold spreading, after Ehard and Rautenbach, "Vaccinate your trees!".

The names below are the whole public interface; the subpackages are internal.
"""

from vaccinate.core.errors import NotAForest, VaccinateError
from vaccinate.core.spread import Spread, spread
from vaccinate.core.worst_case.solver import BudgetCurve, Solution, budget_curve, minimum_monopoly, solve
from vaccinate.formats import read, write

__all__ = [
    "BudgetCurve",
    "NotAForest",
    "Solution",
    "Spread",
    "VaccinateError",
    "budget_curve",
    "minimum_monopoly",
    "read",
    "solve",
    "spread",
    "write",
]
