"""Store the tables in one array and group the short ones, so that one NumPy call fills many of them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import numpy as np

from vaccinate.core.maxplus import Table, impossible
from vaccinate.core.worst_case.plan import CLOSED, Plan

LONGEST = 64  # a longer table is filled alone, as the others of its batch would be padded to its length
FEWEST = 6  # a smaller batch does not repay the stacking
_ALONE, _MERGE = -2, -1  # the kinds of step, besides one for each shape of `VertexOptions`


class TableStore:
    """All tables of the dynamic program, side by side in one array, which also makes them quick to pickle."""

    def __init__(self, rows: int, sizes: Table, dtype: np.dtype[Any]) -> None:
        self._bounds = np.concatenate(([0], sizes.cumsum()))
        self._starts: list[int] = self._bounds.tolist()  # quicker to read one at a time
        self._cells: Table = np.empty((rows, self._starts[-1] + 1), dtype)
        self._cells[:, -1] = impossible(self._cells)  # the last column is the padding

    def __getitem__(self, number: int) -> Table:
        return self._cells[:, self._starts[number] : self._starts[number + 1]]

    def row(self, number: int, row: int) -> Table:
        return self._cells[row, self._starts[number] : self._starts[number + 1]]

    def cell(self, number: int, row: int, column: int) -> int:
        return self._cells.item(row, self._starts[number] + column)

    def stack(self, numbers: Sequence[int]) -> Table:
        """A copy of these tables along a third axis, padded with impossible cells to the longest."""
        return self._cells.take(self._columns(numbers), 1)

    @contextmanager
    def filling(self, numbers: Sequence[int]) -> Iterator[Table]:
        """Yield an empty stack for these tables, and store its contents when the block ends."""
        columns = self._columns(numbers)
        stack = np.empty((len(self._cells), *columns.shape), self._cells.dtype)
        yield stack
        self._cells[:, columns] = stack
        self._cells[:, -1] = impossible(self._cells)

    def _columns(self, numbers: Sequence[int]) -> Table:
        places = np.array(numbers)
        starts, stops = self._bounds[places], self._bounds[1:][places]
        columns: Table = starts + np.arange((stops - starts).max())[:, None]
        columns[columns >= stops] = -1
        return columns


def batches(plan: Plan, sizes: Table) -> list[int | list[int]]:
    """The plan's steps in an order in which they can be filled: singly, or in lists of steps of the same kind."""
    shapes: dict[object, int] = {}
    shape_of = [shapes.setdefault((len(options.thresholds), options.removal), len(shapes)) for options in plan.kinds]
    heights, kinds = [0], [_ALONE]
    for how, below in plan.steps[1:]:
        if how > CLOSED:
            heights.append(max(heights[how], heights[below]) + 1)
            kinds.append(_MERGE)
        else:
            heights.append(heights[below] + 1)
            kinds.append(_ALONE if how == CLOSED else shape_of[~how])
    is_alone = (sizes > LONGEST) | np.equal(kinds, _ALONE)
    keys = np.multiply(heights, len(shapes) + 2) + np.where(is_alone, _ALONE, kinds)
    order = keys.argsort(kind="stable")
    starts, numbers = np.flatnonzero(np.diff(keys[order])) + 1, order.tolist()
    work: list[int | list[int]] = []
    for start, stop in pairwise([*starts.tolist(), len(numbers)]):
        if stop - start < FEWEST or is_alone[numbers[start]]:
            work += numbers[start:stop]
        else:
            work.append(numbers[start:stop])
    return work
