"""The sentences above the picture."""

from vaccinate.answers.analysis import Analysis
from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome

DONE = {"immunize": "vaccinated", "remove": "removed", "raise": "raised"}
PAPER = "“Vaccinate your trees!” by Stefan Ehard and Dieter Rautenbach (arXiv:1801.08705)"

_SPREADING = (
    "Something spreads from the seeds. The number in a vertex is its threshold: how many of its neighbours must be "
    "reached before it is."
)
_MODE_NOTES = {
    (False, "immunize"): "A vaccinated vertex is immune: the spread cannot reach it, so it must be a seed itself.",
    (False, "remove"): "A removed vertex is gone with its edges, and needs no seed. The others keep their thresholds.",
    (False, "raise"): "Each unit of budget adds 1 to one threshold. A vertex raised past its degree must be a seed.",
    (
        True,
        "immunize",
    ): "The outbreak starts at the seeds. It never reaches or passes the vaccinated, who count as saved.",
    (True, "raise"): "The outbreak starts at the seeds. Each unit of budget adds 1 to one threshold.",
}


def primer(analysis: Analysis) -> str:
    aim = "the outbreak reaches the fewest" if analysis.outbreak else "reaching everyone takes the most seeds"
    return f"{_SPREADING} The budget is spent so that {aim}."


def seeds(analysis: Analysis, number: int) -> str:
    """A number of seeds, which for a spanning forest only bounds the real network's."""
    return ("at most " if analysis.cut_edges else "") + counted(number, "seed")


def result(analysis: Analysis, value: int) -> str:
    """What a choice does, as the rest of a sentence that names it."""
    return f"lets it reach {value:,}" if analysis.outbreak else f"forces {seeds(analysis, value)}"


def scope(analysis: Analysis) -> str:
    """To follow any claim that a choice is best."""
    return " for the forest" if analysis.cut_edges else ""


def spent(analysis: Analysis, budget: int) -> str:
    mode = analysis.problem.mode
    return f"thresholds raised by {budget:,} in all" if mode == "raise" else f"{budget:,} {DONE[mode]}"


def headline(analysis: Analysis, budget: int) -> str:
    if not analysis.names:
        return "Draw a tree, and the answer appears here."
    if budget not in analysis.budgets:
        return analysis.problem.objection(budget) or ""
    if (outcome := analysis.best(budget)) is None:
        return f"For this network, the worst case at budget {budget:,} is out of reach."
    return _outbreak_headline(analysis, outcome) if analysis.outbreak else _worst_headline(analysis, outcome, budget)


def _worst_headline(analysis: Analysis, outcome: Outcome, budget: int) -> str:
    takes, before = seeds(analysis, outcome.value), analysis.unvaccinated
    if not budget:
        return f"With no budget, it takes {takes} to reach everyone."
    if outcome.bound is not None:
        return f"With {spent(analysis, budget)}, the best choice found so far forces {takes}."
    everyone = "everyone left" if analysis.problem.mode == "remove" else "everyone"
    change = ""
    if before and not analysis.cut_edges:  # the difference of two bounds says nothing
        way = "up" if outcome.value > before.value else "down"
        change = ", as with no budget" if outcome.value == before.value else f", {way} from {before.value:,}"
    return f"With {spent(analysis, budget)}, it takes {takes} to reach {everyone}{change}."


def _outbreak_headline(analysis: Analysis, outcome: Outcome) -> str:
    before, units = (analysis.unvaccinated or outcome).value, sum(outcome.spending.values())
    reaches = f"the outbreak reaches {outcome.value:,} of {len(analysis.names):,}"
    if analysis.unstarted:
        return "Click the vertex where the outbreak starts."
    if not units:
        return f"With no vaccination, {reaches}."
    doing = f"Raising by {units:,} in all" if analysis.problem.mode == "raise" else f"Vaccinating {units:,}"
    if outcome.value == before:
        return f"{doing} saves no one: {reaches}."
    return f"{doing} saves {before - outcome.value:,}: {reaches}, down from {before:,}."


def caveats(analysis: Analysis) -> list[str]:
    """What holds of every answer for this document."""
    notes = []
    if analysis.cut_edges:
        without = counted(analysis.cut_edges, "dashed edge")
        notes.append(f"An upper bound, from the forest without the {without}. It can be several times too high.")
    if analysis.stuck:
        notes.append(f"“Always” is set aside for {analysis.stuck}: no budget can be spent there.")
    if analysis.max_budget < analysis.problem.capacity and not analysis.outbreak:
        notes.append(f"At this size, budgets stop at {analysis.max_budget:,} of {analysis.problem.capacity:,}.")
    return notes


def notes(analysis: Analysis, budget: int) -> list[str]:
    """The remarks under the headline; the last says what the mode does."""
    remarks, outcome = caveats(analysis), analysis.best(budget)
    if outcome is None:
        remarks += [analysis.obstacles[budget].reason] if budget in analysis.obstacles else []
    elif outcome.bound is not None:
        limit = f"reaches fewer than {outcome.bound:,}" if analysis.outbreak else f"forces more than {outcome.bound:,}"
        remarks.append(f"The best found, not proved optimal: no choice {limit}.")
    elif not analysis.unstarted:
        remarks += ["Exact, cycles and all."] if analysis.problem.has_cycles else []
        remarks += (_on_outbreak if analysis.outbreak else _on_worst_case)(analysis, outcome, budget)
        if budget < len(analysis.free_values) and (free := analysis.free_values[budget]) is not None:
            lost = abs(free - outcome.value)
            cost = "nothing" if not lost else f"{lost:,} more reached" if analysis.outbreak else counted(lost, "seed")
            remarks.append(f"Your conditions cost {cost}: the free optimum is {free:,}.")
    return [*remarks, mode_note(analysis)]


def mode_note(analysis: Analysis) -> str:
    return _MODE_NOTES[analysis.outbreak, analysis.problem.mode]


def _on_worst_case(analysis: Analysis, outcome: Outcome, budget: int) -> list[str]:
    peak = analysis.peak or 0
    if budget > peak and outcome.value < (best := analysis.values[peak] or 0):
        return [f"A smaller budget does better: {spent(analysis, peak)} {result(analysis, best)}."]
    return []


def _on_outbreak(analysis: Analysis, outcome: Outcome, budget: int) -> list[str]:
    before, spare = (analysis.unvaccinated or outcome).value, budget - sum(outcome.spending.values())
    if before == len(outcome.seeds) < len(analysis.names):
        return ["It goes nowhere by itself: the thresholds next to it are too high. Lower them, or add a seed."]
    if spare:
        return [f"{spare:,} of the budget of {budget:,} is not needed: it would save no one more."]
    return []


def budget_for(analysis: Analysis, target: int) -> str:
    """The question the other way round."""
    does = f"holds it to {target:,}" if analysis.outbreak else f"forces at least {counted(target, 'seed')}"
    does += scope(analysis)
    finds, proved = analysis.findings(), True  # that no budget so far attains it

    def attains(value: int) -> bool:
        return value <= target if analysis.outbreak else value >= target

    for budget in analysis.budgets:
        find = finds.get(budget)
        if (value := find.value if find else analysis.values[budget]) is None:
            proved = False
        elif not attains(value):
            falls_short = not (find and find.bound is not None and attains(find.bound))
            # Except in Remove, no smaller budget does better.
            proved = falls_short and (proved or analysis.problem.mode != "remove")
        elif proved:
            real = " The real network needs at least that." if analysis.cut_edges else ""
            return f"The smallest budget that {does} is {budget:,}.{real}"
        else:
            return f"Budget {budget:,} {does}. So may a smaller one that is not proved."
    if not proved:
        return f"None of the budgets that are proved {does}."
    within = f" up to {analysis.max_budget:,}" if analysis.max_budget < analysis.problem.capacity else ""
    if not analysis.all_proved:
        return f"No budget{within} {does}."
    return f"No budget{within} {does}. The best {result(analysis, analysis.values[analysis.peak or 0] or 0)}."
