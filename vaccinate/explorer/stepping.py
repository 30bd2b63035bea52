"""Step by step: whether the algorithm is being played, and all that the browser needs to play it."""

from vaccinate.answers import frames
from vaccinate.answers.analysis import Answer
from vaccinate.answers.picture import Picture
from vaccinate.answers.steps.messages import Playback
from vaccinate.explorer.workspace import Workspace


def played_answer(workspace: Workspace) -> Answer | None:
    """The answer whose algorithm is on the screen: a lesson's, or the one that the Why tab is stepping through."""
    attempt, selection, answer = workspace.lessons.attempt, workspace.selection, workspace.answer
    if attempt and workspace.in_lesson:
        return answer if attempt.lesson.goal == "cells" else None
    wanted = selection.stepping and selection.activity == "why" and not workspace.concealed
    return (
        answer if wanted and answer and answer.outcome and not answer.analysis.question.why_no_trace(answer) else None
    )


def playback(workspace: Workspace, answer: Answer | None, picture: Picture) -> Playback | None:
    """The trace of the played answer, with the drawing to play it on and the frame that it ends on."""
    if answer is None:
        return None
    attempt = workspace.lessons.attempt if workspace.in_lesson else None
    trace = attempt.trace() if attempt else answer.analysis.question.trace(answer)
    return trace and Playback(**trace, drawing=picture.drawing, answer=picture.scene.frame(frames.of_answer(answer)))
