"""Reductions that shrink a network to its kernel without changing the fewest seeds. A forest vanishes entirely."""

from collections.abc import Iterable, Sequence
from itertools import count

from vaccinate.core.network import Network
from vaccinate.core.thresholds import Threshold
from vaccinate.core.worst_case.cycles.pockets import finite_needs

Shape = tuple[tuple[int, tuple[int, ...]], ...]  # the need and the neighbours of each vertex, numbered from 0


class Kernel:
    """A network under reduction: a multigraph in which an edge of multiplicity m gives m units of help.

    The `seeds` that the rules force, with any minimum monopoly of what remains, are a minimum monopoly of the network.
    A threshold of None marks a removed vertex.
    """

    def __init__(self, network: Network, thresholds: Sequence[Threshold | None]) -> None:
        self.needs = finite_needs(thresholds)
        self.edges = {vertex: dict.fromkeys(network.neighbours[vertex], 1) for vertex in self.needs}
        for removed in range(len(network)) - self.needs.keys():
            for other in self.needs.keys() & network.neighbours[removed]:
                del self.edges[other][removed]
        self.seeds: list[int] = []
        self._degrees = {vertex: len(edges) for vertex, edges in self.edges.items()}
        self._absorbed: dict[int, list[int]] = {}
        self._pending = dict.fromkeys(self.needs)

    def reduce(self) -> "Kernel":
        """Apply the rules until none fits."""
        while self._pending:
            batch, self._pending = self._pending, {}
            for vertex in batch:
                if vertex in self.needs:
                    self.apply_rule(vertex)
        return self

    def apply_rule(self, vertex: int) -> str:
        """Apply the first rule that fits this vertex, and return its name; empty if none fits."""
        need, edges = self.needs[vertex], self.edges[vertex]
        if need <= 0:
            self._reach(vertex)
            return "reached"
        if need > self._degrees[vertex]:
            self.seeds.append(vertex)
            self._reach(vertex)
            return "seed"
        if len(edges) == 1:
            self._absorb(vertex, next(iter(edges)))
            return "leaf"
        if need > 1:
            return ""
        for other in edges:
            if self.needs[other] == 1:
                small, large = (vertex, other) if len(edges) <= len(self.edges[other]) else (other, vertex)
                for end, multiplicity in self._absorb(small, large).items():
                    if end != large:
                        self._connect(large, end, multiplicity)
                return "merge"
        if self._degrees[vertex] == 2:
            first, second = edges
            self._absorb(vertex, first)
            self._connect(first, second, 1)
            return "series"
        return ""

    def expand(self, vertices: Iterable[int]) -> list[int]:
        """These vertices with all that they have absorbed. Of a forced seed or a kernel's pocket, it holds a pocket."""
        members = list(vertices)
        for vertex in members:
            members += self._absorbed.get(vertex, ())
        return members

    def representatives(self, vertices: Iterable[int]) -> set[int]:
        """These vertices, and those of the kernel that have absorbed any of them."""
        given = set(vertices)
        return given | {v for v in self._absorbed.keys() & self.needs if not given.isdisjoint(self.expand([v]))}

    def shape(self, part: Sequence[int]) -> Shape:
        """A component with its vertices numbered in this order. An edge is listed as often as its multiplicity."""
        number, shape = dict(zip(part, count())).__getitem__, []
        for vertex in part:
            edges = self.edges[vertex]
            ends = edges if len(edges) == self._degrees[vertex] else [u for u in edges for _ in range(edges[u])]
            shape.append((self.needs[vertex], tuple(sorted(map(number, ends)))))
        return tuple(shape)

    def _reach(self, vertex: int) -> None:
        for other, multiplicity in self._delete(vertex).items():
            self.needs[other] -= multiplicity

    def _absorb(self, vertex: int, into: int) -> dict[int, int]:
        self._absorbed.setdefault(into, []).append(vertex)
        return self._delete(vertex)

    def _delete(self, vertex: int) -> dict[int, int]:
        """Take a vertex out, and return the edges that it had."""
        del self.needs[vertex]
        edges = self.edges.pop(vertex)
        for other, multiplicity in edges.items():
            del self.edges[other][vertex]
            self._degrees[other] -= multiplicity
            self._pending[other] = None
        return edges

    def _connect(self, first: int, second: int, multiplicity: int) -> None:
        self.edges[first][second] = self.edges[second][first] = self.edges[first].get(second, 0) + multiplicity
        self._degrees[first] += multiplicity
        self._degrees[second] += multiplicity
