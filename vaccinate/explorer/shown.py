"""What the viewer shows and what a click does, given the activity and how far the solver is."""

from dataclasses import replace

from vaccinate.answers import frames
from vaccinate.answers.questions import question_of
from vaccinate.drawing.scene import Showing
from vaccinate.explorer.messages import Tool, Work
from vaccinate.explorer.stepping import played_answer
from vaccinate.explorer.worker import STOPPED
from vaccinate.explorer.workspace import Workspace


def instead_of_answer(workspace: Workspace) -> Showing | None:
    """A lesson, a game, the question with its answer hidden, or a rule of thumb's choice, if one is to be shown."""
    solved, game, budget, selection = workspace.solved, workspace.game, workspace.pictured.budget, workspace.selection
    if workspace.placeholder:
        return Showing(f"Reading {workspace.pictured.title}…")
    if workspace.lessons.attempt and workspace.in_lesson:
        return workspace.lessons.attempt.showing()
    if not solved or not solved.analysis.playable(budget):
        return None
    if game and (workspace.concealed or not game.revealed):
        return game.showing(solved.answer(budget))
    if workspace.concealed:
        return frames.hidden(solved.analysis, budget)
    comparison = solved.comparison.result if solved.comparison and selection.activity == "compare" else None
    if comparison and selection.strategy in comparison.strategies and budget <= comparison.max_budget:
        return frames.of_heuristic(solved.analysis, comparison, selection.strategy, budget)
    return None


def answer(workspace: Workspace) -> Showing:
    """The answer. Until it comes, the previous one stands in, unless that would spoil a game or an exercise."""
    document, solving = workspace.pictured, workspace.jobs.solving
    if workspace.answer and workspace.answered:
        return frames.of_answer(workspace.answer, workspace.shows_pockets)
    last = None if workspace.concealed or workspace.selection.activity == "play" else solving.last_answered
    if last and not last[0].needs_seed and (shown := frames.of_answer(last[0].answer(last[1].budget))).outcome:
        return replace(
            shown, optimum=None, notes=["Out of date: this answers the question before your last change.", ""]
        )
    headline = "Solving…" if solving.status.running else "There is no answer yet."
    return Showing(headline, mode=document.mode, outbreak=question_of(document).given_seeds)


def tool(workspace: Workspace) -> Tool:
    if workspace.game:
        return "pick"
    if workspace.lessons.attempt or workspace.placeholder or played_answer(workspace):
        return "look"
    return "seed" if seeding(workspace) else "edit"


def seeding(workspace: Workspace) -> bool | None:
    """Whether a click places a seed. None where the user has no such choice."""
    document, solved = workspace.document, workspace.solved
    if workspace.game or workspace.lessons.attempt or not (question_of(document).given_seeds and document.names):
        return None
    explains = workspace.selection.activity == "why" and solved and not solved.analysis.needs_seed
    return None if explains else workspace.selection.seeding


def work(workspace: Workspace) -> Work | None:
    """The progress of what the user waits for, or why it stopped."""
    status = workspace.jobs.solving.status
    if awaited := [each for each in workspace.jobs.worker.unfinished if each.label]:
        first = awaited[-1]
        filling = first is status and workspace.settled
        label = "Waiting for other work to end" if first.queued else "Solving other budgets" if filling else first.label
        if first is status and workspace.answered and not (filling or first.queued):
            label = "Tightening the bounds"
        return Work(label=f"{label}…", share=first.share, running=True)
    if workspace.settled:
        return None
    reason = "Solving was stopped." if status.error in ("", STOPPED) else f"Solving failed. {status.error}"
    return Work(label=reason, share=None, running=False)
