"""The sidebar's second part: the rule for all thresholds, and what overrides it."""

from functools import partial

import streamlit as st

from vaccinate.answers.questions import question_of
from vaccinate.core.errors import VaccinateError, counted
from vaccinate.explorer.document import edits
from vaccinate.explorer.ui.widgets import bound, prose, select, uploader
from vaccinate.explorer.workspace import Workspace
from vaccinate.formats import parse_vertex_table

# Each kind of rule, with the rule that choosing it sets.
_KINDS = {
    "Majority: at least half": "majority",
    "One neighbour is enough": edits.ONE_IS_ENOUGH,
    "Strict majority: over half": "strict-majority",
    "Degree: all the neighbours": "degree",
    "A constant": "2",
    "A share of the neighbours": "40%",
    "Random, 1 to the degree": "random:1",
}
_CAPS = {"immune": "Immune (degree + 1)", "degree": "The degree"}


def show(workspace: Workspace) -> None:
    document = workspace.document
    prose("Thresholds", style="heading")
    _rule(workspace)
    if document.mode == "raise" and not question_of(document).cuts_edges:
        select("Raise at most to", _CAPS, document.cap, partial(workspace.edit, edits.set_cap), format_func=_CAPS.get)
    if document.overrides:
        others = len(document.names) - len(document.overrides)
        reach = f"{counted(others, 'vertex', 'vertices')} only" if others else "no vertex"
        prose(f"The rule applies to {reach}: underlined thresholds were set by hand or by a file.", style="small")
        st.button("Use the rule for all", on_click=workspace.edit, args=[edits.clear_overrides], width="stretch")
    if document.conditions:
        label = f"Clear {counted(len(document.conditions), 'condition')}"
        st.button(label, on_click=workspace.edit, args=[edits.clear_conditions], width="stretch")
    expander = st.expander("From a file", type="compact", key="threshold_file", on_change="rerun")
    if expander.open:
        with expander:
            about = "Vertices with a threshold column (write ∞ as inf), a seed column of yes and no, or both."
            uploader("Table of vertices", about, lambda file: _read_table(workspace, *file))


def _rule(workspace: Workspace) -> None:
    def set_rule(rule: str) -> None:
        workspace.edit(edits.set_rule, rule)
        notify_overrides_kept(workspace)

    rule = workspace.document.rule
    typical = "40%" if "%" in rule else "random:1" if "random" in rule else rule if rule in _KINDS.values() else "2"
    kind = next(kind for kind in _KINDS if _KINDS[kind] == typical)
    select("Rule", _KINDS, kind, lambda kind: set_rule(_KINDS[kind]), label_visibility="collapsed")
    if typical == "2":
        st.text_input("Constant", **bound("constant", rule, lambda text: workspace.edit(edits.set_constant, text)))
    elif typical == "40%":
        st.text_input("Share, rounded up", **bound("share", rule, lambda text: set_rule(f"{text.strip(' %')}%")))
    elif typical == "random:1":
        seed = bound("rule_seed", int(rule.partition(":")[2] or 0), lambda seed: set_rule(f"random:{seed}"))
        st.number_input("Variant", min_value=0, **seed)


def notify_overrides_kept(workspace: Workspace) -> None:
    """After a change of rule, give notice of the thresholds that override it and so stay."""
    if count := len(workspace.document.overrides):
        kept = counted(count, "underlined threshold stays", "underlined thresholds stay")
        workspace.notices.add(f"{kept} as set. “Use the rule for all”, in the sidebar, changes that.")


def _read_table(workspace: Workspace, data: bytes, name: str) -> None:
    try:
        thresholds, seeds, notes = parse_vertex_table(data, name, workspace.document.full_graph())
    except VaccinateError as error:
        workspace.notices.add(f"{name} was not used. {error}")
    else:
        workspace.edit(edits.take_table, thresholds, seeds)
        workspace.notices.add(f"{name}: {' '.join(notes)}")
