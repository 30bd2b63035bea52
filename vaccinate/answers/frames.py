"""What the picture and the chart show of an answer."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from vaccinate.answers import wording
from vaccinate.answers.analysis import Analysis, Answer
from vaccinate.answers.comparison import RANDOM, Comparison
from vaccinate.core.outcome import Outcome
from vaccinate.drawing.messages import Chart, Frame, Series
from vaccinate.drawing.scene import Scene, Showing

MOST_STOPS = 120  # of the slider, a few pixels apart
EVERY_BUDGET_TO = 30


def of_outcome(analysis: Analysis, outcome: Outcome | None, headline: str, notes: Iterable[str] = ()) -> Showing:
    """Show any outcome. Where the seeds are given, the spread with no vaccination comes along for comparison."""
    given_seeds = analysis.question.given_seeds
    shown = Showing(headline, tuple(notes), analysis.problem.mode, given_seeds, outcome)
    if not (given_seeds and outcome and (before := analysis.baseline)):
        return shown
    reaches = f"With no vaccination, the outbreak reaches {before.value:,} of {len(analysis.names):,}."
    return replace(shown, without=replace(shown, outcome=before, headline=reaches))


def of_answer(answer: Answer, pockets: bool = False) -> Showing:
    shown = of_outcome(answer.analysis, answer.outcome, wording.headline(answer), wording.notes(answer))
    return replace(shown, pockets=answer.outcome.pockets) if pockets and answer.outcome else shown


def unanswered(analysis: Analysis, headline: str, notes: Iterable[str] = ()) -> Showing:
    """Show the network with no choice made, and with the spread from its seeds if they are given."""
    outcome = analysis.baseline if analysis.question.given_seeds else None
    return replace(of_outcome(analysis, outcome, headline, notes), without=None)


def hidden(analysis: Analysis, budget: int) -> Showing:
    """Ask the question in place of answering it."""
    prompt = analysis.question.prompt(analysis.words.action.format(budget) if budget else "")
    return unanswered(analysis, prompt, [*analysis.caveats, "The answer is hidden.", wording.mode_note(analysis)])


def of_heuristic(analysis: Analysis, comparison: Comparison, strategy: str, budget: int) -> Showing:
    outcome, question = analysis.score(comparison.spending(strategy, budget)), analysis.question
    value, optimum = question.value(outcome), analysis.answer(budget).optimum
    does = f"{'One random draw' if strategy == RANDOM else strategy} {question.result(*value)}"
    if optimum and value.exact is not None and value.exact == optimum.exact:
        does += f", the best possible{question.scope}"
    elif optimum:
        does += f". The best possible{question.scope} is {optimum}"
    return of_outcome(analysis, outcome, f"{does}.", [*analysis.caveats, "The picture shows this strategy's choice."])


def for_slider(analysis: Analysis, names: Mapping[str, str], pockets: bool) -> dict[int, Frame]:
    """The frame of the whole network at each stop of the slider whose budget is settled."""
    scene, budgets = Scene(list(names), names), filter(analysis.settled, stops(analysis.max_budget))
    return {budget: scene.frame(of_answer(analysis.answer(budget), pockets)) for budget in budgets}


def stops(last: int) -> list[int]:
    """Where the slider stops: at every small budget, and then at round ones ever further apart."""
    if last <= MOST_STOPS:
        return list(range(last + 1))
    steps = MOST_STOPS - EVERY_BUDGET_TO
    larger = (EVERY_BUDGET_TO * (last / EVERY_BUDGET_TO) ** (step / steps) for step in range(steps))
    return sorted({*range(EVERY_BUDGET_TO), *(min(last, int(float(f"{budget:.2g}"))) for budget in larger), last})


def curve_chart(analysis: Analysis) -> Chart:
    series = [Series(name="With conditions" if analysis.unconstrained else "Optimal", values=list(analysis.values))]
    if analysis.unconstrained:
        series.append(Series(name="Without them", values=list(analysis.unconstrained[: len(analysis.values)])))
    chart = Chart(label=analysis.question.axis_label, series=series)
    found = analysis.curve.outcomes.items()
    chart["unproved"] = [(budget, each.value, each.bound) for budget, each in found if each.bound is not None]
    peak = analysis.best_budget
    may_lie_further = peak == analysis.max_budget < analysis.problem.capacity
    if analysis.problem.mode == "remove" and peak is not None and analysis.all_proved and not may_lie_further:
        chart["peak"] = peak
    return chart
