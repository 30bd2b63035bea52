"""What a tab says when it has no answer to show, or may not show it."""

import streamlit as st

from vaccinate.answers.analysis import Answer
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.workspace import Workspace


def concealed(workspace: Workspace) -> bool:
    """Whether the answer must not be shown. If so, say that in its place."""
    if workspace.lessons.attempt and workspace.concealed:
        prose("This tab would give the lesson away. It opens for the lesson's tree once you have solved it.")
    elif workspace.concealed:
        prose("The answer is hidden. Make a choice of your own under Try it, or reveal it.")
        st.button("Reveal the answer", type="primary", on_click=workspace.history.set_hidden, args=[False])
    return workspace.concealed


def playable_answer(workspace: Workspace) -> Answer | None:
    """The answer, if there is something to choose, compare or explain. Otherwise say why not."""
    solved, document = workspace.solved, workspace.pictured
    if not solved:
        prose("This tab comes with the answer.")
    elif solved.analysis.needs_seed:
        prose("First place a seed where the outbreak starts.")
    elif solved.analysis.playable(document.budget):
        return workspace.answer
    else:
        prose("There is nothing here for this tree and budget.")
    return None
