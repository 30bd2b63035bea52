"""What is at stake in a known outbreak: the few vertices on which the choice turns, and what hangs on them."""

from collections import Counter
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.spread import rounds_from


def reached(problem: Problem, spending: Spending) -> list[int]:
    """In the order of the spread."""
    rounds = rounds_from(problem.network, problem.seeds or (), problem.thresholds_after(spending))
    return list(chain.from_iterable(rounds))


def score(problem: Problem, spending: Spending) -> Outcome:
    return Outcome(problem, spending, problem.seeds or [], len(reached(problem, spending)))


class Branch(NamedTuple):
    """A tree that the spread can enter only at its top, so that one unit there saves all of it."""

    size: int
    top: int


class Risk:
    """The problem that is left once some units are spent: by default, those of the required vertices.

    A vertex is at risk if the spread reaches it now, but not with every unit spent. Of those, the trees that only hang
    on another vertex are folded into it. The rest is the core, and every mapping here has its vertices for keys.
    """

    def __init__(self, problem: Problem, spent: Spending | None = None) -> None:
        self.problem = problem
        self.spent = Counter(problem.required if spent is None else spent)
        around, thresholds = problem.network.neighbours, problem.thresholds
        now, doomed = reached(problem, self.spent), reached(problem, dict(enumerate(problem.most)))
        self.worst, self.best = len(now), len(doomed)  # how many are reached with no more units, and with all
        self.lift = 1 if problem.mode == "raise" else len(around) + 1  # what a unit adds to a threshold

        # The reached neighbours that it takes, besides the doomed. The keys are in the order of the spread.
        self.lack = lack = {vertex: int(thresholds[vertex]) for vertex in now[len(problem.seeds or ()) :]}
        for vertex in doomed:
            lack.pop(vertex, None)
        for vertex, units in self.spent.items():
            if vertex in lack:
                lack[vertex] += units
        for vertex in chain.from_iterable(map(around.__getitem__, doomed)):
            if vertex in lack:
                lack[vertex] -= 1
        self.sources = [vertex for vertex, count in lack.items() if count <= 0]  # reached whatever else is safe
        if problem.mode != "raise":
            lack.update(dict.fromkeys(self.sources, 0))

        self.weight = dict.fromkeys(lack, 1)  # how many are safe if this vertex is
        self.branches: dict[int, list[Branch]] = {}  # what can still be saved if it is not, the largest first
        self.neighbours: dict[int, list[int]] = {}
        self._fold()
        # To save all that can be saved, it is both necessary and enough to save the sources.
        self.rescue = {source: self.price(source, 0) for source in self.sources}
        self.enough = self.spent.total() + sum(self.rescue.values())

    def spare(self, vertex: int) -> int:
        """The units that a vertex can still take."""
        return self.problem.most[vertex] - self.spent.get(vertex, 0)

    def price(self, vertex: int, hits: int) -> int:
        """The units that keep a vertex safe from so many reached neighbours in the core."""
        return max(0, (hits - self.lack[vertex]) // self.lift + 1)

    def _fold(self) -> None:
        """A vertex with one neighbour left, which it needs, is reached after it: so one pass backwards finds all."""
        lack, weight, branches, around = self.lack, self.weight, self.branches, self.problem.network.neighbours
        for vertex in list(reversed(lack)):
            if lack[vertex] == 1 and len(stems := [other for other in around[vertex] if other in lack]) == 1:
                size, below = weight.pop(vertex), branches.pop(vertex, [])
                del lack[vertex]
                weight[stems[0]] += size
                above = branches.get(stems[0], [])
                below = [Branch(size, vertex)] if self.spare(vertex) else below
                if len(below) > len(above):
                    above, below = below, above
                above += below
                branches[stems[0]] = above
        self.neighbours = {vertex: [other for other in around[vertex] if other in lack] for vertex in lack}
        for vertex, hanging in branches.items():
            hanging.sort(reverse=True)
            # The units that keep a vertex safe from all its neighbours save more there than on its branches.
            if (price := self.price(vertex, len(self.neighbours[vertex]))) <= self.spare(vertex):
                del hanging[price - 1 :]

    @cached_property
    def children(self) -> dict[int, list[int]] | None:
        """The core as a rooted forest, parents first; None if it has a cycle."""
        children: dict[int, list[int]] = {}
        for root in self.sources:
            tree = [] if root in children else [(root, root)]
            for vertex, parent in tree:
                if vertex in children:
                    return None
                children[vertex] = below = [other for other in self.neighbours[vertex] if other != parent]
                tree += [(child, vertex) for child in below]
        return children
