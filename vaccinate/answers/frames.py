"""What the picture shows of an answer, before it is fitted to the vertices in view."""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace

from vaccinate.answers import wording
from vaccinate.answers.analysis import Analysis
from vaccinate.answers.comparison import RANDOM, Comparison
from vaccinate.core.outcome import Outcome
from vaccinate.drawing.messages import Chart, Frame, Series
from vaccinate.drawing.scene import Scene, Showing

MOST_STOPS = 120  # of the slider, a few pixels apart
EVERY_BUDGET_TO = 30


def showing(analysis: Analysis, outcome: Outcome | None, headline: str, notes: Iterable[str] = ()) -> Showing:
    """Any outcome. A known outbreak comes with its unvaccinated twin."""
    shown = Showing(headline, tuple(notes), analysis.problem.mode, analysis.outbreak, outcome)
    if not (analysis.outbreak and outcome and (before := analysis.unvaccinated)):
        return shown
    reaches = f"With no vaccination, the outbreak reaches {before.value:,} of {len(analysis.names):,}."
    return replace(shown, without=replace(shown, outcome=before, headline=reaches))


def optimum(analysis: Analysis, budget: int, pockets: bool = False) -> Showing:
    outcome = analysis.best(budget)
    shown = showing(analysis, outcome, wording.headline(analysis, budget), wording.notes(analysis, budget))
    return replace(shown, pockets=outcome.pockets) if pockets and outcome else shown


def unanswered(analysis: Analysis, headline: str, notes: Iterable[str] = ()) -> Showing:
    """The bare network, or the outbreak left to itself."""
    return replace(
        showing(analysis, analysis.unvaccinated if analysis.outbreak else None, headline, notes), without=None
    )


def hidden(analysis: Analysis, budget: int) -> Showing:
    mode = analysis.problem.mode
    action = f"raise thresholds by {budget:,} in all" if mode == "raise" else f"{mode} {budget:,}"
    aim = "how few can the outbreak reach" if analysis.outbreak else "how many seeds can you force"
    headline = f"If you {action}, {aim}?"
    if not budget:
        headline = "Set a budget: whom would you vaccinate?" if analysis.outbreak else "How many seeds reach everyone?"
    return unanswered(
        analysis, headline, [*wording.caveats(analysis), "The answer is hidden.", wording.mode_note(analysis)]
    )


def rival(analysis: Analysis, comparison: Comparison, strategy: str, budget: int) -> Showing:
    outcome, best = analysis.score(comparison.spending(strategy, budget)), analysis.values[budget]
    does = f"{'One random draw' if strategy == RANDOM else strategy} {wording.result(analysis, outcome.value)}"
    optimal = f"optimum{wording.scope(analysis)}"
    against = (
        f", and ties the {optimal}."
        if outcome.value == best
        else "."
        if best is None
        else f". The {optimal} is {best}."
    )
    notes = [*wording.caveats(analysis), "The picture shows this strategy's choice."]
    return showing(analysis, outcome, does + against, notes)


def optima(scene: Scene, analysis: Analysis, budgets: Iterable[int], pockets: bool) -> dict[int, Frame]:
    """Of the solver's own choices."""
    own = copy(analysis)
    own.other_choice = None
    return {budget: scene.frame(optimum(own, budget, pockets)) for budget in budgets if own.settled(budget)}


def stops(last: int) -> list[int]:
    """Where the slider stops: at every small budget, and then at round ones ever further apart."""
    if last <= MOST_STOPS:
        return list(range(last + 1))
    steps = MOST_STOPS - EVERY_BUDGET_TO
    larger = (EVERY_BUDGET_TO * (last / EVERY_BUDGET_TO) ** (step / steps) for step in range(steps))
    return sorted({*range(EVERY_BUDGET_TO), *(min(last, int(float(f"{budget:.2g}"))) for budget in larger), last})


def axis_label(analysis: Analysis) -> str:
    return "Vertices reached" if analysis.outbreak else "Seeds needed" + (", at most" if analysis.cut_edges else "")


def curve_chart(analysis: Analysis) -> Chart:
    series = [Series(name="With conditions" if analysis.free_values else "Optimal", values=list(analysis.values))]
    if analysis.free_values:
        series.append(Series(name="Free", values=list(analysis.free_values[: len(analysis.values)])))
    chart = Chart(label=axis_label(analysis), series=series)
    chart["unproved"] = [
        (b, find.value, find.bound) for b, find in analysis.findings().items() if find.bound is not None
    ]
    peak = analysis.peak
    may_lie_further = peak == analysis.max_budget < analysis.problem.capacity
    if analysis.problem.mode == "remove" and peak is not None and analysis.all_proved and not may_lie_further:
        chart["peak"] = peak
    return chart
