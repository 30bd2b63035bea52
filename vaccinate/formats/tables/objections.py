"""Checks of proposed roles against the whole table. Almost any text parses as a table, so a guess must pass all."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain, compress, count, pairwise
from operator import eq

import networkx as nx

from vaccinate.core.errors import counted
from vaccinate.formats.messages import TWO_MODE, shown
from vaccinate.formats.numerals import is_number
from vaccinate.formats.reading import Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.columns import Pair
from vaccinate.formats.tables.names import lists_contacts
from vaccinate.formats.tables.roles import Roles
from vaccinate.formats.tables.table import SAMPLE, SECTION, Table

Uses = Callable[[], Counter[str]]  # how often each name is used
_SUSPECT = re.compile(rf"{SECTION.pattern}|id|name|label|node|vertex|source|src|from|parent|child")
_INTEGER = re.compile(r"-?\d+")
_NEIGHBOURS = "If each line lists a vertex and its neighbours, write it as 'a: b, c' or name the file .adjlist."


def objections(table: Table, roles: Roles) -> Iterator[str]:
    """Yield a sentence for each sign that the columns of vertices do not account for the table."""
    pair, by_vertex = (roles.ends[0], roles.ends[1]), roles.id is not None
    first, second = map(table.column, pair)
    uses = cache(lambda: Counter(filter(None, chain(first, second))))  # most tables never need the count
    yield from _sections(table, first, second, uses)
    if not (roles.ends[2:] and table.width - 1 in roles.ends):
        yield from _wide_rows(table, pair, uses)
    if roles.ends[2:] or lists_contacts(table, pair[1]):
        return
    if not by_vertex:
        yield from _two_sides(table, pair)
    if not table.header and table.width > 2:
        yield from _more_vertices(table, by_vertex=by_vertex)
    if 0 in pair and table.is_counter(0) and not headings.is_tree_header(table.header):
        yield from _facts(table, pair[1] or pair[0])
    if not by_vertex and not headings.end_pairs(table.header):  # no heading vouches for the edges
        yield from _no_edges(table, pair, uses)


def _sections(table: Table, first: list[str], second: list[str], uses: Uses) -> Iterator[str]:
    advice = "Keep only the edges, or give each vertex with its parent."
    numbered = not table.header and 2 * sum(map(is_number, first[:SAMPLE])) > len(first[:SAMPLE])
    for number in compress(count(), map(_SUSPECT.fullmatch, table.column(0))):
        if uses()[(row := table.rows[number])[0]] < 2:
            alone = len(row) == 1 or (not table.header and not any(row[1:]))
            is_header = all(uses()[cell] < 2 and headings.is_familiar(cell) for cell in row[:2]) and len(row) > 1
            if is_header or (SECTION.fullmatch(row[0]) and (alone or numbered)):
                yield f"Another section seems to start at {table.place(number)}, with {shown(row[0])}. {advice}"
                return
    lone = [number for number, row in enumerate(table.rows) if len(row) == 1] if numbered else []
    if lone and len(set(first)) == len(first):
        lone = []  # a line for each vertex, as in lists of neighbours
    for start, end in pairwise([*lone, len(first)]):
        counts_rows = table.rows[start] == [str(end - start - 1)]
        if counts_rows and start and len(table.rows[start - 1]) > 1 and uses()[first[start]] > 1:
            yield f"Another section seems to start at {table.place(start)}, with the count of its rows. {advice}"
    if not first or table.lines[-1] - table.lines[0] < len(first):
        return  # no gap parts vertices from edges
    seen: dict[str, int] = {}
    end = next((row for row, name in enumerate(first) if seen.setdefault(name, row) != row), 0)  # the first repeat
    ids = set(first[:end])
    apart = end > 1 and table.lines[end] > table.lines[end - 1] + 1
    if apart and all(second[:end]) and ids.isdisjoint(second[:end]) and ids.issuperset(first[end:] + second[end:]):
        yield f"The table seems to list vertices, and from {table.place(end)} on their edges. {advice}"


def _wide_rows(table: Table, pair: Pair, uses: Uses) -> Iterator[str]:
    """Object to a row with more cells than the others. Refuse one whose cells have plainly shifted."""
    if table.header and table.grid.unit != "line":  # only the cells of a text can shift under their header
        return
    widths = Counter(map(len, table.rows))
    usual = table.named_width or next((width for width, _ in widths.most_common() if width > 1), 2)
    if not table.header and table.grid.spaced:
        usual = min((width for width in widths if width > 1), default=2)
    if usual >= table.width:
        return
    unheaded = (cell for column in range(usual, table.width) for cell in table.sample(column))
    has_thresholds = bool(table.having(headings.is_threshold))
    if table.header and len(widths) == 1 and not has_thresholds and all(map(is_number, unheaded)):
        return  # weights that the header leaves out; beside thresholds, they could be the digits after a comma
    for number, row in enumerate(table.rows):
        extra = list(filter(None, row[usual:]))
        are_weights = all(is_number(cell) and not (cell.isdecimal() and any(map(is_number, row[:2]))) for cell in extra)
        splits = table.grid.unit == "line" or any(cell in uses() or cell.isdecimal() for cell in extra)  # not a note
        if extra and splits and (table.header or not are_weights):
            message = (
                f"{table.place(number).capitalize()} has {len(row):,} cells where {usual:,} are expected: "
                f"put quotes around a name that holds the separator. {_NEIGHBOURS}"
            )
            strangers = all(uses()[table.column(column)[number]] < 2 for column in pair)
            pushed_out = any(cell in uses() and not is_number(cell) for cell in extra)
            if table.header and (has_thresholds or strangers or pushed_out):
                raise Unclear(message)
            yield message
            return


def _two_sides(table: Table, pair: Pair) -> Iterator[str]:
    """Object to two columns that number different kinds of thing, such as users and films."""
    if table.grid.two_mode or (table.header and sum(headings.is_second_mode(table.header[end]) for end in pair) == 1):
        first, second = (set(filter(is_number, table.column(column))) for column in pair)
        if first & second:
            yield f"The two columns seem to number different things. {TWO_MODE}"


def _no_edges(table: Table, pair: Pair, uses: Uses) -> Iterator[str]:
    first, second = map(table.column, pair)
    rows = len(first)
    if rows > 1 and 2 * (loops := sum(map(eq, first, second))) > rows:
        yield f"{loops:,} of {counted(rows, table.grid.unit)} would join a vertex to itself."
    names = first[:SAMPLE] + second[:SAMPLE]
    torn = [name for name in names if sum(map(name.count, "([{")) != sum(map(name.count, ")]}"))]
    if len(torn) > 1 and any(name[-1] not in ")]}" for name in torn):
        yield f"Cells such as {shown(torn[0])} hold half a pair of brackets, so this may be no table."
    loose = (uses()[one] < 2 and uses()[other] < 2 for one, other in zip(first, second, strict=True))
    possible = 4 * len(uses()) > 6 * rows or "" in first or "" in second  # spares most trees the count
    if table.grid.is_table and rows > 2 and possible and 4 * sum(loose) > 3 * rows and not _are_couples(table, pair):
        yield f"Of {counted(rows, table.grid.unit)}, few or none share a name, as in a list of vertices with no edges."


def _are_couples(table: Table, pair: Pair) -> bool:
    """Whether both columns hold the same kind of thing: under `node1` and `node2`, or as in `v3` beside `v8`."""
    if pair in headings.end_pairs(table.header, vague=True):
        return True
    first, second = ({re.sub(r"\d+", "0", name) for name in table.sample(column)} for column in pair)
    return not table.header and first == second and len(first) == 1 and not table.is_counter(pair[0])


def _facts(table: Table, column: int) -> Iterator[str]:
    """Object to small numbers beside the numbers of the rows, such as classes, which only look like parents."""
    ids, cells = table.column(0), table.column(column)
    kinds = set(cells)
    few = len(cells) > 20 and 1 < len(kinds) ** 2 <= len(cells) and kinds.issubset(ids)
    edges = (edge for edge in zip(ids[: 10 * SAMPLE], cells, strict=False) if edge[0] != edge[1])
    if few or ((table.width > 2 or 10 * len(kinds) < len(cells)) and nx.cycle_basis(nx.Graph(edges))):
        yield f"{table.quoted(column)} seems to hold facts about numbered vertices, as in a table with no edges."


def _more_vertices(table: Table, *, by_vertex: bool) -> Iterator[str]:
    """Object to a table without a header whose columns after the second hold vertices too."""
    rows = table.rows[:SAMPLE]
    heads, others = {row[0] for row in rows}, [cell for row in rows for cell in row[1:] if cell]
    further = {cell for row in rows for cell in row[2:]}
    distinct = len(heads) == len(rows) > 2 and len(set(others)) == len(others)
    one_tree = len(heads.difference(others)) == 1 and not by_vertex
    if distinct and heads & further and (one_tree or heads.issuperset(others)):
        yield f"The further columns name vertices too. {_NEIGHBOURS}"
    names, flat = heads.union(others), table.width > len(rows) + 1  # a row of sources over a row of targets is flat
    few = len(names) <= table.width + 1
    if (flat or few if table.width > 4 else flat and few and table.width > 3) and all(map(_INTEGER.fullmatch, names)):
        yield f"The {table.width:,} columns all seem to hold vertices: give one edge a line."
