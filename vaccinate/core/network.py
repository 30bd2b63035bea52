"""A networkx graph, converted once into a network or a rooted forest on the vertices 0 … n − 1."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import chain, pairwise
from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from vaccinate.core.errors import NotAForest, VaccinateError, quoted

if TYPE_CHECKING:
    Graph: TypeAlias = nx.Graph[Any]
else:
    Graph = nx.Graph  # generic in the type stubs only

NO_PARENT = -1


def undirected(graph: Graph) -> Graph:
    """The graph without directions or repeated edges. The caller's graph is never changed."""
    if not isinstance(graph, nx.Graph):
        raise VaccinateError(f"Expected a networkx graph, not {type(graph).__name__}.")
    return nx.Graph(graph) if graph.is_directed() or graph.is_multigraph() else graph


class Network:
    """Any undirected graph, with its vertices numbered in the graph's order."""

    def __init__(self, graph: Graph) -> None:
        self.vertices: list[Any] = list(graph)
        adjacency = list(map(dict(graph.adjacency()).__getitem__, self.vertices))
        degrees = np.fromiter(map(len, adjacency), np.int64, len(self))
        ends = np.fromiter(map(self.index.__getitem__, chain.from_iterable(adjacency)), np.int64)
        # All vertices' neighbours in a row. Sorted, so that no answer depends on the order in which edges were added.
        self._ends = np.sort(np.repeat(np.arange(len(self)) * len(self), degrees) + ends) % len(self)
        self._starts = np.concatenate(([0], degrees.cumsum()))

    @cached_property
    def index(self) -> dict[Any, int]:
        return dict(zip(self.vertices, range(len(self)), strict=True))

    @cached_property
    def neighbours(self) -> list[tuple[int, ...]]:
        return _cut(self._ends, self._starts)

    def __getstate__(self) -> dict[str, Any]:
        """Pickle without the cached properties."""
        return {name: value for name, value in vars(self).items() if name not in ("index", "neighbours")}

    def __len__(self) -> int:
        return len(self.vertices)

    def numbers(self, vertices: Iterable[Hashable], role: str) -> set[int]:
        """Look up the caller's vertices; `role` names the argument in the error."""
        if isinstance(vertices, str) or not isinstance(vertices, Iterable):
            raise VaccinateError(f"{role} must be a collection of vertices, such as [{quoted(vertices)}].")
        numbers = set()
        for vertex in vertices:
            try:
                numbers.add(self.index[vertex])
            except (KeyError, TypeError):
                raise VaccinateError(f"Unknown vertex {quoted(vertex)} in {role}.") from None
        return numbers

    def named(self, numbers: Iterable[int]) -> frozenset[Any]:
        return frozenset(map(self.vertices.__getitem__, numbers))


class Forest(Network):
    """A network without cycles. Each tree is rooted at one of `roots` if it holds one, or else at its first vertex.

    `order` lists parents before their children, so a loop over its reverse needs no recursion.
    """

    def __init__(self, graph: Graph, roots: Iterable[Hashable] = ()) -> None:
        super().__init__(graph)
        self.parent = parent = [NO_PARENT] * len(self)
        self.roots: list[int] = []
        self.order: list[int] = []
        # The walk jumps about in memory, so it reads these in their compact form rather than as lists.
        seen, ends, starts = bytearray(len(self)), self._ends.data, self._starts.data
        for root in chain(map(self.index.__getitem__, roots), range(len(self))):
            if seen[root]:
                continue
            seen[root] = True
            tree = [root]
            for vertex in tree:
                above = parent[vertex]
                for child in ends[starts[vertex] : starts[vertex + 1]]:
                    if child != above:
                        if seen[child]:
                            raise NotAForest(self._cycle(vertex, child))
                        seen[child], parent[child] = True, vertex
                        tree.append(child)
            self.roots.append(root)
            self.order += tree
        is_child = self._ends != np.repeat(parent, np.diff(self._starts))
        self.children = _cut(self._ends[is_child], np.concatenate(([0], is_child.cumsum()))[self._starts])

    def subtree(self, top: int) -> list[int]:
        """A vertex and its descendants, parents first."""
        members = [top]
        for vertex in members:
            members += self.children[vertex]
        return members

    def sizes(self) -> list[int]:
        """The number of vertices in each vertex's subtree."""
        sizes = [1] * len(self)
        for vertex in reversed(self.order):
            if self.parent[vertex] != NO_PARENT:
                sizes[self.parent[vertex]] += sizes[vertex]
        return sizes

    def _cycle(self, first: int, second: int) -> list[Hashable]:
        """The cycle that an edge closes: up from one end to the common ancestor, and down to the other."""
        up, down = [first], [second]
        for path in (up, down):
            while self.parent[path[-1]] != NO_PARENT:
                path.append(self.parent[path[-1]])
        while up and down and up[-1] == down[-1]:
            ancestor = up.pop()
            down.pop()
        return [self.vertices[vertex] for vertex in (ancestor, *reversed(up), *down)]


def _cut(numbers: NDArray[np.int64], starts: NDArray[np.int64]) -> list[tuple[int, ...]]:
    """Split `numbers` at `starts` into tuples, which, unlike lists, the garbage collector soon stops tracking."""
    row = tuple(numbers.tolist())
    return [row[start:stop] for start, stop in pairwise(starts.tolist())]


def any_network(graph: Graph) -> Network:
    """A `Forest` if the graph is one but for its loops, which never help a vertex and are dropped."""
    if loops := list(nx.selfloop_edges(graph)):
        graph = graph.copy()
        graph.remove_edges_from(loops)
    try:
        return Forest(graph)
    except NotAForest:
        return Network(graph)


def spare_edges(graph: Graph) -> list[tuple[Any, Any]]:
    """The edges to drop so that a spanning forest remains. Of each cycle, the edge listed last goes."""
    trees: nx.utils.UnionFind[Any] = nx.utils.UnionFind()
    spare = []
    for first, second in graph.edges:
        if trees[first] == trees[second]:
            spare.append((first, second))
        else:
            trees.union(first, second)
    return spare
