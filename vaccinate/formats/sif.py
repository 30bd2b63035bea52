"""Cytoscape's SIF: a vertex, the kind of its edges, and any number of neighbours."""

import re
from collections.abc import Iterator
from itertools import islice

from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.lines import lines_of, words_of
from vaccinate.formats.messages import syntax_error
from vaccinate.formats.numerals import is_number
from vaccinate.formats.reading import File
from vaccinate.formats.tables.headings import is_header, words
from vaccinate.formats.tables.table import SAMPLE

_USUAL_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}
_KIND_HEADING = {"interaction", "relation", "relationship", "edge", "type", "sign"}


def is_sif(file: File) -> bool:
    rows = [row for _, row in islice(_rows(file.text[:100_000]), SAMPLE) if len(row) > 1]
    if file.picks_columns or not rows or max(map(len, rows)) < 3 or is_header(rows[0]):
        return False
    kinds = [row[1] for row in rows]
    if len(rows) > 1 and kinds.count(kinds[0]) == 1 and _KIND_HEADING.issuperset(words(kinds[0]) or [""]):
        return False  # a table under a header, whose further columns hold no neighbours
    return file.suffix == ".sif" or all(
        row[1] in _USUAL_KINDS and len(row) > 2 for row in rows[: max(1, len(rows) - 1)]
    )


def read_sif(file: File) -> Draft:
    draft = Draft("SIF", Direction.IMPLIED)
    rows = [row for _, row in islice(_rows(file.text), SAMPLE) if len(row) > 2]
    if weighted := rows and all(len(row) == 4 and is_number(row[3]) and not is_number(row[2]) for row in rows):
        draft.note("Took the number that ends each line for a weight.")
    for line, row in _rows(file.text):
        if len(row) == 2:
            raise syntax_error("SIF", line, "an edge needs a vertex, a kind and another vertex")
        ends = row[2:3] if weighted and len(row) == 4 and is_number(row[3]) else row[2:]
        draft.add_neighbours(row[0], ends, two_way=row[1:2] == ["pp"])  # two proteins bind each other
    return draft


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the number and cells of each SIF line: split at tabs if the file has any, else at spaces."""
    kinds = set(re.findall(r"(?<![^\r\n])[^\t\r\n]++\t++([^\t\r\n]++)\t", text))
    tabs = "\t" in text
    for line, content in lines_of(text, ("#",)):
        row = words_of(content)
        if "\t" in content or (tabs and kinds.isdisjoint(row[1:-1][:1])):
            row = [word for cell in content.split("\t") if (word := cell.strip())]
        yield line, row
