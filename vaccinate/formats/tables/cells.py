"""Cells that a spreadsheet shows as text, and that read back as they were."""

import re
from collections.abc import Callable, Iterable, Sequence

# How the remarks around a table start: a total, a credit or a whole sentence.
REMARK = re.compile(
    r"(?i)(?:grand |sub)?(?:total|sum)s?\b|(?:source|note|title|date)s? ?:|(?:generated|exported|printed|copyright)\b"
    r"|©|end of\b|page \d|\(?\d+ (?:rows?|records?)\b|(?!')(?:\S++\s++){6}\S"
)
ERRORS = frozenset({"#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"})
_FORMULA = re.compile(r"'*(?:[=@]|[+-](?!\d+(?:\.\d+)?\Z))")
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n#|]|^[%/]')  # separators, and what starts a comment


def guard(text: str) -> str:
    """Put an apostrophe before a formula, and two around text that a reader would trim or skip.

    >>> [guard(text) for text in ("=1+1", " a", "Total", "-1", "'t Hooft")]
    ["'=1+1", "' a'", "'Total'", '-1', "'t Hooft"]
    """
    return f"'{text}'" if _is_fragile(text) else _without_formula(text)


def unguard(cell: str) -> str:
    """The inverse of `guard`. Every other apostrophe stays."""
    if not cell.startswith("'"):
        return cell
    if len(cell) > 1 and cell.endswith("'") and _is_fragile(cell):
        return cell[1:-1]
    return cell[1:] if _FORMULA.match(cell) else cell


def _is_fragile(text: str) -> bool:
    inner = text.strip("'")
    return not inner or inner != inner.strip() or inner in ERRORS or bool(REMARK.match(inner))


def _without_formula(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def table_csv(rows: Iterable[Sequence[object]]) -> bytes:
    """CSV that Excel opens as UTF-8 and finds no formula in. The first row is the header; None is an empty cell."""
    return csv_bytes(rows, lambda text: _without_formula(text) if text == text.strip() else guard(text))


def csv_bytes(rows: Iterable[Sequence[object]], protect: Callable[[str], str]) -> bytes:
    """The csv module is not used, as it cannot be told to quote a cell that would read back as a comment."""

    def written(cell: object) -> str:
        text = "" if cell is None else protect(str(cell))
        return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text

    return "".join(",".join(map(written, row)) + "\r\n" for row in rows).encode("utf-8-sig", errors="replace")
