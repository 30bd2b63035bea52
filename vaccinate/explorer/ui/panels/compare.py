"""The optimum beside the rules of thumb."""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from vaccinate.answers.analysis import Analysis
from vaccinate.answers.comparison import GREEDY, MOST_VERTICES, OPTIMAL, RANDOM, Comparison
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
        _results(workspace, solved.analysis, solved.comparison.result)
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
    size, status, rules = len(solved.analysis.names), solved.comparison, solved.analysis.question.heuristics_description
    prose(f"Would a rule of thumb do as well? Compare the answer with four of them: {rules}, and random choices.")
    disabled = size > MOST_VERTICES or bool(status and status.running)
    start = partial(solved.start_comparing, workspace.jobs.worker)
    st.button("Compare strategies", type="primary", disabled=disabled, on_click=start)
    if status and status.error:
        prose(f"There is no comparison. {status.error}", style="bad")
    if size > MOST_VERTICES:
        prose(f"Comparing is limited to {MOST_VERTICES:,} vertices, and here are {size:,}.", style="small")


def _results(workspace: Workspace, analysis: Analysis, comparison: Comparison) -> None:
    budget, question, budgets = workspace.pictured.budget, analysis.question, range(comparison.max_budget + 1)
    found = analysis.curve.outcomes
    answers: list[float | None] = [found[b].value if b in found else analysis.values[b] for b in budgets]
    all_proved = answers == list(analysis.values[: len(budgets)])
    series = [Series(name=OPTIMAL if all_proved else "The answer", values=answers)]
    series += [Series(name=name, values=comparison.curve(name)) for name in comparison.strategies]
    band: list[tuple[int, int] | None] = [comparison.span(RANDOM, b) for b in budgets]
    components.chart("comparison", Chart(label=question.axis_label, series=series, band=band))
    names = [OPTIMAL, *comparison.strategies]
    shown = workspace.selection.strategy if workspace.selection.strategy in names else OPTIMAL
    select(
        "Show in the picture",
        names,
        shown,
        lambda name: workspace.select(strategy=name),
        format_func=lambda name: f"In the picture: {'the answer' if name == OPTIMAL else name}",
        label_visibility="collapsed",
    )
    contested = question.contested_budgets(analysis)
    behind = {name: comparison.shortfalls(name, analysis.values, contested) for name in comparison.strategies}
    if budget in comparison.draws:
        rows = [("Best possible", str(analysis.answer(budget).optimum or "not known yet"), "")]
        for name, gaps in behind.items():
            matches = f"{gaps.count(0)} of {len(gaps)}" if gaps else ""
            rows.append((name, str(comparison.span(name, budget)), matches))
        header = "Strategy", f"{question.value_label} at budget {budget}", "Is best" * any(behind.values())
        table([header, *rows], [names.index(shown) + 1])
    prose(" ".join(_remarks(analysis, comparison, behind[GREEDY], all_proved)), style="small")


def _remarks(analysis: Analysis, comparison: Comparison, greedy_gaps: list[float], all_proved: bool) -> Iterator[str]:
    if analysis.question.cuts_edges:
        yield "Every figure is for the spanning forest, not the real network."
    if greedy_gaps:
        yield "“Is best” counts budgets: those at which the choice can matter and both numbers are exact."
    if worst := max(greedy_gaps, default=0):
        yield f"Greedy falls short by up to {worst:g} at the budgets compared."
    elif greedy_gaps:
        yield "Greedy is as good as the best at every budget counted. It often is, but not always."
    draws = len(comparison.scores(RANDOM, comparison.max_budget))
    yield f"Random is {draws} draws: the line is their mean, and the band and the table give their range."
    scores = (s for name in comparison.strategies for b in comparison.draws for s in comparison.scores(name, b))
    if not all_proved or any(score.exact is None for score in scores):
        yield "Where a number is not known exactly, the table gives its bounds and the line what is proved."
    if comparison.max_budget < analysis.max_budget:
        yield f"The comparison stops at budget {comparison.max_budget:,}."
