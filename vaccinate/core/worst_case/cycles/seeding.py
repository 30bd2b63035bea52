"""The fewest seeds that reach everyone in any network: every pocket holds a seed, so branch on a small one."""

from collections.abc import Sequence
from itertools import count, islice

from vaccinate.core.network import Network
from vaccinate.core.thresholds import Threshold
from vaccinate.core.worst_case.cycles.clock import Clock
from vaccinate.core.worst_case.cycles.pockets import Lacks, Neighbours, components, hubs_first, packed, reach, unreached

REMEMBERED = 2048  # parts, at up to 10 kB each
SHALLOW = 3  # with no more seeds left to place, trying them is quicker than simplifying first


class Seeding:
    """Different spendings leave many of the same parts, so one of these serves a whole search."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._solved: dict[tuple[tuple[int, Threshold], ...], list[int]] = {}

    def fewest(self, thresholds: Sequence[Threshold | None], clock: Clock, enough: int = 0) -> list[int]:
        """A minimum monopoly, or any that has no more than `enough` seeds."""
        seeds, neighbours, part = self.simplified(self._network.neighbours, unreached(self._network, thresholds), clock)
        return seeds + _BranchAndBound(self, neighbours, part, clock).fewest(enough - len(seeds))

    def simplified(self, neighbours: Neighbours, lacks: Lacks, clock: Clock) -> tuple[list[int], Neighbours, Lacks]:
        """Settle all but the largest connected part. Returns the seeds that this takes, and that part."""
        clock.tick(len(lacks))
        seeds = _peel(neighbours, lacks)
        neighbours = {vertex: [other for other in neighbours[vertex] if other in lacks] for vertex in lacks}
        *small, largest = sorted(components(neighbours, lacks), key=len) or [[]]
        for members in small:
            key = tuple((vertex, lacks[vertex]) for vertex in sorted(members))
            if key not in self._solved:
                if len(self._solved) >= REMEMBERED:
                    self._solved.clear()
                self._solved[key] = _BranchAndBound(self, neighbours, dict(key), clock).fewest(1)
            seeds += self._solved[key]
        return seeds, neighbours, {vertex: lacks[vertex] for vertex in sorted(largest)} if small else lacks


class _BranchAndBound:
    """The search in one part. It keeps every pocket that it meets, and a set of them is an integer's bits."""

    def __init__(self, seeding: Seeding, neighbours: Neighbours, part: Lacks, clock: Clock) -> None:
        self._seeding, self._neighbours, self._part, self._clock = seeding, neighbours, part, clock
        self._pockets: list[list[int]] = []
        self._of_size = [0] * (len(part) + 1)
        self._holding = dict.fromkeys(part, 0)

    def fewest(self, enough: int) -> list[int]:
        attempts = (self._within([], self._part, limit, set(self._part)) for limit in count(max(0, enough)))
        return next(seeds for seeds in attempts if seeds is not None)

    def _within(self, seeds: list[int], rest: Lacks, limit: int, hopeful: set[int]) -> list[int] | None:
        """These seeds with at most `limit` more, if so few reach the rest. Only hopeful vertices can be among them."""
        neighbours, deep = self._neighbours, limit > SHALLOW
        if deep and seeds:
            sure, neighbours, rest = self._seeding.simplified(neighbours, rest, self._clock)
            seeds, limit = seeds + sure, limit - len(sure)
        if not rest or limit <= 0:
            return None if rest or limit < 0 else seeds
        hopeful = rest.keys() & hopeful
        if not deep:  # the pockets met before are quick to try, but fresh ones bound many seeds better
            pocket = self._smallest(self._unseeded(seeds) or self._learn(seeds), hopeful, limit)
        elif _too_few_edges(neighbours, rest, hopeful, limit):
            return None
        else:
            pockets = list(islice(packed(neighbours, rest, hubs_first(neighbours, sorted(hopeful))), limit + 1))
            pocket = min(pockets, key=len) if len(pockets) <= limit else []
        unseeded, holding = self._unseeded(seeds), self._holding
        for seed in sorted(pocket, key=lambda vertex: -(holding[vertex] & unseeded).bit_count()):
            if seed not in hopeful:
                continue
            hopeful.remove(seed)
            left = unseeded & ~holding[seed]
            if not left or (limit > 1 and self._smallest(left, hopeful, limit - 1)):
                after = rest.copy()
                reached = reach(neighbours, after, [seed])
                if after and limit == 1:
                    self._learn([*seeds, seed])
                elif (found := self._within([*seeds, seed], after, limit - 1, hopeful)) is not None:
                    return found
                hopeful.difference_update(reached)  # none of them does more than this seed
                unseeded = self._unseeded(seeds)
        return None

    def _unseeded(self, seeds: list[int]) -> int:
        seeded = 0
        for seed in seeds:
            seeded |= self._holding[seed]
        return (1 << len(self._pockets)) - 1 & ~seeded

    def _learn(self, seeds: list[int]) -> int:
        """Add some pockets that these seeds miss. Those that avoid the usual vertices rule out the most."""
        self._clock.tick(len(self._part))
        rest = self._part.copy()
        reach(self._neighbours, rest, seeds)
        order = sorted(hubs_first(self._neighbours, rest), key=lambda vertex: -self._holding[vertex].bit_count())
        for pocket in packed(self._neighbours, rest, order):
            bit = 1 << len(self._pockets)
            self._pockets.append(pocket)
            self._of_size[len(pocket)] |= bit
            for vertex in pocket:
                self._holding[vertex] |= bit
        return self._unseeded(seeds)

    def _smallest(self, pockets: int, hopeful: set[int], limit: int) -> list[int]:
        """The hopeful vertices of a small one of these pockets. Empty if over `limit` of them share no such vertex."""
        self._clock.tick(1)
        smallest: list[int] = []
        for of_size in self._of_size:
            while left := pockets & of_size:
                pocket = [vertex for vertex in self._pockets[(left & -left).bit_length() - 1] if vertex in hopeful]
                limit -= 1
                if limit < 0 or not pocket:
                    return []
                if not smallest or len(pocket) < len(smallest):
                    smallest = pocket
                for vertex in pocket:
                    pockets &= ~self._holding[vertex]
            if not pockets:
                break
        return smallest


def _peel(neighbours: Neighbours, lacks: Lacks) -> list[int]:
    """Seed each vertex that lacks more neighbours than it has, and drop each leaf that only waits for its neighbour."""
    seeds = []
    pending = list(lacks)
    for vertex in pending:
        if vertex in lacks:
            around = [other for other in neighbours[vertex] if other in lacks]
            if lacks[vertex] > len(around):
                seeds.append(vertex)
                pending += [other for gone in reach(neighbours, lacks, [vertex]) for other in neighbours[gone]]
            elif len(around) == 1:
                del lacks[vertex]
                pending += around
    return seeds


def _too_few_edges(neighbours: Neighbours, part: Lacks, hopeful: set[int], seeds: int) -> bool:
    """An edge helps only the end that is reached later, and the last vertex of all wastes what it does not need."""
    edges = sum(len(neighbours[vertex]) for vertex in part) // 2
    wasted = min(len(neighbours[vertex]) - lack for vertex, lack in part.items())
    spared = sum(sorted(lack for vertex, lack in part.items() if vertex in hopeful)[-seeds:])
    return sum(part.values()) - spared > edges - wasted
