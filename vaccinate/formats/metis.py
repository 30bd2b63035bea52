"""METIS: the counts, and then in line i the neighbours of vertex i."""

import re
from collections.abc import Iterator
from itertools import dropwhile

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.lines import lines_of
from vaccinate.formats.messages import syntax_error
from vaccinate.formats.numbered import NumberedDraft
from vaccinate.formats.reading import File

_COUNTS = re.compile(r"(\d{1,9})\s+(\d{1,9})(?:\s+([01]{1,3})(?:\s+(\d{1,3}))?)?")


def is_metis(file: File) -> bool:
    """Whether a text parses as METIS. It has no signature, but no table lists each edge at both ends by chance."""
    try:
        return file.suffix != ".adjlist" and bool(_draft(file.text).edges)
    except VaccinateError:
        return False


def read_metis(file: File) -> Draft:
    return _draft(file.text)


def _draft(text: str) -> NumberedDraft:
    lines: Iterator[tuple[int, str]] = dropwhile(lambda line: not line[1], lines_of(text, ("%",), blank=True))
    top, content = next(lines, (1, ""))
    if not (counts := _COUNTS.fullmatch(content)):
        raise syntax_error("METIS", top, "the numbers of vertices and edges must come first")
    sizes, vertex_weights, edge_weights = map(int, (counts[3] or "").zfill(3))
    draft, skipped = NumberedDraft("METIS", int(counts[1])), sizes + vertex_weights * int(counts[4] or 1)
    if counts[3] == "0":  # PACE lists the arcs of a directed graph at one end only
        rows = list(lines)
        lines = iter(rows)
        if len(rows) >= len(draft.vertices) and sum(len(row.split()) for _, row in rows) == int(counts[2]):
            draft.direction = Direction.STATED
            for vertex, (line, content) in enumerate(rows, 1):
                for word in content.split():
                    draft.join([str(vertex), word], line)
            return draft
    awaited: dict[int, set[int]] = {}  # for each vertex, the earlier ones that have listed it
    for vertex, (line, content) in enumerate(lines, 1):
        others = [int(draft.named(word, line)) for word in content.split()[skipped :: 1 + edge_weights]]
        if {other for other in others if other < vertex} != awaited.pop(vertex, set()):
            raise syntax_error("METIS", line, "each edge must be listed at both of its ends")
        for other in others:
            if other > vertex:
                awaited.setdefault(other, set()).add(vertex)
                draft.edge(str(vertex), str(other))
    if awaited or len(draft.edges) != int(counts[2]):
        raise syntax_error("METIS", top, "the lists of neighbours do not hold this number of edges")
    return draft
