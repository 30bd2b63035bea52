"""Tables that count choices by their state, built from each other by sums of products."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, product
from typing import NamedTuple, TypeAlias

from vaccinate.core.curve import Progress
from vaccinate.core.worst_case.crowds import Crowd
from vaccinate.core.worst_case.states import Digits, Part, Ways

Terms: TypeAlias = Sequence[tuple[int, int]]  # pairs of earlier tallies, by number

CROWD, WIDE = 12, 3  # from so many children and so wide a budget on, arrays repay what each call to NumPy costs
NOTHING, NO_HELP = 0, 1  # the tallies of one choice that adds nothing, and of one that adds 1 to the need


class Tally(NamedTuple):
    """The sum of the terms' products. Without terms, it is the options of one vertex, or a crowd."""

    ways: Ways
    capacity: int  # the most that its vertices can take
    terms: Terms = ()
    moved: Ways | None = None  # the sums that were taken for another state, with that state
    vertex: int | None = None
    crowd: Crowd | None = None


class Tallies:
    def __init__(self, digits: Digits) -> None:
        self.digits = digits
        self._tallies = [Tally({0: 1}, 0), Tally({1: 1}, 0)]

    def __getitem__(self, number: int) -> Ways:
        return self._tallies[number].ways

    def capacity(self, number: int) -> int:
        return self._tallies[number].capacity

    def options(self, vertex: int, needs: dict[int, int]) -> int:
        """Add the tally of a vertex's own options, from its need by the units that it takes."""
        ways = {units * self.digits.unit + need: 1 for units, need in needs.items() if units <= self.digits.budget}
        self._tallies.append(Tally(ways, max(needs), vertex=vertex))
        return len(self._tallies) - 1

    def join(self, own: int, children: Sequence[int]) -> int:
        """Add the tally of a vertex with its children. The largest comes last, when few needs differ."""
        children = sorted(children, key=lambda child: (self.capacity(child), *self[child])) or [NOTHING]
        if len(children) >= CROWD and self.digits.width >= WIDE:
            capacities = list(accumulate(map(self.capacity, [own, *children[:-1]])))[1:]
            crowd = Crowd(self.digits, own, children, {part: self[part] for part in (own, *children)}, capacities)
            self._tallies.append(Tally(crowd.ways, capacities[-1], crowd=crowd))
            own, children = len(self._tallies) - 1, children[-1:]
        for place, child in enumerate(children, 1):
            own = self.add([(own, child)], self.capacity(own) + self.capacity(child), len(children) - place)
        return own

    def add(self, terms: Terms, capacity: int, to_come: int = 0, seed_at: int = 2) -> int:
        """Add the tally of a sum of products, over vertices that can take `capacity`.

        Once no child is `to_come`, a need of `seed_at` or more becomes a seed.
        """
        seed, need_of = self.digits.seed, self.digits.need
        ways: Ways = {}
        moved = {}
        for total, count in self._sums(terms, *self.digits.span(capacity)).items():
            need = need_of(total)
            state = total - need + (max(-to_come, min(need, 2)) if to_come else seed if need >= seed_at else need > 0)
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
        digits, states, floor, beaten = self.digits, [], None, 0
        for state in sorted(ways, reverse=True):
            if floor is None or state < floor:
                floor, beaten = digits.spent(state) * digits.unit - digits.half, state - digits.seed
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
            (ways, capacity, terms, moved, vertex, crowd), rest = tallies[number], completions.pop(number, {})
            ways = {state: count for state, count in ways.items() if state in rest}
            moved = {total: state for total, state in (moved or {}).items() if state in rest}
            tallies[number] = Tally(ways, capacity, terms, moved or None, vertex, crowd)
            if vertex is not None:
                uses[vertex] += sum(count for state, count in rest.items() if self.digits.spent(state))
            if crowd:
                crowd.complete(rest, completions)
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
            tally, spent = self._tallies[number], self.digits.spent(state)
            if spent and tally.vertex is not None:
                units[tally.vertex] = spent
            elif spent:
                pending += tally.crowd.split(state, index) if tally.crowd else self._split(tally, state, index)
        return units

    def _split(self, tally: Tally, state: int, index: int) -> list[Part]:
        """What one of a state's choices is made of."""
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
