"""What the picture shows for each activity: the optimum, a game, a rival strategy or a lesson."""

from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.worst_case.monopoly import unseeded_pocket
from vaccinate.drawing.scene import Json, Scene
from vaccinate.explorer.answers import wording
from vaccinate.explorer.answers.analysis import Analysis
from vaccinate.explorer.answers.comparison import OPTIMAL, RANDOM
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.teaching.lessons import Attempt
from vaccinate.explorer.workspace import Workspace


def optimum(scene: Scene, analysis: Analysis, budget: int, pockets: bool = False) -> Json:
    outcome = analysis.best(budget)
    frame = scene.frame(outcome, wording.headline(analysis, budget), wording.notes(analysis, budget))
    return frame | {"pockets": scene.shaded(outcome.pockets)} if pockets and outcome.seeds else frame


def special(workspace: Workspace, scene: Scene, analysis: Analysis, budget: int) -> Json | None:
    """The frame to show in place of the optimum, if the activity has one."""
    if workspace.attempt:
        return _lesson(scene, workspace.attempt)
    if budget not in analysis.budgets or not analysis.names:
        return None
    if workspace.game and not workspace.game.revealed:
        return _game(scene, workspace.game, budget)
    comparison, strategy = workspace.study.comparison, workspace.strategy
    if workspace.activity == "compare" and comparison and strategy != OPTIMAL and budget <= comparison.max_budget:
        outcome = comparison.outcome(strategy, budget)
        forces = (
            f"{'One random draw' if strategy == RANDOM else strategy} forces {wording.seeds(analysis, outcome.value)}"
        )
        tie = outcome.value == analysis.values[budget]
        headline = f"{forces}, and ties the optimum." if tie else f"{forces}. The optimum is {analysis.values[budget]}."
        return scene.frame(outcome, headline, [*wording.caveats(analysis), "The picture shows this strategy's choice."])
    return None


def _game(scene: Scene, game: Attack | Defence, budget: int) -> Json:
    outcome, verdict, caveats = game.outcome(budget), game.verdict(budget), wording.caveats(game.analysis)
    if isinstance(game, Defence):
        note = "The seeds shown are the fewest that defeat your choice." if outcome.seeds else "The optimum is hidden."
        return scene.frame(outcome, verdict.text, [*caveats, f"{note} Click a choice again to take it back."])
    notes = [*caveats, "Reach everyone with as few seeds as you can. Click a seed again to take it back."]
    if not outcome.round_of and outcome.remaining:
        return scene.frame(outcome, "Click vertices to make them seeds.", notes)
    ending: Json = {"headline": verdict.text}  # shown at the last round, so as not to give the result away
    if not outcome.reaches_everyone:
        pocket = unseeded_pocket(outcome.problem.forest, outcome.thresholds, outcome.round_of)
        why = "The shaded pocket holds no seed, and nothing can enter it from outside. It needs a seed of its own."
        ending |= {"notes": [*caveats, why], "pockets": scene.shaded([pocket]), "lacks": _lacks(scene, outcome)}
    headline = f"{counted(len(outcome.seeds), 'seed')} placed. Press Play to see how far it spreads."
    return scene.frame(outcome, headline, notes) | {"ending": ending}


def _lacks(scene: Scene, outcome: Outcome) -> dict[int, str]:
    lacks = {}
    for place, vertex in enumerate(scene.shown):
        threshold, neighbours = outcome.thresholds[vertex], outcome.problem.forest.neighbours[vertex]
        if threshold is not None and vertex not in outcome.round_of:
            hopeless = threshold > sum(outcome.thresholds[other] is not None for other in neighbours)
            heard = sum(other in outcome.round_of for other in neighbours)
            if hopeless or heard:  # the others lack just the threshold that they show
                lacks[place] = "needs a seed" if hopeless else f"lacks {threshold - heard}"
    return lacks


def _lesson(scene: Scene, attempt: Attempt) -> Json:
    analysis, budget, lesson = attempt.analysis, attempt.document.budget, attempt.lesson
    if attempt.game:
        frame = _game(scene, attempt.game, budget)
    elif lesson.goal == "peak" or (attempt.verdict and attempt.verdict.right):
        frame = optimum(scene, analysis, budget, pockets=lesson.goal == "total")
        frame["notes"] = frame["notes"][-1:]  # the others would name the peak
    else:
        frame = scene.frame(Outcome(analysis.problem, {}, (), 0), "Work out the optimum from the two branches.")
    if lesson.pockets:
        frame["pockets"] = scene.shaded(analysis.best(budget).pockets)
    return frame
