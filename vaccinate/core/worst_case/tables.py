"""The dynamic program: the optimum for every budget in O(n·b), and the way back to a set that attains it.

With K = `plan.unit`, a subtree's table holds for each budget the key K·x₁ − [x₀ = x₁]. Adding children's keys gives
K·(their seeds) − (their helpers), and adding the parent's threshold makes that K·seeds + need. Mode `remove` has a
second row, K times the subtree's value when its parent is gone. Columns count the units beyond the required ones.
docs/algorithm.md says why this is right.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import cast

import numpy as np

from vaccinate.core.curve import Progress
from vaccinate.core.errors import VaccinateError
from vaccinate.core.maxplus import Table, convolve, convolve_few, first_share, impossible
from vaccinate.core.problem import Spending, as_count
from vaccinate.core.worst_case.plan import Menu, Plan

MEMORY_LIMIT = 2**30
ATTACHED, ALONE = 0, -1  # the row to read when a subtree's parent stays, and when it has none


class Tables:
    def __init__(self, plan: Plan, max_budget: int | None = None, progress: Progress | None = None) -> None:
        self.plan = plan
        self.problem = problem = plan.problem
        last = problem.capacity if max_budget is None else min(problem.capacity, as_count(max_budget, "max_budget"))
        if plan.memory(last) > MEMORY_LIMIT:
            raise VaccinateError(
                f"Budgets up to {last:,} need {plan.memory(last) / 2**30:.2f} GiB of tables, and the limit is "
                f"{MEMORY_LIMIT / 2**30:g} GiB. max_budget={plan.largest_budget(MEMORY_LIMIT)} fits."
            )
        self._needs: dict[Menu, list[Table]] = {}
        # NumPy adds an array of no dimensions in half the time that it takes for a Python integer.
        self._low_bits, self._one = np.array(plan.unit - 1, plan.dtype), np.array(1, plan.dtype)
        self._tables = tables = [np.zeros((plan.rows, 1), plan.dtype)]
        self._columns = max(0, last - problem.budgets.start) + 1
        for number in range(1, len(plan.steps)):
            (how, below), size = plan.steps[number], min(plan.capacities[number] + 1, self._columns)
            if isinstance(how, int):
                tables.append(convolve(tables[how], tables[below], size))
            elif how is not None:
                tables.append(self._topped(how, tables[below], size))
            else:
                tables.append(tables[below][ALONE:] if plan.rows == 2 else self._without_help(tables[below]))
            if progress and number % 4096 == 0:
                progress(number / len(plan.steps))
        best = [None] * problem.budgets.start + (tables[plan.whole][ALONE] // plan.unit).tolist()
        self.values: tuple[int | None, ...] = (*best, *[None] * (last + 1 - len(best)))[: last + 1]

    def _staying(self, menu: Menu, children: Table, size: int) -> Table:
        """The keys of a vertex that is not removed."""
        needs = self._needs.get(menu) or self._needs.setdefault(
            menu, [np.array(threshold - 2, children.dtype) for threshold in menu.thresholds[: self._columns]]
        )
        sums = convolve_few(needs, children[ATTACHED], size)  # K·seeds + need − 2
        # need ≤ 0 gives K·seeds − 1, need = 1 gives K·seeds, and need ≥ 2 gives K·(seeds + 1) − 1.
        keys: Table = np.maximum(sums | self._low_bits, sums + self._one, out=sums)
        return keys

    def _without_help(self, keys: Table) -> Table:
        """K·x₀ from the keys."""
        values: Table = (keys | self._low_bits) + self._one
        return values

    def _topped(self, menu: Menu, children: Table, size: int) -> Table:
        if self.plan.rows == 1:
            return self._staying(menu, children, size)[None]
        if not menu.thresholds:
            return children[[ALONE, ALONE]]
        keys = self._staying(menu, children, children.shape[1])
        table = np.empty((2, size), children.dtype)
        attached, alone = table[ATTACHED], table[ALONE]
        attached[-1] = alone[-1] = impossible(children)  # if the whole subtree goes, this vertex cannot stay
        attached[: len(keys)], alone[: len(keys)] = keys, self._without_help(keys)
        if menu.removal:
            removed = children[ALONE, : size - 1]
            for cells in (attached[1:], alone[1:]):
                np.maximum(cells, removed, out=cells)
        return table

    def spending(self, budget: int) -> Spending:
        """An optimal way to spend `budget`, found by walking down the tables."""
        plan, problem = self.plan, self.problem
        budget = problem.check(budget)
        if budget >= len(self.values):
            raise VaccinateError(f"Budget {budget:,} is beyond this curve's max_budget, {len(self.values) - 1:,}.")
        table_of, children_of = plan.table_of, problem.forest.children
        spending = dict.fromkeys(problem.required, 1)
        pending = self._shared(plan.whole, budget - problem.budgets.start, ALONE, problem.forest.roots, plan.trees)
        full = []  # subtrees that get all they can take leave no choice, like those that get nothing
        while pending:
            vertex, spare, row = pending.pop()
            top, children = table_of[vertex], children_of[vertex]
            if spare == plan.capacities[top]:
                full.append(vertex)
                continue
            units, row, below = self._choice(top, spare, row)
            if units:
                spending[vertex] = problem.least[vertex] + units
                spare -= units
            if spare and len(children) == 1:
                pending.append((children[0], spare, row))
            elif spare:
                pending += self._shared(below, spare, row, children, map(table_of.__getitem__, children))
        for vertex in full:
            full += children_of[vertex]
        return spending | {vertex: problem.most[vertex] for vertex in full if problem.most[vertex]}

    def _choice(self, top: int, spare: int, row: int) -> tuple[int, int, int]:
        """The units that a subtree's top vertex takes itself, the row that its children then read, and their table."""
        (thresholds, removal, _), below = self._parts(top)
        children = self._tables[below]
        if removal is not None and children.item(ALONE, spare - removal) == self._tables[top].item(row, spare):
            return removal, ALONE, below
        best_units, best, most_below = 0, -math.inf, self.plan.capacities[below]
        for units, threshold in enumerate(thresholds):
            if (
                0 <= spare - units <= most_below
                and (total := children.item(ATTACHED, spare - units) + threshold) > best
            ):
                best_units, best = units, total
        return best_units, ATTACHED, below

    def _shared(
        self, merged: int, spare: int, row: int, members: Sequence[int], member_tables: Iterable[int]
    ) -> list[tuple[int, int, int]]:
        """Undo the merges of the members' tables: each vertex that gets any budget, how much, and the row to read."""
        steps, capacities, tables = self.plan.steps, self.plan.capacities, self._tables
        shares = defaultdict(list)
        pending = [(merged, spare)]
        for table, spare in pending:
            if not spare:
                continue
            first, second = steps[table]
            if not isinstance(first, int):
                shares[table].append(spare)
                continue
            is_full = spare == capacities[table]
            share = capacities[first] if is_full else first_share(tables[first][row], tables[second][row], spare)
            pending += (first, share), (second, spare - share)
        # Members with the same table are interchangeable.
        pairs = zip(members, member_tables, strict=True)
        return [(vertex, shares[table].pop(), row) for vertex, table in pairs if shares.get(table)]

    def _parts(self, top: int) -> tuple[Menu, int]:
        """From a vertex's table, its menu and the table of its children."""
        return cast("tuple[Menu, int]", self.plan.steps[top])

    def subtree_values(self, vertex: int) -> dict[int, tuple[int | None, int | None, int | None]]:
        """The paper's (y∈, y₀, y₁) for a vertex's subtree, by budget; (None, x₀, x₁) where nothing is removed.

        None is the paper's −∞.
        """
        unit, top = self.plan.unit, self.plan.table_of[vertex]
        menu, below = self._parts(top)
        children, size = self._tables[below], self._tables[top].shape[1]
        removed = {} if menu.removal is None else dict(enumerate((children[ALONE] // unit).tolist(), menu.removal))
        stays = min(size, children.shape[1] + len(menu.thresholds) - 1)
        keys = self._staying(menu, children, stays).tolist() if menu.thresholds else []
        staying = {spare: (key // unit + 1, (key + 1) // unit) for spare, key in enumerate(keys)}
        required = len(self.problem.required.intersection(self.problem.forest.subtree(vertex)))
        return {required + spare: (removed.get(spare), *staying.get(spare, (None, None))) for spare in range(size)}
