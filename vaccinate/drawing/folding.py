"""A picture of the answer on a graph too large to draw: some vertices, and counted stubs for all the others."""

from bisect import bisect_right
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from weakref import WeakKeyDictionary

import numpy as np

from vaccinate.core.network import Network

# In marks, which are the vertices and stubs drawn.
FEWEST = 60  # a smaller picture is filled up with what lies around it
READABLE = 100  # the chosen vertices and their connections stop here
FULL = 220  # about here, the oldest clicks fold up again
HANDFUL = 12  # the vertices that a click reveals, and the neighbours shown of a search hit

TOP = 0  # the place of an imagined parent of every tree's root


@dataclass(frozen=True)
class Stub:
    """Hidden vertices: the branches at one shown vertex, the path between two, or the trees that have none."""

    first: int  # one of them, where a click starts to reveal
    count: int
    ends: tuple[int, ...]


@dataclass(frozen=True)
class Folding:
    shown: list[int]  # the chosen first, in their order
    stubs: list[Stub]
    left_out: int  # chosen vertices that are not shown


def fold(network: Network, chosen: Sequence[int], opened: Sequence[int] = (), found: int | None = None) -> Folding:
    """As many of `chosen` as fit, and how they connect. With cycles, they connect along a breadth-first forest.

    `opened` has the `first` of each stub clicked, oldest first. `found` is a search hit, shown with its neighbours.
    """
    if not len(network):
        return Folding([], [], 0)
    if network not in _OUTLINES:
        _OUTLINES[network] = _Outline(network)
    outline = _OUTLINES[network]

    wanted = outline.places(chosen[:READABLE] if len(chosen) else [0])
    answer = outline.extended(set(), wanted, READABLE)
    answer = outline.extended(answer, list(islice(outline.around(sorted(answer), answer), FEWEST)), FEWEST)
    if found is not None:
        answer = outline.joined([*answer, *outline.places([found, *network.neighbours[found][:HANDFUL]])])

    revealed: deque[int] = deque(maxlen=max(HANDFUL, (FULL - outline.marks(answer)) // 2))
    for first in outline.places(opened):
        revealed.extend(islice(outline.behind(first, {*answer, *revealed}), HANDFUL))
    places = outline.joined([*answer, *revealed])

    vertex = outline.vertex
    stubs = [
        Stub(vertex[stub.first], stub.count, tuple(vertex[end] for end in stub.ends))
        for stub in outline.stubs(places, revealed)
    ]
    # A lone vertex takes no more room than its stub would.
    drawn = {vertex[place] for place in places - {TOP}} | {stub.first for stub in stubs if stub.count == 1}
    drawn_chosen = [each for each in chosen if each in drawn]
    return Folding(
        shown=list(dict.fromkeys([*drawn_chosen, *sorted(drawn)])),
        stubs=[stub for stub in stubs if stub.count > 1],
        left_out=len(chosen) - len(drawn_chosen),
    )


class _Outline:
    """A spanning forest under TOP, listed so that each subtree takes the places from its top to just before its `end`.

    The methods speak of places, and never walk through what stays hidden.
    """

    def __init__(self, network: Network) -> None:
        count, neighbours = len(network), network.neighbours
        parent, order = [-1] * count, []  # vertex `count` is TOP
        for root in range(count):
            if parent[root] < 0:
                parent[root], tree = count, [root]
                for vertex in tree:
                    for other in neighbours[vertex]:
                        if parent[other] < 0:
                            parent[other] = vertex
                            tree.append(other)
                order += tree
        size, place = [1] * (count + 1), [TOP] * (count + 1)
        for vertex in reversed(order):
            size[parent[vertex]] += size[vertex]
        taken = [1] * (count + 1)
        for vertex in order:
            above = parent[vertex]
            place[vertex] = place[above] + taken[above]
            taken[above] += size[vertex]
        self.place = np.array(place, dtype=np.int32)
        listed = np.argsort(self.place)
        self.vertex: list[int] = listed.tolist()
        self.parent = self.place[[*parent, count]][listed]
        self.end: list[int] = (self.place + size)[listed].tolist()

    def places(self, vertices: Iterable[int]) -> list[int]:
        return [int(self.place[vertex]) for vertex in vertices]

    def joined(self, places: Iterable[int]) -> set[int]:
        """With TOP, and every fork on the ways between them, so that no stub has more than two ends."""
        listed = sorted({TOP, *places})
        return {*listed, *(int(self.parent[one + 1 : other + 1].min()) for one, other in pairwise(listed))}

    def marks(self, shown: set[int]) -> int:
        return len(shown) - 1 + len(self.stubs(shown))

    def extended(self, shown: set[int], more: list[int], limit: int) -> set[int]:
        """With as many of `more`, from its start, as keep the marks within the limit."""
        fitting = bisect_right(
            range(len(more)), limit, key=lambda last: self.marks(self.joined([*shown, *more[: last + 1]]))
        )
        return self.joined([*shown, *more[:fitting]])

    def stubs(self, shown: set[int], revealed: Iterable[int] = ()) -> list[Stub]:
        """The stubs of a `joined` set. A hub's stub goes on after the last of its branches that was `revealed`."""
        end, stubs = self.end, []
        hidden = {place: end[place] - place - 1 for place in shown}
        ways = set(shown)  # the tops of the branches that hold something shown
        first: dict[int, int] = {}
        ancestors = [TOP]
        for before, place in pairwise(sorted(shown)):
            while end[ancestors[-1]] <= place:
                ancestors.pop()
            above = ancestors[-1]
            ancestors.append(place)
            way = self._branch(above, place, before)
            ways.add(way)
            hidden[above] -= end[way] - way
            between = end[way] - way - (end[place] - place)
            if between and above == TOP:  # the rest of its tree is one more of its branches
                hidden[place] += between
                first[place] = int(self.parent[place])
            elif between:
                stubs.append(Stub(way, between, (above, place)))
        latest = {int(self.parent[place]): place for place in revealed}
        for place, count in sorted(hidden.items()):
            if count:
                branches = (child for child in self._children(place, latest.get(place)) if child not in ways)
                stubs.append(Stub(first.get(place) or next(branches), count, () if place == TOP else (place,)))
        return stubs

    def around(self, places: Sequence[int], shown: Collection[int]) -> Iterator[int]:
        """Hidden places from these outwards, with each giving one neighbour in turn so that no hub takes all."""
        turns, seen = deque(map(self._neighbours, places)), {*shown, *places}
        while turns:
            turn = turns.popleft()
            if (place := next((other for other in turn if other not in seen), None)) is not None:
                seen.add(place)
                turns += turn, self._neighbours(place)
                yield place

    def behind(self, first: int, shown: set[int]) -> Iterator[int]:
        """What a click on a stub reveals, nearest first. A change of budget may have left `first` anywhere."""
        if first in shown:
            return
        above = int(self.parent[first])
        below = min((place for place in shown if first < place < self.end[first]), default=None)
        start = [first]
        if above in shown and below is None:
            branches = (child for child in self._children(above, first) if self._is_hidden(child, shown))
            start = list(islice(branches, HANDFUL))
        elif above in shown and below is not None:
            while len(start) < HANDFUL and (step := self._branch(start[-1], below, start[-1])) != below:
                start.append(step)
        yield from start
        yield from self.around(start, shown)

    def _is_hidden(self, top: int, shown: set[int]) -> bool:
        return not any(top <= place < self.end[top] for place in shown)

    def _branch(self, above: int, place: int, after: int) -> int:
        """The child of `above` that leads to `place`, which is known to come later than `after`."""
        return after + 1 + int(np.flatnonzero(self.parent[after + 1 : place + 1] == above)[-1])

    def _children(self, place: int, start: int | None = None) -> Iterator[int]:
        """Once round, from the child `start`."""
        middle = start or place + 1
        for child, stop in (middle, self.end[place]), (place + 1, middle):
            while child < stop:
                yield child
                child = self.end[child]

    def _neighbours(self, place: int) -> Iterator[int]:
        return chain([int(self.parent[place])], self._children(place))


_OUTLINES: WeakKeyDictionary[Network, _Outline] = WeakKeyDictionary()
