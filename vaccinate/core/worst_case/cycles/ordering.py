"""One spending's seeds bound every other spending, through the order in which they reach the vertices.

In any order, the vertices with fewer earlier neighbours than their threshold are a monopoly.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from vaccinate.core.problem import Problem, Spending


class Bound(NamedTuple):
    """An order's monopoly, and how further units change it."""

    seeds: int  # with no further unit
    costs: Mapping[int, int]  # a vertex joins once it has had so many units
    removable: Sequence[int]  # a vertex leaves once it is removed
    exposed: Sequence[tuple[int, Sequence[int], int]]  # (v, others, k): v joins if it stays and more than k of them go

    def ceiling(self, units: int) -> int:
        """The most that so many units can make of it."""
        helped = [other for _, earlier, slack in self.exposed if slack < units for other in earlier]
        by_removal = sum(sorted(map(helped.count, set(helped)), reverse=True)[:units])
        by_lifting = sum(spent <= units for spent in accumulate(sorted(self.costs.values())))
        return self.seeds + by_lifting + min(by_removal, len(self.exposed))


def bound_from(problem: Problem, start: Spending, spending: Spending, seeds: Iterable[int]) -> Bound:
    """A bound for all that add to `start`. For `spending`, of which `seeds` are a monopoly, it is at most that."""
    before = problem.thresholds_after(start)
    costs, removable, exposed, count = {}, [], [], 0
    placed = set[int]()
    for vertex in _order(problem, start, spending, seeds):
        threshold = before[vertex]
        assert threshold is not None
        earlier = [other for other in problem.network.neighbours[vertex] if other in placed]
        placed.add(vertex)
        if len(earlier) < threshold:
            count += 1
            if problem.mode == "remove":
                removable.append(vertex)
        elif problem.mode == "remove":
            if threshold > 0:
                exposed.append((vertex, earlier, len(earlier) - int(threshold)))
        else:
            cost = len(earlier) - int(threshold) + 1 if problem.mode == "raise" else 1
            if start.get(vertex, 0) + cost <= problem.most[vertex]:
                costs[vertex] = cost
    return Bound(count, costs, removable, exposed)


def _order(problem: Problem, start: Spending, spending: Spending, seeds: Iterable[int]) -> list[int]:
    """The spread's order. A seed or a removed vertex waits until it would have been reached without the spending,
    or else until the spread stalls, so that it counts against as few other spendings as it can."""
    neighbours, seeds = problem.network.neighbours, set(seeds)
    before, after = problem.thresholds_after(start), problem.thresholds_after(spending)
    lacks = {
        vertex: old if new is None or vertex in seeds else new
        for vertex, (old, new) in enumerate(zip(before, after, strict=True))
        if old is not None
    }
    ready = [vertex for vertex, lack in lacks.items() if lack <= 0]
    waiting = sorted(seeds, key=lambda seed: (before[seed] != after[seed], -len(neighbours[seed]), seed))
    order = []
    for first in (*ready, *waiting, *lacks):
        reached = [first] if lacks.pop(first, None) is not None else []
        for vertex in reached:
            for other in neighbours[vertex] if after[vertex] is not None else ():
                if other in lacks:
                    lacks[other] -= 1
                    if lacks[other] <= 0:
                        del lacks[other]
                        reached.append(other)
        order += reached
    return order
