"""The sidebar's last part: title, save, share and export."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from vaccinate.answers import exports, page
from vaccinate.answers.analysis import Answer
from vaccinate.answers.exercise import exercise_page, why_no_exercise
from vaccinate.drawing.standalone import standalone_page
from vaccinate.explorer.document import edits, storage
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.actions import queued
from vaccinate.explorer.ui.dialogs import SLOT, Dialog, open_dialog
from vaccinate.explorer.ui.widgets import bound, prose
from vaccinate.explorer.workspace import Workspace

QUICK_VERTICES = 2000  # the files of a larger network are written by the worker
_SAVED = ".vaccinate.json"


def show(workspace: Workspace) -> None:
    document = workspace.document
    prose("Save and share", style="heading")
    title = bound("title", document.title, lambda text: workspace.edit(edits.retitle, text))
    st.text_input(
        "Title", placeholder="Title", max_chars=200, icon=":material/edit:", label_visibility="collapsed", **title
    )
    with st.container(key="share_buttons", horizontal=True, gap="xsmall", wrap=False):
        if workspace.packed():  # then it queued fits in a file
            download_button(workspace, "Save", _SAVED, lambda: storage.save(workspace.document))
        else:
            st.button("Save", on_click=queued(open_dialog, Dialog("Save", _save)), width="stretch")
        st.button("Link", on_click=queued(open_dialog, Dialog("Link", _link)), width="stretch")
        st.button("Export", on_click=queued(open_dialog, Dialog("Export", _export)), width="stretch")
    about = "Hides the choice, the curve and the caption until they are revealed. Links and saved files keep it."
    st.toggle("Hide the answer", help=about, **bound("hidden", document.hidden, workspace.history.set_hidden))


def download_button(workspace: Workspace, label: str, ending: str, make: Callable[[], bytes] | None) -> None:
    """Show a button that downloads what `make` returns, under the document's title with this ending."""
    st.button(label, on_click=queued(workspace.downloads.want, ending, make), disabled=not make, width="stretch")


def _offer(workspace: Workspace, label: str, ending: str, file: bytes | str | None) -> None:
    """Show a download button. `file` is the content, the reason why there is none, or None while it is written."""
    download_button(workspace, label, ending, (lambda: file) if isinstance(file, bytes) else None)
    if isinstance(file, str):
        prose(file, style="bad")


def _save(workspace: Workspace) -> None:
    document = workspace.document
    status = workspace.jobs.worker.ask(SLOT, ("save", document), partial(storage.save, document))
    writing = status.running or workspace.downloads.wanted
    prose("Writing the document…" if writing else f"A document of {document.size}.")
    _offer(workspace, "Download", _SAVED, status.error or status.result)


def _link(workspace: Workspace) -> None:
    if url := storage.link(workspace.document, st.context.url or ""):
        hidden = ", with its answer hidden" if workspace.document.hidden else ""
        prose(f"This link holds the whole document{hidden}. In another copy of Vaccinate, keep the part from # on.")
        components.copy_box(url)
    else:
        prose("This document is too large for a link. Save it as a file, and send that.")


def _class_page(workspace: Workspace, answer: Answer) -> None:
    """Offer the saved page, which is an exercise while the answer is hidden."""
    document, label = workspace.document, "Page for a class (HTML)"
    if not document.hidden:
        download_button(
            workspace, label, ".html", lambda: standalone_page(page.page(document, answer, document.caption))
        )
        held = page.budgets_held(document, answer)
        prose(
            f"It plays offline, and holds the answers for {held}. For homework, hide the answer first.", style="small"
        )
    elif reason := why_no_exercise(document, answer.analysis, answer.budget):
        _offer(workspace, label, "", reason)
    else:
        content = partial(exercise_page, document, answer, document.caption)
        download_button(workspace, label, "-exercise.html", lambda: standalone_page(content()))
        use = "Students pick vertices and check their choice, and see the answer only when they ask for it."
        prose(f"An exercise at budget {answer.budget:,} that works offline. {use}", style="small")


def _export(workspace: Workspace) -> None:
    document, solved = workspace.document, workspace.answered
    if solved:
        answer, shares = solved.answer(document.budget), solved.ties.shares if solved.ties else None
        _class_page(workspace, answer)
        if document.hidden:
            prose("The vertex table and the curve show the answer, hidden or not.", style="bad")
        download_button(
            workspace,
            "Vertex table (CSV)",
            "-vertices.csv",
            lambda: exports.vertices_csv(document, answer, shares),
        )
        download_button(workspace, "Curve (CSV)", "-curve.csv", lambda: exports.curve_csv(answer.analysis))
    else:
        prose("The page for a class, the vertex table and the curve need an answer.", style="small")
    job, quick = partial(exports.network_files, document), len(document.names) <= QUICK_VERTICES
    status = workspace.jobs.worker.ask(SLOT, ("export", document), job, quick=quick)
    for kind, ending in exports.NETWORK_FILES.items():
        file = (status.result or {}).get(kind, status.error or None)
        _offer(workspace, f"Network with thresholds ({kind})", ending, file)
    pictures = "For SVG, PNG and GIF, use Picture above the tree."
    prose("Writing the file…" if workspace.downloads.wanted else pictures, style="small")
