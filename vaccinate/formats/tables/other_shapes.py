"""Tables with no two columns of vertices, which would otherwise pass for edge lists: matrices, lists and paths."""

from vaccinate.formats.draft import Draft
from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import is_number
from vaccinate.formats.reading import Reading
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import MOST_COLUMNS, Grid, Table


def read_matrix(grid: Grid) -> Reading | None:
    """An adjacency matrix with the same names along both sides, or a bare one of zeros and ones."""
    top, *rows = grid.rows or [[]]
    names = top[-len(rows) :]
    if (
        len(rows) > 1
        and len(top) <= len(rows) + 1
        and names == [row[0] for row in rows]
        and len(set(names)) == len(rows)
    ):
        cells = [row[1:] for row in rows]
    elif len(top) == len(grid.rows) > 2 and all(cell in ("0", "1", "0.0", "1.0") for row in grid.rows for cell in row):
        names, cells = [str(number) for number in range(len(top))], grid.rows
    else:
        return None
    if any(len(row) != len(names) or not all(is_number(cell) for cell in row if cell) for row in cells):
        return None
    if any(row[number].strip("0.,") not in ("", "1") for number, row in enumerate(cells)):
        return None
    draft = Draft("an adjacency matrix")
    draft.notes += grid.notes
    for first, row in enumerate(cells):
        draft.vertex(names[first])
        for second, cell in enumerate(row):
            if cell.strip("0.,") and (first <= second or not cells[second][first].strip("0.,")):
                draft.edge(names[first], names[second])
    return draft.finish()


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
        draft = Draft(f"{table.grid.how}, with {shown(table.names[0])} as paths with {separator!r} between parts")
        draft.notes += table.notes
        draft.directed = True
        thresholds = [table.column(column) for column in table.having(headings.is_threshold)] or [[""] * len(paths)]
        for number, (path, parent) in enumerate(zip(paths, parents, strict=True)):
            draft.vertex(path, path.rpartition(separator)[2], thresholds[0][number], table.place(number))
            if parent:
                draft.edge(parent, path)
        return draft
    return None
