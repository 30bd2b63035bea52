"""The interface of every solver: a problem goes in, and a curve with an outcome for each budget comes out.

Whatever draws, plays, compares or exports an answer reads only this. Curves cross between processes, so they pickle.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending

MEMORY_LIMIT = 2**30  # bytes of tables, for a call to the library

Progress: TypeAlias = Callable[[float], object]  # called with the share of the work that is done, from 0 to 1
# A rule of thumb yields the vertex for each further unit, after the required vertices have had theirs.
Strategy: TypeAlias = Callable[[Problem], Iterator[int]]


class Obstacle(NamedTuple):
    """Why a solver gave up on a budget."""

    reason: str  # a sentence for the user
    timed_out: bool  # whether more time may help


class Curve:
    """A solver's answers by budget."""

    values: tuple[int | None, ...]  # the proved optimum for each budget from 0; None where ruled out or not proved
    outcomes: Mapping[int, Outcome] = MappingProxyType({})  # those that a search has stored, proved or not

    def outcome(self, budget: int) -> Outcome | None:
        """An optimal outcome for this budget, or else the best found with its bound, if there is one."""
        return self.outcomes.get(budget)

    def bounds(self) -> list[tuple[int, int] | None]:
        """The least and the most that the optimum can be, for each budget from 0; None where there is no outcome."""
        bounds = [None if value is None else (value, value) for value in self.values]
        for budget, outcome in self.outcomes.items():
            if outcome.bound is not None:
                bounds[budget] = min(outcome.value, outcome.bound), max(outcome.value, outcome.bound)
        return bounds

    def obstacle(self, budget: int) -> Obstacle | None:
        """Why the solver gave up on this budget, if it did."""
        return None

    def subtree_values(self, vertex: int) -> Mapping[int, tuple[int | None, int | None, int | None]]:
        """The paper's (y∈, y₀, y₁) for a vertex's subtree by budget; empty unless its dynamic program was run."""
        return {}


class SearchCurve(Curve):
    """The curve, up to budget `last`, of a solver that takes the budgets one at a time."""

    def __init__(
        self, last: int, outcomes: Mapping[int, Outcome] | None = None, obstacles: Mapping[int, Obstacle] | None = None
    ) -> None:
        self.outcomes, self._obstacles = outcomes or {}, obstacles or {}
        found = map(self.outcomes.get, range(last + 1))
        self.values = tuple(outcome.value if outcome and outcome.bound is None else None for outcome in found)

    def obstacle(self, budget: int) -> Obstacle | None:
        return self._obstacles.get(budget)


@dataclass(frozen=True)
class Effort:
    """The budgets, time and memory for `Solver.curves`, which offers fewer budgets rather than take more memory."""

    last: int  # the largest budget wanted
    first: int = 0  # the budget to solve before the others
    memory: int = 2**28  # bytes
    seconds: float = 10  # for `first`, and as much again for all the others; tables need no limit
    known: Mapping[int, Outcome] = field(default_factory=dict)  # from earlier work on the same problem
    progress: Progress = lambda _share: None


class Solver(NamedTuple):
    """An algorithm for one kind of problem. Its functions raise LimitExceeded where they have no answer to give."""

    accepts: Callable[[Problem], bool]
    # For one budget, within so many seconds: an optimal outcome, or the best found with its bound.
    solve: Callable[[Problem, int, float], Outcome]
    # For the budgets up to a last one, within so many seconds: a curve that ends before the first that is not proved.
    proved_curve: Callable[[Problem, int, float], Curve]
    curves: Callable[[Problem, Effort], Iterator[Curve]]  # for display while it works: each fuller than the one before
    score: Callable[[Problem, Spending], Outcome]  # of any spending, within about a second
    strategies: Mapping[str, Strategy]  # the rules of thumb to compare it with, by the name that the page shows
    quick: bool = False  # whether the size of the problem bounds the time, so that no time limit is needed
