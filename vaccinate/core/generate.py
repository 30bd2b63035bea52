"""Trees made to order."""

from collections.abc import Callable

import networkx as nx

from vaccinate.core.forest import Graph


def _caterpillar(size: int, _seed: int) -> Graph:
    """A spine with two legs on each vertex."""
    spine = -(-size // 3)
    graph: Graph = nx.path_graph(spine)
    graph.add_edges_from(((leg - spine) // 2, leg) for leg in range(spine, size))
    return graph


# Each makes a tree on the vertices 0 … size − 1 from a size of at least 1 and a seed.
SHAPES: dict[str, Callable[[int, int], Graph]] = {
    "path": lambda size, _: nx.path_graph(size),
    "star": lambda size, _: nx.star_graph(size - 1),
    "caterpillar": _caterpillar,
    "balanced": lambda size, _: nx.full_rary_tree(2, size),
    "uniformly random": lambda size, seed: nx.random_labeled_tree(size, seed=seed),
    "preferential": lambda size, seed: nx.barabasi_albert_graph(size, 1, seed) if size > 1 else nx.empty_graph(1),
}
