"""Why a known outbreak stops where it does, and what each vaccinated vertex is worth."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from vaccinate.answers.blocks import Block, TableBlock, text
from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.thresholds import threshold_text

if TYPE_CHECKING:
    from vaccinate.answers.analysis import Analysis

ROWS = 8
_PROOFS = {
    "dynamic program": "No plan does better: every way to share the budget among the branches was weighed.",
    "integer program": "That no plan does better was proved by an integer program.",
}


def explain(analysis: Analysis, outcome: Outcome, selected: int | None) -> Iterator[Block]:
    if selected is not None:
        yield text(analysis.names[selected], style="heading")
        yield text(_fate(analysis, outcome, selected), style="task")
    else:
        yield text("Why it stops here", style="heading")
        yield text("Every safe vertex hears from fewer reached neighbours than its threshold, so none can be the next.")
        yield text(f"Click a {analysis.words.done} vertex to see how many would be lost without it.", style="task")
    if boundary := exposed(outcome):
        rows = [(analysis.names[v], _exposure(outcome, v), _threshold(outcome, v)) for v in boundary[:ROWS]]
        marked = [row for row, vertex in enumerate(boundary, 1) if vertex == selected]
        yield TableBlock([("Safe, at the front", "Hears", "Threshold"), *rows], marked)
        more = f"{len(boundary) - ROWS:,} more stand at the front. " if len(boundary) > ROWS else ""
        yield text(f"{more}The other safe vertices hear no one.", style="small")
    proof = _PROOFS.get(outcome.method, "No plan does better: this one meets a lower bound.") + " Other plans may tie."
    if not outcome.optimal:
        proof = f"This is the best plan found. It is proved only that none reaches fewer than {outcome.bound:,}."
    yield text(proof, style="small")


def exposed(outcome: Outcome) -> list[int]:
    """The vertices that are not reached, although a reached vertex can pass the outbreak to them."""
    reached, successors = outcome.round_of, outcome.problem.network.successors
    return sorted({other for vertex in reached for other in successors[vertex] if other not in reached})


def _exposure(outcome: Outcome, vertex: int) -> int:
    """How many reached vertices can pass the outbreak to this one."""
    return sum(other in outcome.round_of for other in outcome.problem.network.predecessors[vertex])


def _threshold(outcome: Outcome, vertex: int) -> str:
    return threshold_text(outcome.thresholds[vertex] or 0)


def _fate(analysis: Analysis, outcome: Outcome, vertex: int) -> str:
    """A sentence on what happens to one vertex."""
    name, threshold = analysis.names[vertex], _threshold(outcome, vertex)
    if vertex in outcome.spending:
        without = analysis.score({other: units for other, units in outcome.spending.items() if other != vertex}).value
        act = "raising" if analysis.problem.mode == "raise" else "vaccinating"
        return f"Without {act} {name}, {without - outcome.value:,} more would be lost: {without:,} reached in all."
    if vertex in outcome.seeds:
        return f"{name} is a seed: the outbreak starts there."
    if vertex in outcome.round_of:
        return f"{name} is reached in round {outcome.round_of[vertex]:,}, when its threshold of {threshold} is met."
    exposure = counted(_exposure(outcome, vertex), "neighbour")
    return f"{name} is safe: it hears {exposure}, and its threshold is {threshold}."
