"""A text or sheet with two sections, one of vertices and one of edges."""

from dataclasses import replace
from itertools import compress, count, islice

from vaccinate.core.errors import counted
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import MARGIN, Grid

_VERTICES, _EDGES = {"nodes", "vertices"}, {"edges", "links", "arcs", "connections"}
_HEADINGS = ("id", "name", "label", "node", "vertex", "case", "source", "src", "from")
_STARTS = _VERTICES | _EDGES | {word + end for word in _HEADINGS for end in ("", "id", "_id", " id")}


def split_sections(grid: Grid) -> list[Grid]:
    """The section of edges and the section of vertices, if a heading or a header starts each. Else just the grid."""
    starts: dict[bool, tuple[int, int]] = {}  # for the edges and for the vertices: where the section and its rows start
    words = [row[0].lower().strip("[]<>*:=-# ") for row in grid.rows]
    for top in islice(compress(count(), map(_STARTS.__contains__, words)), 5):
        cells = list(filter(None, grid.rows[top]))
        of_edges = bool(headings.end_pairs(cells))
        if len(cells) == 1 and words[top] in _VERTICES | _EDGES:
            starts.setdefault(words[top] in _EDGES, (top, top + 1))
        elif of_edges or (cells[1:] and headings.id_rank(cells[0]) and not headings.is_tree_header(cells)):
            names = (name for other in grid.rows if other is not grid.rows[top] for name in other[:2])
            if not top or set(cells[:2]).isdisjoint(names):
                starts.setdefault(of_edges, (top, top))
    if len(starts) < 2 or (first := min(starts.values())[0]) > MARGIN:
        return [grid]
    sections = []
    for of_edges in (True, False):
        top, start = starts[of_edges]
        end = other if (other := starts[not of_edges][0]) > top else None
        sections.append(replace(grid, rows=grid.rows[start:end], lines=grid.lines[start:end]))
    sections[1] = replace(sections[1], how="the section of vertices", notes=[], is_vertex_table=True)
    if first:
        grid.notes.append(f"Skipped {counted(first, grid.unit)} above the first section.")
    return sections if all(section.rows for section in sections) else [grid]
