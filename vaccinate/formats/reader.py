"""One reader for files, uploads and pasted text. The content decides the format; the extension only breaks ties."""

import os
import re
from dataclasses import replace
from pathlib import Path, PurePath

from vaccinate.core.errors import VaccinateError, counted, listed
from vaccinate.core.forest import Graph
from vaccinate.formats.delimited import is_pairs, read_grid
from vaccinate.formats.dot import is_dot, read_dot
from vaccinate.formats.edge_table import read_grid_as_graph
from vaccinate.formats.gexf import read_gexf
from vaccinate.formats.gml import is_gml, read_gml
from vaccinate.formats.graph6 import is_graph6, read_graph6
from vaccinate.formats.graphml import read_graphml
from vaccinate.formats.headings import is_tree_header
from vaccinate.formats.json_trees import is_json, read_json
from vaccinate.formats.markup import is_xml, parse_xml
from vaccinate.formats.newick import is_newick, read_newick
from vaccinate.formats.other_tables import read_neighbour_lists
from vaccinate.formats.pajek import is_pajek, read_pajek
from vaccinate.formats.reading import (
    MAX_BYTES,
    Choices,
    Pick,
    Reading,
    Unclear,
    check_bytes,
    pick_tree,
    position_of,
    shown,
)
from vaccinate.formats.table import MARGIN, SAMPLE, Grid, find_header
from vaccinate.formats.text import decode_with_notes
from vaccinate.formats.xlsx import Workbook, is_workbook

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
        reading = _read_workbook(Workbook(data), source, target, sheet)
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


def _read_text(text: str, suffix: str, source: Pick, target: Pick, index: int | None) -> Reading:
    if not text.strip():
        raise VaccinateError("There is nothing to read: the file is empty.")
    if is_json(text) and not is_graph6(text):
        return read_json(text, source, target, index)
    for recognises, reader, _ in _FORMATS:
        if recognises(text) and not (reader is read_newick and _is_bracketed_table(text)):
            return reader(text, index)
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


def _read_workbook(book: Workbook, source: Pick, target: Pick, sheet: Pick) -> Reading:
    """Without a choice, the sheets with the header of a tree are tried, or else all that have two columns."""
    if sheet is None:
        starts = {name: book.grid(name, MARGIN) for name in book.visible or book.sheets}
        headed = [name for name, grid in starts.items() if any(map(is_tree_header, grid.rows))]
        wide = [name for name, grid in starts.items() if any(len(row) > 1 for row in grid.rows)]
        candidates = headed[:1] if headed and source is None and target is None else [*dict.fromkeys(headed + wide)]
    elif (position := position_of(sheet, book.sheets)) is not None:
        candidates = [book.sheets[position]]
    else:
        message = f"There is no sheet {shown(sheet)}: the workbook has {listed(map(shown, book.sheets))}."
        raise Unclear(message, Choices(sheets=book.sheets))
    readings, errors = [], []
    for name in candidates or book.sheets[:1]:
        try:
            reading = read_grid_as_graph(book.grid(name), source, target)
        except VaccinateError as error:
            choices = error.choices if isinstance(error, Unclear) else Choices()
            errors.append(Unclear(f"Sheet {shown(name)}: {error}", replace(choices, sheets=book.sheets, sheet=name)))
        else:
            others = (f"Left out {counted(len(book.sheets) - 1, 'other sheet')}.",) if book.sheets[1:] else ()
            choices = replace(reading.choices, sheets=book.sheets, sheet=name)
            readings.append(Reading(reading.graph, reading.notes + others, choices))
    if not readings:
        raise errors[0]
    # A cover sheet of keys and values also reads, but as loose edges.
    return max(readings, key=lambda reading: any(degree > 1 for _, degree in reading.graph.degree))
