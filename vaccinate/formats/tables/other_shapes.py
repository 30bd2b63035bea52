"""Tables with no two columns of vertices, which would otherwise pass for edge lists: matrices and paths."""

import re
from collections.abc import Collection
from itertools import chain

from vaccinate.core.errors import counted
from vaccinate.formats.draft import MISSING, Direction, Draft
from vaccinate.formats.messages import examples
from vaccinate.formats.numerals import integer_id, is_number, number
from vaccinate.formats.reading import Choices
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import MARGIN, MOST_COLUMNS, SAMPLE, Grid, Table


def read_matrix(grid: Grid, missing: Collection[object] | None) -> Draft | None:
    """Read an adjacency matrix with names along both sides, on top only, or none. None for any other grid."""
    lines = [grid.header, *grid.rows] if grid.header else grid.rows
    if not lines or len(lines) > len(max(lines[:MARGIN], key=len)) + MARGIN:
        return None
    while len(lines) > 3 and not any(lines[0][1:]):  # a title
        lines = lines[1:]
    while len(lines) > len(lines[0]) + 1 - (not lines[0][0]) and not any(lines[-1][1:]):  # a footer
        lines = lines[:-1]
    top, *rows = lines
    if len(top) == len(rows) + 2 and not any(row[-1] for row in (top, *rows)):  # a separator ends each line
        top, *rows = [row[:-1] for row in (top, *rows)]
    names, cells = top[-len(rows) :], rows
    if len(rows) < 2 or len(top) - len(rows) not in (0, 1):
        return None
    side = [row[0] for row in rows]
    if all(name in (f"V{own}", f"X{own}") for name, own in zip(names, side, strict=True)):  # as R heads numbers
        names = side
    elif names != side and set(names) == set(side) and not all(map(is_number, top)):  # sorted differently
        rows.sort(key=lambda row: names.index(row[0]))
        side = names
    # A bare symmetric matrix has the same numbers along both sides too, but they do not rise.
    values = [each for each in map(number, top) if each is not None]
    if labelled := names == side and (len(values) <= len(rows) or values == sorted(set(values))):
        cells = [row[1:] + [""] * (len(names) + 1 - len(row)) for row in rows]  # one triangle may be left out
    elif len(top) > len(rows):
        names, cells = [str(position) for position in range(len(top))], [top, *rows]
    if len(set(names)) < len(names) or any(len(row) != len(names) for row in cells):
        return None
    codes = _missing_codes(cells, missing)
    value = {cell: 0 if cell in codes else number(cell or "0") for cell in set(chain.from_iterable(cells))}
    diagonal = {value[row[position]] for position, row in enumerate(cells)}
    if None in value.values() or not diagonal <= {0, 1}:
        return None
    # Weights alone could be a few weighted edges.
    hollow = diagonal == {0} and (len(cells) > 3 or list(map(tuple, cells)) == list(zip(*cells, strict=True)))
    if not labelled and (len(cells) < 3 or not (hollow or set(value.values()) <= {0, 1})):
        return None
    draft = grid.draft("an adjacency matrix", grid.notes).with_choices(Choices(missing=tuple(codes)))
    draft.direction = Direction.IMPLIED
    if (skipped := len(grid.rows) - len(lines)) > 0:
        draft.note(f"Skipped {counted(skipped, grid.unit)} around the matrix.")
    if codes:
        count = counted(sum(cell in codes for cell in chain.from_iterable(cells)), "cell")
        note = f"Took {examples(codes)} for a missing value, and so for no edge, in {count}."
        draft.note(note, doubt=missing is None and any(map(is_number, codes)))
    lower = {cell for position, row in enumerate(cells) for cell in row[:position]}
    upper = {cell for position, row in enumerate(cells) for cell in row[position + 1 :]}
    has_zeros = any(cell and not value[cell] for cell in lower | upper)  # else an empty cell stands for 0
    if has_zeros and any(half <= {"", *codes} for half in (lower, upper)):
        draft.direction = Direction.NONE  # one triangle is left empty, as the other stands for both
    for first, row in enumerate(cells):
        draft.vertex(names[first])
        for second, cell in enumerate(row):
            if value[cell] and (first <= second or not value[cells[second][first]]):
                draft.edge(names[first], names[second], two_way=bool(value[cells[second][first]]))
    return draft


def _is_blank(cell: str) -> bool:
    return cell.lower() in MISSING or not cell.strip("-–—.*")


def _missing_codes(cells: list[list[str]], given: Collection[object] | None) -> list[str]:
    """The entries of a matrix that stand for no value: NA, a mark on the diagonal, or a code such as 9 or -99."""
    diagonal, entries = {row[position] for position, row in enumerate(cells)}, set(chain.from_iterable(cells))
    marks = {cell for cell in entries if cell and _is_blank(cell)} | (diagonal & {"x", "X"})
    if given is not None:
        return sorted(marks | (entries.intersection(map(str, given))))
    others = [cell for cell in entries - marks if number(cell or "0") not in (0, 1)]
    if len(others) == 1 and re.fullmatch(r"-?9+|-1", code := integer_id(others[0])):  # a lone 9 or -1 may be a weight
        fills_a_row = len(cells) > 3 and any(row.count(others[0]) >= len(row) - 1 for row in cells)
        marks.update(others * (code not in ("9", "-1") or others[0] in diagonal or fills_a_row))
    return sorted(marks)


def is_other_matrix(table: Table) -> bool:
    """Whether a table that is no adjacency matrix is a two-mode one, of zeros and ones, or a damaged one."""
    rows = table.rows[:SAMPLE]
    if table.width < 3 or len(rows) < 2 or headings.is_tree_header(table.header):
        return False
    if table.width == 3 and 2 in table.having(headings.is_amount):
        return False  # edges to the vertices 0 and 1, with weights of 1
    top, cells = table.grid.rows[0][:MOST_COLUMNS], [cell for row in rows for cell in row[:MOST_COLUMNS]]
    if not any(map(is_number, top)) and len(set(top) & set(cells[len(top) :]) - {""}) > 1:
        zeros = sum(number(cell) == 0 or bool(cell and _is_blank(cell)) for cell in cells)
        return 4 * zeros >= len(cells) - len(top)  # the top names the rows
    skipped = bool(table.header) or not is_number(rows[0][0]) or table.width > 3
    values = {number("0" if _is_blank(cell) else cell) for row in rows for cell in row[skipped:MOST_COLUMNS]}
    return values == {0, 1}


def read_paths(table: Table) -> Draft | None:
    """Read a first column of paths such as `a`, `a.b`, `a.b.c`, each under its prefix. None for other tables."""
    if not table.rows or headings.end_pairs(table.header) or table.having(headings.is_parent):
        return None
    headless = not table.header and table.rows[0][0].lower() in ("id", "path", "name")
    paths = table.column(0)[headless:]
    for separator in "./\\":
        if sum(separator in path for path in paths[:50]) < min(len(paths), 50) / 2:
            continue
        known = set(paths)
        parents = [path.rpartition(separator)[0] for path in paths]
        others = (name for column in range(1, min(table.width, MOST_COLUMNS)) for name in table.sample(column))
        if len(known) < len(paths) or "" in known or not known.issuperset(filter(None, parents)) or not any(parents):
            continue
        if any(name in known and not is_number(name) for name in others) or known.issuperset(table.sample(1) or [""]):
            continue  # the parents have a column after all
        how = f"{table.grid.how}, with {table.quoted(0)} as paths with {separator!r} between parts"
        draft = table.grid.draft(how, table.notes)
        draft.roots_first, draft.direction = True, Direction.IMPLIED
        thresholds = [table.column(column) for column in table.having(headings.is_threshold)] or [[""] * len(paths)]
        for row, (path, parent) in enumerate(zip(paths, parents, strict=True)):
            draft.vertex(path, path.rpartition(separator)[2], thresholds[0][row], table.place(row))
            if parent:
                draft.edge(parent, path)
        return draft
    return None
