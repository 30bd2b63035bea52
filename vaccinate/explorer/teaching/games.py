"""Try it yourself: the defender spends the budget, the attacker places the seeds."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from vaccinate.answers import wording
from vaccinate.answers.analysis import Analysis
from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.outcome import Outcome
from vaccinate.explorer.document.history import Steps
from vaccinate.explorer.memo import Memo


class Verdict(NamedTuple):
    right: bool
    text: str


class Game:
    """The picks so far, with an undo of their own."""

    def __init__(self, analysis: Analysis, start: Counter[int]) -> None:
        self.analysis = analysis
        self.revealed = False
        self.steps, self._start = Steps(start), start

    @property
    def picks(self) -> Counter[int]:
        return self.steps.present

    def reset(self) -> None:
        self.revealed = False
        self.steps.add(self._start)

    def _set(self, vertex: int, units: int) -> None:
        self.revealed = False
        self.steps.add(+Counter({**self.picks, vertex: units}))


class Defence(Game):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis, Counter(analysis.problem.required))
        self._scored: Memo[Outcome | None] = Memo()

    def pick(self, vertex: int, budget: int) -> None:
        """Spend one more unit on a vertex. If it cannot have one, take back those it has."""
        problem, name, units = self.analysis.problem, self.analysis.names[vertex], self.picks[vertex]
        if units < problem.most[vertex] and self.picks.total() < budget:
            self._set(vertex, units + 1)
        elif units > problem.least[vertex]:
            self._set(vertex, problem.least[vertex])
        elif vertex in (problem.seeds or ()):
            raise VaccinateError(f"{name} is a seed: the outbreak is already there.")
        elif vertex in problem.forbidden:
            raise VaccinateError(f"{name} is marked “never”.")
        elif problem.most[vertex] == problem.least[vertex]:
            reason = "is marked “always”" if vertex in problem.required else "has a threshold that cannot rise further"
            raise VaccinateError(f"{name} {reason}.")
        else:
            raise VaccinateError("The budget is spent. Click one of your choices to take it back.")

    def scored(self, budget: int) -> Outcome | None:
        """What the picks do, once they are complete. An outbreak's budget is a ceiling, so there they always are."""
        if self.picks.total() != budget and not self.analysis.outbreak:
            return None
        return self._scored.get((self.picks,), self._score)

    def _score(self) -> Outcome | None:
        try:
            return self.analysis.score(dict(self.picks))
        except VaccinateError:  # out of the search's reach
            return None

    def outcome(self, budget: int) -> Outcome:
        return self.scored(budget) or Outcome(self.analysis.real, dict(self.picks), (), 0)

    def verdict(self, budget: int) -> Verdict:
        analysis, left, scored = self.analysis, budget - self.picks.total(), self.scored(budget)
        best, scope = analysis.values[budget], wording.scope(analysis)
        if left < 0:
            return Verdict(False, f"That is {-left} over the budget: take some of your choices back.")
        if scored and scored.value == best:
            return Verdict(True, f"Perfect: your choice {wording.result(analysis, best)}, the best possible{scope}.")
        if left:
            more = " more" if self.picks else ""
            if analysis.problem.mode == "raise":
                return Verdict(False, f"Click vertices to raise their thresholds, by {left}{more} in all.")
            return Verdict(
                False, f"Click {left}{more} {'vertex' if left == 1 else 'vertices'} to {analysis.problem.mode}."
            )
        if not scored:
            return Verdict(False, "The fewest seeds against your choice are out of the search's reach.")
        optimum = "The best possible is not known" if best is None else f"The best possible{scope} is {best}"
        return Verdict(False, f"Your choice {wording.result(analysis, scored.value)}. {optimum}.")


class Attack(Game):
    """Played against the best vaccination."""

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis, Counter())

    def _against(self, budget: int) -> Outcome:
        if (best := self.analysis.best(budget)) is None:
            raise VaccinateError("There is no vaccination to play against at this budget.")
        return best

    def pick(self, vertex: int, budget: int) -> None:
        if self._against(budget).thresholds[vertex] is None:
            raise VaccinateError(f"{self.analysis.names[vertex]} is removed, so it cannot be a seed.")
        self._set(vertex, 1 - self.picks[vertex])

    def outcome(self, budget: int) -> Outcome:
        best = self._against(budget)
        return replace(best, seeds=sorted(seed for seed in self.picks if best.thresholds[seed] is not None))

    def verdict(self, budget: int) -> Verdict:
        outcome = self.outcome(budget)
        used = counted(len(outcome.seeds), "seed")
        if not outcome.reaches_everyone:
            return Verdict(False, f"With {used}, the spread stalls at {len(outcome.round_of)} of {outcome.remaining}.")
        if len(outcome.seeds) > outcome.value:
            return Verdict(False, f"You reached everyone with {used}, but {outcome.value} would do.")
        if self.analysis.cut_edges:
            return Verdict(True, f"You reached everyone with {used}, within the forest's bound of {outcome.value}.")
        return Verdict(True, f"Perfect: you reached everyone with {used}, the fewest possible.")
