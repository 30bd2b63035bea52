"""A table of vertices beside the edges: another sheet, section or file, with labels, thresholds and seeds."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from vaccinate.core.errors import VaccinateError, counted, shortened
from vaccinate.core.network import Graph
from vaccinate.formats.archives import unpacked
from vaccinate.formats.draft import MISSING, Draft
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
from vaccinate.formats.tables.names import GIVEN_NAMES
from vaccinate.formats.tables.roles import Roles, given_roles
from vaccinate.formats.tables.rules import add_other_roles
from vaccinate.formats.tables.table import MARGIN, MOST_COLUMNS, Grid, Names, Table, find_table
from vaccinate.formats.tables.xlsx import VERTEX_SHEET, Workbook, is_workbook

Attributes = Mapping[Any, Mapping[str, Any]]  # of each vertex


def add_vertex_table(draft: Draft, file: File, beside: list[File]) -> set[str]:
    """Add the table of vertices that the user gave, or else the first beside the edges that fits.

    Returns the words that were taken to mean "no one" but have a row in that table.
    """
    unused, people = set(draft.choices.sheets) - {draft.choices.sheet}, set[str]()
    for grid in _candidates(draft, file, beside):
        draft.add_unlisted_ends()
        if grid.is_vertex_table or _fits(grid, draft):
            table, roles = _find_table(grid, draft.vertices), Roles()
            try:
                roles = _with_roles(table, given_roles(table, file.node_roles), draft.vertices)
                people = _add_rows(table, roles, draft)
            except VaccinateError as error:
                error.args = (f"In {grid.how}: {error}",)
                raise offering(error, **vars(draft.choices) | {"nodes": table.choices(roles)}) from None
            draft.choices = replace(draft.choices, nodes=replace(table.choices(roles), sheet=grid.sheet))
            unused -= {grid.sheet}
            break
    if unused:
        draft.note(f"Left out {counted(len(unused), 'other sheet')}.")
    return people


def _candidates(draft: Draft, file: File, beside: list[File]) -> Iterator[Grid]:
    if file.nodes:
        name = shown(file.nodes.name) if file.nodes.name else "the table of vertices"
        try:
            grid = _grid(file.nodes, file.node_sheet)
        except VaccinateError as error:
            raise type(error)(f"In {name}: {error}") from None
        yield replace(grid, how=name, sheet=None, is_vertex_table=True)
    if file.node_sheet == "":
        return
    yield from draft.vertex_tables
    if file.node_sheet is not None and is_workbook(file):
        yield replace(_grid(file, file.node_sheet), is_vertex_table=True)
    elif draft.choices.sheets[1:]:
        book = Workbook(file.data)
        for sheet, rows in sorted(book.starts().items(), key=lambda item: not VERTEX_SHEET.search(item[0])):
            has_ids = any(headings.id_rank(cell) for row in rows for cell in row)
            if sheet != draft.choices.sheet and has_ids and not any(map(headings.end_pairs, rows)):
                yield book.grid(sheet)
    for member in beside:
        with suppress(VaccinateError):  # it only has a likely name
            yield replace(_grid(member, None), how=shown(member.name))


def _fits(grid: Grid, draft: Draft) -> bool:
    """Whether a table that nobody asked for has values for known vertices, or lists half of them, each once."""
    try:
        table = _find_table(grid, draft.vertices)
        roles = _with_roles(table, Roles(), draft.vertices)
        covered = len(set(_vertices(table, roles.ends[0], draft.vertices)) - {None})
    except VaccinateError:
        return False
    cells = list(filter(None, table.column(roles.ends[0])))
    is_list = headings.id_rank(table.heading(roles.ends[0])) > 0 and len(set(cells)) == len(cells)
    return covered > 0 and (bool(roles.having("threshold", "seed")) or (is_list and 2 * covered >= len(draft.vertices)))


def _add_rows(table: Table, roles: Roles, draft: Draft) -> set[str]:
    column, before, grid = roles.ends[0], len(draft.vertices), table.grid
    owners, cells = _vertices(table, column, draft.vertices), table.vertices(column)
    if before and owners and owners.count(None) == len(owners):
        sides = f"it has {examples(table.sample(column)[:3])}, and they have {examples(list(draft.vertices)[:3])}"
        raise VaccinateError(f"No row names a vertex of the edges: {sides}.")
    people = {word for word in draft.choices.missing if word.isalpha() and len(word) < 5}.intersection(cells)
    unlisted, no_one = sorted(draft.vertices.keys() - owners), MISSING.union(map(str.lower, draft.choices.missing))
    for row, cell in enumerate(cells):
        if owners[row] is None and cell and (cell.lower() not in no_one or cell in (*GIVEN_NAMES, "None")):
            owners[row] = cell
            draft.vertex(cell)
    used = [f"{roles[c]}s from {table.quoted(c)}" for c in roles.having("id", "label", "threshold", "seed")]
    draft.note(f"Read {grid.how} as a table of vertices, with {', '.join(used)}.")
    draft.notes += table.notes
    if lone := list(draft.vertices)[before:]:
        unsure = not grid.is_vertex_table and grid.sheet is not None and not VERTEX_SHEET.search(grid.sheet)
        draft.note(f"It adds {vertices(len(lone))} with no edge: {examples(lone)}.", doubt=unsure)
    if unlisted:
        mismatch = bool(lone) and 2 * len(unlisted) > before
        draft.note(f"It has no row for {vertices(len(unlisted))}: {examples(unlisted)}.", doubt=mismatch)
    add_attributes(table, roles, {column: owners}, draft)
    draft.infections |= bool(table.having(headings.mentions_infection))
    return people


def parse_vertex_table(data: bytes, name: str, graph: Graph) -> tuple[dict[str, Any], dict[str, bool], list[str]]:
    """Read thresholds and seeds for a graph that exists already, and notes. Rows for other vertices are skipped."""
    file, draft = File(unpacked(data, name)[0]), Draft("thresholds")
    table = _find_table(_grid(file, None), graph.nodes)
    roles = _with_roles(table, Roles(), graph.nodes, pairs_are_thresholds=True)
    if not roles.having("threshold", "seed"):
        raise VaccinateError("The table needs vertices, and a column headed threshold or tau, or one headed seed.")
    found = _vertices(table, roles.ends[0], graph.nodes)
    add_attributes(table, roles, {roles.ends[0]: found}, draft)
    notes = draft.notes = [*table.notes, *file.notes]  # one list, as `seed_marks` may add to it
    if thresholds := {vertex: each["threshold"] for vertex, each in draft.vertices.items() if "threshold" in each}:
        heading = table.quoted(roles.having("threshold")[0])
        notes.insert(0, f"Read {counted(len(thresholds), 'threshold')} from {heading}.")
        if missing := len(graph) - len(thresholds):
            notes.append(f"The table has no threshold for {vertices(missing)}.")
    if seeds := draft.seed_marks():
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
        starts = {name: list(chain(*rows)) for name, rows in book.starts().items()}
        signs = (headings.is_threshold, headings.is_seed, headings.id_rank, bool)
        likeliest = max(starts, key=lambda name: [any(map(sign, starts[name])) for sign in signs])
        return book.grid(likeliest if sheet is None or sheet == "" else book.sheet_named(sheet))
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


def _with_roles(table: Table, roles: Roles, known: Attributes, *, pairs_are_thresholds: bool = False) -> Roles:
    """Add to the given roles: the id is the column that names most known vertices, and the others go by headings."""
    names = {*map(str, known), *(given.get("label") for given in known.values())}
    filled = [c for c in range(min(table.width, MOST_COLUMNS)) if table.sample(c) and c not in roles]
    if not table.header and len(filled) - (len(filled) == 3 and table.is_counter(0)) == 2:
        first, second = filled[-2:]
        if pairs_are_thresholds:
            swapped = all(map(is_number, table.sample(first))) and not any(map(is_number, table.sample(second)))
            roles.update({second: "id", first: "threshold"} if swapped else {first: "id", second: "threshold"})
        elif not all(map(is_number, table.sample(second))) and names.isdisjoint(table.sample(second)):
            roles[second] = "label"

    def rank(column: int) -> tuple[bool, bool, int]:
        heading = table.heading(column)
        found = sum(unguard(cell) in names or integer_id(cell) in names for cell in set(table.column(column)))
        return found > 0 and not headings.is_index(heading), headings.id_rank(heading) > 0, found

    if roles.id is None:
        taken = {*roles, *table.having(headings.is_threshold), *table.having(headings.is_seed)}
        roles[max([column for column in filled if column not in taken] or [0], key=rank)] = "id"
    add_other_roles(table, roles)
    return roles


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
        label, place = cells[shared[0]], table.place(shared[0])
        raise VaccinateError(f"{copies[label]:,} vertices have the label {shown(label)} ({place}): give ids instead.")
    unmatched = {name: folded(name) for name in exact.keys() - set(cells)}
    spellings = Counter(unmatched.values())
    loosely = {key: exact[name] for name, key in unmatched.items() if spellings[key] == 1}
    return [exact[cell] if cell in exact else loosely.get(folded(cell)) for cell in cells]
