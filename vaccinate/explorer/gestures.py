"""What the viewer's gestures do to the workspace."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from vaccinate.answers.picture import STUB
from vaccinate.answers.questions import question_of
from vaccinate.core.errors import VaccinateError
from vaccinate.core.network import spare_edges
from vaccinate.core.problem import as_count
from vaccinate.explorer import slides
from vaccinate.explorer.document import edits
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.document.storage import unpack
from vaccinate.explorer.workspace import Workspace

_EDITS: dict[str, Callable[..., Document]] = {
    "add": edits.add,
    "unjoin": edits.unjoin,
    "direct": edits.direct,
    "delete": edits.delete,
    "move": edits.move,
    "rename": edits.rename,
    "threshold": edits.set_threshold,
    "nudge": edits.nudge,
    "condition": edits.set_condition,
    "seed": edits.set_seed,
    "toggle seed": edits.toggle_seed,
    "mode": edits.set_mode,
    "question": edits.set_question,
}


def perform(workspace: Workspace, kind: str, *arguments: Any) -> None:
    """Apply one gesture. Raises a VaccinateError if it is refused."""
    match kind, arguments:
        case "budget", (budget,):
            workspace.set_budget(as_count(budget, "The budget"))
        case "select", (vertex,):
            workspace.select(vertex=vertex)
        case "seeding", (seeding,):
            workspace.select(seeding=bool(seeding))
        case "all modes", (wanted,):
            workspace.select(all_modes=bool(wanted))
        case "find", (name,):
            workspace.select(found=None)  # stays so if there is no such vertex
            workspace.select(found=find(workspace.pictured, name))
        case "seek", (vertex,):
            workspace.select(found=vertex)
        case "unfold", (stub,):
            workspace.select(unfolded=(*workspace.selection.unfolded, stub.removeprefix(STUB)))
        case "pictures", (int(start), batch):
            workspace.downloads.pictures[start:] = batch
        case "pack", ("gif" | "zip" as kind, "round" | "step" as noun):
            sent, workspace.downloads.pictures = workspace.downloads.pictures, []
            workspace.downloads.want(f"-{noun}s.{kind}", partial(slides.ENCODERS[kind], slides.received_pictures(sent)))
        case "received", (number,):
            workspace.downloads.received(number)
        case "stop", ():
            workspace.jobs.worker.stop()
        case "retry", ():
            workspace.jobs.solving.try_again()
        case "link", (packed,):
            workspace.load(_unpacked(packed, "The link"))
        case "reopen", (packed, budget):
            workspace.load(replace(_unpacked(packed, "That work"), budget=as_count(budget, "The budget")))
        case "pick", (vertex,):
            workspace.update()  # an earlier gesture may have changed the question
            if (game := workspace.game) and (answer := workspace.answer) and vertex in workspace.pictured.names:
                game.pick(answer.analysis.problem.network.index[vertex], answer)
            if workspace.lessons.attempt:
                workspace.lessons.attempt.verdict = None
        case "cells", (values,):
            workspace.lessons.check(values)
        case "undo" | "redo", () if workspace.game:
            getattr(workspace.game.steps, kind)()
            workspace.game.revealed = False
            if workspace.lessons.attempt:
                workspace.lessons.attempt.verdict = None
        case _ if workspace.lessons.attempt:
            pass  # a lesson is on the canvas, and the user's own document is out of sight
        case "undo" | "redo", ():
            getattr(workspace.history, kind)()
        case "join", (first, second):
            _join(workspace, first, second)
        case "tidy", (style, root):
            _tidy(workspace, style, root)
        case _:
            workspace.edit(_EDITS[kind], *arguments)


def _unpacked(packed: str, what: str) -> Document:
    try:
        return unpack(packed)
    except VaccinateError as error:
        raise VaccinateError(f"{what} could not be opened. {error}") from error


def _join(workspace: Workspace, first: str, second: str) -> None:
    before = workspace.document
    after, cycle = edits.join(before, first, second), edits.cycle_closed(before, first, second)
    workspace.edit(lambda _: after)
    if cycle and question_of(before).cuts_edges:
        workspace.notices.add("That edge closes a cycle, so the spanning forest leaves it out.", cycle)
    elif cycle and not spare_edges(before.graph()):
        change = "Answers now come from a search, which is slower and has limits."
        workspace.notices.add(f"That edge closes a cycle, so this is no longer a tree. {change}", cycle)


def _tidy(workspace: Workspace, style: str | None, root: str | None) -> None:
    def take(arranged: Document) -> None:
        if arranged.lineage == workspace.document.lineage:
            workspace.edit(edits.apply_layout, arranged)

    workspace.jobs.request("Tidying", partial(workspace.document.arranged, style, root), take)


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
