"""Rules of thumb for a known outbreak. Each is an order in which to spend the budget, a unit at a time."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from operator import or_

import numpy as np

from vaccinate.core.curve import Strategy
from vaccinate.core.heuristics import by_degree
from vaccinate.core.outbreak.reduction import ReducedInstance
from vaccinate.core.problem import Problem

_BITS = 1 << 28  # held at once by `gains`


def in_rings(problem: Problem) -> Iterator[int]:
    """Ring vaccination: the seeds' neighbours and any vertex that starts by itself, then theirs, and so on.

    Within a ring the highest degree comes first, and each vertex has a unit before any has another.
    """
    around, seen = problem.network.successors, set(problem.seeds or ())
    ring = {other for seed in seen for other in around[seed]}
    ring.update(vertex for vertex, threshold in enumerate(problem.thresholds) if threshold <= 0)
    while ring := ring - seen:
        seen |= ring
        turn, units = sorted(ring, key=lambda vertex: (-len(around[vertex]), vertex)), 0
        while turn := [vertex for vertex in turn if problem.least[vertex] + units < problem.most[vertex]]:
            yield from turn
            units += 1
        ring = {other for vertex in ring for other in around[vertex]}


def greedily(problem: Problem) -> Iterator[int]:
    """Spend each unit where it saves the most, until all are saved. Among equals, take the vertex reached first."""
    spending = Counter(problem.required)
    while saved := gains(ReducedInstance(problem, spending)):
        best = max(saved, key=saved.__getitem__)
        spending[best] += 1
        yield best


def gains(instance: ReducedInstance) -> dict[int, int]:
    """How many one more unit saves, at each vertex that could be the best for it.

    Each candidate has a spread of its own, in which it is immune. They all run at once, as the bits of one integer.
    """
    candidates = [vertex for vertex in instance.residual if instance.units_left(vertex)]
    width = _BITS // max(1, len(instance.residual))
    saved: dict[int, int] = {}
    for start in range(0, len(candidates), width):
        block = candidates[start : start + width]
        hit = _spreads(instance, block)
        everywhere = (1 << len(block)) - 1
        safe = ((everywhere ^ bits, instance.weight[vertex]) for vertex, bits in hit.items())
        for bit, (vertex, total) in enumerate(zip(block, _totals(safe, len(block)), strict=True)):
            # A unit that only raises the threshold does the same, if it is enough, and otherwise nothing.
            holds = (
                instance.increment > 1
                or sum(hit[other] >> bit & 1 for other in instance.predecessors[vertex]) <= instance.residual[vertex]
            )
            saved[vertex] = total if holds else 0
    return saved | {top: size for branches in instance.branches.values() for size, top in branches}


def _spreads(instance: ReducedInstance, immune: Sequence[int]) -> dict[int, int]:
    """A bit mask for each vertex, in which bit i says that it is reached when `immune[i]` is immune."""
    everywhere, own = (1 << len(immune)) - 1, {vertex: bit for bit, vertex in enumerate(immune)}
    hit = dict.fromkeys(instance.residual, 0)
    order, waiting = list(hit), set(hit)
    while waiting:
        for vertex in filter(waiting.__contains__, order):
            waiting.remove(vertex)
            around = instance.predecessors[vertex]
            bits = _at_least(instance.residual[vertex], map(hit.__getitem__, around), everywhere)
            if vertex in own:
                bits ^= bits & 1 << own[vertex]
            if bits != hit[vertex]:
                hit[vertex] = bits
                waiting.update(instance.successors[vertex])
        order.reverse()  # the way round an immune vertex leads back against the spread
    return hit


def _at_least(count: int, numbers: Iterable[int], everywhere: int) -> int:
    """The bits set in at least `count` of the numbers. Each bit has a binary counter that overflows at `count`.

    >>> bin(_at_least(2, [0b0011, 0b0110, 0b1010, 0b1000], 0b1111))
    '0b1010'
    """
    if count <= 1:
        return reduce(or_, numbers) if count == 1 else everywhere
    places = range((count - 1).bit_length())
    digits, overflow = [everywhere if -count >> place & 1 else 0 for place in places], 0
    for carry in numbers:
        for place in places:
            digits[place], carry = digits[place] ^ carry, digits[place] & carry
        overflow |= carry
    return overflow


def _totals(weighted: Iterable[tuple[int, int]], width: int) -> list[int]:
    """For each bit, the weights of the numbers that have it, summed in binary counters.

    >>> _totals([(0b011, 5), (0b110, 3)], 3)
    [5, 8, 3]
    """
    digits = [0] * 32
    for bits, weight in weighted:
        for start in range(weight.bit_length()):
            carry, place = bits if weight >> start & 1 else 0, start
            while carry:
                digits[place], carry = digits[place] ^ carry, digits[place] & carry
                place += 1
    size = width // 8 + 1
    packed = np.frombuffer(b"".join(digit.to_bytes(size, "little") for digit in digits), np.uint8).reshape(-1, size)
    totals: list[int] = (2 ** np.arange(len(digits)) @ np.unpackbits(packed, 1, width, "little")).tolist()
    return totals


STRATEGIES: Mapping[str, Strategy] = {"Greedy": greedily, "Highest degree": by_degree, "Ring vaccination": in_rings}
