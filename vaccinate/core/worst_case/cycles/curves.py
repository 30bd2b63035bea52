"""Ever tighter curves for the explorer, in which every budget on offer has a choice and bounds."""

import math
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from vaccinate.core.curve import Effort, Obstacle, SearchCurve
from vaccinate.core.errors import out_of_time
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case.cycles.guesses import spare_units
from vaccinate.core.worst_case.cycles.ordering import order_monopoly, spread_order
from vaccinate.core.worst_case.cycles.scheduling import Clock
from vaccinate.core.worst_case.cycles.scoring import Scorer
from vaccinate.core.worst_case.cycles.search import Search

FIRST_PAUSE, PAUSE = 0.2, 0.4  # seconds of work before the first curve, and at least between two
# A curve offers this many budgets, unless a larger one is asked for first.
FEWEST_BUDGETS, MOST_BUDGETS, SIZE_TIMES_BUDGETS = 20, 200, 400_000


def curves(problem: Problem, effort: Effort) -> Iterator[SearchCurve]:
    size = len(problem.network) + sum(map(len, problem.network.neighbours)) // 2
    offered = problem.budgets.start + min(MOST_BUDGETS, max(FEWEST_BUDGETS, SIZE_TIMES_BUDGETS // size))
    last = min(effort.last, problem.capacity, max(offered, effort.first, *effort.known))
    if budgets := range(problem.budgets.start, min(last + 1, problem.budgets.stop)):
        yield from _CurveSearch(problem, budgets, last, effort).curves()
    else:
        yield SearchCurve(last)


class _CurveSearch:
    """Shares an effort's time among the budgets, and reports as it goes."""

    def __init__(self, problem: Problem, budgets: range, last: int, effort: Effort) -> None:
        self._began, self._clock, self._last, self._effort = time.monotonic(), Clock(), last, effort
        self._search = Search(problem, budgets, Scorer(self._clock), effort.memory)
        self._incumbents = self._search.incumbents
        self._given_up: int | None = None  # the first budget, once its time has run out
        self._shown: object = None
        self._due = self._began + PAUSE
        for budget in self._incumbents.keys() & effort.known:
            known = effort.known[budget]
            self._incumbents[budget].offer(known)
            self._incumbents[budget].limit(known.value if known.bound is None else known.bound)

    def curves(self) -> Iterator[SearchCurve]:
        seconds, budgets = self._effort.seconds, list(self._incumbents)
        first = max(budgets[0], min(self._effort.first, budgets[-1]))
        self._clock.deadline = self._began + min(FIRST_PAUSE, seconds)
        self._search.settle(first)
        yield self._curve()
        self._search.guess(budgets[0])
        self._due = 0
        yield from self._report()
        yield from self._work(first, self._began + seconds)
        if not self._incumbents[first].settled:
            self._given_up = first
            yield self._curve()

        others, end = [budget for budget in budgets if budget != first], time.monotonic() + seconds
        # Guesses come first, at budgets spread over the whole curve, since those between can borrow from them.
        self._clock.deadline = end - seconds / 2 if seconds < math.inf else end
        for budget in sorted(others, key=lambda budget: -(budget & -budget)):
            if self._clock.seconds_left > 0 and not self._incumbents[budget].settled:
                self._search.guess(budget)
                yield from self._report()
        # Each budget then gets a short turn, before the lowest get all the time that is left.
        for turn in (seconds / (4 * len(budgets)), seconds):
            for budget in others:
                if (now := time.monotonic()) < end and not self._incumbents[budget].settled:
                    self._effort.progress(1 - (end - now) / seconds if seconds < math.inf else 0)
                    yield from self._work(budget, min(end, now + turn))
        self._due = 0
        yield from self._report()

    def _work(self, budget: int, deadline: float) -> Iterator[SearchCurve]:
        self._clock.deadline = deadline
        for _ in self._search.tighten(budget):
            yield from self._report()
            if self._clock.seconds_left <= 0:
                return

    def _report(self) -> Iterator[SearchCurve]:
        """Yield a curve if one is due and anything has changed."""
        if (began := time.monotonic()) < self._due:
            return
        if self._state() != self._shown:
            self._share_choices()
            self._search.share_ceilings()
            self._shown = self._state()
            yield self._curve()
        self._due = time.monotonic() + max(PAUSE, 3 * (time.monotonic() - began))

    def _state(self) -> object:
        return [(each.value, each.bound, each.best and len(each.best.seeds)) for each in self._incumbents.values()]

    def _curve(self) -> SearchCurve:
        outcomes = {budget: each.outcome() for budget, each in self._incumbents.items() if each.best}
        obstacles = {
            budget: Obstacle(out_of_time(budget, outcome.value, outcome.bound), timed_out=True)
            for budget, outcome in outcomes.items()
            if budget == self._given_up and outcome.bound is not None
        }
        return SearchCurve(self._last, outcomes, obstacles)

    def _share_choices(self) -> None:
        """Offer each budget its neighbour's choice, with a unit more or less."""
        incumbents, removes = list(self._incumbents.values()), self._search.problem.mode == "remove"
        for source, target in pairwise(incumbents):
            if source.best and (not target.best or source.value - removes > target.value):
                target.offer(_with_a_unit_more(source.best))
        for source, target in () if removes else pairwise(reversed(incumbents)):
            if source.best and source.value - 1 > target.value:
                target.offer(_with_a_unit_less(source.best))


def _with_a_unit_more(outcome: Outcome) -> Outcome:
    """Removing one more vertex saves at most one seed, and no other unit saves any."""
    problem = outcome.problem
    vertex = next(spare_units(problem, outcome.spending, outcome.pockets))
    pockets = list(outcome.pockets)
    if problem.mode == "remove":
        pockets = [[v for v in pocket if v != vertex] if vertex in pocket else pocket for pocket in pockets]
    elif problem.mode == "immunize" and not any(vertex in pocket for pocket in pockets):
        pockets.append([vertex])
    return _changed(outcome, vertex, 1, outcome.value - (problem.mode == "remove"), list(filter(None, pockets)))


def _with_a_unit_less(outcome: Outcome) -> Outcome:
    """Taking back a unit that immunizes or raises saves at most one seed."""
    vertex = next(vertex for vertex, units in outcome.spending.items() if units > outcome.problem.least[vertex])
    return _changed(
        outcome, vertex, -1, outcome.value - 1, [pocket for pocket in outcome.pockets if vertex not in pocket]
    )


def _changed(outcome: Outcome, vertex: int, units: int, value: int, pockets: list[Sequence[int]]) -> Outcome:
    """The outcome after a vertex's units change. Its seeds follow from the order of the old spread."""
    problem, spending = outcome.problem, Counter(outcome.spending)
    spending[vertex] += units
    order = spread_order(problem, dict.fromkeys(problem.required, 1), outcome.spending, outcome.seeds)
    return Outcome(problem, +spending, order_monopoly(problem, spending, order), max(value, len(pockets)), pockets)
