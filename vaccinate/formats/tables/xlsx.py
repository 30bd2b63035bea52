"""Excel workbooks, one grid a sheet."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from vaccinate.core.errors import VaccinateError, listed
from vaccinate.formats.limits import MAX_CELLS, check_bytes, check_limit
from vaccinate.formats.messages import shown
from vaccinate.formats.reading import Choices, File, Unclear, position_of
from vaccinate.formats.tables.cells import cell_text
from vaccinate.formats.tables.table import MARGIN, Grid

VERTEX_SHEET = re.compile(r"(?i)node|vert[ie]|element|line.?list|cases|people|threshold|seed")
_MAX_ROWS = 2**20  # Excel's own limit
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


def is_workbook(file: File) -> bool:
    return file.data.startswith(b"PK\x03\x04")


@contextmanager
def _guarded() -> Iterator[None]:
    """openpyxl meets a damaged file with any exception at all."""
    try:
        yield
    except VaccinateError:
        raise
    except Exception as error:
        raise VaccinateError("The workbook is damaged: open it in a spreadsheet and save it again.") from error


class Workbook:
    def __init__(self, data: bytes) -> None:
        import openpyxl  # slow to import, and only workbooks need it

        # It warns of every feature that it skips. `catch_warnings` would silence all threads, and may never undo that.
        warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")
        with _guarded(), zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_bytes(sum(member.file_size for member in archive.infolist()), "Unpacked, the file")
            if not (main := [name for name in archive.namelist() if name.endswith("workbook.xml")]):
                raise VaccinateError("The file is a document but not an .xlsx workbook: save it as .xlsx or CSV.")
            if b"purl.oclc.org/ooxml/spreadsheetml" in archive.read(main[0])[:5000]:
                raise VaccinateError("The workbook is in Strict OOXML: save it as a plain Excel Workbook, or as CSV.")
            parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
            self._uncalculated = any(_UNCALCULATED.search(part) for part in parts)
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            self._sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}
        if not self._sheets:
            raise VaccinateError("The workbook has no sheet.")
        self.sheets = tuple(self._sheets)
        self._cells = 0

    def sheet_named(self, pick: str | int) -> str:
        if (position := position_of(pick, self.sheets)) is None:
            message = f"There is no sheet {shown(pick)}: the workbook has {listed(map(shown, self.sheets))}."
            raise Unclear(message, Choices(sheets=self.sheets))
        return self.sheets[position]

    def starts(self) -> dict[str, list[list[str]]]:
        """The first rows of each sheet that is not hidden."""
        visible = [name for name, sheet in self._sheets.items() if sheet.sheet_state == "visible"]
        return {name: self.grid(name, MARGIN).rows for name in visible or self.sheets}

    def grid(self, name: str, most_rows: int | None = None) -> Grid:
        grid, sheet = Grid(f"the sheet {shown(name)}", "row", sheet=name), self._sheets[name]
        if self._uncalculated:
            grid.notes.append("Formulas without a saved result count as empty: save the workbook from a spreadsheet.")
        with _guarded():
            sheet.reset_dimensions()  # some programs state a wrong size
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                self._cells += len(row) + 1
                check_limit(number, _MAX_ROWS, "rows")
                check_limit(self._cells, MAX_CELLS, "cells")
                cells = list(map(cell_text, row))
                while cells and not cells[-1]:
                    cells.pop()
                grid.add(cells, number)
                if len(grid.rows) == most_rows:
                    break
        return grid
