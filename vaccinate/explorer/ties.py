"""The equally good choices at one budget: what to say of them, and a walk through them."""

import math
from dataclasses import replace
from functools import cached_property

from vaccinate.answers.analysis import Analysis
from vaccinate.core.errors import readable, share_text
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Spending
from vaccinate.core.worst_case.counting import TieCount

_NEARLY = 1e-4  # keeps a share that is not exactly none or all from being rounded to it


class TieBrowser:
    """Steps through the best choices at one budget, starting from the solver's own."""

    def __init__(self, analysis: Analysis, budget: int, count: TieCount) -> None:
        self.analysis, self.budget, self.count = analysis, budget, count
        self.position = 0
        self.outcome: Outcome | None = None  # of the choice stepped to; None at the solver's own
        first = analysis.curve.outcome(budget)
        self._walked: list[Spending] = [dict(first.spending) if first else {}]
        # Neighbouring numbers differ in one vertex. A long stride that shares no factor with the count gives varied
        # choices, and still comes to each once.
        self._index, self._stride = 0, count.count * 618 // 1000
        while math.gcd(self._stride, count.count) != 1:
            self._stride += 1

    def sentence(self) -> str:
        count, choices = self.count.count, self.count.choices
        forest = self.analysis.question.scope
        if count == 1:
            return (
                "The only choice at this budget." if choices == 1 else f"The only best choice{forest} at this budget."
            )
        if count == choices:
            return f"One of {readable(count)} equally good choices{forest}: every choice ties."
        return f"One of {readable(count)} equally good choices{forest}: {share_text(count, choices)} of all."

    def in_every(self) -> list[int]:
        return [vertex for vertex, uses in enumerate(self.count.uses) if uses == self.count.count]

    @cached_property
    def shares(self) -> list[float]:
        """For each vertex, the share of the best choices that use it."""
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
        shown = self._walked[self.position]
        self.outcome = replace(self.analysis.score(shown), method="dynamic program") if self.position else None
