"""Detecting a JSON file's structure: node-link, nested, records, pairs, or a mapping to neighbours or parents."""

from typing import Any

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.json.nested import is_nested, read_nested
from vaccinate.formats.json.node_link import EDGE_KEYS, is_node_link, read_node_link
from vaccinate.formats.json.records import as_grid
from vaccinate.formats.json.values import Record, are_records, as_cell, flattened, is_json, parse_json
from vaccinate.formats.limits import MAX_EDGES, check_limit
from vaccinate.formats.numerals import number
from vaccinate.formats.reading import File, pick_graph
from vaccinate.formats.tables.reader import read_grid_as_graph, read_table
from vaccinate.formats.tables.table import Grid, find_table


def holds_json(file: File) -> bool:
    return is_json(file.text)


def read_json(file: File) -> Draft:
    value = _unwrapped(parse_json(file.text))
    graphs = value if isinstance(value, list) and value and all(map(is_node_link, value)) else [value]
    value, choices = pick_graph(graphs, file.index)
    check_limit(len(value) if isinstance(value, list) else 0, MAX_EDGES, "items in a list")
    if is_node_link(value):
        return read_node_link(flattened(value)).with_choices(choices)
    if not _is_dict_of_dicts(value) and (records := as_grid(value)):
        return read_table(find_table(records), file)
    if is_nested(value):
        return read_nested(value if isinstance(value, list) else [value])
    if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
        grid = Grid("JSON pairs", "item", is_table=False)
        for item, row in enumerate(value, 1):
            if not row:
                raise VaccinateError(f'JSON item {item:,} is empty: give pairs, or neighbours as {{"a": ["b"]}}.')
            grid.add(list(map(as_cell, row)), item)
        return read_grid_as_graph(grid, file)
    if isinstance(value, dict) and (draft := _mapping(value)):
        return draft
    raise VaccinateError("The JSON holds no tree: give nodes and edges, nested children, or records with a parent.")


def _unwrapped(value: Any) -> Any:
    """The tree inside an envelope such as {"graph": …} or {"version": 1, "employees": […]}."""
    while isinstance(value, dict) and not (is_node_link(value) or is_nested(value) or _is_dict_of_dicts(value)):
        inside = [
            item
            for key, item in value.items()
            if are_records(item)
            or is_node_link(item)
            or is_nested(item)
            or (key.lower() in (*EDGE_KEYS, "graph", "data", "tree") and isinstance(item, list | dict) and item)
        ]
        inside = list(filter(is_node_link, inside)) or [item for item in inside if item is value.get("tree")] or inside
        if len(inside) != 1:
            break
        value = inside[0]
    if are_records(value) and all(isinstance(item.get("data"), dict) and "id" in item["data"] for item in value[:1]):
        edges = [item for item in value if "source" in flattened(item)]  # Cytoscape's single list of elements
        if edges:
            return {"nodes": [item for item in value if "source" not in flattened(item)], "edges": edges}
    return value


def _is_dict_of_dicts(value: Any) -> bool:
    """Whether each vertex maps its neighbours, which are all listed too, to the edge's attributes or weight."""
    if not isinstance(value, dict) or not all(isinstance(item, dict) for item in value.values()):
        return False
    return any(value.values()) and all(item.keys() <= value.keys() for item in value.values())


def _is_zero(entry: Any) -> bool:
    """Whether a dict of dicts has 0 or false as an entry, which means no edge where pandas wrote a matrix."""
    return entry is False or (isinstance(entry, str) and number(entry) == 0)


def _mapping(value: Record) -> Draft | None:
    """Read a mapping from each vertex to its neighbours or to its parent. None if the mapping is neither."""
    items = value.values()
    are_lists = all(isinstance(item, list) and all(isinstance(end, str) for end in item) for item in items)
    if (value and are_lists) or _is_dict_of_dicts(value):
        draft = Draft("JSON lists of neighbours")
        pairs = [(name, end) for name, ends in value.items() for end in ends if are_lists or not _is_zero(ends[end])]
    elif all(isinstance(item, str | None) for item in items) and any(item in value for item in items):
        draft = Draft("a JSON mapping to parents", Direction.IMPLIED)
        pairs = [(value[name], name) for name in value if value[name]]
    else:
        return None
    draft.roots_first = True
    for name in (*value, *(end for pair in pairs for end in pair)):
        draft.vertex(str(name))
    for first, second in pairs:
        draft.edge(str(first), str(second))
    return draft
