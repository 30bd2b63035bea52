"""A networkx graph, converted once into a rooted forest on the vertices 0 … n − 1."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx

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
        self.index = {vertex: number for number, vertex in enumerate(self.vertices)}
        number, adjacency = self.index.__getitem__, dict(graph.adjacency())
        # Sorted, so that no answer depends on the order in which the edges were added. Tuples, because the garbage
        # collector stops tracking them: with lists, it takes as long as all else on 100,000 vertices.
        self.neighbours = [tuple(sorted(map(number, adjacency[vertex]))) for vertex in self.vertices]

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
    """Each tree is rooted at one of `roots` if it holds one, or else at its first vertex.

    `order` lists parents before their children, so a loop over its reverse needs no recursion.
    """

    def __init__(self, graph: Graph, roots: Iterable[Hashable] = ()) -> None:
        super().__init__(graph)
        self.parent = parent = [NO_PARENT] * len(self)
        self.children = children = self.neighbours.copy()
        self.roots: list[int] = []
        self.order: list[int] = []
        seen = [False] * len(self)
        for root in (*(self.index[vertex] for vertex in roots), *range(len(self))):
            if seen[root]:
                continue
            seen[root] = True
            tree = [root]
            for vertex in tree:
                for child in children[vertex]:
                    if seen[child]:
                        raise NotAForest(self._cycle(vertex, child))
                    seen[child], parent[child] = True, vertex
                    around = children[child]
                    place = around.index(vertex)
                    children[child] = around[:place] + around[place + 1 :]
                    tree.append(child)
            self.roots.append(root)
            self.order += tree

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
