"""The optimum beside the rules of thumb."""

import streamlit as st

from vaccinate.explorer.answers.comparison import DRAWS, GREEDY, MOST_VERTICES, OPTIMAL, RANDOM, Comparison
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.widgets import bound, prose, table
from vaccinate.explorer.workspace import Workspace


def show(workspace: Workspace) -> None:
    study, budget = workspace.study, workspace.document.budget
    analysis, comparison = study.analysis, study.comparison
    if comparison is None:
        prose(
            "Would a rule of thumb do as well? Compare the optimum with four of them: the vertices of highest degree, "
            "those of highest betweenness (the most paths through them), greedy (always the vertex that adds the "
            f"most seeds now), and {DRAWS} random choices."
        )

        def compare() -> None:
            study.comparison = Comparison(analysis, workspace.progress)

        too_large = len(analysis.names) > MOST_VERTICES
        st.button(
            "Compare strategies",
            type="primary",
            disabled=too_large,
            on_click=workspace.later,
            args=["Comparing…", compare],
        )
        this = f"; this one has {len(analysis.names):,}" if too_large else ""
        prose(f"Comparing is limited to trees of {MOST_VERTICES:,} vertices{this}.", style="small")
        return

    series = [{"name": name, "values": values} for name, values in comparison.curves.items()]
    components.chart(
        "comparison", {"series": series, "band": comparison.random_range, "bound": bool(analysis.cut_edges)}
    )
    names = list(comparison.curves)
    strategy = bound("strategy", workspace.strategy, lambda name: setattr(workspace, "strategy", name))
    st.selectbox(
        "Show on the tree", names, format_func="On the tree: {}".format, label_visibility="collapsed", **strategy
    )
    if budget <= comparison.max_budget and (extremes := comparison.random_range[budget]):
        scores = {name: f"{values[budget]:g}" for name, values in comparison.curves.items()}
        scores[RANDOM] = f"{scores[RANDOM]} ({extremes[0]} to {extremes[1]})"
        rows = [(name, score, "" if name == OPTIMAL else comparison.ties(name)) for name, score in scores.items()]
        header = "Strategy", f"Seeds at budget {budget}", "Ties at"
        table([header, *rows], lambda row, _: row == names.index(workspace.strategy) + 1)
    prose(f"{comparison.summary(GREEDY)} Random is the mean and range of {DRAWS} draws.", style="small")
    if comparison.max_budget < analysis.max_budget:
        prose(f"For a tree this large the comparison stops at budget {comparison.max_budget:,}.", style="small")
