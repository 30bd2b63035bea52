"""A separate table that gives the thresholds of a graph's vertices, or marks its seeds, or both."""

from collections import Counter

from vaccinate.core.errors import VaccinateError, counted, shortened
from vaccinate.core.network import Graph
from vaccinate.core.thresholds import Threshold
from vaccinate.formats.archives import unpacked
from vaccinate.formats.draft import Draft, not_seeds, yes_or_no
from vaccinate.formats.json.records import as_table
from vaccinate.formats.json.values import is_json, parse_json
from vaccinate.formats.messages import examples, shown, vertices
from vaccinate.formats.numerals import integer_id, is_number
from vaccinate.formats.reading import File
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.cells import folded, unguard
from vaccinate.formats.tables.delimited import read_grid
from vaccinate.formats.tables.table import MOST_COLUMNS, Grid, Names, Table, find_table
from vaccinate.formats.tables.threshold_columns import add_threshold_column
from vaccinate.formats.tables.xlsx import Workbook, is_workbook


def parse_vertex_table(data: bytes, name: str, graph: Graph) -> tuple[dict[str, Threshold], dict[str, bool], list[str]]:
    """Read thresholds and seeds by vertex, and notes, from a table that names vertices by id or unique label."""
    file = File(unpacked(data, name)[0])
    table = _table(file)
    names, values, marks = _columns(table, graph)
    found = _vertices(table, names, graph)
    notes, draft, seeds = [*table.notes, *file.notes], Draft("thresholds"), {}
    if values is not None:
        add_threshold_column(table, values, found, draft)
    thresholds = {vertex: given["threshold"] for vertex, given in draft.vertices.items() if given}
    if thresholds:
        notes.insert(0, f"Read {counted(len(thresholds), 'threshold')} from {shown(table.names[values or 0])}.")
        if missing := len(graph) - len(thresholds):
            notes.append(f"The table has no threshold for {vertices(missing)}.")
    if marks is not None:
        seeds = _seeds(table, marks, found, notes)
    unknown = [cell for cell, vertex in zip(table.column(names), found, strict=True) if vertex is None]
    if not thresholds and not seeds:
        example = f": it names {examples(unknown)}" if unknown else ""
        wanted = "threshold" if marks is None else "threshold and no yes or no under seed"
        raise VaccinateError(f"{shortened(name) or 'The table'} gives no {wanted} for a vertex of this tree{example}.")
    if unknown:
        notes.append(f"Skipped {counted(len(unknown), 'row')} naming no vertex of the tree: {examples(unknown)}.")
    return thresholds, seeds, notes


def _seeds(table: Table, column: int, found: Names, notes: list[str]) -> dict[str, bool]:
    cells, seeds = table.column(column), dict[str, bool]()
    if others := [cell for cell in cells if yes_or_no(cell) is None]:
        notes.append(not_seeds(others[0]))
        return seeds
    for vertex, cell in zip(found, cells, strict=True):
        if vertex is not None:
            seeds[vertex] = seeds.get(vertex, False) or bool(yes_or_no(cell))
    notes.append(f"The table marks {counted(sum(seeds.values()), 'seed')}.")
    return seeds


def _vertices(table: Table, column: int, graph: Graph) -> Names:
    """For each row, the vertex of the graph that it names in a column, or None."""
    labels = {vertex: given["label"] for vertex, given in graph.nodes.items() if given.get("label")}
    copies = Counter(labels.values())
    by_label = {label: vertex for vertex, label in labels.items() if copies[label] == 1}
    by_id = {str(vertex): vertex for vertex in graph}
    cells = [unguard(cell) for cell in table.column(column)]
    # Where labels are numbers too, as networkx writes GML, the whole column is of one kind.
    as_labels = sum(cell in by_label for cell in cells) > sum(cell in by_id for cell in cells)
    known = by_id | by_label if as_labels else by_label | by_id
    spellings = Counter(map(folded, known))
    loosely = {folded(name): vertex for name, vertex in known.items() if spellings[folded(name)] == 1}
    for number, cell in enumerate(cells):
        place = table.place(number)
        if table.header and table.grid.unit == "line" and any(table.rows[number][table.named_width :]):
            raise VaccinateError(f"The row has more cells than the header ({place}).")
        if cell not in known and copies[cell]:
            raise VaccinateError(f"{copies[cell]:,} vertices have the label {shown(cell)} ({place}): give ids instead.")
    return [known.get(cell, loosely.get(folded(cell))) for cell in cells]


def _table(file: File) -> Table:
    if is_workbook(file):
        book = Workbook(file.data)
        starts = book.starts()

        def rank(sheet: str) -> tuple[bool, bool]:
            rows = starts[sheet]
            return any(headings.is_threshold(cell) or headings.is_seed(cell) for row in rows for cell in row), any(
                len(row) > 1 for row in rows
            )

        return find_table(book.grid(max(starts, key=rank)))
    if not is_json(file.text):
        return find_table(read_grid(file.text))
    value = parse_json(file.text)
    if table := as_table(value):
        return table
    if not isinstance(value, dict) or not all(isinstance(item, str | None) for item in value.values()):
        raise VaccinateError('JSON thresholds must be records, or a mapping such as {"a": 2}.')
    grid = Grid("JSON", "entry")
    for number, (vertex, threshold) in enumerate(value.items(), 1):
        grid.add([vertex, threshold or ""], number)
    return Table(grid, ["vertex", "threshold"])


def _columns(table: Table, graph: Graph) -> tuple[int, int | None, int | None]:
    """Find the columns of the vertices, the thresholds and the seeds."""
    known = {*map(str, graph), *(given.get("label") for given in graph.nodes.values())}
    filled = [column for column in range(min(table.width, MOST_COLUMNS)) if table.sample(column)]
    values, marks = table.having(headings.is_threshold), table.having(headings.is_seed)
    if values or marks:
        others = [column for column in filled if column not in values + marks]
    elif not table.header and len(filled) - (len(filled) == 3 and table.is_counter(0)) == 2:
        first, second = filled[-2:]
        swapped = all(map(is_number, table.sample(first))) and not any(map(is_number, table.sample(second)))
        others, values = ([second], [first]) if swapped else ([first], [second])
    else:
        others = []
    if not others:
        raise VaccinateError(
            "The table needs a column of vertices, and a column headed threshold or tau, or one headed seed."
        )

    def rank(column: int) -> tuple[bool, int, int]:
        heading = table.header[column] if table.header else ""
        found = len({cell for cell in table.column(column) if unguard(cell) in known or integer_id(cell) in known})
        return found > 0 and not headings.is_index(heading), headings.id_rank(heading) > 0, found

    return max(others, key=rank), next(iter(values), None), next(iter(marks), None)
