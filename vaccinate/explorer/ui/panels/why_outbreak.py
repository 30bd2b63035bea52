"""Why a known outbreak stops where it does, and what each vaccinated vertex is worth."""

from vaccinate.answers.analysis import Analysis
from vaccinate.answers.wording import DONE
from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.thresholds import threshold_text
from vaccinate.explorer.ui.widgets import prose, table

ROWS = 8


def show(analysis: Analysis, outcome: Outcome, selected: int | None) -> None:
    reached, neighbours = outcome.round_of, outcome.problem.network.neighbours
    if selected is not None:
        _vertex(analysis, outcome, selected)
    else:
        prose("Why it stops here", style="heading")
        prose("Every safe vertex hears from fewer reached neighbours than its threshold, so none can be the next.")
        prose(f"Click a {DONE[analysis.problem.mode]} vertex to see how many would be lost without it.", style="task")
    front = sorted({other for vertex in reached for other in neighbours[vertex] if other not in reached})
    if front:
        rows = [
            (analysis.names[v], _heard(outcome, v), threshold_text(outcome.thresholds[v] or 0)) for v in front[:ROWS]
        ]
        table(
            [("Safe, at the front", "Hears", "Threshold"), *rows], lambda row, _: row > 0 and front[row - 1] == selected
        )
        more = f"{len(front) - ROWS:,} more stand at the front. " if len(front) > ROWS else ""
        prose(f"{more}The other safe vertices hear no one.", style="small")
    if outcome.bound is not None:
        proof = f"This is the best plan found. It is proved only that none reaches fewer than {outcome.bound:,}."
    elif analysis.findings():
        proof = "That no plan does better was proved by an integer program. Other plans may tie."
    else:
        proof = (
            "No plan does better: every way to share the budget among the branches was weighed. Other plans may tie."
        )
    prose(proof, style="small")


def _heard(outcome: Outcome, vertex: int) -> int:
    return sum(other in outcome.round_of for other in outcome.problem.network.neighbours[vertex])


def _vertex(analysis: Analysis, outcome: Outcome, vertex: int) -> None:
    name, threshold = analysis.names[vertex], threshold_text(outcome.thresholds[vertex] or 0)
    prose(name, style="heading")
    if vertex in outcome.spending:
        without = analysis.score({other: units for other, units in outcome.spending.items() if other != vertex})
        act = "raising" if analysis.problem.mode == "raise" else "vaccinating"
        lost = without.value - outcome.value
        text = f"Without {act} {name}, {lost:,} more would be lost: {without.value:,} reached in all."
    elif vertex in outcome.seeds:
        text = f"{name} is a seed: the outbreak starts there."
    elif vertex in outcome.round_of:
        text = f"{name} is reached in round {outcome.round_of[vertex]:,}, when its threshold of {threshold} is met."
    else:
        heard = counted(_heard(outcome, vertex), "neighbour")
        text = f"{name} is safe: it hears {heard}, and its threshold is {threshold}."
    prose(text, style="task")
