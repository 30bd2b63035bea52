"""The dynamic program for a known outbreak: the most that each budget saves, and the way back to a plan.

A table belongs to some subtrees with one parent. Its columns are the units allowed, beyond the required ones. Row 0 is
for a reached parent, and row 1 + s for a safe one with at least s of the threats safe. docs/outbreak.md has the method.
"""

from collections import Counter
from dataclasses import replace
from itertools import accumulate

import numpy as np

from vaccinate.core.curve import Curve, Progress
from vaccinate.core.maxplus import Table, convolve, first_share, impossible
from vaccinate.core.outbreak.reduction import score
from vaccinate.core.outbreak.schedule import CELL, MergeStep, TableSchedule, VertexStep
from vaccinate.core.outcome import Outcome

EXPOSED, SHELTERED, SAFE = range(3)
_IMPOSSIBLE = impossible(np.empty(0, CELL))


class ContainmentTables(Curve):
    """The filled tables of a known outbreak, as a curve for the budgets up to `last`."""

    def __init__(self, schedule: TableSchedule, last: int, progress: Progress | None = None) -> None:
        self.schedule, instance = schedule, schedule.instance
        self._tables: list[Table] = []
        for number, (step, rows, size) in enumerate(zip(schedule.steps, *schedule.shapes(last), strict=True)):
            if isinstance(step, VertexStep):
                table = self._with_vertex(step, rows, size)
            elif isinstance(step, MergeStep):
                table = _merged(self._tables[step.first], self._tables[step.second], rows, size)
            else:
                table = np.zeros((rows, size), CELL)
                table[EXPOSED, 1:] = list(accumulate(branch.size for branch in step[: size - 1]))
            self._tables.append(table)
            if progress and number % 4096 == 4095:
                progress(number / len(schedule.steps))
        fewest = [None] * instance.spent.total() + (
            instance.most_reached - self._tables[schedule.whole][EXPOSED]
        ).tolist()
        self.values = (*fewest, *[instance.fewest_reached] * (last + 1 - len(fewest)))[: last + 1]

    def outcome(self, budget: int) -> Outcome | None:
        return None if self.values[budget] is None else self.optimum(budget)

    def optimum(self, budget: int) -> Outcome:
        """The best plan with the fewest units, for a budget that covers the required vertices."""
        instance, units = self.schedule.instance, self.values.index(self.values[budget])
        spending = instance.spent + self._spending(units - instance.spent.total())
        return replace(score(instance.problem, dict(spending)), method="dynamic program")

    def _with_vertex(self, top: VertexStep, rows: int, size: int) -> Table:
        below = self._tables[top.below]
        if below.shape[1] < size:
            below = below.take(np.arange(size), axis=1, mode="clip")
        table = np.empty((rows, size), CELL)
        table[:SAFE] = below[EXPOSED, :size]
        if rows > SAFE:
            table[SAFE] = _IMPOSSIBLE
        saved = below + top.weight
        for ways, part in ((top.exposed, EXPOSED), (top.sheltered, slice(SHELTERED, None))):
            for units, safe in ways:
                if units < size and SHELTERED + safe < len(saved):
                    cells = table[part, units:]
                    np.maximum(cells, saved[SHELTERED + safe, : size - units], out=cells)
        return table

    def _spending(self, budget: int) -> Counter[int]:
        """A best way to spend at most so many units, found by walking down the tables."""
        spending: Counter[int] = Counter()
        pending = [(self.schedule.whole, EXPOSED, budget)]
        while pending:
            number, row, budget = pending.pop()
            step, table = self.schedule.steps[number], self._tables[number]
            budget = min(budget, table.shape[1] - 1)
            if not budget:
                continue
            if isinstance(step, VertexStep):
                spending[step.vertex], row = self._choice(step, row, budget, table.item(row, budget))
                pending.append((step.below, row, budget - spending[step.vertex]))
            elif isinstance(step, MergeStep):
                pending += self._shares(step, row, budget, table.item(row, budget))
            elif row == EXPOSED:
                spending.update(branch.top for branch in step[:budget])
        return spending

    def _choice(self, top: VertexStep, row: int, budget: int, saved: int) -> tuple[int, int]:
        """The units that a vertex takes itself, and the row that its children then read."""
        below, weight = self._tables[top.below], top.weight
        rows, size = below.shape
        for units, safe in top.exposed if row == EXPOSED else top.sheltered:
            lower = SHELTERED + safe
            if units <= budget and lower < rows and below.item(lower, min(budget - units, size - 1)) + weight == saved:
                return units, lower
        return 0, EXPOSED

    def _shares(self, merge: MergeStep, row: int, budget: int, saved: int) -> list[tuple[int, int, int]]:
        """Undo a merge: each part, with its row and its budget. The second either counts as a safe threat or not."""
        first, second = self._tables[merge.first], self._tables[merge.second]
        for upper, lower in ((row, min(row, SHELTERED)), (row - 1, SAFE)):
            if upper < len(first):
                share = first_share(first[upper], second[lower], budget)
                if first.item(upper, share) + second.item(lower, budget - share) == saved:
                    break
        return [(merge.first, upper, share), (merge.second, lower, budget - share)]


def _merged(first: Table, second: Table, rows: int, size: int) -> Table:
    if rows == SAFE:
        return convolve(first[:SAFE], second[:SAFE], size)
    kept, counted = min(rows, len(first)), rows - SAFE
    uppers = np.concatenate((first[:kept], first[SHELTERED : rows - 1]))
    sums = convolve(uppers, second.repeat((1, kept - 1, counted), axis=0), size)
    table = np.full((rows, size), _IMPOSSIBLE, CELL)  # also a floor, or sums of such cells would overflow
    np.maximum(table[:kept], sums[:kept], out=table[:kept])
    np.maximum(table[SAFE:], sums[kept:], out=table[SAFE:])
    return table
