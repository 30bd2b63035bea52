"""The document: everything that the user made, as one immutable value."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from secrets import token_hex
from typing import Literal, TypeAlias

import networkx as nx

from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.network import Graph
from vaccinate.core.problem import Cap, Mode
from vaccinate.core.thresholds import DEFAULT_RULE, Threshold, as_rule
from vaccinate.drawing.layout import Point, arrange

Edge: TypeAlias = tuple[str, str]
Condition: TypeAlias = Literal["always", "never"]

PICTURE_LIMIT = 5000  # a larger tree has no positions, and is pictured folded


def storable(text: object) -> str:
    """Text that every page and file can hold: half a surrogate pair is spelt out."""
    return str(text).encode(errors="backslashreplace").decode()


@dataclass(frozen=True)
class Document:
    title: str = "Untitled"
    caption: str = ""  # a claim about the tree as it came, which any change to it withdraws
    names: Mapping[str, str] = field(default_factory=dict)  # every vertex's id, and the name shown for it
    edges: tuple[Edge, ...] = ()
    cut_edges: tuple[Edge, ...] = ()  # left out of the worst case, so that `edges` are a spanning forest
    positions: Mapping[str, Point] = field(default_factory=dict)
    rule: str = DEFAULT_RULE
    own: Mapping[str, Threshold] = field(default_factory=dict)  # thresholds that override the rule
    conditions: Mapping[str, Condition] = field(default_factory=dict)
    seeds: frozenset[str] = frozenset()  # where a known outbreak starts
    outbreak: bool = False  # the question: a known outbreak, or the worst case
    mode: Mode = "immunize"
    cap: Cap = "immune"
    budget: int = 0
    hidden: bool = False  # the answer is, as for an exercise
    # Shared by all that are edits of one another.
    lineage: str = field(default_factory=token_hex, compare=False)
    # Changes when all positions are new, which tells the viewer to fit the picture again.
    arrangement: str = field(default_factory=token_hex, compare=False)

    @property
    def size(self) -> str:
        edges = counted(len(self.edges) + len(self.cut_edges), "edge")
        return f"{counted(len(self.names), 'vertex', 'vertices')}, {edges}"

    def name(self, vertex: str) -> str:
        """What to call a vertex in words, where an unnamed one needs its id."""
        return self.names[vertex] or vertex

    def degrees(self) -> Counter[str]:
        return Counter(chain.from_iterable(self.edges + self.cut_edges))

    def thresholds(self, degrees: Mapping[str, int] | None = None) -> dict[str, Threshold]:
        """Of every vertex, or only of those whose degrees are given."""
        rule, own = as_rule(self.rule), self.own
        vertices, degrees = (self.names, self.degrees()) if degrees is None else (degrees, degrees)
        return {vertex: own[vertex] if vertex in own else rule(vertex, degrees[vertex]) for vertex in vertices}

    def graph(self, cut: bool = False) -> Graph:
        """The bare network; with `cut`, without its cut edges."""
        graph: Graph = nx.Graph()
        graph.add_nodes_from(self.names)
        graph.add_edges_from(self.edges if cut else self.edges + self.cut_edges)
        return graph

    def solved_with_cycles(self) -> bool:
        graph = self.graph(cut=not self.outbreak)
        return graph.number_of_edges() > len(graph) - nx.number_connected_components(graph)

    def full_graph(self) -> Graph:
        """The graph as the readers would give it, with every threshold written out."""
        graph = self.graph()
        for vertex, threshold in self.thresholds().items():
            graph.nodes[vertex]["threshold"] = threshold
            if self.names[vertex] != vertex:
                graph.nodes[vertex]["label"] = self.names[vertex]
            if vertex in self.seeds:
                graph.nodes[vertex]["seed"] = True
        return graph

    def arranged(self, style: str | None = None, root: str | None = None) -> "Document":
        if len(self.names) > PICTURE_LIMIT:
            return self
        points = arrange(self.graph(), list(self.names.values()), style, root if root in self.names else None)
        return replace(self, positions=dict(zip(self.names, points, strict=True)), arrangement=token_hex())

    def placed(self) -> "Document":
        """With a position for every vertex, if it is small enough to be pictured whole."""
        return self if len(self.positions) == len(self.names) else self.arranged()


def from_graph(graph: Graph, title: str) -> Document:
    """The document for a graph as the readers give it, less its loops, which never help a vertex."""
    ids = {vertex: storable(vertex) for vertex in graph}
    if len(set(ids.values())) < len(ids):
        twice = Counter(ids.values()).most_common(1)[0][0]
        raise VaccinateError(f"Two vertices would both be shown as {twice!r}: rename one.")
    given = {ids[vertex]: data for vertex, data in graph.nodes.items() if data}
    labels = {vertex: storable(data["label"]) for vertex, data in given.items() if data.get("label") is not None}
    seeds = frozenset(vertex for vertex, data in given.items() if data.get("seed") is True)
    return Document(
        title=storable(title),
        names={vertex: labels.get(vertex, vertex) for vertex in ids.values()},
        edges=tuple((ids[first], ids[second]) for first, second in graph.edges if first != second),
        own={vertex: data["threshold"] for vertex, data in given.items() if "threshold" in data},
        seeds=seeds,
        outbreak=bool(seeds),
    ).placed()
