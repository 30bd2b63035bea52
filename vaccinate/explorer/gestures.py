"""What the viewer's gestures do to the workspace."""

from collections.abc import Callable
from functools import partial
from typing import Any

from vaccinate.answers.picture import STUB
from vaccinate.core.errors import VaccinateError
from vaccinate.core.problem import as_count
from vaccinate.explorer.document import edits
from vaccinate.explorer.document.storage import unpack
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.workspace import Workspace

_EDITS: dict[str, Callable[..., Document]] = {
    "add": edits.add,
    "unjoin": edits.unjoin,
    "delete": edits.delete,
    "move": edits.move,
    "rename": edits.rename,
    "threshold": edits.set_threshold,
    "nudge": edits.nudge,
    "condition": edits.set_condition,
    "seed": edits.set_seed,
    "mode": edits.set_mode,
    "outbreak": edits.set_outbreak,
}


def perform(workspace: Workspace, kind: str, *arguments: Any) -> None:
    match kind, arguments:
        case "budget", (budget,):
            workspace.set_budget(as_count(budget, "The budget"))
        case "select", (vertex,):
            workspace.selected = vertex
        case "find", (name,):
            workspace.found = None  # stays so if there is no such vertex
            workspace.found = find(workspace.pictured, name)
        case "seek", (vertex,):
            workspace.found = vertex
        case "unfold", (stub,):
            workspace.unfolded += (stub.removeprefix(STUB),)
        case "received", (number,):
            workspace.downloads.received(number)
        case "stop", ():
            workspace.worker.stop()
        case "retry", ():
            workspace.solving.try_again()
        case "link", (packed,):
            try:
                workspace.load(unpack(packed))
            except VaccinateError as error:
                raise VaccinateError(f"The link could not be opened. {error}") from error
        case "pick", (vertex,):
            workspace.catch_up()  # an earlier gesture may have changed the question
            if (game := workspace.game) and vertex in workspace.pictured.names:
                game.pick(game.analysis.problem.network.index[vertex], workspace.pictured.budget)
            if workspace.attempt:
                workspace.attempt.verdict = None
        case "undo" | "redo", () if workspace.game:
            getattr(workspace.game.steps, kind)()
            workspace.game.revealed = False
            if workspace.attempt:
                workspace.attempt.verdict = None
        case _ if workspace.attempt:
            pass  # a lesson is on the canvas, and the user's own document is out of sight
        case "undo" | "redo", ():
            getattr(workspace.history, kind)()
        case "join", (first, second):
            _join(workspace, first, second)
        case "tidy", (style, root):
            _tidy(workspace, style, root)
        case _:
            workspace.edit(_EDITS[kind], *arguments)


def _join(workspace: Workspace, first: str, second: str) -> None:
    before = workspace.document
    after, cycle = edits.join(before, first, second), edits.cycle_closed(before, first, second)
    workspace.edit(lambda _: after)
    if cycle and before.cut_edges and not before.outbreak:
        workspace.notify("That edge closes a cycle, so the spanning forest leaves it out.", cycle)
    elif cycle and not before.solved_with_cycles():
        change = "Answers now come from a search, which is slower and has limits."
        workspace.notify(f"That edge closes a cycle, so this is no longer a tree. {change}", cycle)


def _tidy(workspace: Workspace, style: str | None, root: str | None) -> None:
    def take(arranged: Document) -> None:
        if arranged.lineage == workspace.document.lineage:
            workspace.edit(edits.place_like, arranged)

    workspace.later("Tidying", partial(workspace.document.arranged, style, root), take)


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
