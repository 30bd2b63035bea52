"""What a tab says when it has no answer to show, or may not show it."""

import streamlit as st

from vaccinate.explorer.study import Study
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.workspace import Workspace


def concealed(workspace: Workspace) -> bool:
    if workspace.attempt and workspace.concealed:
        prose("This tab would give the lesson away. It opens for the lesson's tree once you have solved it.")
    elif workspace.concealed:
        prose("The answer is hidden. Make a choice of your own under Try it, or reveal it.")
        st.button("Reveal the answer", type="primary", on_click=workspace.history.set_hidden, args=[False])
    return workspace.concealed


def usable_study(workspace: Workspace) -> Study | None:
    study, document = workspace.study, workspace.pictured
    if not study:
        prose("This tab comes with the answer.")
    elif study.analysis.unstarted:
        prose("First click the vertex where the outbreak starts.")
    elif study.analysis.playable(document.budget):
        return study
    elif obstacle := study.analysis.obstacles.get(document.budget):
        prose(f"{obstacle.reason} See Answer for what can work.")
    else:
        prose("There is nothing here for this tree and budget.")
    return None
