"""Building the graph from a table and the roles of its columns."""

import re
from collections import Counter
from itertools import chain, count, filterfalse, product

from vaccinate.core.errors import counted
from vaccinate.formats.draft import MISSING, TWO_WAY, Direction, Draft, yes_or_no
from vaccinate.formats.limits import MAX_CELLS, MAX_VERTICES, check_counts, check_limit
from vaccinate.formats.messages import examples, shown
from vaccinate.formats.numerals import integer_id, number
from vaccinate.formats.reading import File, Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.attributes import add_attributes
from vaccinate.formats.tables.cells import ERRORS, near_twins
from vaccinate.formats.tables.names import LIST_MARKS, CellInterpreter, Meanings, lists_contacts
from vaccinate.formats.tables.roles import Roles
from vaccinate.formats.tables.rules import lists_all_pairs
from vaccinate.formats.tables.table import Names, Table

_BATCH = 5000  # rows


def refuse_too_many_vertices(table: Table, roles: Roles, file: File) -> None:
    """Refuse a table that is plainly past the limit, without the slow work on its cells that gives the exact count."""
    columns = roles.having("id") or roles.ends
    if len(table.rows) * len(columns) <= MAX_VERTICES:
        return
    may_be_list = re.compile(rf"[{re.escape(file.separator or LIST_MARKS)}'\[\]]| (?:and|or) ").search
    names: set[str] = set()
    for start in range(0, len(table.rows), _BATCH):
        cells = {row[column] for row in table.rows[start : start + _BATCH] for column in columns if column < len(row)}
        names.update(map(integer_id, filterfalse(may_be_list, cells)))
        check_counts(len(names) - _BATCH - len(file.missing or ()))  # a few of them may mean no one


def build(table: Table, roles: Roles, file: File, draft: Draft) -> None:
    """Add a table's vertices, edges and attributes to an empty draft."""
    check_limit(len(table.rows) * len(roles.links), MAX_CELLS, "cells")
    for column in roles.ends:
        if errors := ERRORS.intersection(cells := table.column(column)):
            row = min(map(cells.index, errors))
            raise Unclear(f"The spreadsheet error {cells[row]} stands in place of a name ({table.place(row)}).")
    columns = {column: table.vertices(column) for column in roles.ends}
    two_way = _set_direction(table, roles, draft)
    interpreter = CellInterpreter(table, roles, columns, file, draft)
    meanings = interpreter.meanings()
    listed = interpreter.names if roles.id is None else list(interpreter.ids)
    if len(meanings) > 1:
        listed = list(dict.fromkeys(name for cell in listed for name in meanings.get(cell, [cell])))
    check_counts(len(listed))
    draft.vertices = {name: {} for name in listed}
    no_edge = _rows_without_weight(table, roles, draft)
    links = (zip(count(), columns[tails], columns[heads]) for tails, heads in roles.links)
    for row, tail, head in chain.from_iterable(zip(*links, strict=True)):
        if row in no_edge or tail is None or head is None:
            continue
        if tail in meanings or head in meanings or row in two_way:
            for first, second in product(meanings.get(tail, [tail]), meanings.get(head, [head])):
                draft.edge(first, second, two_way=row in two_way)
        else:
            draft.edges.append((tail, head))
    check_counts(0, len(draft.edges))
    if arrows := table.grid.arrows:
        draft.edges = [edge[::-1] if edge not in arrows and edge[::-1] in arrows else edge for edge in draft.edges]
        draft.two_way = [edge for edge in draft.edges if edge[::-1] in arrows]
    if roles.id is None:
        _review_edge_rows(table, list(columns.values()), draft)
    else:
        _review_id_rows(table, roles, columns, meanings, draft)
    for vertex in table.grid.lone:
        draft.vertex(vertex)
    add_attributes(table, roles, {column: _single_names(cells, meanings) for column, cells in columns.items()}, draft)
    unlisted = [name for name in interpreter.names if name not in meanings] if roles.id is not None else []
    if twins := near_twins([*draft.vertices, *unlisted]):
        draft.note(f"Names that differ only in spelling stay apart, such as {' and '.join(map(shown, twins))}.")


def _single_names(cells: Names, meanings: Meanings) -> Names:
    """The vertex that each cell names, or None if it names none or several."""
    single = {cell: names[0] if len(names) == 1 else None for cell, names in meanings.items() if cell is not None}
    return [None if cell is None else single.get(cell, cell) for cell in cells] if single else cells


def _set_direction(table: Table, roles: Roles, draft: Draft) -> set[int]:
    """Record what the table says of direction, and return the rows that it marks as undirected, as Gephi does."""
    about_cases = roles.id is not None and roles.having("from") and "case" in headings.words(table.heading(roles.id))
    draft.infections = bool(about_cases or table.having(headings.mentions_infection))
    if any(lists_contacts(table, column) for column in roles.having("to")):
        draft.direction = Direction.STATED
    elif roles.id is not None or draft.infections or headings.end_pairs(table.header):
        draft.direction = Direction.IMPLIED if draft.direction == Direction.ORDERED else draft.direction
    for column in table.having(lambda heading: heading.lower() in ("type", "direction")):
        if (kinds := set(map(str.lower, table.sample(column)))) and kinds <= TWO_WAY | {"directed"}:
            draft.direction = Direction.STATED
            return {row for row, cell in enumerate(table.column(column)) if cell.lower() in TWO_WAY}
    return set()


def _rows_without_weight(table: Table, roles: Roles, draft: Draft) -> set[int]:
    """The rows whose weight is 0 or "no". Where all pairs are listed, a missing weight is no edge either."""
    if not (weights := roles.having("weight")):
        return set()
    cells, name = table.column(weights[0]), table.quoted(weights[0])
    blank = {cell for cell in set(cells) if cell.lower() in MISSING}
    zero = {cell for cell in set(cells) - blank if number(cell) == 0 or yes_or_no(cell) is False}
    zero |= blank if blank and lists_all_pairs(table, roles) else set()
    if rows := [row for row, cell in enumerate(cells) if cell in zero]:
        pairs = examples(" – ".join(table.column(end)[row] for end in roles.links[0]) for row in rows[:3])
        draft.note(f"Left out {counted(len(rows), 'row')} whose {name} is 0, as no edge, such as {pairs}.")
    return set(rows)


def _review_edge_rows(table: Table, columns: list[Names], draft: Draft) -> None:
    """Note the rows of a list of edges that hold no edge, and a first row that may be a header."""
    gaps = [row.count(None) for row in zip(*columns, strict=True)] if any(None in cells for cells in columns) else []
    if lone := gaps.count(len(columns) - 1):
        first = table.place(gaps.index(len(columns) - 1))
        note = f"Read {counted(lone, 'row')} as a vertex with no edge, first {first}."
        draft.note(note, doubt=table.grid.is_table and not table.header)
    if empty := gaps.count(len(columns)):
        draft.note(f"Skipped {counted(empty, 'row')} without a vertex, first {table.place(gaps.index(len(columns)))}.")
    top = [cells[0] for cells in columns] if not table.header and len(table.rows) > 2 else []
    if top and all(name and not any(name in cells[1:] for cells in columns) for name in top):
        note = f"No other row names {examples(top)}; if that is a header, change it to source and target."
        draft.note(note, doubt=table.grid.is_table)


def _review_id_rows(table: Table, roles: Roles, columns: dict[int, Names], meanings: Meanings, draft: Draft) -> None:
    """Check a table with one vertex a row, drop the loops that only mark roots, and note the roots."""
    ids, *others = columns.values()
    has_parents, empty = bool(roles.having("from")), []
    for row, own in enumerate(ids):
        short = has_parents and table.grid.spaced and len(table.rows[row]) < table.named_width
        if short and not others[1:] and others[0][row] is not None and others[0][row] not in draft.vertices:
            raise Unclear(f"Line {table.lines[row]} lacks a cell: write NA for the parent of a root.")
        if own in meanings:
            named = [name for cells in others for name in meanings.get(cells[row], [cells[row] or ""])]
            if named and own is None and not draft.infections:
                raise Unclear(f"{shown(named[0])} has no vertex beside it ({table.place(row)}).")
            draft.vertices.update((name, {}) for name in named if name not in draft.vertices)
            empty += [row] * (not named)
    if empty:
        draft.note(f"Skipped {counted(len(empty), 'row')} without a vertex, first {table.place(empty[0])}.")
    if any(tail == head for tail, head in draft.edges):  # its own parent is a root, unless another row says otherwise
        rows = zip(ids, _single_names(others[0], meanings), strict=True)
        placed = {own for own, other in rows if own != other}
        draft.edges = [(tail, head) for tail, head in draft.edges if tail != head or head in placed]
    draft.roots_first = len(others) == 1 and (has_parents or not lists_contacts(table, roles.ends[1]))
    draft.to_roots = not has_parents
    if has_parents:
        children = Counter(child for _, child in dict.fromkeys(draft.edges))
        if several := [child for child, parents in children.items() if parents > 1]:
            draft.note(f"These vertices have several parents: {examples(several)}.")
        if (roots := len(draft.vertices.keys() - children.keys())) > 1:
            draft.note(f"{roots:,} vertices have no parent, so each is a root.")
