"""The spread from given seeds, with no vaccination."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

from vaccinate.core.network import Graph, Network, checked_graph
from vaccinate.core.spread import rounds_from
from vaccinate.core.thresholds import Thresholds, threshold_list


@dataclass(frozen=True)
class Spread:
    """The course of a spread, as `spread` returns it.

    Attributes
    ----------
    rounds
        The seeds, and then for each round the set of vertices that it newly reaches.
    """

    rounds: tuple[frozenset[Any], ...]

    @property
    def reached(self) -> frozenset[Any]:
        """Every vertex that is reached in the end: the paper's hull of the seeds."""
        return frozenset().union(*self.rounds)


def spread(graph: Graph, seeds: Iterable[Hashable], thresholds: Thresholds = None, *, directed: bool = False) -> Spread:
    """Run the spread from `seeds`: in each round, a vertex is reached if its threshold of neighbours already are.

    Parameters
    ----------
    graph, seeds, thresholds, directed
        As for `containment_curve`.

    Returns
    -------
    Spread

    Raises
    ------
    VaccinateError
        For bad input.

    Examples
    --------
    >>> import networkx as nx
    >>> [sorted(reached) for reached in spread(nx.path_graph(4), [1], thresholds=1).rounds]
    [[1], [0, 2], [3]]
    """
    graph = checked_graph(graph, directed)
    network = Network(graph)
    rounds = rounds_from(
        network, network.numbers(seeds, "seeds"), threshold_list(graph, network.in_degrees(), thresholds)
    )
    return Spread(tuple(map(network.named, rounds)))
