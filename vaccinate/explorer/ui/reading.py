"""How a file was read, or why it was not, and the dialog that reads it another way."""

from functools import partial
from typing import Any

import streamlit as st

from vaccinate.explorer.document.opening import OpenedFile, open_data
from vaccinate.explorer.ui.actions import queued
from vaccinate.explorer.ui.dialogs import SLOT, Dialog, open_dialog
from vaccinate.explorer.ui.widgets import bound, prose, select, table
from vaccinate.explorer.workspace import Workspace
from vaccinate.formats import Choices

_ROOT_MARKERS = {True: "It means “no parent”", False: "It is a vertex"}


def report(workspace: Workspace) -> None:
    opening = workspace.files.opened
    if not opening or (opening.document and opening.document.lineage != workspace.document.lineage):
        return
    if opening.obstacle:
        prose(f"{opening.title} was not opened. {opening.obstacle}", style="bad")
    else:
        prose(f"{opening.title}: {' '.join(opening.notes)}", style="small")
    choices = opening.choices
    if (
        choices.columns
        or choices.encodings
        or len(choices.sheets) > 1
        or choices.trees > 1
        or choices.root_marker is not None
    ):
        st.button("Read it another way", on_click=queued(_ask, opening), width="stretch")


def ask_if_in_doubt(workspace: Workspace) -> None:
    """Open the dialog, once for each file, if the reader is unsure or could not read a table."""
    opening = workspace.files.opened
    if opening and opening is not st.session_state.get("asked about"):
        if opening.choices.doubtful or (opening.obstacle and opening.choices.columns):
            _ask(opening)
        st.session_state["asked about"] = opening


def _ask(opening: OpenedFile) -> None:
    st.session_state.trial, st.session_state.trial_options = opening, opening.options
    open_dialog(Dialog("How should this be read?", _other_ways, "medium"))


def _other_ways(workspace: Workspace) -> None:
    """Each change is read by the worker as a trial. The user's document is replaced only by the button."""
    state = st.session_state
    trial: OpenedFile = state.trial
    options, failure = state.trial_options, ""
    if options != trial.options:
        job = partial(open_data, trial.data, trial.title, **options)
        status = workspace.jobs.worker.ask(SLOT, (trial.data, options), job, wait=0.3)
        state.trial = trial = status.result or trial
        failure = status.error
    if trial.choices.rows:
        with st.container(key="preview"):
            table([trial.choices.columns, *trial.choices.rows])
    with st.container(horizontal=True):
        _pickers(trial.choices, options)
    ready = options == trial.options and trial.document is not None
    if options != trial.options:
        prose(failure or "Reading…", style="bad" if failure else "task")
    elif trial.document:
        prose(f"This gives {trial.document.size}.", style="good")
        prose(" ".join(trial.notes), style="small")
    else:
        prose(trial.obstacle, style="bad")
    st.button("Use this reading", type="primary", disabled=not ready, on_click=queued(_use, workspace, trial))


def _use(workspace: Workspace, trial: OpenedFile) -> None:
    st.session_state["asked about"] = trial
    open_dialog(None)
    workspace.accept(trial)


def _pickers(choices: Choices, options: dict[str, Any]) -> None:
    def choose(**changed: Any) -> None:
        st.session_state.trial_options = changed

    def picker(label: str, name: str, offered: Any, used: object, keeping: dict[str, Any], **looks: Any) -> None:
        select(label, offered, options.get(name, used), lambda new: choose(**keeping | {name: new}), **looks)

    whole_file = {name: value for name, value in options.items() if name not in ("source", "target")}
    if len(choices.sheets) > 1:
        picker("Sheet", "sheet", choices.sheets, choices.sheet, whole_file)
    if choices.columns:
        ends = {"source": choices.source, "target": choices.target} | options
        picker("From (or id)", "source", choices.columns, choices.source, ends)
        picker("To (or parent)", "target", choices.columns, choices.target, ends)
    if choices.root_marker is not None:
        label = "A parent 0 or −1 that names no row"
        picker(label, "root_marker", _ROOT_MARKERS, choices.root_marker, options, format_func=_ROOT_MARKERS.get)
    if choices.encodings:
        picker("Code page", "encoding", choices.encodings, choices.encoding, whole_file)
    if choices.trees > 1:
        which = bound(
            "read index", options.get("index", choices.index) + 1, lambda n: choose(**options | {"index": n - 1})
        )
        st.number_input(f"Which of its {choices.trees} trees", 1, choices.trees, **which)
