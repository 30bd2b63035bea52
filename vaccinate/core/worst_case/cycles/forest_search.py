"""Ceilings and good choices for a network with cycles, from the paper's dynamic program on forests like it."""

import random
import time
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.benders import Benders
from vaccinate.core.worst_case.cycles.forests import layered_forest, pocket_forest
from vaccinate.core.worst_case.cycles.incumbent import Incumbent
from vaccinate.core.worst_case.cycles.ordering import spread_order
from vaccinate.core.worst_case.cycles.scheduling import Task, Work, stepwise
from vaccinate.core.worst_case.cycles.scoring import Score, Scorer
from vaccinate.core.worst_case.plan import Plan
from vaccinate.core.worst_case.tables import Tables

TABLE_BYTES = 2**26  # for one forest, which also bounds its time
OVERRUN = 1  # seconds past the deadline by which a forest should be solved, or it is not begun
DENSE = 12  # the mean degree beyond which a forest is too unlike the network to be of use


class ForestSearch:
    """`base` is the score of the required vertices alone. Every forest's ceilings go to all the `incumbents`."""

    def __init__(self, base: Score, incumbents: Mapping[int, Incumbent], scorer: Scorer, benders: Benders) -> None:
        self._problem, self._base, self._incumbents = base.problem, base, incumbents
        self._scorer, self._benders = scorer, benders
        self._degrees = list(map(len, base.problem.network.neighbours))
        self._is_useful = sum(self._degrees) <= DENSE * len(self._degrees)
        self._draws = random.Random(0)
        self._first: Tables | None = None
        self._seconds = 0.0  # that the last layered forest took

    def first_choice(self, budget: int) -> Spending | None:
        """The best choice on the base's layered forest, which is solved once for all budgets."""
        if self._is_useful and not self._first:
            self._first = self._layered(self._base, self._degrees)
        return self._first.spending(budget) if self._first and budget < len(self._first.values) else None

    def tasks(self, budget: int) -> list[Task]:
        """Two tasks that solve ever new forests and score the best choice on each: layered ones, and pocket ones."""
        incumbent, chosen = self._incumbents[budget], Counter[int]()

        def layered(latest: Score) -> Tables:
            chosen.update(latest.spending)
            risk = [chosen[vertex] + self._draws.random() for vertex in range(len(self._degrees))]
            return self._layered(self._draws.choice([self._base, latest, incumbent.best or latest]), risk)

        def around_pockets(latest: Score) -> Tables:
            source = incumbent.best if incumbent.best and latest.upper < incumbent.value else latest.outcome()
            return self._solved(pocket_forest(source, self._draws))

        return [self._task(budget, layered), self._task(budget, around_pockets)] if self._is_useful else []

    def _task(self, budget: int, next_forest: Callable[[Score], Tables]) -> Task:
        """Go from a choice to a forest to that forest's best choice, and on. Without success, take ever less time."""

        def work() -> Work:
            incumbent, latest, failures = self._incumbents[budget], self._base, 0
            before = incumbent.value, incumbent.ceiling
            while self._has_time() and budget < len((tables := next_forest(latest)).values):
                yield
                latest = self._scorer.score(self._problem, tables.spending(budget), latest.seeds)
                yield from self._benders.assess(latest, incumbent)
                now = incumbent.value, incumbent.ceiling
                failures, before = failures + 1 if now == before else 0, now
                task.weight = 2 / (1 + failures / 5)

        task = Task(stepwise(work()), 2)
        return task

    def _has_time(self) -> bool:
        """Whether to begin another forest. It cannot be paused, and takes seconds on the largest networks."""
        return self._seconds < self._scorer.clock.seconds_left + OVERRUN

    def _layered(self, source: Score | Outcome, risk: Sequence[float]) -> Tables:
        began = time.monotonic()
        order = spread_order(self._problem, self._base.spending, source.spending, source.seeds)
        tables = self._solved(layered_forest(self._problem, order, risk))
        for budget, value in enumerate(tables.values):
            if budget in self._incumbents and value is not None:
                self._incumbents[budget].limit(value)
        self._seconds = time.monotonic() - began
        return tables

    def _solved(self, forest: Problem) -> Tables:
        self._scorer.clock.charge(20 * len(forest.network))
        plan = Plan(forest)
        return Tables(plan, max(0, min(max(self._incumbents), plan.largest_budget(TABLE_BYTES))))
