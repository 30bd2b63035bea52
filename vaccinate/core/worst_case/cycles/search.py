"""The best way to spend a budget on a network with cycles. Several methods take turns to close the gap."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import chain, islice, pairwise

from vaccinate.core import heuristics
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.benders import Benders
from vaccinate.core.worst_case.cycles.choices import is_listable
from vaccinate.core.worst_case.cycles.forest_search import ForestSearch
from vaccinate.core.worst_case.cycles.guesses import spare_units, with_a_new_pocket
from vaccinate.core.worst_case.cycles.incumbent import Incumbent
from vaccinate.core.worst_case.cycles.ordering import order_bound, order_monopoly, spread_order
from vaccinate.core.worst_case.cycles.parts import PAUSED, PartSearch, separate_parts
from vaccinate.core.worst_case.cycles.scheduling import Task, Work, stepwise
from vaccinate.core.worst_case.cycles.scoring import BRANCHED, Score, Scorer

LIST_BYTES = 2**29  # for a list of choices
SHORT_LIST_BYTES = 2**18  # a list of choices this small is searched before any forest is solved
GUESS_DELAY = 0.002  # the `Task.delay` of the guesses that take a forest, if the list is short
NEARLY_EXACT = 3  # a gap in seeds that branch and bound usually closes, on a network that is small enough for it
HEAD_START = 0.1  # seconds of work for the base alone, which every other bound builds on
GREEDY_SECONDS = 0.5  # of work for one greedy unit


class Search:
    """Bounds for some budgets of one problem. The *base* is the spending on the required vertices alone."""

    def __init__(self, problem: Problem, budgets: Iterable[int], scorer: Scorer, memory: int = LIST_BYTES) -> None:
        self.problem, self._scorer, self._clock, self._memory = problem, scorer, scorer.clock, memory
        self._removes, size = problem.mode == "remove", len(problem.network)
        self.incumbents = {budget: Incumbent(size - budget * self._removes) for budget in sorted(budgets)}
        self.base = scorer.score(problem, dict.fromkeys(sorted(problem.required), 1))
        self._base_work, self._base_lower, self._base_upper = 0.0, 0, size + 1
        self._share_base_order()
        self.greedy_chain = [self.base]  # each spending has one unit more than the one before
        self._benders = Benders(problem, scorer, memory)
        self._forests = ForestSearch(self.base, self.incumbents, scorer, self._benders)

    def settle(self, budget: int) -> Outcome:
        """The best outcome for a budget once its bounds meet or the clock runs out."""
        self._clock.run(stepwise(self.tighten(budget)))
        if not self.incumbents[budget].best:
            self.guess(budget)
        return self.incumbents[budget].outcome()

    def guess(self, budget: int) -> None:
        """Try a few choices that need no search. Afterwards the budget has an outcome, whatever the clock says."""
        self._consider_guesses(budget, chain(self._first_guesses(budget), self._further_guesses(budget)))

    def tighten(self, budget: int) -> Work:
        """Work on a budget until its bounds meet."""
        incumbent = self.incumbents[budget]
        while self._base_work < HEAD_START and self._step_base():
            yield
        self.share_ceilings()
        if not incumbent.settled:
            self._consider_guesses(budget, self._first_guesses(budget))
        tasks = [] if incumbent.settled else [*self._tasks(budget), Task(self._step_base), Task(incumbent.step, 2)]
        while not incumbent.settled:
            if not self._clock.step_fairly(tasks):  # only the best choice's own seeds are left to find
                incumbent.consider(self._score(incumbent.outcome().spending, incumbent))
            yield

    def extend_chain(self) -> Work:
        """Add the best further unit to `greedy_chain`; or the best found, if that cannot be proved quickly."""
        last, end = self.greedy_chain[-1], self._clock.work + GREEDY_SECONDS
        # Only a removal can add more than one seed.
        incumbent = Incumbent(len(self.problem.network) if self._removes else last.upper + 1)
        for spending in with_a_new_pocket(last):
            incumbent.consider(self._scorer.score(self.problem, spending, last.seeds))
        tasks = [Task(stepwise(self._benders.decide(incumbent, last, 1))), Task(incumbent.step)]
        while not (incumbent.score and (incumbent.settled or self._clock.work > end)):
            if not self._clock.step_fairly(tasks):
                break
            yield
        assert incumbent.score
        self.greedy_chain.append(incumbent.score)

    def share_ceilings(self) -> None:
        """Where a unit adds no seed or one, let each budget's ceiling bound the others."""
        if not self._removes:
            for known, other in (*pairwise(self.incumbents), *pairwise(reversed(self.incumbents))):
                self.incumbents[other].limit(self.incumbents[known].ceiling + max(0, other - known))

    def _units(self, budget: int) -> int:
        """What is left of a budget once the required vertices have had theirs."""
        return budget - self.problem.budgets.start

    def _score(self, spending: Spending, incumbent: Incumbent) -> Score:
        if spending == self.base.spending:
            return self.base
        return self._scorer.score(self.problem, spending, (incumbent.best or self.base).seeds)

    def _consider_guesses(self, budget: int, guesses: Iterable[Spending]) -> None:
        """Score these choices in turn, at least the first, until the budget is settled or the time is up."""
        incumbent = self.incumbents[budget]
        for spending in guesses:
            incumbent.consider(self._score(spending, incumbent))
            if incumbent.settled or self._clock.seconds_left <= 0:
                break
        self._share_base_lower([budget])

    def _first_guesses(self, budget: int) -> Iterator[Spending]:
        """The choices that cost nothing to find."""
        problem, base, units = self.problem, self.base, self._units(budget)
        if best := self.incumbents[budget].best:
            yield best.spending
        if (below := self.incumbents.get(budget - 1)) and below.score:
            yield from with_a_new_pocket(below.score)
        if not units:
            yield base.spending
        elif problem.mode == "immunize":  # each vertex outside the pockets becomes one more
            yield Counter([*base.spending, *islice(spare_units(problem, base.spending, base.pockets), units)])

    def _further_guesses(self, budget: int) -> Iterator[Spending]:
        """The best choice on a forest like the network, and the vertices of highest degree."""
        if self._units(budget):
            if spending := self._forests.first_choice(budget):
                yield spending
            yield Counter(heuristics.picks(self.problem, heuristics.by_degree, budget))

    def _tasks(self, budget: int) -> Iterator[Task]:
        """The methods that find better choices for a budget, and rule the others out."""

        def guess_further() -> Work:
            self._consider_guesses(budget, self._further_guesses(budget))
            yield

        incumbent, units = self.incumbents[budget], self._units(budget)
        if not units:
            return
        benders = stepwise(self._benders.decide(incumbent, self.base, units))
        # A short list of choices is often decided in less time than a forest takes. A long one needs a good start.
        is_short = is_listable(self.problem, self.base.spending, units, SHORT_LIST_BYTES)
        yield Task(stepwise(guess_further()), delay=GUESS_DELAY if is_short else -math.inf)
        if self._benders.can_list(self.base.spending, units):
            yield Task(benders, 12 if self.base.exact else 4)
        else:
            yield Task(benders, 4)
            yield from self._forests.tasks(budget)
            if self._parts:
                yield Task(stepwise(self._parts.decide(incumbent, units)), 4)
        if not self._removes:
            yield Task(stepwise(self._try_greedy(incumbent, units)), delay=-0.2)

    @cached_property
    def _parts(self) -> PartSearch | None:
        def search_for(part: Problem) -> Search:
            budgets = part.budgets[: self._units(max(self.incumbents)) + 1]
            return Search(part, budgets, self._scorer, self._memory // (len(parts) + PAUSED))

        parts = separate_parts(self.problem)
        return PartSearch(self.problem, parts, search_for, self._clock) if len(parts) > 1 else None

    def _try_greedy(self, incumbent: Incumbent, units: int) -> Work:
        """Spend a unit at a time while that can still beat the best. If every unit adds a seed, it is optimal."""
        scores = self.greedy_chain
        while len(scores) <= units and scores[-1].exact and scores[-1].upper + units - len(scores) >= incumbent.value:
            yield from self.extend_chain()
        if units < len(scores):
            incumbent.consider(scores[units])

    def _step_base(self) -> bool:
        if self._base_lower == self._base_upper:
            return False
        began = self._clock.work
        worked = self.base.step()
        self._base_work += (self._clock.work - began) * worked
        if self.base.upper < self._base_upper:
            self._share_base_order()
        if self.base.lower > self._base_lower:
            self._base_lower = self.base.lower
            self._share_base_lower(self.incumbents)
        if self.base.upper - self.base.lower <= (NEARLY_EXACT if len(self.problem.network) <= BRANCHED else 0):
            # Other choices can probably be scored exactly too, in a few times as long.
            self._benders.patience = 0.02 + 5 * self._base_work
        return worked

    def _share_base_lower(self, budgets: Iterable[int]) -> None:
        """Pass on the base's lower bound: a removal saves at most one seed, and no other unit saves any."""
        lower = self.base.lower
        for budget in budgets:
            incumbent, value = self.incumbents[budget], lower - self._units(budget) * self._removes
            if value > incumbent.value and (best := incumbent.best):
                incumbent.offer(replace(best, value=value))

    def _share_base_order(self) -> None:
        """Bound every budget by the order of the base's spread, and find seeds within that bound."""
        problem, base, self._base_upper = self.problem, self.base, self.base.upper
        order = spread_order(problem, base.spending, base.spending, base.seeds)
        ceilings = order_bound(problem, base.spending, order).ceilings(self._units(max(self.incumbents)))
        for budget, incumbent in self.incumbents.items():
            incumbent.limit(ceilings[self._units(budget)])
            if (best := incumbent.best) and len(best.seeds) > incumbent.ceiling:
                incumbent.offer(replace(best, seeds=order_monopoly(problem, best.spending, order)))
