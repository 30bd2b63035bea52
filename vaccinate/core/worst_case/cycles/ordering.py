"""One spending's seeds bound every other spending, through the order in which they reach the vertices.

In any order, the vertices with fewer earlier neighbours than their threshold are a monopoly.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from vaccinate.core.problem import Problem, Spending


class OrderBound(NamedTuple):
    """The size of an order's monopoly, and how further units change it."""

    seeds: int  # with no further unit
    costs: Mapping[int, int]  # a vertex joins once it has had so many units
    removable: Sequence[int]  # a vertex leaves once it is removed
    exposed: Sequence[tuple[int, Sequence[int], int]]  # (v, others, k): v joins if it stays and more than k of them go

    def linear(self, units: int, tight_at: Spending) -> tuple[int, dict[tuple[int, int], float]]:
        """A linear bound for the ways to add so many units: a constant, and a weight for the k-th unit at v, by (v, k).

        It equals the order's monopoly for the vertices `tight_at`, and everywhere unless vertices are removed.
        """
        constant, weights = self.seeds, dict.fromkeys(self.removable, -1.0)
        for vertex, earlier, slack in self.exposed:
            if slack >= units:
                continue
            staying = [other for other in earlier if other not in tight_at]
            left = slack + 1 - (len(earlier) - len(staying))  # the further removals that would make it a seed
            if left < 0 or (left == 0 and vertex in tight_at):
                constant += 1
                weights[vertex] = weights.get(vertex, 0) - 1
            else:
                for other in staying if left else earlier:
                    weights[other] = weights.get(other, 0) + 1 / (left or slack + 1)
        by_removal = {(vertex, 1): weight for vertex, weight in weights.items()}
        return constant, by_removal | dict.fromkeys(self.costs.items(), 1.0)

    def ceilings(self, most: int) -> list[int]:
        """The most seeds that 0, 1, … `most` further units can force."""
        if self.costs:
            spent = list(accumulate(sorted(self.costs.values())))
            return [self.seeds + bisect_right(spent, units) for units in range(most + 1)]
        weights = sorted((weight for weight in self.linear(most, {})[1].values() if weight > 0), reverse=True)
        return [self.seeds + int(gain + 1e-6) for gain in accumulate([0, *weights, *[0] * most][: most + 1])]


def order_bound(problem: Problem, start: Spending, order: Iterable[int]) -> OrderBound:
    """The bound that an order gives for all spendings that add to `start`."""
    before, neighbours = problem.thresholds_after(start), problem.network.neighbours
    removes, raises = problem.mode == "remove", problem.mode == "raise"
    costs, seeds, exposed = {}, [], []
    earlier: list[list[int]] = [[] for _ in before]
    for vertex in order:
        threshold = before[vertex]
        assert threshold is not None
        if (slack := len(earlier[vertex]) - threshold) < 0:
            seeds.append(vertex)
        elif removes:
            if threshold > 0:
                exposed.append((vertex, tuple(earlier[vertex]), int(slack)))
        elif start.get(vertex, 0) + (cost := int(slack) + 1 if raises else 1) <= problem.most[vertex]:
            costs[vertex] = cost
        for other in neighbours[vertex]:
            earlier[other].append(vertex)
    return OrderBound(len(seeds), costs, seeds if removes else [], exposed)


def order_monopoly(problem: Problem, spending: Spending, order: Iterable[int]) -> list[int]:
    """The vertices with fewer earlier neighbours in this order than their threshold after a spending."""
    lacks, seeds = problem.thresholds_after(spending), []
    for vertex in order:
        if (lack := lacks[vertex]) is not None:
            if lack > 0:
                seeds.append(vertex)
            for other in problem.network.neighbours[vertex]:
                if (other_lack := lacks[other]) is not None:
                    lacks[other] = other_lack - 1
    return sorted(seeds)


def spread_order(problem: Problem, start: Spending, spending: Spending, seeds: Iterable[int]) -> list[int]:
    """The order in which `seeds` reach the vertices after `spending`, for all vertices that `start` does not remove.

    A seed or a removed vertex waits until it would have been reached after `start` alone, or else until the spread
    stalls. Then it counts against as few other spendings as it can.
    """
    neighbours, seeds = problem.network.neighbours, set(seeds)
    before, after = problem.thresholds_after(start), problem.thresholds_after(spending)
    lacks = [math.inf if lack is None else lack for lack in before]
    for vertex in spending.keys() - seeds:
        if (lack := after[vertex]) is not None:
            lacks[vertex] = lack
    ready = [vertex for vertex, lack in enumerate(lacks) if lack <= 0]
    waiting = sorted([(before[seed] != after[seed], -len(neighbours[seed]), seed) for seed in seeds])
    unplaced, order = [lack is not None for lack in before], []
    for first in (*ready, *[seed for _, _, seed in waiting], *range(len(before))):
        if unplaced[first]:
            unplaced[first], reached = False, [first]
            for vertex in reached:
                for other in neighbours[vertex] if after[vertex] is not None else ():
                    if unplaced[other]:
                        lacks[other] -= 1
                        if lacks[other] <= 0:
                            unplaced[other] = False
                            reached.append(other)
            order += reached
    return order
