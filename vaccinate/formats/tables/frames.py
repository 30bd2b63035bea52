"""pandas DataFrames as grids of cells."""

from typing import Any

from vaccinate.formats.limits import MAX_CELLS, MAX_EDGES, check_limit
from vaccinate.formats.tables.cells import cell_text
from vaccinate.formats.tables.table import Grid


def frame_grid(frame: Any) -> Grid:
    """The cells of a DataFrame as text. Its index is the first column, unless it only numbers the rows."""
    check_limit(len(frame), MAX_EDGES, "rows")
    check_limit(frame.size, MAX_CELLS, "cells")
    index, header = frame.index, list(map(cell_text, frame.columns))
    is_matrix = len(header) > 2 and index.equals(frame.columns)
    if any(index.names) or index.dtype.kind not in "iu" or is_matrix:
        header = [*map(cell_text, index.names), *header]
        frame = frame.set_axis(range(frame.shape[1]), axis=1).reset_index(allow_duplicates=True)
    grid = Grid("a DataFrame", "row", header=header)
    for position, row in enumerate(frame.astype(object).where(frame.notna(), None).to_numpy().tolist()):
        grid.add(list(map(cell_text, row)), position)
    return grid
