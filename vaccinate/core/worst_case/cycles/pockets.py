"""Pockets in any network. Each needs a seed, so they give lower bounds on the fewest seeds."""

import heapq
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import TypeAlias

from vaccinate.core.network import Network
from vaccinate.core.thresholds import Threshold

# The vertices not yet reached, each with how many more reached neighbours it needs. Together they are a pocket.
Lacks: TypeAlias = dict[int, int]
# By vertex. A neighbour is listed once for each unit of help that it gives.
Neighbours: TypeAlias = Mapping[int, Sequence[int]] | Sequence[Sequence[int]]

LARGE = 300  # vertices beyond which pockets are sought locally, since shrinking the whole network takes quadratic time


def reach(neighbours: Neighbours, lacks: Lacks, seeds: Iterable[int]) -> list[int]:
    """Run the spread from these seeds. The vertices that it reaches are taken out of `lacks`, and returned."""
    reached = [seed for seed in seeds if lacks.pop(seed, None) is not None]
    for vertex in reached:
        for other in neighbours[vertex]:
            if other in lacks:
                if lacks[other] == 1:
                    del lacks[other]
                    reached.append(other)
                else:
                    lacks[other] -= 1
    return reached


def finite_needs(thresholds: Sequence[Threshold | None]) -> Lacks:
    """The thresholds of the vertices that are not removed, with ∞ replaced by a number that no degree reaches."""
    size = len(thresholds)
    return {vertex: size if tau > size else int(tau) for vertex, tau in enumerate(thresholds) if tau is not None}


def unreached(network: Network, thresholds: Sequence[Threshold | None]) -> Lacks:
    """What is left after the spread from no seeds. A threshold of None marks a removed vertex."""
    lacks = finite_needs(thresholds)
    reach(network.neighbours, lacks, [vertex for vertex, lack in lacks.items() if lack <= 0])
    return lacks


def hubs_first(neighbours: Neighbours, vertices: Iterable[int]) -> list[int]:
    return sorted(vertices, key=lambda vertex: -len(neighbours[vertex]))


def shrunk(neighbours: Neighbours, lacks: Lacks, order: Iterable[int]) -> list[int]:
    """Shrink the pocket `lacks` by dropping vertices in this order while a pocket remains. Returns those that stay."""
    pocket, needed = lacks.copy(), dict[int, None]()
    for vertex in order:
        if vertex not in pocket:
            continue
        changes: Lacks = {vertex: 0}
        reached = [vertex]
        for member in reached:
            if member in needed:  # reaching it is known to reach the whole pocket
                break
            for other in neighbours[member]:
                if other in pocket:
                    changes[other] = lack = changes.get(other, pocket[other]) - 1
                    if not lack:
                        reached.append(other)
        if member in needed or len(reached) == len(pocket):
            needed[vertex] = None
        else:
            pocket.update(changes)
            for member in reached:
                del pocket[member]
    return list(needed)


def packed(neighbours: Neighbours, lacks: Lacks, order: Sequence[int]) -> Iterator[list[int]]:
    """Pockets that share no vertex of `order`, each cut down to those. A pocket that has none ends the list."""
    lacks = lacks.copy()
    while lacks:
        yield (pocket := shrunk(neighbours, lacks, order))
        if not pocket:
            return
        reach(neighbours, lacks, pocket)


def largest_pocket(neighbours: Neighbours, lacks: Lacks, members: Iterable[int]) -> Lacks:
    """The largest pocket among these members of `lacks`: those that hold out when all other vertices are reached."""
    inside = {vertex: lacks[vertex] for vertex in members}
    for vertex in inside:
        for other in neighbours[vertex]:
            if other not in inside and other in lacks:
                inside[vertex] -= 1
    reach(neighbours, inside, [vertex for vertex, lack in inside.items() if lack <= 0])
    return inside


def pockets_around(
    neighbours: Neighbours, lacks: Lacks, centre: int, most: int, costs: Sequence[float] | None = None
) -> Iterator[Lacks]:
    """The largest pockets in ever larger sets of up to `most` well-connected vertices around `centre`.

    Costly vertices join late. Each pocket lists its members in the order in which they joined.
    """
    ball: dict[int, None] = {}
    missing: dict[int, float] = {}  # for a vertex next to the ball, the neighbours that it would still need inside
    frontier, size = [(0.0, centre)], 3
    while frontier and len(ball) < most:
        _, vertex = heapq.heappop(frontier)
        if vertex not in ball:
            ball[vertex] = None
            for other in neighbours[vertex]:
                if other in lacks and other not in ball:
                    wanted = len(neighbours[other]) + 1 - lacks[other]
                    missing[other] = missing.get(other, wanted) - 1
                    priority = missing[other] / wanted + len(ball) / 200 + (4 * costs[other] if costs else 0)
                    heapq.heappush(frontier, (priority, other))
        if len(ball) >= min(size, most) or not frontier:
            size *= 2
            if pocket := largest_pocket(neighbours, lacks, ball):
                yield pocket


def pocket_near(
    neighbours: Neighbours, lacks: Lacks, centre: int, most: int, costs: Sequence[float] | None = None
) -> list[int]:
    """A minimal pocket among up to `most` vertices around `centre`, avoiding costly ones; empty if there is none."""
    pocket = next(pockets_around(neighbours, lacks, centre, most, costs), {})
    order = list(reversed(pocket))
    return shrunk(neighbours, pocket, sorted(order, key=costs.__getitem__, reverse=True) if costs else order)


def disjoint_pockets(neighbours: Neighbours, lacks: Lacks, wanted: int) -> list[list[int]]:
    """Many disjoint pockets in a connected network that the spread has not entered. It stops at `wanted` of them."""
    hubs = hubs_first(neighbours, lacks)
    if len(lacks) <= LARGE:
        # Dropping hubs first leaves small pockets. Dropping outwards from a root suits long cycles better.
        best = list(packed(neighbours, lacks, hubs))
        if len(best) < wanted:
            best = max(best, list(packed(neighbours, lacks, next(components(neighbours, hubs)))), key=len)
        return best
    rest, pockets = lacks.copy(), []
    for centre in reversed(hubs):
        if centre in rest and (pocket := pocket_near(neighbours, rest, centre, 12)):
            pockets.append(pocket)
            reach(neighbours, rest, pocket)
    return [*pockets, list(rest)] if rest else pockets


def fewest_by_edges(neighbours: Neighbours, lacks: Lacks, allowed: Iterable[int]) -> int:
    """A lower bound on the seeds, if they are among `allowed`. `neighbours` must stay within `lacks`.

    An edge helps only the end that is reached later, and the last vertex of all wastes the edges that it does not need.
    So the seeds must cover what the needs add up to beyond the other edges.
    """
    edges = sum(len(neighbours[vertex]) for vertex in lacks) // 2
    wasted = min(len(neighbours[vertex]) - lack for vertex, lack in lacks.items())
    covered = accumulate(sorted(map(lacks.__getitem__, allowed), reverse=True), initial=0)
    return bisect_left(list(covered), sum(lacks.values()) - edges + wasted)


def fewest_by_arrivals(neighbours: Neighbours, lacks: Lacks) -> int:
    """A lower bound on the seeds, as if all vertices were adjacent. It is exact on a clique.

    Whichever vertex is reached after i others gets at most the help that the i most helpful vertices can give.
    """
    gives = (max(Counter(neighbours[vertex]).values(), default=0) for vertex in lacks)
    given = list(accumulate(sorted(gives, reverse=True), initial=0))
    seeds = 0
    for place, lack in enumerate(sorted(lacks.values())):  # the hardest vertices are the ones to seed
        while seeds + place < len(lacks) and given[seeds + place] < lack:
            seeds += 1
    return seeds


def components(neighbours: Neighbours | Mapping[int, Iterable[int]], vertices: Iterable[int]) -> Iterator[list[int]]:
    """The connected components among these vertices, each in breadth-first order."""
    unseen = dict.fromkeys(vertices, True)
    for first in list(unseen):
        if not unseen.pop(first, False):
            continue
        part = [first]
        for vertex in part:
            for other in neighbours[vertex]:
                if other in unseen:
                    del unseen[other]
                    part.append(other)
        yield part
