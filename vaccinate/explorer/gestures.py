"""What the viewer's gestures do to the workspace, and the protocol that applies each exactly once.

Streamlit may drop or repeat a component's value. So the viewer numbers its gestures and resends all that are not
yet acknowledged, and only those past the last acknowledged number are applied.
"""

import secrets
from dataclasses import replace
from typing import Any

from vaccinate.core.errors import VaccinateError
from vaccinate.core.problem import as_count
from vaccinate.drawing.scene import Json
from vaccinate.explorer.document import edits
from vaccinate.explorer.document.history import History
from vaccinate.explorer.document.storage import unpack
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.workspace import Workspace

_EDITS: dict[str, Any] = {
    "add": edits.add,
    "join": edits.join,
    "unjoin": edits.unjoin,
    "delete": edits.delete,
    "move": edits.move,
    "rename": edits.rename,
    "tidy": edits.tidy,
    "threshold": edits.set_threshold,
    "nudge": edits.nudge,
    "condition": edits.set_condition,
    "mode": edits.set_mode,
}


class Inbox:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        # After a restart the browser resends what it told the old server; the token tells that apart.
        self.token = secrets.token_hex(8)
        self.greeted = False
        self.acknowledged = 0
        self.stamps: dict[str, int] = {}  # of the parts of the view that the viewer holds

    def receive(self, message: Json | None) -> None:
        if not message or message["token"] != self.token:
            return
        self.stamps = message["stamps"]
        if not self.greeted:
            self.greeted = True
            if message["copy"]:
                self._restore(message["copy"])
        for number, kind, *arguments in message["gestures"]:
            if number > self.acknowledged:
                self.acknowledged = number
                with self.workspace.refusals():
                    perform(self.workspace, kind, *arguments)

    def _restore(self, copy: Json) -> None:
        workspace = self.workspace
        try:
            document = replace(unpack(copy["document"]), budget=as_count(copy["budget"], "The budget"))
        except VaccinateError as error:
            workspace.notify(f"The browser's copy of your work could not be opened. {error}")
            return
        opened = workspace.document if workspace.opening else None  # from the command line
        workspace.history = History(document)
        if opened:
            workspace.history.record(opened)


def perform(workspace: Workspace, kind: str, *arguments: Any) -> None:
    match kind, arguments:
        case "budget", (budget,):
            workspace.set_budget(as_count(budget, "The budget"))
        case "undo" | "redo" | "mode", _ if workspace.attempt:
            pass  # a lesson is on the canvas, and the user's own document is out of sight
        case "undo", ():
            workspace.history.undo()
        case "redo", ():
            workspace.history.redo()
        case "select", (vertex,):
            workspace.selected = vertex
        case "find", (name,):
            workspace.found = None  # stays so if there is no such vertex
            workspace.centre = workspace.found = find(workspace.pictured()[0], name)
        case "pick", (vertex,):
            document, analysis = workspace.pictured()
            if workspace.game and vertex in document.names:
                workspace.game.pick(analysis.problem.forest.index[vertex], document.budget)
            if workspace.attempt:
                workspace.attempt.verdict = None
        case "link", (packed,):
            try:
                workspace.load(unpack(packed))
            except VaccinateError as error:
                raise VaccinateError(f"The link could not be opened. {error}") from error
        case _:
            workspace.edit(_EDITS[kind], *arguments)


def find(document: Document, text: str) -> str:
    """The vertex with this name or id, or else the first whose name contains the text."""
    wanted = text.strip()
    matches = (
        (vertex for vertex, name in document.names.items() if name == wanted),
        (vertex for vertex in [wanted] if vertex in document.names),
        (vertex for vertex, name in document.names.items() if wanted.casefold() == name.casefold()),
        (vertex for vertex, name in document.names.items() if wanted.casefold() in name.casefold()),
    )
    for vertices in matches:
        for vertex in vertices:
            return vertex
    raise VaccinateError(f"No vertex is called {wanted!r}.")
