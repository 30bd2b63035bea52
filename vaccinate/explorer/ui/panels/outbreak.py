"""The Answer tab's controls for a known outbreak: its seeds, its arrows, its rule and its plan."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from vaccinate.answers import exports
from vaccinate.answers.questions import question_of
from vaccinate.answers.questions.outbreak_explanation import exposed
from vaccinate.core.errors import counted
from vaccinate.explorer.document import edits
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.ui.sharing import download_button
from vaccinate.explorer.ui.thresholds import notify_overrides_kept
from vaccinate.explorer.ui.widgets import bound, prose
from vaccinate.explorer.workspace import Workspace


def controls(workspace: Workspace) -> None:
    document, answer = workspace.document, workspace.answer
    if workspace.lessons.attempt:
        return
    with st.container(key="seed_buttons", horizontal=True, gap="xsmall"):
        # While the arrows are not followed, none are drawn, and "index case" would mean nothing.
        if document.follow_arrows and (index_cases := _index_cases(document)):
            st.button(
                f"Seed {counted(len(index_cases), 'index case')}",
                help="An index case is a vertex that no arrow leads to",
                on_click=workspace.edit,
                args=[edits.seed_index_cases],
                disabled=index_cases <= document.seeds,
            )
        st.button("Clear seeds", on_click=workspace.edit, args=[edits.clear_seeds], disabled=not document.seeds)
        has_plan = answer and answer.outcome and not answer.analysis.needs_seed
        plan = partial(exports.plan_csv, document, answer) if answer and has_plan else None
        download_button(workspace, "Download the plan", "-plan.csv", plan)
    if document.one_way:
        with st.container(key="arrow_buttons", horizontal=True, gap="xsmall", vertical_alignment="center"):
            follow = bound("follow arrows", document.follow_arrows, partial(workspace.edit, edits.set_follow_arrows))
            st.toggle("Follow the arrows", help="The outbreak passes along an arrow, and never against it", **follow)
            st.button("Reverse all", on_click=workspace.edit, args=[edits.reverse_arrows], disabled=not document.arrows)


def _index_cases(document: Document) -> frozenset[str]:
    memo: Memo[frozenset[str]] = st.session_state.setdefault("index cases", Memo())
    return memo.get((document.names, document.edges, document.one_way), document.index_cases)


def offer_disease_rule(workspace: Workspace) -> None:
    """Offer "One neighbour is enough" if the file looks like infections, or the outbreak stops at once."""
    document, opened, solved = workspace.document, workspace.files.opened, workspace.solved
    if workspace.lessons.attempt:
        return
    infections = bool(opened and opened.infections and opened.document and opened.document.lineage == document.lineage)
    asks_outbreak = question_of(document).given_seeds
    baseline = solved.analysis.baseline if solved and asks_outbreak else None
    stops_at_once = baseline and len(baseline.rounds) <= 2 and exposed(baseline)
    could_help = document.rule != edits.ONE_IS_ENOUGH and len(document.overrides) < len(document.names)
    if infections and not asks_outbreak:
        _offer(workspace, "This looks like who infected whom.", "Treat it as a disease", edits.as_infections)
    elif could_help and (infections or stops_at_once):
        use_rule = partial(edits.set_rule, rule=edits.ONE_IS_ENOUGH)
        _offer(workspace, "Is this a disease?", "One neighbour is enough", use_rule)


def _offer(workspace: Workspace, text: str, label: str, change: Callable[[Document], Document]) -> None:
    def accept() -> None:
        workspace.edit(change)
        notify_overrides_kept(workspace)

    with st.container(key="offer", horizontal=True, gap="xsmall", vertical_alignment="center"):
        prose(text, style="small")
        st.button(label, type="primary", on_click=accept)
