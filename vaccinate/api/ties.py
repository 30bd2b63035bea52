"""Count and list all the optimal choices against the worst case on a forest."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from vaccinate.api.worst_case import Solution, solution_of
from vaccinate.core.errors import readable
from vaccinate.core.network import Graph
from vaccinate.core.problem import Problem
from vaccinate.core.solvers import solver_for
from vaccinate.core.thresholds import Thresholds
from vaccinate.core.worst_case.counting import TieCount


class Ties:
    """The best choices for one budget, as `ties` returns them. Every number is an exact integer.

    Attributes
    ----------
    value
        The number of seeds that each best choice forces.
    count, choices
        How many best choices there are, and how many choices the budget and the conditions allow.
    uses
        For each vertex, how many of the best choices include it.
    """

    def __init__(self, problem: Problem, budget: int) -> None:
        self._problem, self._count = problem, TieCount(problem, budget)
        self.value: int = self._count.value
        self.count: int = self._count.count
        self.choices: int = self._count.choices
        self.uses: Mapping[Any, int] = dict(zip(problem.forest.vertices, self._count.uses, strict=True))

    def __repr__(self) -> str:
        return f"<Ties of value {self.value}: {readable(self.count)} of {readable(self.choices)} choices>"

    def solution(self, index: int) -> Solution:
        """A different best choice for each index from 0 to `count` − 1. A random index gives a uniform sample."""
        return solution_of(solver_for(self._problem).score(self._problem, self._count.spending(index)))


def ties(
    graph: Graph,
    budget: int,
    thresholds: Thresholds = None,
    mode: str = "immunize",
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
) -> Ties:
    """Count the ways to spend exactly `budget` on a forest that are as good as `solve`'s.

    Parameters
    ----------
    graph, budget, thresholds, mode, require, forbid, cap
        As for `solve`. In mode "raise", choices that give the same vertices different amounts count as different.

    Returns
    -------
    Ties

    Raises
    ------
    VaccinateError
        For bad input: `NotAForest` for a cycle. `LimitExceeded`, at once, if counting would take too long: the message
        then names the budgets that work.

    Examples
    --------
    >>> import networkx as nx
    >>> tied = ties(nx.path_graph(5), 1, thresholds=1, mode="remove")
    >>> tied, tied.uses
    (<Ties of value 2: 3 of 5 choices>, {0: 0, 1: 1, 2: 1, 3: 1, 4: 0})
    >>> sorted(vertex for index in range(tied.count) for vertex in tied.solution(index).vaccinated)
    [1, 2, 3]
    """
    return Ties(Problem(graph, thresholds, mode, require, forbid, cap), budget)
