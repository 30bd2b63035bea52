"""The Why tab: the question's own explanation of its answer."""

from vaccinate.explorer.ui.panels.waiting import concealed, playable_answer
from vaccinate.explorer.ui.widgets import blocks, prose
from vaccinate.explorer.workspace import Workspace


def show(workspace: Workspace) -> None:
    if concealed(workspace) or not (answer := playable_answer(workspace)):
        return
    if answer.outcome:
        selected = answer.analysis.problem.network.index.get(workspace.selection.vertex)
        blocks(answer.analysis.question.explain(answer, answer.outcome, selected))
    else:
        prose("There is no answer to explain at this budget.")
