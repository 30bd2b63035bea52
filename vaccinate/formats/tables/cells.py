"""The text of cells: names that differ only in spelling, and CSV that a spreadsheet shows as text."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence

from vaccinate.formats.numerals import integer_id


def folded(name: str) -> str:
    """What stays of a name, whatever its letter case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", integer_id(name)).casefold().split())


# How the remarks around a table start: a total, a credit or a whole sentence.
REMARK = re.compile(
    r"(?i)(?:grand |sub)?(?:total|sum)s?\b|(?:source|note|title|date)s? ?:|(?:generated|exported|printed|copyright)\b"
    r"|©|end of\b|page \d|\(?\d+ (?:rows?|records?)\b|(?!')(?:\S++\s++){6}\S"
)
ERRORS = frozenset({"#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"})
_FORMULA = re.compile(r"'*(?:[=@]|[+-](?!\d+(?:\.\d+)?\Z))")
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n#|]|^[%/]')  # separators, and what starts a comment


def cell_text(value: object) -> str:
    """The text of a value in a workbook or a DataFrame. The float 4.0 is "4", and a list has bars between its items."""
    if isinstance(value, list | set):
        return "|".join(map(cell_text, value))
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()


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


def near_twins(names: Iterable[str]) -> list[str]:
    """Two names that may be meant as one, if there are any. Single letters, such as a and A, are meant as two."""
    distinct = list(names)
    together = "".join(distinct)
    is_plain = together.isascii() and not re.search(r"[^ -~]|  |[.,]0|e\+", together)  # so only the case can differ
    keys = list(map(str.lower if is_plain else folded, distinct))
    first: dict[str, str] = {}
    for key, name in zip(keys, distinct, strict=True) if len(set(keys)) < len(keys) else ():
        if first.setdefault(key, name) != name and not (len(key) == 1 and key.isalpha()):
            return [first[key], name]
    return []
