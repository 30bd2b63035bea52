"""The best way to spend a budget: score a promising choice, bound all others by its order, and repeat."""

import random
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from vaccinate.core import heuristics
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.choice_program import ChoiceProgram
from vaccinate.core.worst_case.cycles.choices import ChoiceList, is_listable
from vaccinate.core.worst_case.cycles.forests import layered_forest, pocket_forest
from vaccinate.core.worst_case.cycles.incumbent import Incumbent
from vaccinate.core.worst_case.cycles.ordering import order_bound, order_monopoly, spread_order
from vaccinate.core.worst_case.cycles.pockets import reach, unreached
from vaccinate.core.worst_case.cycles.scheduling import Clock, Task, Work, stepwise
from vaccinate.core.worst_case.cycles.scoring import Score, Scorer
from vaccinate.core.worst_case.plan import Plan
from vaccinate.core.worst_case.tables import Tables

MEMORY_LIMIT = 2**29  # bytes, for a list of choices
LISTED_PER_SECOND = 2**28  # bytes of such a list, so that building it does not overrun the deadline
TABLE_BYTES = 2**26  # for a layered forest, which also bounds its time
RECENT = 6  # monopolies to try again before looking for a new one
PATIENCE = (
    0.02  # seconds of work for one proposal, besides a multiple of what the base took; less while that is unsolved
)
HEAD_START = 0.1  # seconds of work for the base alone, which every other bound builds on
STEP_SECONDS = 0.5  # seconds of work for one greedy unit


class Search:
    """Bounds for some budgets of one problem. The *base* is the spending on the required vertices alone."""

    def __init__(self, problem: Problem, budgets: Iterable[int], clock: Clock, memory: int = MEMORY_LIMIT) -> None:
        self.problem, self._clock, self._memory = problem, clock, memory
        self._scorer, self._draws = Scorer(problem, clock), random.Random(0)
        self._required = dict.fromkeys(sorted(problem.required), 1)
        self._is_monotone = problem.mode != "remove"  # then a unit adds no seed or one
        size = len(problem.network)
        self.incumbents = {
            budget: Incumbent(size if self._is_monotone else size - budget) for budget in sorted(budgets)
        }
        self.base = self._scorer.score(self._required)
        self._base_seconds, self._base_seeds, self._base_lower = 0.0, size + 1, 0
        self._learn_from_base()
        self.greedy_chain = [self.base]  # each spending has one unit more than the one before
        self._forest: Tables | None = None  # the first layered forest
        self._latest = self.base  # the choice that a forest last suggested

    def settle(self, budget: int) -> Outcome:
        """The best outcome for a budget once its bounds meet or the clock runs out."""
        self._clock.run(stepwise(self.tighten(budget)))
        if not self.incumbents[budget].best:
            self.guess(budget)
        return self.incumbents[budget].outcome()

    def guess(self, budget: int) -> None:
        """Try a few choices that need no search. Afterwards the budget has an outcome, whatever the clock says."""
        incumbent = self.incumbents[budget]
        for spending in self._guesses(budget):
            incumbent.consider(self._score(spending, incumbent))
            if incumbent.settled or self._clock.seconds_left <= 0:
                break
        self._inherit_lower(budget)

    def tighten(self, budget: int) -> Work:
        """Work on a budget until its bounds meet."""
        incumbent, units = self.incumbents[budget], budget - len(self._required)
        while self._base_seconds < HEAD_START and self._step_base():
            yield
        self.share_ceilings()
        if not incumbent.settled:
            self.guess(budget)
        tasks = [Task(self._step_base), Task(incumbent.step, 2)]
        if units:
            listed = self._is_listable(self._required, units)
            tasks.append(
                Task(
                    stepwise(self._decide(incumbent, self._required, units, self.base)),
                    12 if listed and self.base.lower == self.base.upper else 4,
                )
            )
            if not listed:
                for forests in (self._try_layered_forests(incumbent), self._try_pocket_forests(incumbent)):
                    tasks.append(self._forest_task(forests, incumbent, budget))
            if self._is_monotone:
                tasks.append(Task(stepwise(self._try_greedy(incumbent, units)), delay=-0.2))
        while not incumbent.settled:
            if not self._clock.step_fairly(tasks):
                assert incumbent.best
                incumbent.consider(self._score(incumbent.best.spending, incumbent))
            yield

    def extend_chain(self) -> Work:
        """Add the best further unit to `greedy_chain`; or the best found, if that cannot be proved quickly."""
        score = self.greedy_chain[-1]
        order = spread_order(self.problem, score.spending, score.spending, score.seeds)
        incumbent = Incumbent(order_bound(self.problem, score.spending, order).ceilings(1)[1])
        tasks = [Task(stepwise(self._decide(incumbent, score.spending, 1, score))), Task(incumbent.step)]
        end = self._clock.work + STEP_SECONDS
        while not (incumbent.best and (incumbent.settled or self._clock.work > end)) and self._clock.step_fairly(tasks):
            yield
        assert incumbent.best
        self.greedy_chain.append(self._score(incumbent.best.spending, incumbent))

    def share_ceilings(self) -> None:
        """Where a unit adds no seed or one, let each budget's ceiling bound the others."""
        if self._is_monotone:
            for budgets in (list(self.incumbents), list(self.incumbents)[::-1]):
                for known, other in pairwise(budgets):
                    self.incumbents[other].limit(self.incumbents[known].ceiling + max(0, other - known))

    def _score(self, spending: Spending, incumbent: Incumbent) -> Score:
        if spending == self._required:
            return self.base
        return self._scorer.score(spending, (incumbent.best or self.base).seeds)

    def _guesses(self, budget: int) -> Iterator[Spending]:
        problem, units = self.problem, budget - len(self._required)
        if best := self.incumbents[budget].best:
            yield best.spending
        if not units:
            yield self._required
            return
        if problem.mode == "immunize":  # each vertex outside the pockets becomes one more
            yield Counter(self._required) + Counter(
                islice(spare_units(problem, self._required, self.base.pockets), units)
            )
        self._forest = self._forest or self._bound_by_forest(
            self._base_order, [len(n) for n in problem.network.neighbours]
        )
        if budget < len(self._forest.values):
            yield self._forest.spending(budget)
        yield Counter(heuristics.picks(problem, heuristics.by_degree, budget))

    def _step_base(self) -> bool:
        began = self._clock.work
        worked = self.base.step()
        self._base_seconds += (self._clock.work - began) * worked
        self._learn_from_base()
        if self.base.lower > self._base_lower:
            self._base_lower = self.base.lower
            for budget in self.incumbents:
                self._inherit_lower(budget)
        return worked

    def _inherit_lower(self, budget: int) -> None:
        """Pass the base's lower bound on to a budget: a removal saves at most one seed, and no other unit saves any."""
        lower = self.base.lower - (0 if self._is_monotone else budget - len(self._required))
        if best := self.incumbents[budget].best:
            self.incumbents[budget].offer(replace(best, value=lower))

    def _learn_from_base(self) -> None:
        """Bound every budget by the base's order, if it has fewer seeds than at the last call."""
        if self.base.upper >= self._base_seeds:
            return
        problem, required = self.problem, self._required
        self._base_seeds, self._base_order = self.base.upper, spread_order(problem, required, required, self.base.seeds)
        ceilings = order_bound(problem, required, self._base_order).ceilings(max(self.incumbents) - len(required))
        for budget, incumbent in self.incumbents.items():
            incumbent.limit(ceilings[budget - len(required)])
            if (best := incumbent.best) and len(best.seeds) > incumbent.ceiling:
                incumbent.offer(
                    Outcome(problem, best.spending, order_monopoly(problem, best.spending, self._base_order), 0)
                )

    def _solve_forest(self, forest: Problem) -> Tables:
        self._clock.charge(20 * len(forest.network))
        plan = Plan(forest)
        return Tables(plan, max(0, min(max(self.incumbents), plan.largest_budget(TABLE_BYTES))))

    def _bound_by_forest(self, order: Sequence[int], risk: Sequence[float]) -> Tables:
        tables = self._solve_forest(layered_forest(self.problem, order, risk))
        for budget, value in enumerate(tables.values):
            if budget in self.incumbents and value is not None:
                self.incumbents[budget].limit(value)
        return tables

    def _try_layered_forests(self, incumbent: Incumbent) -> Iterator[Tables]:
        """Bound all choices by layered forests, from the orders of the base and of the best choice so far."""
        chosen = Counter[int]()
        while True:
            source = self._draws.choice([self.base, incumbent.best or self.base, self._latest])
            order = spread_order(self.problem, self._required, source.spending, source.seeds)
            risk = [chosen[vertex] + self._draws.random() for vertex in range(len(self.problem.network))]
            yield self._bound_by_forest(order, risk)
            chosen.update(self._latest.spending)

    def _try_pocket_forests(self, incumbent: Incumbent) -> Iterator[Tables]:
        """Climb from choice to choice, through the best on a forest that keeps the last one's pockets."""
        assert incumbent.best
        source = incumbent.best
        while True:
            yield self._solve_forest(pocket_forest(source, self._draws))
            source = self._latest.outcome() if self._latest.upper >= incumbent.value else incumbent.best

    def _forest_task(self, forests: Iterator[Tables], incumbent: Incumbent, budget: int) -> Task:
        """Score the best choice on each of these forests. The longer that brings nothing, the less time it gets."""

        def work() -> Work:
            failures, before = 0, (incumbent.value, incumbent.ceiling)
            for tables in forests:
                if budget >= len(tables.values):
                    return
                yield
                score = self._score(tables.spending(budget), incumbent)
                yield from self._assess(score, incumbent)
                self._latest, now = score, (incumbent.value, incumbent.ceiling)
                failures, before = failures + 1 if now == before else 0, now
                task.weight = 2 / (1 + failures / 5)

        task = Task(stepwise(work()), 2)
        return task

    def _try_greedy(self, incumbent: Incumbent, units: int) -> Work:
        """Spend a unit at a time while that can still beat the best. If every unit adds a seed, it is optimal."""
        chain = self.greedy_chain
        while (
            len(chain) <= units
            and chain[-1].upper + units - len(chain) >= incumbent.value
            and chain[-1].lower == chain[-1].upper
        ):
            yield from self.extend_chain()
        if units < len(chain):
            incumbent.consider(chain[units])

    def _is_listable(self, start: Spending, units: int) -> bool:
        memory = min(self._memory, LISTED_PER_SECOND * max(0.01, self._clock.seconds_left))
        return is_listable(self.problem, start, units, memory)

    def _decide(self, incumbent: Incumbent, start: Spending, units: int, score: Score) -> Work:
        """Benders decomposition over all ways to add so many units to `start`, beginning with a score's order."""
        problem = self.problem
        listed = self._is_listable(start, units)
        choices = (ChoiceList if listed else ChoiceProgram)(problem, start, units, self._clock)
        # In the other modes a new choice nearly always needs new seeds.
        recent = deque[list[int]](maxlen=RECENT if problem.mode == "raise" else 0)
        spending, seeds = score.spending, score.seeds
        while True:
            bound = order_bound(problem, start, spread_order(problem, start, spending, seeds))
            self._clock.charge(8 * len(problem.network))
            yield from choices.add(bound, spending, incumbent.value)
            while True:
                proposal = choices.propose(incumbent.value)
                incumbent.limit(choices.ceiling)
                if incumbent.value >= incumbent.ceiling:
                    return
                yield
                if proposal is not None:
                    break
            spending = proposal
            if (known := _still_enough(problem, spending, recent, incumbent.value)) is None:
                score = self._scorer.score(spending, seeds)
                yield from self._assess(score, incumbent)
                recent.appendleft(known := score.seeds)
            seeds = known

    def _assess(self, score: Score, incumbent: Incumbent) -> Work:
        """Work on a score until it is exact or no better than the best, or for as long as a score should take."""
        patience = PATIENCE + 5 * self._base_seconds if self.base.lower == self.base.upper else PATIENCE / 4
        while patience > 0:
            began = self._clock.work
            if not score.step(incumbent.value):
                break
            patience -= self._clock.work - began
            yield
        incumbent.consider(score)
        yield


def spare_units(problem: Problem, spending: Spending, pockets: Iterable[Iterable[int]]) -> Iterator[int]:
    """The vertex of each unit that can still be spent: those outside the pockets first, and then by degree."""
    inside = set[int]().union(*pockets)
    neighbours = problem.network.neighbours
    for vertex in sorted(range(len(neighbours)), key=lambda vertex: (vertex in inside, -len(neighbours[vertex]))):
        yield from [vertex] * (problem.most[vertex] - spending.get(vertex, 0))


def _still_enough(problem: Problem, spending: Spending, monopolies: Sequence[list[int]], most: int) -> list[int] | None:
    """The first of these monopolies that has at most `most` seeds and still reaches everyone after this spending."""
    lacks = unreached(problem.network, problem.thresholds_after(spending)) if monopolies else {}
    for seeds in monopolies:
        if len(seeds) <= most and len(reach(problem.network.neighbours, lacks.copy(), seeds)) == len(lacks):
            return seeds
    return None
