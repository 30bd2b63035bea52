"""Which tables the dynamic program needs, worked out before any is filled.

Planning first lets equal subtrees share one table, and tells the memory that a request would take.
"""

import heapq
from bisect import bisect_right
from typing import NamedTuple, TypeAlias

import numpy as np

from vaccinate.core.problem import Problem


class VertexOptions(NamedTuple):
    """A vertex's options, counted in units beyond those that it must get."""

    thresholds: tuple[int, ...]  # its threshold with 0, 1, … units, if it can stay
    removal: int | None  # the units that remove it, if it can be removed
    capacity: int  # the most that it can take


def distinct_options(problem: Problem) -> tuple[list[VertexOptions], list[int]]:
    """The distinct `VertexOptions`, and each vertex's index among them. Most vertices are of a few kinds."""
    places: dict[VertexOptions, int] = {}
    known: dict[object, int] = {}
    place_of = []
    traits = zip(problem.thresholds, map(len, problem.forest.children), problem.least, problem.most, strict=True)
    for vertex, kind in enumerate(traits):
        if (place := known.get(kind)) is None:
            place = known[kind] = places.setdefault(_options_of(problem, vertex), len(places))
        place_of.append(place)
    return list(places), place_of


def _options_of(problem: Problem, vertex: int) -> VertexOptions:
    after = [problem.after(vertex, units) for units in range(problem.least[vertex], problem.most[vertex] + 1)]
    unreachable = len(problem.forest.children[vertex]) + 2  # as good as ∞, with or without a parent
    thresholds = tuple(int(max(0, min(tau, unreachable))) for tau in after if tau is not None)
    return VertexOptions(thresholds, after.index(None) if None in after else None, len(after) - 1)


# How a table comes from an earlier one, whose number is second: merged with another table (its number, which is
# positive), topped with their parent vertex (~ the index of its options, which is negative), or CLOSED as a whole tree.
# Plain integers are several times as quick to hash and to pickle as anything that says more.
Step: TypeAlias = tuple[int, int]

CLOSED = 0
NO_CHILDREN = 0


class Plan:
    """The steps that build each table from earlier ones, and the table that belongs to each subtree."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        forest = problem.forest
        self.kinds, kind_of = distinct_options(problem)
        self.steps: list[Step] = [(CLOSED, NO_CHILDREN)]
        self.capacities = [0]  # the most that each table's vertices can take
        self._numbers: dict[Step, int] = {}
        self.table_of = table_of = [NO_CHILDREN] * len(forest)
        for vertex in reversed(forest.order):
            children, place = forest.children[vertex], kind_of[vertex]
            if len(children) > 1:
                below = self._merged([table_of[child] for child in children])
            else:
                below = table_of[children[0]] if children else NO_CHILDREN
            step = ~place, below
            table_of[vertex] = self._numbers.get(step) or self._add(step, self.kinds[place].capacity)
        tops = [table_of[root] for root in forest.roots]
        self.trees = [self._numbers.get((CLOSED, top)) or self._add((CLOSED, top), 0) for top in tops]
        self.whole = self._merged(self.trees) if self.trees else NO_CHILDREN
        self._numbers.clear()

        self.rows = 2 if problem.mode == "remove" else 1
        # A cell holds unit × seeds − helpers, so the unit exceeds every count of helpers and every threshold.
        self.unit = 1 << (max(map(len, forest.children), default=0) + 2).bit_length()
        self.dtype = np.dtype(np.int32 if self.unit * (len(forest) + 2) < 2**29 else np.int64)

    def memory(self, max_budget: int) -> int:
        """The bytes that the tables take for budgets up to this."""
        spare = max(0, min(max_budget, self.problem.capacity) - self.problem.budgets.start)
        return int((np.minimum(self.capacities, spare) + 1).sum()) * self.rows * self.dtype.itemsize

    def largest_budget(self, memory: int) -> int:
        return bisect_right(range(self.problem.capacity + 1), memory, key=self.memory) - 1

    def _merged(self, tables: list[int]) -> int:
        """Plan the merging of these tables, shortest first. Equal tables pair up, so k leaves take about log k."""
        capacities = self.capacities
        heap = [(capacities[table], table) for table in tables]
        heap.sort()
        while True:
            capacity, first = heapq.heappop(heap)
            if not heap:
                return first
            step = first, heap[0][1]
            merged = self._numbers.get(step) or self._add(step, capacity)
            heapq.heapreplace(heap, (capacities[merged], merged))

    def _add(self, step: Step, more_capacity: int) -> int:
        self._numbers[step] = number = len(self.steps)
        self.steps.append(step)
        self.capacities.append(self.capacities[step[1]] + more_capacity)
        return number
