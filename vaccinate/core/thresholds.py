"""Thresholds: how many reached neighbours it takes to reach a vertex."""

import hashlib
import math
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache, partial
from numbers import Integral, Real
from typing import Any, Protocol, TypeAlias, runtime_checkable

import networkx as nx

from vaccinate.core.errors import VaccinateError, quoted
from vaccinate.core.network import EdgeList, Graph


@runtime_checkable
class LabelledValues(Protocol):
    """A pandas Series, recognised without importing pandas."""

    @property
    def dtype(self) -> object: ...

    def items(self) -> Iterable[tuple[Any, Any]]: ...


Threshold: TypeAlias = int | float  # the only float is math.inf
Thresholds: TypeAlias = Mapping[Any, Threshold | str] | LabelledValues | Threshold | str | None
Rule: TypeAlias = Callable[[object, int], Threshold]  # from a vertex's name and degree

DEFAULT_RULE = "majority"
_NAMES = (str, int, Integral)  # the text of any other vertex can differ between processes, so its position stands in
_INFINITE = {"inf", "+inf", "infinity", "∞"}
_PERCENT = re.compile(r"(\d{1,9}(?:\.\d{1,9}|,\d{1,2})?)\s*%")
_DEGREE_RULES: dict[str, Rule] = {
    "majority": lambda _, degree: max(1, (degree + 1) // 2),
    "strict-majority": lambda _, degree: degree // 2 + 1,
    "degree": lambda _, degree: max(1, degree),
}


def as_threshold(value: object, owner: str) -> Threshold:
    """Read a whole number or ∞, given as a number or as text. `owner` names its vertex in the error.

    >>> [as_threshold(value, "vertex 'a'") for value in (2.0, " 3,0", "∞")]
    [2, 3, inf]
    """
    if isinstance(value, str):
        text = value.strip().lower().replace("−", "-")
        if text in _INFINITE:
            return math.inf
        # "1,000" and "1.000" are a thousand in one country and one in the next, so they are refused.
        if whole := re.fullmatch(r"([+-]?\d{1,18})(?:[.,](?!000$)0*)?", text):
            return int(whole[1])
    elif isinstance(value, Real) and not isinstance(value, bool):
        if isinstance(value, Integral):
            return int(value)
        if float(value) == math.inf:
            return math.inf
        if float(value).is_integer():
            return int(float(value))
    fraction = re.fullmatch(r"0?[.,](\d{1,9})\d*", str(value).strip()) if isinstance(value, str | Real) else None
    percent = float(f"0.{fraction[1]}") * 100 if fraction else 0
    hint = f' For a share of the neighbours, write "{percent:g}%".' if percent >= 0.001 else ""
    raise VaccinateError(f"The threshold of {owner} must be a whole number or ∞, not {quoted(value)}.{hint}")


def as_own_threshold(value: object, owner: str) -> Threshold | str:
    """Read one vertex's threshold: as `as_threshold` does, or a share of its degree, which stays text.

    >>> [as_own_threshold(value, "vertex 'a'") for value in ("2", " 25 %")]
    [2, '25%']
    """
    if isinstance(value, str) and (percent := _PERCENT.fullmatch(value.strip())):
        return f"{percent[1].replace(',', '.')}%"
    return as_threshold(value, owner)


def threshold_text(threshold: Threshold) -> str:
    return "∞" if threshold == math.inf else str(threshold)


def as_rule(rule: Threshold | str) -> Rule:
    """Read a constant, a rule's name, a share such as "40%", or "random:SEED".

    >>> [as_rule(rule)("a", 5) for rule in ("majority", "degree", "30%", 4)]
    [3, 5, 2, 4]
    """
    if isinstance(rule, str):
        text = rule.strip().lower()
        if text in _DEGREE_RULES:
            return _DEGREE_RULES[text]
        if percent := _PERCENT.fullmatch(text):
            share = Fraction(percent[1].replace(",", ".")) / 100  # floats would round 28% of 25 up to 8
            top, bottom = share.as_integer_ratio()
            return lambda _, degree: max(1, -(-top * degree // bottom))
        if seed := re.fullmatch(r"random(?::(\d{1,18}))?", text):
            return lambda name, degree: 1 + int(_uniform(f"{int(seed[1] or 0)}:{name}") * degree)
        if text not in _INFINITE and not re.fullmatch(r"[-−+\d.,]+", text):
            raise VaccinateError(
                f"Unknown threshold rule {quoted(rule)}: use a whole number, inf, {', '.join(_DEGREE_RULES)}, "
                "a share such as 40%, or random:SEED."
            )
    constant = as_threshold(rule, "every vertex")
    return lambda _name, _degree: constant


def _uniform(text: str) -> float:
    """A number in [0, 1) fixed by the text, so that a vertex keeps its draw while the tree changes around it."""
    return int.from_bytes(hashlib.blake2b(text.encode(errors="replace"), digest_size=6).digest()) / 2**48


def resolve(graph: Graph, thresholds: Thresholds, fallback: Threshold | str = DEFAULT_RULE) -> dict[Any, Threshold]:
    """Every vertex's threshold in a networkx graph, as `threshold_list` finds it."""
    incoming = dict((graph.reverse(copy=False) if isinstance(graph, nx.DiGraph) else graph).adjacency())
    degrees = [len(incoming[vertex]) - (vertex in incoming[vertex]) for vertex in graph]
    return dict(zip(graph, threshold_list(graph, degrees, thresholds, fallback), strict=True))


def threshold_list(
    graph: Graph | EdgeList, degrees: list[int], thresholds: Thresholds, fallback: Threshold | str = DEFAULT_RULE
) -> list[Threshold]:
    """Every vertex's threshold, in the graph's order. Rules and shares go by `degrees`: in-degrees, with arrows.

    Without `thresholds` it is the vertex's `threshold` attribute, or else what the rule `fallback` gives.
    As in the paper, a mapping may also cover vertices that the graph lacks.
    """
    vertices = graph.vertices if isinstance(graph, EdgeList) else graph
    if isinstance(thresholds, LabelledValues):
        thresholds = _as_mapping(thresholds)
    if isinstance(thresholds, Mapping):
        return list(map(partial(_own, thresholds), vertices, degrees))
    if isinstance(thresholds, Iterable) and not isinstance(thresholds, str):
        raise VaccinateError(
            f"The thresholds must be a mapping from each vertex, one number or a rule, not {quoted(thresholds)}."
        )
    rule = as_rule(fallback if thresholds is None else thresholds)
    own = {}
    if thresholds is None and not isinstance(graph, EdgeList):
        own = {vertex: data["threshold"] for vertex, data in graph.nodes(data=True) if "threshold" in data}
    return [
        _own(own, vertex, degree) if vertex in own else rule(vertex if isinstance(vertex, _NAMES) else position, degree)
        for position, (vertex, degree) in enumerate(zip(vertices, degrees, strict=True))
    ]


def _as_mapping(series: LabelledValues) -> dict[Any, Any]:
    mapping: dict[Any, Any] = {}
    for vertex, value in series.items():
        if vertex in mapping:
            raise VaccinateError(f"Vertex {quoted(vertex)} has more than one threshold.")
        mapping[vertex] = value
    return mapping


def _own(thresholds: Mapping[Any, object], vertex: Hashable, degree: int) -> Threshold:
    """A vertex's entry in a mapping, checked, with a share turned into a number."""
    try:
        value = thresholds[vertex]
    except KeyError:
        raise VaccinateError(f"Vertex {quoted(vertex)} has no threshold.") from None
    threshold = value if type(value) is int else as_own_threshold(value, f"vertex {quoted(vertex)}")
    return _share_rule(threshold)(vertex, degree) if isinstance(threshold, str) else threshold


_share_rule = lru_cache(256)(as_rule)  # a column repeats a few shares, and reading one is slow
