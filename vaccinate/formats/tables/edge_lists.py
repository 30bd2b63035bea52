"""Edges as people type them: `a -> b`, `a-b, b-c`, `a: b, c` or `(a, b), (b, c)`."""

import re
from itertools import pairwise

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Direction
from vaccinate.formats.lines import Lines
from vaccinate.formats.numerals import is_number
from vaccinate.formats.tables.table import Grid

ARROW = r"<?-{1,2}>|<-{1,2}|-{2,3}|=>|[→←↔⟶]"
DASH = r"(?<=\s)[-–—>](?=\s)"
LINKS = (ARROW, DASH, "-", ":")
_TUPLE = r"\(([^(),]++,[^(),]++(?:, ?-?[\d.]++)?)(?:, ?\{[^{}]*+\})?\)"  # with its weight or attributes


def is_pairs(text: str) -> bool:
    """Whether the text is like `(a, b), (b, c)`, as Python prints edges."""
    return bool(
        re.fullmatch(rf"\s*+(?:\w{{1,20}}View\()?[\[{{]?\s*+(?:{_TUPLE}[\s,]*+){{2,}}+(?:\]\)|[\]}}])?\s*+", text)
    )


def read_pairs(text: str) -> Grid:
    grid = Grid("a list of pairs", "pair", is_table=False)
    for number, pair in enumerate(re.finditer(_TUPLE, text), 1):
        grid.add([cell.strip().strip("'\"") for cell in pair[1].split(",")], number)
    return grid


def read_links(lines: Lines, link: str) -> Grid:
    """Make a grid with a row for each edge in the lines. `link`, one of `LINKS`, stands between an edge's ends."""
    grid = Grid("a list of edges", is_table=False, direction=Direction.ORDERED if link == ":" else Direction.STATED)
    for line in lines:
        lines.in_row = False
        for path in _paths(line, link):
            names = [name.strip().strip('"') for name in path[::2]]
            for (first, second), mark in zip(pairwise(names), path[1::2], strict=True):
                forward, back = mark[-1] in ">→⟶:", mark[0] in "<←"
                grid.arrows.update([(first, second)] * (forward or not back), [(second, first)] * (back or not forward))
            _check(names, link, lines.number)
            for row in zip(names, names[1:] or [""], strict=False):
                grid.add(list(row), lines.number)
    return grid


def _paths(line: str, link: str) -> list[list[str]]:
    """The paths in a line, each as its names with the links between them."""
    if link == ":":
        head, _, rest = line.partition(":")
        return [[head, ":", end] for end in (rest.split(",") if "," in rest else rest.split() or [""])]
    if link == "-":
        parts = re.split(r"[,;\s]+", line) if re.search(r"\w-\w+[,;\s]+\w+-", line[:200]) else [line]
        return [re.split("([-–])", part) for part in parts]
    line = line.strip().rstrip(",;")
    for parts in (re.split("[,;]", line), line.split()):  # several edges in one line
        if len(parts) > 1 and all(re.search(link, part.strip("<->=")) for part in parts):
            return [re.split(f"({link})", part) for part in parts]
    return [re.split(f"({link})", line)]


def _check(names: list[str], link: str, line: int) -> None:
    if link == "-" and len(names) > 2 and not all(len(name) == 1 or is_number(name) for name in names):
        raise VaccinateError(f"Line {line} has several hyphens: put -- or a comma between the two names.")
    ends_in_list = re.search(r"[,\[]", names[-1]) and "," not in names[0]
    if link != ":" and len(names) > 1 and (not all(names) or ends_in_list):
        raise VaccinateError(f"Line {line} is not an edge: give one name on each side of the link.")
