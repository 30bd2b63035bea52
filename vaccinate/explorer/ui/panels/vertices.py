"""The vertex table."""

import pandas as pd
import streamlit as st

from vaccinate.explorer.answers.exports import vertex_table
from vaccinate.explorer.document.sheet import sortable
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.workspace import Workspace

_COLUMNS = {
    "name": st.column_config.TextColumn("Name", width=68),
    "degree": st.column_config.NumberColumn("Degree", width=54),
    "threshold": st.column_config.TextColumn("Threshold", width=92, alignment="right", help="A whole number, or inf"),
    "own": st.column_config.CheckboxColumn("Own", width=42, help="Ticked if it overrides the rule"),
    "role": st.column_config.TextColumn("Role", width=80),
    "round": st.column_config.NumberColumn("Round", width=52, help="The round in which it is reached"),
    "choose": st.column_config.SelectboxColumn("Choose", width=78, options=["always", "never"]),
}


def show(workspace: Workspace) -> None:
    document, analysis = workspace.pictured()
    sheet = workspace.sheet
    table = vertex_table(document, analysis)
    table["threshold"] = pd.array(sortable(table["threshold"].tolist()), dtype="string")
    key = f"vertices {sheet.version_for(table)}"
    with st.container(key="wide"):
        st.data_editor(
            table.reset_index(drop=True),
            key=key,
            on_change=lambda: workspace.edit_cells(st.session_state[key]["edited_rows"]),
            column_config=_COLUMNS,
            disabled=["name", "degree", "own", "role", "round"],
            hide_index=True,
            height=min(470, 37 + 29 * max(1, len(table))),
            row_height=29,
            placeholder="",
        )
    prose(
        "Click a heading to sort. Type or paste thresholds; an empty cell goes back to the rule. "
        "Under Choose, double-click to have a vertex always or never chosen.",
        style="small",
    )
