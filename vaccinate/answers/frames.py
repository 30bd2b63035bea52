"""What the picture and the chart show of an answer."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from vaccinate.answers import wording
from vaccinate.answers.analysis import Analysis, Answer, analyse
from vaccinate.answers.comparison import RANDOM, Comparison
from vaccinate.answers.instance import Instance
from vaccinate.answers.questions import question_of
from vaccinate.core.outcome import Outcome
from vaccinate.drawing.messages import Chart, Frame, Optimum, Series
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
    if not (answer.outcome and answer.optimum):
        return shown
    amount, unit = answer.analysis.question.measure(answer.optimum)
    return replace(shown, optimum=Optimum(amount=amount, unit=unit), pockets=answer.outcome.pockets if pockets else ())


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


def _series(analysis: Analysis, name: str, budgets: int) -> Series:
    """The first so many budgets of a curve: the exact values, and the bounds if some do not meet."""
    series = Series(name=name, values=list(analysis.values[:budgets]))
    found = {budget: Answer(analysis, budget, each).optimum for budget, each in analysis.curve.outcomes.items()}
    if any(optimum and optimum.exact is None for budget, optimum in found.items() if budget < budgets):
        exact = enumerate(analysis.values[:budgets])
        series["bounds"] = [found.get(budget) if value is None else (value, value) for budget, value in exact]
    return series


def other_modes(instance: Instance, budget: int, budgets: int) -> Iterator[list[Series]]:
    """Yield ever fuller curves of the modes that the instance is not in, for so many budgets, `budget` first."""
    question = question_of(instance)
    done: list[Series] = []
    for mode in question.mode_notes:
        if mode != question.mode(instance.mode):
            for analysis in analyse(replace(instance, mode=mode), budget):
                latest = _series(analysis, analysis.words.label, budgets)
                yield [*done, latest]
            done.append(latest)


def curve_chart(analysis: Analysis, others: Sequence[Series] = ()) -> Chart:
    """The answer's curve, beside the `others` of `other_modes`, or else beside the curve without its conditions."""
    budgets = len(analysis.values)
    if others:
        series = [_series(analysis, analysis.words.label, budgets), *others]
    elif analysis.unconstrained:
        free = Series(name="Without them", values=list(analysis.unconstrained[:budgets]))
        series = [_series(analysis, "With conditions", budgets), free]
    else:
        series = [_series(analysis, "Optimal", budgets)]
    chart = Chart(label=analysis.question.axis_label, series=series)
    peak = analysis.best_budget
    may_lie_further = peak == analysis.max_budget < analysis.problem.capacity
    if analysis.problem.mode == "remove" and peak is not None and analysis.all_proved and not may_lie_further:
        chart["peak"] = peak
    return chart
