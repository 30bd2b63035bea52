"""A named network together with the question that is asked of it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, Literal, Self, TypeAlias

import networkx as nx

from vaccinate.answers.questions import question_of
from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.network import EdgeList, Graph
from vaccinate.core.problem import Cap, Mode
from vaccinate.core.thresholds import DEFAULT_RULE, Threshold, as_rule
from vaccinate.drawing.layout import Point, arrange

Edge: TypeAlias = tuple[str, str]
Condition: TypeAlias = Literal["always", "never"]

PICTURE_LIMIT = 5000  # vertices; a larger network has no positions, and is pictured folded


def storable(text: object) -> str:
    """Convert to text that every page and file can hold, by spelling out any lone surrogate."""
    return str(text).encode(errors="backslashreplace").decode()


@dataclass(frozen=True)
class Instance:
    """All that is needed to solve and draw a question. Vertices are identified by text."""

    title: str = "Untitled"
    names: Mapping[str, str] = field(default_factory=dict)  # every vertex's id, and the name shown for it
    edges: tuple[Edge, ...] = ()
    cut_edges: tuple[Edge, ...] = ()  # left out of the worst case, so that `edges` are a spanning forest
    one_way: frozenset[Edge] = frozenset()  # those of the edges that lead only from their first vertex to their second
    follow_arrows: bool = False  # whether a known outbreak keeps to those directions
    positions: Mapping[str, Point] = field(default_factory=dict)
    rule: str = DEFAULT_RULE
    overrides: Mapping[str, Threshold | str] = field(default_factory=dict)  # in place of the rule: a number, or "25%"
    conditions: Mapping[str, Condition] = field(default_factory=dict)
    seeds: frozenset[str] = frozenset()  # where a known outbreak starts
    question: str = "worst-case"  # a key of `questions.QUESTIONS`
    mode: Mode = "immunize"
    cap: Cap = "immune"

    @classmethod
    def from_graph(cls, graph: Graph, title: str) -> Self:
        """Convert and lay out a networkx graph.

        In a directed graph, two opposite arrows become one edge, and any other arrow becomes a one-way edge.
        """
        ids = {vertex: storable(vertex) for vertex in graph}
        if len(set(ids.values())) < len(ids):
            twice = Counter(ids.values()).most_common(1)[0][0]
            raise VaccinateError(f"Two vertices would both be shown as {twice!r}: rename one.")
        edges = tuple((ids[first], ids[second]) for first, second in graph.edges())
        one_way: frozenset[Edge] = frozenset()
        if graph.is_directed():
            one_way = frozenset(edges).difference((second, first) for first, second in edges)
            edges = tuple(edge for edge in dict.fromkeys(edges) if edge in one_way or edge[0] < edge[1])
        return cls.from_edges({ids[vertex]: data for vertex, data in graph.nodes.items()}, edges, one_way, title)

    @classmethod
    def from_edges(
        cls, vertices: Mapping[str, Mapping[str, Any]], edges: Iterable[Edge], one_way: frozenset[Edge], title: str
    ) -> Self:
        """Lay out vertices, given with their attributes, and edges. Loops are dropped, as they never help a vertex."""
        given = {vertex: data for vertex, data in vertices.items() if data}
        labels = {vertex: storable(data["label"]) for vertex, data in given.items() if data.get("label") is not None}
        seeds = frozenset(vertex for vertex, data in given.items() if data.get("seed") is True)
        return cls(
            title=storable(title),
            names={vertex: labels.get(vertex, vertex) for vertex in vertices},
            edges=tuple(edge for edge in edges if edge[0] != edge[1]),
            one_way=one_way,
            overrides={vertex: data["threshold"] for vertex, data in given.items() if "threshold" in data},
            seeds=seeds,
            question="outbreak" if seeds else cls.question,
        ).placed()

    @property
    def size(self) -> str:
        """The counts in words, such as "23 vertices, 22 edges"."""
        edges = counted(len(self.edges) + len(self.cut_edges), "edge")
        return f"{counted(len(self.names), 'vertex', 'vertices')}, {edges}"

    @property
    def is_folded(self) -> bool:
        """Whether the network is too large to be pictured whole."""
        return len(self.names) > PICTURE_LIMIT

    @property
    def arrows(self) -> frozenset[Edge]:
        """The one-way edges whose direction counts: none, unless the question follows them and is asked to."""
        return self.one_way if self.follow_arrows and question_of(self).can_follow_arrows else frozenset()

    def arcs(self) -> list[Edge]:
        """Each way that an edge can be crossed if all one-way edges are respected, as (from, to)."""
        edges = self.edges + self.cut_edges
        return [*edges, *((second, first) for first, second in edges if (first, second) not in self.one_way)]

    def index_cases(self) -> frozenset[str]:
        """The vertices that nothing leads to. A network without one-way edges has none."""
        return frozenset(self.names).difference(head for _, head in self.arcs()) if self.one_way else frozenset()

    def name(self, vertex: str) -> str:
        """What a sentence calls a vertex: its name, or its id if the name is empty."""
        return self.names[vertex] or vertex

    def degrees(self) -> Counter[str]:
        """How many neighbours can pass the spread to each vertex: its degree, or its in-degree under `arrows`."""
        if self.arrows:
            return Counter(head for _, head in self.arcs())
        return Counter(chain.from_iterable(self.edges + self.cut_edges))

    def thresholds(self, degrees: Mapping[str, int] | None = None) -> dict[str, Threshold]:
        """Every vertex's threshold. Given the `degrees` of some vertices, only theirs."""
        rule, overrides = as_rule(self.rule), self.overrides
        vertices, degrees = (self.names, self.degrees()) if degrees is None else (degrees, degrees)

        def overridden(key: str) -> Threshold:
            return as_rule(own)(key, degrees[key]) if isinstance(own := overrides[key], str) else own

        return {key: overridden(key) if key in overrides else rule(key, degrees[key]) for key in vertices}

    def edge_list(self, cut: bool = False) -> EdgeList:
        """The network for a `Problem`: its arcs if directions count, or else its edges. `cut` omits the cut edges."""
        return EdgeList(self.names, self.arcs() if self.arrows else self.edges if cut else self.edges + self.cut_edges)

    def graph(self, cut: bool = False) -> Graph:
        """The undirected network without attributes. With `cut`, also without its cut edges."""
        graph: Graph = nx.Graph()
        graph.add_nodes_from(self.names)
        graph.add_edges_from(self.edges if cut else self.edges + self.cut_edges)
        return graph

    def full_graph(self) -> Graph:
        """The network as the readers would give it, with its directions, labels, seeds and every threshold."""
        graph: Graph = nx.empty_graph(self.names, nx.DiGraph if self.one_way else nx.Graph)
        graph.add_edges_from(self.arcs() if self.one_way else self.edges + self.cut_edges)
        for vertex, threshold in self.thresholds().items():
            graph.nodes[vertex]["threshold"] = threshold
            if self.names[vertex] != vertex:
                graph.nodes[vertex]["label"] = self.names[vertex]
            if vertex in self.seeds:
                graph.nodes[vertex]["seed"] = True
        return graph

    def arranged(self, style: str | None = None, root: str | None = None) -> Self:
        """A copy with all positions new, in one of the layout styles or else the most suitable."""
        if self.is_folded:
            return self
        points = arrange(self.graph(), list(self.names.values()), style, root if root in self.names else None)
        return replace(self, positions=dict(zip(self.names, points, strict=True)))

    def placed(self) -> Self:
        """The same instance, laid out anew only if some vertex lacks a position."""
        return self if len(self.positions) == len(self.names) else self.arranged()
