"""Exact vaccination against threshold spreading, after Ehard and Rautenbach, "Vaccinate your trees!".

The names below are the whole public interface; the subpackages are internal.
"""

from vaccinate.api.estimate import Estimate, estimate
from vaccinate.api.outbreak import Containment, ContainmentCurve, contain, containment_curve
from vaccinate.api.spread import Spread, spread
from vaccinate.api.ties import Ties, ties
from vaccinate.api.view import View, view
from vaccinate.api.worst_case import BudgetCurve, Solution, budget_curve, minimum_monopoly, solve
from vaccinate.core.errors import LimitExceeded, NotAForest, VaccinateError
from vaccinate.formats import read, write

__all__ = [
    "BudgetCurve",
    "Containment",
    "ContainmentCurve",
    "Estimate",
    "LimitExceeded",
    "NotAForest",
    "Solution",
    "Spread",
    "Ties",
    "VaccinateError",
    "View",
    "budget_curve",
    "contain",
    "containment_curve",
    "estimate",
    "minimum_monopoly",
    "read",
    "solve",
    "spread",
    "ties",
    "view",
    "write",
]
