"""Choosing the sheet of a workbook that holds the edges."""

from dataclasses import replace
from itertools import chain

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Draft
from vaccinate.formats.messages import shown
from vaccinate.formats.reading import File, offering
from vaccinate.formats.tables.headings import is_tree_header
from vaccinate.formats.tables.reader import read_grid_as_graph
from vaccinate.formats.tables.xlsx import VERTEX_SHEET, Workbook


def read_workbook(file: File) -> Draft:
    """Read the chosen sheet, or else the first with the header of a tree, or else try all that have two columns."""
    book, sheet = Workbook(file.data), file.sheet
    if sheet is None:
        starts = book.starts()
        headed = [name for name, rows in starts.items() if any(map(is_tree_header, rows))]
        wide = [name for name, rows in starts.items() if any(len(row) > 1 for row in rows)]
        wide.sort(key=lambda name: bool(VERTEX_SHEET.search(name)))
        candidates = headed[:1] if headed and not file.picks_columns else [*dict.fromkeys(headed + wide)]
    else:
        candidates = [book.sheet_named(sheet)]
    drafts, errors = [], []
    for name in candidates or book.sheets[:1]:
        try:
            draft = read_grid_as_graph(book.grid(name), file)
        except VaccinateError as error:
            error.args = (f"Sheet {shown(name)}: {error}",)
            errors.append(offering(error, sheets=book.sheets, sheet=name))
        else:
            drafts.append(draft.with_choices(replace(draft.choices, sheets=book.sheets, sheet=name)))
    if not drafts:
        raise errors[0]
    # A cover sheet of keys and values also reads, but as edges that share no vertex.
    return max(drafts, key=lambda draft: len(drafts) == 1 or len(set(chain(*draft.edges))) < 2 * len(set(draft.edges)))
