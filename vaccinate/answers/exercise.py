"""A saved page as an exercise: what the browser needs to score the reader's own choice, and the words for it."""

import math

from vaccinate.answers import frames, page, wording
from vaccinate.answers.analysis import Analysis, Answer
from vaccinate.answers.instance import PICTURE_LIMIT, Instance
from vaccinate.core.errors import VaccinateError
from vaccinate.core.outcome import Outcome
from vaccinate.drawing.messages import Exercise, Page


def why_no_exercise(instance: Instance, analysis: Analysis, budget: int) -> str | None:
    """Why this question and budget cannot be set as an exercise; None if they can."""
    if instance.is_folded:
        return f"An exercise must show every vertex, so it can have at most {PICTURE_LIMIT:,}."
    if reason := analysis.question.why_no_exercise(analysis):
        return reason
    if len(analysis.problem.budgets) == 1:
        return "No vertex can be picked here, so there is no exercise."
    if budget <= (required := analysis.problem.budgets.start):
        above = f"above {required:,}, which the required vertices take" if required else "of 1 or more"
        return f"An exercise needs a budget {above}: there is nothing to pick."
    return None


def exercise_page(instance: Instance, answer: Answer, caption: str = "", underlines: bool = True) -> Page:
    """The saved page with its answer hidden behind an exercise. Raises a VaccinateError if there can be none."""
    analysis, budget, outcome = answer
    if reason := why_no_exercise(instance, analysis, budget):
        raise VaccinateError(reason)
    if not outcome:
        raise VaccinateError(f"An exercise needs an answer to reveal, and budget {budget:,} has none.")
    return {**page.page(instance, answer, caption, underlines), "exercise": exercise_of(analysis, budget, outcome)}


def exercise_of(analysis: Analysis, budget: int, outcome: Outcome) -> Exercise:
    """The rules and the words of the exercise at a budget, with `outcome` as the answer to reveal."""
    question, problem, values = analysis.question, analysis.problem, range(len(analysis.names) + 1)
    best = "the best possible choice" if outcome.optimal else "the best choice found, which is not proved optimal,"
    picking = "Each click raises a vertex by 1. Click" if problem.mode == "raise" else "Click vertices"
    baseline = f"Picking no one {question.result(analysis.score({}).value)}."
    without = frames.of_outcome(analysis, outcome, "").without
    return Exercise(
        mode=problem.mode,
        seeds=problem.seeds,
        thresholds=[None if threshold == math.inf else int(threshold) for threshold in problem.thresholds],
        least=problem.least,
        most=problem.most,
        ceiling=question.budget_is_ceiling,
        minimizes=question.minimizes,
        prompt=frames.hidden(analysis, budget).headline,
        notes=[*analysis.caveats, f"{question.seed_note} {picking} so that {question.game_aim}. Then press Check."],
        checkedNotes=[*analysis.caveats, f"{baseline} {question.checked_note} Change your picks to try again."],
        about=[wording.primer(analysis), wording.mode_note(analysis)],
        headlines=[question.checked_headline(analysis, value) for value in values],
        results=[question.result(value) for value in values],
        unopposed=without.headline if without else "",
        optimum=outcome.value if outcome.optimal else None,
        answer=f"At budget {budget:,}, {best} {question.result(outcome.value)}.",
    )
