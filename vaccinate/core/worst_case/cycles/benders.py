"""Benders decomposition: score the most promising choice, bound all others by its order, and repeat."""

from collections import deque
from collections.abc import Iterable

from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.choice_program import ChoiceProgram
from vaccinate.core.worst_case.cycles.choices import ChoiceList, is_listable
from vaccinate.core.worst_case.cycles.incumbent import Incumbent
from vaccinate.core.worst_case.cycles.ordering import order_bound, spread_order
from vaccinate.core.worst_case.cycles.pockets import reach, unreached
from vaccinate.core.worst_case.cycles.scheduling import Work
from vaccinate.core.worst_case.cycles.scoring import Score, Scorer

LISTED_PER_SECOND = 2**28  # bytes of a list of choices, so that building it does not overrun the deadline
RECENT = 6  # monopolies to try again before looking for a new one
PATIENCE = 0.005  # seconds of work


class Benders:
    """Settles which way to add some units to a spending is best. A list of the ways may take `memory` bytes."""

    def __init__(self, problem: Problem, scorer: Scorer, memory: int) -> None:
        self._problem, self._scorer, self._clock, self._memory = problem, scorer, scorer.clock, memory
        self.patience = PATIENCE  # the work that one choice gets before the next is tried

    def can_list(self, start: Spending, units: int) -> bool:
        """Whether the ways to add so many units are listed one by one, rather than left to HiGHS."""
        memory = min(self._memory, LISTED_PER_SECOND * max(0.01, self._clock.seconds_left))
        return is_listable(self._problem, start, units, memory)

    def decide(self, incumbent: Incumbent, start: Score, units: int) -> Work:
        """Work until no way to add so many units to the spending of `start` can beat the incumbent."""
        problem, before = self._problem, start.spending
        choices = (ChoiceList if self.can_list(before, units) else ChoiceProgram)(problem, before, units, self._clock)
        # In the other modes a new choice nearly always needs new seeds.
        recent = deque[list[int]](maxlen=RECENT if problem.mode == "raise" else 0)

        def cut(spending: Spending, seeds: list[int]) -> Work:
            bound = order_bound(problem, before, spread_order(problem, before, spending, seeds))
            self._clock.charge(8 * len(problem.network))
            return choices.add(bound, spending, incumbent.value)

        spending, seeds = before, start.seeds
        if best := incumbent.score:
            # The order of `start` rules out too few removals to pay for a pass over a list of them.
            if problem.mode != "remove" or isinstance(choices, ChoiceProgram):
                yield from cut(spending, seeds)
            spending, seeds = best.spending, best.seeds
        while True:
            yield from cut(spending, seeds)
            proposal = None
            while proposal is None:
                proposal = choices.propose(incumbent.value)
                incumbent.limit(choices.ceiling)
                yield  # also before returning, or the next task would take a step that is no longer needed
                if incumbent.value >= incumbent.ceiling:
                    return
            spending = proposal
            if (known := self._reused(spending, recent, incumbent.value)) is None:
                score = self._scorer.score(problem, spending, seeds)
                yield from self.assess(score, incumbent)
                recent.appendleft(known := score.seeds)
            seeds = known

    def assess(self, score: Score, incumbent: Incumbent) -> Work:
        """Work on a score until it is exact, or no better than the incumbent, or patience ends. Then offer it."""
        patience = self.patience
        while patience > 0:
            began = self._clock.work
            if not score.step(incumbent.value):
                break
            patience -= self._clock.work - began
            yield
        incumbent.consider(score)

    def _reused(self, spending: Spending, monopolies: Iterable[list[int]], most: int) -> list[int] | None:
        """The first of these monopolies that has at most `most` seeds and still reaches everyone after a spending."""
        if not (small := [seeds for seeds in monopolies if len(seeds) <= most]):
            return None
        network = self._problem.network
        lacks = unreached(network, self._problem.thresholds_after(spending))
        for seeds in small:
            if len(reach(network.neighbours, lacks.copy(), seeds)) == len(lacks):
                return seeds
        return None
