"""Changes to a document. Each returns a new one, or raises a VaccinateError that says why not."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import TypeVar, get_args

import networkx as nx

from vaccinate.answers.instance import Condition, Edge, storable
from vaccinate.core.errors import VaccinateError
from vaccinate.core.problem import Cap, Mode
from vaccinate.core.thresholds import Threshold, as_own_threshold, as_rule, as_threshold, threshold_text
from vaccinate.explorer.document.model import Document

Value = TypeVar("Value")

ONE_IS_ENOUGH = "1"  # the rule for a disease


def add(document: Document, vertex: str, x: float, y: float, parent: str | None = None) -> Document:
    if vertex in document.names:
        raise VaccinateError(f"There is already a vertex {vertex!r}.")
    grown = move(replace(document, names={**document.names, vertex: vertex}), vertex, x, y)
    if parent is None:
        return grown
    _expect(document, parent)
    return _with_edge(grown, (parent, vertex))


def join(document: Document, first: str, second: str) -> Document:
    """Add an edge. If there are cut edges and this one closes a cycle, it is cut too."""
    _expect(document, first, second)
    if first == second:
        raise VaccinateError(f"{document.name(first)} cannot be joined to itself.")
    if {(first, second), (second, first)} & {*document.edges, *document.cut_edges}:
        raise VaccinateError(f"{document.name(first)} and {document.name(second)} are already joined.")
    return _with_edge(document, (first, second), cut=bool(document.cut_edges and cycle_closed(document, first, second)))


def _with_edge(document: Document, edge: Edge, cut: bool = False) -> Document:
    """While the arrows are followed, a new edge is an arrow in the direction in which it was drawn."""
    grown = (
        replace(document, cut_edges=(*document.cut_edges, edge))
        if cut
        else replace(document, edges=(*document.edges, edge))
    )
    return replace(grown, one_way=grown.one_way | {edge}) if document.arrows else grown


def cycle_closed(document: Document, first: str, second: str) -> list[str]:
    """The shortest cycle that an edge between two vertices would close; empty if none."""
    try:
        return list(nx.shortest_path(document.graph(cut=True), first, second))
    except (nx.NetworkXNoPath, nx.NodeNotFound):
        return []


def unjoin(document: Document, first: str, second: str) -> Document:
    edges, cut_edges = (_without_edge(some, first, second) for some in (document.edges, document.cut_edges))
    return replace(
        document, edges=edges, cut_edges=cut_edges, one_way=document.one_way - {(first, second), (second, first)}
    )


def direct(document: Document, first: str, second: str, one_way: bool) -> Document:
    """Make the edge between two vertices lead only from the first to the second, or else both ways."""
    edge, reverse = (first, second), (second, first)
    if not {edge, reverse} & {*document.edges, *document.cut_edges}:
        raise VaccinateError(f"There is no edge between {first!r} and {second!r}.")
    turned = _turned(document, {reverse})
    if not one_way:
        return replace(turned, one_way=turned.one_way - {edge})
    # An arrow that is not followed is not drawn, so the edit would seem to do nothing.
    return replace(turned, one_way=turned.one_way | {edge}, follow_arrows=True)


def reverse_arrows(document: Document) -> Document:
    return _turned(document, document.one_way)


def set_follow_arrows(document: Document, follow: bool) -> Document:
    return replace(document, follow_arrows=follow)


def _turned(document: Document, turning: Collection[Edge]) -> Document:
    """The document with the ends of some edges swapped."""

    def turn(edges: Iterable[Edge]) -> tuple[Edge, ...]:
        return tuple((edge[1], edge[0]) if edge in turning else edge for edge in edges)

    return replace(
        document,
        edges=turn(document.edges),
        cut_edges=turn(document.cut_edges),
        one_way=frozenset(turn(document.one_way)),
    )


def restore_cut_edges(document: Document) -> Document:
    return replace(document, edges=document.edges + document.cut_edges, cut_edges=())


def delete(document: Document, vertex: str) -> Document:
    _expect(document, vertex)
    return replace(
        document,
        names=_without(document.names, vertex),
        edges=tuple(edge for edge in document.edges if vertex not in edge),
        cut_edges=tuple(edge for edge in document.cut_edges if vertex not in edge),
        one_way=frozenset(edge for edge in document.one_way if vertex not in edge),
        positions=_without(document.positions, vertex),
        overrides=_without(document.overrides, vertex),
        conditions=_without(document.conditions, vertex),
        seeds=document.seeds - {vertex},
    ).placed()


def move(document: Document, vertex: str, x: float, y: float) -> Document:
    _expect(document, vertex)
    return replace(document, positions={**document.positions, vertex: (round(x), round(y))})


def rename(document: Document, vertex: str, name: str) -> Document:
    _expect(document, vertex)
    if not name.strip():
        raise VaccinateError(f"The name of {document.name(vertex)} cannot be empty.")
    return replace(document, names={**document.names, vertex: storable(name).strip()})


def retitle(document: Document, title: str) -> Document:
    return replace(document, title=storable(title).strip() or Document.title)


def apply_layout(document: Document, arranged: Document) -> Document:
    """Copy the positions of `arranged`. Vertices that were added since keep theirs."""
    positions = {vertex: arranged.positions.get(vertex, point) for vertex, point in document.positions.items()}
    return replace(document, positions=positions, arrangement=arranged.arrangement)


def set_rule(document: Document, rule: str) -> Document:
    as_rule(rule)
    return replace(document, rule=rule)


def set_constant(document: Document, value: str) -> Document:
    return replace(document, rule=threshold_text(as_threshold(value, "every vertex")))


def take_table(document: Document, thresholds: Mapping[str, Threshold | str], seeds: Mapping[str, bool]) -> Document:
    """Take thresholds and seeds from a table of vertices. Any seed switches the question to a known outbreak."""
    _expect(document, *thresholds, *seeds)
    marked = document.seeds.difference(seeds).union(filter(seeds.get, seeds))
    question = "outbreak" if any(seeds.values()) else document.question
    return replace(document, overrides={**document.overrides, **thresholds}, seeds=marked, question=question)


def set_threshold(document: Document, vertex: str, value: object) -> Document:
    """Give a vertex its own threshold; an empty value hands it back to the rule."""
    _expect(document, vertex)
    if value is None or not str(value).strip():
        return replace(document, overrides=_without(document.overrides, vertex))
    return replace(document, overrides={**document.overrides, vertex: as_own_threshold(value, document.name(vertex))})


def nudge(document: Document, vertex: str, step: int) -> Document:
    """Move a threshold by `step`. Down from ∞ is the degree, the largest threshold that can be met."""
    _expect(document, vertex)
    threshold = document.thresholds()[vertex]
    from_infinity = threshold == math.inf and step < 0
    return set_threshold(document, vertex, document.degrees()[vertex] if from_infinity else threshold + step)


def clear_overrides(document: Document) -> Document:
    return replace(document, overrides={})


def set_condition(document: Document, vertex: str, condition: Condition | None) -> Document:
    _expect(document, vertex)
    if not condition:
        return replace(document, conditions=_without(document.conditions, vertex))
    if condition not in get_args(Condition):
        raise VaccinateError(f"The condition on {document.name(vertex)} must be always or never, not {condition!r}.")
    return replace(document, conditions={**document.conditions, vertex: condition})


def clear_conditions(document: Document) -> Document:
    return replace(document, conditions={})


def set_seed(document: Document, vertex: str, is_seed: bool) -> Document:
    _expect(document, vertex)
    return replace(document, seeds=document.seeds | {vertex} if is_seed else document.seeds - {vertex})


def toggle_seed(document: Document, vertex: str) -> Document:
    return set_seed(document, vertex, vertex not in document.seeds)


def seed_index_cases(document: Document) -> Document:
    return replace(document, seeds=document.seeds | document.index_cases())


def as_infections(document: Document) -> Document:
    """Ask about a known outbreak of a disease: it follows the arrows, and one neighbour is enough."""
    return replace(document, question="outbreak", follow_arrows=True, rule=ONE_IS_ENOUGH)


def clear_seeds(document: Document) -> Document:
    return replace(document, seeds=frozenset())


def set_question(document: Document, question: str) -> Document:
    return replace(document, question=question)


def set_mode(document: Document, mode: Mode) -> Document:
    return replace(document, mode=mode)


def set_cap(document: Document, cap: Cap) -> Document:
    return replace(document, cap=cap)


def _expect(document: Document, *vertices: str) -> None:
    for vertex in vertices:
        if vertex not in document.names:
            raise VaccinateError(f"There is no vertex {vertex!r}.")


def _without(mapping: Mapping[str, Value], vertex: str) -> dict[str, Value]:
    return {key: value for key, value in mapping.items() if key != vertex}


def _without_edge(edges: tuple[Edge, ...], first: str, second: str) -> tuple[Edge, ...]:
    return tuple(edge for edge in edges if edge not in ((first, second), (second, first)))
