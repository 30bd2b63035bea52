"""How a file was read, or why it was not, and the dialog that reads it another way."""

from functools import partial
from typing import Any

import streamlit as st

from vaccinate.core.errors import counted, shortened
from vaccinate.explorer.document.opening import OpenedFile, open_data
from vaccinate.explorer.ui.actions import queued
from vaccinate.explorer.ui.dialogs import SLOT, Dialog, open_dialog
from vaccinate.explorer.ui.widgets import bound, prose, select, table, uploader
from vaccinate.explorer.workspace import Workspace
from vaccinate.formats import Choices

_ROOT_MARKERS = {True: "It means “no parent”", False: "It is a vertex"}
_ROLES = {
    "ignore": "Not used",
    "from": "From, or parent",
    "to": "To",
    "id": "Id of the row",
    "weight": "Weight",
    "label": "Label",
    "threshold": "Threshold",
    "seed": "Seed",
}
_VERTEX_ROLES = {role: name for role, name in _ROLES.items() if role not in ("from", "to", "weight")}
_COLUMN_WIDTH = 156  # pixels
_MOST_COLUMNS = 40  # that are shown, besides those that have a role


def report(workspace: Workspace) -> None:
    opening = workspace.files.opened
    if not opening or (opening.document and opening.document.lineage != workspace.document.lineage):
        return
    if opening.obstacle:
        prose(f"{opening.title} was not opened. {opening.obstacle}", style="bad")
    else:
        with st.expander(f"How it was read: {counted(len(opening.notes), 'note')}", type="compact"):
            prose(f"{opening.title}:", *opening.notes, style="small")
    choices = opening.choices
    if choices.columns or choices.missing or choices.encodings or choices.sheets[1:] or choices.trees > 1:
        st.button("Read it another way", on_click=queued(_ask, opening), width="stretch")


def ask_if_in_doubt(workspace: Workspace) -> None:
    """Open the dialog, once for each file, if the reader is unsure or could not read a table."""
    opening = workspace.files.opened
    if opening and opening is not st.session_state.get("asked about"):
        if opening.choices.doubtful or (opening.obstacle and opening.choices.columns):
            _ask(opening)
        st.session_state["asked about"] = opening


def _ask(opening: OpenedFile) -> None:
    st.session_state.preview, st.session_state.preview_options = opening, opening.options
    open_dialog(Dialog("How should this be read?", _reading_dialog, "large"))


def _reading_dialog(workspace: Workspace) -> None:
    """Preview the file under the options chosen. The user's document is replaced only by the button."""
    state = st.session_state
    preview: OpenedFile = state.preview
    options, failure = state.preview_options, ""
    if options != preview.options:
        job = partial(open_data, preview.data, preview.title, **options)
        status = workspace.jobs.worker.ask(SLOT, (preview.data, options), job, wait=0.3)
        state.preview = preview = status.result or preview
        failure = status.error
    edges, vertices = st.tabs(["Edges", "Table of vertices"], key="table read", on_change="rerun")
    with vertices if vertices.open else edges:
        (_vertex_options if vertices.open else _edge_options)(preview.choices, options)
    ready = options == preview.options and preview.document is not None
    if options != preview.options:
        prose(failure or "Reading…", style="bad" if failure else "task")
    elif preview.document:
        prose(f"This gives {preview.document.size}.", style="good")
        reasons = [preview.choices.reason] * (preview.choices.reason not in preview.notes)
        prose(" ".join([*reasons, *preview.notes]), style="small")
    else:
        prose(preview.obstacle, style="bad")
    st.button("Use this reading", type="primary", disabled=not ready, on_click=queued(_use, workspace, preview))


def _use(workspace: Workspace, preview: OpenedFile) -> None:
    st.session_state["asked about"] = preview
    open_dialog(None)
    workspace.accept(preview)


def _set_options(options: dict[str, Any], *dropped: str, **changed: Any) -> None:
    st.session_state.preview_options = {name: value for name, value in options.items() if name not in dropped} | changed


def _role_table(choices: Choices, options: dict[str, Any], option: str, offered: dict[str, str]) -> None:
    """Show a table's first rows, with a list of roles above each column. `option` is the reader's name for them."""
    roles = dict(enumerate(choices.roles)) | options.get(option, {})
    shown = [c for c in range(len(choices.columns)) if c < _MOST_COLUMNS or roles[c] != "ignore"]

    def set_role(column: int, role: str) -> None:
        only_one = role in ("id", "weight", "label", "seed")
        others = {other: "ignore" if only_one and old == role else old for other, old in roles.items()}
        _set_options(options, **{option: others | {column: role}})

    if not shown:
        return
    with st.container(key="preview", horizontal=True, gap="xxsmall", wrap=False):
        for column in shown:
            with st.container(width=_COLUMN_WIDTH, gap="xsmall"):
                label = f"Role of column {column + 1}" + " of the vertices" * (option == "node_roles")
                looks = {"format_func": offered.get, "label_visibility": "collapsed"}
                select(label, offered, roles[column], partial(set_role, column), **looks)
                cells = [choices.columns[column], *(row[column] for row in choices.rows)]
                table([shortened(cell, 18) or "\N{NO-BREAK SPACE}"] for cell in cells)


def _edge_options(choices: Choices, options: dict[str, Any]) -> None:
    def picker(label: str, name: str, offered: Any, *dropped: str, **looks: Any) -> None:
        used = options.get(name, getattr(choices, name))
        select(label, offered, used, lambda new: _set_options(options, *dropped, **{name: new}), **looks)

    def set_missing(text: str) -> None:
        _set_options(options, "root_marker", missing=[word.strip() for word in text.split(",") if word.strip()])

    _role_table(choices, options, "roles", _ROLES)
    with st.container(horizontal=True):
        if choices.sheets[1:]:
            picker("Sheet", "sheet", choices.sheets, "roles", "missing", "separator", "node_roles", "node_sheet")
        if choices.columns or choices.missing:
            words = ", ".join(options.get("missing", choices.missing))
            st.text_input(
                "Words that mean no one", placeholder="Such as NA, unknown", **bound("read missing", words, set_missing)
            )
        if choices.columns:
            marks = options.get("separator", choices.separator)
            binding = bound("read separator", marks, lambda text: _set_options(options, separator=text))
            st.text_input("Between several names in a cell", placeholder="Cells are not split", **binding)
        if choices.root_marker is not None:
            label = "A parent 0 or −1 that names no row"
            picker(label, "root_marker", _ROOT_MARKERS, "missing", format_func=_ROOT_MARKERS.get)
        if choices.encodings:
            picker("Code page", "encoding", choices.encodings)
        if choices.trees > 1:
            number = options.get("index", choices.index) + 1
            binding = bound("read index", number, lambda new: _set_options(options, index=new - 1))
            st.number_input(f"Which of its {choices.trees} trees", 1, choices.trees, **binding)


def _vertex_options(choices: Choices, options: dict[str, Any]) -> None:
    if choices.nodes:
        _role_table(choices.nodes, options, "node_roles", _VERTEX_ROLES)
    else:
        prose("A table with one row for each vertex adds lone vertices, labels, thresholds and seeds.", style="small")
    forget = partial(_set_options, options, "nodes", "node_roles", "node_sheet")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if choices.sheets[1:] and "nodes" not in options:
            sheets = [sheet for sheet in choices.sheets if sheet != choices.sheet]
            used = choices.nodes.sheet if choices.nodes else None
            select("Sheet of vertices", sheets, used, lambda sheet: forget(node_sheet=sheet), placeholder="None")
        uploader("File of vertices", "A table with a column of ids or names", lambda file: forget(nodes=file))
        if choices.nodes or "nodes" in options:
            st.button("Leave the table out", on_click=queued(partial(forget, node_sheet="")))
