"""The worst case on any network: a good choice, with bounds that say how good it is."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from vaccinate.api.worst_case import solution_of
from vaccinate.core.network import Graph
from vaccinate.core.problem import Problem, as_seconds
from vaccinate.core.solvers import solver_for
from vaccinate.core.thresholds import Threshold, Thresholds


@dataclass(frozen=True)
class Estimate:
    """The best vaccination found against the worst case, with proved bounds on it and on the optimum.

    Attributes
    ----------
    lower
        This choice forces at least so many seeds.
    upper
        No choice forces more seeds.
    vaccinated
        The vertices immunized, removed or raised.
    monopoly
        Seeds that reach everyone afterwards: from `lower` to `upper` of them.
    pockets
        Disjoint sets of vertices that each need a seed of their own. With cycles they may be fewer than `lower`.
    thresholds
        The threshold afterwards of each vertex that remains.
    """

    lower: int
    upper: int
    vaccinated: frozenset[Any]
    monopoly: frozenset[Any]
    pockets: tuple[frozenset[Any], ...]
    thresholds: Mapping[Any, Threshold]

    @property
    def exact(self) -> bool:
        """Whether the bounds meet, so that the choice is optimal and forces exactly `lower` seeds."""
        return self.lower == self.upper


def estimate(
    graph: Graph,
    budget: int,
    thresholds: Thresholds = None,
    mode: str = "immunize",
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
    time_limit: float = 10,
) -> Estimate:
    """Spend exactly `budget` so that reaching everyone takes many seeds, on any network and within a time limit.

    The answer is exact on a forest, and on most networks that are small or nearly trees. Dense ones keep a wide gap.

    Parameters
    ----------
    graph
        Any graph. Direction and loops are ignored, and repeated edges count once.
    budget, thresholds, mode, require, forbid, cap
        As for `solve`.
    time_limit
        The seconds after which the search stops, if its bounds have not met. Even with 0 it finds a first answer.

    Returns
    -------
    Estimate

    Raises
    ------
    VaccinateError
        For bad input, or if the budget cannot be spent; never for lack of time. `LimitExceeded` only if the tables of
        a forest would exceed 1 GiB.

    Examples
    --------
    >>> import networkx as nx
    >>> found = estimate(nx.karate_club_graph(), 2, mode="remove")
    >>> found.lower, found.upper, found.exact, sorted(found.vaccinated)
    (12, 12, True, [32, 33])
    """
    problem = Problem(graph, thresholds, mode, require, forbid, cap, allow_cycles=True)
    outcome = solver_for(problem).solve(problem, problem.check(budget), as_seconds(time_limit))
    best, upper = solution_of(outcome), outcome.value if outcome.bound is None else outcome.bound
    return Estimate(best.value, upper, best.vaccinated, best.monopoly, best.pockets, best.thresholds)
