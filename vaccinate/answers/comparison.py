"""The optimum beside the rules of thumb, for a range of budgets."""

import time
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice
from statistics import fmean

from vaccinate.answers.analysis import Analysis
from vaccinate.answers.interval import Interval
from vaccinate.core.curve import Progress
from vaccinate.core.heuristics import at_random
from vaccinate.core.problem import Spending

MOST_VERTICES = 5000
VERTICES_TIMES_BUDGETS = 250_000  # every strategy is scored afresh at every budget
SECONDS = 20  # after which no further budget is begun
DRAWS, SLOW_DRAWS = 20, 3

OPTIMAL, GREEDY, RANDOM = "Optimal", "Greedy", "Random"


class Comparison:
    """The value of each rule of thumb, and of random draws, for the budgets up to `max_budget`."""

    def __init__(self, analysis: Analysis, progress: Progress = lambda _share: None) -> None:
        problem, question, deadline = analysis.problem, analysis.question, time.monotonic() + SECONDS
        last = min(question.last_compared(analysis), VERTICES_TIMES_BUDGETS // max(1, len(problem.network)))
        start, strategies = problem.budgets.start, analysis.solver.strategies

        @lru_cache(maxsize=2 * DRAWS)  # equal choices at one budget are scored once
        def value(picks: tuple[int, ...]) -> Interval:
            return question.value(analysis.solver.score(problem, Counter(picks)))

        is_exact = value(tuple(sorted(problem.required))).exact is not None
        draws = range(DRAWS if is_exact else SLOW_DRAWS)  # a score that stays inexact has used all its time
        pickers = [strategy(problem) for strategy in (*strategies.values(), *map(at_random, draws))]
        orders = [sorted(problem.required) for _ in pickers]
        self._orders = dict(zip([*strategies, RANDOM], orders, strict=False))  # of the draws, the first is pictured
        self.values: dict[str, dict[int, Interval]] = {name: {} for name in strategies}  # by budget
        self.draws: dict[int, list[Interval]] = {}
        self.max_budget = start - 1
        while self.max_budget < last and (self.max_budget < start or time.monotonic() < deadline):
            self.max_budget = budget = self.max_budget + 1
            progress(budget / (last + 1))
            for order, picker in zip(orders, pickers, strict=True):
                order += islice(picker, max(0, budget - len(order)))
            scores = [value(tuple(sorted(order))) for order in orders]
            for by_budget, score in zip(self.values.values(), scores, strict=False):
                by_budget[budget] = score
            self.draws[budget] = scores[len(strategies) :]

    @property
    def strategies(self) -> list[str]:
        return list(self._orders)

    def spending(self, strategy: str, budget: int) -> Spending:
        return Counter(self._orders[strategy][:budget])

    def scores(self, strategy: str, budget: int) -> list[Interval]:
        """A rule of thumb's one value at a budget, or those of all the random draws. Empty if it was not compared."""
        if budget not in self.draws:
            return []
        return self.draws[budget] if strategy == RANDOM else [self.values[strategy][budget]]

    def curve(self, strategy: str) -> list[float | None]:
        """What a strategy is proved to attain at each budget. For the random draws it is the mean."""
        scores = (self.scores(strategy, budget) for budget in range(self.max_budget + 1))
        return [round(fmean(score.low for score in some), 2) if some else None for some in scores]

    def span(self, strategy: str, budget: int) -> Interval | None:
        """The range that holds all of a strategy's values at a budget."""
        scores = self.scores(strategy, budget)
        return Interval(min(s.low for s in scores), max(s.high for s in scores)) if scores else None

    def shortfalls(self, strategy: str, optimum: Sequence[int | None], budgets: range) -> list[float]:
        """How far a strategy is behind the optimum, at each of these budgets where both are known exactly."""
        curve = self.curve(strategy)
        exact = (b for b in budgets if b in self.draws and all(s.exact is not None for s in self.scores(strategy, b)))
        pairs = ((optimum[budget], curve[budget]) for budget in exact)
        return [abs(best - value) for best, value in pairs if best is not None and value is not None]
