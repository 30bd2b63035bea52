"""Finding the table in a grid of cells: its header and its data, without any title or footer."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from vaccinate.core.errors import VaccinateError, counted, listed, shortened
from vaccinate.formats.draft import MISSING, Direction, Draft
from vaccinate.formats.limits import MAX_COLUMNS, MAX_EDGES, check_limit
from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import is_number
from vaccinate.formats.reading import Choices, Edge
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.cells import REMARK, unguard

MARGIN = 40  # the most rows that a title or a footer takes
SAMPLE = 300  # the rows that a guess looks at
MOST_COLUMNS = 50  # that a guess compares by their values
_SHOWN_ROWS = 6
SECTION = re.compile(r"(?i)\W*+(?:nodes|vertices|edges|links|arcs|section|end|eof)\W*+|\[\w++\]|\w++:")
_UNIT = re.compile(r"[-–]|\(\D*\)|\[\D*\]")

Names = list[str | None]  # one a row; None where the row has no vertex in this column


@dataclass
class Grid:
    """The rows of a file that are not empty, with trimmed cells."""

    how: str
    unit: str = "line"
    separator: str = ""
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    empty_lines: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    doubtful: bool = False
    is_table: bool = True  # and not edges that were typed with arrows or brackets
    sheet: str | None = None
    header: list[str] | None = None  # where it is known, and is not among the rows
    direction: Direction = Direction.ORDERED
    arrows: set[Edge] = field(default_factory=set)  # where each edge was typed with its own direction
    is_vertex_table: bool = False  # as its name or the user says
    na_is_name: bool = False  # as the missing values were told apart by their lack of quotes
    two_mode: bool = False  # as a comment says
    lone: list[str] = field(default_factory=list)  # the vertices that a line of counts promises and no row names

    @property
    def spaced(self) -> bool:
        """Whether the rows were split at spaces, so that a name of two words or an empty cell shifts its row."""
        return self.separator == " "

    def draft(self, how: str, notes: list[str]) -> Draft:
        draft = Draft(how, self.direction)
        draft.notes += notes
        draft.doubtful = self.doubtful
        return draft

    def add(self, row: list[str], line: int) -> None:
        if not any(row):
            self.empty_lines.add(line)
            return
        self.rows.append(row)
        self.lines.append(line)
        check_limit(len(self.rows) - MARGIN, MAX_EDGES, "rows")


class Table:
    """The data rows of a grid. `header` is empty if it has none, and `names` tells the columns apart."""

    def __init__(self, grid: Grid, header: Sequence[str] = (), start: int = 0, end: int | None = None) -> None:
        self.grid, self.notes = grid, list(grid.notes)
        self.rows, self.lines = grid.rows[start:end], grid.lines[start:end]
        self.width = max(len(header), max(map(len, self.rows), default=0))
        self.named_width = len(header)
        self.header = [*header, *[""] * (self.width - len(header))] if header else []
        plain = [" ".join(heading.split()) for heading in self.header] or [""] * self.width
        copies = Counter(plain)
        self.names = tuple(
            name if name and copies[name] == 1 else f"{name} (column {number})" if name else f"column {number}"
            for number, name in enumerate(plain, 1)
        )
        self._columns: dict[int, list[str]] = {}
        self._names: dict[str, str | None] = {"": None}  # equal names become one object, which is quicker to look up

    def column(self, position: int) -> list[str]:
        if position not in self._columns:
            self._columns[position] = [row[position] if position < len(row) else "" for row in self.rows]
        return self._columns[position]

    def vertices(self, position: int) -> Names:
        """The names in a column, with None for an empty cell."""
        cells = self.column(position)
        names = list(map(self._names.setdefault, cells, cells))
        return [name and unguard(name) for name in names] if "'" in "".join(cells) else names

    def sample(self, position: int) -> list[str]:
        """The first values of a column, without the empty and missing ones."""
        return _values(self.rows, position)

    def quoted(self, *positions: int) -> str:
        """The names of columns, for a message."""
        return listed(shown(self.names[position]) for position in positions)

    def having(self, meaning: Callable[[str], object]) -> list[int]:
        return [position for position, heading in enumerate(self.header) if meaning(heading)]

    def choices(self, roles: Mapping[int, str]) -> Choices:
        """The columns with their roles and first rows, to show to the user."""
        padded = [row + [""] * (self.width - len(row)) for row in self.rows[:_SHOWN_ROWS]]
        rows = tuple(tuple(shortened(cell, 40) for cell in row) for row in padded)
        return Choices(self.names, tuple(roles.get(column, "ignore") for column in range(self.width)), rows=rows)

    def heading(self, position: int) -> str:
        return self.header[position] if self.header else ""

    def place(self, row: int) -> str:
        return f"{self.grid.unit} {self.lines[row]}"

    def is_counter(self, position: int) -> bool:
        """Whether a column numbers the rows."""
        return _counts(self.rows, position)


def find_table(grid: Grid, wanted: Collection[str] = ()) -> Table:
    """Find a grid's header and data. A row that holds all the column names in `wanted` is the header."""
    rows = grid.rows
    if grid.header is not None:
        return Table(grid, grid.header)
    if not rows:
        raise VaccinateError("The file holds no data.")
    check_limit(max(map(len, rows)), MAX_COLUMNS, "columns")
    top = find_header(grid, wanted)
    headed = top is not None
    if top is None:
        top = title_length(grid)
        headed = _looks_like_header(rows[top], rows[top + 1 :])
    units = headed and _holds_units(rows[top + 1 : top + MARGIN])
    start = top + headed + units
    end = _footer_start(grid, start)
    header = rows[top] if headed else []
    body = rows[start : min(end, start + SAMPLE)]
    one_short = header and all(len(row) == len(header) + 1 for row in body)
    if numbered := one_short and _counts(body, 0):
        header = ["", *header]  # R and pandas print row numbers without a heading
    table = Table(grid, header, start, end)
    if one_short and not numbered and len({row[0] for row in body if row[-1]}) == len(body) > 0:
        table.notes.append("The header lacks a cell: if the first column only names the rows, choose the next two.")
        grid.doubtful = True
    if units:
        table.notes.append(f"Skipped the units under the header ({grid.unit} {grid.lines[top + 1]}).")
    for where, first, count in (("above", 0, top), ("below", end, len(rows) - end)):
        if count:
            text = shown(" ".join(filter(None, rows[first])))
            table.notes.append(f"Skipped {counted(count, grid.unit)} {where} the table, from {text}.")
    grid.doubtful |= sum(len(_filled(row)) > 1 for row in rows[:top] + rows[end:]) > 2  # maybe a table of their own
    if top and not headed:  # a title that names a vertex may be a row with a name of two words
        grid.doubtful |= not set(table.sample(0) + table.sample(1)).isdisjoint(chain.from_iterable(rows[:top]))
    if headed and headings.is_header(header) and header in table.rows:
        kept = [number for number, row in enumerate(table.rows) if row != header]
        table.notes.append(f"Skipped {counted(len(table.rows) - len(kept), 'repeat')} of the header.")
        table.rows, table.lines = [table.rows[number] for number in kept], [table.lines[number] for number in kept]
    return table


def find_header(grid: Grid, wanted: Collection[str] = ()) -> int | None:
    """The position of a row that is the header beyond doubt."""
    folded = {name.strip().casefold() for name in wanted}
    for top, row in enumerate(grid.rows[:MARGIN]):
        if len(row) > MAX_COLUMNS:
            break
        if folded and folded <= {cell.casefold() for cell in row}:
            return top
        below = grid.rows[top + 1 : top + MARGIN]
        if grid.spaced and below and len(row) > max(map(len, below)) + 1:
            continue  # a sentence that happens to hold "from" and "to"
        if headings.is_header(row):
            # In "manager,employee" under "director,manager" the words are names.
            names = {cell for other in grid.rows[:top] + below if other != row for cell in other}
            if (top == 0 and (headings.end_pairs(row) or row[0] == "id")) or not _are_names(row, names):
                return top
    return None


def _are_names(row: list[str], names: set[str]) -> bool:
    return any(cell in names for cell in row if headings.is_parent(cell) or headings.id_rank(cell) > 1)


def _values(rows: list[list[str]], position: int) -> list[str]:
    return [row[position] for row in rows[:SAMPLE] if position < len(row) and row[position].lower() not in MISSING]


def _counts(rows: list[list[str]], position: int) -> bool:
    values, length = _values(rows, position), min(len(rows), SAMPLE)
    return length > 0 and any(values == list(map(str, range(first, first + length))) for first in (0, 1))


def _filled(row: list[str]) -> list[str]:
    return [cell for cell in row if cell]


def _is_sentence(grid: Grid, row: list[str], others: list[list[str]]) -> bool:
    """Whether a row holds words where the other rows hold cells."""
    if grid.spaced:
        return len(row) > max(2, max(map(len, others), default=len(row))) and not all(map(is_number, row[2:]))
    return len(_filled(row)) == 1 and " " in _filled(row)[0]


def title_length(grid: Grid) -> int:
    rows = grid.rows
    for top, row in enumerate(rows[: min(MARGIN, len(rows) - 1)]):
        below = rows[top + 1 :]
        above_header = len(_filled(row)) == 1 and _looks_like_header(below[0], below[1:])
        typical = rows[max(top + 1, min(len(rows) // 2, MARGIN)) :][:3]
        if not (
            above_header
            or (len(_filled(row)) == 1 and SECTION.fullmatch(row[0]))
            or (REMARK.match(" ".join(row)[:200]) and len(_filled(row)) < 3)
            or _is_sentence(grid, row, typical)
        ):
            return top
        if not set(_filled(row)[:2]).isdisjoint(chain.from_iterable(other[:2] for other in below)):
            return top
    return min(MARGIN, len(rows) - 1)


def _looks_like_header(row: list[str], below: list[list[str]]) -> bool:
    """Whether a row with no sure header words differs in kind from the rows below it."""
    cells = _filled(row)
    if not below or len(cells) < 2:
        return False
    ends = _values(below, 0) + _values(below, 1)
    if cells == list(map(str, range(len(cells)))):  # what pandas calls columns without names
        return _counts(below, 0) if not row[0] else not any(map(is_number, ends))
    if len(ends) > 3 and all(map(is_number, ends)) and all(cell[:1].isalpha() for cell in row[:2]):
        return {*row[:2]}.isdisjoint(name for other in below for name in other[:2])
    worded = {cell for cell in cells if re.search(r"\w", cell)} or set(cells)
    if any(map(is_number, cells)) or not worded.isdisjoint(chain.from_iterable(below)):
        return False
    for position, cell in enumerate(row[:MARGIN]):
        if cell and (values := _values(below, position)):
            if re.sub(r"\d+", "", cell) in {re.sub(r"\d+", "", value) for value in values} and re.search(r"\d", cell):
                return False  # "node1" above "node3"
            if headings.is_familiar(cell) or all(map(is_number, values)):
                return True
            if len(values) > 2 and not re.search(r"\d", cell) and all(re.search(r"\d", value) for value in values):
                return True
    start = " ".join(cells[:2])
    return start in ("V1 V2", "X1 X2") or (start.lower() == "u v" and len(below[0][0]) > 1)  # R's, and a textbook's


def _holds_units(rows: list[list[str]]) -> bool:
    """Whether the first row is like `-, -, (ohm)` above columns of numbers."""
    if len(rows) < 2 or any(map(is_number, rows[0])):
        return False
    marked = [position for position, cell in enumerate(rows[0][:MARGIN]) if _UNIT.fullmatch(cell)]
    below = [_values(rows[1:], position) for position in marked]
    return len(marked) > 1 and all(values and all(map(is_number, values)) for values in below)


def _footer_start(grid: Grid, start: int) -> int:
    """The first of the last rows that are remarks and name no vertex of the table."""
    rows = grid.rows
    for end in range(max(start + 1, len(rows) - MARGIN), len(rows)):
        row, apart = rows[end], not grid.empty_lines.isdisjoint(range(grid.lines[end - 1], grid.lines[end]))
        cells = _filled(row)
        text = " ".join(cells) if grid.spaced and len(cells) < 7 else cells[0]
        above = rows[start : min(end, start + SAMPLE)]
        wordy = apart and cells[0].count(" ") > 2 + max(_filled(other)[0].count(" ") for other in above)
        sentence = wordy or _is_sentence(grid, row, above)
        if not (REMARK.match(text) or (sentence and (apart or len(row) < len(rows[start]) > 2))):
            continue
        known = set(chain.from_iterable(rows[start:end]))
        is_total = re.fullmatch(r"(?i)(?:grand )?(?:total|sum)s?:?", cells[0]) and all(map(is_number, cells[1:]))
        alone = all(_filled(later)[0] not in known for later in rows[end:])
        if alone and (apart or is_total or known.isdisjoint(cells)):
            return end
    return len(rows)
