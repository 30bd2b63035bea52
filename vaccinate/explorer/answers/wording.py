"""The sentences above the picture."""

from vaccinate.core.errors import counted
from vaccinate.explorer.answers.analysis import Analysis

DONE = {"immunize": "vaccinated", "remove": "removed", "raise": "raised"}

PRIMER = (
    "Something spreads from the seeds, the vertices where it starts. Another vertex is reached once as many of its "
    "neighbours are as its threshold τ, the number written in it.",
    "You spend the budget so that reaching everyone takes as many seeds as possible. Drag the budget to see the "
    "best choice, and press Play to watch the spread.",
)
_MODE_NOTES = {
    "immunize": "A vaccinated vertex is immune: no neighbours can reach it, so it must be a seed itself. "
    "As a seed it still spreads.",
    "remove": "A removed vertex is gone with its edges, and needs no seed. The others keep their thresholds.",
    "raise": "Each unit of budget adds 1 to one threshold. A vertex raised past its degree must be a seed itself.",
}


def seeds(analysis: Analysis, number: int) -> str:
    """A number of seeds, which for a spanning forest only bounds the real graph's."""
    return ("at most " if analysis.cut_edges else "") + counted(number, "seed")


def spent(analysis: Analysis, budget: int) -> str:
    mode = analysis.problem.mode
    return f"thresholds raised by {budget:,}" if mode == "raise" else f"{budget:,} {DONE[mode]}"


def headline(analysis: Analysis, budget: int) -> str:
    value = analysis.values[budget]
    if not analysis.names:
        return "Draw a tree, and the answer appears here."
    if value is None:
        return analysis.problem.objection(budget) or ""
    if not budget:
        return f"With no budget, it takes {seeds(analysis, value)} to reach everyone."
    everyone = "everyone left" if analysis.problem.mode == "remove" else "everyone"
    without = f"{'at most ' if analysis.cut_edges else ''}{analysis.unvaccinated:,} without"
    return f"With {spent(analysis, budget)}, it takes {seeds(analysis, value)} to reach {everyone} ({without})."


def caveats(analysis: Analysis) -> list[str]:
    """What holds of every answer for this document."""
    notes = []
    if analysis.cut_edges:
        left_out = counted(analysis.cut_edges, "edge")
        notes.append(f"Upper bound for the real graph: this is a spanning forest, with {left_out} left out.")
    if analysis.stuck:
        notes.append(f"“Always” is set aside for {analysis.stuck}, whose threshold cannot rise further.")
    if analysis.max_budget < analysis.problem.capacity:
        notes.append(
            f"For a tree this large, budgets stop at {analysis.max_budget:,} of {analysis.problem.capacity:,}."
        )
    return notes


def notes(analysis: Analysis, budget: int) -> list[str]:
    """The remarks under the headline; the last says what the mode does."""
    remarks, value, best = caveats(analysis), analysis.values[budget], analysis.values[analysis.peak]
    if value is not None and best is not None and budget > analysis.peak and value < best:
        remarks.append(
            f"A smaller budget does better: {spent(analysis, analysis.peak)} forces {seeds(analysis, best)}."
        )
    free = analysis.free_values[budget] if budget < len(analysis.free_values or ()) and analysis.free_values else None
    if value is not None and free is not None:
        cost = counted(free - value, "seed") if free > value else "nothing"
        remarks.append(f"Your conditions cost {cost}: the free optimum is {free:,}.")
    return [*remarks, _MODE_NOTES[analysis.problem.mode]]
