"""The library's exceptions, and helpers that put names and numbers into messages."""

from collections.abc import Hashable, Iterable, Sequence
from decimal import Context

_LIST_LENGTH = 600  # the characters that the items of a list share
ESTIMATE_ADVICE = "For the best choice found, use estimate (solve --estimate)."
_POWERS = {9: "billion", 12: "trillion"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class VaccinateError(ValueError):
    """Bad input, and the base of every error that Vaccinate raises. The message names the cause."""


class LimitExceeded(VaccinateError):
    """The input is valid, but answering would take more time or memory than is allowed, or it is too large."""


class NotAForest(VaccinateError):
    """The graph has a cycle, and none is allowed. The attribute `cycle` lists the vertices of one, in order."""

    def __init__(self, cycle: Sequence[Hashable]) -> None:
        super().__init__(cycle)
        self.cycle = list(cycle)

    @property
    def reason(self) -> str:
        """The message without its advice on `allow_cycles`, which applies only to the library."""
        return f"The graph is not a forest: it has the cycle {round_trip(self.cycle)}."

    def __str__(self) -> str:
        return f"{self.reason} Pass allow_cycles=True to solve, budget_curve or minimum_monopoly, or use estimate."


def out_of_time(budget: int, lower: int, upper: int) -> str:
    """The sentences for a search of the worst case whose bounds did not meet."""
    return (
        f"The search ran out of time before it had settled budget {budget:,}. "
        f"The optimum is from {lower:,} to {upper:,} seeds."
    )


def shortened(text: str, most: int = 60) -> str:
    """Leave out the middle of a long text, since names often differ only at one end.

    >>> shortened("abcdefghij", 7)
    'abc…hij'
    """
    return text if len(text) <= most else f"{text[: most // 2]}…{text[len(text) - (most - 1) // 2 :]}"


def quoted(value: object) -> str:
    """The caller's value as a message quotes it: short, and on one line."""
    try:
        return shortened(" ".join(repr(value).splitlines()))
    except ValueError:  # Python does not print integers of thousands of digits
        return f"a huge {type(value).__name__}"


def listed(items: Iterable[object], separator: str = ", ", most: int = 8) -> str:
    """Join items for a message, leaving out the middle of a long list and of long items.

    >>> listed(range(100), most=4)
    '0, 1, 2, …, 99'
    """
    texts = [str(item) for item in items]
    if len(texts) > most:
        texts[most - 1 : -1] = ["…"]
    return separator.join(shortened(text, max(40, _LIST_LENGTH // len(texts))) for text in texts)


def round_trip(cycle: Sequence[object]) -> str:
    return listed([*cycle, cycle[0]], " – ", most=12)


def counted(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun.

    >>> counted(1, "seed"), counted(1200, "vertex", "vertices")
    ('1 seed', '1,200 vertices')
    """
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def readable(number: int) -> str:
    """A count of any size, even one too long for Python to print. It is exact unless it says "about".

    >>> readable(606_135), readable(3_649_000_001), readable(1234 * 10**137)
    ('606,135', 'about 3.65 billion', 'about 1.2 × 10¹⁴⁰')
    """
    if number < 10**9:
        return f"{number:,}"
    rounded = Context(3).create_decimal(number)
    if (power := rounded.adjusted() // 3 * 3) in _POWERS:
        return f"about {float(rounded.scaleb(-power)):g} {_POWERS[power]}"
    digits, exponent = f"{Context(2).create_decimal(number):e}".split("e+")
    return f"about {digits} × 10{exponent.translate(_RAISED)}"


def share_text(part: int, whole: int) -> str:
    """A percentage that reads 0% or 100% only if it is exactly so.

    >>> [share_text(part, 100_000) for part in (5394, 312, 1, 99_700, 99_999)]
    ['5%', '0.3%', 'less than 0.01%', '99.7%', 'more than 99.99%']
    """
    gap = min(part, whole - part)  # to the nearer end
    if 0 < gap * 10_000 < whole:
        return "less than 0.01%" if gap == part else "more than 99.99%"
    decimals = 0 if gap * 100 >= whole else 1 if gap * 1000 >= whole else 2
    return f"{round(100 * part / whole, decimals):g}%"
