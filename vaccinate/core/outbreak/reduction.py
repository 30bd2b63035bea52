"""Shrink a known outbreak to the vertices that the choice depends on. docs/outbreak.md has the reductions."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.spread import rounds_from


def reached(problem: Problem, spending: Spending) -> list[int]:
    """The vertices that the outbreak reaches after this spending, in the order of the spread."""
    rounds = rounds_from(problem.network, problem.seeds or (), problem.thresholds_after(spending))
    return list(chain.from_iterable(rounds))


def score(problem: Problem, spending: Spending) -> Outcome:
    return Outcome(problem, spending, problem.seeds or [], len(reached(problem, spending)))


class Branch(NamedTuple):
    """A tree that the spread can enter only at its top, so that one unit there saves all of it."""

    size: int
    top: int


class ReducedInstance:
    """The part of a known outbreak that is still open once some units are spent: by default, the required ones.

    A vertex is at risk if the spread reaches it now, but not with every unit spent. Of those, the trees that only hang
    on another vertex are folded into it. The rest is the core, and every mapping here has its vertices for keys.
    """

    def __init__(self, problem: Problem, spent: Spending | None = None) -> None:
        self.problem = problem
        self.spent = Counter(problem.required if spent is None else spent)
        network, thresholds = problem.network, problem.thresholds
        now, unavoidable = reached(problem, self.spent), reached(problem, dict(enumerate(problem.most)))
        self.most_reached = len(now)  # with no more units
        self.fewest_reached = len(unavoidable)  # with all of them
        self.increment = 1 if problem.mode == "raise" else len(network) + 1  # what a unit adds to a threshold

        # Each threshold, less the predecessors that every plan leaves reached. The keys are in the order of the spread.
        self.residual = residual = {vertex: int(thresholds[vertex]) for vertex in now[len(problem.seeds or ()) :]}
        for vertex in unavoidable:
            residual.pop(vertex, None)
        for vertex, units in self.spent.items():
            if vertex in residual:
                residual[vertex] += units
        for vertex in chain.from_iterable(map(network.successors.__getitem__, unavoidable)):
            if vertex in residual:
                residual[vertex] -= 1
        self.sources = [vertex for vertex, count in residual.items() if count <= 0]  # reached whatever else is safe
        if problem.mode != "raise":
            residual.update(dict.fromkeys(self.sources, 0))

        self.weight = dict.fromkeys(residual, 1)  # how many are safe if this vertex is
        self.branches: dict[int, list[Branch]] = {}  # what can still be saved if it is not, the largest first
        self._fold()
        self.neighbours = self.predecessors = self.successors = self._in_core(network.neighbours)
        if network.directed:
            self.predecessors, self.successors = map(self._in_core, (network.predecessors, network.successors))
            self._drop_return_arrows()
        for vertex, hanging in self.branches.items():
            hanging.sort(reverse=True)
            # The units that keep a vertex safe from all its predecessors save more there than on its branches.
            if (cost := self.units_needed(vertex, len(self.predecessors[vertex]))) <= self.units_left(vertex):
                del hanging[cost - 1 :]
        # To save all that can be saved, it is both necessary and enough to save the sources.
        self.source_costs = {source: self.units_needed(source, 0) for source in self.sources}
        self.full_budget = self.spent.total() + sum(self.source_costs.values())

    def units_left(self, vertex: int) -> int:
        """The units that a vertex can still take."""
        return self.problem.most[vertex] - self.spent.get(vertex, 0)

    def units_needed(self, vertex: int, hits: int) -> int:
        """The units that keep a vertex safe from `hits` reached predecessors in the core."""
        return max(0, (hits - self.residual[vertex]) // self.increment + 1)

    def arrows(self, parent: int, child: int) -> tuple[bool, bool]:
        """Whether the spread can pass down an edge of the core, and whether it can pass up."""
        return parent in self.predecessors[child], parent in self.successors[child]

    def _in_core(self, adjacency: Sequence[Sequence[int]]) -> dict[int, list[int]]:
        core = self.residual
        return {vertex: [other for other in adjacency[vertex] if other in core] for vertex in core}

    def _fold(self) -> None:
        """Fold each branch into the vertex that it hangs on. A branch is reached after it, so one pass back will do."""
        residual, weight, branches, around = self.residual, self.weight, self.branches, self.problem.network.neighbours
        for vertex in list(reversed(residual)):
            if residual[vertex] == 1 and len(left := [other for other in around[vertex] if other in residual]) == 1:
                size, below = weight.pop(vertex), branches.pop(vertex, [])
                del residual[vertex]
                weight[left[0]] += size
                above = branches.get(left[0], [])
                below = [Branch(size, vertex)] if self.units_left(vertex) else below
                if len(below) > len(above):
                    above, below = below, above
                above += below
                branches[left[0]] = above

    def _drop_return_arrows(self) -> None:
        """Drop an arrow back to a vertex's only predecessor, which is reached first. That lengthens the corridors."""
        for vertex in reversed(self.residual):
            if self.residual[vertex] == 1 == len(self.predecessors[vertex]):
                (before,) = self.predecessors[vertex]
                if len(self.predecessors[before]) == 2 and vertex in self.predecessors[before]:
                    self.predecessors[before].remove(vertex)
                    self.successors[vertex].remove(before)

    @cached_property
    def children(self) -> dict[int, list[int]] | None:
        """The core as a rooted forest, whatever its arrows, with parents first; None if it has a cycle."""
        children: dict[int, list[int]] = {}
        for root in self.sources:
            tree = [] if root in children else [(root, root)]
            for vertex, parent in tree:
                if vertex in children:
                    return None
                children[vertex] = below = [other for other in self.neighbours[vertex] if other != parent]
                tree += [(child, vertex) for child in below]
        return children
