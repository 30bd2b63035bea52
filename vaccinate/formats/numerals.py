"""Parsing numbers in the notations of different programs and countries."""

import re
from decimal import Decimal

_NUMBER = re.compile(r"[-+−]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d{1,4})?|inf|∞")


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def number(text: str) -> Decimal | None:
    """The exact value of a number in any usual notation, or None if the text is no number.

    >>> [number(text) == 2 for text in ("2.000", "0.2E1", "2.0e+00", "2,0", "two")]
    [True, True, True, True, False]
    """
    return Decimal(text.replace(",", ".").replace("−", "-").replace("∞", "inf")) if is_number(text) else None


def integer(text: str) -> int | None:
    """The value of a whole number of at most 19 digits, or None for any other text."""
    if text.isdecimal() and len(text) < 20:
        return int(text)
    value = number(text)
    return int(value) if value is not None and abs(value) < 10**19 and value == int(value) else None


def integer_id(name: str) -> str:
    """Restore an integer id that was saved as a float, as pandas does in a column with gaps. Other names stay.

    >>> integer_id("4.0"), integer_id("1.2e+01"), integer_id("4.10"), integer_id("007"), integer_id("1E5")
    ('4', '12', '4.10', '007', '1E5')
    """
    if "." not in name and "," not in name and "+" not in name:
        return name
    if decimal := re.fullmatch(r"(-?\d+)[.,]0+", name):
        return decimal[1]
    value = integer(name) if re.fullmatch(r"-?\d(?:\.\d+[eE]\+?|[eE]\+)\d+", name) else None
    return name if value is None else str(value)
