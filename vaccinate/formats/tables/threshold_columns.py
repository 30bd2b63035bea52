"""The thresholds beside the edges of a table, and which end of each edge they belong to."""

import re

from vaccinate.core.thresholds import Threshold
from vaccinate.formats.draft import MISSING, Draft
from vaccinate.formats.messages import examples, shown
from vaccinate.formats.reading import Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import Names, Table


def add_thresholds(table: Table, ends: dict[int, Names], draft: Draft, *, by_vertex: bool) -> None:
    """`ends` holds the two columns of vertices: source and target or, if `by_vertex`, id and parent."""
    mentioned = [column for column in table.having(headings.mentions_threshold) if column not in ends]
    columns = [column for column in mentioned if headings.is_threshold(table.header[column])]
    if len(columns) > 2:
        raise Unclear(f"{len(columns):,} columns are headed threshold or tau: keep one, or one for each end.")
    if ignored := [table.names[column] for column in mentioned if column not in columns]:
        draft.note(f"Ignored {examples(ignored)}: thresholds are headed threshold or tau.")
    for column in columns:
        end = _named_owner(table, list(ends), column)
        if end is None:
            end = next(iter(ends)) if by_vertex else _only_owner(table, ends, column)
        if not by_vertex:
            draft.note(f"{shown(table.names[column])} gives the thresholds of {shown(table.names[end])}.")
        add_threshold_column(table, column, ends[end], draft)


def add_threshold_column(table: Table, column: int, owners: Names, draft: Draft) -> None:
    known: dict[str, Threshold] = {}  # a column holds few different cells, and each is read once
    for number, (name, cell) in enumerate(zip(owners, table.column(column), strict=True)):
        if cell in known and name in draft.vertices and "threshold" not in (given := draft.vertices[name]):
            given["threshold"] = known[cell]
        elif cell and name is not None and cell.lower() not in MISSING:
            # Where semicolons separate the cells, a point tends to separate thousands.
            if table.grid.separator == ";" and re.fullmatch(r"[1-9]\d{0,2}\.000", cell):
                raise Unclear(f"The threshold {cell} may be in thousands ({table.place(number)}): leave out the point.")
            draft.vertex(name, None, cell, table.place(number))
            known[cell] = draft.vertices[name]["threshold"]


def _named_owner(table: Table, ends: list[int], column: int) -> int | None:
    """The end that a heading such as "target threshold" names."""
    owner = headings.threshold_owner(table.header[column])
    for end in ends:
        if owner and owner <= set(headings.words(table.header[end])):
            return end
    return ends[1] if owner & {"target", "to", "parent"} else ends[0] if owner & {"source", "from"} else None


def _only_owner(table: Table, ends: dict[int, Names], column: int) -> int:
    """The only end that names each vertex once, or else the only one that gives no vertex two thresholds."""
    cells = table.column(column)
    given = [number for number, cell in enumerate(cells) if cell.lower() not in MISSING]
    once, consistent = [], []
    for end, names in ends.items():
        owners = {names[number] for number in given}
        if None not in owners and len(owners) == len({(names[number], cells[number]) for number in given}):
            consistent.append(end)
            if len(owners) == len(given):
                once.append(end)
    if not given or len(once) == 1 or len(consistent) == 1:
        return (once or consistent)[0]
    raise Unclear(
        f"It is not clear which end of each edge {shown(table.names[column])} belongs to: "
        "call the column source_threshold or target_threshold, or give the thresholds in a second table."
    )
