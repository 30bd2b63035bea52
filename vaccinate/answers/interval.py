"""A number that may be known only between two bounds."""

from typing import NamedTuple


class Interval(NamedTuple):
    low: int
    high: int

    @property
    def exact(self) -> int | None:
        """The number, if the bounds meet."""
        return self.low if self.low == self.high else None

    def __str__(self) -> str:
        return f"{self.low:,}" if self.low == self.high else f"{self.low:,} to {self.high:,}"
