"""A table of vertices beside the edges: another sheet, section or file, with labels, thresholds and seeds."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from vaccinate.core.errors import VaccinateError, counted, shortened
from vaccinate.core.network import Graph
from vaccinate.formats.archives import unpacked
from vaccinate.formats.draft import MISSING, Draft, not_seeds, yes_or_no
from vaccinate.formats.json.records import as_grid
from vaccinate.formats.json.values import is_json, parse_json
from vaccinate.formats.messages import examples, shown, vertices
from vaccinate.formats.numerals import integer_id, is_number
from vaccinate.formats.reading import File, Pick, offering
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.attributes import add_attributes
from vaccinate.formats.tables.cells import folded, unguard
from vaccinate.formats.tables.delimited import read_grid
from vaccinate.formats.tables.frames import frame_grid
from vaccinate.formats.tables.roles import Roles, given_roles
from vaccinate.formats.tables.rules import add_other_roles
from vaccinate.formats.tables.sheets import VERTEX_SHEET, sheet_named
from vaccinate.formats.tables.table import MARGIN, MOST_COLUMNS, Grid, Names, Table, find_table
from vaccinate.formats.tables.xlsx import Workbook, is_workbook

Attributes = Mapping[Any, Mapping[str, Any]]  # of each vertex


def add_vertex_table(draft: Draft, file: File, beside: list[File]) -> set[str]:
    """Add the table of vertices that the user gave, or else the first beside the edges that fits.

    Returns the words that were taken to mean "no one" but have a row in that table.
    """
    sheets, chosen = draft.choices.sheets, file.nodes is not None or file.node_sheet is not None
    unused = len(sheets) - 1
    names: set[str] = set()
    for grid in () if file.node_sheet == "" and not file.nodes else _candidates(draft, file, beside):
        draft.add_unlisted_ends()
        table, roles = _find_table(grid, draft.vertices), Roles()
        try:
            roles = given_roles(table, file.node_roles)
            _add_roles(table, roles, draft.vertices)
            if not chosen and not _fits(table, roles, draft):
                continue
            names = _add_rows(table, roles, draft)
        except VaccinateError as error:
            error.args = (f"In {grid.how}: {error}",)
            raise offering(error, **vars(draft.choices) | {"nodes": table.choices(roles)}) from None
        draft.choices = replace(draft.choices, nodes=replace(table.choices(roles), sheet=grid.sheet))
        unused -= grid.sheet is not None and not file.nodes
        break
    if unused > 0:
        draft.note(f"Left out {counted(unused, 'other sheet')}.")
    return names


def _candidates(draft: Draft, file: File, beside: list[File]) -> Iterator[Grid]:
    if file.nodes:
        name = shown(file.nodes.name) if file.nodes.name else "the table of vertices"
        try:
            yield replace(_grid(file.nodes, file.node_sheet), how=name)
        except VaccinateError as error:
            raise type(error)(f"In {name}: {error}") from None
    yield from draft.vertex_tables
    if file.node_sheet is not None and is_workbook(file):
        yield _grid(file, file.node_sheet)
    elif draft.choices.sheets[1:]:
        book = Workbook(file.data)
        for sheet, rows in sorted(book.starts().items(), key=lambda item: not VERTEX_SHEET.search(item[0])):
            has_ids = any(headings.id_rank(cell) for row in rows for cell in row)
            if sheet != draft.choices.sheet and has_ids and not any(map(headings.end_pairs, rows)):
                yield book.grid(sheet)
    for member in beside:
        with suppress(VaccinateError):  # it only has a likely name
            yield replace(_grid(member, None), how=shown(member.name))


def _fits(table: Table, roles: Roles, draft: Draft) -> bool:
    """Whether a table that nobody asked for lists vertices, each once, and at least half of those in the edges."""
    cells = [cell for cell in table.column(roles.ends[0]) if cell]
    covered = len(set(_vertices(table, roles.ends[0], draft.vertices)) - {None})
    has_values = roles.having("threshold", "seed") and covered
    listed = headings.id_rank(table.heading(roles.ends[0])) and len(set(cells)) == len(cells)
    return table.grid.is_vertex_table or bool(has_values or (listed and 2 * covered >= len(draft.vertices)))


def _add_rows(table: Table, roles: Roles, draft: Draft) -> set[str]:
    column, before = roles.ends[0], len(draft.vertices)
    found, cells = _vertices(table, column, draft.vertices), table.vertices(column)
    if before and table.rows and found.count(None) == len(found):
        sides = f"it has {examples(table.sample(column)[:3])}, and they have {examples(list(draft.vertices)[:3])}"
        raise VaccinateError(f"No row names a vertex of the edges: {sides}.")
    unlisted = draft.vertices.keys() - found
    people = {cell for cell in cells if cell and cell.isalpha() and len(cell) < 5}.intersection(draft.choices.missing)
    no_one = MISSING.union(map(str.lower, draft.choices.missing))
    lone = [
        c if v is None and c and (c.lower() not in no_one or c.istitle()) else None
        for c, v in zip(cells, found, strict=True)
    ]
    for name in filter(None, lone):
        draft.vertex(name)
    used = "".join(
        f", {role}s from {shown(table.names[c])}" for c, role in roles.items() if role in ("label", "threshold", "seed")
    )
    draft.note(f"Read {table.grid.how} as a table of vertices, with ids from {shown(table.names[column])}{used}.")
    draft.notes += table.notes
    if added := len(draft.vertices) - before:
        unsure = table.grid.sheet is not None and not VERTEX_SHEET.search(table.grid.how) and table.grid.how[0] != "'"
        draft.note(f"It adds {vertices(added)} with no edge: {examples(filter(None, lone))}.", doubt=unsure)
    if unlisted:
        draft.note(
            f"It has no row for {vertices(len(unlisted))}: {examples(sorted(unlisted))}.",
            doubt=2 * len(unlisted) > before and added > 0,
        )
    add_attributes(
        table, roles, {column: [new if old is None else old for old, new in zip(found, lone, strict=True)]}, draft
    )
    draft.infections |= bool(table.having(headings.mentions_infection))
    return people


def parse_vertex_table(data: bytes, name: str, graph: Graph) -> tuple[dict[str, Any], dict[str, bool], list[str]]:
    """Read thresholds and seeds for a graph that exists already, and notes. Rows for other vertices are skipped."""
    file, roles, draft = File(unpacked(data, name)[0]), Roles(), Draft("thresholds")
    table = _find_table(_grid(file, None), graph.nodes)
    _add_roles(table, roles, graph.nodes, pairs_are_thresholds=True)
    if not roles.having("threshold", "seed"):
        raise VaccinateError(
            "The table needs a column of vertices, and a column headed threshold or tau, or one headed seed."
        )
    found, notes = _vertices(table, roles.ends[0], graph.nodes), [*table.notes, *file.notes]
    add_attributes(table, roles, {roles.ends[0]: found}, draft)
    thresholds = {vertex: each["threshold"] for vertex, each in draft.vertices.items() if "threshold" in each}
    if thresholds:
        notes.insert(
            0, f"Read {counted(len(thresholds), 'threshold')} from {shown(table.names[roles.having('threshold')[0]])}."
        )
        if missing := len(graph) - len(thresholds):
            notes.append(f"The table has no threshold for {vertices(missing)}.")
    seeds = {vertex: False for vertex, _ in draft.seeds} | {
        vertex: True for vertex, cell in draft.seeds if yes_or_no(cell)
    }
    if others := [cell for _, cell in draft.seeds if yes_or_no(cell) is None]:
        seeds = {}
        notes.append(not_seeds(others[0]))
    elif seeds:
        notes.append(f"The table marks {counted(sum(seeds.values()), 'seed')}.")
    unknown = [cell for cell, vertex in zip(table.column(roles.ends[0]), found, strict=True) if vertex is None]
    if not thresholds and not seeds:
        example = f": it names {examples(unknown)}" if unknown else ""
        wanted = "threshold and no yes or no under seed" if roles.having("seed") else "threshold"
        raise VaccinateError(f"{shortened(name) or 'The table'} gives no {wanted} for a vertex of this tree{example}.")
    if unknown:
        notes.append(f"Skipped {counted(len(unknown), 'row')} naming no vertex of the tree: {examples(unknown)}.")
    return thresholds, seeds, notes


def _grid(file: File, sheet: Pick) -> Grid:
    """The cells of a file of vertices. Of a workbook, the given sheet or else the likeliest."""
    if file.frame is not None:
        return frame_grid(file.frame)
    file = File(unpacked(file.data, file.name)[0])
    if is_workbook(file):
        book = Workbook(file.data)
        tests = (lambda cell: headings.is_threshold(cell) or headings.is_seed(cell), headings.id_rank, bool)
        ranks = {
            name: [any(test(c) for row in rows for c in row) for test in tests] for name, rows in book.starts().items()
        }
        return book.grid(
            max(ranks, key=ranks.__getitem__) if sheet is None or sheet == "" else sheet_named(book, sheet)
        )
    if not is_json(file.text):
        return read_grid(file.text)
    if grid := as_grid(value := parse_json(file.text)):
        return grid
    if not isinstance(value, dict) or not all(isinstance(item, str | None) for item in value.values()):
        raise VaccinateError('JSON thresholds must be records, or a mapping such as {"a": 2}.')
    grid = Grid("JSON", "entry", header=["vertex", "threshold"])
    for number, (vertex, threshold) in enumerate(value.items(), 1):
        grid.add([vertex, threshold or ""], number)
    return grid


def _find_table(grid: Grid, known: Attributes) -> Table:
    """Find the table in a grid, whose header is the first row with a heading such as "id" that is no vertex."""
    cells = (cell for row in grid.rows[:MARGIN] for cell in row[:MOST_COLUMNS] if cell not in known)
    return find_table(grid, [cell for cell in cells if headings.id_rank(cell) and not re.search(r"\d", cell)][:1])


def _add_roles(table: Table, roles: Roles, known: Attributes, *, pairs_are_thresholds: bool = False) -> None:
    """Propose the column that names most of the known vertices as the id, and the others by their headings."""
    names = {*map(str, known), *(given.get("label") for given in known.values())}
    filled = [
        column for column in range(min(table.width, MOST_COLUMNS)) if table.sample(column) and column not in roles
    ]
    free = [c for c in filled if not headings.is_threshold(table.heading(c)) and not headings.is_seed(table.heading(c))]
    if not table.header and len(filled) - (len(filled) == 3 and table.is_counter(0)) == 2:
        first, second = filled[-2:]
        numbers = [all(map(is_number, table.sample(column))) for column in (first, second)]
        if pairs_are_thresholds:
            swapped = numbers[0] and not any(map(is_number, table.sample(second)))
            roles.update({second: "id", first: "threshold"} if swapped else {first: "id", second: "threshold"})
        elif not numbers[1] and names.isdisjoint(table.sample(second)):
            roles[second] = "label"

    def rank(column: int) -> tuple[bool, bool, int]:
        found = len({cell for cell in set(table.column(column)) if unguard(cell) in names or integer_id(cell) in names})
        return (
            found > 0 and not headings.is_index(table.heading(column)),
            headings.id_rank(table.heading(column)) > 0,
            found,
        )

    if roles.id is None:
        roles[max([column for column in free if column not in roles] or [0], key=rank)] = "id"
    add_other_roles(table, roles)


def _vertices(table: Table, column: int, known: Attributes) -> Names:
    """For each row, the known vertex that it names by id or by a unique label, or None."""
    for number, row in enumerate(table.rows if table.header and table.grid.unit == "line" else ()):
        if any(row[table.named_width :]):
            raise VaccinateError(f"The row has more cells than the header ({table.place(number)}).")
    labels = {vertex: given["label"] for vertex, given in known.items() if given.get("label")}
    copies = Counter(labels.values())
    by_label = {label: vertex for vertex, label in labels.items() if copies[label] == 1}
    by_id = {str(vertex): vertex for vertex in known}
    cells = [unguard(cell) for cell in table.column(column)]
    # Where labels are numbers too, as networkx writes GML, the whole column is of one kind.
    as_labels = sum(cell in by_label for cell in cells) > sum(cell in by_id for cell in cells)
    exact = by_id | by_label if as_labels else by_label | by_id
    if shared := [number for number, cell in enumerate(cells) if cell not in exact and cell in copies]:
        label = cells[shared[0]]
        raise VaccinateError(
            f"{copies[label]:,} vertices have the label {shown(label)} ({table.place(shared[0])}): give ids instead."
        )
    unmatched = {name: folded(name) for name in exact.keys() - set(cells)}
    spellings = Counter(unmatched.values())
    loosely = {key: exact[name] for name, key in unmatched.items() if spellings[key] == 1}
    return [exact[cell] if cell in exact else loosely.get(folded(cell)) for cell in cells]
