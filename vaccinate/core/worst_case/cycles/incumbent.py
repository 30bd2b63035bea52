"""The best choice found for one budget, and what no choice can exceed."""

from dataclasses import replace

from vaccinate.core.outcome import Outcome
from vaccinate.core.worst_case.cycles.scoring import Score

CONTENDERS = 4  # unfinished scores that are kept
LOYALTY = 2  # seeds by which another score must look better to take over from the one being worked on


class Incumbent:
    """Both bounds hold at any moment, and neither ever loosens. The choice changes only for a strictly better one."""

    def __init__(self, ceiling: int) -> None:
        self.ceiling = ceiling  # no choice forces more seeds
        self.best: Outcome | None = None
        # Choices that may yet prove better, and the best while it has a gap, each with the seeds first found for it.
        self._contenders: dict[Score, int] = {}
        self._current: Score | None = None

    @property
    def value(self) -> int:
        """The seeds that the best choice is proved to force; −1 while there is none."""
        return self.best.value if self.best else -1

    @property
    def bound(self) -> int:
        """The ceiling to report, which is never below the seeds shown against the best choice."""
        return max(self.ceiling, len(self.best.seeds) if self.best else 0)

    @property
    def settled(self) -> bool:
        return self.value >= self.bound

    def outcome(self) -> Outcome:
        """The best choice with its bound. There must be one."""
        assert self.best
        if self.settled:
            return replace(self.best, bound=None, method="search")
        return replace(self.best, bound=self.bound, method="bound")

    def limit(self, ceiling: int) -> None:
        """Take note that no choice forces more than this, unless it is no better than the best."""
        self.ceiling = min(self.ceiling, max(self.value, ceiling))

    def offer(self, outcome: Outcome) -> None:
        """Keep what an outcome adds: a better choice, or better bounds for the same one."""
        best = self.best
        if best and outcome.spending == best.spending:
            seeds, pockets = min(best.seeds, outcome.seeds, key=len), max(best.pockets, outcome.pockets, key=len)
            self.best = replace(best, value=max(best.value, outcome.value), seeds=seeds, pockets=pockets)
        elif not best or (outcome.value > best.value and len(outcome.seeds) <= self.bound):
            self.best = outcome

    def consider(self, score: Score) -> None:
        """Offer a score's present bounds, and keep it for `step` if it may improve on them."""
        if score.upper > self.value and score not in self._contenders:
            self._contenders[score] = score.upper
            self._contenders = {each: self._contenders[each] for each in self._ranked()[:CONTENDERS]}
        if self.best and score.spending == self.best.spending:
            is_news = score.upper < len(self.best.seeds) or score.lower > self.value
        else:
            is_news = not self.best or (self.value < score.upper <= self.bound and score.lower > self.value)
        if is_news:
            self.offer(score.outcome())

    def step(self) -> bool:
        """Work on the bounds of the most promising choice. Returns False if none can beat the best."""
        for score in self._ranked():
            worked = score.step(self.value)
            self.consider(score)
            if worked:
                self._current = score
                return True
            self._contenders.pop(score, None)
        return False

    def _ranked(self) -> list[Score]:
        """The contenders, most promising first. Work on one never lowers its rank, since proofs take a while to pay."""
        promise = {score: score.lower + seeds / 2 for score, seeds in self._contenders.items()}
        return sorted(promise, key=lambda score: -promise[score] - LOYALTY * (score is self._current))
