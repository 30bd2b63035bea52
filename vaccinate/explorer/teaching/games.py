"""Try it yourself: the defender spends the budget, the attacker places the seeds."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.worst_case.on_forests import score
from vaccinate.explorer.answers import wording
from vaccinate.explorer.answers.analysis import Analysis


class Verdict(NamedTuple):
    right: bool
    text: str


class Defence:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.reset()

    def reset(self) -> None:
        self.spending = Counter(self.analysis.problem.required)
        self.revealed = False

    def pick(self, vertex: int, budget: int) -> None:
        """Spend one more unit on a vertex. If it cannot have one, take back those it has."""
        problem, name = self.analysis.problem, self.analysis.names[vertex]
        self.revealed = False
        if self.spending[vertex] < problem.most[vertex] and self.spending.total() < budget:
            self.spending[vertex] += 1
        elif self.spending[vertex] > problem.least[vertex]:
            self.spending[vertex] = problem.least[vertex]
            self.spending = +self.spending
        elif vertex in problem.forbidden:
            raise VaccinateError(f"{name} is marked “never”.")
        elif problem.most[vertex] == problem.least[vertex]:
            reason = "is marked “always”" if vertex in problem.required else "has a threshold that cannot rise further"
            raise VaccinateError(f"{name} {reason}.")
        else:
            raise VaccinateError("The budget is spent. Click one of your choices to take it back.")

    def outcome(self, budget: int) -> Outcome:
        """The seeds that defeat the choice show once it is complete."""
        outcome = score(self.analysis.problem, dict(self.spending))
        return outcome if self.spending.total() == budget else replace(outcome, seeds=())

    def verdict(self, budget: int) -> Verdict:
        analysis, left = self.analysis, budget - self.spending.total()
        if left < 0:
            return Verdict(False, f"That is {-left} over the budget: click your choices to take some back.")
        if left:
            more = " more" if self.spending else ""
            if analysis.problem.mode == "raise":
                return Verdict(False, f"Click vertices to raise their thresholds, by {left}{more} in all.")
            vertices = "vertex" if left == 1 else "vertices"
            return Verdict(False, f"Click {left}{more} {vertices} to {analysis.problem.mode}.")
        value, best = self.outcome(budget).value, analysis.values[budget]
        if value == best:
            return Verdict(True, f"Perfect: your choice forces {wording.seeds(analysis, value)}, the best possible.")
        return Verdict(False, f"Your choice forces {wording.seeds(analysis, value)}. The best possible is {best}.")


class Attack:
    """Played against the optimal vaccination."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.reset()

    def reset(self) -> None:
        self.seeds: set[int] = set()
        self.revealed = False

    def pick(self, vertex: int, budget: int) -> None:
        if self.analysis.best(budget).thresholds[vertex] is None:
            raise VaccinateError(f"{self.analysis.names[vertex]} is removed, so it cannot be a seed.")
        self.revealed = False
        self.seeds ^= {vertex}

    def outcome(self, budget: int) -> Outcome:
        best = self.analysis.best(budget)
        return replace(best, seeds=sorted(seed for seed in self.seeds if best.thresholds[seed] is not None))

    def verdict(self, budget: int) -> Verdict:
        outcome = self.outcome(budget)
        used = counted(len(outcome.seeds), "seed")
        if not outcome.reaches_everyone:
            return Verdict(False, f"With {used}, the spread stalls at {len(outcome.round_of)} of {outcome.remaining}.")
        if len(outcome.seeds) > outcome.value:
            return Verdict(False, f"You reached everyone with {used}, but {outcome.value} would do.")
        return Verdict(True, f"Perfect: you reached everyone with {used}, the fewest possible.")
