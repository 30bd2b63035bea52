"""A known outbreak on a network with cycles, in the shape that all solvers share."""

import time
from collections.abc import Iterator

from vaccinate.core.curve import Curve, Effort, Obstacle, SearchCurve, Solver
from vaccinate.core.outbreak.heuristics import STRATEGIES
from vaccinate.core.outbreak.on_forests import tables
from vaccinate.core.outbreak.risk import Risk, score
from vaccinate.core.outbreak.search import Search
from vaccinate.core.problem import Problem

_PAUSE = 0.4  # seconds between curves, and for a proof before the first


def curves(problem: Problem, effort: Effort) -> Iterator[Curve]:
    began, risk = time.monotonic(), Risk(problem)
    if risk.children is not None:
        yield tables(risk, effort)
        return
    start = problem.budgets.start
    last = max(start, min(effort.last, problem.capacity))
    first = max(start, min(effort.first, last, risk.enough))
    search = Search(risk, effort.seconds, effort.memory)
    for budget, outcome in sorted(effort.known.items()):
        if start < budget < risk.enough:
            search.learn(budget, outcome)

    def findings(at_work: int | None = None) -> SearchCurve:
        outcomes = {budget: outcome for budget, outcome in search.found.items() if budget <= last}
        obstacles = {
            budget: Obstacle(
                f"The search could not prove in its time that no plan reaches fewer than {outcome.value:,}. "
                f"None reaches fewer than {outcome.bound:,}.",
                timed_out=True,
            )
            for budget, outcome in outcomes.items()
            if outcome.bound is not None and budget != at_work
        }
        outcomes |= dict.fromkeys(range(risk.enough, last + 1), search.found[risk.enough])
        return SearchCurve(last, outcomes, obstacles)

    if not search.is_proved(first):
        search.guess(first, began + min(effort.seconds, 4 * _PAUSE))
        search.prove(first, min(began + effort.seconds, time.monotonic() + _PAUSE))
    if not search.is_proved(first):
        yield findings(at_work=first)
        search.settle(first, began + effort.seconds)
    yield findings()

    # Budgets that earlier work gave up on come last, or they would use up the time again and again.
    others = [budget for budget in range(start, min(last + 1, risk.enough)) if budget != first]
    others = sorted((budget for budget in others if not search.is_proved(budget)), key=search.found.__contains__)
    shown = time.monotonic()
    deadline = shown + effort.seconds
    for done, budget in enumerate(others, 1):
        search.settle(budget, deadline)
        effort.progress(done / len(others))
        is_over = done == len(others) or time.monotonic() >= deadline
        if is_over or time.monotonic() >= shown + _PAUSE:
            shown = time.monotonic()
            yield findings()
        if is_over:
            return


SOLVER = Solver(curves, score, STRATEGIES)
