"""A cache of one value, for things that follow from the document."""

from collections.abc import Callable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Memo(Generic[Value]):
    """Holds the value for the latest key. Tuples compare by identity first, so an unchanged key is cheap to check."""

    def __init__(self) -> None:
        self.stamp = 0  # counts the values made
        self._entry: tuple[tuple[object, ...], Value] | None = None

    def get(self, key: tuple[object, ...], make: Callable[[], Value]) -> Value:
        if self._entry is not None and self._entry[0] == key:
            value = self._entry[1]
        else:
            self._entry = None  # frees large tables before the next are filled
            value = make()
            self.stamp += 1
        self._entry = key, value
        return value
