"""The answer in words, its ties, the curve, and the question the other way round: what budget does it take?"""

import streamlit as st

from vaccinate.answers import frames, wording
from vaccinate.answers.analysis import Analysis
from vaccinate.core.errors import counted, listed, readable
from vaccinate.explorer.document import edits
from vaccinate.explorer.solving import LONGER
from vaccinate.explorer.study import Study
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.panels.waiting import concealed
from vaccinate.explorer.ui.widgets import bound, prose
from vaccinate.explorer.workspace import Workspace

_SYMBOLS = {"immunize": "vacc₁", "remove": "vacc₂"}


def show(workspace: Workspace) -> None:
    if concealed(workspace):
        return
    study, budget, last = workspace.study, workspace.pictured.budget, workspace.solving.last_answer
    analysis = study.analysis if study else last[0] if last else None
    if not analysis:
        prose("The answer will appear here.")
        return
    with st.container(key="choice"):
        blocked = study and budget in analysis.obstacles
        if not blocked or analysis.best(budget):
            components.roster()
        if blocked:
            _ways_out(workspace, analysis, budget)
        else:
            _ties(workspace, workspace.answered)
    target_key = f"target {analysis.outbreak} {workspace.pictured.lineage}"
    chart, target = frames.curve_chart(analysis), st.session_state.get(target_key)
    if target is not None:
        chart["target"] = target
    if analysis.fruitless:
        prose(wording.primer(analysis))
        return
    with st.container(key="curve" if study else "outdated_curve"):
        components.chart("curve_chart", chart)
    prose(wording.primer(analysis))
    if study:
        _budget_for(analysis, target, target_key)
    prose(_exactness(analysis), style="small")
    if analysis.cut_edges and not workspace.attempt:
        st.button("Solve the real network", on_click=workspace.edit, args=[edits.mend_cycles])


def _ties(workspace: Workspace, study: Study | None) -> None:
    ties = study.ties if study else None
    lines = [study.uncounted or ("Counting the ties…" if study.counting else "")] if study else []
    if ties:
        lines, always = [ties.sentence()], ties.in_every()
        if ties.count.count > 1:
            names = listed(map(ties.analysis.names.__getitem__, always), most=5)
            lines.append(f"In every one: {names}." if always else "No vertex is in every one.")
    with st.container(key="ties"):
        prose(*lines, style="lines")
    document = workspace.pictured
    if document.outbreak or (study and study.analysis.problem.has_cycles):
        return
    several = ties is not None and ties.count.count > 1
    step = ties.step if ties else None
    with st.container(key="tie_buttons", horizontal=True, gap="xsmall", vertical_alignment="center", wrap=False):
        st.button("Back", on_click=step, args=[-1], disabled=not (ties and ties.position))
        st.button("Another", on_click=step, args=[1], disabled=not several)
        prose(f"no. {readable(ties.position + 1)}" if ties and ties.position else "", style="small")
        shading = bound("shading", workspace.shading, lambda on: setattr(workspace, "shading", on))
        st.toggle("Shade by use", help="Shade each vertex by the share of the best choices that use it", **shading)


def _ways_out(workspace: Workspace, analysis: Analysis, budget: int) -> None:
    smaller = max((b for b in range(budget) if analysis.values[b] is not None), default=None)
    prose(f"{analysis.obstacles[budget].reason} These can work:")
    with st.container(horizontal=True, gap="xsmall"):
        if smaller is not None:
            st.button(f"Go to budget {smaller:,}", on_click=workspace.set_budget, args=[smaller])
        if analysis.obstacles[budget].timed_out:
            seconds = workspace.solving.seconds * LONGER
            st.button(
                f"Try for {counted(round(seconds / 60), 'minute')}",
                on_click=workspace.solving.try_longer,
                args=[budget],
            )
        if not analysis.outbreak:
            st.button("Ask about a known outbreak", on_click=workspace.edit, args=[edits.set_outbreak, True])
            about = "Leaves out edges until no cycle remains. Its answers are upper bounds, and can be far too high."
            st.button("Use a spanning forest", help=about, on_click=workspace.edit, args=[edits.cut_cycles])


def _budget_for(analysis: Analysis, target: int | None, key: str) -> None:
    label = "What budget holds it to this many?" if analysis.outbreak else "What budget forces this many seeds?"
    st.number_input(label, 0, value=None, key=key, placeholder="Type a number", persist_state="session")
    if target is not None:
        prose(wording.budget_for(analysis, target), style="task")


def _exactness(analysis: Analysis) -> str:
    problem = analysis.problem
    if analysis.cut_edges:
        return "The curve is exact for the spanning forest, and an upper bound for the real network."
    if problem.has_cycles:
        return "The curve holds the budgets that are proved. A hollow point is a best find, with its bound."
    if analysis.outbreak or problem.required or problem.forbidden or problem.mode not in _SYMBOLS:
        return f"The curve is exact at every budget. Vaccinate follows the paper {wording.PAPER}."
    return (
        f"The curve is exact at every budget b. It is {_SYMBOLS[problem.mode]}(T, τ, b) of the paper {wording.PAPER}."
    )
