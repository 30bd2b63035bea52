"""The fewest seeds that reach everyone in any network, by branching on pockets."""

from collections.abc import Sequence, Set
from itertools import count, islice

from vaccinate.core.forest import Network
from vaccinate.core.thresholds import Threshold
from vaccinate.core.worst_case.cycles.clock import Clock
from vaccinate.core.worst_case.cycles.pockets import Lacks, Neighbours, components, hubs_first, packed, reach, unreached

REMEMBERED = 2048  # parts, at up to 10 kB each


class Seeding:
    """Different spendings leave many of the same parts, so one of these serves a whole search."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._solved: dict[tuple[tuple[int, Threshold], ...], list[int]] = {}

    def fewest(self, thresholds: Sequence[Threshold | None], clock: Clock, enough: int = 0) -> list[int]:
        """A minimum monopoly, or any that has no more than `enough` seeds."""
        lacks = unreached(self._network, thresholds)
        clock.tick(len(thresholds))
        seeds, neighbours, rest = self._simplified(self._network.neighbours, lacks, clock)
        return seeds + self._deepened(neighbours, rest, enough - len(seeds), clock)

    def _deepened(self, neighbours: Neighbours, part: Lacks, enough: int, clock: Clock) -> list[int]:
        attempts = (self._within(neighbours, part, limit, set(), clock) for limit in count(max(0, enough)))
        return next(seeds for seeds in attempts if seeds is not None)

    def _simplified(self, neighbours: Neighbours, lacks: Lacks, clock: Clock) -> tuple[list[int], Neighbours, Lacks]:
        """Settle all but the largest connected part. Returns the seeds that this takes, and that part."""
        seeds = _peel(neighbours, lacks)
        neighbours = {vertex: [other for other in neighbours[vertex] if other in lacks] for vertex in lacks}
        *small, largest = sorted(components(neighbours, lacks), key=len) or [[]]
        for members in small:
            key = tuple((vertex, lacks[vertex]) for vertex in sorted(members))
            if key not in self._solved:
                if len(self._solved) >= REMEMBERED:
                    self._solved.clear()
                self._solved[key] = self._deepened(neighbours, dict(key), 1, clock)
            seeds += self._solved[key]
        return seeds, neighbours, {vertex: lacks[vertex] for vertex in sorted(largest)} if small else lacks

    def _within(
        self, neighbours: Neighbours, part: Lacks, limit: int, failed: Set[int], clock: Clock
    ) -> list[int] | None:
        """At most `limit` seeds for a simplified part, if so few will do. No such seeds hold a vertex of `failed`."""
        if limit < 0 or not part:
            return None if limit < 0 else []
        clock.tick(len(part))
        open_vertices = hubs_first(neighbours, (vertex for vertex in part if vertex not in failed))
        if not limit or _too_few_edges(neighbours, part, open_vertices, limit):
            return None
        pockets = list(islice(packed(neighbours, part, open_vertices), limit + 1))
        if len(pockets) > limit:
            return None
        branches = []
        for seed in min(pockets, key=len):
            rest = part.copy()
            branches.append((seed, reach(neighbours, rest, [seed]), rest))
        failed = set(failed)
        for seed, reached, rest in sorted(branches, key=lambda branch: sum(branch[2].values())):
            if seed in failed:
                continue
            if not rest:
                return [seed]
            if limit > 1:
                seeds, inner, rest = self._simplified(neighbours, rest, clock)
                more = self._within(inner, rest, limit - 1 - len(seeds), failed, clock)
                if more is not None:
                    return [seed, *seeds, *more]
            failed.update(reached)  # none of them does more than this seed
        return None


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


def _too_few_edges(neighbours: Neighbours, part: Lacks, open_vertices: Sequence[int], seeds: int) -> bool:
    """An edge helps only the end that is reached later, and the last vertex of all wastes what it does not need."""
    edges = sum(len(neighbours[vertex]) for vertex in part) // 2
    wasted = min(len(neighbours[vertex]) - lack for vertex, lack in part.items())
    spared = sum(sorted(map(part.__getitem__, open_vertices))[-seeds:])
    return sum(part.values()) - spared > edges - wasted
