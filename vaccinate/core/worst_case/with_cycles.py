"""The worst case on a network with cycles, in the shape that all solvers share."""

import time
from collections import Counter
from collections.abc import Iterator

from vaccinate.core import heuristics
from vaccinate.core.curve import Effort, Findings, Solver
from vaccinate.core.errors import VaccinateError
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.clock import Clock, OutOfTime
from vaccinate.core.worst_case.cycles.search import Search, too_large

SCORE_SECONDS = 2
PAUSE = 0.3  # seconds between two reports
TOO_SLOW = "Finding the fewest seeds for this choice takes too long on this network."


def _budgets(problem: Problem, last: int) -> range:
    return range(problem.budgets.start, min(last + 1, problem.budgets.stop))


def optimum(problem: Problem, budget: int, seconds: float) -> Outcome:
    outcome, obstacle = Search(problem).best(budget, Clock(seconds), {})
    if outcome is None or obstacle:
        found = f" The optimum is from {outcome.value} to {outcome.bound} seeds." if outcome else ""
        raise VaccinateError(obstacle + found)
    return outcome


def proved_curve(problem: Problem, last: int, seconds: float) -> Findings:
    """The budgets up to `last`, ending before the first that cannot be proved."""
    search, clock = Search(problem), Clock(seconds)
    outcomes: dict[int, Outcome] = {}
    for budget in _budgets(problem, last):
        outcome, obstacle = search.best(budget, clock, outcomes)
        if outcome is None or obstacle:
            if not outcomes:
                raise VaccinateError(obstacle)
            return Findings(budget - 1, outcomes, {budget: obstacle})
        outcomes[budget] = outcome
    return Findings(last, outcomes)


def curves(problem: Problem, effort: Effort) -> Iterator[Findings]:
    last = min(effort.last, problem.capacity)
    budgets = _budgets(problem, last)
    if reason := too_large(problem):
        yield Findings(last, {}, dict.fromkeys(budgets, reason))
        return
    search = Search(problem, effort.memory)
    outcomes = {budget: outcome for budget, outcome in effort.known.items() if budget <= last}
    obstacles: dict[int, str] = {}

    def is_open(budget: int) -> bool:
        return budget in budgets and (budget not in outcomes or outcomes[budget].bound is not None)

    def attempt(budget: int, clock: Clock) -> str:
        outcome, obstacle = search.best(budget, clock, outcomes) if is_open(budget) else (None, "")
        if outcome:
            outcomes[budget] = outcome
        return obstacle

    def findings() -> Findings:
        return Findings(last, dict(outcomes), {budget: reason for budget, reason in obstacles.items() if reason})

    obstacles[effort.first] = attempt(effort.first, Clock(effort.seconds))
    clock = Clock(effort.seconds)
    others = [budget for budget in budgets if budget != effort.first]
    if effort.first:
        attempt(0, Clock(min(PAUSE, effort.seconds)))  # if it takes longer, it waits for its turn
    if problem.mode != "remove":  # where knowing what to refuse takes a moment
        yield findings()
    obstacles |= {budget: search.refusal(budget, clock, outcomes) for budget in filter(is_open, others)}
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
        return Search(problem).score(spending, Clock(SCORE_SECONDS))
    except OutOfTime:
        raise VaccinateError(TOO_SLOW) from None


def greedily(problem: Problem) -> Iterator[int]:
    """Always a unit that adds the most seeds now. Raises a VaccinateError where that is out of reach."""
    search = Search(problem)
    try:
        find = search.foot(Clock(SCORE_SECONDS))
        for _ in problem.budgets[1:]:
            before, find = find, search.step(find, Clock(SCORE_SECONDS))
            yield from Counter(find.spending) - Counter(before.spending)
    except OutOfTime:
        raise VaccinateError(TOO_SLOW) from None


SOLVER = Solver(
    curves,
    score,
    {"Greedy": greedily, "Highest degree": heuristics.by_degree, "Highest betweenness": heuristics.by_betweenness},
)
