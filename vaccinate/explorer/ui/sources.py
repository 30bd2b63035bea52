"""The sidebar's first part: where a tree comes from."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from vaccinate.core.generate import SHAPES
from vaccinate.explorer.document.opening import PASTED, Opening, open_data, with_settings
from vaccinate.explorer.document.samples import SAMPLES, sample
from vaccinate.explorer.document.value import Document, from_graph
from vaccinate.explorer.ui.widgets import bound, prose, renew, renewable, uploader
from vaccinate.explorer.workspace import Workspace
from vaccinate.formats import MAX_VERTICES

_FORMATS = (
    "A table of edges or of id and parent (CSV, TSV, text, xlsx), GraphML, GML, GEXF, JSON, Newick, DOT, Pajek, "
    "graph6, or a document saved here."
)


def show(workspace: Workspace) -> None:
    document = workspace.document
    prose("Tree", style="heading")
    chosen = bound(
        "sample", document.title if document.title in SAMPLES else None, lambda title: _load_sample(workspace, title)
    )
    st.selectbox(
        "Sample",
        SAMPLES,
        index=None,
        required=True,
        placeholder="Choose a sample",
        label_visibility="collapsed",
        **chosen,
    )
    if document.caption:
        prose(document.caption, style="small")
    uploader("Open a file", _FORMATS, lambda data, name: _open(workspace, data, name))
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        _popover("Paste", _paste, workspace)
        _popover("Make", _make, workspace)
        st.button("Blank", help="Draw a tree on an empty canvas", on_click=_blank, args=[workspace], width="stretch")
    opening = workspace.opening
    if opening and (opening.obstacle or (opening.document and opening.document.title == document.title)):
        _report(workspace, opening)


def _popover(label: str, content: Callable[[Workspace], None], workspace: Workspace) -> None:
    popover = st.popover(label, key=renewable(label), on_change="rerun")
    if popover.open:
        with popover:
            content(workspace)


def _load_sample(workspace: Workspace, title: str | None) -> None:
    if title:
        workspace.load(sample(title))


def _blank(workspace: Workspace) -> None:
    if workspace.game:  # in a game, clicks choose and do not draw
        st.session_state.tab = "Curve"
    workspace.load(Document(mode=workspace.document.mode, rule=workspace.document.rule))


def _open(workspace: Workspace, data: bytes, title: str, **choices: Any) -> None:
    workspace.later("Reading…", lambda: workspace.open(open_data(data, title, workspace.document, **choices)))


def _paste(workspace: Workspace) -> None:
    def read() -> None:
        renew("Paste")
        _open(workspace, st.session_state.pasted.encode(errors="replace"), PASTED)

    with st.form("paste", border=False, width=340):
        example = "Ada Ben\nAda Cleo\nCleo Dev"
        label = "Edges, spreadsheet cells, or the text of any tree file"
        st.text_area(label, key="pasted", placeholder=example, height=200, persist_state="session")
        st.form_submit_button("Read it", type="primary", on_click=read)


def _make(workspace: Workspace) -> None:
    def make() -> None:
        shape, size, seed = (st.session_state[key] for key in ("shape", "size", "seed"))
        title = f"{shape.capitalize()} tree of {size}"
        renew("Make")
        workspace.later(
            "Making the tree…",
            lambda: workspace.load(with_settings(from_graph(SHAPES[shape](size, seed), title), workspace.document)),
        )

    with st.form("make", border=False, width=260):
        st.selectbox("Shape", SHAPES, index=4, key="shape", format_func=str.capitalize, persist_state="session")
        st.number_input("Size", 1, MAX_VERTICES, 30, key="size", persist_state="session")
        st.number_input("Seed", 0, None, 1, key="seed", help="For the two random shapes", persist_state="session")
        st.form_submit_button("Make the tree", type="primary", on_click=make)


def _report(workspace: Workspace, opening: Opening) -> None:
    """How the file was read, or why it was not, and the other ways to read it."""
    if not opening.obstacle:
        prose(f"{opening.title}: {' '.join(opening.notes)}", style="small")
    else:
        prose(f"{opening.title} was not opened. {opening.obstacle}", style="bad")
        if opening.document:
            st.button(
                "Use a spanning forest", type="primary", on_click=workspace.open, args=[replace(opening, obstacle="")]
            )
    choices = opening.choices
    if not (choices.columns or len(choices.sheets) > 1 or choices.trees > 1):
        return

    def reread(**changed: Any) -> None:
        _open(workspace, opening.data, opening.title, **changed)

    with st.expander("Read it another way", expanded=bool(opening.obstacle and not opening.document), type="compact"):
        if len(choices.sheets) > 1:
            sheet = bound("sheet", choices.sheet, lambda sheet: reread(sheet=sheet))
            st.selectbox("Sheet", choices.sheets, index=None, required=True, **sheet)
        if choices.columns:
            # In a form, since the two columns only make sense together.
            with st.form(f"columns of {choices}", border=False):
                keys = {end: f"{end} of {choices}" for end in ("source", "target")}
                for label, key, used in zip(
                    ("From (or id)", "To (or parent)"), keys.values(), (choices.source, choices.target), strict=True
                ):
                    st.selectbox(
                        label,
                        choices.columns,
                        choices.columns.index(used) if used in choices.columns else None,
                        key=key,
                    )
                st.form_submit_button(
                    "Use these columns",
                    on_click=lambda: reread(
                        sheet=choices.sheet, **{end: st.session_state[key] for end, key in keys.items()}
                    ),
                )
        if choices.trees > 1:
            which = bound("which", choices.index + 1, lambda number: reread(index=number - 1))
            st.number_input(f"Which of its {choices.trees} trees", 1, choices.trees, **which)
