"""What the viewer shows and does, given the activity and how far the solver is."""

from dataclasses import replace
from typing import Literal

from vaccinate.answers import frames
from vaccinate.answers.comparison import OPTIMAL
from vaccinate.drawing.scene import Showing
from vaccinate.explorer.messages import Work
from vaccinate.explorer.teaching import frames as teaching
from vaccinate.explorer.worker import STOPPED
from vaccinate.explorer.workspace import Workspace


def special(workspace: Workspace) -> Showing | None:
    """What to show in place of the optimum, if the activity has something."""
    study, game, budget = workspace.study, workspace.game, workspace.pictured.budget
    if workspace.attempt and workspace.in_lesson:
        return teaching.lesson(workspace.attempt)
    if not study or not study.analysis.playable(budget):
        return None
    if game and (workspace.concealed or not game.revealed):
        return teaching.game(game, budget)
    if workspace.concealed:
        return frames.hidden(study.analysis, budget)
    comparison = study.comparison.result if study.comparison and workspace.activity == "compare" else None
    if comparison and workspace.strategy in comparison.curves.keys() - {OPTIMAL} and budget <= comparison.max_budget:
        with workspace.refusals():
            return frames.rival(study.analysis, comparison, workspace.strategy, budget)
    return None


def shows_pockets(workspace: Workspace) -> bool:
    return workspace.activity == "why" and not explained_subtree(workspace)


def explained_subtree(workspace: Workspace) -> list[int]:
    """The one that Why explains."""
    study = workspace.answered
    if not study or workspace.activity != "why" or study.analysis.outbreak or study.analysis.problem.has_cycles:
        return []
    forest = study.analysis.problem.forest
    return forest.subtree(forest.index[workspace.selected]) if workspace.selected in forest.index else []


def has_answer(workspace: Workspace) -> bool:
    """To the present question. A best find counts, while the search for its proof goes on."""
    study = workspace.study
    return bool(workspace.answered or (study and study.analysis.best(workspace.pictured.budget)))


def optimum(workspace: Workspace) -> Showing:
    """While it is being solved, the last answer stands in, unless that would spoil a game or an exercise."""
    document = workspace.pictured
    if (study := workspace.study) and has_answer(workspace):
        return frames.optimum(study.analysis, document.budget, shows_pockets(workspace))
    last = None if workspace.concealed or workspace.activity == "play" else workspace.solving.last_answer
    if last and not last[0].unstarted and (shown := frames.optimum(last[0], last[1].budget)).outcome:
        return replace(shown, notes=["Out of date: this answers the question before your last change.", ""])
    headline = "Solving…" if workspace.solving.status.running else "There is no answer yet."
    return Showing(headline, mode=document.mode, outbreak=document.outbreak)


def tool(workspace: Workspace) -> Literal["edit", "pick", "seed", "look"]:
    if workspace.game:
        return "pick"
    if workspace.attempt:
        return "look"
    document, study = workspace.document, workspace.study
    unstarted = study.analysis.unstarted if study else document.outbreak and not document.seeds
    return "seed" if unstarted and document.names else "edit"


def work(workspace: Workspace) -> Work | None:
    status = workspace.solving.status
    if awaited := [each for each in workspace.worker.unfinished if each.label]:
        first = awaited[-1]
        filling = first is status and workspace.answered
        label = "Waiting for other work to end" if first.queued else "Solving other budgets" if filling else first.label
        return Work(label=f"{label}…", share=first.share, running=True)
    if workspace.answered:
        return None
    reason = "Solving was stopped." if status.error in ("", STOPPED) else f"Solving failed. {status.error}"
    return Work(label=reason, share=None, running=False)
