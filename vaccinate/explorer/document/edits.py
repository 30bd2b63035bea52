"""Changes to a document. Each returns a new one, or raises a VaccinateError that says why not."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar, get_args

import networkx as nx

from vaccinate.core.errors import VaccinateError, round_trip
from vaccinate.core.problem import Cap, Mode
from vaccinate.core.thresholds import Threshold, as_rule, as_threshold, threshold_text
from vaccinate.explorer.document.value import Condition, Document, Edge

Value = TypeVar("Value")


class ClosesCycle(VaccinateError):
    def __init__(self, document: Document, cycle: list[str]) -> None:
        names = [document.name(vertex) for vertex in cycle]
        super().__init__(f"That edge would close the cycle {round_trip(names)}, and a tree has none.")
        self.cycle = cycle


def add(document: Document, vertex: str, x: float, y: float, parent: str | None = None) -> Document:
    if vertex in document.names:
        raise VaccinateError(f"There is already a vertex {vertex!r}.")
    grown = move(replace(document, names={**document.names, vertex: vertex}), vertex, x, y)
    if parent is None:
        return grown
    _expect(document, parent)
    return replace(grown, edges=(*document.edges, (parent, vertex)))


def join(document: Document, first: str, second: str) -> Document:
    _expect(document, first, second)
    try:
        path = nx.shortest_path(document.graph(), first, second)
    except nx.NetworkXNoPath:
        cut_edges = _without_edge(document.cut_edges, first, second)
        return replace(document, edges=(*document.edges, (first, second)), cut_edges=cut_edges)
    if len(path) > 2:
        raise ClosesCycle(document, path)
    if len(path) == 2:
        raise VaccinateError(f"{document.name(first)} and {document.name(second)} are already joined.")
    raise VaccinateError(f"{document.name(first)} cannot be joined to itself.")


def unjoin(document: Document, first: str, second: str) -> Document:
    return replace(document, edges=_without_edge(document.edges, first, second))


def delete(document: Document, vertex: str) -> Document:
    _expect(document, vertex)
    return replace(
        document,
        names=_without(document.names, vertex),
        edges=tuple(edge for edge in document.edges if vertex not in edge),
        cut_edges=tuple(edge for edge in document.cut_edges if vertex not in edge),
        positions=_without(document.positions, vertex),
        own=_without(document.own, vertex),
        conditions=_without(document.conditions, vertex),
    ).placed()


def move(document: Document, vertex: str, x: float, y: float) -> Document:
    _expect(document, vertex)
    return replace(document, positions={**document.positions, vertex: (round(x), round(y))})


def rename(document: Document, vertex: str, name: str) -> Document:
    _expect(document, vertex)
    if not name.strip():
        raise VaccinateError(f"The name of {document.name(vertex)} cannot be empty.")
    return replace(document, names={**document.names, vertex: name.strip()})


def tidy(document: Document, style: str, root: str | None = None) -> Document:
    return document.arranged(style, root if root in document.names else None)


def set_rule(document: Document, rule: str) -> Document:
    as_rule(rule)
    return replace(document, rule=rule)


def set_constant(document: Document, value: str) -> Document:
    return replace(document, rule=threshold_text(as_threshold(value, "every vertex")))


def set_thresholds(document: Document, thresholds: Mapping[str, Threshold]) -> Document:
    _expect(document, *thresholds)
    return replace(document, own={**document.own, **thresholds})


def set_threshold(document: Document, vertex: str, value: object) -> Document:
    """Give a vertex its own threshold; an empty value hands it back to the rule."""
    _expect(document, vertex)
    if value is None or not str(value).strip():
        return replace(document, own=_without(document.own, vertex))
    return replace(document, own={**document.own, vertex: as_threshold(value, document.name(vertex))})


def nudge(document: Document, vertex: str, step: int) -> Document:
    """One up or down. Down from ∞ is the degree, the largest threshold that can be met."""
    _expect(document, vertex)
    threshold = document.thresholds()[vertex]
    from_infinity = threshold == math.inf and step < 0
    return set_threshold(document, vertex, document.degrees()[vertex] if from_infinity else threshold + step)


def clear_own(document: Document) -> Document:
    return replace(document, own={})


def set_condition(document: Document, vertex: str, condition: Condition | None) -> Document:
    _expect(document, vertex)
    if not condition:
        return replace(document, conditions=_without(document.conditions, vertex))
    if condition not in get_args(Condition):
        raise VaccinateError(f"The condition on {document.name(vertex)} must be always or never, not {condition!r}.")
    return replace(document, conditions={**document.conditions, vertex: condition})


def clear_conditions(document: Document) -> Document:
    return replace(document, conditions={})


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
