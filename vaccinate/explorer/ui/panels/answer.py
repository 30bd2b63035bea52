"""The answer in words, its ties, the curve, and the question the other way round: what budget does it take?"""

import streamlit as st

from vaccinate.answers import frames, wording
from vaccinate.answers.analysis import Analysis
from vaccinate.answers.questions import question_of
from vaccinate.core.curve import Obstacle
from vaccinate.core.errors import listed, readable
from vaccinate.explorer.document import edits
from vaccinate.explorer.solved import SolvedQuestion
from vaccinate.explorer.solving import LONGER_SECONDS
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.panels import outbreak
from vaccinate.explorer.ui.panels.waiting import concealed
from vaccinate.explorer.ui.widgets import bound, prose
from vaccinate.explorer.workspace import Workspace


def show(workspace: Workspace) -> None:
    if concealed(workspace):
        return
    solved, budget, last = workspace.solved, workspace.pictured.budget, workspace.jobs.solving.last_answered
    analysis = solved.analysis if solved else last[0] if last else None
    if not analysis:
        prose("The answer will appear here.")
        return
    with st.container(key="choice"):
        components.answer_list()
        outbreak.offer_disease_rule(workspace)
        if solved and (obstacle := analysis.obstacles.get(budget)):
            _search_longer(workspace, obstacle, budget)
        if analysis.question.given_seeds:
            outbreak.controls(workspace)
        elif not (solved and budget in analysis.obstacles):
            _ties(workspace, workspace.settled)
    if analysis.needs_seed:
        prose(wording.primer(analysis))
        return
    target_key = f"target {analysis.question.key} {workspace.pictured.lineage}"
    modes = workspace.jobs.other_modes
    others = (modes.result if modes else None) or []
    chart, target = frames.curve_chart(analysis, others), st.session_state.get(target_key)
    chart["subject"] = f"{workspace.pictured.lineage} {chart['label']}"
    chart["mode"], chart["allModes"] = analysis.words.label, workspace.selection.all_modes
    if target is not None:
        chart["target"] = target
    with st.container(key="curve" if solved else "outdated_curve"):
        components.chart("curve_chart", chart)
    if modes and modes.error:
        prose(f"The other modes are not all solved. {modes.error}", style="small")
    prose(wording.primer(analysis))
    if solved:
        _budget_for(analysis, target, target_key)
    which = f"For {analysis.words.label}: " if others else ""
    prose(which + wording.about_curve(analysis), style="small")
    if analysis.question.cuts_edges and not workspace.lessons.attempt:
        st.button("Solve the real network", on_click=workspace.edit, args=[edits.restore_cut_edges])


def _ties(workspace: Workspace, solved: SolvedQuestion | None) -> None:
    ties = solved.ties if solved else None
    lines = [solved.why_no_ties or ("Counting the ties…" if solved.counting else "")] if solved else []
    if ties:
        lines, always = [ties.sentence()], ties.in_every()
        if ties.count.count > 1:
            names = listed(map(ties.analysis.names.__getitem__, always), most=5)
            lines.append(f"In every one: {names}." if always else "No vertex is in every one.")
    with st.container(key="ties"):
        prose(*lines, style="lines")
    if not question_of(workspace.pictured).has_ties or (
        workspace.solved and workspace.solved.analysis.problem.has_cycles
    ):
        return
    several = ties is not None and ties.count.count > 1
    step = ties.step if ties else None
    with st.container(key="tie_buttons", horizontal=True, gap="xsmall", vertical_alignment="center", wrap=False):
        st.button("Back", on_click=step, args=[-1], disabled=not (ties and ties.position))
        st.button("Another", on_click=step, args=[1], disabled=not several)
        prose(f"no. {readable(ties.position + 1)}" if ties and ties.position else "", style="small")
        shading = bound("shading", workspace.selection.shading, lambda on: workspace.select(shading=on))
        st.toggle(
            "Show all",
            help="All the equally good choices at once: the more of them use a vertex, the bluer it is",
            **shading,
        )


def _search_longer(workspace: Workspace, obstacle: Obstacle, budget: int) -> None:
    """Say why the solver stopped short of a proof, and offer more time where that may help."""
    with st.container(key="offer_search", horizontal=True, gap="xsmall", vertical_alignment="center", wrap=False):
        prose("The time ran out before the bounds met." if obstacle.timed_out else obstacle.reason, style="small")
        if obstacle.timed_out:
            about = f"Goes on from the bounds reached, for up to {LONGER_SECONDS} seconds"
            st.button("Search longer", help=about, on_click=workspace.jobs.solving.try_longer, args=[budget])


def _budget_for(analysis: Analysis, target: int | None, key: str) -> None:
    label = analysis.question.target_label
    st.number_input(label, 0, value=None, key=key, placeholder="Type a number", persist_state="session")
    if target is not None:
        prose(wording.budget_for(analysis, target), style="task")
