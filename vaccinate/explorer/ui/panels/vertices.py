"""The vertex table."""

import pandas as pd
import streamlit as st

from vaccinate.answers.exports import vertex_columns
from vaccinate.explorer.table_editor import TableEditor, sortable
from vaccinate.explorer.ui.actions import queued
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.workspace import Workspace

_column = st.column_config
# In the order shown, each with its type in pandas. The last three take a scroll to the side.
_COLUMNS = {
    "name": ("string", _column.TextColumn("Name", width=66, pinned=True)),
    "threshold": (
        "string",
        _column.TextColumn("Threshold", width=94, alignment="right", help="A whole number, or inf"),
    ),
    "seed": ("bool", _column.CheckboxColumn("Seed", width=64, help="Tick where the outbreak starts")),
    "choose": ("string", _column.SelectboxColumn("Choose", width=80, options=["always", "never"])),
    "role": ("string", _column.TextColumn("Role", width=80)),
    "share": (
        "Float64",
        _column.NumberColumn("Used in", width=62, format="percent", help="The share of the best choices that use it"),
    ),
    "round": ("Int64", _column.NumberColumn("Round", width=54, help="The round in which it is reached")),
    "degree": ("Int64", _column.NumberColumn("Degree", width=56)),
    "own": (
        "string",
        _column.TextColumn("Threshold from", width=100, help="The rule, or a value given to this vertex"),
    ),
}
_EDITABLE = {"threshold", "seed", "choose"}


def show(workspace: Workspace) -> None:
    document, editor = workspace.pictured, st.session_state.setdefault("table editor", TableEditor())
    solved = None if workspace.concealed else workspace.answered
    answer, shares = workspace.answer if solved else None, solved.ties.shares if solved and solved.ties else None

    def tabulate() -> pd.DataFrame:
        columns = vertex_columns(document, answer, shares)
        columns["threshold"] = sortable(columns["threshold"])
        columns["own"] = ["you or a file" if own else "the rule" for own in columns["own"]]
        series = {name: pd.Series(columns[name], dtype=kind) for name, (kind, _) in _COLUMNS.items() if name in columns}
        return pd.DataFrame(series).set_axis(pd.Index(columns["id"]))

    table = editor.table.get((document, answer, shares), tabulate)
    key = f"vertices {editor.version_for(table)}"
    with st.container(key="sheet"):
        st.data_editor(
            table.reset_index(drop=True),
            key=key,
            on_change=queued(lambda: editor.apply(workspace, st.session_state.get(key, {}).get("edited_rows", {}))),
            column_config={name: column for name, (_, column) in _COLUMNS.items()},
            disabled=bool(workspace.lessons.attempt) or sorted(_COLUMNS.keys() - _EDITABLE),
            hide_index=True,
            height=min(470, 37 + 29 * max(1, len(table))),
            row_height=29,
            placeholder="",
        )
    if not workspace.lessons.attempt:
        prose(
            "Click a heading to sort. Type or paste thresholds; an empty cell goes back to the rule. "
            "Under Choose, double-click to have a vertex always or never chosen.",
            style="small",
        )
