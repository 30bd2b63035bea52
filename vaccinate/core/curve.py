"""The one shape of every solver: a problem goes in, and a curve with an outcome for each budget comes out.

Whatever draws, plays, compares or exports an answer reads only this. Curves cross between processes, so they pickle.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol, TypeAlias

from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending

MEMORY_LIMIT = 2**30  # bytes of tables, for a call to the library

Progress: TypeAlias = Callable[[float], object]  # is told the share of the work that is done
# A rule of thumb yields the vertex for each further unit, after the required vertices have had theirs.
Strategy: TypeAlias = Callable[[Problem], Iterator[int]]


class Curve(Protocol):
    @property
    def values(self) -> tuple[int | None, ...]:
        """The proved optimum for each budget on offer, from 0. None where it is ruled out or not proved."""

    def outcome(self, budget: int) -> Outcome | None:
        """An optimum, or else the best find with its bound, if there is one."""

    def obstacle(self, budget: int) -> str:
        """A sentence on why the solver gave up on this budget; empty if it has not."""


@dataclass(frozen=True)
class Findings:
    """The curve of a solver that takes the budgets one at a time."""

    last: int
    outcomes: Mapping[int, Outcome] = field(default_factory=dict)
    obstacles: Mapping[int, str] = field(default_factory=dict)

    @property
    def values(self) -> tuple[int | None, ...]:
        found = map(self.outcomes.get, range(self.last + 1))
        return tuple(outcome.value if outcome and outcome.bound is None else None for outcome in found)

    def outcome(self, budget: int) -> Outcome | None:
        return self.outcomes.get(budget)

    def obstacle(self, budget: int) -> str:
        return self.obstacles.get(budget, "")


@dataclass(frozen=True)
class Effort:
    """What is asked of a solver. It offers fewer budgets rather than take more memory."""

    last: int  # the largest budget wanted
    first: int = 0  # the budget to solve before the others
    memory: int = 2**28  # bytes
    seconds: float = 10  # for `first`, and as much again for all the others; tables need no limit
    known: Mapping[int, Outcome] = field(default_factory=dict)  # from earlier work on the same problem
    progress: Progress = lambda _share: None


class Solver(NamedTuple):
    curves: Callable[[Problem, Effort], Iterator[Curve]]  # at least one, each fuller than the one before
    # The exact outcome of any spending. Raises a VaccinateError where that is out of reach.
    score: Callable[[Problem, Spending], Outcome]
    strategies: Mapping[str, Strategy]  # the rules of thumb to set beside it, by the name that the page shows
