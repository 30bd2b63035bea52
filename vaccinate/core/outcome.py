"""What follows from one way to spend the budget, optimal or not."""

from collections.abc import Collection
from functools import cached_property

from vaccinate.core.problem import Problem, Spending
from vaccinate.core.spread import rounds_from
from vaccinate.core.worst_case.monopoly import pockets_by_seed


class Outcome:
    """The spread starts from `seeds`, or from a minimum monopoly if none are given."""

    def __init__(self, problem: Problem, spending: Spending, seeds: Collection[int] | None = None) -> None:
        self.problem = problem
        self.spending = spending
        self.thresholds = problem.thresholds_after(spending)
        self.pockets = pockets_by_seed(problem.forest, self.thresholds)
        self.value = len(self.pockets)
        self.seeds = [seed for seed in (self.pockets if seeds is None else seeds) if self.thresholds[seed] is not None]
        self.remaining = len(self.thresholds) - self.thresholds.count(None)

    @cached_property
    def rounds(self) -> list[list[int]]:
        return rounds_from(self.problem.forest, self.seeds, self.thresholds)

    @cached_property
    def round_of(self) -> dict[int, int]:
        """The round in which each vertex is reached, for those that are."""
        return {vertex: number for number, reached in enumerate(self.rounds) for vertex in reached}

    @property
    def reaches_everyone(self) -> bool:
        return len(self.round_of) == self.remaining
