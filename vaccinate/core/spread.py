"""The spread: round by round, a vertex is reached once enough of its neighbours are."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from vaccinate.core.network import Graph, Network, undirected
from vaccinate.core.thresholds import Threshold, Thresholds, resolve


@dataclass(frozen=True)
class Spread:
    """`rounds[0]` holds the seeds, and each later entry the vertices newly reached in that round."""

    rounds: tuple[frozenset[Any], ...]

    @property
    def reached(self) -> frozenset[Any]:
        """Everyone reached in the end: the paper's hull of the seeds."""
        return frozenset().union(*self.rounds)


def spread(graph: Graph, seeds: Iterable[Hashable], thresholds: Thresholds = None) -> Spread:
    """Run the spread from `seeds` until it stops. The graph may have cycles.

    Examples
    --------
    >>> import networkx as nx
    >>> [sorted(reached) for reached in spread(nx.path_graph(4), [1], thresholds=1).rounds]
    [[1], [0, 2], [3]]
    """
    graph = undirected(graph)
    network = Network(graph)
    rounds = rounds_from(network, network.numbers(seeds, "seeds"), list(resolve(graph, thresholds).values()))
    return Spread(tuple(map(network.named, rounds)))


def rounds_from(network: Network, seeds: Iterable[int], thresholds: Sequence[Threshold | None]) -> list[list[int]]:
    """The vertices newly reached in each round. A threshold of None marks a removed vertex."""
    rounds = [sorted(seeds)]
    lacking = list(thresholds)  # None once a vertex needs no more counting
    for seed in rounds[0]:
        lacking[seed] = None
    reached = [vertex for vertex, lack in enumerate(lacking) if lack is not None and lack <= 0]
    for vertex in reached:
        lacking[vertex] = None
    while True:
        for vertex in rounds[-1]:
            for neighbour in network.neighbours[vertex]:
                lack = lacking[neighbour]
                if lack == 1:
                    lacking[neighbour] = None
                    reached.append(neighbour)
                elif lack is not None:
                    lacking[neighbour] = lack - 1
        if not reached:
            return rounds
        rounds.append(reached)
        reached = []
