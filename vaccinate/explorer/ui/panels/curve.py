"""The curve, and the question the other way round: what budget does it take?"""

import streamlit as st

from vaccinate.core.errors import counted, listed
from vaccinate.core.worst_case.solver import first_reaching
from vaccinate.explorer.answers import wording
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.widgets import prose
from vaccinate.explorer.view import curve_chart
from vaccinate.explorer.workspace import Workspace

_SYMBOLS = {
    "immunize": " It is the paper's vacc₁(T, τ, b).",
    "remove": " It is the paper's vacc₂(T, τ, b).",
    "raise": "",
}


def show(workspace: Workspace) -> None:
    analysis = workspace.study.analysis
    target = st.session_state.get("target")
    components.chart("curve", curve_chart(analysis) | {"target": target})
    st.number_input(
        "What budget forces this many seeds?",
        0,
        value=None,
        key="target",
        placeholder="Type a number of seeds",
        persist_state="session",
    )
    if target is not None:
        budget, wanted = first_reaching(analysis.values, target), counted(target, "seed")
        if budget is None:
            within = f" up to {analysis.max_budget:,}" if analysis.max_budget < analysis.problem.capacity else ""
            most = wording.seeds(analysis, analysis.values[analysis.peak] or 0)
            prose(f"No budget{within} forces {wanted}. The peak is {most}.", style="bad")
        else:
            real = " The real graph needs at least that." if analysis.cut_edges else ""
            prose(f"The smallest budget that forces at least {wanted} is {budget:,}.{real}", style="good")
    prose(*wording.PRIMER)
    if cut := workspace.document.cut_edges:
        edges = listed(" – ".join(map(workspace.document.name, edge)) for edge in cut)
        prose(f"The curve is an upper bound. It is exact for the forest without {edges}.", style="small")
    else:
        symbol = "" if workspace.document.conditions else _SYMBOLS[analysis.problem.mode]
        prose(f"The curve is exact at every budget b.{symbol}", style="small")
