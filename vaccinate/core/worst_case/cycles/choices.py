"""Every way to spend a budget, as bit masks in one array, each with an upper bound on the seeds that it forces."""

import random
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import accumulate
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.ordering import OrderBound
from vaccinate.core.worst_case.cycles.scheduling import Clock, Work

Masks: TypeAlias = NDArray[np.uint64]  # a row for every 64 bits, and a column for each choice

MOST_VERTICES = 128  # so that a number of seeds fits into a byte, and bounding a choice stays cheap
BLOCK = 2**15  # choices that are bounded at a time, so that the work stays in the processor's cache


def counts(rooms: Iterable[int], most: int) -> list[int]:
    """The number of ways to share out 0, 1, … `most` units among vertices with so much room.

    >>> counts([1, 1, 2], 4)
    [1, 3, 4, 3, 1]
    """
    ways = [1] + [0] * most
    for room in rooms:
        up_to = list(accumulate(ways))
        ways = [total - (up_to[units - room - 1] if units > room else 0) for units, total in enumerate(up_to)]
    return ways


def _words(rooms: Iterable[int], units: int) -> int:
    """The 64-bit words that one choice's mask takes."""
    return max(1, -(-sum(min(room, units) for room in rooms) // 64))


def is_listable(problem: Problem, start: Spending, units: int, memory: float) -> bool:
    """Whether a `ChoiceList` of the ways to add so many units to `start` fits into so many bytes."""
    if len(problem.network) > MOST_VERTICES:
        return False
    rooms = [most - start.get(vertex, 0) for vertex, most in enumerate(problem.most)]
    # Besides its mask a choice has a byte for its bound, and the rest is room to build and search them in.
    return counts(rooms, units)[units] * (10 * _words(rooms, units) + 2) <= memory


class ChoiceList:
    """The ways to add `units` to a spending. A vertex has a bit for each unit that it can take, filled lowest first."""

    def __init__(self, problem: Problem, start: Spending, units: int, clock: Clock) -> None:
        self._start, self._clock, self._draws = start, clock, random.Random(0)
        self._rooms = [min(units, most - start.get(vertex, 0)) for vertex, most in enumerate(problem.most)]
        self._owners = [vertex for vertex, room in enumerate(self._rooms) for _ in range(room)]
        self._first_bit = [0, *accumulate(self._rooms)]
        self._words = _words(self._rooms, units)
        self._masks = self._all(units)
        self._bounds = np.full(self._masks.shape[1], len(problem.network), np.uint8)
        self.ceiling = len(problem.network)  # no choice that is left forces more seeds

    def propose(self, best: int) -> Spending | None:
        """A choice with the highest bound; None if none is left."""
        if not len(self._bounds):
            return None
        # Taking the first each time would rule out much the same others again.
        first = self._draws.randrange(len(self._bounds))
        column = max(first + self._bounds[first:].argmax(), self._bounds.argmax(), key=self._bounds.__getitem__)
        mask = int.from_bytes(self._masks[:, column].astype("<u8").tobytes(), "little")
        spending = dict(self._start)
        for bit, vertex in enumerate(self._owners):
            if mask >> bit & 1:
                spending[vertex] = spending.get(vertex, 0) + 1
        return spending

    def add(self, bound: OrderBound, _source: Spending, best: int) -> Work:
        """Lower every choice's bound to this one, and drop those that cannot beat `best`."""
        tipped = self._bits(bound.costs.items())
        exposed = [
            (self._bits([(vertex, 1)]), self._bits((other, 1) for other in earlier), slack)
            for vertex, earlier, slack in bound.exposed
        ]
        gone = self._bits((vertex, 1) for vertex in bound.removable)
        kept = 0
        for first in range(0, len(self._bounds), BLOCK):
            yield
            masks = self._masks[:, first : first + BLOCK]
            self._clock.charge((5 + len(exposed)) * (8 + masks.size / 500))
            seeds = bound.seeds + _among(masks, tipped) if bound.costs else bound.seeds - _among(masks, gone)
            for itself, earlier, slack in exposed:
                seeds += (_among(masks, earlier) > slack) > _among(masks, itself)
            np.minimum(seeds, self._bounds[first : first + BLOCK], out=seeds)
            alive = (seeds > best).nonzero()[0]
            self._masks[:, kept : kept + len(alive)] = masks.take(alive, axis=1)
            self._bounds[kept : kept + len(alive)] = seeds.take(alive)
            kept += len(alive)
        self._masks, self._bounds = self._masks[:, :kept], self._bounds[:kept]
        self.ceiling = int(self._bounds.max(initial=0))

    def _bits(self, units: Iterable[tuple[int, int]]) -> list[int]:
        """The mask, word by word, of the k-th unit at v for each pair (v, k). No choice has those that do not fit."""
        mask = sum(1 << self._first_bit[vertex] + unit - 1 for vertex, unit in units if unit <= self._rooms[vertex])
        return [mask >> 64 * word & 2**64 - 1 for word in range(self._words)]

    def _all(self, total: int) -> Masks:
        """The masks of all choices. Each pairs a choice in the first half of the vertices with one in the second."""

        @cache
        def among(low: int, high: int, units: int) -> Masks:
            if high - low <= 1 or not units:
                return np.array(self._bits((low, unit + 1) for unit in range(units)), np.uint64)[:, None]
            middle = (low + high) // 2
            left, right = sum(self._rooms[low:middle]), sum(self._rooms[middle:high])
            shares = range(min(units, left), max(0, units - right) - 1, -1)
            halves = [(among(low, middle, share), among(middle, high, units - share)) for share in shares]
            masks = np.empty((self._words, sum(one.shape[1] * two.shape[1] for one, two in halves)), np.uint64)
            filled = 0
            for one, two in halves:
                size = one.shape[1] * two.shape[1]
                for row, first, second in zip(masks, one, two, strict=True):
                    np.bitwise_or.outer(first, second, out=row[filled : filled + size].reshape(len(first), -1))
                filled += size
            return masks

        try:
            return among(0, len(self._rooms), total)
        finally:
            among.cache_clear()  # it refers to itself, so only the garbage collector would free it


def _among(masks: Masks, bits: Sequence[int]) -> NDArray[np.uint8]:
    """How many of these bits each choice has."""
    found: NDArray[np.uint8] = np.bitwise_count(masks[0] & np.uint64(bits[0]))
    for word in range(1, len(bits)):
        if bits[word]:
            found += np.bitwise_count(masks[word] & np.uint64(bits[word]))
    return found
