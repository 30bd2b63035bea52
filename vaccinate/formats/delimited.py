"""Text to rows of cells, whatever separates them.

The csv module splits the rows. Its sniffer, which pandas also uses, takes letters for separators and fails on titles.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from vaccinate.core.errors import VaccinateError, counted
from vaccinate.formats import headings
from vaccinate.formats.table import SAMPLE, Grid, find_header, is_number
from vaccinate.formats.text import broken

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_COMMENT = re.compile(r"[ \t]*+(?:#(?!\d+[,;|\s]|N/A)|%|//)")
_REMARK_AFTER = re.compile(r"[ \t]#[ \t]+[^\d\s][^,;|\t\r\n]*+(?=[\r\n]|\Z)")
_RULE = re.compile(r"(?=.*(?:---|===))[-=+|:\s]++")
_WORD = re.compile(r'"([^"]*+)"(?!\S)|(\{.*)|(\S++)')  # networkx writes an edge's attributes in braces
_ARROW = r"<?-{1,2}>|<-{1,2}|-{2,3}|=>|[→←↔⟶]"
_DASH = r"(?<=\s)[-–—>](?=\s)"
_WIDE = r"\s{2,}"  # between aligned columns whose names hold spaces
_TUPLE = r"\([^(),]++,[^(),]++\)"


def is_pairs(text: str) -> bool:
    """Whether the text is like `(a, b), (b, c)`, as Python prints edges."""
    return bool(re.fullmatch(rf"\s*+[\[{{]?\s*+(?:{_TUPLE}[\s,]*+){{2,}}+[\]}}]?\s*+", text))


def read_grid(text: str) -> Grid:
    if is_pairs(text):
        grid = Grid("a list of pairs", "pair")
        for number, pair in enumerate(re.finditer(_TUPLE, text), 1):
            grid.add([cell.strip().strip("'\"") for cell in pair[0][1:-1].split(",")], number)
        return grid
    if declared := re.match(r'(?i)"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', text):
        return _split(text[declared.end() :], declared[1])
    start = "".join(line[0][:5000] for line in islice(_LINE.finditer(text), SAMPLE))
    if len(start.strip()) < 2 or not _data_lines(start):
        start = text[:1_000_000]
    return _split(text, _separator(start))


def _data_lines(text: str) -> list[str]:
    return [line for line in map(str.strip, _LINE.findall(text)) if line and not _COMMENT.match(line)]


def _separator(start: str) -> str:
    """A character, or a pattern for what stands between the ends of an edge."""
    trials = {separator: _split(start, separator, trial=True) for separator in (*_SEPARATORS, " ")}
    trials[_WIDE] = _split(start, _WIDE, trial=True)
    widths = {separator: [sum(map(bool, row)) for row in grid.rows] for separator, grid in trials.items()}
    usual = {key: Counter(width for width in found if width > 1).most_common(1) for key, found in widths.items()}
    regular = {separator: common[0][1] if common else 0 for separator, common in usual.items()}
    split = {separator: sum(width > 1 for width in found) for separator, found in widths.items()}
    aligned = _WIDE if regular[_WIDE] > regular[" "] else " "
    for separator in (*_SEPARATORS, aligned):
        top = find_header(trials[separator])
        if top is not None and (separator != " " or not re.search(r"[,;|]|->|--", "".join(trials[" "].rows[top]))):
            return separator
    lines = _data_lines(start)

    def mostly(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in lines) >= max(1, len(lines))

    if mostly(rf"[^-\s,;|]\s?\s?(?:{_ARROW})\s*+[^-\s,;|]"):
        return _ARROW
    if len(lines) == 1 and re.fullmatch(r"\w++-\w++(?:(?:[,;] ?| )\w++-\w++){2,}|\w++-\w++[,;] \w++-\w++", lines[0]):
        return "-"
    if not mostly(r"^[^\s,]++\s++[^\s,]++(?:\s++[^\s,]++)*?\s++-?\d++,\d") or split["\t"] or split[";"]:  # "a b 0,5"
        likely = [separator for separator in _SEPARATORS if split[separator] and 2 * split[separator] >= split[" "]]
        if mostly(r"^[^\t]*[,;]\t"):
            likely = [separator for separator in likely if separator != "\t"]
        for separator in likely:
            if 3 * split[separator] >= 2 * max(map(split.__getitem__, likely)):
                return separator
    if mostly(rf"{_DASH}\s++\S") and not mostly(rf"^\S++\s++\S++\s++{_DASH}.*\s[\d.]+$"):
        return _DASH
    if mostly(r"^[^\s:]++:\s"):
        return ":"
    if mostly(r"^[^\s–-]++[-–][^\s–-]++$") and 2 * split[" "] < len(lines):
        return "-"
    return aligned


def _split(text: str, separator: str, *, trial: bool = False) -> Grid:
    how = f"a table separated by {_SEPARATORS.get(separator) or ('spaces' if separator in (' ', _WIDE) else separator)}"
    grid = Grid("a list of edges" if separator in (_ARROW, _DASH, "-", ":") else how, spaced=separator == " ")
    lines = _Lines(text)
    if separator in (_ARROW, _DASH, "-", ":"):
        _add_edges(grid, lines, separator)
    elif separator in (" ", _WIDE):
        for line in lines:
            grid.add(_words(line, separator), lines.number)
            lines.in_row = False
    else:
        _add_cells(grid, lines, separator, trial)
    if lines.comments:
        _take_header(grid, lines.last_heading, separator)
        grid.notes.append(f"Skipped {counted(lines.comments, 'comment')}.")
    return grid


class _Lines:
    """The lines of a text without its comments. While `in_row` is set, a line continues a quoted cell."""

    def __init__(self, text: str) -> None:
        self.text, self.number, self.row_start, self.comments, self.in_row = text, 0, 0, 0, False
        self.last_heading = (0, "")  # the last comment above the data, which may be the header

    def __iter__(self) -> Iterator[str]:
        started = False
        for number, match in enumerate(_LINE.finditer(self.text), 1):
            self.number, line = number, match[0]
            if not self.in_row:
                if not line[0].isalnum():
                    if _COMMENT.match(line):
                        self.comments += 1
                        if not started:
                            self.last_heading = self.number, line
                        continue
                    if _RULE.fullmatch(line):
                        continue
                if "#" in line and '"' not in line:
                    line, found = _REMARK_AFTER.subn("", line)
                    self.comments += found
                started = started or not line.isspace()
                self.in_row, self.row_start = True, self.number
            yield line


def _words(line: str, separator: str) -> list[str]:
    if separator == _WIDE:
        return re.split(_WIDE, line.strip())
    if '"' in line or "{" in line:
        return [quoted.strip() or bare for quoted, braced, bare in _WORD.findall(line) if not braced]
    return line.split()


def _add_cells(grid: Grid, lines: _Lines, separator: str, trial: bool) -> None:
    # The strict reader finds a quote that is never closed, but also refuses a space after one that is.
    if '"' in lines.text and not trial:
        between = re.escape(separator)
        cell = rf'((?:^|(?<=[{between}\r\n])) *+"(?:[^"]|"")*+")[^\S{between}\r\n]*+'
        lines.text = re.sub(cell, r"\1", lines.text)
    try:
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=not trial):
            grid.add([cell.strip() for cell in row], lines.row_start)
            lines.in_row = False
    except csv.Error as error:
        if not trial:
            long = "limit" in str(error)
            cause = "a quote is not closed" + (", or a cell is too long" if long else " where its cell ends")
            raise broken("CSV", lines.row_start, cause) from None


def _add_edges(grid: Grid, lines: _Lines, link: str) -> None:
    """Lines such as `a -> b -> c`, `a-b, b-c` or `a: b, c`, as one row an edge."""
    for line in lines:
        lines.in_row = False
        if link == ":":
            head, _, rest = line.partition(":")
            chains = [[head, end] for end in (rest.split(",") if "," in rest else rest.split() or [""])]
        elif link == "-":
            parts = re.split(r"[,;\s]+", line) if re.search(r"\w-\w+[,;\s]+\w+-", line[:200]) else [line]
            chains = [re.split("[-–]", part) for part in parts]
        else:
            parts = re.split("[,;]", line.strip().rstrip(",;"))
            if not all(re.search(link, part) for part in parts):
                parts = [line.strip().rstrip(",;")]
            chains = [re.split(link, part) for part in parts]
        for chain in chains:
            names = [name.strip().strip('"') for name in chain]
            if link == "-" and len(names) > 2 and not all(len(name) == 1 or is_number(name) for name in names):
                raise VaccinateError(
                    f"Line {lines.number} has several hyphens: put -- or a comma between the two names."
                )
            if (
                link != ":"
                and len(names) > 1
                and (not all(names) or (re.search(r"[,\[]", names[-1]) and "," not in names[0]))
            ):
                raise VaccinateError(f"Line {lines.number} is not an edge: give one name on each side of the link.")
            for row in zip(names, names[1:] or [""], strict=False):
                grid.add(list(row), lines.number)


def _take_header(grid: Grid, comment: tuple[int, str], separator: str) -> None:
    """NumPy and many data sets write the header as a comment, and `#` may head a column of row numbers."""
    number, line = comment
    content = line.strip(" \r\n").lstrip("#%/ ")
    row = [cell.strip(' "') for cell in content.split(separator)] if separator in _SEPARATORS else content.split()
    fits = grid.rows and len(row) == max(map(len, grid.rows[:SAMPLE]))
    if fits and headings.is_header(row) and all(map(headings.is_familiar, row[1:2])) and find_header(grid) is None:
        grid.rows.insert(0, row)
        grid.lines.insert(0, number)
        grid.after_gap = {position + 1 for position in grid.after_gap}
