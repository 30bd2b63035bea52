"""A second table, of vertices and their thresholds."""

from collections import Counter

from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.forest import Graph
from vaccinate.core.thresholds import Threshold
from vaccinate.formats.draft import Draft
from vaccinate.formats.json.records import as_table
from vaccinate.formats.json.values import is_json, parse_json
from vaccinate.formats.limits import check_bytes
from vaccinate.formats.messages import shown, some, vertices
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.cells import unguard
from vaccinate.formats.tables.delimited import read_grid
from vaccinate.formats.tables.spelling import folded, whole
from vaccinate.formats.tables.table import MOST_COLUMNS, Grid, Table, find_table, is_number
from vaccinate.formats.tables.xlsx import Workbook, is_workbook
from vaccinate.formats.text import decode_with_notes


def parse_thresholds(data: bytes, name: str, graph: Graph) -> tuple[dict[str, Threshold], tuple[str, ...]]:
    """Thresholds by vertex, and notes. The table gives vertices by id, or by a label that only one has."""
    check_bytes(len(data))
    table = _table(data)
    labels = {vertex: given["label"] for vertex, given in graph.nodes.items() if given.get("label")}
    copies = Counter(labels.values())
    by_label = {label: vertex for vertex, label in labels.items() if copies[label] == 1}
    by_id = {str(vertex): vertex for vertex in graph}
    names, values = _columns(table, by_label | by_id)
    cells = [unguard(cell) for cell in table.column(names)]
    # Where labels are numbers too, as networkx writes GML, the whole column is of one kind.
    as_labels = sum(cell in by_label for cell in cells) > sum(cell in by_id for cell in cells)
    known = by_id | by_label if as_labels else by_label | by_id
    spellings = Counter(map(folded, known))
    loosely = {folded(name): vertex for name, vertex in known.items() if spellings[folded(name)] == 1}
    draft, unknown = Draft("thresholds"), []
    for number, (cell, value) in enumerate(zip(cells, table.column(values), strict=True)):
        place = table.place(number)
        if table.header and table.grid.unit == "line" and any(table.rows[number][table.named_width :]):
            raise VaccinateError(f"The row has more cells than the header ({place}).")
        if cell not in known and copies[cell]:
            raise VaccinateError(f"{copies[cell]:,} vertices have the label {shown(cell)} ({place}): give ids instead.")
        if (vertex := known.get(cell, loosely.get(folded(cell)))) is None:
            unknown.append(cell)
        else:
            draft.vertex(vertex, None, value, place)
    thresholds = {vertex: given["threshold"] for vertex, given in draft.vertices.items() if given}
    if not thresholds:
        example = f": it names {some(unknown)}" if unknown else ""
        raise VaccinateError(f"{name or 'The table'} gives no threshold for a vertex of this tree{example}.")
    notes = [f"Read {counted(len(thresholds), 'threshold')} from {shown(table.names[values])}.", *table.notes]
    if unknown:
        notes.append(f"Skipped {counted(len(unknown), 'row')} naming no vertex of the tree: {some(unknown)}.")
    if missing := len(graph) - len(thresholds):
        notes.append(f"The table has no threshold for {vertices(missing)}.")
    return thresholds, tuple(notes)


def _table(data: bytes) -> Table:
    if is_workbook(data):
        book = Workbook(data)
        starts = book.starts()

        def merit(sheet: str) -> tuple[bool, bool]:
            rows = starts[sheet]
            return any(headings.is_threshold(cell) for row in rows for cell in row), any(len(row) > 1 for row in rows)

        return find_table(book.grid(max(starts, key=merit)))
    text, notes = decode_with_notes(data)
    if not is_json(text):
        grid = read_grid(text)
        grid.notes += notes
        return find_table(grid)
    value = parse_json(text)
    if table := as_table(value):
        return table
    if not isinstance(value, dict) or not all(isinstance(item, str | None) for item in value.values()):
        raise VaccinateError('JSON thresholds must be records, or a mapping such as {"a": 2}.')
    grid = Grid("JSON", "entry")
    for number, (vertex, threshold) in enumerate(value.items(), 1):
        grid.add([vertex, threshold or ""], number)
    return Table(grid, ["vertex", "threshold"])


def _columns(table: Table, known: dict[str, str]) -> tuple[int, int]:
    """The columns of the vertices and of the thresholds."""
    filled = [column for column in range(min(table.width, MOST_COLUMNS)) if table.sample(column)]
    if values := table.having(headings.is_threshold):
        others = [column for column in filled if column not in values]
    elif not table.header and len(filled) - (len(filled) == 3 and table.is_counter(0)) == 2:
        first, second = filled[-2:]
        swapped = all(map(is_number, table.sample(first))) and not any(map(is_number, table.sample(second)))
        others, values = ([second], [first]) if swapped else ([first], [second])
    else:
        others = []
    if not others:
        raise VaccinateError("A table of thresholds needs a column of vertices and a column headed threshold or tau.")

    def merit(column: int) -> tuple[bool, int, int]:
        heading = table.header[column] if table.header else ""
        found = len({cell for cell in table.column(column) if unguard(cell) in known or whole(cell) in known})
        return found > 0 and not headings.is_index(heading), headings.id_rank(heading) > 0, found

    return max(others, key=merit), values[0]
