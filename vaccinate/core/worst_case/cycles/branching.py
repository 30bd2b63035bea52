"""The fewest seeds in a small network, exactly: every pocket holds a seed, so branch on the vertices of a small one."""

from collections import defaultdict
from collections.abc import Generator
from functools import cached_property
from itertools import islice
from typing import TypeAlias

from vaccinate.core.worst_case.cycles.pockets import (
    Lacks,
    Neighbours,
    components,
    fewest_by_edges,
    hubs_first,
    packed,
    reach,
)

REMEMBERED = 2048  # solved parts, at up to 10 kB each
SHALLOW = 3  # with no more seeds left to place, trying them is quicker than simplifying first
ENUMERATED_SEEDS = 2  # up to so many seeds are tried against the stored pockets before any spread is run

# Yields each node's cost in microseconds, and returns any seeds.
Attempt: TypeAlias = Generator[float, None, list[int] | None]
Solved: TypeAlias = dict[tuple[tuple[int, int], ...], list[int]]  # minimum monopolies, by a part's vertices and lacks


class BranchAndBound:
    """The search in one connected part. It stores every pocket that it meets; a set of them is an integer's bits."""

    def __init__(self, neighbours: Neighbours, part: Lacks, solved: Solved) -> None:
        self._neighbours, self._part, self._solved = neighbours, part, solved
        self._pockets: list[list[int]] = []
        self._of_size = [0] * (len(part) + 1)
        self._holding = dict.fromkeys(part, 0)
        self._unreported = 0  # microseconds of work since the last node

    def within(self, limit: int) -> Attempt:
        """Search for a monopoly of at most `limit` seeds."""
        return self._extend([], self._part, limit, set(self._part))

    def _extend(self, seeds: list[int], rest: Lacks, limit: int, allowed: set[int]) -> Attempt:
        """Search for at most `limit` more seeds, among the allowed vertices, that reach the rest."""
        cost, self._unreported = self._unreported + len(rest) * (3 * limit if limit > SHALLOW else 1), 0
        yield cost
        neighbours, deep = self._neighbours, limit > SHALLOW
        if deep and seeds:
            sure, neighbours, rest = yield from self._simplified(rest)
            seeds, limit = seeds + sure, limit - len(sure)
        if not rest or limit <= 0:
            return None if rest or limit < 0 else seeds
        allowed = rest.keys() & allowed
        if not deep:  # the pockets met before are quick to try, but fresh ones bound many seeds better
            pocket = self._smallest(self._unseeded(seeds) or self._learn(seeds), allowed, limit)
        elif fewest_by_edges(neighbours, rest, allowed) > limit:
            return None
        else:
            pockets = list(islice(packed(neighbours, rest, hubs_first(neighbours, sorted(allowed))), limit + 1))
            pocket = min(pockets, key=len) if len(pockets) <= limit else []
        unseeded, holding = self._unseeded(seeds), self._holding
        for seed in sorted(pocket, key=lambda vertex: -(holding[vertex] & unseeded).bit_count()):
            if seed not in allowed:
                continue
            allowed.remove(seed)
            left = unseeded & ~holding[seed]
            if not left or self._may_hit(left, allowed, limit - 1):
                after = rest.copy()
                reached = reach(neighbours, after, [seed])
                if after and limit == 1:
                    self._learn([*seeds, seed])
                elif (found := (yield from self._extend([*seeds, seed], after, limit - 1, allowed))) is not None:
                    return found
                allowed.difference_update(reached)  # none of them does more than this seed
                unseeded = self._unseeded(seeds)
            if limit > 1:
                allowed.difference_update(self._twins[seed])
        return None

    @cached_property
    def _twins(self) -> dict[int, list[int]]:
        """For each vertex, those with its lack and its neighbours, which as seeds would do just as well."""
        classes = defaultdict[tuple[int, ...], list[int]](list)
        for vertex, lack in self._part.items():
            classes[lack, *sorted(self._neighbours[vertex])].append(vertex)
            classes[lack, *sorted([vertex, *self._neighbours[vertex]])].append(vertex)
        twins = {vertex: list[int]() for vertex in self._part}
        return twins | {vertex: members for members in classes.values() if len(members) > 1 for vertex in members}

    def _may_hit(self, pockets: int, allowed: set[int], limit: int) -> bool:
        """False only if no `limit` allowed seeds hit all these stored pockets. It is exact for small limits."""
        if not limit:
            return False
        if limit > ENUMERATED_SEEDS:
            return bool(self._smallest(pockets, allowed, limit))
        self._unreported += 3
        for of_size in self._of_size:
            if small := pockets & of_size:
                break
        holding = self._holding
        for vertex in self._pockets[small.bit_length() - 1]:
            if vertex in allowed:
                hit = pockets & holding[vertex]
                if hit == pockets or (limit > 1 and self._may_hit(pockets ^ hit, allowed, limit - 1)):
                    return True
        return False

    def _simplified(self, lacks: Lacks) -> Generator[float, None, tuple[list[int], Neighbours, Lacks]]:
        """Solve all but the largest connected part. Returns the seeds that this takes, and that part."""
        seeds = _peel(self._neighbours, lacks)
        neighbours = {vertex: [other for other in self._neighbours[vertex] if other in lacks] for vertex in lacks}
        *small, largest = sorted(components(neighbours, lacks), key=len) or [[]]
        for members in small:
            key = tuple((vertex, lacks[vertex]) for vertex in sorted(members))
            if (found := self._solved.get(key)) is None:
                search, limit = BranchAndBound(neighbours, dict(key), self._solved), 1
                while (found := (yield from search.within(limit))) is None:
                    limit += 1
                if len(self._solved) >= REMEMBERED:
                    self._solved.clear()
                self._solved[key] = found
            seeds += found
        return seeds, neighbours, {vertex: lacks[vertex] for vertex in sorted(largest)} if small else lacks

    def _unseeded(self, seeds: list[int]) -> int:
        """The stored pockets that hold none of these seeds."""
        seeded = 0
        for seed in seeds:
            seeded |= self._holding[seed]
        return (1 << len(self._pockets)) - 1 & ~seeded

    def _learn(self, seeds: list[int]) -> int:
        """Store and return some pockets that these seeds miss, avoiding the vertices that many pockets hold."""
        self._unreported += 5 * len(self._part)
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

    def _smallest(self, pockets: int, allowed: set[int], limit: int) -> list[int]:
        """The allowed vertices of a small one of these pockets. Empty if `limit` allowed seeds cannot hit them all."""
        smallest: list[int] = []
        for of_size in self._of_size:
            while left := pockets & of_size:
                pocket = [vertex for vertex in self._pockets[(left & -left).bit_length() - 1] if vertex in allowed]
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
