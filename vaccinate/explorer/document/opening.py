"""A file or pasted text on its way to becoming the document."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from vaccinate.answers.instance import storable
from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.generate import SHAPES, TREES
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.document.storage import open_saved
from vaccinate.formats import Choices, Unclear, names_vertex_table, parse, unpacked

PASTED = "Pasted text"


@dataclass(frozen=True)
class OpenedFile:
    """The result of reading a file. Its bytes and options are kept, so that the user can have them read another way."""

    data: bytes
    title: str
    options: dict[str, Any]
    document: Document | None = None
    saved: bool = False  # it is a saved document, with settings of its own
    choices: Choices = Choices()  # noqa: RUF009 (frozen)
    notes: tuple[str, ...] = ()
    infections: bool = False  # the file looks like who infected whom
    obstacle: str = ""  # why there is no document


def open_data(data: bytes, title: str, **options: Any) -> OpenedFile:
    """Read a saved document or any network."""
    opening, name = OpenedFile(data, storable(title), options), "" if title == PASTED else title
    try:
        if saved := open_saved(unpacked(data, name)[0]):
            if options.get("nodes"):
                raise VaccinateError("It is a saved document, which is opened on its own.")
            return replace(opening, document=saved, saved=True, notes=(f"A saved document of {saved.size}.",))
        reading = parse(data, name, directed=None, **options)
    except VaccinateError as error:
        return replace(opening, choices=error.choices if isinstance(error, Unclear) else Choices(), obstacle=str(error))
    document = Document.from_edges(reading.vertices, reading.edges, reading.one_way or frozenset(), title)
    notes = reading.notes
    if loops := len(reading.edges) - len(document.edges):
        notes += (f"Left out {counted(loops, 'loop')}, since no vertex helps to reach itself.",)
    if reading.infections:
        document = replace(document, follow_arrows=True)
    return replace(opening, document=document, choices=reading.choices, notes=notes, infections=reading.infections)


def open_pair(files: Sequence[tuple[bytes, str]]) -> OpenedFile:
    """Read a file of edges with its table of vertices, whichever of the two comes first."""
    one, other = sorted(files, key=lambda file: names_vertex_table(file[1]))
    first = open_data(*one, nodes=other)
    if first.document and not first.choices.doubtful:
        return first
    return max(first, open_data(*other, nodes=one), key=lambda each: (bool(each.document), not each.choices.doubtful))


def generated(shape: str, size: int, variant: int) -> Document:
    return Document.from_graph(
        SHAPES[shape](size, variant), f"{shape.capitalize()}{' tree' * (shape in TREES)} of {size}"
    )


def with_settings(document: Document, current: Document) -> Document:
    """Copy the current settings to a new network. The budget is capped, and a file with seeds keeps its question."""
    budget = min(current.budget, len(document.names) // 3)  # a larger tree's budget could use up a small one
    kept = {name: getattr(current, name) for name in ("rule", "mode", "cap", "hidden")}
    question = document.question if document.seeds else current.question
    return replace(document, **kept, question=question, budget=budget)
