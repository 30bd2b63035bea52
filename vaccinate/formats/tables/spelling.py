"""The ways in which programs and people spell one name."""

import re
import unicodedata
from collections.abc import Iterable

_WHOLE = re.compile(r"(-?\d+)[.,]0+")
_EXPONENT = re.compile(r"-?\d(?:\.\d{1,20})?[eE]\+[01]\d")


def whole(cell: str) -> str:
    """The id that a column with gaps saves as a decimal. Any other cell stays.

    >>> whole("4.0"), whole("1.2e+01"), whole("4.10"), whole("007")
    ('4', '12', '4.10', '007')
    """
    if cell.endswith("0") and (match := _WHOLE.fullmatch(cell)):
        return match[1]
    if "+" in cell and _EXPONENT.fullmatch(cell) and float(cell).is_integer():
        return str(int(float(cell)))
    return cell


def folded(name: str) -> str:
    """What stays of a name, whatever its letter case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", whole(name)).casefold().split())


def near_twins(names: Iterable[str]) -> list[str]:
    """Two names that may be meant as one, if there are any. Single letters, such as a and A, are meant as two."""
    first: dict[str, str] = {}
    for name in names:
        if first.setdefault(key := folded(name), name) != name and not (len(key) == 1 and key.isalpha()):
            return [first[key], name]
    return []
