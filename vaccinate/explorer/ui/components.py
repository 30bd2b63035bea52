"""The viewer and the chart as Streamlit components. Their code is sent once, by a loader of its own."""

from pathlib import Path

import streamlit as st

from vaccinate.drawing.assets import VIEWER, script, text
from vaccinate.drawing.scene import Json

_WEB = Path(__file__).parent.parent / "web"
_VIEWER_KEY = "viewer"


def load_code() -> None:
    styles = "".join(map(text, (VIEWER / "viewer.css", _WEB / "editor.css", _WEB / "page.css")))
    st.components.v2.component("vaccinate_loader", js=script(_WEB / "bridge.js"))(key="loader", data={"styles": styles})


def _mount(key: str, data: Json) -> None:
    mount = st.components.v2.component("vaccinate_mount", js=text(_WEB / "mount.js"), isolate_styles=False)
    mount(key=key, data=data, on_outbox_change=lambda: None)


def viewer(data: Json) -> None:
    _mount(_VIEWER_KEY, data)


def viewer_message() -> Json | None:
    message: Json | None = st.session_state.get(_VIEWER_KEY, {}).get("outbox")
    return message


def chart(key: str, data: Json) -> None:
    """Its marker follows the viewer's slider in the browser, so `data` holds no budget."""
    _mount(key, {"chart": data})
