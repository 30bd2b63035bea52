"""The equally good choices at one budget: what to say of them, and a walk through them."""

import math
from functools import cached_property

from vaccinate.answers.analysis import Analysis
from vaccinate.answers.wording import scope
from vaccinate.core.errors import readable, share_text
from vaccinate.core.problem import Spending
from vaccinate.core.worst_case.counting import TieCount, within_limit

_NEARLY = 1e-4  # keeps a share that is not exactly none or all from being rounded to it


def countable(analysis: Analysis, budget: int) -> bool:
    return analysis.playable(budget) and within_limit(analysis.problem, budget)


def why_not_counted(analysis: Analysis, budget: int) -> str:
    """Empty if there is no choice for others to tie with."""
    if not ((best := analysis.best(budget)) and best.spending):
        return ""
    if analysis.outbreak:
        return "Other plans may tie with this one."
    if analysis.problem.has_cycles:
        return "Other choices may tie: they are counted on trees and forests only."
    return "Other choices may tie: at this size and budget, counting them would take too long."


class Ties:
    def __init__(self, analysis: Analysis, budget: int, count: TieCount) -> None:
        self.analysis, self.budget, self.count = analysis, budget, count
        self.position = 0
        first = analysis.curve.outcome(budget)
        self._walked: list[Spending] = [dict(first.spending) if first else {}]
        # Neighbouring numbers differ in one vertex. A long stride that shares no factor with the count gives varied
        # choices, and still comes to each once.
        self._index, self._stride = 0, count.count * 618 // 1000
        while math.gcd(self._stride, count.count) != 1:
            self._stride += 1

    def sentence(self) -> str:
        count, choices = self.count.count, self.count.choices
        forest = scope(self.analysis)
        if count == 1:
            return f"The only best choice{forest}."
        if count == choices:
            return f"One of {readable(count)} equally good choices{forest}: every choice ties."
        return f"One of {readable(count)} equally good choices{forest}: {share_text(count, choices)} of all."

    def in_every(self) -> list[int]:
        return [vertex for vertex, uses in enumerate(self.count.uses) if uses == self.count.count]

    @cached_property
    def shares(self) -> list[float]:
        count = self.count.count
        return [
            float(uses // count) if uses in (0, count) else min(1 - _NEARLY, max(_NEARLY, round(uses / count, 4)))
            for uses in self.count.uses
        ]

    def step(self, by: int) -> None:
        """Show the next choice, or the one before. After the last comes the first again."""
        self.position = max(0, self.position + by) % self.count.count
        while len(self._walked) <= self.position:
            self._index = (self._index + self._stride) % self.count.count
            if (spending := dict(self.count.spending(self._index))) != self._walked[0]:
                self._walked.append(spending)
        other = self.budget, self.analysis.score(self._walked[self.position])
        self.analysis.other_choice = other if self.position else None
