"""The paper's question: the seeds are chosen afterwards, and reaching everyone should take as many as possible."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar

from vaccinate.answers.blocks import Block, text
from vaccinate.answers.questions import worst_case_explanation as explanation
from vaccinate.answers.questions.base import PAPER, Question, Side
from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Mode

if TYPE_CHECKING:
    from vaccinate.answers.analysis import Analysis, Answer
    from vaccinate.answers.instance import Instance

_PAPER_SYMBOLS = {"immunize": "vacc₁", "remove": "vacc₂"}


class WorstCase(Question):
    key, label = "worst-case", "Worst case"
    help = "The seeds are chosen against you: make reaching everyone take as many as possible"
    mode_notes: ClassVar[Mapping[Mode, str]] = {
        "immunize": "A vaccinated vertex is immune: the spread cannot reach it, so it must be a seed itself.",
        "remove": "A removed vertex is gone with its edges, and needs no seed. The others keep their thresholds.",
        "raise": "Each unit of budget adds 1 to one threshold. A vertex raised past its degree must be a seed.",
    }
    has_ties = True
    sides: tuple[Side, ...] = "defend", "attack"
    aim, game_aim = "reaching everyone takes the most seeds", "reaching everyone takes as many seeds as possible"
    value_label, axis_label, target_label = "Seeds", "Seeds needed", "What budget forces this many seeds?"
    heuristics = (
        "the vertices of highest degree, those of highest betweenness (the most paths through them), greedy (always "
        "the vertex that adds the most seeds now)"
    )
    compared, beats = "that leave a choice", "forces more than {:,}"

    def variant(self, instance: Instance) -> Question:
        return SpanningForest() if instance.cut_edges else self

    def baseline(self, analysis: Analysis) -> Outcome | None:
        return analysis.score({}) if analysis.solver.quick else analysis.curve.outcome(0)

    def caveats(self, analysis: Analysis) -> Iterator[str]:
        yield from super().caveats(analysis)
        if analysis.max_budget < analysis.problem.capacity:
            yield f"At this size, budgets stop at {analysis.max_budget:,} of {analysis.problem.capacity:,}."

    def seeds(self, number: int) -> str:
        """A number of seeds in words."""
        return counted(number, "seed")

    def change(self, value: int, baseline: Outcome | None) -> str:
        """The end of the headline, which compares a value with that of no budget."""
        if baseline is None:
            return ""
        way = "up" if value > baseline.value else "down"
        return ", as with no budget" if value == baseline.value else f", {way} from {baseline.value:,}"

    def headline(self, answer: Answer, outcome: Outcome) -> str:
        analysis, seeds = answer.analysis, self.seeds(outcome.value)
        if not answer.budget:
            return f"With no budget, it takes {seeds} to reach everyone."
        spent = analysis.words.spent.format(answer.budget)
        if not outcome.optimal:
            return f"With {spent}, the best choice found so far forces {seeds}."
        everyone = "everyone left" if analysis.problem.mode == "remove" else "everyone"
        return f"With {spent}, it takes {seeds} to reach {everyone}{self.change(outcome.value, analysis.baseline)}."

    def remarks(self, answer: Answer, outcome: Outcome) -> Iterator[str]:
        analysis, peak = answer.analysis, answer.analysis.best_budget or 0
        if answer.budget > peak and outcome.value < (best := analysis.values[peak] or 0):
            yield f"A smaller budget does better: {analysis.words.spent.format(peak)} {self.result(best)}."

    def prompt(self, action: str) -> str:
        return f"If you {action}, how many seeds can you force?" if action else "How many seeds reach everyone?"

    def result(self, value: int) -> str:
        return f"forces {self.seeds(value)}"

    def attains(self, target: int) -> str:
        return f"forces at least {counted(target, 'seed')}"

    def cost(self, difference: int) -> str:
        return counted(difference, "seed")

    def defence_note(self, outcome: Outcome) -> str:
        return "The seeds shown are the fewest that defeat your choice." if outcome.seeds else "The optimum is hidden."

    def why_no_ties(self, analysis: Analysis) -> str:
        if analysis.problem.has_cycles:
            return "Other choices may tie: they are counted on trees and forests only."
        return "Other choices may tie: at this size and budget, counting them would take too long."

    def about_curve(self, analysis: Analysis) -> str:
        problem = analysis.problem
        if not analysis.solver.quick:
            return "The curve holds the budgets that are proved. A hollow point is a best find, with its bound."
        if problem.required or problem.forbidden or problem.mode not in _PAPER_SYMBOLS:
            return f"The curve is exact at every budget. Vaccinate follows the paper {PAPER}."
        symbol = _PAPER_SYMBOLS[problem.mode]
        return f"The curve is exact at every budget b. It is {symbol}(T, τ, b) of the paper {PAPER}."

    def explained_subtree(self, analysis: Analysis, vertex: int) -> list[int]:
        return [] if analysis.problem.has_cycles else analysis.problem.forest.subtree(vertex)

    def explain(self, answer: Answer, outcome: Outcome, vertex: int | None) -> Iterator[Block]:
        if answer.analysis.problem.has_cycles:
            return explanation.with_cycles(outcome)
        if vertex is None:
            return explanation.on_forest(outcome)
        return explanation.at_vertex(answer.analysis, outcome.spending, vertex)


class SpanningForest(WorstCase):
    """The worst case without the cut edges. The real network can only take fewer seeds, so values are upper bounds."""

    cuts_edges = True
    scope, axis_label = " for the forest", "Seeds needed, at most"

    def caveats(self, analysis: Analysis) -> Iterator[str]:
        without = counted(analysis.cut_edges, "dashed edge")
        yield f"An upper bound, from the forest without the {without}. It can be several times too high."
        yield from super().caveats(analysis)

    def seeds(self, number: int) -> str:
        return f"at most {super().seeds(number)}"

    def change(self, value: int, baseline: Outcome | None) -> str:
        return ""  # the difference of two bounds says nothing

    def about_curve(self, analysis: Analysis) -> str:
        return "The curve is exact for the spanning forest, and an upper bound for the real network."

    def explain(self, answer: Answer, outcome: Outcome, vertex: int | None) -> Iterator[Block]:
        real = "The real network's other edges lead into the pockets, and it may take far fewer seeds."
        yield text(f"Leave out the dashed edges: all this is about the spanning forest. {real}", style="small")
        yield from super().explain(answer, outcome, vertex)
