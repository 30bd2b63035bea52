"""One reader for files, uploads and pasted text. The content decides the format; the extension only breaks ties."""

import gc
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePath

from vaccinate.core.errors import VaccinateError
from vaccinate.core.forest import Graph
from vaccinate.formats.dot import is_dot, read_dot
from vaccinate.formats.gexf import read_gexf
from vaccinate.formats.gml import is_gml, read_gml
from vaccinate.formats.graph6 import is_graph6, read_graph6
from vaccinate.formats.graphml import read_graphml
from vaccinate.formats.json.shapes import read_json
from vaccinate.formats.json.values import is_json
from vaccinate.formats.limits import MAX_BYTES, check_bytes
from vaccinate.formats.markup import is_xml, parse_xml
from vaccinate.formats.messages import shown
from vaccinate.formats.newick import is_newick, read_newick
from vaccinate.formats.outline import is_outline, read_outline
from vaccinate.formats.pajek import is_pajek, read_pajek
from vaccinate.formats.reading import Pick, Reading, pick_tree
from vaccinate.formats.tables.delimited import read_grid
from vaccinate.formats.tables.edge_lists import is_pairs
from vaccinate.formats.tables.edges import read_grid_as_graph
from vaccinate.formats.tables.other_shapes import read_neighbour_lists
from vaccinate.formats.tables.sheets import read_workbook
from vaccinate.formats.tables.table import SAMPLE, Grid, find_header
from vaccinate.formats.tables.xlsx import is_workbook
from vaccinate.formats.text import decode_with_notes

FilePath = str | os.PathLike[str]


def read(
    path: FilePath, *, source: Pick = None, target: Pick = None, sheet: Pick = None, index: int | None = None
) -> Graph:
    """Read a graph from a table, GraphML, GML, GEXF, JSON, Newick, DOT, Pajek, graph6 or sparse6.

    Parameters
    ----------
    path
        The file. Its content decides the format.
    source, target
        A table's two columns of vertices, by name in any letter case or by position from 0. Guessed if left out.
    sheet
        A workbook's sheet, by name or position. If left out, the first that holds a tree.
    index
        Which of a file's several trees, from 0.

    Returns
    -------
    networkx.Graph
        A graph on strings, which may have cycles and loops. Vertices have the attributes `label` and `threshold` where
        the file gives them.

    Raises
    ------
    VaccinateError
        If the file is missing, too large, broken or ambiguous.
    """
    return load(path, source=source, target=target, sheet=sheet, index=index).graph


def load(
    path: FilePath, *, source: Pick = None, target: Pick = None, sheet: Pick = None, index: int | None = None
) -> Reading:
    """As `read`, with the notes on how the file was read and the choices that it leaves."""
    return parse(read_bytes(path), Path(path).name, source=source, target=target, sheet=sheet, index=index)


def read_bytes(path: FilePath) -> bytes:
    try:
        check_bytes(Path(path).stat().st_size)
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)  # a pipe has no size to check beforehand
    except OSError as error:
        raise VaccinateError(f"Cannot read {os.fspath(path)}: {error.strerror}.") from None
    check_bytes(len(data))
    return data


@contextmanager
def _without_collector() -> Iterator[None]:
    """The garbage collector finds nothing among a large file's millions of new objects, but doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collector()
def parse(
    data: bytes,
    name: str = "",
    *,
    source: Pick = None,
    target: Pick = None,
    sheet: Pick = None,
    index: int | None = None,
) -> Reading:
    """As `load`, from a file's bytes and its name, which is empty for pasted text."""
    check_bytes(len(data))
    if is_workbook(data):
        reading = read_workbook(data, source, target, sheet)
    else:
        text, notes = decode_with_notes(data)
        reading = _read_text(text, PurePath(name).suffix.lower(), source, target, index)
        if sheet is not None:
            notes += ("The file has no sheets to choose from.",)
        if not reading.choices.columns and (source is not None or target is not None):
            notes += ("The file has no columns to choose from.",)
        reading = replace(reading, notes=reading.notes + notes)
    pick_tree(reading.choices.trees, index)
    return reading


def _read_xml(text: str, index: int | None) -> Reading:
    root = parse_xml(text)
    if root.tag not in ("graphml", "gexf"):
        raise VaccinateError(f"The file is XML of the kind {shown(root.tag)}, but only GraphML and GEXF are read.")
    return (read_graphml if root.tag == "graphml" else read_gexf)(root, index)


_FORMATS = (
    (is_xml, _read_xml, (".graphml", ".gexf", ".xml")),
    (is_dot, read_dot, (".dot", ".gv")),
    (is_gml, read_gml, (".gml",)),
    (is_pajek, read_pajek, (".paj",)),
    (is_graph6, read_graph6, (".g6", ".s6", ".graph6", ".sparse6")),
    (is_newick, read_newick, (".nwk", ".newick", ".tre", ".nex")),
)


_UNREAD = (  # these would pass for tables of edges
    (r"%%MatrixMarket", "a Matrix Market matrix"),
    (r"(?:c\b.*+\s++)*+p (?:edges?|col|sp|tw|max|min) \d++ \d", "a DIMACS graph"),
    (r"version https://git-lfs", "a Git LFS pointer"),
)


def _read_text(text: str, suffix: str, source: Pick, target: Pick, index: int | None) -> Reading:
    if not text.strip():
        raise VaccinateError("There is nothing to read: the file is empty.")
    for signature, kind in _UNREAD:
        if re.match(signature, text):
            raise VaccinateError(f"The file is {kind}, which is not read: save the tree as a table of edges.")
    if is_json(text) and not is_graph6(text):
        return read_json(text, source, target, index)
    for recognises, reader, _ in _FORMATS:
        if recognises(text) and not (reader is read_newick and _is_bracketed_table(text)):
            return reader(text, index)
    if is_outline(text):
        return read_outline(text)
    grid = read_grid(text)
    if suffix == ".adjlist":
        return read_neighbour_lists(grid)
    # Almost any text passes for a table, so under another format's extension it must be plainly one.
    if find_header(grid) is None and not _is_plain_edge_list(grid):
        if suffix == ".json":
            return read_json(text, source, target, index)
        for _, reader, suffixes in _FORMATS:
            if suffix in suffixes:
                return reader(text, index)
    return read_grid_as_graph(grid, source, target)


def _is_plain_edge_list(grid: Grid) -> bool:
    rows = grid.rows[:SAMPLE]
    has_syntax = any(re.search(r"[()\[\]{}<>]", cell) for row in rows for cell in row)
    return len(rows) > 1 and all(len(row) == len(rows[0]) > 1 for row in rows) and not has_syntax


def _is_bracketed_table(text: str) -> bool:
    """Whether a text that starts with ( is a list of pairs, or a table under a title in brackets."""
    return is_pairs(text) or (
        not text.rstrip().endswith((";", ")")) and find_header(read_grid(text[:5000].replace('"', ""))) is not None
    )
