"""Keeping Streamlit's table editor and the document in step.

The editor reports all cells edited since it appeared, and paints them over whatever data it is given. So only
newly edited cells are applied, and the editor is replaced (losing its sort order and scroll) only when one of its
cells would hide the document's value: after a refusal, an undo or an edit on the canvas.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from vaccinate.core.errors import VaccinateError, listed
from vaccinate.core.thresholds import Threshold
from vaccinate.explorer.document import edits
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.workspace import Workspace

EditedRows = Mapping[int, Mapping[str, Any]]

_EDITS: dict[str, Callable[[Document, str, Any], Document]] = {
    "threshold": edits.set_threshold,
    "choose": edits.set_condition,
    "seed": edits.set_seed,
}


def sortable(thresholds: Sequence[Threshold]) -> list[str]:
    """Thresholds as text that sorts by size. Their column is text so that it takes "inf", and can name a bad value.

    Spaces sort first, so each class of number gets fewer than the smaller ones: negative, one digit, two, …, ∞.
    """
    widest = max((len(str(threshold)) for threshold in thresholds if threshold != math.inf), default=0)
    return [
        "∞" if threshold == math.inf else str(threshold).rjust(widest + (3 if threshold < 0 else 1))
        for threshold in thresholds
    ]


class TableEditor:
    def __init__(self) -> None:
        self.table: Memo[pd.DataFrame] = Memo()
        self._version = 0
        self._vertices: list[str] = []
        self._cells: dict[tuple[int, str], Any] = {}

    def version_for(self, table: pd.DataFrame) -> int:
        """A number for the editor's key, which changes whenever the editor must be replaced to show `table`."""

        def agrees(row: int, column: str, value: object) -> bool:
            shown = table[column].iloc[row]
            return (
                value is None if pd.isna(shown) else bool((shown.strip() if isinstance(shown, str) else shown) == value)
            )

        vertices = table.index.tolist()
        if (
            vertices != self._vertices
            or any(column not in table for _, column in self._cells)
            or not all(agrees(*cell, value) for cell, value in self._cells.items())
        ):
            self._version, self._vertices, self._cells = self._version + 1, vertices, {}
        return self._version

    def apply(self, workspace: Workspace, edited: EditedRows) -> None:
        """Apply the newly edited cells as one step, and give notice of those that are refused."""
        document = workspace.document
        cells = {(row, column): value for row, columns in edited.items() for column, value in columns.items()}
        new = {cell: value for cell, value in cells.items() if cell not in self._cells or self._cells[cell] != value}
        self._cells, refusals = cells, []
        for (row, column), value in new.items():
            try:
                document = _EDITS[column](document, self._vertices[row], value)
            except VaccinateError as error:
                refusals.append(str(error))
        workspace.edit(lambda _: document)
        if refusals:
            workspace.notices.add(listed(refusals, " ", most=4))
