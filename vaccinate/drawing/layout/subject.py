"""What a layout is given."""

from collections.abc import Callable, Sequence
from functools import cached_property

import networkx as nx
import numpy as np

from vaccinate.core.errors import NotAForest
from vaccinate.core.network import Forest, Graph, Network, undirected
from vaccinate.drawing.layout.frame import Frame
from vaccinate.drawing.layout.plane import Numbers, Points, Room, packed

NAME_LENGTH = 16  # longer names get no more room


class Subject:
    """A graph with its names. If it has cycles, `forest` is a breadth-first spanning forest."""

    def __init__(self, graph: Graph, names: Sequence[str], root: str | None) -> None:
        graph, self.root = undirected(graph), root
        self.name_lengths = np.minimum(NAME_LENGTH, [len(name) for name in names])
        longest = np.sort(self.name_lengths)[len(names) * 9 // 10]
        self.room: Room = max(54.0, 9.0 * longest + 12), 80.0  # a badge fits under the name of the vertex above
        self.frame = Frame(self.name_lengths, self.room)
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
        """The forest from the root asked for, or else from the middle of each tree."""
        return self.forest if self.root is not None else Forest(self._spanning, _centres(self.forest))

    def tree_by_tree(self, forest: Forest, draw: Callable[[Forest, list[int], Room], Points]) -> Points:
        trees = map(forest.subtree, forest.roots)
        parts = [(tree, draw(forest, tree, self.room) if len(tree) > 1 else np.zeros(1, complex)) for tree in trees]
        return packed(parts, self.room)


def edges_of(network: Network) -> Numbers:
    """A row for each edge, without loops."""
    pairs = [(one, other) for one, others in enumerate(network.neighbours) for other in others if one < other]
    return np.array(pairs, dtype=np.intp).reshape(-1, 2)


def _breadth_first(network: Network, roots: list[str]) -> Graph:
    spanning: Graph = nx.empty_graph(network.vertices)
    seen = set()
    for root in (*map(network.index.__getitem__, roots), *range(len(network))):
        tree = [] if root in seen else [root]
        seen.add(root)
        for vertex in tree:
            for other in network.neighbours[vertex]:
                if other not in seen:
                    seen.add(other)
                    tree.append(other)
                    spanning.add_edge(network.vertices[vertex], network.vertices[other])
    return spanning


def _centres(forest: Forest) -> list[object]:
    """The middle of a longest path in each tree."""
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
