"""A file or pasted text on its way to becoming the document."""

from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from vaccinate.answers.instance import storable
from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.generate import SHAPES, TREES
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.document.storage import open_saved
from vaccinate.formats import Choices, Unclear, parse, unpacked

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
            return replace(opening, document=saved, saved=True, notes=(f"A saved document of {saved.size}.",))
        reading = parse(data, name, **options)
        document, notes = Document.from_graph(reading.graph, title), reading.notes
    except VaccinateError as error:
        return replace(opening, choices=error.choices if isinstance(error, Unclear) else Choices(), obstacle=str(error))
    if loops := nx.number_of_selfloops(reading.graph):
        notes += (f"Left out {counted(loops, 'loop')}, since no vertex helps to reach itself.",)
    return replace(opening, document=document, choices=reading.choices, notes=notes)


def generated(shape: str, size: int, variant: int) -> Document:
    return Document.from_graph(
        SHAPES[shape](size, variant), f"{shape.capitalize()}{' tree' * (shape in TREES)} of {size}"
    )


def with_settings(document: Document, current: Document) -> Document:
    """Give a plain network the question, rule, mode and budget of the document that it replaces."""
    budget = min(current.budget, len(document.names) // 3)  # a larger tree's budget could use up a small one
    kept = {name: getattr(current, name) for name in ("rule", "mode", "cap", "hidden")}
    question = document.question if document.seeds else current.question
    return replace(document, **kept, question=question, budget=budget)
