"""The page: take the viewer's gestures, then show the picture, the open panel and the sidebar."""

import gc
import sys
import time
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from vaccinate.explorer.document.command_line import CommandLineFile
from vaccinate.explorer.document.samples import first_sample
from vaccinate.explorer.inbox import Inbox
from vaccinate.explorer.messages import Reply
from vaccinate.explorer.presenter import Presenter
from vaccinate.explorer.selection import Activity
from vaccinate.explorer.ui import components, dialogs, reading, sharing, sources, thresholds
from vaccinate.explorer.ui.actions import perform_pending, queued
from vaccinate.explorer.ui.panels import answer, compare, lessons, play, vertices, why
from vaccinate.explorer.ui.widgets import bound, open_tab, prose
from vaccinate.explorer.worker import Worker
from vaccinate.explorer.workspace import Workspace

LONGEST_POLL = 0.8  # seconds
PANELS = {
    "Answer": answer.show,
    "Vertices": vertices.show,
    "Try it": play.show,
    "Compare": compare.show,
    "Why": why.show,
    "Lessons": lessons.show,
}
ACTIVITIES: dict[str, Activity] = {"Try it": "play", "Compare": "compare", "Why": "why", "Lessons": "learn"}


class Session(NamedTuple):
    workspace: Workspace
    inbox: Inbox
    presenter: Presenter


def main() -> None:
    st.set_page_config(
        page_title="Vaccinate", page_icon=Path(__file__).with_name("icon.svg"), layout="wide", initial_sidebar_state=264
    )
    if "session" not in st.session_state:
        st.session_state.session = _new_session()
    workspace, inbox, presenter = st.session_state.session
    _until_the_tab_closes(workspace)

    greeted, show_lessons = inbox.greeted, queued(open_tab, "Lessons")
    inbox.receive(components.viewer_report())
    if workspace.lessons.attempt and not greeted:  # a lesson goes on after a reload
        show_lessons()
    perform_pending()
    workspace.select(activity=ACTIVITIES.get(st.session_state.setdefault("open tab", "Answer"), "explore"))
    if inbox.polled and workspace.downloads.wanted:
        with workspace.notices.catching():
            workspace.downloads.make(workspace.pictured.title)
    elif inbox.polled and workspace.busy:
        _await_news(workspace.jobs.worker)
    workspace.update()
    reading.ask_if_in_doubt(workspace)
    dialogs.show(workspace)
    # The first sample can show at once, unless a file is to take its place.
    state = presenter.state(inbox.stamps) if inbox.greeted or not workspace.files.command_line else None
    with st.container(key="main", gap=None):
        components.viewer(
            Reply(
                token=inbox.token,
                acknowledged=inbox.acknowledged,
                unreadable=inbox.unreadable,
                restored=inbox.restored,
                greeted=inbox.greeted,
                state=state,
            )
        )
        if not inbox.greeted:
            components.load_code()
            return
        with st.container(key="panel"):
            tabs = st.tabs(list(PANELS), **bound("tab", st.session_state["open tab"], open_tab, "default"))
            for panel, show in zip(tabs, PANELS.values(), strict=True):
                if panel.open:
                    with panel, st.container(key="tab_body"):
                        if workspace.placeholder:
                            prose("This tab opens once the file is read.")
                        else:
                            show(workspace)
    with st.sidebar, st.container(key="sidebar"):
        prose("Vaccinate", style="brand")
        if workspace.placeholder:
            return
        if workspace.lessons.attempt:
            prose("A lesson is on the canvas. “Back to my tree”, in the Lessons tab, brings back your own.")
            return
        st.button("New here? Take a lesson", type="tertiary", icon=":material/school:", on_click=show_lessons)
        components.recent_work()
        sources.show(workspace)
        thresholds.show(workspace)
        with st.container(key="sharing"):
            sharing.show(workspace)


def _await_news(worker: Worker) -> None:
    """Wait until a job reports or ends, for at most LONGEST_POLL seconds, so that few polls are needed."""
    deadline = time.monotonic() + LONGEST_POLL
    while not worker.has_news and time.monotonic() < deadline:
        time.sleep(0.02)
        st.session_state.get("session")  # here Streamlit ends the run if the user has done anything


@st.cache_resource(scope="session", on_release=Workspace.suspend, show_spinner=False)
def _until_the_tab_closes(_workspace: Workspace) -> Workspace:
    return _workspace


def _new_session() -> Session:
    gc.set_threshold(50_000)  # by default, collecting takes longer than a large tree's answer does
    given = CommandLineFile(Path(sys.argv[2])) if sys.argv[1:2] == ["--open"] else None  # from `vaccinate FILE`
    workspace = Workspace(first_sample(), given)
    return Session(workspace, Inbox(workspace), Presenter(workspace))
