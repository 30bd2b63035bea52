"""The input of every layout: a graph, a spanning forest of it, and the space that its names need."""

from collections.abc import Callable, Sequence
from functools import cached_property

import networkx as nx
import numpy as np

from vaccinate.core.errors import NotAForest
from vaccinate.core.network import Forest, Graph, Network, undirected
from vaccinate.drawing.layout.canvas import Rectangle
from vaccinate.drawing.layout.plane import Footprint, Numbers, Points, packed
from vaccinate.drawing.traversal import breadth_first

NAME_LENGTH = 16  # longer names get no more space


class LayoutInput:
    """A graph prepared for layout. If it has cycles, `forest` is a breadth-first spanning forest."""

    def __init__(self, graph: Graph, names: Sequence[str], root: str | None) -> None:
        graph, self.root = undirected(graph), root
        self.name_lengths = np.minimum(NAME_LENGTH, [len(name) for name in names])
        longest = np.sort(self.name_lengths)[len(names) * 9 // 10]
        self.footprint: Footprint = (
            max(54.0, 9.0 * longest + 12),
            80.0,
        )  # a badge fits under the name of the vertex above
        self.rectangle = Rectangle(self.name_lengths, self.footprint)
        roots = [] if root is None else [root]
        self.network: Network
        try:
            self.network = self.forest = Forest(graph, roots)
            self._spanning = graph
        except NotAForest:
            self.network = Network(graph)
            self._spanning = _breadth_first(self.network, roots)
            self.forest = Forest(self._spanning, roots)

    def __len__(self) -> int:
        return len(self.network)

    @cached_property
    def has_cycles(self) -> bool:
        return self.network is not self.forest and len(edges_of(self.network)) > len(self) - len(self.forest.roots)

    @cached_property
    def centred(self) -> Forest:
        """The forest rooted at `root` if one was given, or else at the centre of each tree."""
        return self.forest if self.root is not None else Forest(self._spanning, _centres(self.forest))

    def draw_trees(self, forest: Forest, draw: Callable[[Forest, list[int], Footprint], Points]) -> Points:
        trees = map(forest.subtree, forest.roots)
        parts = [
            (tree, draw(forest, tree, self.footprint) if len(tree) > 1 else np.zeros(1, complex)) for tree in trees
        ]
        return packed(parts, self.footprint)


def edges_of(network: Network) -> Numbers:
    """The edges as an array with a row of two vertex numbers for each. Loops are left out."""
    pairs = [(one, other) for one, others in enumerate(network.neighbours) for other in others if one < other]
    return np.array(pairs, dtype=np.intp).reshape(-1, 2)


def _breadth_first(network: Network, roots: list[str]) -> Graph:
    spanning: Graph = nx.empty_graph(network.vertices)
    parent, order = breadth_first(network.neighbours, [network.index[root] for root in roots])
    spanning.add_edges_from((network.vertices[parent[v]], network.vertices[v]) for v in order if parent[v] != v)
    return spanning


def _centres(forest: Forest) -> list[object]:
    """Find the centre of each tree: the middle of a longest path."""
    height = [0] * len(forest)
    for vertex in reversed(forest.order):
        height[vertex] = max((height[child] + 1 for child in forest.children[vertex]), default=0)
    centres = []
    for vertex in forest.roots:
        behind = 0
        while children := sorted(forest.children[vertex], key=height.__getitem__):
            behind = 1 + max([behind, *(height[child] + 1 for child in children[-2:-1])])
            if behind >= height[vertex]:
                break
            vertex = children[-1]
        centres.append(forest.vertices[vertex])
    return centres
