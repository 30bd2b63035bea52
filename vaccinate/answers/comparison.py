"""The optimum beside the rules of thumb, for a range of budgets."""

import time
from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from vaccinate.core.curve import Progress
from vaccinate.core.errors import VaccinateError
from vaccinate.core.heuristics import at_random
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.solvers import solver_for

MOST_VERTICES = 5000
VERTICES_TIMES_BUDGETS = 250_000  # every strategy is scored afresh at every budget
SECONDS = 20  # after which no further budget is begun
DRAWS = 20

OPTIMAL, GREEDY, RANDOM = "Optimal", "Greedy", "Random"


class Comparison:
    """The value of each rule of thumb, and of random draws, for the budgets up to `max_budget`."""

    def __init__(self, problem: Problem, max_budget: int, progress: Progress = lambda _share: None) -> None:
        solver, deadline = solver_for(problem), time.monotonic() + SECONDS
        last = min(max_budget, VERTICES_TIMES_BUDGETS // max(1, len(problem.network)))
        solver.score(problem, Counter(problem.required))  # refuses at once what is out of reach
        pickers = [strategy(problem) for strategy in (*solver.strategies.values(), *map(at_random, range(DRAWS)))]
        orders = [sorted(problem.required) for _ in pickers]
        self._start = problem.budgets.start
        self._orders = dict(zip([*solver.strategies, RANDOM], orders, strict=False))  # of the draws, the first is shown
        self.curves: dict[str, list[float | None]] = {name: [None] * self._start for name in self._orders}
        self.random_range: list[tuple[int, int] | None] = [None] * self._start
        for budget in range(self._start, last + 1):
            progress(budget / (last + 1))
            try:
                for order, picker in zip(orders, pickers, strict=True):
                    if len(order) < budget and (vertex := next(picker, None)) is not None:
                        order.append(vertex)
                values = [solver.score(problem, Counter(order)).value for order in orders]
            except VaccinateError:  # out of the search's reach
                break
            draws = values[-DRAWS:]
            for curve, value in zip(self.curves.values(), [*values[:-DRAWS], round(fmean(draws), 2)], strict=True):
                curve.append(value)
            self.random_range.append((min(draws), max(draws)))
            if time.monotonic() > deadline:
                break
        self.max_budget = len(self.random_range) - 1

    def spending(self, strategy: str, budget: int) -> Spending:
        return Counter(self._orders[strategy][:budget])

    def shortfalls(self, strategy: str, optimum: Sequence[int | None], budgets: range) -> list[float]:
        """How far a strategy is behind the optimum, at each of these budgets where that is proved."""
        pairs = ((optimum[budget], self.curves[strategy][budget]) for budget in budgets if budget <= self.max_budget)
        return [abs(best - value) for best, value in pairs if best is not None and value is not None]
