"""A picture of the answer on a graph too large to draw: some vertices, and counted stubs for all the others."""

from bisect import bisect_right
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from weakref import WeakKeyDictionary

import numpy as np

from vaccinate.core.network import Network
from vaccinate.drawing.traversal import breadth_first

# These count the vertices and stubs drawn.
FEWEST = 60  # a smaller picture is filled up with the vertices around it
READABLE = 100  # the chosen vertices and their connections stop here
FULL = 220  # beyond this, what the oldest clicks revealed is folded again
PER_CLICK = 12  # the vertices that a click reveals, and the neighbours shown of a search hit

TOP = 0  # the preorder index of a virtual parent of every tree's root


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
    """Select as many of `chosen` as fit and the forks between them, along a breadth-first forest, and fold the rest.

    `opened` has the `first` of each stub clicked, oldest first. `found` is a search hit, shown with its neighbours.
    """
    if not len(network):
        return Folding([], [], 0)
    preorder = _PREORDERS.get(network) or _PREORDERS.setdefault(network, _PreorderForest(network))

    wanted = preorder.indices(chosen[:READABLE] if len(chosen) else [0])
    answer = preorder.extended(set(), wanted, READABLE)
    answer = preorder.extended(answer, list(islice(preorder.nearby(sorted(answer), answer), FEWEST)), FEWEST)
    if found is not None:
        answer = preorder.with_forks([*answer, *preorder.indices([found, *network.neighbours[found][:PER_CLICK]])])

    revealed: deque[int] = deque(maxlen=max(PER_CLICK, (FULL - preorder.drawn_count(answer)) // 2))
    for first in preorder.indices(opened):
        revealed.extend(islice(preorder.revealed_by(first, {*answer, *revealed}), PER_CLICK))
    indices = preorder.with_forks([*answer, *revealed])

    vertex = preorder.vertex
    stubs = [
        Stub(vertex[stub.first], stub.count, tuple(vertex[end] for end in stub.ends))
        for stub in preorder.stubs(indices, revealed)
    ]
    # A lone vertex takes no more space than its stub would.
    drawn = {vertex[index] for index in indices - {TOP}} | {stub.first for stub in stubs if stub.count == 1}
    drawn_chosen = [each for each in chosen if each in drawn]
    return Folding(
        shown=list(dict.fromkeys([*drawn_chosen, *sorted(drawn)])),
        stubs=[stub for stub in stubs if stub.count > 1],
        left_out=len(chosen) - len(drawn_chosen),
    )


class _PreorderForest:
    """A spanning forest under TOP, numbered in preorder: the subtree at index `i` is the indices `i` to `end[i] - 1`.

    The methods take and return these indices, and never walk through the hidden vertices.
    """

    def __init__(self, network: Network) -> None:
        count = len(network)
        parent, order = breadth_first(network.neighbours)
        parent = [count if above == vertex else above for vertex, above in enumerate(parent)]  # vertex `count` is TOP
        size, index = [1] * (count + 1), [TOP] * (count + 1)
        for vertex in reversed(order):
            size[parent[vertex]] += size[vertex]
        taken = [1] * (count + 1)
        for vertex in order:
            above = parent[vertex]
            index[vertex] = index[above] + taken[above]
            taken[above] += size[vertex]
        self.index = np.array(index, dtype=np.int32)
        listed = np.argsort(self.index)
        self.vertex: list[int] = listed.tolist()
        self.parent = self.index[[*parent, count]][listed]
        self.end: list[int] = (self.index + size)[listed].tolist()

    def indices(self, vertices: Iterable[int]) -> list[int]:
        return [int(self.index[vertex]) for vertex in vertices]

    def with_forks(self, indices: Iterable[int]) -> set[int]:
        """Add TOP and the lowest common ancestors of the indices, so that no stub has more than two ends."""
        listed = sorted({TOP, *indices})
        return {*listed, *(int(self.parent[one + 1 : other + 1].min()) for one, other in pairwise(listed))}

    def drawn_count(self, shown: set[int]) -> int:
        return len(shown) - 1 + len(self.stubs(shown))

    def extended(self, shown: set[int], more: list[int], limit: int) -> set[int]:
        """Add to `shown` the longest prefix of `more` that keeps the vertices and stubs within the limit."""
        fitting = bisect_right(
            range(len(more)), limit, key=lambda last: self.drawn_count(self.with_forks([*shown, *more[: last + 1]]))
        )
        return self.with_forks([*shown, *more[:fitting]])

    def stubs(self, shown: set[int], revealed: Iterable[int] = ()) -> list[Stub]:
        """The stubs for a set that has its forks. A hub's stub starts after its branch that was `revealed` last."""
        end, stubs = self.end, []
        hidden = {index: end[index] - index - 1 for index in shown}
        occupied = set(shown)  # the tops of the branches that hold something shown
        first: dict[int, int] = {}
        ancestors = [TOP]
        for before, index in pairwise(sorted(shown)):
            while end[ancestors[-1]] <= index:
                ancestors.pop()
            above = ancestors[-1]
            ancestors.append(index)
            branch = self._branch(above, index, before)
            occupied.add(branch)
            hidden[above] -= end[branch] - branch
            between = end[branch] - branch - (end[index] - index)
            if between and above == TOP:  # the rest of its tree is one more of its branches
                hidden[index] += between
                first[index] = int(self.parent[index])
            elif between:
                stubs.append(Stub(branch, between, (above, index)))
        latest = {int(self.parent[index]): index for index in revealed}
        for index, count in sorted(hidden.items()):
            if count:
                branches = (child for child in self._children(index, latest.get(index)) if child not in occupied)
                stubs.append(Stub(first.get(index) or next(branches), count, () if index == TOP else (index,)))
        return stubs

    def nearby(self, indices: Sequence[int], shown: Collection[int]) -> Iterator[int]:
        """Yield hidden indices outwards from the given ones. Each gives one neighbour in turn, so no hub dominates."""
        turns, seen = deque(map(self._neighbours, indices)), {*shown, *indices}
        while turns:
            turn = turns.popleft()
            if (index := next((other for other in turn if other not in seen), None)) is not None:
                seen.add(index)
                turns += turn, self._neighbours(index)
                yield index

    def revealed_by(self, first: int, shown: set[int]) -> Iterator[int]:
        """Yield what a click on the stub at `first` reveals, nearest first. That stub may be of an earlier budget."""
        if first in shown:
            return
        above = int(self.parent[first])
        below = min((index for index in shown if first < index < self.end[first]), default=None)
        start = [first]
        if above in shown and below is None:
            branches = (child for child in self._children(above, first) if self._is_hidden(child, shown))
            start = list(islice(branches, PER_CLICK))
        elif above in shown and below is not None:
            while len(start) < PER_CLICK and (step := self._branch(start[-1], below, start[-1])) != below:
                start.append(step)
        yield from start
        yield from self.nearby(start, shown)

    def _is_hidden(self, top: int, shown: set[int]) -> bool:
        return not any(top <= index < self.end[top] for index in shown)

    def _branch(self, above: int, index: int, after: int) -> int:
        """The child of `above` that leads to `index`, which is known to come later than `after`."""
        return after + 1 + int(np.flatnonzero(self.parent[after + 1 : index + 1] == above)[-1])

    def _children(self, index: int, start: int | None = None) -> Iterator[int]:
        """Yield the children of `index`, beginning with `start` and wrapping round."""
        middle = start or index + 1
        for child, stop in (middle, self.end[index]), (index + 1, middle):
            while child < stop:
                yield child
                child = self.end[child]

    def _neighbours(self, index: int) -> Iterator[int]:
        return chain([int(self.parent[index])], self._children(index))


_PREORDERS: WeakKeyDictionary[Network, _PreorderForest] = WeakKeyDictionary()
