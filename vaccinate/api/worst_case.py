"""Spend exactly b so that reaching everyone takes the most seeds (Ehard and Rautenbach, arXiv:1801.08705)."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from vaccinate.core.curve import Curve
from vaccinate.core.errors import ESTIMATE_ADVICE, LimitExceeded, VaccinateError, out_of_time
from vaccinate.core.network import Graph
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, as_count, as_seconds
from vaccinate.core.solvers import solver_for
from vaccinate.core.thresholds import Threshold, Thresholds


@dataclass(frozen=True)
class Solution:
    """An optimal vaccination against the worst case, and the fewest seeds that reach everyone after it.

    Attributes
    ----------
    value
        The fewest seeds that reach everyone afterwards.
    vaccinated
        The vertices immunized, removed or raised.
    monopoly
        A set of `value` seeds that reach everyone afterwards.
    pockets
        Disjoint sets of vertices that each need a seed of their own. On a forest there are `value` of them.
    thresholds
        The threshold afterwards of each vertex that remains.
    """

    value: int
    vaccinated: frozenset[Any]
    monopoly: frozenset[Any]
    pockets: tuple[frozenset[Any], ...]
    thresholds: Mapping[Any, Threshold]


def solution_of(outcome: Outcome) -> Solution:
    network, after = outcome.problem.network, outcome.thresholds
    return Solution(
        value=outcome.value,
        vaccinated=network.named(outcome.spending),
        monopoly=network.named(outcome.seeds),
        pockets=tuple(map(network.named, outcome.pockets)),
        thresholds={vertex: tau for vertex, tau in zip(network.vertices, after, strict=True) if tau is not None},
    )


class BudgetCurve:
    """The optimum for every budget from 0, as `budget_curve` returns it."""

    def __init__(self, problem: Problem, curve: Curve) -> None:
        self._problem, self._curve = problem, curve

    def __repr__(self) -> str:
        return f"<BudgetCurve of {self._problem.mode!r} for budgets 0 to {len(self.values) - 1}>"

    @property
    def values(self) -> tuple[int | None, ...]:
        """The seeds forced by each budget; None where `require` or `forbid` rule it out."""
        return self._curve.values

    def solution(self, budget: int) -> Solution:
        """An optimal vaccination for one budget, without solving again."""
        budget, last = self._problem.check(budget), len(self.values) - 1
        if budget <= last and (outcome := self._curve.outcome(budget)):
            return solution_of(outcome)
        if obstacle := self._curve.obstacle(last + 1):
            raise LimitExceeded(f"This curve ends at budget {last:,}. {obstacle.reason}")
        raise VaccinateError(f"Budget {budget:,} is beyond this curve's max_budget, {last:,}.")

    def smallest_budget(self, seeds: int) -> int | None:
        """The smallest budget on this curve that forces at least so many seeds, or None if none does."""
        seeds = as_count(seeds, "The number of seeds")
        return next((budget for budget, value in enumerate(self.values) if value is not None and value >= seeds), None)


def budget_curve(
    graph: Graph,
    thresholds: Thresholds = None,
    mode: str = "immunize",
    max_budget: int | None = None,
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
    allow_cycles: bool = False,
    time_limit: float = 10,
) -> BudgetCurve:
    """Find the most seeds that each budget can force. A forest takes O(n·b) time for all budgets together.

    Parameters
    ----------
    graph
        A forest, unless cycles are allowed. Direction is ignored and repeated edges count once.
    thresholds
        A mapping, an integer, `math.inf`, or a rule: "majority", "strict-majority", "degree", a share such as "40%",
        or "random:SEED". Left out, it is each vertex's `threshold` attribute, and "majority" where there is none.
        A single vertex's threshold may be a share too.
    mode
        What one unit of budget does: "immunize" a vertex, "remove" it, or "raise" its threshold by 1.
    max_budget
        The last budget to solve. The curve never goes beyond what the forest can take.
    require, forbid
        Vertices that are always chosen, out of the budget, and vertices that never are.
    cap
        How far "raise" may go: to degree + 1 ("immune"), or to the "degree".
    allow_cycles
        Answer a network with cycles by exact search. The curve then ends at the last budget that is proved.
    time_limit
        The seconds that the search may take. A forest needs none.

    Returns
    -------
    BudgetCurve

    Raises
    ------
    VaccinateError
        For bad input: `NotAForest` for a cycle that is not allowed. `LimitExceeded` if the tables would exceed 1 GiB,
        or the search proves no budget at all.

    Examples
    --------
    >>> import networkx as nx
    >>> curve = budget_curve(nx.path_graph(5), thresholds=1, mode="remove")
    >>> curve.values, curve.smallest_budget(3)
    ((1, 2, 3, 2, 1, 0), 2)
    """
    problem = Problem(graph, thresholds, mode, require, forbid, cap, allow_cycles=allow_cycles)
    seconds, last = as_seconds(time_limit), problem.last_budget(max_budget)
    return BudgetCurve(problem, solver_for(problem).proved_curve(problem, last, seconds))


def solve(
    graph: Graph,
    budget: int,
    thresholds: Thresholds = None,
    mode: str = "immunize",
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
    allow_cycles: bool = False,
    time_limit: float = 10,
) -> Solution:
    """Spend exactly `budget` so that reaching everyone takes the most seeds.

    Parameters
    ----------
    budget
        How many vertices to immunize or remove, or how much to raise the thresholds in all.
    graph, thresholds, mode, require, forbid, cap, allow_cycles, time_limit
        As for `budget_curve`.

    Returns
    -------
    Solution

    Raises
    ------
    VaccinateError
        As for `budget_curve`, or if the budget cannot be spent. `LimitExceeded` if the search proves no optimum in
        time: its message gives the bounds reached, and `estimate` returns them with the best choice found.

    Examples
    --------
    >>> import networkx as nx
    >>> best = solve(nx.path_graph(5), 2, thresholds=1, mode="remove")
    >>> best.value, sorted(best.vaccinated)
    (3, [1, 3])
    """
    problem = Problem(graph, thresholds, mode, require, forbid, cap, allow_cycles=allow_cycles)
    return solution_of(_optimum(problem, problem.check(budget), as_seconds(time_limit)))


def minimum_monopoly(
    graph: Graph, thresholds: Thresholds = None, *, allow_cycles: bool = False, time_limit: float = 10
) -> frozenset[Any]:
    """A smallest set of seeds that reaches every vertex.

    Parameters
    ----------
    graph, thresholds, allow_cycles, time_limit
        As for `budget_curve`.

    Returns
    -------
    frozenset

    Raises
    ------
    VaccinateError
        As for `solve`.

    Examples
    --------
    >>> import networkx as nx
    >>> sorted(minimum_monopoly(nx.path_graph(5), thresholds=2))
    [0, 2, 4]
    >>> len(minimum_monopoly(nx.karate_club_graph(), allow_cycles=True))
    3
    """
    problem, seconds = Problem(graph, thresholds, allow_cycles=allow_cycles), as_seconds(time_limit)
    return problem.network.named(_optimum(problem, 0, seconds).seeds)


def _optimum(problem: Problem, budget: int, seconds: float) -> Outcome:
    outcome = solver_for(problem).solve(problem, budget, seconds)
    if outcome.bound is not None:
        raise LimitExceeded(f"{out_of_time(budget, outcome.value, outcome.bound)} {ESTIMATE_ADVICE}")
    return outcome
