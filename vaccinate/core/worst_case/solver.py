"""Spend exactly b so that reaching everyone takes the most seeds (Ehard and Rautenbach, arXiv:1801.08705)."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from vaccinate.core.forest import Graph
from vaccinate.core.problem import Problem, as_count
from vaccinate.core.thresholds import Threshold, Thresholds
from vaccinate.core.worst_case.monopoly import pockets_by_seed
from vaccinate.core.worst_case.plan import Plan
from vaccinate.core.worst_case.tables import Tables


@dataclass(frozen=True)
class Solution:
    """An optimal vaccination, with the proof of how many seeds it forces."""

    value: int  # the fewest seeds that reach everyone afterwards
    vaccinated: frozenset[Any]  # the vertices immunized, removed or raised
    monopoly: frozenset[Any]  # `value` seeds that reach everyone afterwards
    pockets: tuple[frozenset[Any], ...]  # `value` disjoint sets, each of which needs a seed of its own
    thresholds: Mapping[Any, Threshold]  # afterwards, for the vertices that remain


class BudgetCurve:
    """The optimum for every budget from 0, as `budget_curve` returns it."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    def __repr__(self) -> str:
        return f"<BudgetCurve of {self._tables.problem.mode!r} for budgets 0 to {len(self.values) - 1}>"

    @property
    def values(self) -> tuple[int | None, ...]:
        """The seeds forced by each budget; None where `require` or `forbid` rule it out."""
        return self._tables.values

    def solution(self, budget: int) -> Solution:
        """An optimal vaccination for one budget, read from the tables already filled."""
        spending, problem = self._tables.spending(budget), self._tables.problem
        forest, after = problem.forest, problem.thresholds_after(spending)
        pockets = pockets_by_seed(forest, after)
        return Solution(
            value=len(pockets),
            vaccinated=forest.named(spending),
            monopoly=forest.named(pockets),
            pockets=tuple(map(forest.named, pockets.values())),
            thresholds={vertex: tau for vertex, tau in zip(forest.vertices, after, strict=True) if tau is not None},
        )

    def smallest_budget(self, seeds: int) -> int | None:
        """The smallest budget on this curve that forces at least so many seeds, or None if none does."""
        return first_reaching(self.values, as_count(seeds, "The number of seeds"))


def first_reaching(values: Sequence[int | None], seeds: int) -> int | None:
    return next((budget for budget, value in enumerate(values) if value is not None and value >= seeds), None)


def budget_curve(
    graph: Graph,
    thresholds: Thresholds = None,
    mode: str = "immunize",
    max_budget: int | None = None,
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
) -> BudgetCurve:
    """Solve a forest for every budget at once, in O(n·b).

    Parameters
    ----------
    graph
        A forest. Direction is ignored and repeated edges count once.
    thresholds
        A mapping, an integer, `math.inf`, or a rule: "majority", "strict-majority", "degree", a share such as "40%",
        or "random:SEED". Left out, it is each vertex's `threshold` attribute, and "majority" where there is none.
    mode
        What one unit of budget does: "immunize" a vertex, "remove" it, or "raise" its threshold by 1.
    max_budget
        The last budget to solve. The curve never goes beyond what the forest can take.
    require, forbid
        Vertices that are always chosen, out of the budget, and vertices that never are.
    cap
        How far "raise" may go: to degree + 1 ("immune"), or to the "degree".

    Raises
    ------
    VaccinateError
        For bad input, or if the tables would exceed 1 GiB. `NotAForest` for a graph with a cycle.

    Examples
    --------
    >>> import networkx as nx
    >>> curve = budget_curve(nx.path_graph(5), thresholds=1, mode="remove")
    >>> curve.values, curve.smallest_budget(3)
    ((1, 2, 3, 2, 1, 0), 2)
    """
    return BudgetCurve(Tables(Plan(Problem(graph, thresholds, mode, require, forbid, cap)), max_budget))


def solve(
    graph: Graph,
    budget: int,
    thresholds: Thresholds = None,
    mode: str = "immunize",
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
) -> Solution:
    """Spend exactly `budget` so that reaching everyone takes the most seeds. Other arguments are `budget_curve`'s.

    Examples
    --------
    >>> import networkx as nx
    >>> best = solve(nx.path_graph(5), 2, thresholds=1, mode="remove")
    >>> best.value, sorted(best.vaccinated)
    (3, [1, 3])
    """
    problem = Problem(graph, thresholds, mode, require, forbid, cap)
    return BudgetCurve(Tables(Plan(problem), problem.check(budget))).solution(budget)
