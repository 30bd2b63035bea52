"""Cytoscape's SIF: a vertex, the kind of its edges, and any number of neighbours."""

from collections.abc import Iterator
from itertools import islice

from vaccinate.formats.draft import Draft
from vaccinate.formats.file import File
from vaccinate.formats.lines import lines_of, words_of
from vaccinate.formats.messages import broken
from vaccinate.formats.reading import Reading
from vaccinate.formats.tables.headings import is_header
from vaccinate.formats.tables.table import SAMPLE

_USUAL_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}


def is_sif(file: File) -> bool:
    rows = [words for _, words in islice(_rows(file.text[:100_000]), SAMPLE) if len(words) > 1]
    if file.picks_columns or not rows or max(map(len, rows)) < 3 or is_header(rows[0]):
        return False
    return file.suffix == ".sif" or all(
        row[1] in _USUAL_KINDS and len(row) > 2 for row in rows[: max(1, len(rows) - 1)]
    )


def read_sif(file: File) -> Reading:
    draft = Draft("SIF")
    for line, words in _rows(file.text):
        if len(words) == 2:
            raise broken("SIF", line, "an edge needs a vertex, a kind and another vertex")
        draft.star(words[0], words[2:])
    return draft.finish()


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """Names may hold spaces if the file has tabs."""
    tabs = "\t" in text
    for line, content in lines_of(text, ("#",)):
        yield line, [word for cell in content.split("\t") if (word := cell.strip())] if tabs else words_of(content)
