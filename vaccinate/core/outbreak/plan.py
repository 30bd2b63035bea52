"""Which tables a known outbreak needs, worked out before any is filled, so that their memory is known first."""

from bisect import bisect_right
from collections import deque
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from vaccinate.core.outbreak.risk import Branch, Risk

# The ways to keep a vertex safe: the units that it takes itself, and how many of its threats must then be safe.
Ways: TypeAlias = tuple[tuple[int, int], ...]


class Top(NamedTuple):
    """A vertex on the table of its children. The inside of a corridor counts as its lowest vertex."""

    vertex: int
    weight: int
    below: int
    exposed: Ways  # with its parent reached
    sheltered: Ways  # with its parent safe


class Merge(NamedTuple):
    first: int
    second: int  # holds at most one threat


Step: TypeAlias = Top | Merge | list[Branch]

NOTHING = 0
CELL = np.dtype(np.int32)
_STEP_BYTES = 400  # an array and its step, without the cells


class Plan:
    """A threat is a child that its own subtree reaches unless a unit is spent there."""

    def __init__(self, risk: Risk) -> None:
        assert risk.children is not None
        self.risk = risk
        self.steps: list[Step] = [[]]
        self.threats = [0]  # how many each table counts
        self.capacities = [0]  # the units beyond which it saves no more
        # For each subtree: its table, and the units that save all that they can with its parent safe, and reached.
        done: dict[int, tuple[int, int, int]] = {}
        inner = {child for children in risk.children.values() for child in children}
        trees, lone, inside = [], [], _inside_corridors(risk)
        for vertex, children in reversed(risk.children.items()):
            if vertex in inside and children[0] in inside:
                done[vertex] = done.pop(children[0])
                continue
            is_root, own = vertex not in inner, risk.rescue.get(vertex, 0)
            if is_root and not children and own == 1:
                lone.append(Branch(risk.weight[vertex], vertex))
                continue
            weight, spare = (inside[vertex], 0) if vertex in inside else (risk.weight[vertex], risk.spare(vertex))
            branches, lack = risk.branches.get(vertex, []), risk.lack[vertex]
            tables, calm, stormy, threats = [], 0, len(branches), 0
            for table, sheltered_cost, exposed_cost in map(done.pop, children):
                tables.append(table)
                calm, stormy, threats = calm + sheltered_cost, stormy + exposed_cost, threats + self.threats[table]
            exposed, sheltered, counted = _ways(lack, risk.lift, spare, threats)
            if is_root:
                exposed, stormy = sheltered, 0
            elif exposed:
                stormy = calm + exposed[0][0]
            capacity = max(calm + own, stormy)
            below = self._merged(tables, branches, counted, capacity)
            top = Top(vertex, weight, below, exposed, sheltered)
            table = self._add(top, not is_root and threats >= lack, capacity)
            done[vertex] = table, calm + own, stormy
            if is_root:
                trees.append(table)
        self.whole = self._merged(trees, sorted(lone, reverse=True), 0, risk.enough - risk.spent.total())

    def shapes(self, max_budget: int) -> tuple[list[int], list[int]]:
        """The rows and the columns of each table. It takes a unit to make a threat safe, so no more are counted."""
        spare = max(0, min(max_budget, self.risk.enough) - self.risk.spent.total())
        return (np.minimum(self.threats, spare) + 2).tolist(), (np.minimum(self.capacities, spare) + 1).tolist()

    def memory(self, max_budget: int) -> int:
        """The bytes that the tables take for budgets up to this."""
        return int(np.dot(*self.shapes(max_budget))) * CELL.itemsize + len(self.steps) * _STEP_BYTES

    def largest_budget(self, memory: int) -> int:
        if self.memory(self.risk.enough) <= memory:
            return self.risk.problem.capacity
        return bisect_right(range(self.risk.enough), memory, key=self.memory) - 1

    def _merged(self, tables: list[int], branches: list[Branch], counted: int, most: int) -> int:
        """Tables that count nothing pair up, which keeps most of them short. The threats then join one by one."""
        if branches:
            tables.append(self._add(branches, 0, min(most, len(branches))))
        if len(tables) < 2:
            return tables[0] if tables else NOTHING
        threats, capacities = self.threats, self.capacities

        def merge(first: int, second: int) -> int:
            count, capacity = threats[first] + threats[second], capacities[first] + capacities[second]
            return self._add(Merge(first, second), min(count, counted), min(capacity, most))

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


def _inside_corridors(risk: Risk) -> dict[int, int]:
    """The vertices that never need a unit, since one does as much at an end of their corridor.

    Each comes with the number of those in a row that it ends, counted from above.
    """
    assert risk.children is not None
    around = risk.neighbours
    links = {vertex for vertex, lack in risk.lack.items() if lack == 1 and len(around[vertex]) == 2}
    links = set(filter(risk.spare, links))
    inside: dict[int, int] = {}
    for parent, children in risk.children.items():
        if parent in links and risk.weight[vertex := children[0]] == 1 and links.issuperset((vertex, *around[vertex])):
            inside[vertex] = inside.get(parent, 0) + 1
    return inside


@lru_cache(256)
def _ways(lack: int, lift: int, spare: int, threats: int) -> tuple[Ways, Ways, int]:
    """A vertex's ways with its parent reached and with it safe, cheapest first, and the most threats any counts."""

    def ways(parent: int) -> Ways:
        least, most = (max(0, (hits - lack) // lift + 1) for hits in (parent, parent + threats))
        units = range(least, min(most, spare) + 1)
        return tuple((count, max(0, parent + threats + 1 - lack - count * lift)) for count in units)

    exposed, sheltered = ways(1), ways(0)
    return exposed, sheltered, max(safe for _, safe in exposed + sheltered)
