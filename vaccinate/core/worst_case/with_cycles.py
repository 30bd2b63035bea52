"""The worst case on a network with cycles: the exact search as a `Solver`."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from vaccinate.core import heuristics
from vaccinate.core.curve import Effort, Obstacle, SearchCurve, Solver
from vaccinate.core.errors import LimitExceeded
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.clock import Clock, OutOfTime
from vaccinate.core.worst_case.cycles.search import Search, too_large

SCORE_SECONDS = 2
PAUSE = 0.3  # seconds between two reports
TOO_SLOW = "Finding the fewest seeds for this choice takes too long on this network."


def _budgets(problem: Problem, last: int) -> range:
    return range(problem.budgets.start, min(last + 1, problem.budgets.stop))


def _best(
    search: Search, budget: int, clock: Clock, known: Mapping[int, Outcome]
) -> tuple[Outcome | None, Obstacle | None]:
    """The optimum; or else the best outcome found, if any, and what stopped the search."""
    outcome, reason = search.best(budget, clock, known)
    obstacle = Obstacle(reason, not search.refusal(budget, Clock(0), known)) if reason else None
    return outcome and replace(outcome, method="bound" if obstacle else "search"), obstacle


def _search(problem: Problem) -> Search:
    if reason := too_large(problem):
        raise LimitExceeded(reason)
    return Search(problem)


def optimum(problem: Problem, budget: int, seconds: float) -> Outcome:
    outcome, obstacle = _best(_search(problem), budget, Clock(seconds), {})
    if obstacle:
        found = f" The optimum is from {outcome.value} to {outcome.bound} seeds." if outcome else ""
        raise LimitExceeded(obstacle.reason + found)
    assert outcome
    return outcome


def proved_curve(problem: Problem, last: int, seconds: float) -> SearchCurve:
    """The budgets up to `last`, ending before the first that cannot be proved."""
    search, clock = _search(problem), Clock(seconds)
    outcomes: dict[int, Outcome] = {}
    for budget in _budgets(problem, last):
        outcome, obstacle = _best(search, budget, clock, outcomes)
        if obstacle:
            if not outcomes:
                raise LimitExceeded(obstacle.reason)
            return SearchCurve(budget - 1, outcomes, {budget: obstacle})
        assert outcome
        outcomes[budget] = outcome
    return SearchCurve(last, outcomes)


def curves(problem: Problem, effort: Effort) -> Iterator[SearchCurve]:
    last = min(effort.last, problem.capacity)
    budgets = _budgets(problem, last)
    if reason := too_large(problem):
        yield SearchCurve(last, {}, dict.fromkeys(budgets, Obstacle(reason, timed_out=False)))
        return
    search = Search(problem, effort.memory)
    outcomes = {budget: outcome for budget, outcome in effort.known.items() if budget <= last}
    obstacles: dict[int, Obstacle | None] = {}

    def is_open(budget: int) -> bool:
        return budget in budgets and (budget not in outcomes or outcomes[budget].bound is not None)

    def attempt(budget: int, clock: Clock) -> Obstacle | None:
        outcome, obstacle = _best(search, budget, clock, outcomes) if is_open(budget) else (None, None)
        if outcome:
            outcomes[budget] = outcome
        return obstacle

    def findings() -> SearchCurve:
        return SearchCurve(last, dict(outcomes), {budget: reason for budget, reason in obstacles.items() if reason})

    obstacles[effort.first] = attempt(effort.first, Clock(effort.seconds))
    clock = Clock(effort.seconds)
    others = [budget for budget in budgets if budget != effort.first]
    if effort.first:
        attempt(0, Clock(min(PAUSE, effort.seconds)))  # if it takes longer, it waits for its turn
    if problem.mode != "remove":  # where knowing what to refuse takes a moment
        yield findings()
    for budget in filter(is_open, others):
        if reason := search.refusal(budget, clock, outcomes):
            obstacles[budget] = Obstacle(reason, timed_out=False)
    yield findings()

    reported = time.monotonic()
    for done, budget in enumerate(others):
        if clock.seconds <= 0:
            break
        if time.monotonic() - reported > PAUSE:
            yield findings()
            reported = time.monotonic()
        effort.progress(done / len(others))
        obstacles[budget] = attempt(budget, clock)
    yield findings()


def score(problem: Problem, spending: Spending) -> Outcome:
    try:
        return _search(problem).score(spending, Clock(SCORE_SECONDS))
    except OutOfTime:
        raise LimitExceeded(TOO_SLOW) from None


def greedily(problem: Problem) -> Iterator[int]:
    """Always a unit that adds the most seeds now. Raises LimitExceeded where that is out of reach."""
    search = _search(problem)
    try:
        find = search.foot(Clock(SCORE_SECONDS))
        for _ in problem.budgets[1:]:
            before, find = find, search.step(find, Clock(SCORE_SECONDS))
            yield from Counter(find.spending) - Counter(before.spending)
    except OutOfTime:
        raise LimitExceeded(TOO_SLOW) from None


SOLVER = Solver(
    lambda problem: problem.seeds is None,
    optimum,
    proved_curve,
    curves,
    score,
    {"Greedy": greedily, "Highest degree": heuristics.by_degree, "Highest betweenness": heuristics.by_betweenness},
)
