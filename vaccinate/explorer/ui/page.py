"""The page: take the viewer's gestures, then show the picture, the open panel and the sidebar."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vaccinate.explorer.document.opening import open_data
from vaccinate.explorer.document.samples import first_sample
from vaccinate.explorer.gestures import Inbox
from vaccinate.explorer.ui import components, sharing, sources, thresholds
from vaccinate.explorer.ui.panels import compare, curve, lessons, play, vertices, why
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.view import View
from vaccinate.explorer.workspace import Activity, Workspace
from vaccinate.formats import read_bytes

QUIET_SECONDS = 0.5
PANELS = {
    "Curve": curve.show,
    "Vertices": vertices.show,
    "Try it": play.show,
    "Compare": compare.show,
    "Why": why.show,
    "Lessons": lessons.show,
}


class Session(NamedTuple):
    workspace: Workspace
    inbox: Inbox
    view: View


def main() -> None:
    st.set_page_config(
        page_title="Vaccinate", page_icon=Path(__file__).with_name("icon.svg"), layout="wide", initial_sidebar_state=264
    )
    if "session" not in st.session_state:
        st.session_state.session = _new_session()
    workspace, inbox, view = st.session_state.session
    page = st.container(key="main", gap=None)
    status = page.container(key="progress").empty()

    tab = st.session_state.get("tab")
    activities: dict[str | None, Activity] = {"Try it": workspace.side, "Compare": "compare", "Why": "why"}
    workspace.activity = activities.get(tab, "explore")
    if tab != "Lessons":
        workspace.attempt = None
    inbox.receive(components.viewer_message())
    while workspace.jobs:
        label, job = workspace.jobs[0]
        with _working(status, label, workspace):
            with workspace.refusals():
                job()
            del workspace.jobs[0]  # only now: a rerun may interrupt the job, and must then start it again
    with _working(status, "Solving…", workspace):
        # Until the viewer has handed over the browser's copy, any picture could be the wrong one.
        message = view.message(inbox.stamps) if inbox.greeted else None
    with page:
        components.viewer({"token": inbox.token, "acknowledged": inbox.acknowledged, "view": message})
        if not inbox.greeted:
            components.load_code()
            return
        with st.container(key="panel"):
            for panel, show in zip(st.tabs(list(PANELS), key="tab", on_change="rerun"), PANELS.values(), strict=True):
                if panel.open:
                    with panel:
                        show(workspace)
    with st.sidebar:
        prose("Vaccinate", style="brand")
        if workspace.attempt:
            prose("A lesson is on the canvas. Your own tree, and its settings here, come back when you leave it.")
            return
        sources.show(workspace)
        thresholds.show(workspace)
        sharing.show(workspace)


@contextmanager
def _working(status: DeltaGenerator, label: str, workspace: Workspace) -> Iterator[None]:
    """Show a spinner if the work takes more than a moment, and a bar once it reports how far it is."""
    last_shown = time.monotonic()

    def report(fraction: float) -> None:
        nonlocal last_shown
        if time.monotonic() - last_shown > QUIET_SECONDS:
            last_shown = time.monotonic()
            status.progress(fraction, label)

    workspace.progress = report
    with status, st.spinner(label):
        yield
    status.empty()  # the spinner clears itself, but not the bar that replaced it


def _new_session() -> Session:
    workspace = Workspace(first_sample())
    if sys.argv[1:2] == ["--open"]:  # from `vaccinate FILE`
        path = Path(sys.argv[2])
        with workspace.refusals():
            workspace.open(open_data(read_bytes(path), path.name, workspace.document))
    return Session(workspace, Inbox(workspace), View(workspace))
