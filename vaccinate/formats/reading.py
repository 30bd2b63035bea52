"""What every reader returns, and the choices that it leaves to the user."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from vaccinate.core.errors import VaccinateError
from vaccinate.core.network import Graph

Pick = str | int | None  # a column or sheet, by its name or its position from 0


@dataclass(frozen=True)
class Choices:
    """What the user could choose otherwise, and what was used."""

    columns: tuple[str, ...] = ()
    source: str | None = None
    target: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    trees: int = 1
    index: int = 0
    encoding: str | None = None  # None, with no `encodings`, unless a legacy code page was guessed or chosen
    encodings: tuple[str, ...] = ()
    root_marker: bool | None = None  # whether a parent 0 or -1 that names no row means "none"; None if there is none
    rows: tuple[tuple[str, ...], ...] = ()  # the first few, under `columns`, with long cells shortened
    doubtful: bool = False  # a table was read, but the user should look at it


@dataclass(frozen=True)
class Reading:
    """An undirected graph on strings, with sentences that say how it was read."""

    graph: Graph
    notes: tuple[str, ...] = ()
    choices: Choices = field(default_factory=Choices)


class Unclear(VaccinateError):
    """The file cannot be read as guessed or chosen. `choices` holds what else could be tried."""

    def __init__(self, message: str, choices: Choices | None = None) -> None:
        super().__init__(message)
        self.choices = choices or Choices()


def choices_in(error: VaccinateError) -> Choices:
    return error.choices if isinstance(error, Unclear) else Choices()


def pick_tree(trees: int, index: int | None) -> Choices:
    """The choice of one among a file's trees: the first by default."""
    if not trees:
        raise VaccinateError("The file holds no graph.")
    if index is not None and not (isinstance(index, int) and 0 <= index < trees):
        raise VaccinateError(f"There is no tree at index {index!r}: the file has {trees:,}, counted from 0.")
    return Choices(trees=trees, index=index or 0)


def position_of(pick: str | int, names: Sequence[str]) -> int | None:
    """Look up a column or sheet by its name, in any letter case, or else by its position."""
    if isinstance(pick, str):
        if pick in names:
            return names.index(pick)
        folded, wanted = [" ".join(name.casefold().split()) for name in names], " ".join(pick.casefold().split())
        if wanted in folded:
            return folded.index(wanted)
        pick = int(wanted) if wanted.isdecimal() and len(wanted) < 10 else -1
    return pick if pick in range(len(names)) else None
