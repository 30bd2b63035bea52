"""Small monopolies, found quickly and without proof. They bound the fewest seeds from above."""

import heapq
import random
from collections.abc import Iterator

from vaccinate.core.worst_case.cycles.pockets import Lacks, Neighbours, reach

PRUNED = 32  # the most seeds that are tested at a time for being needless, at about one spread each
SAMPLE = 30  # vertices compared for each new seed

_REACHED, _SEED = -3.0, -2.0  # priorities that come before every other


def complete(neighbours: Neighbours, lacks: Lacks, seeds: list[int]) -> list[int]:
    """A monopoly made of these seeds and some more, less those that turn out needless."""
    rest = lacks.copy()
    reach(neighbours, rest, seeds)
    return _pruned(neighbours, lacks, seeds + _by_elimination(neighbours, rest))


def improvements(neighbours: Neighbours, lacks: Lacks, seeds: list[int]) -> Iterator[list[int]]:
    """An endless series of monopolies, each no larger than the last: drop a few seeds, and replace them greedily."""
    draws = random.Random(0)
    while True:
        kept = draws.sample(seeds, max(0, len(seeds) - draws.randint(1, 4)))
        rest = lacks.copy()
        reach(neighbours, rest, kept)
        added = []
        while rest:
            sample = draws.sample(list(rest), min(len(rest), SAMPLE))
            added.append(
                max(sample, key=lambda v: rest[v] ** 0.5 * sum(1 / rest[u] for u in neighbours[v] if u in rest))
            )
            reach(neighbours, rest, added[-1:])
        seeds = min(_pruned(neighbours, lacks, kept + added), seeds, key=len)
        yield seeds


def _by_elimination(neighbours: Neighbours, lacks: Lacks) -> list[int]:
    """The target set heuristic of Cordasco, Gargano, Mecchia, Rescigno and Vaccaro. It empties `lacks`.

    The vertex with the largest need / (d·(d + 1)) is set aside, to be reached after all that stay. A vertex whose need
    passes its remaining degree d becomes a seed.
    """
    degrees = {vertex: sum(other in lacks for other in neighbours[vertex]) for vertex in lacks}

    def entry(vertex: int) -> tuple[float, int]:
        lack, degree = lacks[vertex], degrees[vertex]
        return _REACHED if lack <= 0 else _SEED if lack > degree else -lack / (degree * (degree + 1)), vertex

    seeds, queue = [], sorted(map(entry, lacks))
    while queue:
        priority, vertex = heapq.heappop(queue)
        if vertex not in lacks or (priority, vertex) != entry(vertex):
            continue
        del lacks[vertex]
        if priority == _SEED:
            seeds.append(vertex)
        for other in neighbours[vertex]:
            if other in lacks:
                degrees[other] -= 1
                lacks[other] -= priority <= _SEED
                heapq.heappush(queue, entry(other))
    return seeds


def _pruned(neighbours: Neighbours, lacks: Lacks, seeds: list[int]) -> list[int]:
    """A monopoly without those of its first `PRUNED` seeds that the others make needless. Earlier ones go first."""

    def needed(rest: Lacks, tested: list[int]) -> list[int]:
        tested = [seed for seed in tested if seed in rest]
        if len(tested) <= 1:
            return tested
        early, late, after_late = tested[: len(tested) // 2], tested[len(tested) // 2 :], rest.copy()
        reach(neighbours, after_late, late)
        early = needed(after_late, early)
        reach(neighbours, rest, early)
        return early + needed(rest, late)

    rest = lacks.copy()
    reach(neighbours, rest, seeds[PRUNED:])
    return needed(rest, seeds[:PRUNED]) + seeds[PRUNED:]
