"""A networkx graph, converted once into a network or a rooted forest on the vertices 0 … n − 1."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable
from functools import cached_property
from itertools import chain, pairwise
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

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
    """The caller's graph, checked, without directions or repeated edges. It is never changed."""
    return checked_graph(graph, directed=False)


def checked_graph(graph: Graph, directed: bool) -> Graph:
    """The caller's graph, checked: a directed one as it is if `directed`, and any other as a simple undirected one."""
    if not isinstance(graph, nx.Graph):
        is_table = any(kind.__name__ == "DataFrame" for kind in type(graph).__mro__)
        advice = " To make one from a table, pass it through vaccinate.read(frame)." if is_table else ""
        raise VaccinateError(f"Expected a networkx graph, not {type(graph).__name__}.{advice}")
    if not set(map(type, graph)) <= {str, int} and (missing := list(filter(_is_missing, graph))):
        raise VaccinateError(
            f"The graph has the vertex {quoted(missing[0])}, a missing value, as an empty cell of a table makes. "
            "Remove that vertex, or read the table with vaccinate.read(frame)."
        )
    if directed and graph.is_directed():
        return graph
    return nx.Graph(graph) if graph.is_directed() or graph.is_multigraph() else graph


def _is_missing(vertex: Any) -> bool:
    """Whether a vertex is NaN, NaT or pandas' NA, none of which equals itself."""
    try:
        return bool(vertex != vertex)
    except TypeError:  # NA compares as NA, which is neither true nor false
        return True


class EdgeList(NamedTuple):
    """A graph as plain lists. Where they exist already, a `Network` is made from them without a networkx graph."""

    vertices: Collection[Any]
    edges: Collection[tuple[Any, Any]]
    directed: bool = False  # whether each edge is an arrow from its first vertex; a `Problem` sets this itself


class Network:
    """Any graph, less its loops and repeated edges, with its vertices numbered in the graph's order.

    `neighbours` ignores direction. `predecessors` and `successors` follow the arrows of a directed graph, and are the
    neighbours in any other. All three are sorted, so that no answer depends on the order in which edges were added.
    """

    def __init__(self, graph: Graph | EdgeList) -> None:
        self.vertices: list[Any] = list(graph.vertices if isinstance(graph, EdgeList) else graph)
        size, number = len(self), self.index.__getitem__
        if isinstance(graph, EdgeList):
            tails, heads = np.fromiter(map(number, chain.from_iterable(graph.edges)), np.int64).reshape(-1, 2).T
            directed, listed_once = graph.directed, True
        else:
            adjacency = list(map(dict(graph.adjacency()).__getitem__, self.vertices))
            tails = np.repeat(np.arange(size), np.fromiter(map(len, adjacency), np.int64, size))
            heads = np.fromiter(map(number, chain.from_iterable(adjacency)), np.int64)
            directed = listed_once = graph.is_directed()
        is_loop = tails == heads
        self._loops, tails, heads = tails[is_loop], tails[~is_loop], heads[~is_loop]
        self._arrows = (tails, heads) if directed else None
        if listed_once:
            tails, heads = np.concatenate((tails, heads)), np.concatenate((heads, tails))
        self._ends, self._starts = _grouped(tails, heads, size)

    @cached_property
    def index(self) -> dict[Any, int]:
        return dict(zip(self.vertices, range(len(self)), strict=True))

    @cached_property
    def neighbours(self) -> list[tuple[int, ...]]:
        return _cut(self._ends, self._starts)

    @cached_property
    def successors(self) -> list[tuple[int, ...]]:
        return _cut(*_grouped(self._arrows[0], self._arrows[1], len(self))) if self._arrows else self.neighbours

    @cached_property
    def predecessors(self) -> list[tuple[int, ...]]:
        return _cut(*_grouped(self._arrows[1], self._arrows[0], len(self))) if self._arrows else self.neighbours

    @property
    def directed(self) -> bool:
        return self._arrows is not None

    def in_degrees(self) -> list[int]:
        """How many predecessors each vertex has: its degree, if the network is undirected."""
        starts = _grouped(self._arrows[1], self._arrows[0], len(self))[1] if self._arrows else self._starts
        degrees: list[int] = np.diff(starts).tolist()
        return degrees

    def __getstate__(self) -> dict[str, Any]:
        """Pickle without the cached properties."""
        cached = "index", "neighbours", "successors", "predecessors"
        return {name: value for name, value in vars(self).items() if name not in cached}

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
                text = quoted(int(vertex)) if isinstance(vertex, Integral) else None
                hint = f" The graph's ids are text: did you mean {text!r}?" if text in self.index else ""
                raise VaccinateError(f"Unknown vertex {quoted(vertex)} in {role}.{hint}") from None
        return numbers

    def named(self, numbers: Iterable[int]) -> frozenset[Any]:
        return frozenset(map(self.vertices.__getitem__, numbers))


class Forest(Network):
    """A network without cycles, whatever the direction of its edges.

    Each tree is rooted at one of `roots` if it holds one, or else at its first vertex.
    `order` lists parents before their children, so a loop over its reverse needs no recursion.
    """

    def __init__(self, graph: Graph | EdgeList | Network, roots: Iterable[Hashable] = ()) -> None:
        """Raises NotAForest for a cycle. A loop is one too, unless `graph` is a `Network`, which has dropped them."""
        if isinstance(graph, Network):
            vars(self).update(vars(graph))
        else:
            super().__init__(graph)
            if len(self._loops):
                raise NotAForest([self.vertices[self._loops[0]]])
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


def _grouped(
    tails: NDArray[np.int64], heads: NDArray[np.int64], size: int
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The distinct heads of each tail, sorted, in one array; and where each tail's heads start in it."""
    pairs = np.sort(tails * size + heads)
    tails, heads = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], size)
    return heads, np.concatenate(([0], np.bincount(tails, minlength=size).cumsum()))


def _cut(numbers: NDArray[np.int64], starts: NDArray[np.int64]) -> list[tuple[int, ...]]:
    """Split `numbers` at `starts` into tuples, which, unlike lists, the garbage collector soon stops tracking."""
    row = tuple(numbers.tolist())
    return [row[start:stop] for start, stop in pairwise(starts.tolist())]


def any_network(graph: Graph | EdgeList) -> Network:
    """A `Forest` if the graph is one but for its loops, which never help a vertex and are dropped."""
    network = Network(graph)
    try:
        return Forest(network)
    except NotAForest:
        return network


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
