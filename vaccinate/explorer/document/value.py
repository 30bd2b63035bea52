"""The document: everything that the user made, as one immutable value."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, count
from typing import Literal, TypeAlias

import networkx as nx

from vaccinate.core.errors import counted
from vaccinate.core.forest import Graph, spare_edges
from vaccinate.core.problem import Cap, Mode
from vaccinate.core.thresholds import DEFAULT_RULE, Threshold, as_rule
from vaccinate.drawing.layout import Point, arrange

Edge: TypeAlias = tuple[str, str]
Condition: TypeAlias = Literal["always", "never"]

PICTURE_LIMIT = 5000  # a larger tree has no positions, and is pictured a neighbourhood at a time

_arrangements = count()


@dataclass(frozen=True)
class Document:
    title: str = "Untitled"
    caption: str = ""  # a claim about the tree as it came, which any change to it withdraws
    names: Mapping[str, str] = field(default_factory=dict)  # every vertex's id, and the name shown for it
    edges: tuple[Edge, ...] = ()
    cut_edges: tuple[Edge, ...] = ()  # left out to make a spanning forest; the rule still counts them
    positions: Mapping[str, Point] = field(default_factory=dict)
    rule: str = DEFAULT_RULE
    own: Mapping[str, Threshold] = field(default_factory=dict)  # thresholds that override the rule
    conditions: Mapping[str, Condition] = field(default_factory=dict)
    mode: Mode = "immunize"
    cap: Cap = "immune"
    budget: int = 0
    # Changes when all positions are new, which tells the viewer to fit the picture again.
    arrangement: int = field(default_factory=_arrangements.__next__, compare=False)

    @property
    def size(self) -> str:
        return f"{counted(len(self.names), 'vertex', 'vertices')}, {counted(len(self.edges), 'edge')}"

    def name(self, vertex: str) -> str:
        """What to call a vertex in words, where an unnamed one needs its id."""
        return self.names[vertex] or vertex

    def degrees(self) -> Counter[str]:
        return Counter(chain.from_iterable(self.edges + self.cut_edges))

    def thresholds(self) -> dict[str, Threshold]:
        rule, degrees, own = as_rule(self.rule), self.degrees(), self.own
        return {vertex: own[vertex] if vertex in own else rule(vertex, degrees[vertex]) for vertex in self.names}

    def graph(self) -> Graph:
        """The bare forest."""
        graph: Graph = nx.Graph()
        graph.add_nodes_from(self.names)
        graph.add_edges_from(self.edges)
        return graph

    def full_graph(self) -> Graph:
        """The graph as the readers would give it, with every threshold written out and no edge cut."""
        graph = self.graph()
        graph.add_edges_from(self.cut_edges)
        for vertex, threshold in self.thresholds().items():
            graph.nodes[vertex]["threshold"] = threshold
            if self.names[vertex] != vertex:
                graph.nodes[vertex]["label"] = self.names[vertex]
        return graph

    def arranged(self, style: str | None = None, root: str | None = None) -> "Document":
        if len(self.names) > PICTURE_LIMIT:
            return self
        points = arrange(self.graph(), list(self.names.values()), style, root)
        return replace(self, positions=dict(zip(self.names, points, strict=True)), arrangement=next(_arrangements))

    def placed(self) -> "Document":
        """With a position for every vertex, if it is small enough to be pictured whole."""
        return self if len(self.positions) == len(self.names) else self.arranged()


def from_graph(graph: Graph, title: str) -> Document:
    """The document for a graph as the readers give it. A graph with cycles becomes a spanning forest."""
    cut = set(spare_edges(graph))
    return Document(
        title=title,
        names={str(vertex): data.get("label", str(vertex)) for vertex, data in graph.nodes.items()},
        edges=tuple((str(first), str(second)) for first, second in graph.edges if (first, second) not in cut),
        cut_edges=tuple(sorted((str(first), str(second)) for first, second in cut)),
        own={str(vertex): data["threshold"] for vertex, data in graph.nodes.items() if "threshold" in data},
    ).placed()
