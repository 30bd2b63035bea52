"""A table to a graph: one row an edge, or one row a vertex with its parent."""

import re
from collections import Counter
from dataclasses import replace
from itertools import chain
from operator import eq

from vaccinate.core.errors import VaccinateError, counted, listed
from vaccinate.formats.draft import MISSING, Draft
from vaccinate.formats.file import File
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import TWO_MODE, shown, some
from vaccinate.formats.numerals import is_number, whole
from vaccinate.formats.reading import Choices, Pick, Reading, Unclear, position_of
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.cells import ERRORS, unguard
from vaccinate.formats.tables.columns import CHOOSE, Guess, Pair
from vaccinate.formats.tables.counts import take_counts
from vaccinate.formats.tables.objections import objections
from vaccinate.formats.tables.other_shapes import is_other_matrix, read_matrix, read_paths
from vaccinate.formats.tables.spelling import near_twins
from vaccinate.formats.tables.table import Grid, Table, find_table
from vaccinate.formats.tables.threshold_columns import Names, add_thresholds

_NO_PARENT = MISSING | {"unknown", "#"}
_MARKERS = ("0", "-1")  # for "no parent", unless they are vertices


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
        raise Unclear(str(error), choices) from None


def _position(table: Table, pick: Pick) -> int | None:
    if pick is None:
        return None
    if (position := position_of(pick, table.names)) is None:
        raise Unclear(f"There is no column {shown(pick)}: the table has {listed(map(shown, table.names))}.")
    return position


def _child_and_parent(table: Table, pair: Pair) -> Pair | None:
    """The two columns in this order, if each row is a vertex with its parent."""
    if table.header:
        if any(set(ends) == set(pair) for ends in headings.end_pairs(table.header)):
            return None
        for means_parent in (headings.is_parent, headings.mentions_parent):
            for child, parent in (pair, pair[::-1]):
                if means_parent(table.header[parent]) and not means_parent(table.header[child]):
                    return child, parent
    for child, parent in (pair, pair[::-1]):
        ids = set(table.column(child))
        if len(ids) == len(table.rows) and "" not in ids:
            others = set(table.column(parent)) - ids
            own_parent = any(map(eq, table.column(child), table.column(parent)))
            # Edge lists often start from a vertex 0, so only beside a heading such as "id" may it mark a root.
            markers = _MARKERS if table.header and "id" in headings.words(table.header[child]) else ("-1",)
            if (others or own_parent) and all(
                name.lower() in _NO_PARENT or whole(name) in ids or whole(name) in markers for name in others
            ):
                return child, parent
    return None


def _draft(table: Table, pair: Pair, guess: Guess | None, root_marker: bool | None) -> Draft:
    """`guess` is None if the user chose both columns, who is then told of what would have stopped a guess."""
    for column in pair:
        _check_errors(table, column)
    family = _child_and_parent(table, pair)
    first, second = (shown(table.names[column]) for column in family or pair)
    roles = f"{first} as the vertex and {second} as its parent" if family else f"edges from {first} to {second}"
    draft = table.grid.draft(f"{table.grid.how}, with {'' if table.header else 'no header and '}{roles}", table.notes)
    for objection in objections(table, family or pair, by_vertex=bool(family)):
        if guess:
            raise Unclear(f"{objection} To read it as it is, {CHOOSE}.")
        draft.note(objection, doubt=True)
    if guess and guess.doubt:
        draft.note(guess.doubt, doubt=True)
    ends = _with_parents(table, family, draft, root_marker) if family else _with_edges(table, pair, draft)
    for vertex in table.grid.lone:
        draft.vertex(vertex)
    if None in ends[0] and (
        empty := [row for row, names in enumerate(zip(*ends, strict=True)) if names == (None, None)]
    ):
        draft.notes.append(f"Skipped {counted(len(empty), 'row')} without a vertex, first {table.place(empty[0])}.")
    add_thresholds(table, dict(zip(family or pair, ends, strict=True)), draft, by_vertex=bool(family))
    if twins := near_twins(dict.fromkeys(chain(draft.vertices, filter(None, ends[1]))) if family else draft.vertices):
        draft.notes.append(f"Names that differ only in spelling stay apart, such as {' and '.join(map(shown, twins))}.")
    return draft


def _names(table: Table, column: int) -> Names:
    return [(unguard(cell) if cell[0] == "'" else cell) if cell else None for cell in table.column(column)]


def _check_errors(table: Table, column: int) -> None:
    if errors := ERRORS.intersection(cells := table.column(column)):
        number = min(map(cells.index, errors))
        raise Unclear(f"The spreadsheet error {cells[number]} stands in place of a name ({table.place(number)}).")


def _with_parents(table: Table, family: Pair, draft: Draft, root_marker: bool | None) -> tuple[Names, Names]:
    children, parents = (_names(table, column) for column in family)
    draft.directed, draft.vertices = True, {name: {} for name in children if name is not None}
    ids = draft.vertices
    check_counts(len(ids))
    decimals = {plain: name for name in ids if (plain := whole(name)) != name}
    unlisted = {whole(name) for name in parents if name not in ids and name is not None} - decimals.keys()
    no_parent = _NO_PARENT | _root_markers(
        {name for name in unlisted if name not in ids}, None in parents, draft, root_marker
    )
    for number, (child, parent) in enumerate(zip(children, parents, strict=True)):
        if parent is not None and parent not in ids:
            if table.grid.spaced and len(table.rows[number]) < table.named_width:
                raise Unclear(f"Line {table.lines[number]} lacks a cell: write NA for the parent of a root.")
            meant = whole(parent) if whole(parent) in ids else decimals.get(whole(parent))
            parent = parents[number] = meant or (None if whole(parent).lower() in no_parent else whole(parent))
        if child is None and parent is not None:
            raise Unclear(f"The parent {shown(parent)} has no vertex beside it ({table.place(number)}).")
        if child is not None and parent is not None:
            draft.edges.append((parent, child))
    # A vertex that is its own parent is a root, unless another row says otherwise.
    placed = {child for child, parent in zip(children, parents, strict=True) if parent != child}
    draft.edges = [edge for edge in draft.edges if edge[1] in placed]
    if len(ids) < len(children):
        distinct = Counter(child for _, child in dict.fromkeys(draft.edges))
        if several := [child for child, count in distinct.items() if count > 1]:
            draft.notes.append(f"Rows with the same id are one vertex, so these have several parents: {some(several)}.")
    if (roots := len(ids) - len({child for _, child in draft.edges})) > 1:
        draft.notes.append(f"{roots:,} vertices have no parent, so each is a root.")
    labels = [column for column in table.having(headings.is_label) if column not in family]
    if labels and not headings.is_label(table.header[family[0]]):
        for child, label in zip(children, _names(table, labels[0]), strict=True):
            if child is not None:
                draft.vertex(child, label)
    for column in table.having(headings.is_seed)[:1]:
        draft.seeds = [(child, cell) for child, cell in zip(children, table.column(column), strict=True) if child]
    return children, parents


def _root_markers(unlisted: set[str], has_root: bool, draft: Draft, chosen: bool | None) -> set[str]:
    """The parents 0 and -1 that mean "none". By default, 0 is a vertex where it would continue the numbering."""
    if not (found := [marker for marker in _MARKERS if marker in unlisted]):
        return set()
    others = {name for name in unlisted if name.lower() not in _NO_PARENT} - {"0"}
    continues = any(str(number) in draft.vertices for number in range(1, 10))
    guess = found[-1:] if "-1" in found or not (continues or others or has_root) else []
    markers = guess if chosen is None else found if chosen else []
    draft.root_marker = bool(markers)
    meaning, other = ("no parent", "a vertex") if markers else ("a vertex", "no parent")
    draft.note(
        f"The parent {some(markers or found)} names no row, and was taken to mean {meaning}; it may also mean {other}.",
        doubt=chosen is None and markers != ["-1"],
    )
    return set(markers)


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
        draft.notes.append(f"Read {some(sorted(marks))} among numbers as an empty cell.")
    elif marks:
        draft.note(f"Kept {some(sorted(marks))} as a name; leave the cell empty if no vertex is meant.", doubt=True)
    from_numpy = numbered and all("e+" in name for name in others)
    for own, other in ((sources, targets), (targets, sources)) if numbered else ():
        if from_numpy or (
            all(whole(name) != name for name in own - marks) and all(whole(name) == name for name in other)
        ):
            spelling |= {name: whole(name) for name in own - marks}
    return spelling


def _in_order(ends: list[Names]) -> list[str]:
    return [name for name in dict.fromkeys(chain.from_iterable(zip(*ends, strict=True))) if name is not None]


def _with_edges(table: Table, pair: Pair, draft: Draft) -> tuple[Names, Names]:
    ends = [_names(table, column) for column in pair]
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
    if (
        not table.header
        and len(rows) > 2
        and all(rows[0])
        and not any(name in names[1:] for name in rows[0] for names in ends)
    ):
        draft.note(
            f"No other row names {some(rows[0])}; if that is a header, change it to source and target.",
            doubt=table.grid.is_table,
        )
    return ends[0], ends[1]
