"""The labels, thresholds and seeds in a table's columns, and which vertex of its row each belongs to."""

import re

from vaccinate.formats.draft import MISSING, THRESHOLD_NAMES, Draft
from vaccinate.formats.messages import examples
from vaccinate.formats.reading import Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.roles import Roles
from vaccinate.formats.tables.table import Names, Table


def add_attributes(table: Table, roles: Roles, ends: dict[int, Names], draft: Draft) -> None:
    """Give the vertices their attributes. `ends` holds the vertex of each row for each column of vertices."""
    if len(thresholds := roles.having("threshold")) > 2:
        raise Unclear(f"{len(thresholds):,} columns are headed threshold or tau: keep one, or one for each end.")
    if ignored := [table.names[column] for column in table.having(headings.mentions_threshold) if column not in roles]:
        draft.note(f"Ignored {examples(ignored)}: thresholds are headed threshold or tau.")
    if roles.id is None and any(column not in roles for column in table.having(headings.is_seed)):
        draft.note("Ignored 'seed', as the rows are edges: mark seeds in a table of vertices.")
    for column in roles.having("threshold", "label", "seed"):
        owner = _owner(table, roles, ends, column)
        if roles.id is None:
            draft.note(f"{table.quoted(column)} gives the {roles[column]}s of {table.quoted(owner)}.")
        if roles[column] == "threshold":
            _add_thresholds(table, column, ends[owner], draft)
        elif roles[column] == "seed":
            rows = zip(ends[owner], table.column(column), strict=True)
            draft.seeds += [(name, cell) for name, cell in rows if name is not None]
        else:
            for name, label in zip(ends[owner], table.vertices(column), strict=True):
                if name is not None:
                    draft.vertex(name, label)


def _add_thresholds(table: Table, column: int, owners: Names, draft: Draft) -> None:
    known: dict[str, object] = {}  # a column holds few different cells, and each is parsed once
    for row, (name, cell) in enumerate(zip(owners, table.column(column), strict=True)):
        if cell in known and name in draft.vertices and "threshold" not in (given := draft.vertices[name]):
            given["threshold"] = known[cell]
        elif name is not None and cell.lower() not in MISSING:
            # Where semicolons separate the cells, a point tends to separate thousands.
            if table.grid.separator == ";" and re.fullmatch(r"[1-9]\d{0,2}\.000", cell):
                raise Unclear(f"The threshold {cell} may be in thousands ({table.place(row)}): leave out the point.")
            draft.vertex(name, None, cell, table.place(row))
            known[cell] = draft.vertices[name]["threshold"]


def _owner(table: Table, roles: Roles, ends: dict[int, Names], column: int) -> int:
    """The column of vertices that an attribute describes: the one in its heading, the id, or the only one that fits."""
    named, order = set(headings.words(table.heading(column))).difference(THRESHOLD_NAMES), list(ends)
    if found := [end for end in ends if named and named <= set(headings.words(table.heading(end)))]:
        return found[0]
    said = headings.owner_words(table.heading(column))
    if order[1:] and said & {"target", "to", "parent"}:
        return order[1]
    if roles.id is not None or said & {"source", "from"}:
        return order[0]
    cells = table.column(column)
    given = [row for row, cell in enumerate(cells) if cell.lower() not in MISSING]
    owners = {end: {names[row] for row in given} for end, names in ends.items()}
    values = {end: {(names[row], cells[row]) for row in given} for end, names in ends.items()}
    consistent = [end for end in ends if None not in owners[end] and len(owners[end]) == len(values[end])]
    once = [end for end in consistent if len(owners[end]) == len(given)]
    if not given or len(once) == 1 or len(consistent) == 1:
        return (once or consistent)[0]
    role = roles[column]
    raise Unclear(
        f"It is not clear which end of each edge {table.quoted(column)} belongs to. If each row describes one vertex, "
        f"give that vertex's column the role of the id. If not, call this one source_{role} or target_{role}."
    )
