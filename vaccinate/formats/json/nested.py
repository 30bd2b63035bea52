"""JSON with nested children. networkx's reader needs ids, and merges vertices that share a name."""

from itertools import islice
from typing import Any

from vaccinate.formats.draft import THRESHOLD_NAMES, Draft, distinct_ids, first_of
from vaccinate.formats.json.values import Record, are_records, as_cell, as_id, flattened, wraps_record
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import shown

_CHILD_KEYS = ("children", "_children", "subordinates", "reports", "branchset")


def is_nested(value: Any) -> bool:
    return _children_key(value) is not None


def _children_key(value: Any) -> str | None:
    """The key under which records list their children: a usual one, or any whose lists nest. None if none is."""
    for record in value if are_records(value) else [value]:
        if isinstance(record, dict):
            lists = {key: item for key, item in _record(record).items() if isinstance(item, list)}
            for key in _CHILD_KEYS:
                if key in lists:
                    return key
            for key, items in lists.items():
                if are_records(items) and any(_holds_records(item, key) for item in items):
                    return key
    return None


def _record(item: Record) -> Record:
    if wraps_record(item):
        [(name, inner)] = item.items()
        return flattened(inner) | {"name": name}
    return flattened(item)


def _naming_key(records: list[Record]) -> str:
    """The first key under which every record has a different text, for records with no usual key such as "name"."""
    for key in islice(records[-1] if records else (), 20):
        texts = [record.get(key) for record in records]
        if all(type(text) is str for text in texts) and len(set(texts)) == len(texts):
            return key
    return "strain"


def _holds_records(record: Record, key: str) -> bool:
    return (items := flattened(record).get(key)) == [] or are_records(items)


def read_nested(roots: list[Any]) -> Draft:
    keys = (str(_children_key(roots)), *_CHILD_KEYS)
    records: list[Record] = []
    parents: list[int | None] = []
    references: list[tuple[int, str]] = []  # children that are given by name only
    stack: list[tuple[Any, int | None]] = [(root, None) for root in reversed(roots)]
    while stack:
        item, parent = stack.pop()
        if not isinstance(item, dict):
            references.append((parent or 0, as_id(item, "name of a child")))
            continue
        record = _record(item)
        children = first_of(record, keys) or []
        children = children if isinstance(children, list) else [children]
        check_counts(len(children))
        stack += [(child, len(records)) for child in reversed(children)]
        records.append(record)
        parents.append(parent)
        check_counts(len(records))
    labels = [as_cell(first_of(record, ("label", "name", "title", "text"))) for record in records]
    names = [as_cell(record.get("id")) or label for record, label in zip(records, labels, strict=True)]
    draft = Draft("nested JSON")
    if not any(names):
        key = _naming_key(records)
        names = [as_cell(record.get(key)) for record in records]
        draft.note(f"The names are under {shown(key)}." if any(names) else "No key names the vertices.")
    draft.roots_first = True
    ids = draft.hierarchy(names, parents, [label or name for label, name in zip(labels, names, strict=True)])
    for vertex, record in zip(ids, records, strict=True):
        draft.vertex(vertex, None, first_of(record, THRESHOLD_NAMES))
        draft.seeds.append((vertex, record.get("seed")))
    listed = {name for name, parent in zip(ids, parents, strict=True) if parent is None} if len(roots) > 1 else set()
    leaves = iter(distinct_ids([*ids, *(name for _, name in references if name not in listed)])[len(ids) :])
    for above, name in references:
        vertex = name if name in listed else next(leaves)
        draft.vertex(vertex, name)
        draft.edge(ids[above], vertex)
    return draft
