"""The sidebar's first part: where a tree comes from."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from vaccinate.core.generate import SHAPES
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.document.opening import PASTED, generated, open_pair
from vaccinate.explorer.document.samples import SAMPLES, sample
from vaccinate.explorer.ui import reading
from vaccinate.explorer.ui.actions import queued
from vaccinate.explorer.ui.widgets import open_tab, prose, renew, renewable, select, uploader
from vaccinate.explorer.workspace import Workspace
from vaccinate.formats import FORMAT_NAMES, MAX_VERTICES


def show(workspace: Workspace) -> None:
    document = workspace.document
    prose("Tree", style="heading")
    select(
        "Sample",
        SAMPLES,
        document.title,
        partial(_load_sample, workspace),
        placeholder="Choose a sample",
        label_visibility="collapsed",
    )
    playing = workspace.game and not workspace.game.revealed
    if document.caption:
        prose(
            "The caption is hidden: it would give the answer away." if document.hidden or playing else document.caption,
            style="small",
        )
    about = f"A document saved here, or: {', '.join(FORMAT_NAMES)}. To add a table of vertices, pick both files."
    uploader("Open a file", about, partial(_open, workspace), several=True)
    with st.container(key="source_buttons", horizontal=True, gap="xsmall", wrap=False):
        _popover("Paste", _paste, workspace)
        _popover("Make", _make, workspace)
        st.button("Blank", help="Draw a tree on an empty canvas", on_click=queued(_blank, workspace), width="stretch")
    reading.report(workspace)
    _offer_given(workspace)


def _popover(label: str, content: Callable[[Workspace], None], workspace: Workspace) -> None:
    popover = st.popover(label, key=renewable(label), on_change="rerun")
    if popover.open:
        with popover:
            content(workspace)


def _open(workspace: Workspace, *files: tuple[bytes, str]) -> None:
    if len(files) == 1:
        workspace.open(*files[0])
    elif len(files) == 2:
        workspace.jobs.request("Reading the files", partial(open_pair, files), workspace.accept)
    else:
        workspace.notices.add(f"{len(files)} files were picked. Open one, or the edges and a table of vertices.")


def _load_sample(workspace: Workspace, title: str | None) -> None:
    if title:
        workspace.load(replace(sample(title), hidden=workspace.document.hidden))


def _blank(workspace: Workspace) -> None:
    if workspace.game:  # in a game, clicks choose and do not draw
        open_tab("Answer")
    workspace.load_network(Document())


def _paste(workspace: Workspace) -> None:
    def read() -> None:
        renew("Paste")
        workspace.open(st.session_state.pasted.encode(errors="backslashreplace"), PASTED)

    with st.form("paste", border=False, width=340):
        example = "Ada Ben\nAda Cleo\nCleo Dev"
        label = "Edges, spreadsheet cells, or the text of any tree file"
        st.text_area(label, key="pasted", placeholder=example, height=200, persist_state="session")
        st.form_submit_button("Read it", type="primary", on_click=queued(read))


def _make(workspace: Workspace) -> None:
    def make() -> None:
        renew("Make")
        job = partial(generated, *(st.session_state[key] for key in ("shape", "size", "variant")))
        workspace.jobs.request("Making it", job, workspace.load_network)

    with st.form("make", border=False, width=260):
        st.selectbox("Shape", SHAPES, index=4, key="shape", format_func=str.capitalize, persist_state="session")
        st.number_input("Size", 1, MAX_VERTICES, 30, key="size", persist_state="session")
        about = "For the random shapes: another number gives another one"
        st.number_input("Variant", 0, None, 1, key="variant", help=about, persist_state="session")
        st.form_submit_button("Make it", type="primary", on_click=queued(make))


def _offer_given(workspace: Workspace) -> None:
    """Offer to open the command line's file, when the user's own work has taken its place."""
    given = workspace.files.command_line
    if not given or given.is_new(workspace.files.seen):
        return
    if given.has_changed(workspace.files.seen):
        prose(f"{given.path.name} has changed on disk since it was opened.", style="task")
    elif workspace.files.opened or workspace.document.title == given.path.name:
        return
    else:
        prose(f"Your own work is shown, and not {given.path.name}.", style="small")
    st.button("Open that file", on_click=workspace.open_command_line_file, width="stretch")
