"""Node-link JSON. networkx's reader needs one exact set of keys, and ids where D3 gives positions or names."""

from collections import Counter
from itertools import islice
from typing import Any

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import TWO_WAY, Direction, Draft, distinct_ids, first_of
from vaccinate.formats.json.values import Number, Record, as_cell, as_id, flattened
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import integer_id
from vaccinate.formats.tables import headings

EDGE_KEYS = ("edges", "links", "arcs", "connections")
_NODE_KEYS = ("nodes", "vertices", "elements")
_MOST_KEYS = 20  # of a node, that are tried as its id


def is_node_link(value: Any) -> bool:
    if not isinstance(value, dict):
        return False
    keys = {key.strip().lower(): item for key, item in value.items()}
    has_edges = any(isinstance(keys.get(key), list) for key in (*EDGE_KEYS, "adjacency"))
    return has_edges and isinstance(first_of(keys, _NODE_KEYS), list | dict)


def read_node_link(document: Record) -> Draft:
    directed = document.get("directed")
    draft = Draft("node-link JSON", Direction.STATED if isinstance(directed, bool) else Direction.ORDERED)
    draft.roots_first = directed is True
    if isinstance(settings := document.get("graph"), dict) and settings.get("format") == "vaccinate":
        draft.note("Of this saved document, the mode, the budget and any conditions are not used.")
    nodes: Any = first_of(document, _NODE_KEYS)
    if isinstance(nodes, dict):
        nodes = [(node if isinstance(node, dict) else {}) | {"id": name} for name, node in nodes.items()]
    check_counts(len(nodes))
    nodes = [flattened(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    has_ids = any("id" in node or "key" in node for node in nodes)
    if has_ids:
        ids = [as_id(first_of(node, ("id", "key")), f"id of node {number:,}") for number, node in enumerate(nodes, 1)]
    else:
        names = [as_cell(first_of(node, ("name", "label"))) for node in nodes]
        ids = distinct_ids(names)
        nodes = [node | {"name": name} for node, name in zip(nodes, names, strict=True)]
    for number, (name, node) in enumerate(zip(ids, nodes, strict=True), 1):
        draft.declare(name, node, f"node {number:,}")
    edges = [edge for key in EDGE_KEYS if isinstance(document.get(key), list) for edge in document[key]]
    if not edges and isinstance(lists := document.get("adjacency"), list):
        rows = zip(ids, lists, strict=False)
        edges = [[name, other] for name, row in rows for other in (row if isinstance(row, list) else [None])]
    check_counts(0, len(edges))
    given = [end for number, edge in enumerate(edges, 1) for end in _ends(edge, number)]
    ends = [as_id(end, f"source or target of edge {place // 2 + 1:,}") for place, end in enumerate(given)]
    numeric = all(isinstance(end, Number) for end in given)
    if ends and (not has_ids or draft.vertices.keys().isdisjoint(ends)):
        key, meant = _lookup(nodes, ids, set(ends), numeric=numeric)
        if key not in ("", "name"):
            draft.note(f"The edges give their vertices by {key}.")
        ends = [meant.get(end, end) for end in ends]
    ends = [end if end in draft.vertices else integer_id(end) for end in ends]
    draft.edges = list(zip(ends[::2], ends[1::2], strict=True))
    marks = [_is_directed(edge) for edge in edges]
    if marks.count(None) < len(marks):
        draft.direction = Direction.STATED
    draft.two_way = [
        edge for edge, mark in zip(draft.edges, marks, strict=True) if (directed if mark is None else mark) is False
    ]
    return draft


def _is_directed(edge: Any) -> bool | None:
    """What an edge says of its own direction, as in Kumu or a saved document. None if it says nothing."""
    mark = as_cell(first_of(edge, ("direction", "directed", "one_way"))).lower() if isinstance(edge, dict) else ""
    return False if mark in TWO_WAY or mark == "false" else True if mark in ("directed", "true") else None


def _lookup(nodes: list[Record], ids: list[str], ends: set[str], *, numeric: bool) -> tuple[str, dict[str, str]]:
    """Find what edges refer to nodes by if not by id, a position or another key. Return it and the id of each."""
    positions = {str(number): name for number, name in enumerate(ids)}
    if numeric and ends <= positions.keys():
        return "position", positions
    for key in dict.fromkeys(("name", *islice(nodes[0] if nodes else (), _MOST_KEYS))):
        values = [as_cell(node.get(key)) for node in nodes]
        if ends.issubset(values):
            if shared := [value for value, copies in Counter(values).items() if copies > 1 and value in ends]:
                raise VaccinateError(f"An edge names {shown(shared[0])}, which several nodes share: give them ids.")
            return key, dict(zip(values, ids, strict=True))
    if numeric and nodes and ends.isdisjoint(ids) and not ends.isdisjoint(positions):
        raise VaccinateError(f"An edge gives the position {shown(min(ends - positions.keys()))}, where no node is.")
    return "", {}


def _ends(edge: Any, number: int) -> tuple[Any, Any]:
    if isinstance(edge, list) and len(edge) > 1:
        return edge[0], edge[1]
    if isinstance(edge, dict):
        flat = flattened(edge)
        for first, second in (("source", "target"), ("from", "to"), ("parent", "child"), ("u", "v"), ("v", "w")):
            if first in flat and second in flat:
                return flat[first], flat[second]
        keys = list(flat)
        if pairs := headings.end_pairs(keys):
            start, end = pairs[0]
            return flat[keys[start]], flat[keys[end]]
    raise VaccinateError(f"Edge {number:,} of the JSON needs a source and a target.")
