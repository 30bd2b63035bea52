"""One dialog at a time. Which one is open is remembered, since any rerun would close one that a button had opened."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import streamlit as st

from vaccinate.explorer.ui.actions import pending, queued
from vaccinate.explorer.workspace import Workspace

SLOT = "dialog"  # for the worker: what a dialog asks for ends with it


class Dialog(NamedTuple):
    title: str
    content: Callable[[Workspace], None]
    width: Literal["small", "medium", "large"] = "small"


def open_dialog(dialog: Dialog | None = None) -> None:
    st.session_state.dialog = dialog


def _fill(dialog: Dialog, workspace: Workspace) -> None:
    if pending():  # a dialog's widgets rerun only the dialog
        st.rerun()
    dialog.content(workspace)


def show(workspace: Workspace) -> None:
    if dialog := st.session_state.get("dialog"):
        st.dialog(dialog.title, width=dialog.width, on_dismiss=queued(open_dialog))(_fill)(dialog, workspace)
    else:
        workspace.jobs.worker.drop(SLOT)
