"""The optimum beside the rules of thumb."""

from functools import partial

import streamlit as st

from vaccinate.answers.comparison import DRAWS, GREEDY, MOST_VERTICES, OPTIMAL, RANDOM, Comparison
from vaccinate.answers.frames import axis_label
from vaccinate.answers.wording import scope
from vaccinate.core.errors import readable, share_text
from vaccinate.drawing.messages import Chart, Series
from vaccinate.explorer.study import Study
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.panels.waiting import concealed, usable_study
from vaccinate.explorer.ui.widgets import prose, select, table
from vaccinate.explorer.workspace import Workspace

_WORST_CASE = (
    "the vertices of highest degree, those of highest betweenness (the most paths through them), greedy (always the "
    "vertex that adds the most seeds now)"
)
_OUTBREAK = (
    "ring vaccination (the seeds' neighbours first), the vertices of highest degree, greedy (always the vertex that "
    "saves the most now)"
)


def show(workspace: Workspace) -> None:
    if concealed(workspace) or not (study := usable_study(workspace)):
        return
    if study.comparison and study.comparison.result:
        _results(workspace, study, study.comparison.result)
    else:
        _offer(workspace, study)
    if (ties := study.ties) and study.analysis.problem.mode != "raise":  # there, draws are not uniform
        count, choices = ties.count.count, ties.count.choices
        chance = f"{share_text(count, choices)}: {readable(count)} of {readable(choices)}"
        prose(
            f"The chance that a random choice is optimal{scope(study.analysis)} at this budget is {chance}.",
            style="small",
        )


def _offer(workspace: Workspace, study: Study) -> None:
    def start() -> None:
        workspace.worker.drop("compare")
        study.comparing = True

    size, status = len(study.analysis.names), study.comparison
    rules = _OUTBREAK if study.analysis.outbreak else _WORST_CASE
    prose(
        f"Would a rule of thumb do as well? Compare the optimum with four of them: {rules}, and {DRAWS} random choices."
    )
    busy = status is not None and status.running
    unproved = study.analysis.peak is None
    st.button("Compare strategies", type="primary", disabled=size > MOST_VERTICES or busy or unproved, on_click=start)
    if unproved:
        prose("No optimum is proved here, so there is none to compare with.", style="small")
    if status and status.error:
        prose(f"There is no comparison. {status.error}", style="bad")
    if size > MOST_VERTICES:
        prose(f"Comparing is limited to {MOST_VERTICES:,} vertices, and here are {size:,}.", style="small")


def _results(workspace: Workspace, study: Study, comparison: Comparison) -> None:
    analysis, budget = study.analysis, workspace.pictured.budget
    curves: dict[str, list[float | None]] = {
        OPTIMAL: list(analysis.values[: comparison.max_budget + 1]),
        **comparison.curves,
    }
    series = [Series(name=name, values=values) for name, values in curves.items()]
    components.chart("comparison", Chart(label=axis_label(analysis), series=series, band=comparison.random_range))
    shown = workspace.strategy if workspace.strategy in curves else OPTIMAL
    show_strategy = partial(setattr, workspace, "strategy")
    select(
        "Show in the picture",
        curves,
        shown,
        show_strategy,
        format_func=lambda name: f"In the picture: {'the answer' if name == OPTIMAL else name}",
        label_visibility="collapsed",
    )
    # The budgets that leave a choice to make.
    budgets = analysis.problem.budgets[1:-1]
    if analysis.outbreak:
        budgets = budgets[: (analysis.peak or 0) - analysis.budgets.start]
    behind = {name: comparison.shortfalls(name, analysis.values, budgets) for name in comparison.curves}
    if budget <= comparison.max_budget and (extremes := comparison.random_range[budget]):
        scores = {
            name: "not proved" if values[budget] is None else f"{values[budget]:g}" for name, values in curves.items()
        }
        scores[RANDOM] = f"{scores[RANDOM]} ({extremes[0]} to {extremes[1]})"
        tied = {name: f"{gaps.count(0)} of {len(gaps)}" for name, gaps in behind.items()}
        rows = [(name, score, tied.get(name, "")) for name, score in scores.items()]
        header = "Strategy", f"{'Reached' if analysis.outbreak else 'Seeds'} at budget {budget}", "Budgets tied"
        table([header, *rows], lambda row, _: row == list(curves).index(shown) + 1)
    greedy = (
        "Greedy ties the optimum at every budget compared. It often does, but not always." if behind[GREEDY] else ""
    )
    if worst := max(behind[GREEDY], default=0):
        greedy = f"Greedy falls short by up to {worst:g} at the budgets compared."
    counted = "up to where no more can be saved" if analysis.outbreak else "that leave a choice"
    remarks = [
        "Every figure is for the spanning forest, not the real network." if analysis.cut_edges else "",
        greedy,
        f"Random is the mean and range of {DRAWS} draws. Ties count the proved budgets {counted}.",
        f"It stops at budget {comparison.max_budget:,}." if comparison.max_budget < analysis.max_budget else "",
    ]
    prose(" ".join(filter(None, remarks)), style="small")
