"""The wording that the notes and errors of all readers share."""

from collections.abc import Iterable

from vaccinate.core.errors import VaccinateError, counted, listed, shortened

TWO_MODE = (
    "A two-mode (bipartite) network is read only as a list of edges in which the two sides have different names, "
    "such as p1 and e1."
)


def shown(value: object) -> str:
    """Quote a piece of a file for a message: shortened, and on one line."""
    return repr(shortened(str(value), 40))


def examples(values: Iterable[object]) -> str:
    return listed(map(shown, values), most=4)


def vertices(number: int) -> str:
    return counted(number, "vertex", "vertices")


def line_at(text: str, position: int) -> int:
    return 1 + text.count("\n", 0, position) + text.count("\r", 0, position) - text.count("\r\n", 0, position)


def syntax_error_at(text: str, position: int, kind: str, cause: str) -> VaccinateError:
    """The syntax error at a character position in a text of the format `kind`."""
    return syntax_error(kind, line_at(text, position), cause)


def syntax_error(kind: str, line: int, cause: str) -> VaccinateError:
    return VaccinateError(f"Line {line} is not valid {kind}: {cause}.")
