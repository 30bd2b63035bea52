"""Every way to spend a budget, as bit masks in one array, each with an upper bound on the seeds that it forces."""

import math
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
DROP_BELOW = 0.75  # the share of a list that can still be best, below which dropping the rest pays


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
    if (size := len(problem.network)) > MOST_VERTICES:
        return False
    rooms = [most - start.get(vertex, 0) for vertex, most in enumerate(problem.most)]
    # Besides its mask a choice has a byte for its bound, and the rest is room to build and search them in.
    most_choices = memory / (10 * _words(rooms, units) + 2)
    without_limits = math.comb(size + units, units)  # too high, but quick
    return without_limits <= most_choices or counts(rooms, units)[units] <= most_choices


class ChoiceList:
    """The ways to add `units` to a spending. A vertex has a bit for each unit that it can take, filled lowest first."""

    def __init__(self, problem: Problem, start: Spending, units: int, clock: Clock) -> None:
        self._start, self._units, self._clock, self._draws = start, units, clock, random.Random(0)
        self._rooms = [min(units, most - start.get(vertex, 0)) for vertex, most in enumerate(problem.most)]
        self._owners = [vertex for vertex, room in enumerate(self._rooms) for _ in range(room)]
        self._first_bit = [0, *accumulate(self._rooms)]
        # By vertex, the mask of its first unit, or 0 if it has no room.
        self._first_unit = [1 << bit if room else 0 for bit, room in zip(self._first_bit, self._rooms, strict=False)]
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
        column = first + self._bounds[first:].argmax()
        if self._bounds[column] < self.ceiling:
            column = self._bounds.argmax()
        mask = int.from_bytes(self._masks[:, column].astype("<u8").tobytes(), "little")
        spending = dict(self._start)
        while mask:
            vertex = self._owners[(mask & -mask).bit_length() - 1]
            spending[vertex] = spending.get(vertex, 0) + 1
            mask &= mask - 1
        return spending

    def add(self, bound: OrderBound, _source: Spending, best: int) -> Work:
        """Lower every choice's bound to this one. Those that cannot beat `best` are dropped, once they are many."""
        first_unit, rooms = self._first_unit, self._rooms
        tipped = sum(first_unit[vertex] << cost - 1 for vertex, cost in bound.costs.items() if cost <= rooms[vertex])
        exposed = [each for each in bound.exposed if each[2] < self._units]
        sets = [tipped or sum(map(first_unit.__getitem__, bound.removable))]
        for vertex, others, _ in exposed:
            sets += first_unit[vertex], sum(map(first_unit.__getitem__, others))
        rows, slacks = self._array(sets), np.array([slack for _, _, slack in exposed], np.uint8)[:, None]
        counted, themselves, earlier = rows[:, :1], rows[:, 1::2], rows[:, 2::2]
        alive = 0
        for first in range(0, len(self._bounds), BLOCK):
            if first:
                yield
            masks, bounds = self._masks[:, first : first + BLOCK], self._bounds[first : first + BLOCK]
            self._clock.charge(40 + (5 + len(exposed)) * masks.size / 500)
            changed = _among(masks, counted)[0]
            seeds = bound.seeds + changed if tipped else bound.seeds - changed
            at_once = BLOCK // len(seeds)  # exposed vertices: with few choices, the calls would take all the time
            for some in (slice(low, low + at_once) for low in range(0, len(exposed), at_once)):
                joins = (_among(masks, earlier[:, some]) > slacks[some]) > _among(masks, themselves[:, some])
                seeds += joins[0] if at_once == 1 else joins.sum(0, np.uint8)
            alive += int(np.count_nonzero(np.minimum(seeds, bounds, out=bounds) > best))
        if alive <= DROP_BELOW * len(self._bounds):
            self._drop(best)
        self.ceiling = int(self._bounds[self._bounds.argmax()]) if alive else 0

    def _drop(self, best: int) -> None:
        """Take out the choices that cannot beat `best`, in place."""
        kept = 0
        for first in range(0, len(self._bounds), BLOCK):
            masks, bounds = self._masks[:, first : first + BLOCK], self._bounds[first : first + BLOCK]
            alive = (bounds > best).nonzero()[0]
            self._masks[:, kept : kept + len(alive)] = masks.take(alive, axis=1)
            self._bounds[kept : kept + len(alive)] = bounds.take(alive)
            kept += len(alive)
        self._masks, self._bounds = self._masks[:, :kept], self._bounds[:kept]

    def _array(self, masks: Sequence[int]) -> Masks:
        """These masks as the columns of an array."""
        data = b"".join([mask.to_bytes(8 * self._words, "little") for mask in masks])
        return np.frombuffer(data, "<u8").reshape(-1, self._words).T

    def _all(self, total: int) -> Masks:
        """The masks of all choices. Each pairs a choice in the first half of the vertices with one in the second."""
        first_bit = self._first_bit

        @cache
        def among(low: int, high: int, units: int) -> Masks:
            if high - low <= 1 or not units:
                return self._array([(2**units - 1) * self._first_unit[low]])
            if units == 1:
                return self._array([bit for bit in self._first_unit[low:high] if bit])
            middle = (low + high) // 2
            left, right = first_bit[middle] - first_bit[low], first_bit[high] - first_bit[middle]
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
            return np.require(among(0, len(self._rooms), total), requirements=["C", "W"])
        finally:
            among.cache_clear()  # it refers to itself, so only the garbage collector would free it


def _among(masks: Masks, sets: Masks) -> NDArray[np.uint8]:
    """How many of a set's bits a choice has, with a row for each set and a column for each choice."""
    found: NDArray[np.uint8] = np.bitwise_count(masks[0] & sets[0, :, None])
    for word in range(1, len(sets)):
        found += np.bitwise_count(masks[word] & sets[word, :, None])
    return found
