"""The entry points for reading a file, an upload or pasted text: unpack it, detect its format and parse it."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any, TypedDict, Unpack

from vaccinate.core.errors import VaccinateError
from vaccinate.core.network import Graph
from vaccinate.formats.archives import unpacked
from vaccinate.formats.limits import MAX_BYTES, check_bytes
from vaccinate.formats.messages import shown
from vaccinate.formats.reading import File, Pick, Reading, offering, pick_graph
from vaccinate.formats.registry import format_of
from vaccinate.formats.text import CODE_PAGES

FilePath = str | os.PathLike[str]


class Options(TypedDict, total=False):
    source: Pick
    target: Pick
    sheet: Pick
    index: int | None
    encoding: str | None
    root_marker: bool | None


def read(
    path: FilePath,
    *,
    source: Pick = None,
    target: Pick = None,
    sheet: Pick = None,
    index: int | None = None,
    encoding: str | None = None,
    root_marker: bool | None = None,
) -> Graph:
    r"""Read a graph from a table or from a file in one of the usual graph formats, packed or not.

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
    encoding
        The code page of a text that is not Unicode, such as "Windows-1251". Guessed if left out.
    root_marker
        Whether a parent 0 or -1 that names no row of a table means "no parent". Guessed if left out.

    Returns
    -------
    networkx.Graph
        A graph on strings, which may have cycles and loops. Vertices have the attributes `label`, `threshold` and
        `seed` where the file gives them.

    Raises
    ------
    VaccinateError
        If the file is missing, too large, broken or ambiguous.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "cases.csv").write_text("case,infected_by\nAda,\nBo,Ada\nCy,Ada")
    ...     list(read(Path(folder, "cases.csv")).edges)
    [('Ada', 'Bo'), ('Ada', 'Cy')]
    """
    return load(
        path, source=source, target=target, sheet=sheet, index=index, encoding=encoding, root_marker=root_marker
    ).graph


def load(path: FilePath, **options: Unpack[Options]) -> Reading:
    """Read a file with the options of `read`, and return the graph together with notes on how it was read."""
    return parse(read_bytes(path), Path(path).name, **options)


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
    """Pause the garbage collector, which finds nothing among a large file's new objects but doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collector()
def parse(data: bytes, name: str = "", **options: Unpack[Options]) -> Reading:
    """Read a graph from a file's bytes, with the options of `read`. `name` is empty for pasted text."""
    content, name = unpacked(data, name)
    file = File(content, PurePath(name).suffix.lower(), **options)
    page = file.code_page
    pages: dict[str, Any] = {"encoding": page, "encodings": tuple(dict.fromkeys((*CODE_PAGES, page)))} if page else {}
    try:
        reading = format_of(file).read(file)
    except VaccinateError as error:
        raise (offering(error, **pages) if page else error) from None
    choices = replace(reading.choices, **pages)
    pick_graph(range(choices.trees), file.index)
    notes = [*reading.notes, *file.notes]
    if content is not data:
        notes.append(f"Unpacked {shown(name) if name else 'the file'} first.")
    if file.sheet is not None and not choices.sheets:
        notes.append("The file has no sheets to choose from.")
    if file.picks_columns and not choices.columns:
        notes.append("The file has no columns to choose from.")
    return Reading(reading.graph, tuple(notes), choices)
