"""Tables that count choices by their state, built from each other by sums of products.

A state is one integer with three digits: the budget spent, the seeds forced, and the need of the vertex in hand if all
its children still to come were to help. So the state of two parts together is the sum of theirs.
docs/algorithm.md says which states can be dropped or taken for equal.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from vaccinate.core.curve import Progress

Ways: TypeAlias = dict[int, int]  # a number of choices by state, in rising order of the states
Terms: TypeAlias = Sequence[tuple[int, int]]  # pairs of earlier tallies, by number

NOTHING, NO_HELP = 0, 1  # the tallies of one choice that adds nothing, and of one that adds 1 to the need


class Tally(NamedTuple):
    """The sum of the terms' products. Without terms, it is the options of one vertex."""

    ways: Ways
    capacity: int  # the most that its vertices can take
    terms: Terms = ()
    moved: Ways | None = None  # the sums that were taken for another state, with that state
    vertex: int | None = None


class Tallies:
    """For choices that spend exactly `budget` on vertices that can take `capacity` in all."""

    def __init__(self, vertices: int, budget: int, capacity: int) -> None:
        self.budget, self._unspent = budget, capacity - budget
        # The digits' values. A need can be negative, so states are read with half a seed added.
        self.seed = 2 * vertices + 6
        self.unit = self.seed * (vertices + 2)
        self._tallies = [Tally({0: 1}, 0), Tally({1: 1}, 0)]

    def __getitem__(self, number: int) -> Ways:
        return self._tallies[number].ways

    def capacity(self, number: int) -> int:
        return self._tallies[number].capacity

    def spent(self, state: int) -> int:
        return (state + self.seed // 2) // self.unit

    def is_idle(self, number: int) -> bool:
        """Whether a subtree gives its parent no help when it gets no budget."""
        lowest = next(iter(self[number]), 0)
        return lowest < self.unit and lowest % self.seed == 1

    def options(self, vertex: int, needs: dict[int, int]) -> int:
        """Add the tally of a vertex's own options, from its need by the units that it takes."""
        ways = {units * self.unit + need: 1 for units, need in needs.items() if units <= self.budget}
        self._tallies.append(Tally(ways, max(needs), vertex=vertex))
        return len(self._tallies) - 1

    def add(self, terms: Terms, capacity: int, to_come: int = 0, idle: int = 0, seed_at: int = 2) -> int:
        """Add the tally of a sum of products, over vertices that can take `capacity`.

        Of the children `to_come`, `idle` do not help unless they get some budget. Once none is to come, a need of
        `seed_at` or more becomes a seed.
        """
        seed, unit, half = self.seed, self.unit, self.seed // 2
        sums = self._sums(terms, (capacity - self._unspent) * unit - half, (self.budget + 1) * unit - half)
        ways: Ways = {}
        moved = {}
        for total, count in sums.items():
            need, left = (total + half) % seed - half, self.budget - (total + half) // unit
            if to_come:  # each unit that is left changes one child's help at most
                state = total - need + max(-to_come, -idle - left, min(need, 2, 2 - idle + left))
            else:
                state = total - need + (seed if need >= seed_at else need > 0)
            if state != total:
                moved[total] = state
            ways[state] = ways[state] + count if state in ways else count
        ways = self._promising(ways)
        moved = {total: state for total, state in moved.items() if state in ways}
        self._tallies.append(Tally(ways, capacity, terms, moved or None))
        return len(self._tallies) - 1

    def _sums(self, terms: Terms, start: int, stop: int) -> Ways:
        sums: Ways = defaultdict(int)
        for term in terms:
            short, long = sorted(map(self.__getitem__, term), key=len)
            for first, count in short.items():
                for second, other in long.items():
                    if (total := first + second) >= stop:
                        break
                    if total >= start:
                        sums[total] += count * other
        return sums

    def _promising(self, ways: Ways) -> Ways:
        """Without the states that another of their budget beats by a whole seed."""
        states, floor, beaten = [], None, 0
        for state in sorted(ways, reverse=True):
            if floor is None or state < floor:
                floor, beaten = self.spent(state) * self.unit - self.seed // 2, state - self.seed
            if state > beaten:
                states.append(state)
        return {state: ways[state] for state in reversed(states)}

    def uses(self, progress: Progress) -> dict[int, int]:
        """How many of the last tally's choices give each vertex any units. Drops the states that none passes through.

        One pass downwards finds the ways to complete each state.
        """
        tallies, last = self._tallies, len(self._tallies) - 1
        uses: dict[int, int] = defaultdict(int)
        completions: dict[int, Ways] = defaultdict(lambda: defaultdict(int))
        completions[last] = dict.fromkeys(self[last], 1)
        for number in range(last, NO_HELP, -1):
            (ways, capacity, terms, moved, vertex), rest = tallies[number], completions.pop(number, {})
            ways = {state: count for state, count in ways.items() if state in rest}
            moved = {total: state for total, state in (moved or {}).items() if state in rest}
            tallies[number] = Tally(ways, capacity, terms, moved or None, vertex)
            if vertex is not None:
                uses[vertex] += sum(count for state, count in rest.items() if self.spent(state))
            rest |= {total: rest[state] for total, state in moved.items()}
            for term in terms if rest else ():
                short, long = sorted(term, key=lambda part: len(self[part]))
                self._complete(rest, self[short], self[long], completions[short], completions[long])
            if number % 256 == 0:
                progress(1 - number / last)
        return uses

    @staticmethod
    def _complete(rest: Ways, short: Ways, long: Ways, short_rest: Ways, long_rest: Ways) -> None:
        highest = max(rest)
        for first, count in short.items():
            for second, other in long.items():
                if (total := first + second) in rest:
                    short_rest[first] += rest[total] * other
                    long_rest[second] += rest[total] * count
                elif total > highest:
                    break

    def choice(self, index: int) -> dict[int, int]:
        """The units by vertex of one of the choices that the last tally counts, which must all have one state."""
        units, last = {}, len(self._tallies) - 1
        pending = [(last, state, index) for state in self[last]]
        while pending:
            number, state, index = pending.pop()
            tally, spent = self._tallies[number], self.spent(state)
            if spent and tally.vertex is not None:
                units[tally.vertex] = spent
            elif spent:
                pending += self._split(tally, state, index)
        return units

    def _split(self, tally: Tally, state: int, index: int) -> list[tuple[int, int, int]]:
        """The tally, the state and the index of both parts of a state's choice."""
        totals = [state, *(total for total, target in (tally.moved or {}).items() if target == state)]
        for term, total in product(tally.terms, totals):
            short, long = sorted(term, key=lambda part: len(self[part]))
            others = self[long]
            for first, count in self[short].items():
                ways = count * others.get(total - first, 0)
                if index < ways:
                    return [(short, first, index % count), (long, total - first, index // count)]
                index -= ways
        raise IndexError("The state has fewer choices.")
