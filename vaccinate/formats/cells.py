"""Cells that a spreadsheet shows as text, and that read back as they were."""

import math
import re
from collections.abc import Iterable, Sequence

_FORMULA = re.compile(r"'*(?:[=@]|[+-](?!\d+(?:\.\d+)?\Z))")
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n#|]|^[%/]')  # separators, and what starts a comment


def guard(text: str) -> str:
    """Put an apostrophe before a formula, and two around text that trimming would change.

    >>> [guard(text) for text in ("=1+1", " a", "-1", "'t Hooft")]
    ["'=1+1", "' a'", '-1', "'t Hooft"]
    """
    if _is_padded(text):
        return f"'{text}'"
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(cell: str) -> str:
    """The inverse of `guard`. Every other apostrophe stays."""
    if not cell.startswith("'"):
        return cell
    if len(cell) > 1 and cell.endswith("'") and _is_padded(cell):
        return cell[1:-1]
    return cell[1:] if _FORMULA.match(cell) else cell


def _is_padded(text: str) -> bool:
    inner = text.strip("'")
    return not inner or inner != inner.strip()


def table_csv(rows: Iterable[Sequence[object]]) -> bytes:
    """CSV that Excel opens as UTF-8 and finds no formula in. The first row is the header; None is an empty cell."""
    return csv_bytes([None if cell == "" else cell for cell in row] for row in rows)


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """As `table_csv`, but empty text is told apart from None."""
    return "".join(",".join(map(_written, row)) + "\r\n" for row in rows).encode("utf-8-sig", errors="replace")


def _written(cell: object) -> str:
    if cell is None:
        return ""
    text = "inf" if cell == math.inf else guard(str(cell))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
