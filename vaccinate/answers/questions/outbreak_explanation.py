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
        yield from _why_it_stops(analysis, outcome)
    if boundary := exposed(outcome):
        rows = [(analysis.names[v], _exposure(outcome, v), _threshold(outcome, v)) for v in boundary[:ROWS]]
        marked = [row for row, vertex in enumerate(boundary, 1) if vertex == selected]
        yield TableBlock([("Exposed but safe", "Neighbours reached", "Threshold"), *rows], marked)
    if len(boundary) > ROWS:
        yield text(f"These are {ROWS} of the {len(boundary):,} safe vertices next to the outbreak.", style="small")
    proof = (
        _PROOFS.get(outcome.method, "No plan does better: this one meets a lower bound.")
        + " Others may be just as good."
    )
    if not outcome.optimal:
        proof = f"This is the best plan found. It is proved only that none reaches fewer than {outcome.bound:,}."
    yield text(proof, style="small")


def _why_it_stops(analysis: Analysis, outcome: Outcome) -> Iterator[Block]:
    if outcome.reaches_everyone:
        yield text("It reaches everyone", style="heading")
    else:
        yield text("Why it stops here", style="heading")
        counts = " A neighbour counts only if the outbreak can pass from it." * outcome.problem.network.directed
        yield text(f"Every safe vertex has fewer reached neighbours than its threshold, so none can be next.{counts}")
    if outcome.spending:
        yield text(f"Click a {analysis.words.done} vertex to see how many would be lost without it.", style="task")
    else:
        yield text("Click a vertex to see what happens to it.", style="task")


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
    exposure = counted(_exposure(outcome, vertex), "reached neighbour")
    return f"{name} is safe: {exposure} could pass it on, and its threshold is {threshold}."
