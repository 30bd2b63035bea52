"""The fewest seeds that reach everyone in a forest, with the pockets that prove it, in linear time.

A pocket is a set in which each member has fewer neighbours outside than its threshold. The spread cannot enter
it, so it needs a seed of its own; as many disjoint pockets as seeds show that no fewer seeds will do.
"""

from collections.abc import Collection, Sequence

from vaccinate.core.network import NO_PARENT, Forest, Network
from vaccinate.core.thresholds import Threshold
from vaccinate.core.worst_case.cycles.pockets import hubs_first, shrunk, unreached


def pockets_by_seed(forest: Forest, thresholds: Sequence[Threshold | None]) -> dict[int, list[int]]:
    """Each seed of a minimum monopoly, with its pocket. A threshold of None marks a removed vertex."""
    helpers = [0] * (len(forest) + 1)  # the spare last entry is NO_PARENT's
    waiting = [False] * len(forest)
    pockets = {}
    for vertex in reversed(forest.order):
        threshold, parent = thresholds[vertex], forest.parent[vertex]
        if threshold is None:
            continue
        need = threshold - helpers[vertex]
        if need == 1 and parent != NO_PARENT and thresholds[parent] is not None:
            waiting[vertex] = True
            continue
        helpers[parent] += 1
        if need > 0:
            pockets[vertex] = pocket = [vertex]
            for member in pocket:
                for child in forest.children[member]:
                    if waiting[child]:
                        pocket.append(child)
    return pockets


def unseeded_pocket(network: Network, thresholds: Sequence[Threshold | None], reached: Collection[int]) -> list[int]:
    """A small pocket among the vertices that a spread has not `reached`; empty if it reached everyone."""
    lacking = [
        None if threshold is None or vertex in reached else threshold - sum(other in reached for other in neighbours)
        for vertex, (threshold, neighbours) in enumerate(zip(thresholds, network.neighbours, strict=True))
    ]
    if isinstance(network, Forest):
        return min(pockets_by_seed(network, lacking).values(), key=len, default=[])
    lacks = unreached(network, lacking)
    return shrunk(network.neighbours, lacks, hubs_first(network.neighbours, lacks))
