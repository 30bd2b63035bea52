"""The states by which ties are counted, each packed into one integer.

A state has three fields: the budget spent, the seeds forced, and the need of the current vertex if all its children
still to come were to help. So the state of two parts together is the sum of theirs.
docs/algorithm.md says which states can be dropped or taken for equal.
"""

from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Counts: TypeAlias = dict[int, int]  # a number of choices by state, in rising order of the states
Part: TypeAlias = tuple[int, int, int]  # of a choice: a table's number, a state, and an index among that state's ways
States: TypeAlias = NDArray[np.int64]
OneOrMany = TypeVar("OneOrMany", int, States)


class StateEncoding:
    """Packs and reads the states of choices that spend exactly `budget` on vertices that can take `capacity` in all."""

    def __init__(self, vertices: int, budget: int, capacity: int) -> None:
        self.budget, self._unspent = budget, capacity - budget
        self.width = min(budget, self._unspent)
        # A need can be negative, so states are read with half a seed added.
        self.half = vertices + 3
        self.seed = 2 * self.half
        self.unit = self.seed * (vertices + 2)

    def spent(self, state: OneOrMany) -> OneOrMany:
        return (state + self.half) // self.unit

    def need(self, state: OneOrMany) -> OneOrMany:
        return (state + self.half) % self.seed - self.half

    def span(self, capacity: int) -> tuple[int, int]:
        """The half-open range of states in which vertices of this capacity leave a budget that the others can take."""
        return (capacity - self._unspent) * self.unit - self.half, (self.budget + 1) * self.unit - self.half
