"""The fewest seeds as a linear and then an integer program for HiGHS, with constraints added as they are violated.

Each such constraint says that a pocket holds at least as many seeds as it takes when all other vertices are reached.
"""

import math
import random
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from vaccinate.core.highs import Constraint
from vaccinate.core.worst_case.cycles.branching import BranchAndBound
from vaccinate.core.worst_case.cycles.local_search import complete
from vaccinate.core.worst_case.cycles.pockets import (
    Lacks,
    Neighbours,
    components,
    fewest_by_arrivals,
    pocket_near,
    pockets_around,
    reach,
)
from vaccinate.core.worst_case.cycles.scheduling import Clock, Work

SPARSE = 6  # the mean degree up to which the direction of each edge is worth its variables
CLUSTER = 24  # the most vertices of a pocket whose seeds are counted by branch and bound
PATIENCE = 5000  # microseconds for one such count
FIRST_NODES = 100  # of HiGHS's search in one solve; doubled whenever that is too few
TOLERANCE = 0.01  # for HiGHS's rounding errors


class SeedProgram:
    """The program of a connected kernel on the vertices 0 … n − 1. Variable v is 1 if vertex v is a seed."""

    def __init__(self, neighbours: Neighbours, needs: Lacks, pockets: list[list[int]], clock: Clock) -> None:
        self._neighbours, self._needs, self._clock = neighbours, needs, clock
        self._draws, self._nodes = random.Random(0), FIRST_NODES
        self._variables = len(needs)
        self._edge_rows: list[Constraint] = []
        self._fewest = dict.fromkeys(map(frozenset, pockets), 1)  # the seeds that each pocket is known to hold
        self._counted = set[tuple[frozenset[int], int]]()  # pockets, with numbers of seeds that could not be ruled out
        if sum(len(neighbours[vertex]) for vertex in needs) <= SPARSE * len(needs):
            self._orient_edges()

    def bounds(self) -> Iterator[tuple[int, list[int] | None]]:
        """An endless series of lower bounds, some with a monopoly. It yields often, so that it can be paused."""
        integer, history = False, [-math.inf] * 2
        while True:
            values, bound = self._solve(integer)
            seeds = [vertex for vertex, value in enumerate(values) if value > 0.5]
            yield _rounded_up(bound), complete(self._neighbours, self._needs, seeds)
            if values:
                before = sum(self._fewest.values())
                for _ in self._add_violated(values):
                    yield 0, None
                integer = integer or sum(self._fewest.values()) == before or bound < history[-2] + 0.05
                history.append(bound)

    def _orient_edges(self) -> None:
        """Add a variable for each direction of each edge, which is 1 if it helps that way (Raghavan and Zhang)."""
        helps: dict[tuple[int, int], int] = {}
        for vertex, need in self._needs.items():
            received = {vertex: need}
            for other, multiplicity in Counter(self._neighbours[vertex]).items():
                helps[other, vertex] = variable = len(self._needs) + len(helps)
                received[variable] = min(multiplicity, need)
                self._edge_rows.append(Constraint({variable: 1, vertex: 1}, at_most=1))
                if (vertex, other) in helps:
                    self._edge_rows.append(Constraint({variable: 1, helps[vertex, other]: 1}, at_most=1))
            self._edge_rows.append(Constraint(received, at_least=need))
        self._variables += len(helps)

    def _solve(self, integer: bool) -> tuple[Sequence[float], float]:
        """The vertices' values in the best solution, if there is one, and a bound on their sum."""
        size = len(self._needs)
        costs = [1] * size + [0] * (self._variables - size)
        rows = [Constraint(dict.fromkeys(pocket, 1), at_least=seeds) for pocket, seeds in self._fewest.items()]
        continuous = range(size if integer else 0, self._variables)
        result = self._clock.minimize(costs, [1] * self._variables, self._edge_rows + rows, continuous, self._nodes)
        values = (result.values or [])[:size]
        if integer and (not values or sum(values) > _rounded_up(result.bound) + 0.5):
            self._nodes = min(2 * self._nodes, 2**30)
        return values, result.bound

    def _add_violated(self, values: Sequence[float]) -> Work:
        """Add pockets that hold too little of a solution: minimal ones, and then clusters that take several seeds."""
        neighbours, needs = self._neighbours, self._needs
        costs = [value + 0.1 * self._draws.random() for value in values]
        rest = needs.copy()
        reach(neighbours, rest, [vertex for vertex in needs if values[vertex] > 1 - TOLERANCE])
        for centre in sorted(rest, key=costs.__getitem__):
            if centre in rest:
                pocket = pocket_near(neighbours, rest, centre, len(rest), costs)
                if _share(values, pocket) == 0:
                    self._fewest[frozenset(pocket)] = 1
                reach(neighbours, rest, [self._draws.choice(pocket)])
                self._clock.charge(100 + 40 * len(pocket))
                yield
        costs, covered = [0.15 * value + 0.1 * self._draws.random() for value in values], set[int]()
        for centre in self._draws.sample(list(needs), len(needs)):
            if centre not in covered:
                for cluster in pockets_around(neighbours, needs, centre, CLUSTER, costs):
                    covered.update(cluster)
                    for part in components(neighbours, cluster):
                        self._count({vertex: cluster[vertex] for vertex in part}, _share(values, part))
                self._clock.charge(15 * CLUSTER)
                yield

    def _count(self, pocket: Lacks, seeds: int) -> None:
        """Record how many seeds a pocket takes, if a short search shows that it takes more than these."""
        members = frozenset(pocket)
        inside = {vertex: [other for other in self._neighbours[vertex] if other in pocket] for vertex in pocket}
        search = BranchAndBound(inside, pocket, {})
        if (least := fewest_by_arrivals(inside, pocket)) > seeds:
            self._fewest[members] = seeds = max(least, self._fewest.get(members, 0))
        while (members, seeds) not in self._counted and self._rules_out(search, seeds):
            self._fewest[members] = seeds = seeds + 1
        self._counted.add((members, seeds))

    def _rules_out(self, search: BranchAndBound, seeds: int) -> bool:
        attempt, end = search.within(seeds), self._clock.work + PATIENCE / 1e6
        try:
            while self._clock.work < end:
                self._clock.charge(next(attempt))
        except StopIteration as finished:
            return finished.value is None
        return False


def _share(values: Sequence[float], pocket: Collection[int]) -> int:
    """The whole number of seeds that a fractional solution puts into a pocket."""
    return int(sum(values[vertex] for vertex in pocket) + TOLERANCE)


def _rounded_up(bound: float) -> int:
    return math.ceil(bound - TOLERANCE) if math.isfinite(bound) else 0
