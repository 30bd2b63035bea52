"""Converting JSON records to a table."""

from typing import Any

from vaccinate.formats.draft import THRESHOLD_NAMES
from vaccinate.formats.json.nested import is_nested
from vaccinate.formats.json.values import are_records, as_cell, referred_to
from vaccinate.formats.limits import MAX_CELLS, check_limit
from vaccinate.formats.messages import shown
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import Grid

_MAX_KEYS = 200


def as_grid(value: Any) -> Grid | None:
    """Convert a list of records, or pandas' mapping of columns, to a table. None for any other JSON."""
    if isinstance(value, dict) and headings.is_header(list(value)) and len(value) <= _MAX_KEYS:
        columns = [list(item.values()) if isinstance(item, dict) else item for item in value.values()]
        if all(isinstance(column, list) and len(column) == len(columns[0]) for column in columns):
            value = [dict(zip(value, row, strict=True)) for row in zip(*columns, strict=True)]
    if not are_records(value) or is_nested(value):
        return None
    keys = list(dict.fromkeys(key for record in value for key in record))
    check_limit(len(keys), _MAX_KEYS, "different keys in its records")
    check_limit(len(keys) * len(value), MAX_CELLS, "cells")
    grid = Grid("JSON records", "record", header=keys)
    ends = ("target", "from", "to", *THRESHOLD_NAMES)
    links = [key for key in keys if headings.is_parent(key) or key.lower() in ends]
    for number, record in enumerate(value, 1):
        for key in links:
            if isinstance(record.get(key), list | dict):
                record[key] = referred_to(record[key], f"{shown(key)} of record {number:,}")
        grid.add([as_cell(record.get(key)) for key in keys], number)
    return grid
