"""The spread: round by round, a vertex is reached once enough of its neighbours (or predecessors) are."""

from collections.abc import Iterable, Sequence

from vaccinate.core.network import Network
from vaccinate.core.thresholds import Threshold


def rounds_from(network: Network, seeds: Iterable[int], thresholds: Sequence[Threshold | None]) -> list[list[int]]:
    """The vertices newly reached in each round. A threshold of None marks a removed vertex."""
    rounds, successors = [sorted(seeds)], network.successors
    needed = list(thresholds)  # reached neighbours that each vertex still needs; None once it is reached
    for seed in rounds[0]:
        needed[seed] = None
    reached = [vertex for vertex, count in enumerate(needed) if count is not None and count <= 0]
    for vertex in reached:
        needed[vertex] = None
    while True:
        for vertex in rounds[-1]:
            for neighbour in successors[vertex]:
                count = needed[neighbour]
                if count == 1:
                    needed[neighbour] = None
                    reached.append(neighbour)
                elif count is not None:
                    needed[neighbour] = count - 1
        if not reached:
            return rounds
        rounds.append(reached)
        reached = []
