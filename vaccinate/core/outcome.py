"""The result of one way to spend the budget, optimal or not."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from vaccinate.core.problem import Problem, Spending
from vaccinate.core.spread import rounds_from
from vaccinate.core.thresholds import Threshold

# How a spending was obtained, and what proves it optimal. "bound" is a plan that meets a simple bound or is merely the
# best found, and "given" is a spending that was only scored.
Method: TypeAlias = Literal["dynamic program", "search", "integer program", "bound", "given"]


@dataclass(frozen=True, eq=False)
class Outcome:
    """A spending with its value, the spread that follows it, and what is proved about it."""

    problem: Problem
    spending: Spending
    seeds: Sequence[int]  # where the spread starts: the smallest monopoly found, or the known outbreak's
    # How many a known outbreak reaches; or the seeds that this spending is proved to force, which with cycles may be
    # fewer than `seeds`.
    value: int
    pockets: Sequence[Sequence[int]] = ()  # disjoint; with cycles they may be fewer than `value`
    bound: int | None = None  # only where a solver could not prove it optimal: no spending does better than this
    method: Method = "given"

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no spending of the same budget does better."""
        return self.method != "given" and self.bound is None

    @cached_property
    def thresholds(self) -> list[Threshold | None]:
        return self.problem.thresholds_after(self.spending)

    @cached_property
    def rounds(self) -> list[list[int]]:
        return rounds_from(self.problem.network, self.seeds, self.thresholds)

    @cached_property
    def round_of(self) -> dict[int, int]:
        """The round in which each vertex is reached, for those that are."""
        return {vertex: number for number, reached in enumerate(self.rounds) for vertex in reached}

    @property
    def remaining(self) -> int:
        return len(self.thresholds) - self.thresholds.count(None)

    @property
    def reaches_everyone(self) -> bool:
        return len(self.round_of) == self.remaining
