"""The entry points for reading a file, an upload or pasted text: unpack it, detect its format and parse it."""

import os
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vaccinate.core.errors import VaccinateError
from vaccinate.core.network import Graph
from vaccinate.formats.archives import members
from vaccinate.formats.draft import Direction
from vaccinate.formats.limits import MAX_BYTES, check_bytes
from vaccinate.formats.messages import shown
from vaccinate.formats.reading import File, Pick, Reading, offering, paused_collector, pick_graph
from vaccinate.formats.registry import format_of
from vaccinate.formats.text import CODE_PAGES
from vaccinate.formats.vertex_table import add_vertex_table

if TYPE_CHECKING:
    from pandas import DataFrame

FilePath = str | os.PathLike[str]


def read(
    path: "FilePath | DataFrame",
    *,
    nodes: "FilePath | DataFrame | None" = None,
    directed: bool = False,
    source: Pick = None,
    target: Pick | Sequence[str | int] = None,
    weight: Pick = None,
    roles: Mapping[Any, str] | None = None,
    node_roles: Mapping[Any, str] | None = None,
    separator: str | None = None,
    missing: Collection[object] | None = None,
    sheet: Pick = None,
    node_sheet: Pick = None,
    index: int | None = None,
    encoding: str | None = None,
    root_marker: bool | None = None,
) -> Graph:
    """Read a graph from a table or from a file in one of the usual graph formats, packed or not.

    Columns and sheets are given by name, in any letter case, or by position from 0. What is left out is guessed.

    Parameters
    ----------
    path
        A file, whose content decides the format, or a pandas DataFrame.
    nodes
        A table of vertices, as a file or a DataFrame. It adds lone vertices, labels, thresholds and seeds.
    directed
        Keep the direction of the edges: from infector to case, parent to child, row to column. An edge that the file
        marks as undirected becomes two opposite arrows.
    source, target
        A table's columns of vertices: the two ends of each edge, or an id and its parent. `target` may be a list.
    weight
        The column in which 0 means that the row is no edge.
    roles, node_roles
        The role of any column of the table, or of the table of vertices: "from", "to", "id", "weight", "label",
        "threshold", "seed" or "ignore". Edges run from "from" to "to", or else from "from" to "id" to "to".
    separator
        The characters that separate several names in a cell, such as ";". With "", no cell is split.
    missing
        All the words that mean "no one", such as ["NA", "."]. With [], every word is a name.
    sheet, node_sheet
        A workbook's sheet of edges, and its sheet of vertices. With `node_sheet=""`, there is none.
    index
        Which of a file's several trees, from 0.
    encoding
        The code page of a text that is not Unicode, such as "Windows-1251".
    root_marker
        Whether a parent 0 or -1 that names no row of a table means "no parent".

    Returns
    -------
    networkx.Graph or networkx.DiGraph
        A graph on strings, which may have cycles and loops. Vertices have the attributes `label`, `threshold` and
        `seed` where the file gives them.

    Raises
    ------
    VaccinateError
        If the file is missing, broken or ambiguous.
    LimitExceeded
        If the file is past a size limit.

    Examples
    --------
    >>> import pandas as pd
    >>> cases = pd.DataFrame({"case": ["Ada", "Bo", "Cy"], "infected_by": ["imported", "Ada", "Ada, Bo"]})
    >>> list(read(cases, directed=True).edges)
    [('Ada', 'Bo'), ('Ada', 'Cy'), ('Bo', 'Cy')]
    """
    return load(**locals()).graph


def load(path: object, *, nodes: object = None, directed: bool = False, **options: Any) -> Reading:
    """Read a file with the options of `read`, and return the graph together with notes on how it was read."""
    return _read(replace(_as_file(path), nodes=None if nodes is None else _as_file(nodes), **options), directed)


def parse(
    data: bytes,
    name: str = "",
    *,
    nodes: tuple[bytes, str] | None = None,
    directed: bool | None = False,
    **options: Any,
) -> Reading:
    """As `load`, from a file's bytes and its name, which is empty for pasted text. `nodes` is such a pair too.

    With `directed=None`, the graph is a `DiGraph` just if the result's `directed` is true.
    """
    return _read(File(data, name, nodes=File(*nodes) if nodes else None, **options), directed)


def _as_file(given: Any) -> File:
    if isinstance(given, str | os.PathLike):
        return File(read_bytes(given), Path(given).name)
    from pandas import DataFrame  # slow to import

    if not isinstance(given, DataFrame):
        raise VaccinateError(f"Expected the path of a file or a pandas DataFrame, not {type(given).__name__}.")
    return File(b"", frame=given)


def read_bytes(path: FilePath) -> bytes:
    try:
        check_bytes(Path(path).stat().st_size)
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)  # a pipe has no size to check beforehand
    except OSError as error:
        raise VaccinateError(f"Cannot read {os.fspath(path)}: {error.strerror}.") from None
    check_bytes(len(data))
    return data


@paused_collector()
def _read(given: File, directed: bool | None) -> Reading:
    (data, name), *beside = members(given.data, given.name)
    missing = [given.missing] if isinstance(given.missing, str | int) else given.missing
    file = replace(given, data=data, name=name, missing=missing)
    page = file.code_page
    pages: dict[str, Any] = {"encoding": page, "encodings": tuple(dict.fromkeys((*CODE_PAGES, page)))} if page else {}
    try:
        draft = format_of(file).read(file)
        pick_graph(range(draft.choices.trees), file.index)
        people = add_vertex_table(draft, file, [File(*member) for member in beside])
    except VaccinateError as error:
        raise (offering(error, **pages) if page else error) from None
    if file.missing is None and people:  # such as one called None
        return _read(replace(given, missing=[word for word in draft.choices.missing if word not in people]), directed)
    if re.search("(?i)infect|transmi|outbreak|contact", name) and draft.direction >= Direction.IMPLIED:
        draft.infections |= len({head for _, head in draft.edges}) == len(draft.edges)
    reading = draft.with_choices(replace(draft.choices, **pages)).finish(directed=directed)
    notes = [*reading.notes, *file.notes]
    if data is not given.data:
        notes.append(f"Unpacked {shown(name) if name else 'the file'} first.")
    if file.sheet is not None and not reading.choices.sheets:
        notes.append("The file has no sheets to choose from.")
    if (file.picks_columns or file.weight is not None) and not reading.choices.columns:
        notes.append("The file has no columns to choose from.")
    return replace(reading, notes=tuple(notes))
