"""The games of "Try it": the defender spends the budget, and the attacker places the seeds."""

from abc import ABC, abstractmethod
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from vaccinate.answers import frames
from vaccinate.answers.analysis import Answer
from vaccinate.core.errors import VaccinateError, counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case.monopoly import unseeded_pocket
from vaccinate.drawing.scene import Showing
from vaccinate.explorer.document.history import UndoStack
from vaccinate.explorer.memo import Memo


class Verdict(NamedTuple):
    right: bool
    text: str


class Game(ABC):
    """The player's picks so far, with an undo of their own. Each method takes the answer that is played for."""

    def __init__(self, start: Counter[int]) -> None:
        self.revealed = False  # the answer is shown in place of the picks
        self.steps, self._start = UndoStack(start), start

    @property
    def picks(self) -> Counter[int]:
        return self.steps.present

    def reset(self) -> None:
        self.revealed = False
        self.steps.add(self._start)

    def _set(self, vertex: int, units: int) -> None:
        self.revealed = False
        self.steps.add(+Counter({**self.picks, vertex: units}))

    @abstractmethod
    def pick(self, vertex: int, answer: Answer) -> None:
        """Take a click on a vertex. Raises a VaccinateError if the vertex cannot be picked."""

    @abstractmethod
    def verdict(self, answer: Answer) -> Verdict:
        """Judge the picks, or say what is still to do."""

    @abstractmethod
    def showing(self, answer: Answer) -> Showing:
        """The picture of the picks."""


class Defence(Game):
    def __init__(self, problem: Problem) -> None:
        super().__init__(Counter(problem.required))
        self._scored: Memo[Outcome] = Memo()

    def pick(self, vertex: int, answer: Answer) -> None:
        """Spend one more unit on a vertex. If it cannot have one, take back those that it has."""
        problem, name, units = answer.analysis.problem, answer.analysis.names[vertex], self.picks[vertex]
        if units < problem.most[vertex] and self.picks.total() < answer.budget:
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

    def scored(self, answer: Answer) -> Outcome | None:
        """The outcome of the picks. None if the budget must be spent exactly and is not."""
        is_whole = self.picks.total() == answer.budget or answer.analysis.question.budget_is_ceiling
        return self._scored.get((self.picks,), lambda: answer.analysis.score(dict(self.picks))) if is_whole else None

    def verdict(self, answer: Answer) -> Verdict:
        analysis, left, scored = answer.analysis, answer.budget - self.picks.total(), self.scored(answer)
        question, optimum = analysis.question, answer.optimum
        if left < 0:
            return Verdict(False, f"That is {-left} over the budget: take some of your choices back.")
        if not answer.budget:
            return Verdict(False, "The budget is 0, so there is nothing to choose. Drag it up to play.")
        if scored and optimum and scored.value == (optimum.low if question.minimizes else optimum.high):
            if self.picks == self._start:
                return Verdict(False, "No choice of yours can improve the result at this budget.")
            best = f"{question.result(scored.value)}, the best possible{question.scope}"
            return Verdict(True, f"Perfect: your choice {best}.")
        if left or not scored:
            more, mode = " more" if self.picks else "", analysis.problem.mode
            if mode == "raise":
                return Verdict(False, f"Click vertices to raise their thresholds, by {left}{more} in all.")
            return Verdict(False, f"Click {left}{more} {'vertex' if left == 1 else 'vertices'} to {mode}.")
        best = f"The best possible{question.scope} is {optimum or 'not known yet'}"
        return Verdict(False, f"Your choice {question.result(*question.value(scored))}. {best}.")

    def showing(self, answer: Answer) -> Showing:
        analysis = answer.analysis
        outcome = self.scored(answer) or Outcome(analysis.uncut, dict(self.picks), (), 0)
        again = "Click a choice again to take it back."
        if analysis.problem.mode == "raise":
            again = "Each click raises by 1, and Undo takes one back."
        notes = [*analysis.caveats, f"{analysis.question.defence_note(outcome)} {again}"]
        return frames.of_outcome(analysis, outcome, self.verdict(answer).text, notes)


class Attack(Game):
    """Reach everyone with the fewest seeds, after the budget is spent as in the answer."""

    def __init__(self) -> None:
        super().__init__(Counter())

    def outcome(self, answer: Answer) -> Outcome:
        """The answer's outcome, with the player's seeds in place of its own."""
        if (best := answer.outcome) is None:
            raise VaccinateError("There is no vaccination to play against at this budget.")
        return replace(best, seeds=sorted(seed for seed in self.picks if best.thresholds[seed] is not None))

    def pick(self, vertex: int, answer: Answer) -> None:
        if self.outcome(answer).thresholds[vertex] is None:
            raise VaccinateError(f"{answer.analysis.names[vertex]} is removed, so it cannot be a seed.")
        self._set(vertex, 1 - self.picks[vertex])

    def verdict(self, answer: Answer) -> Verdict:
        outcome = self.outcome(answer)
        used = counted(len(outcome.seeds), "seed")
        if not outcome.reaches_everyone:
            return Verdict(False, f"With {used}, the spread stalls at {len(outcome.round_of)} of {outcome.remaining}.")
        if answer.outcome and len(outcome.seeds) > (enough := len(answer.outcome.seeds)):
            return Verdict(False, f"You reached everyone with {used}, but {enough:,} would do.")
        if len(outcome.seeds) > outcome.value:
            return Verdict(
                True, f"You reached everyone with {used}. Fewer may do, but not fewer than {outcome.value:,}."
            )
        if answer.analysis.question.cuts_edges:
            return Verdict(True, f"You reached everyone with {used}, within the forest's bound of {outcome.value}.")
        return Verdict(True, f"Perfect: you reached everyone with {used}, the fewest possible.")

    def showing(self, answer: Answer) -> Showing:
        analysis, outcome = answer.analysis, self.outcome(answer)
        notes = [*analysis.caveats, "Reach everyone with as few seeds as you can. Click a seed again to take it back."]
        if not outcome.round_of and outcome.remaining:
            return frames.of_outcome(analysis, outcome, "Click vertices to make them seeds.", notes)
        ending = Showing(self.verdict(answer).text, notes)  # at the last round, so as not to give the result away
        if not outcome.reaches_everyone:
            pocket = unseeded_pocket(outcome.problem.network, outcome.thresholds, outcome.round_of)
            why = "The shaded pocket holds no seed, and nothing can enter it from outside. It needs a seed of its own."
            ending = replace(ending, notes=[*analysis.caveats, why], pockets=[pocket], lacks=_shortfalls(outcome))
        headline = f"{counted(len(outcome.seeds), 'seed')} placed. Press Play to see how far it spreads."
        return replace(frames.of_outcome(analysis, outcome, headline, notes), ending=ending)


def _shortfalls(outcome: Outcome) -> dict[int, str]:
    """A badge for each unreached vertex, saying how far it is from its threshold."""
    badges = {}
    for vertex, neighbours in enumerate(outcome.problem.network.neighbours):
        if (threshold := outcome.thresholds[vertex]) is not None and vertex not in outcome.round_of:
            hopeless = threshold > sum(outcome.thresholds[other] is not None for other in neighbours)
            reached = sum(other in outcome.round_of for other in neighbours)
            if hopeless or reached:  # the others lack just the threshold that they show
                badges[vertex] = "needs a seed" if hopeless else f"lacks {threshold - reached}"
    return badges
