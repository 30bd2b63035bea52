"""The errors that bad input raises, and the wording that messages share."""

from collections.abc import Hashable, Iterable, Sequence


class VaccinateError(ValueError):
    """Bad input. The message names the cause."""


class NotAForest(VaccinateError):
    """The graph has a cycle. `cycle` lists the vertices of one, in order."""

    def __init__(self, cycle: Sequence[Hashable]) -> None:
        super().__init__(cycle)
        self.cycle = list(cycle)

    def __str__(self) -> str:
        return f"The graph is not a forest: it has the cycle {round_trip(self.cycle)}."


def listed(items: Iterable[object], separator: str = ", ", most: int = 8) -> str:
    """Join items for a message, leaving out the middle of a long list.

    >>> listed(range(100), most=4)
    '0, 1, 2, …, 99'
    """
    texts = [str(item) for item in items]
    return separator.join(texts if len(texts) <= most else [*texts[: most - 1], "…", texts[-1]])


def round_trip(cycle: Sequence[object]) -> str:
    return listed([*cycle, cycle[0]], " – ", most=12)


def counted(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun.

    >>> counted(1, "seed"), counted(1200, "vertex", "vertices")
    ('1 seed', '1,200 vertices')
    """
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"
