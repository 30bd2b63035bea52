"""The viewer and the chart as Streamlit components. Their code is sent once, by a loader of its own."""

from pathlib import Path
from typing import Literal

import streamlit as st

from vaccinate.drawing.assets import VIEWER, script, text
from vaccinate.drawing.messages import Chart
from vaccinate.explorer.messages import Reply, Report

_WEB = Path(__file__).parent.parent / "web"
_STYLES = (
    VIEWER / "viewer.css",
    _WEB / "editor.css",
    _WEB / "page.css",
    _WEB / "steps/steps.css",
    _WEB / "streamlit.css",
)
_VIEWER_KEY = "viewer"


def load_code() -> None:
    styles = "".join(map(text, _STYLES))
    st.components.v2.component("vaccinate_loader", js=script(_WEB / "bridge.js"))(key="loader", data={"styles": styles})


def _mount(
    key: str, kind: Literal["viewer", "chart", "answer-list", "worksheet", "recent", "copy"], content: object = None
) -> None:
    mount = st.components.v2.component("vaccinate_mount", js=text(_WEB / "mount.js"), isolate_styles=False)
    mount(key=key, data={"kind": kind, "content": content}, on_outbox_change=lambda: None)


def viewer(reply: Reply) -> None:
    _mount(_VIEWER_KEY, "viewer", reply)


def viewer_report() -> Report | None:
    report: Report | None = st.session_state.get(_VIEWER_KEY, {}).get("outbox")
    return report


def chart(key: str, data: Chart) -> None:
    """Show a chart. Its marker follows the viewer's slider in the browser, so `data` holds no budget."""
    _mount(key, "chart", data)


def answer_list() -> None:
    """The chosen vertices by name. It follows the viewer's frame in the browser."""
    _mount("answer-list", "answer-list")


def worksheet() -> None:
    """The calculation behind the step of the algorithm that the browser is showing."""
    _mount("worksheet", "worksheet")


def recent_work() -> None:
    """The menu of recent work. The list is the browser's own."""
    _mount("recent", "recent")


def copy_box(content: str) -> None:
    """Show text with a Copy button. Streamlit's own does nothing on plain http, as when a class is served."""
    _mount("copy_box", "copy", content)
