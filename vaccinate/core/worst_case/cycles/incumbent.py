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
        self.score: Score | None = None  # of the best choice, unless that came as a mere outcome
        self._best: Outcome | None = None  # without the pockets of `score`, until they are asked for
        # Choices that may yet prove better, and the best while it has a gap, each with the seeds first found for it.
        self._contenders: dict[Score, int] = {}
        self._current: Score | None = None

    @property
    def best(self) -> Outcome | None:
        """The best choice so far. Its pockets are found only now, since most choices are soon beaten."""
        if self._best and self.score and len(self.score.pockets) > len(self._best.pockets):
            self._best = replace(self._best, pockets=self.score.pockets)
        return self._best

    @property
    def value(self) -> int:
        """The seeds that the best choice is proved to force; −1 while there is none."""
        return self._best.value if self._best else -1

    @property
    def bound(self) -> int:
        """The ceiling to report, which is never below the seeds shown against the best choice."""
        return max(self.ceiling, len(self._best.seeds) if self._best else 0)

    @property
    def settled(self) -> bool:
        return self.value >= self.bound

    def outcome(self) -> Outcome:
        """The best choice with its bound. There must be one."""
        best = self.best
        assert best
        if self.settled:
            return replace(best, bound=None, method="search")
        return replace(best, bound=self.bound, method="bound")

    def limit(self, ceiling: int) -> None:
        """Take note that no choice forces more than this, unless it is no better than the best."""
        self.ceiling = min(self.ceiling, max(self.value, ceiling))

    def offer(self, outcome: Outcome, score: Score | None = None) -> None:
        """Keep what an outcome adds: a better choice, or better bounds for the same one. `score` is its source."""
        best = self._best
        if best and outcome.spending == best.spending:
            seeds, pockets = min(best.seeds, outcome.seeds, key=len), max(best.pockets, outcome.pockets, key=len)
            self._best = replace(best, value=max(best.value, outcome.value), seeds=seeds, pockets=pockets)
            self.score = score or self.score
        elif not best or (outcome.value > best.value and len(outcome.seeds) <= self.bound):
            self._best, self.score = outcome, score

    def consider(self, score: Score) -> None:
        """Offer a score's present bounds, and keep it for `step` if it may improve on them."""
        best, upper = self._best, score.upper
        if upper > self.value and score not in self._contenders and not (score.exact and upper <= self.bound):
            self._contenders[score] = upper
            self._contenders = {each: self._contenders[each] for each in self._ranked()[:CONTENDERS]}
        if best and score.spending == best.spending:
            is_news = upper < len(best.seeds) or score.lower > self.value
        else:
            is_news = not best or (self.value < upper <= self.bound and score.lower > self.value)
        if is_news:
            self.offer(score.outcome(with_pockets=False), score)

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
