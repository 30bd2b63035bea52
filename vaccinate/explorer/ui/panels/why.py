"""The Why tab: the question's own explanation of its answer."""

from functools import partial

import streamlit as st

from vaccinate.explorer.stepping import played_answer
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.panels.waiting import concealed, playable_answer
from vaccinate.explorer.ui.widgets import blocks, prose
from vaccinate.explorer.workspace import Workspace


def show(workspace: Workspace) -> None:
    if concealed(workspace) or not (answer := playable_answer(workspace)):
        return
    if played_answer(workspace):
        stop = partial(workspace.select, stepping=False)
        st.button("Stop stepping", type="tertiary", icon=":material/close:", on_click=stop, key="stop_stepping")
        components.worksheet()
    elif answer.outcome:
        obstacle = answer.analysis.question.why_no_trace(answer)
        start = partial(workspace.select, stepping=True, vertex=None)
        st.button("Step by step", icon=":material/steppers:", on_click=start, disabled=bool(obstacle), width="stretch")
        if obstacle:
            prose(obstacle, style="small")
        selected = answer.analysis.problem.network.index.get(workspace.selection.vertex)
        blocks(answer.analysis.question.explain(answer, answer.outcome, selected))
    else:
        prose("There is no answer to explain at this budget.")
