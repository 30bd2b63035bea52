"""Text to rows of cells, whatever separates them.

The csv module splits the rows. Its sniffer, which pandas also uses, takes letters for separators and fails on titles.
"""

import csv
import re
from collections import Counter
from itertools import islice

from vaccinate.core.errors import counted
from vaccinate.formats.draft import Direction
from vaccinate.formats.limits import MAX_EDGES
from vaccinate.formats.lines import LINE, Lines, data_lines
from vaccinate.formats.messages import syntax_error
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.edge_lists import ARROW, DASH, LINKS, is_pairs, read_links, read_pairs
from vaccinate.formats.tables.table import SAMPLE, Grid, find_header

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_TUPLE = r"\([^(),\r\n]*+,[^()\r\n]*+\)"  # networkx names the vertices of a grid so
_TUPLES = re.compile(rf"(?:\s|#[^\r\n]*+)*+{_TUPLE}[ \t]++{_TUPLE}")  # an edge between two such names
_WORD = re.compile(rf'"([^"]*+)"(?!\S)|(\{{.*)|({_TUPLE}(?!\S)|\S++)')
# An edge's attributes, as networkx ends a line with them.
_ATTRIBUTES = re.compile(r"[ \t,;]\{(?:['\"][^\r\n{]*+(?:\{[^\r\n{]*+){0,9}+(?<=\})|\})(?![^\r\n])")
_QUOTED = r'"(?:[^"]|"")*+"'
_WIDE = r"\s{2,}"  # between aligned columns whose names hold spaces


def is_plain_table(text: str) -> bool:
    """Whether a text has the header of a table, or even rows without any other format's brackets."""
    grid = read_grid(text)
    rows = grid.rows[:SAMPLE]
    has_syntax = any(re.search(r"[()\[\]{}<>]", cell) for row in rows for cell in row)
    is_even = len(rows) > 1 and all(len(row) == len(rows[0]) > 1 for row in rows)
    return find_header(grid) is not None or (is_even and not has_syntax)


def is_bracketed_table(text: str) -> bool:
    """Whether a text that starts with ( is a list of pairs, or a table under a title in brackets."""
    if is_pairs(text) or _TUPLES.match(text):
        return True
    return not text.rstrip().endswith((";", ")")) and find_header(read_grid(text[:5000].replace('"', ""))) is not None


def read_grid(text: str) -> Grid:
    if is_pairs(text):
        return read_pairs(text)
    if "{" in text:
        text = _ATTRIBUTES.sub("", text)
    if _TUPLES.match(text):
        return _split(text, " ")
    if declared := re.match(r'(?i)"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', text):
        return _split(text[declared.end() :], declared[1])
    start = "".join(line[0][:5000] for line in islice(LINE.finditer(text), SAMPLE))
    if len(start.strip()) < 2 or not data_lines(start):
        start = text[:1_000_000]
    gaps = text.count("NA")
    if "NA" in text and _is_from_r(start):
        text = re.sub(rf"({_QUOTED})|(?<![^\s,;])NA(?![^\s,;])", lambda cell: cell[1] or '""', text)
    konect = re.match(r"\s*+% (a?sym|bip)\b", text)  # whose files mix tabs and spaces
    mixed = konect and any(re.fullmatch(r"\d++\t\d++ [-\d. ]++", line) for line in data_lines(start))
    grid = _split(text, " " if mixed else _separator(start))
    grid.na_is_name = text.count("NA") < gaps
    grid.two_mode = bool(konect and konect[1] == "bip")
    if konect:
        grid.direction = Direction.STATED if konect[1] == "asym" else Direction.NONE
    return grid


def _is_from_r(start: str) -> bool:
    """Whether R wrote a table: it puts every name in quotes, so a bare NA is a missing value."""
    bare = set(re.findall(r"(?<![^\s,;])[^\W\d][^\s,;]*+", re.sub(_QUOTED, " ", start)))
    return start.lstrip().startswith('"') and bare <= {"NA", "NaN", "Inf", "TRUE", "FALSE"}


def _separator(start: str) -> str:
    """Detect what separates the cells: a character, or a pattern for the link between the ends of an edge."""
    trials = {separator: _split(start, separator, trial=True) for separator in (*_SEPARATORS, " ", _WIDE)}
    widths = {separator: [sum(map(bool, row)) for row in grid.rows] for separator, grid in trials.items()}
    regular = {key: max(Counter(n for n in widths[key] if n > 1).values(), default=0) for key in (" ", _WIDE)}
    split = {separator: sum(width > 1 for width in found) for separator, found in widths.items()}
    numbered = [row[0] for row in trials[" "].rows[1:4]] == ["1", "2", "3"] and regular[" "] + 1 == len(widths[" "])
    aligned = _WIDE if regular[_WIDE] > regular[" "] and not numbered else " "  # R heads no column of row numbers
    for separator in (*_SEPARATORS, aligned):
        top = find_header(trials[separator])
        if top is not None and (separator != " " or not re.search(r"[,;|]|->|--", "".join(trials[" "].rows[top]))):
            return separator
    lines = data_lines(start)

    def mostly(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in lines) >= max(1, len(lines))

    if mostly(rf"[^-\s,;|]\s?\s?(?:{ARROW})\s*+[^-\s,;|]"):
        return ARROW
    if any("," in line for line in lines) and all(re.match(r"[^\s:,;]++:(?: [^:]*+)?\Z", line) for line in lines):
        return ":"
    if len(lines) == 1 and re.fullmatch(r"\w++-\w++(?:(?:[,;] ?| )\w++-\w++){2,}|\w++-\w++[,;] \w++-\w++", lines[0]):
        return "-"
    if not mostly(r"^[^\s,]++\s++[^\s,]++(?:\s++[^\s,]++)*?\s++-?\d++,\d") or split["\t"] or split[";"]:  # "a b 0,5"
        likely = [separator for separator in _SEPARATORS if split[separator] and 2 * split[separator] >= split[" "]]
        if mostly(r"^[^\t]*[,;]\t"):
            likely = [separator for separator in likely if separator != "\t"]
        for separator in likely:
            if 3 * split[separator] >= 2 * max(map(split.__getitem__, likely)):
                return separator
    if mostly(rf"{DASH}\s++\S") and not mostly(rf"^\S++\s++\S++\s++{DASH}.*\s[\d.]+$"):
        return DASH
    if mostly(r"^[^\s:]++:\s"):
        return ":"
    if mostly(r"^[^\s–-]++[-–][^\s–-]++$") and 2 * split[" "] < len(lines):
        return "-"
    return aligned


def _split(text: str, separator: str, *, trial: bool = False) -> Grid:
    lines = Lines(text)
    if separator in LINKS:
        grid = read_links(lines, separator)
    elif separator in (" ", _WIDE):
        grid = Grid("a table separated by spaces", separator=separator)
        for line in lines:
            grid.add(_words(line, separator), lines.number)
            lines.in_row = False
    else:
        grid = Grid(f"a table separated by {_SEPARATORS.get(separator, repr(separator))}", separator=separator)
        _add_cells(grid, lines, separator, trial)
    if lines.comments:
        _take_header(grid, lines.last_heading, separator)
        grid.notes.append(f"Skipped {counted(lines.comments, 'comment')}.")
    return grid


def _words(line: str, separator: str) -> list[str]:
    if separator == _WIDE:
        return re.split(_WIDE, line.strip())
    if '"' in line or "{" in line or "(" in line:
        return [quoted.strip() or bare for quoted, braced, bare in _WORD.findall(line) if not braced]
    return line.split()


def _add_cells(grid: Grid, lines: Lines, separator: str, trial: bool) -> None:
    # The strict reader finds a quote that is never closed, but also refuses a space after one that is.
    if not trial and re.search(r'"[^\S\r\n]', lines.text):
        between = re.escape(separator)
        cell = rf'((?:^|(?<=[{between}\r\n])) *+"(?:[^"]|"")*+")[^\S{between}\r\n]*+'
        lines.text = re.sub(cell, r"\1", lines.text)
    if not trial and _add_plain_rows(grid, lines.text, separator):
        return
    try:
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=not trial):
            grid.add(list(map(str.strip, row)), lines.row_start)
            lines.in_row = False
    except csv.Error as error:
        if not trial:
            long = "limit" in str(error)
            cause = "a quote is not closed" + (", or a cell is too long" if long else " where its cell ends")
            raise syntax_error("CSV", lines.row_start, cause) from None


def _add_plain_rows(grid: Grid, text: str, separator: str) -> bool:
    """Split a large text all at once, if each line is a row and none a comment or a rule. Returns whether it did."""
    if any(mark in text for mark in ("#", "%", "//", "<", "---", "===")) or max(map(text.count, "\r\n")) > MAX_EDGES:
        return False
    lines = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n").split("\n")
    try:
        rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    if not text.isascii() or any(
        space in text for space in " \t\v\f\x1c\x1d\x1e\x1f" if space != separator or '"' in text
    ):
        rows = [list(map(str.strip, row)) for row in rows]
    if plain := len(rows) == len(lines) and all(map(any, rows)):
        grid.rows, grid.lines = rows, list(range(1, len(rows) + 1))
    return plain


def _take_header(grid: Grid, comment: tuple[int, str], separator: str) -> None:
    """Take the last comment above the data for the header if it fits, as NumPy and many data sets write it so."""
    number, line = comment
    content = line.strip(" \r\n").lstrip("#%/ ")
    row = [cell.strip(' "') for cell in content.split(separator)] if separator in _SEPARATORS else content.split()
    fits = grid.rows and len(row) == max(map(len, grid.rows[:SAMPLE]))
    if fits and headings.is_header(row) and all(map(headings.is_familiar, row[1:2])) and find_header(grid) is None:
        grid.rows.insert(0, row)
        grid.lines.insert(0, number)
