"""(max, +) convolution: the best way to share a budget between two tables, for every budget."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Table: TypeAlias = NDArray[np.signedinteger[Any]]  # a row for each quantity, a column for each budget

_BLOCK_CELLS = 1 << 16  # sums held at once; this many stay in the processor's cache


def impossible(table: Table) -> int:
    """The integer that stands for −∞ in this table: it stays below all real cells when one is added to it."""
    return -(1 << (8 * table.itemsize - 2))


def convolve(short: Table, long: Table, size: int) -> Table:
    """Row by row, `result[b] = max(short[i] + long[b - i])` for b below `size`.

    >>> convolve(np.array([[0, 5]]), np.array([[1, 2, 9]]), 4).tolist()
    [[1, 6, 9, 14]]
    """
    if short.shape[1] > long.shape[1]:
        short, long = long, short
    rows, count = short.shape
    if count == 1:
        return long[:, :size] + short
    height = _BLOCK_CELLS // long.size + 2
    if count <= height:
        return _convolve_block(short, long, size)
    result = np.full((rows, size), impossible(long), long.dtype)
    for start in range(0, min(count, size), height):
        window = result[:, start : start + height + long.shape[1] - 1]
        np.maximum(window, _convolve_block(short[:, start : start + height], long, window.shape[1]), out=window)
    return result


def _convolve_block(short: Table, long: Table, size: int) -> Table:
    """`convolve` as one addition on shifted views. Most tables are small, so NumPy calls cost more than cells."""
    rows, count = short.shape
    margin, cell = count - 1, long.itemsize
    padded = np.empty((rows, margin + max(size, long.shape[1])), long.dtype)
    padded.fill(impossible(long))
    padded[:, margin : margin + long.shape[1]] = long
    shifted: Table = np.ndarray(
        (rows, count, size), long.dtype, padded, margin * cell, (padded.strides[0], -cell, cell)
    )
    best: Table = np.maximum.reduce(shifted + short[:, :, None], 1)
    return best


def convolve_few(few: Sequence[Table] | Table, row: Table, result: Table) -> Table:
    """`convolve` into `result` for a single row and a few numbers, which need neither padding nor a block of sums.

    With a further axis on all three, it does several such convolutions side by side.

    >>> convolve_few([np.array(0), np.array(5)], np.array([1, 2, 9]), np.empty(4, int)).tolist()
    [1, 6, 9, 14]
    """
    length, size = len(row), len(result)
    np.add(row, few[0], result[:length])
    if size > length:
        result[length:] = impossible(row)
    for shift in range(1, min(len(few), size)):
        window = result[shift : shift + length]
        np.maximum(window, row[: size - shift] + few[shift], out=window)
    return result


def first_share(first: Table, second: Table, budget: int) -> int:
    """What the first of two single rows gets in a best way to share `budget`."""
    least, most = max(0, budget - len(second) + 1), min(budget, len(first) - 1)
    return least + int((first[least : most + 1] + second[budget - most : budget - least + 1][::-1]).argmax())
