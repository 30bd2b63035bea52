"""What the page calls each mode. What a mode does to a threshold is in `core.problem`."""

from typing import NamedTuple

from vaccinate.core.problem import Mode


class ModeWords(NamedTuple):
    label: str  # of its button
    help: str
    done: str  # what a chosen vertex is
    spent: str  # a number of units, to follow "With"
    action: str  # a number of units, to follow "If you"


MODE_WORDS: dict[Mode, ModeWords] = {
    "immunize": ModeWords(
        "Immunize", "Each unit of budget makes one vertex immune", "vaccinated", "{:,} vaccinated", "immunize {:,}"
    ),
    "remove": ModeWords("Remove", "Each unit of budget deletes one vertex", "removed", "{:,} removed", "remove {:,}"),
    "raise": ModeWords(
        "Raise",
        "Each unit of budget adds 1 to one threshold",
        "raised",
        "thresholds raised by {:,} in all",
        "raise thresholds by {:,} in all",
    ),
}
