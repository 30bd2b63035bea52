"""A file or pasted text on its way to becoming the document."""

from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from vaccinate.core.errors import VaccinateError, counted, round_trip
from vaccinate.explorer.document.storage import open_saved
from vaccinate.explorer.document.value import Document, from_graph
from vaccinate.formats import Choices, Unclear, parse

PASTED = "Pasted text"


@dataclass(frozen=True)
class Opening:
    """The bytes are kept, so that the user can have them read another way."""

    data: bytes
    title: str
    document: Document | None = None
    choices: Choices = Choices()  # noqa: RUF009 (frozen)
    notes: tuple[str, ...] = ()
    obstacle: str = ""  # why it was not loaded; with a document, that is its spanning forest on offer


def open_data(data: bytes, title: str, current: Document, **choices: Any) -> Opening:
    """Read a saved document or any tree. A plain tree takes its rule, mode and budget from `current`."""
    try:
        if saved := open_saved(data):
            return Opening(data, title, saved, notes=("Opened as a saved document.",))
        reading = parse(data, "" if title == PASTED else title, **choices)
    except VaccinateError as error:
        return Opening(
            data, title, choices=error.choices if isinstance(error, Unclear) else Choices(), obstacle=str(error)
        )
    document = with_settings(from_graph(reading.graph, title), current)
    obstacle = ""
    if document.cut_edges:
        cycle = [document.name(vertex) for vertex in nx.shortest_path(document.graph(), *document.cut_edges[0])]
        obstacle = (
            f"This is not a tree: it has the cycle {round_trip(cycle)}. Leaving out "
            f"{counted(len(document.cut_edges), 'edge')} gives a spanning forest, whose answers are upper bounds."
        )
    return Opening(data, title, document, reading.choices, reading.notes, obstacle)


def with_settings(document: Document, current: Document) -> Document:
    budget = min(current.budget, len(document.names) // 3)  # a larger tree's budget could use up a small one
    return replace(document, rule=current.rule, mode=current.mode, cap=current.cap, budget=budget)
