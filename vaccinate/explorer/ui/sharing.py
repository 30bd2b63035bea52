"""The sidebar's last part: save, share and export. Files are made only when their button is pressed."""

import re
from collections.abc import Callable

import streamlit as st

from vaccinate.explorer import exports, storage
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.workspace import Workspace
from vaccinate.formats import serialize


def show(workspace: Workspace) -> None:
    document, analysis, centre = workspace.document, workspace.study.analysis, workspace.centre
    stem = re.sub(r"[^\w-]+", "-", re.sub(r"(\.vaccinate)?\.\w{1,8}$", "", document.title)).strip("-").lower() or "tree"

    def download(label: str, ending: str, make: Callable[[], bytes]) -> None:
        st.download_button(label, make, stem + ending, on_click="ignore", width="stretch")

    prose("Save and share", style="heading")
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        download("Save", ".vaccinate.json", lambda: storage.save(document))
        link = st.popover("Link", key="link", on_change="rerun")
        export = st.popover("Export", key="export", on_change="rerun")
    if link.open:
        with link, st.container(width=340):
            if url := exports.link(document, st.context.url or ""):
                prose("This link holds the whole document. In another copy of Vaccinate, keep the part from # on.")
                st.code(url, language=None)
            else:
                prose("This document is too large for a link. Save it as a file, and send that.")
    if export.open:
        with export, st.container(width=300, gap="xsmall"):
            download("Page for a class (HTML)", ".html", lambda: exports.page(document, analysis, centre))
            prose(
                f"It plays offline, with no Python, and holds {exports.page_range(document, analysis)}.", style="small"
            )
            download("Vertex table (CSV)", "-vertices.csv", lambda: exports.vertices_csv(document, analysis))
            download("Curve (CSV)", "-curve.csv", lambda: exports.curve_csv(analysis))
            download("Tree with thresholds (CSV)", ".csv", lambda: serialize(document.full_graph(), ".csv"))
            download("Tree with thresholds (GraphML)", ".graphml", lambda: serialize(document.full_graph(), ".graphml"))
            prose("For SVG and PNG, use Picture above the tree.", style="small")
