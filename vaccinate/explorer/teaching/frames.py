"""What the picture shows during a game or a lesson."""

from dataclasses import replace

from vaccinate.answers import frames, wording
from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.worst_case.monopoly import unseeded_pocket
from vaccinate.drawing.scene import Showing
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.teaching.lessons import Attempt


def game(played: Attack | Defence, budget: int) -> Showing:
    return _defence(played, budget) if isinstance(played, Defence) else _attack(played, budget)


def _defence(played: Defence, budget: int) -> Showing:
    analysis, outcome = played.analysis, played.outcome(budget)
    note = "The seeds shown are the fewest that defeat your choice." if outcome.seeds else "The optimum is hidden."
    if analysis.outbreak:
        note = "Press Play to see how far the outbreak gets."
    again = "Click a choice again to take it back."
    if analysis.problem.mode == "raise":
        again = "Each click raises by 1, and Undo takes one back."
    return frames.showing(
        analysis, outcome, played.verdict(budget).text, [*wording.caveats(analysis), f"{note} {again}"]
    )


def _attack(played: Attack, budget: int) -> Showing:
    analysis, outcome = played.analysis, played.outcome(budget)
    caveats = wording.caveats(analysis)
    notes = [*caveats, "Reach everyone with as few seeds as you can. Click a seed again to take it back."]
    if not outcome.round_of and outcome.remaining:
        return frames.showing(analysis, outcome, "Click vertices to make them seeds.", notes)
    ending = Showing(played.verdict(budget).text, notes)  # at the last round, so as not to give the result away
    if not outcome.reaches_everyone:
        pocket = unseeded_pocket(outcome.problem.network, outcome.thresholds, outcome.round_of)
        why = "The shaded pocket holds no seed, and nothing can enter it from outside. It needs a seed of its own."
        ending = replace(ending, notes=[*caveats, why], pockets=[pocket], lacks=_lacks(outcome))
    headline = f"{counted(len(outcome.seeds), 'seed')} placed. Press Play to see how far it spreads."
    return replace(frames.showing(analysis, outcome, headline, notes), ending=ending)


def _lacks(outcome: Outcome) -> dict[int, str]:
    lacks = {}
    for vertex, neighbours in enumerate(outcome.problem.network.neighbours):
        if (threshold := outcome.thresholds[vertex]) is not None and vertex not in outcome.round_of:
            hopeless = threshold > sum(outcome.thresholds[other] is not None for other in neighbours)
            heard = sum(other in outcome.round_of for other in neighbours)
            if hopeless or heard:  # the others lack just the threshold that they show
                lacks[vertex] = "needs a seed" if hopeless else f"lacks {threshold - heard}"
    return lacks


def lesson(attempt: Attempt) -> Showing:
    analysis, budget, goal = attempt.analysis, attempt.document.budget, attempt.lesson.goal
    if attempt.game:
        shown = game(attempt.game, budget)
    elif goal == "peak" or attempt.solved:
        shown = frames.optimum(analysis, budget, pockets=goal == "total")
        shown = replace(shown, notes=shown.notes[-1:])  # the others would name the peak
    else:
        shown = frames.unanswered(analysis, "Work out the optimum from the two branches.")
    best = analysis.best(budget)
    return replace(shown, pockets=best.pockets) if attempt.lesson.pockets and best else shown
