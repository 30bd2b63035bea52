"""Generators of trees and networks by shape and size."""

import math
import random
from collections.abc import Callable

import networkx as nx

from vaccinate.core.network import Graph


def _caterpillar(size: int, _seed: int) -> Graph:
    """A path with two leaves on each vertex."""
    spine = -(-size // 3)
    graph: Graph = nx.path_graph(spine)
    graph.add_edges_from(((leg - spine) // 2, leg) for leg in range(spine, size))
    return graph


def _ring(size: int, _seed: int) -> Graph:
    ring: Graph = nx.cycle_graph(size) if size > 2 else nx.path_graph(size)
    return ring


def _grid(size: int, _seed: int) -> Graph:
    """A grid that is as square as possible. The last row may be short."""
    columns = math.isqrt(size - 1) + 1
    graph: Graph = nx.empty_graph(size)
    graph.add_edges_from((vertex - 1, vertex) for vertex in range(size) if vertex % columns)
    graph.add_edges_from((vertex - columns, vertex) for vertex in range(columns, size))
    return graph


def _small_world(size: int, seed: int) -> Graph:
    """A Watts–Strogatz network: a ring, and an edge from each vertex to the next but one or to a random vertex.

    The ring itself stays, so the network is connected at any size.
    """
    graph, rng = _ring(size, seed), random.Random(seed)
    for vertex in range(size):
        other = rng.randrange(size) if rng.random() < 0.2 else (vertex + 2) % size
        if other != vertex:
            graph.add_edge(vertex, other)
    return graph


# Each makes a connected graph on the vertices 0 … size − 1 from a size of at least 1 and a seed.
TREES: dict[str, Callable[[int, int], Graph]] = {
    "path": lambda size, _: nx.path_graph(size),
    "star": lambda size, _: nx.star_graph(size - 1),
    "caterpillar": _caterpillar,
    "balanced": lambda size, _: nx.full_rary_tree(2, size),
    "uniformly random": lambda size, seed: nx.random_labeled_tree(size, seed=seed),
    "preferential": lambda size, seed: nx.barabasi_albert_graph(size, 1, seed) if size > 1 else nx.empty_graph(1),
}
SHAPES = TREES | {"ring": _ring, "grid": _grid, "small world": _small_world}
