"""The sidebar's last part: save, share and export. Files are made only when their button is pressed."""

import re
from collections.abc import Callable

import streamlit as st

from vaccinate.explorer.answers import exports
from vaccinate.explorer.document import storage
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.workspace import Workspace
from vaccinate.formats import serialize


def show(workspace: Workspace) -> None:
    document = workspace.document
    prose("Save and share", style="heading")
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        _download(document, "Save", ".vaccinate.json", lambda: storage.save(document))
        # Dialogs, since a popover this low on a small screen is cut off.
        if st.button("Link", width="stretch"):
            _link(document)
        if st.button("Export", width="stretch"):
            _export(workspace)


def _download(document: Document, label: str, ending: str, make: Callable[[], bytes]) -> None:
    stem = re.sub(r"[^\w-]+", "-", re.sub(r"(\.vaccinate)?\.\w{1,8}$", "", document.title)).strip("-").lower() or "tree"
    st.download_button(label, make, stem + ending, on_click="ignore", width="stretch")


@st.dialog("Link")
def _link(document: Document) -> None:
    if url := exports.link(document, st.context.url or ""):
        prose("This link holds the whole document. In another copy of Vaccinate, keep the part from # on.")
        st.code(url, language=None)
    else:
        prose("This document is too large for a link. Save it as a file, and send that.")


@st.dialog("Export")
def _export(workspace: Workspace) -> None:
    document, analysis, centre = workspace.document, workspace.study.analysis, workspace.centre
    _download(document, "Page for a class (HTML)", ".html", lambda: exports.page(document, analysis, centre))
    prose(f"It plays offline, with no Python, and holds {exports.page_range(document, analysis)}.", style="small")
    _download(document, "Vertex table (CSV)", "-vertices.csv", lambda: exports.vertices_csv(document, analysis))
    _download(document, "Curve (CSV)", "-curve.csv", lambda: exports.curve_csv(analysis))
    _download(document, "Tree with thresholds (CSV)", ".csv", lambda: serialize(document.full_graph(), ".csv"))
    _download(
        document, "Tree with thresholds (GraphML)", ".graphml", lambda: serialize(document.full_graph(), ".graphml")
    )
    prose("For SVG and PNG, use Picture above the tree.", style="small")
