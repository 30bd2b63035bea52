"""Small pockets in any network, and many that are disjoint."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from vaccinate.core.network import Network
from vaccinate.core.thresholds import Threshold

# The vertices not yet reached, each with how many more reached neighbours it needs. Together they are a pocket.
Lacks: TypeAlias = dict[int, Threshold]
Neighbours: TypeAlias = Mapping[int, Sequence[int]] | Sequence[Sequence[int]]

ORDERS = 8  # to pack pockets in, before settling for fewer than the seeds


def reach(neighbours: Neighbours, lacks: Lacks, seeds: Iterable[int]) -> list[int]:
    """Run the spread from these seeds. Whom it reaches is taken out of `lacks`, and returned."""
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


def unreached(network: Network, thresholds: Sequence[Threshold | None]) -> Lacks:
    """What is left after the spread from no seeds. A threshold of None marks a removed vertex."""
    lacks = {vertex: threshold for vertex, threshold in enumerate(thresholds) if threshold is not None}
    reach(network.neighbours, lacks, [vertex for vertex, lack in lacks.items() if lack <= 0])
    return lacks


def hubs_first(neighbours: Neighbours, vertices: Iterable[int]) -> list[int]:
    return sorted(vertices, key=lambda vertex: -len(neighbours[vertex]))


def shrunk(neighbours: Neighbours, lacks: Lacks, order: Iterable[int]) -> list[int]:
    """The vertices of `order` in a pocket that can spare none of them. The earlier ones are the first to go."""
    pocket, needed = lacks.copy(), dict[int, None]()
    for vertex in order:
        if vertex not in pocket:
            continue
        changes: Lacks = {vertex: 0}
        reached = [vertex]
        for member in reached:
            if member in needed:  # it is known to bring the whole pocket down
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


def disjoint_pockets(network: Network, thresholds: Sequence[Threshold | None], wanted: int) -> list[list[int]]:
    """As many as a few tries find, up to the number of seeds."""
    lacks = unreached(network, thresholds)
    best: list[list[int]] = []
    for order in _orders(network.neighbours, lacks):
        if len(best) == wanted:
            break
        best = max(best, list(packed(network.neighbours, lacks, order)), key=len)
    return sorted(map(sorted, best))


def _orders(neighbours: Neighbours, lacks: Lacks) -> Iterator[list[int]]:
    """Hubs first leaves small pockets. Outwards from a root leaves the farthest, which on a tree packs the most."""
    yield (hubs := hubs_first(neighbours, lacks))
    for root in hubs[:: len(hubs) // ORDERS + 1]:
        yield [vertex for part in components(neighbours, [root, *hubs]) for vertex in part]


def components(neighbours: Neighbours, vertices: Iterable[int]) -> Iterator[list[int]]:
    """The connected parts among these vertices, each outwards from its first."""
    unseen = dict.fromkeys(vertices, True)
    while unseen:
        part = [next(iter(unseen))]
        del unseen[part[0]]
        for vertex in part:
            part += [other for other in neighbours[vertex] if unseen.pop(other, False)]
        yield part
