"""A table to a graph: its two columns are chosen, checked and read."""

import re
from dataclasses import replace
from itertools import chain

from vaccinate.core.errors import VaccinateError, counted, listed
from vaccinate.formats.draft import MISSING, Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import TWO_MODE, examples, shown
from vaccinate.formats.numerals import integer_id, is_number
from vaccinate.formats.reading import Choices, File, Pick, Reading, Unclear, offering, position_of
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.cells import ERRORS, near_twins
from vaccinate.formats.tables.columns import CHOOSE, Guess, Pair
from vaccinate.formats.tables.counts import take_counts
from vaccinate.formats.tables.objections import objections
from vaccinate.formats.tables.other_shapes import is_other_matrix, read_matrix, read_paths
from vaccinate.formats.tables.parents import child_and_parent, with_parents
from vaccinate.formats.tables.table import Grid, Names, Table, find_table
from vaccinate.formats.tables.threshold_columns import add_thresholds


def read_grid_as_graph(grid: Grid, file: File) -> Reading:
    take_counts(grid, chosen=file.picks_columns)
    if not file.picks_columns and (matrix := read_matrix(grid)):
        return matrix
    table = find_table(grid)
    wanted = [pick for pick in (file.source, file.target) if isinstance(pick, str)]
    if any(position_of(name, table.names) is None for name in wanted):
        table = find_table(grid, wanted)
    return read_table(table, file)


def read_table(table: Table, file: File) -> Reading:
    source, target = file.source, file.target
    choices = Choices(columns=table.names, rows=table.first_rows())
    try:
        first, second = _position(table, source), _position(table, target)
        if not file.picks_columns and (paths := read_paths(table)):
            return paths.finish(choices)
        if not file.picks_columns and is_other_matrix(table):
            raise Unclear(f"The table is a matrix, but not of numbers with the same names along both sides. {TWO_MODE}")
        guess = None
        if first is None or second is None:
            guess = Guess(table, second if first is None else first)
            pair = guess.pair()
            first, second = pair[::-1] if pair[1] == first or pair[0] == second else pair
        choices = replace(choices, source=table.names[first], target=table.names[second])
        if first == second:
            raise Unclear(f"The source and the target are both {shown(table.names[first])}: choose two columns.")
        return _draft(table, (first, second), guess, file.root_marker).finish(choices)
    except VaccinateError as error:
        raise offering(error, **vars(choices)) from None


def _position(table: Table, pick: Pick) -> int | None:
    if pick is None:
        return None
    if (position := position_of(pick, table.names)) is None:
        raise Unclear(f"There is no column {shown(pick)}: the table has {listed(map(shown, table.names))}.")
    return position


def _draft(table: Table, pair: Pair, guess: Guess | None, root_marker: bool | None) -> Draft:
    """`guess` is None if the user chose both columns, who is then told of what would have stopped a guess."""
    for column in pair:
        _check_errors(table, column)
    family = child_and_parent(table, pair)
    first, second = (shown(table.names[column]) for column in family or pair)
    roles = f"{first} as the vertex and {second} as its parent" if family else f"edges from {first} to {second}"
    draft = table.grid.draft(f"{table.grid.how}, with {'' if table.header else 'no header and '}{roles}", table.notes)
    for objection in objections(table, family or pair, by_vertex=bool(family)):
        if guess:
            raise Unclear(f"{objection} To read it as it is, {CHOOSE}.")
        draft.note(objection, doubt=True)
    if guess and guess.doubt:
        draft.note(guess.doubt, doubt=True)
    ends = with_parents(table, family, draft, root_marker) if family else _with_edges(table, pair, draft)
    for vertex in table.grid.lone:
        draft.vertex(vertex)
    if empty := [row for row, name in enumerate(ends[0]) if name is None and ends[1][row] is None]:
        draft.note(f"Skipped {counted(len(empty), 'row')} without a vertex, first {table.place(empty[0])}.")
    add_thresholds(table, dict(zip(family or pair, ends, strict=True)), draft, by_vertex=bool(family))
    if twins := near_twins(dict.fromkeys(chain(draft.vertices, filter(None, ends[1]))) if family else draft.vertices):
        draft.note(f"Names that differ only in spelling stay apart, such as {' and '.join(map(shown, twins))}.")
    return draft


def _check_errors(table: Table, column: int) -> None:
    if errors := ERRORS.intersection(cells := table.column(column)):
        number = min(map(cells.index, errors))
        raise Unclear(f"The spreadsheet error {cells[number]} stands in place of a name ({table.place(number)}).")


def _respellings(ends: list[Names], everyone: list[str], draft: Draft) -> dict[str | None, str | None]:
    """Among numbers, NA is an empty cell, and a column of decimals beside one of whole numbers holds the same ids."""
    marks = {name for name in everyone if name.lower() in MISSING}
    if not marks and not re.search("[.,+]", "".join(everyone)):
        return {}
    sources, targets = (set(filter(None, names)) for names in ends)
    others = [name for name in everyone if name not in marks]
    numbered = bool(others) and all(map(is_number, others))
    spelling: dict[str | None, str | None] = {}
    if marks and numbered and not marks & sources & targets:
        spelling = dict.fromkeys(marks)
        draft.note(f"Read {examples(sorted(marks))} among numbers as an empty cell.")
    elif marks:
        draft.note(f"Kept {examples(sorted(marks))} as a name; leave the cell empty if no vertex is meant.", doubt=True)
    from_numpy = numbered and all("e+" in name for name in others)
    for own, other in ((sources, targets), (targets, sources)) if numbered else ():
        if from_numpy or (
            all(integer_id(name) != name for name in own - marks) and all(integer_id(name) == name for name in other)
        ):
            spelling |= {name: integer_id(name) for name in own - marks}
    return spelling


def _in_order(ends: list[Names]) -> list[str]:
    return [name for name in dict.fromkeys(chain.from_iterable(zip(*ends, strict=True))) if name is not None]


def _with_edges(table: Table, pair: Pair, draft: Draft) -> tuple[Names, Names]:
    ends = [table.vertices(column) for column in pair]
    everyone = _in_order(ends)
    if spelling := _respellings(ends, everyone, draft):
        ends = [[spelling.get(name, name) for name in names] for names in ends]
        everyone = _in_order(ends)
    check_counts(len(everyone))
    rows = list(zip(*ends, strict=True))
    draft.vertices = {name: {} for name in everyone}
    draft.edges = [(first, second) for first, second in rows if first is not None and second is not None]
    if len(draft.edges) < len(rows) and (lone := [number for number, row in enumerate(rows) if row.count(None) == 1]):
        note = f"Read {counted(len(lone), 'row')} as a vertex with no edge, first {table.place(lone[0])}."
        draft.note(note, doubt=table.grid.is_table and not table.header)
    if table.having(headings.is_seed) and table.width > 2:
        draft.note("Ignored 'seed', as the rows are edges: mark seeds in a table of vertices.")
    unheaded = not table.header and len(rows) > 2
    if unheaded and all(name and not any(name in names[1:] for names in ends) for name in rows[0]):
        note = f"No other row names {examples(rows[0])}; if that is a header, change it to source and target."
        draft.note(note, doubt=table.grid.is_table)
    return ends[0], ends[1]
