"""The wording that the notes and errors of all readers share."""

from collections.abc import Iterable

from vaccinate.core.errors import VaccinateError, counted, listed
from vaccinate.formats.text import line_at


def shortened(text: str) -> str:
    return text if len(text) <= 40 else text[:39] + "…"


def shown(value: object) -> str:
    """A piece of the file as a message quotes it: short, and on one line."""
    return repr(shortened(str(value)))


def some(values: Iterable[object]) -> str:
    return listed(map(shown, values), most=4)


def vertices(number: int) -> str:
    return counted(number, "vertex", "vertices")


def fault(text: str, position: int, kind: str, cause: str) -> VaccinateError:
    """The error for a fault at a position in the text of a format."""
    return broken(kind, line_at(text, position), cause)


def broken(kind: str, line: int, cause: str) -> VaccinateError:
    return VaccinateError(f"Line {line} is not valid {kind}: {cause}.")
