"""Exact vaccination against threshold spreading, after Ehard and Rautenbach, "Vaccinate your trees!".

The names below are the whole public interface; the subpackages are internal.
"""

from vaccinate.core.errors import NotAForest, VaccinateError
from vaccinate.core.outbreak.containment import Containment, ContainmentCurve, contain, containment_curve
from vaccinate.core.spread import Spread, spread
from vaccinate.core.worst_case.solver import BudgetCurve, Solution, budget_curve, minimum_monopoly, solve
from vaccinate.core.worst_case.ties import Ties, ties
from vaccinate.formats import read, write
from vaccinate.notebook import View, view

__all__ = [
    "BudgetCurve",
    "Containment",
    "ContainmentCurve",
    "NotAForest",
    "Solution",
    "Spread",
    "Ties",
    "VaccinateError",
    "View",
    "budget_curve",
    "contain",
    "containment_curve",
    "minimum_monopoly",
    "read",
    "solve",
    "spread",
    "ties",
    "view",
    "write",
]
