"""JSON: node-link, nested children, records, pairs, or a mapping to neighbours or parents.

networkx's readers each want one exact set of keys, and merge nested vertices that share a name.
"""

import json
import re
from collections import Counter
from typing import Any

from vaccinate.core.errors import VaccinateError
from vaccinate.formats import headings
from vaccinate.formats.edge_table import read_grid_as_graph, read_table
from vaccinate.formats.reading import (
    THRESHOLD_NAMES,
    Draft,
    Pick,
    Reading,
    check_counts,
    distinct_ids,
    first_of,
    pick_tree,
    shown,
)
from vaccinate.formats.table import Grid, Table
from vaccinate.formats.text import broken

_EDGE_KEYS = ("edges", "links", "arcs")
_CHILD_KEYS = ("children", "_children", "subordinates", "reports", "branchset")
_MAX_KEYS = 200
_SPACE = re.compile(r"(?:\s|(?://|#)[^\r\n]*+)*+")

Record = dict[str, Any]


class _Number(str):
    """A number as it was typed."""


def is_json(text: str) -> bool:
    return bool(re.match(_SPACE.pattern + r'(?:\{\s*+["\'}/]|\[\s*+(?:[{\["]|\]\s*+\Z))', text))


def parse_json(text: str) -> Any:
    """The file's value, or the list of them if it has one a line."""
    decoder = json.JSONDecoder(
        parse_int=_Number,
        parse_float=_Number,
        parse_constant=lambda constant: None if constant == "NaN" else constant,
        object_pairs_hook=_without_repeats,
    )
    values, position = [], 0
    try:
        while (space := _SPACE.match(text, position)) and space.end() < len(text):
            value, position = decoder.raw_decode(text, space.end())
            values.append(value)
        if re.search(r"\\u[dD][89a-fA-F]", text):
            json.dumps(values, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise broken("JSON", error.lineno, cause[0].lower() + cause[1:]) from None
    except UnicodeEncodeError:
        raise VaccinateError("The JSON holds half of a \\u surrogate pair, which is no character.") from None
    except RecursionError:
        raise VaccinateError("The JSON is nested too deeply: past 400 levels, list nodes and edges instead.") from None
    return values[0] if len(values) == 1 else values


def _without_repeats(pairs: list[tuple[str, Any]]) -> Record:
    record = dict(pairs)
    if len(record) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise VaccinateError(f"A JSON object has the key {shown(key)} twice.")
    return record


def read_json(text: str, source: Pick, target: Pick, index: int | None) -> Reading:
    value = _unwrapped(parse_json(text))
    graphs = value if isinstance(value, list) and value and all(map(_is_node_link, value)) else [value]
    choices = pick_tree(len(graphs), index)
    value = graphs[choices.index]
    if _is_node_link(value):
        return _node_link(_flat(value)).finish(choices)
    if table := as_table(value):
        return read_table(table, source, target)
    if _is_nested(value):
        return _nested(value if isinstance(value, list) else [value]).finish()
    if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
        grid = Grid("JSON pairs", "item")
        for number, row in enumerate(value, 1):
            grid.add(list(map(_cell, row)), number)
        return read_grid_as_graph(grid, source, target)
    if isinstance(value, dict) and (draft := _mapping(value)):
        return draft.finish()
    raise VaccinateError(
        "The JSON holds no tree: give nodes and edges, nested children, or records with id and parent."
    )


def _flat(record: Record) -> Record:
    """Keys in lower case, with those that Cytoscape and others keep one level down."""
    flat = {key.strip().lower(): value for key, value in record.items()}
    for key in ("data", "attributes", "metadata", "properties"):
        if isinstance(inner := flat.get(key), dict):
            flat = {name.strip().lower(): value for name, value in inner.items()} | flat
    return flat


def _records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _is_node_link(value: Any) -> bool:
    if not isinstance(value, dict):
        return False
    keys = {key.strip().lower(): item for key, item in value.items()}
    has_edges = any(isinstance(keys.get(key), list) for key in (*_EDGE_KEYS, "adjacency"))
    return has_edges and isinstance(keys.get("nodes", keys.get("vertices")), list | dict)


def _is_nested(value: Any) -> bool:
    records = value if _records(value) else [value]
    return any(isinstance(item, dict) and isinstance(first_of(_flat(item), _CHILD_KEYS), list) for item in records)


def _unwrapped(value: Any) -> Any:
    """The tree inside an envelope such as {"graph": …} or {"version": 1, "employees": […]}."""
    while isinstance(value, dict) and not _is_node_link(value) and not _is_nested(value):
        inside = [
            item
            for key, item in value.items()
            if _records(item)
            or _is_node_link(item)
            or _is_nested(item)
            or (key.lower() in (*_EDGE_KEYS, "graph", "data", "tree") and isinstance(item, list | dict) and item)
        ]
        if len(inside) != 1:
            break
        value = inside[0]
    if _records(value) and all(isinstance(item.get("data"), dict) and "id" in item["data"] for item in value[:1]):
        edges = [item for item in value if "source" in _flat(item)]  # Cytoscape's single list of elements
        if edges:
            return {"nodes": [item for item in value if "source" not in _flat(item)], "edges": edges}
    return value


def _cell(value: Any) -> str:
    return value.strip() if isinstance(value, str) else str(value).lower() if isinstance(value, bool) else ""


def as_table(value: Any) -> Table | None:
    """Records, or the columns that pandas writes."""
    if isinstance(value, dict) and headings.is_header(list(value)) and len(value) <= _MAX_KEYS:
        columns = [list(item.values()) if isinstance(item, dict) else item for item in value.values()]
        if all(isinstance(column, list) and len(column) == len(columns[0]) for column in columns):
            value = [dict(zip(value, row, strict=True)) for row in zip(*columns, strict=True)]
    if not _records(value) or _is_nested(value):
        return None
    keys = list(dict.fromkeys(key for record in value for key in record))
    if len(keys) > _MAX_KEYS:
        raise VaccinateError(f"The JSON records have more than the limit of {_MAX_KEYS} different keys.")
    grid = Grid("JSON records", "record")
    links = {
        key for key in keys if headings.is_parent(key) or key.lower() in ("target", "from", "to", *THRESHOLD_NAMES)
    }
    for number, record in enumerate(value, 1):
        cells = {key: record[key] for key in links & record.keys() if isinstance(record[key], list | dict)}
        record = record | {key: _reference(cell, f"{key} of record {number:,}") for key, cell in sorted(cells.items())}
        grid.add([_cell(record.get(key)) for key in keys], number)
    return Table(grid, keys)


def _reference(value: Any, place: str) -> str | None:
    """The vertex that is meant by an id, by a list of at most one, or by a copy of its record."""
    if isinstance(value, list) and len(value) < 2:
        value = value[0] if value else None
    if isinstance(value, dict):
        value = first_of(_flat(value), ("id", "key", "name")) or value
    if value is None or isinstance(value, str):
        return value
    raise VaccinateError(f"The {place} must be one name or number, not {shown(value)}.")


def _id(value: Any, place: str) -> str:
    if isinstance(value, list) and all(isinstance(part, str) for part in value):  # networkx saves a tuple so
        return f"({', '.join(value)})"
    if (name := _reference(value, place)) is None:
        raise VaccinateError(f"The {place} is missing.")
    return str(name)


def _node_link(document: Record) -> Draft:
    draft = Draft("node-link JSON")
    draft.directed = document.get("directed") is True
    nodes: Any = document.get("nodes", document.get("vertices"))
    if isinstance(nodes, dict):
        nodes = [(node if isinstance(node, dict) else {}) | {"id": name} for name, node in nodes.items()]
    check_counts(len(nodes))
    nodes = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    has_ids = any("id" in node or "key" in node for node in nodes)
    if has_ids:
        ids = [_id(first_of(node, ("id", "key")), f"id of node {number:,}") for number, node in enumerate(nodes, 1)]
    else:
        ids = distinct_ids([_cell(first_of(node, ("name", "label"))) for node in nodes])
    for number, (name, node) in enumerate(zip(ids, nodes, strict=True), 1):
        draft.declare(name, node, f"node {number:,}")
    edges = [edge for key in _EDGE_KEYS if isinstance(document.get(key), list) for edge in document[key]]
    if not edges and isinstance(lists := document.get("adjacency"), list):
        rows = zip(ids, lists, strict=False)
        edges = [[name, other] for name, row in rows for other in (row if isinstance(row, list) else [None])]
    pairs = [_ends(edge, number) for number, edge in enumerate(edges, 1)]
    # D3 refers to nodes by their position.
    ends = [end for pair in pairs for end in pair]
    positions = {str(number): name for number, name in enumerate(ids)}
    by_position = all(isinstance(end, _Number) and end in positions for end in ends) and (
        not has_ids or draft.vertices.keys().isdisjoint(ends)
    )
    if by_position and ends:
        draft.notes.append("The edges give their vertices by position.")
    for number, pair in enumerate(pairs, 1):
        first, second = (_id(end, f"source or target of edge {number:,}") for end in pair)
        known = (name if name in draft.vertices else name.removesuffix(".0") for name in (first, second))
        draft.edge(*((positions[first], positions[second]) if by_position else known))
    return draft


def _ends(edge: Any, number: int) -> tuple[Any, Any]:
    if isinstance(edge, list) and len(edge) > 1:
        return edge[0], edge[1]
    if isinstance(edge, dict):
        flat = _flat(edge)
        for first, second in (("source", "target"), ("from", "to"), ("parent", "child"), ("u", "v"), ("v", "w")):
            if first in flat and second in flat:
                return flat[first], flat[second]
        keys = list(flat)
        for start, end in headings.end_pairs(keys):
            return flat[keys[start]], flat[keys[end]]
    raise VaccinateError(f"Edge {number:,} of the JSON needs a source and a target.")


def _nested(roots: list[Any]) -> Draft:
    records: list[Record] = []
    parents: list[int | None] = []
    references: list[tuple[int, str]] = []  # children that are given by name only
    stack: list[tuple[Any, int | None]] = [(root, None) for root in reversed(roots)]
    while stack:
        item, parent = stack.pop()
        if not isinstance(item, dict):
            references.append((parent or 0, _id(item, "name of a child")))
            continue
        record = _flat(item)
        children = first_of(record, _CHILD_KEYS) or []
        stack += [(child, len(records)) for child in reversed(children if isinstance(children, list) else [children])]
        records.append(record)
        parents.append(parent)
        check_counts(len(records))
    labels = [_cell(first_of(record, ("label", "name", "title", "text"))) for record in records]
    names = [_cell(record.get("id")) or label for record, label in zip(records, labels, strict=True)]
    ids = distinct_ids(names)
    draft = Draft("nested JSON")
    draft.directed = True
    for vertex, name, label, record, parent in zip(ids, names, labels, records, parents, strict=True):
        draft.vertex(vertex, label or name, first_of(record, THRESHOLD_NAMES))
        if parent is not None:
            draft.edge(ids[parent], vertex)
    listed = {name for name, parent in zip(ids, parents, strict=True) if parent is None} if len(roots) > 1 else set()
    leaves = iter(distinct_ids([*ids, *(name for _, name in references if name not in listed)])[len(ids) :])
    for above, name in references:
        vertex = name if name in listed else next(leaves)
        draft.vertex(vertex, name)
        draft.edge(ids[above], vertex)
    return draft


def _mapping(value: Record) -> Draft | None:
    """Each vertex with the list of its neighbours, or with its parent."""
    items = value.values()
    if value and all(isinstance(item, list) and all(isinstance(end, str) for end in item) for item in items):
        draft, pairs = Draft("JSON lists of neighbours"), [(name, end) for name in value for end in value[name]]
    elif all(isinstance(item, str | None) for item in items) and any(item in value for item in items):
        draft, pairs = Draft("a JSON mapping to parents"), [(value[name], name) for name in value if value[name]]
    else:
        return None
    draft.directed = True
    for name in (*value, *(end for pair in pairs for end in pair)):
        draft.vertex(str(name))
    for first, second in pairs:
        draft.edge(str(first), str(second))
    return draft
