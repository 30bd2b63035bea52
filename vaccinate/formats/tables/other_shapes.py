"""Tables with no two columns of vertices, which would otherwise pass for edge lists: matrices and paths."""

from itertools import chain

from vaccinate.formats.draft import Draft
from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import is_number, number
from vaccinate.formats.reading import Reading
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import MOST_COLUMNS, SAMPLE, Grid, Table


def read_matrix(grid: Grid) -> Reading | None:
    """An adjacency matrix: with the same names along both sides, with names on top only, or bare."""
    top, *rows = grid.rows or [[]]
    if len(top) == len(rows) + 2 and not any(row[-1] for row in grid.rows):  # a separator ends each line
        top, *rows = [row[:-1] for row in grid.rows]
    names, cells = top[-len(rows) :], rows
    if len(rows) < 2 or len(top) - len(rows) not in (0, 1):
        return None
    side = [row[0] for row in rows]
    if all(name in (f"V{own}", f"X{own}") for name, own in zip(names, side, strict=True)):  # as R heads numbers
        names = side
    # A bare symmetric matrix has the same numbers along both sides too, but they do not rise.
    values = [each for each in map(number, top) if each is not None]
    if labelled := names == side and (len(values) <= len(rows) or values == sorted(set(values))):
        cells = [row[1:] for row in rows]
    elif len(top) > len(rows):
        names, cells = [str(position) for position in range(len(top))], [top, *rows]
    if len(set(names)) < len(names) or any(len(row) != len(names) for row in cells):
        return None
    value = {cell: number(cell or "0") for cell in set(chain.from_iterable(cells))}
    diagonal = {value[row[position]] for position, row in enumerate(cells)}
    if None in value.values() or not diagonal <= {0, 1}:
        return None
    # Weights alone could be a few weighted edges.
    hollow = diagonal == {0} and (len(cells) > 3 or list(map(tuple, cells)) == list(zip(*cells, strict=True)))
    if not labelled and (len(cells) < 3 or not (hollow or set(value.values()) <= {0, 1})):
        return None
    draft = grid.draft("an adjacency matrix", grid.notes)
    for first, row in enumerate(cells):
        draft.vertex(names[first])
        for second, cell in enumerate(row):
            if value[cell] and (first <= second or not value[cells[second][first]]):
                draft.edge(names[first], names[second])
    return draft.finish()


def is_other_matrix(table: Table) -> bool:
    """Whether a table that is no adjacency matrix is a two-mode one, of zeros and ones, or a damaged one."""
    rows = table.rows[:SAMPLE]
    if table.width < 3 or len(rows) < 2 or headings.is_tree_header(table.header):
        return False
    if table.width == 3 and 2 in table.having(headings.is_amount):
        return False  # edges to the vertices 0 and 1, with weights of 1
    top, cells = table.grid.rows[0][:MOST_COLUMNS], [cell for row in rows for cell in row[:MOST_COLUMNS]]
    if not any(map(is_number, top)) and len(set(top) & set(cells[len(top) :]) - {""}) > 1:
        return 4 * sum(number(cell) == 0 for cell in cells) >= len(cells) - len(top)  # the top names the rows
    skipped = bool(table.header) or not is_number(rows[0][0]) or table.width > 3
    values = {number(cell or "0") for row in rows for cell in row[skipped:MOST_COLUMNS]}
    return values == {0, 1}


def read_paths(table: Table) -> Draft | None:
    """A first column such as `a`, `a.b`, `a.b.c`, in which a name less its last part is the parent."""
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
        how = f"{table.grid.how}, with {shown(table.names[0])} as paths with {separator!r} between parts"
        draft = table.grid.draft(how, table.notes)
        draft.directed = True
        thresholds = [table.column(column) for column in table.having(headings.is_threshold)] or [[""] * len(paths)]
        for row, (path, parent) in enumerate(zip(paths, parents, strict=True)):
            draft.vertex(path, path.rpartition(separator)[2], thresholds[0][row], table.place(row))
            if parent:
                draft.edge(parent, path)
        return draft
    return None
