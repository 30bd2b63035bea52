"""The optimum beside the rules of thumb."""

from functools import partial

import streamlit as st

from vaccinate.answers.comparison import DRAWS, GREEDY, MOST_VERTICES, OPTIMAL, RANDOM, Comparison
from vaccinate.core.errors import readable, share_text
from vaccinate.drawing.messages import Chart, Series
from vaccinate.explorer.solved import SolvedQuestion
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.panels.waiting import concealed, playable_answer
from vaccinate.explorer.ui.widgets import prose, select, table
from vaccinate.explorer.workspace import Workspace


def show(workspace: Workspace) -> None:
    if concealed(workspace) or not playable_answer(workspace) or not (solved := workspace.solved):
        return
    if solved.comparison and solved.comparison.result:
        _results(workspace, solved, solved.comparison.result)
    else:
        _offer(workspace, solved)
    if (ties := solved.ties) and solved.analysis.problem.mode != "raise":  # there, draws are not uniform
        count, choices = ties.count.count, ties.count.choices
        chance = f"{share_text(count, choices)}: {readable(count)} of {readable(choices)}"
        prose(
            f"The chance that a random choice is optimal{solved.analysis.question.scope} at this budget is {chance}.",
            style="small",
        )


def _offer(workspace: Workspace, solved: SolvedQuestion) -> None:
    start = partial(solved.start_comparing, workspace.jobs.worker)
    size, status = len(solved.analysis.names), solved.comparison
    rules = solved.analysis.question.heuristics
    prose(
        f"Would a rule of thumb do as well? Compare the optimum with four of them: {rules}, and {DRAWS} random choices."
    )
    busy = status is not None and status.running
    unproved = solved.analysis.best_budget is None
    st.button("Compare strategies", type="primary", disabled=size > MOST_VERTICES or busy or unproved, on_click=start)
    if unproved:
        prose("No optimum is proved here, so there is none to compare with.", style="small")
    if status and status.error:
        prose(f"There is no comparison. {status.error}", style="bad")
    if size > MOST_VERTICES:
        prose(f"Comparing is limited to {MOST_VERTICES:,} vertices, and here are {size:,}.", style="small")


def _results(workspace: Workspace, solved: SolvedQuestion, comparison: Comparison) -> None:
    analysis, budget = solved.analysis, workspace.pictured.budget
    curves: dict[str, list[float | None]] = {
        OPTIMAL: list(analysis.values[: comparison.max_budget + 1]),
        **comparison.curves,
    }
    series = [Series(name=name, values=values) for name, values in curves.items()]
    components.chart(
        "comparison", Chart(label=analysis.question.axis_label, series=series, band=comparison.random_range)
    )
    shown = workspace.selection.strategy if workspace.selection.strategy in curves else OPTIMAL
    select(
        "Show in the picture",
        curves,
        shown,
        lambda name: workspace.select(strategy=name),
        format_func=lambda name: f"In the picture: {'the answer' if name == OPTIMAL else name}",
        label_visibility="collapsed",
    )
    budgets = analysis.question.contested_budgets(analysis)
    behind = {name: comparison.shortfalls(name, analysis.values, budgets) for name in comparison.curves}
    if budget <= comparison.max_budget and (extremes := comparison.random_range[budget]):
        scores = {
            name: "not proved" if values[budget] is None else f"{values[budget]:g}" for name, values in curves.items()
        }
        scores[RANDOM] = f"{scores[RANDOM]} ({extremes[0]} to {extremes[1]})"
        tied = {name: f"{gaps.count(0)} of {len(gaps)}" for name, gaps in behind.items()}
        rows = [(name, score, tied.get(name, "")) for name, score in scores.items()]
        header = "Strategy", f"{analysis.question.value_label} at budget {budget}", "Budgets tied"
        table([header, *rows], [list(curves).index(shown) + 1])
    greedy = (
        "Greedy ties the optimum at every budget compared. It often does, but not always." if behind[GREEDY] else ""
    )
    if worst := max(behind[GREEDY], default=0):
        greedy = f"Greedy falls short by up to {worst:g} at the budgets compared."
    remarks = [
        "Every figure is for the spanning forest, not the real network." if analysis.question.cuts_edges else "",
        greedy,
        f"Random is the mean and range of {DRAWS} draws. Ties count the proved budgets {analysis.question.compared}.",
        f"It stops at budget {comparison.max_budget:,}." if comparison.max_budget < analysis.max_budget else "",
    ]
    prose(" ".join(filter(None, remarks)), style="small")
