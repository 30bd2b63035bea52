"""The best way to spend one budget: solve the most promising choice, bound all others by it, and repeat."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from vaccinate.core.errors import VaccinateError, readable
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.choices import Choices, counts, words
from vaccinate.core.worst_case.cycles.clock import Clock, OutOfTime
from vaccinate.core.worst_case.cycles.ordering import bound_from
from vaccinate.core.worst_case.cycles.pockets import disjoint_pockets, hubs_first, reach, unreached
from vaccinate.core.worst_case.cycles.seeding import Seeding

MOST_VERTICES = 128
MEMORY_LIMIT = 2**29
RECENT = 6  # monopolies to try again before looking for a new one
LADDER_STEPS = 40_000  # a fraction of a second


def too_large(problem: Problem) -> str:
    """Why the search cannot take this network at all; empty if it can."""
    if len(problem.network) <= MOST_VERTICES:
        return ""
    return (
        f"With cycles, the worst case can be searched on up to {MOST_VERTICES} vertices, "
        f"and this network has {len(problem.network):,}."
    )


class Candidate(NamedTuple):
    spending: Spending
    seeds: list[int]  # a monopoly after it, and a minimum one unless the find is no better than an earlier one


class Incumbent:
    """The best find among some choices, and the most that any of them can force. Both hold if time runs out."""

    def __init__(self, ceiling: int, best: Candidate | None = None) -> None:
        self.ceiling, self.best = ceiling, best

    @property
    def value(self) -> int:
        return len(self.best.seeds) if self.best else -1

    @property
    def settled(self) -> bool:
        return self.value >= self.ceiling


class Search:
    def __init__(self, problem: Problem, memory: int = MEMORY_LIMIT) -> None:
        if reason := too_large(problem):
            raise VaccinateError(reason)
        self.problem, self._memory = problem, memory
        self._seeding = Seeding(problem.network)
        self._required = dict.fromkeys(sorted(problem.required), 1)
        self._rooms = [most - least for least, most in zip(problem.least, problem.most, strict=True)]
        self._counts: list[int] = []
        self._ladder: list[Candidate] = []
        self._ladder_steps: float = LADDER_STEPS

    def score(self, spending: Spending, clock: Clock) -> Outcome:
        return self._outcome(self._find(spending, clock))

    def best(self, budget: int, clock: Clock, known: Mapping[int, Outcome]) -> tuple[Outcome | None, str]:
        """The optimum. Or else the best find with its bound, if there is one, and a sentence on what stopped it."""
        incumbent = self._opening(budget, clock, known)
        obstacle = "" if incumbent.settled else self._too_many(budget)
        if not obstacle:
            try:
                self._decide(incumbent, self._required, budget - len(self._required), clock)
            except OutOfTime:
                obstacle = f"The search ran out of time before it had settled budget {budget:,}."
        if incumbent.best is None:
            return None, obstacle
        if incumbent.settled:
            return self._outcome(incumbent.best), ""
        return self._outcome(incumbent.best, incumbent.ceiling), obstacle

    def refusal(self, budget: int, clock: Clock, known: Mapping[int, Outcome]) -> str:
        """Why more time would not help with this budget; empty if it might."""
        reason = self._too_many(budget)
        return reason if reason and not self._opening(budget, clock, known).settled else ""

    def step(self, find: Candidate, clock: Clock) -> Candidate:
        """The best way to spend one more unit."""
        incumbent = Incumbent(bound_from(self.problem, find.spending, *find).ceiling(1))
        self._decide(incumbent, find.spending, 1, clock, find)
        assert incumbent.best
        return incumbent.best

    def foot(self, clock: Clock) -> Candidate:
        """What the required vertices alone force."""
        return self._find(self._required, clock)

    def _find(self, spending: Spending, clock: Clock, enough: int = 0) -> Candidate:
        return Candidate(spending, self._seeding.fewest(self.problem.thresholds_after(spending), clock, enough))

    def _defeated(self, spending: Spending, monopolies: Sequence[list[int]]) -> Candidate | None:
        """The first of these monopolies that still reaches everyone after this spending."""
        network = self.problem.network
        lacks = unreached(network, self.problem.thresholds_after(spending)) if monopolies else {}
        enough = (seeds for seeds in monopolies if len(reach(network.neighbours, lacks.copy(), seeds)) == len(lacks))
        return next((Candidate(spending, seeds) for seeds in enough), None)

    def _outcome(self, find: Candidate, bound: int | None = None) -> Outcome:
        problem, value = self.problem, len(find.seeds)
        pockets = disjoint_pockets(problem.network, problem.thresholds_after(find.spending), value)
        return Outcome(problem, find.spending, sorted(find.seeds), value, pockets, bound)

    def _too_many(self, budget: int) -> str:
        units = budget - len(self._required)
        if units >= len(self._counts):
            self._counts = counts(self._rooms, min(2 * units, sum(self._rooms)))
        # Besides its mask a choice has a byte for its bound, and the rest is room to build and search them in.
        if (ways := self._counts[units]) * (10 * words(self._rooms, units) + 2) <= self._memory:
            return ""
        return f"There are {readable(ways)} ways to spend budget {budget:,}: too many to search when there are cycles."

    def _opening(self, budget: int, clock: Clock, known: Mapping[int, Outcome]) -> Incumbent:
        """What is known without listing the choices. Where a unit adds at most one seed, that often settles it."""
        problem, units = self.problem, budget - len(self._required)
        finds, ceilings = [], [len(problem.network) - (budget if problem.mode == "remove" else 0)]
        if problem.mode != "remove":
            ceilings += [_ceiling(outcome) + max(0, budget - other) for other, outcome in known.items()]
            self._climb(units, clock)
            if units < len(self._ladder):
                finds.append(self._ladder[units])
                ceilings.append(bound_from(problem, self._required, *self._ladder[0]).ceiling(units))
        if earlier := known.get(budget):
            finds.append(Candidate(earlier.spending, list(earlier.seeds)))
            ceilings.append(_ceiling(earlier))
        return Incumbent(min(ceilings), max(finds, key=lambda find: len(find.seeds), default=None))

    def _climb(self, units: int, clock: Clock) -> None:
        """Spend greedily, a unit at a time, for as long as that is quick."""
        ladder, quick = self._ladder, Clock(clock.seconds, self._ladder_steps)
        with suppress(OutOfTime):
            if not ladder and quick.steps > 0:
                ladder.append(self.foot(quick))
                ladder += self._outside_pockets(ladder[0]) if self.problem.mode == "immunize" else []
            while len(ladder) <= units and quick.steps > 0:
                ladder.append(self.step(ladder[-1], quick))
        self._ladder_steps = quick.steps

    def _outside_pockets(self, find: Candidate) -> Iterator[Candidate]:
        """If there are as many pockets as seeds, each vertex outside them adds one more of both once it is immune."""
        pockets = self._outcome(find).pockets
        if len(pockets) == len(find.seeds):
            inside = set[int]().union(*pockets)
            for vertex in hubs_first(self.problem.network.neighbours, range(len(self._rooms))):
                if self._rooms[vertex] and vertex not in inside:
                    yield (find := Candidate({**find.spending, vertex: 1}, [*find.seeds, vertex]))

    def _decide(
        self, incumbent: Incumbent, start: Spending, units: int, clock: Clock, hint: Candidate | None = None
    ) -> None:
        """Settle the incumbent among all ways to add so many units to `start`."""
        if incumbent.settled:
            return
        choices, find = Choices(self.problem, start, units, clock), hint or incumbent.best
        # In the other modes a new choice nearly always needs new seeds.
        recent = deque[list[int]](maxlen=RECENT if self.problem.mode == "raise" else 0)
        while True:
            if find:
                choices.sift(bound_from(self.problem, start, *find), incumbent.value)
                incumbent.ceiling = min(incumbent.ceiling, max(incumbent.value, choices.ceiling))
            if incumbent.settled:
                return
            spending = choices.most_promising()
            if not (find := self._defeated(spending, recent)):
                find = self._find(spending, clock, incumbent.value)
                recent.appendleft(find.seeds)
            if len(find.seeds) > incumbent.value:
                incumbent.best = find


def _ceiling(outcome: Outcome) -> int:
    return outcome.value if outcome.bound is None else outcome.bound
