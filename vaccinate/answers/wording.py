"""The sentences that all questions share. Each question fills in its own phrases."""

from vaccinate.answers.analysis import Analysis, Answer

_SPREADING = (
    "Something spreads from the seeds, like a rumour. The number in a vertex is its threshold: it is reached once "
    "that many of its neighbours are."
)


def primer(analysis: Analysis) -> str:
    """The model and the aim, for a newcomer."""
    return f"{_SPREADING} The budget is spent so that {analysis.question.aim}."


def mode_note(analysis: Analysis) -> str:
    return f"{analysis.question.seed_note} {analysis.question.mode_notes[analysis.problem.mode]}"


def headline(answer: Answer) -> str:
    analysis, budget, outcome = answer
    if not analysis.names:
        return "Draw a tree, and the answer appears here."
    if budget not in analysis.budgets:
        return analysis.problem.objection(budget) or ""
    if outcome is None:
        return f"There is no answer for budget {budget:,} yet."
    return analysis.question.headline(answer, outcome)


def notes(answer: Answer) -> list[str]:
    """The remarks under the headline. All but the last are highlighted as warnings."""
    (analysis, budget, outcome), question = answer, answer.analysis.question
    remarks, plain = analysis.caveats, mode_note(analysis)
    if outcome is None:
        remarks += [analysis.obstacles[budget].reason] if budget in analysis.obstacles else []
    elif not outcome.optimal:
        remarks.append(question.unproved(outcome))
    elif not analysis.needs_seed:
        plain = plain if analysis.solver.quick else f"This is exact. {plain}"
        remarks += question.remarks(answer, outcome)
        if budget < len(analysis.unconstrained) and (free := analysis.unconstrained[budget]) is not None:
            cost = question.cost(abs(free - outcome.value)) if free != outcome.value else "nothing"
            remarks.append(f"Your conditions cost {cost}: without them the best is {free:,}.")
    if budget == analysis.max_budget < analysis.problem.capacity:
        remarks.append(f"At this size, budgets stop at {budget:,} of {analysis.problem.capacity:,}.")
    return [*remarks, plain]


def about_curve(analysis: Analysis) -> str:
    """How much of the curve is proved, and how it relates to the paper."""
    exactness = "The curve is exact at every budget."
    if any(not outcome.optimal for outcome in analysis.curve.outcomes.values()):
        exactness = "Solid points are exact. Elsewhere the true curve lies in the shaded band."
    elif not analysis.all_proved:
        exactness = "The curve shows the budgets that are solved so far."
    return f"{exactness} {analysis.question.credit(analysis)}"


def budget_for(analysis: Analysis, target: int) -> str:
    """Name the smallest budget that attains a target value, claiming only what is proved."""
    question = analysis.question
    does = question.attains(target) + question.scope
    none_so_far = True  # it is proved that no smaller budget attains the target

    def attains(value: int) -> bool:
        return value <= target if question.minimizes else value >= target

    for budget in analysis.budgets:
        found = analysis.curve.outcomes.get(budget)
        if (value := found.value if found else analysis.values[budget]) is None:
            none_so_far = False
        elif not attains(value):
            falls_short = not (found and found.bound is not None and attains(found.bound))
            # Except in Remove, no smaller budget does better.
            none_so_far = falls_short and (none_so_far or analysis.problem.mode != "remove")
        elif none_so_far:
            return f"The smallest budget that {does} is {budget:,}."
        else:
            return f"Budget {budget:,} {does}. So may a smaller one that is not proved."
    if not none_so_far:
        return f"None of the budgets that are proved {does}."
    within = f" up to {analysis.max_budget:,}" if analysis.max_budget < analysis.problem.capacity else ""
    if not analysis.all_proved:
        return f"No budget{within} {does}."
    return f"No budget{within} {does}. The best {question.result(analysis.values[analysis.best_budget or 0] or 0)}."
