"""Count tables, which hold the number of choices in each state. Each is a sum of products of earlier ones."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, product
from typing import NamedTuple, TypeAlias

from vaccinate.core.curve import Progress
from vaccinate.core.worst_case.hubs import HubTable
from vaccinate.core.worst_case.states import Counts, Part, StateEncoding

Terms: TypeAlias = Sequence[tuple[int, int]]  # pairs of earlier tables, by number

HUB_CHILDREN, HUB_WIDTH = 12, 3  # from so many children and so wide a budget on, NumPy is quicker than dicts
NOTHING, NO_HELP = 0, 1  # the tables of one choice that adds nothing, and of one that adds 1 to the need


class CountTable(NamedTuple):
    """The choices in each state, and where they come from: `terms`, the options of one `vertex`, or a `hub`."""

    ways: Counts
    capacity: int  # the most that its vertices can take
    terms: Terms = ()
    moved: Counts | None = None  # the sums that were taken for another state, with that state
    vertex: int | None = None
    hub: HubTable | None = None


class CountTables:
    """All count tables of a forest, by number. Indexing gives a table's counts."""

    def __init__(self, encoding: StateEncoding) -> None:
        self.encoding = encoding
        self._tables = [CountTable({0: 1}, 0), CountTable({1: 1}, 0)]

    def __getitem__(self, number: int) -> Counts:
        return self._tables[number].ways

    def capacity(self, number: int) -> int:
        return self._tables[number].capacity

    def options(self, vertex: int, needs: dict[int, int]) -> int:
        """Add the table of one vertex alone, and return its number. `needs` maps the units it takes to its need."""
        ways = {units * self.encoding.unit + need: 1 for units, need in needs.items() if units <= self.encoding.budget}
        self._tables.append(CountTable(ways, max(needs), vertex=vertex))
        return len(self._tables) - 1

    def join(self, own: int, children: Sequence[int]) -> int:
        """Add the product of a vertex's table and its children's tables, and return its number."""
        # The largest child comes last, when few needs still differ.
        children = sorted(children, key=lambda child: (self.capacity(child), *self[child])) or [NOTHING]
        if len(children) >= HUB_CHILDREN and self.encoding.width >= HUB_WIDTH:
            capacities = list(accumulate(map(self.capacity, [own, *children[:-1]])))[1:]
            hub = HubTable(self.encoding, own, children, {part: self[part] for part in (own, *children)}, capacities)
            self._tables.append(CountTable(hub.ways, capacities[-1], hub=hub))
            own, children = len(self._tables) - 1, children[-1:]
        for place, child in enumerate(children, 1):
            own = self.add([(own, child)], self.capacity(own) + self.capacity(child), len(children) - place)
        return own

    def add(self, terms: Terms, capacity: int, to_come: int = 0, seed_at: int = 2) -> int:
        """Add a sum of products of tables, over vertices that can take `capacity` units, and return its number.

        Once no child is `to_come`, a need of `seed_at` or more becomes a seed.
        """
        seed, need_of = self.encoding.seed, self.encoding.need
        ways: Counts = {}
        moved = {}
        for total, count in self._sums(terms, *self.encoding.span(capacity)).items():
            need = need_of(total)
            state = total - need + (max(-to_come, min(need, 2)) if to_come else seed if need >= seed_at else need > 0)
            if state != total:
                moved[total] = state
            ways[state] = ways[state] + count if state in ways else count
        ways = self._undominated(ways)
        moved = {total: state for total, state in moved.items() if state in ways}
        self._tables.append(CountTable(ways, capacity, terms, moved or None))
        return len(self._tables) - 1

    def _sums(self, terms: Terms, start: int, stop: int) -> Counts:
        sums: Counts = defaultdict(int)
        for term in terms:
            short, long = sorted(map(self.__getitem__, term), key=len)
            for first, count in short.items():
                for second, other in long.items():
                    if (total := first + second) >= stop:
                        break
                    if total >= start:
                        sums[total] += count * other
        return sums

    def _undominated(self, ways: Counts) -> Counts:
        """Drop each state that another with the same budget beats by a whole seed."""
        encoding, states, floor, beaten = self.encoding, [], None, 0
        for state in sorted(ways, reverse=True):
            if floor is None or state < floor:
                floor, beaten = encoding.spent(state) * encoding.unit - encoding.half, state - encoding.seed
            if state > beaten:
                states.append(state)
        return {state: ways[state] for state in reversed(states)}

    def uses(self, progress: Progress) -> dict[int, int]:
        """Count the best choices that use each vertex, and drop the states that no best choice passes through."""
        tables, last = self._tables, len(self._tables) - 1
        uses: dict[int, int] = defaultdict(int)
        completions: dict[int, Counts] = defaultdict(lambda: defaultdict(int))
        completions[last] = dict.fromkeys(self[last], 1)
        for number in range(last, NO_HELP, -1):
            (ways, capacity, terms, moved, vertex, hub), rest = tables[number], completions.pop(number, {})
            ways = {state: count for state, count in ways.items() if state in rest}
            moved = {total: state for total, state in (moved or {}).items() if state in rest}
            tables[number] = CountTable(ways, capacity, terms, moved or None, vertex, hub)
            if vertex is not None:
                uses[vertex] += sum(count for state, count in rest.items() if self.encoding.spent(state))
            if hub:
                hub.complete(rest, completions)
            rest |= {total: rest[state] for total, state in moved.items()}
            for term in terms if rest else ():
                short, long = sorted(term, key=lambda part: len(self[part]))
                self._complete(rest, self[short], self[long], completions[short], completions[long])
            if number % 256 == 0:
                progress(1 - number / last)
        return uses

    @staticmethod
    def _complete(rest: Counts, short: Counts, long: Counts, short_rest: Counts, long_rest: Counts) -> None:
        highest = max(rest)
        for first, count in short.items():
            for second, other in long.items():
                if (total := first + second) in rest:
                    short_rest[first] += rest[total] * other
                    long_rest[second] += rest[total] * count
                elif total > highest:
                    break

    def choice(self, index: int) -> dict[int, int]:
        """The best choice with this index, as units by vertex. The last table must have a single state."""
        units, last = {}, len(self._tables) - 1
        pending = [(last, state, index) for state in self[last]]
        while pending:
            number, state, index = pending.pop()
            table, spent = self._tables[number], self.encoding.spent(state)
            if spent and table.vertex is not None:
                units[table.vertex] = spent
            elif spent:
                pending += table.hub.split(state, index) if table.hub else self._split(table, state, index)
        return units

    def _split(self, table: CountTable, state: int, index: int) -> list[Part]:
        """Split the choice with this state and index into a part for each factor of the term that holds it."""
        totals = [state, *(total for total, target in (table.moved or {}).items() if target == state)]
        for term, total in product(table.terms, totals):
            short, long = sorted(term, key=lambda part: len(self[part]))
            others = self[long]
            for first, count in self[short].items():
                ways = count * others.get(total - first, 0)
                if index < ways:
                    return [(short, first, index % count), (long, total - first, index // count)]
                index -= ways
        raise IndexError("The state has fewer choices.")
