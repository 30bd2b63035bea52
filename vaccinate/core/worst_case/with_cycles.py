"""The worst case on a network with cycles, as a `Solver`. Its outcomes are exact where the bounds meet in time."""

import time
from collections import Counter
from collections.abc import Iterator

from vaccinate.core import heuristics
from vaccinate.core.curve import Obstacle, SearchCurve, Solver
from vaccinate.core.errors import ESTIMATE_ADVICE, LimitExceeded, out_of_time
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.curves import curves
from vaccinate.core.worst_case.cycles.scheduling import Clock
from vaccinate.core.worst_case.cycles.scoring import Scorer
from vaccinate.core.worst_case.cycles.search import Search

SCORE_SECONDS = 1


def solve(problem: Problem, budget: int, seconds: float) -> Outcome:
    return Search(problem, [budget], Scorer(Clock(seconds))).settle(budget)


def proved_curve(problem: Problem, last: int, seconds: float) -> SearchCurve:
    budgets, outcomes = range(problem.budgets.start, min(last + 1, problem.budgets.stop)), dict[int, Outcome]()
    search = Search(problem, budgets or [budgets.start], Scorer(Clock(seconds)))
    for budget in budgets:
        if (outcome := search.settle(budget)).bound is not None:
            reason = f"{out_of_time(budget, outcome.value, outcome.bound)} {ESTIMATE_ADVICE}"
            if not outcomes:
                raise LimitExceeded(reason)
            return SearchCurve(budget - 1, outcomes, {budget: Obstacle(reason, timed_out=True)})
        outcomes[budget] = outcome
    return SearchCurve(last, outcomes)


def score(problem: Problem, spending: Spending) -> Outcome:
    clock = Clock(SCORE_SECONDS)
    found = Scorer(clock).score(problem, spending)
    clock.run(found.step)
    return found.outcome()


def greedily(problem: Problem) -> Iterator[int]:
    """Always a unit that adds the most seeds now; where that takes long to prove, the best one found."""
    clock = Clock(SCORE_SECONDS)
    search = Search(problem, problem.budgets[:1], Scorer(clock))
    clock.run(search.base.step)
    chain = search.greedy_chain
    for _ in problem.budgets[1:]:
        clock.deadline = time.monotonic() + SCORE_SECONDS
        for _ in search.extend_chain():
            pass
        yield from Counter(chain[-1].spending) - Counter(chain[-2].spending)


SOLVER = Solver(
    lambda problem: problem.seeds is None,
    solve,
    proved_curve,
    curves,
    score,
    {"Greedy": greedily, "Highest degree": heuristics.by_degree, "Highest betweenness": heuristics.by_betweenness},
)
