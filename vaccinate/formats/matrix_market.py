"""Matrix Market. SciPy is large, and refuses the single % with which Network Repository starts its files."""

import re

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.lines import lines_of
from vaccinate.formats.messages import TWO_MODE, syntax_error
from vaccinate.formats.numbered import NumberedDraft
from vaccinate.formats.reading import File

_BANNER = re.compile(r"(?i)\s*+%++ ?MatrixMarket\b([^\r\n]*+)")


def is_matrix_market(file: File) -> bool:
    return bool(_BANNER.match(file.text))


def read_matrix_market(file: File) -> Draft:
    kinds = banner[1].lower().split() if (banner := _BANNER.match(file.text)) else []
    lines = lines_of(file.text, ("%",))
    line, content = next(lines, (1, ""))
    dense = "array" in kinds
    if not re.fullmatch(r"\d{1,18}" + r"\s+\d{1,18}" * (1 if dense else 2), content):
        raise syntax_error("Matrix Market", line, "the numbers of rows, columns and entries must come first")
    order, columns, *stated = map(int, content.split())
    if order != columns:
        raise VaccinateError(f"The matrix has {order:,} rows but {columns:,} columns. {TWO_MODE}")
    draft, found = NumberedDraft("Matrix Market", order), 0
    # A dense matrix goes column by column. A symmetric one starts each at the diagonal, and a skew one below it.
    skew, general = "skew-symmetric" in kinds, "general" in kinds
    draft.direction = Direction.STATED if general else Direction.NONE
    places = ([str(i), str(j)] for j in range(1, order + 1) for i in range(1 if general else j + skew, order + 1))
    for line, content in lines:
        words = [*next(places, ["0", "0"]), *content.split()] if dense else content.split()
        found += 1
        if "pattern" in kinds or len(words) < 3 or any(draft.is_edge(word, line) for word in words[2:]):
            draft.join(words, line)
    draft.check_complete(stated[0] if stated else order**2 if general else order * (order + 1 - 2 * skew) // 2, found)
    return draft
