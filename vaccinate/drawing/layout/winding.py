"""A long path laid out in rows of alternating direction, with a rectangle for each vertex and its branches."""

import math
from collections.abc import Iterator
from itertools import accumulate, groupby

from vaccinate.drawing.layout.fan import Cell


def row_count(weights: list[int], height: float) -> int:
    """Choose the number of rows for a path whose vertices carry subtrees of these sizes: 1 if any is too large."""
    thickness = sum(weights) / len(weights)
    count = max(1, round(height / min(0.25 + thickness, 0.5 + 1.5 * math.sqrt(thickness))))
    return count if 3 * max(weights) <= sum(weights) / count else 1


def path_cells(weights: list[int], count: int, low: complex, span: complex) -> Iterator[tuple[complex, Cell, complex]]:
    """Yield for each vertex of the path its position, its cell (starting where the path enters) and its exit."""
    totals = [0, *accumulate(weights)]
    rows = [list(row) for _, row in groupby(range(len(weights)), lambda at: totals[at] * count // totals[-1])]
    loads = [totals[row[-1] + 1] - totals[row[0]] for row in rows]
    down = 0.5j * span.imag / len(rows)
    inset = span.real / max(loads) / 2  # of the edge from one row to the next; inside the narrowest cell
    for number, (row, load) in enumerate(zip(rows, loads, strict=True)):
        onward = -1 if number % 2 else 1
        far = low + span.real * (number % 2) + down * (2 * number + 1)
        for at in row:
            near, far = far, far + onward * span.real * weights[at] / load
            if at == row[0]:
                middle = near + onward * inset
                cell, way_out = [middle - down, far - down, far, far + down, near + down, near - down], far
            elif at == row[-1]:
                middle = far - onward * inset
                cell, way_out = [near, near - down, far - down, far + down, middle + down, near + down], middle + down
            else:
                middle = (near + far) / 2
                cell, way_out = [near, near - down, far - down, far, far + down, near + down], far
            yield middle, cell if onward > 0 else [cell[0], *cell[:0:-1]], way_out
