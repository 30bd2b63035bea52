"""Which tables a known outbreak needs, worked out before any is filled, so that their memory is known first."""

from bisect import bisect_right
from collections import deque
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from vaccinate.core.outbreak.reduction import Branch, ReducedInstance

# The ways to keep a vertex safe: the units that it takes itself, and how many of its threats must then be safe.
Protections: TypeAlias = tuple[tuple[int, int], ...]


class VertexStep(NamedTuple):
    """The step that adds a vertex to the table of its children. A corridor's inside counts as its lowest vertex."""

    vertex: int
    weight: int
    below: int
    exposed: Protections  # with its parent reached
    sheltered: Protections  # with its parent safe


class MergeStep(NamedTuple):
    """The step that combines the tables of two groups of siblings."""

    first: int
    second: int  # holds at most one threat


Step: TypeAlias = VertexStep | MergeStep | list[Branch]

EMPTY_TABLE = 0
CELL = np.dtype(np.int32)
_STEP_BYTES = 400  # an array and its step, without the cells


class TableSchedule:
    """The steps that fill the tables, in order, with the size of each table.

    A threat is a child that can pass the spread to its parent, and that its own subtree reaches if nothing is spent.
    """

    def __init__(self, instance: ReducedInstance) -> None:
        assert instance.children is not None
        self.instance = instance
        self.steps: list[Step] = [[]]
        self.threats = [0]  # how many each table counts
        self.capacities = [0]  # the units beyond which it saves no more
        # For each subtree: its table, and the units that save all that they can with its parent safe, and reached.
        done: dict[int, tuple[int, int, int]] = {}
        parents = {child: parent for parent, children in instance.children.items() for child in children}
        trees, lone, inside = [], [], _inside_corridors(instance)
        for vertex, children in reversed(instance.children.items()):
            if vertex in inside and children[0] in inside:
                done[vertex] = done.pop(children[0])
                continue
            is_root, own = vertex not in parents, instance.source_costs.get(vertex, 0)
            if is_root and not children and own == 1:
                lone.append(Branch(instance.weight[vertex], vertex))
                continue
            weight, spare = (
                (inside[vertex], 0) if vertex in inside else (instance.weight[vertex], instance.units_left(vertex))
            )
            branches, residual = instance.branches.get(vertex, []), instance.residual[vertex]
            tables, sheltered_total, exposed_total, threats = [], 0, len(branches), 0
            for table, sheltered_cost, exposed_cost in map(done.pop, children):
                tables.append(table)
                sheltered_total += sheltered_cost
                exposed_total += exposed_cost
                threats += self.threats[table]
            exposed, sheltered, counted = _protections(residual, instance.increment, spare, threats)
            down, up = (False, False) if is_root else instance.arrows(parents[vertex], vertex)
            exposed = exposed if down else sheltered
            if exposed:
                exposed_total = sheltered_total + exposed[0][0]
            capacity = max(sheltered_total + own, exposed_total)
            below = self._merged(tables, branches, counted, capacity)
            top = VertexStep(vertex, weight, below, exposed, sheltered)
            table = self._add(top, up and threats >= residual, capacity)
            done[vertex] = table, sheltered_total + own, exposed_total
            if is_root:
                trees.append(table)
        self.whole = self._merged(trees, sorted(lone, reverse=True), 0, instance.full_budget - instance.spent.total())

    def shapes(self, max_budget: int) -> tuple[list[int], list[int]]:
        """The rows and the columns of each table. It takes a unit to make a threat safe, so no more are counted."""
        spare = max(0, min(max_budget, self.instance.full_budget) - self.instance.spent.total())
        return (np.minimum(self.threats, spare) + 2).tolist(), (np.minimum(self.capacities, spare) + 1).tolist()

    def memory(self, max_budget: int) -> int:
        """The bytes that the tables take for budgets up to this."""
        return int(np.dot(*self.shapes(max_budget))) * CELL.itemsize + len(self.steps) * _STEP_BYTES

    def largest_budget(self, memory: int) -> int:
        if self.memory(self.instance.full_budget) <= memory:
            return self.instance.problem.capacity
        return bisect_right(range(self.instance.full_budget), memory, key=self.memory) - 1

    def _merged(self, tables: list[int], branches: list[Branch], counted: int, most: int) -> int:
        """Schedule the merges of siblings' tables: those with no threat in pairs, which is cheaper, then the rest."""
        if branches:
            tables.append(self._add(branches, 0, min(most, len(branches))))
        if len(tables) < 2:
            return tables[0] if tables else EMPTY_TABLE
        threats, capacities = self.threats, self.capacities

        def merge(first: int, second: int) -> int:
            count, capacity = threats[first] + threats[second], capacities[first] + capacities[second]
            return self._add(MergeStep(first, second), min(count, counted), min(capacity, most))

        tables.sort(key=capacities.__getitem__)
        queue = deque(table for table in tables if not (counted and threats[table]))
        while len(queue) > 1:
            queue.append(merge(queue.popleft(), queue.popleft()))
        queue += (table for table in tables if counted and threats[table])
        while len(queue) > 1:
            queue.appendleft(merge(queue.popleft(), queue.popleft()))
        return queue[0]

    def _add(self, step: Step, threats: int, capacity: int) -> int:
        self.steps.append(step)
        self.threats.append(threats)
        self.capacities.append(capacity)
        return len(self.steps) - 1


def _inside_corridors(instance: ReducedInstance) -> dict[int, int]:
    """The vertices that never need a unit, since one does as much at an end of their corridor.

    Each comes with the number of those in a row that it ends, counted from above.
    """
    assert instance.children is not None
    around = instance.neighbours
    links = {vertex for vertex, residual in instance.residual.items() if residual == 1 and len(around[vertex]) == 2}
    links = set(filter(instance.units_left, links))
    inside: dict[int, int] = {}
    for parent, children in instance.children.items():
        if (
            parent in links
            and instance.weight[vertex := children[0]] == 1
            and links.issuperset((vertex, *around[vertex]))
            and len(instance.predecessors[vertex])
            == len(instance.successors[vertex])  # its two edges lead the same way
        ):
            inside[vertex] = inside.get(parent, 0) + 1
    return inside


@lru_cache(256)
def _protections(residual: int, increment: int, spare: int, threats: int) -> tuple[Protections, Protections, int]:
    """The ways to keep a vertex safe under a reached and a safe parent, cheapest first; and the most threats used."""

    def ways(parent: int) -> Protections:
        least, most = (max(0, (hits - residual) // increment + 1) for hits in (parent, parent + threats))
        units = range(least, min(most, spare) + 1)
        return tuple((count, max(0, parent + threats + 1 - residual - count * increment)) for count in units)

    exposed, sheltered = ways(1), ways(0)
    return exposed, sheltered, max(safe for _, safe in exposed + sheltered)
