"""Which sheet of a workbook holds the tree."""

from dataclasses import replace

from vaccinate.core.errors import VaccinateError, counted, listed
from vaccinate.formats.messages import shown
from vaccinate.formats.reading import Choices, File, Reading, Unclear, offering, position_of
from vaccinate.formats.tables.edges import read_grid_as_graph
from vaccinate.formats.tables.headings import is_tree_header
from vaccinate.formats.tables.xlsx import Workbook


def read_workbook(file: File) -> Reading:
    """Without a choice, the sheets with the header of a tree are tried, or else all that have two columns."""
    book, sheet = Workbook(file.data), file.sheet
    if sheet is None:
        starts = book.starts()
        headed = [name for name, rows in starts.items() if any(map(is_tree_header, rows))]
        wide = [name for name, rows in starts.items() if any(len(row) > 1 for row in rows)]
        candidates = headed[:1] if headed and not file.picks_columns else [*dict.fromkeys(headed + wide)]
    elif (position := position_of(sheet, book.sheets)) is not None:
        candidates = [book.sheets[position]]
    else:
        message = f"There is no sheet {shown(sheet)}: the workbook has {listed(map(shown, book.sheets))}."
        raise Unclear(message, Choices(sheets=book.sheets))
    readings, errors = [], []
    for name in candidates or book.sheets[:1]:
        try:
            reading = read_grid_as_graph(book.grid(name), file)
        except VaccinateError as error:
            error.args = (f"Sheet {shown(name)}: {error}",)
            errors.append(offering(error, sheets=book.sheets, sheet=name))
        else:
            others = (f"Left out {counted(len(book.sheets) - 1, 'other sheet')}.",) if book.sheets[1:] else ()
            choices = replace(reading.choices, sheets=book.sheets, sheet=name)
            readings.append(Reading(reading.graph, reading.notes + others, choices))
    if not readings:
        raise errors[0]
    # A cover sheet of keys and values also reads, but as loose edges.
    return max(readings, key=lambda reading: any(degree > 1 for _, degree in reading.graph.degree))
