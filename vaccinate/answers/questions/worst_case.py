"""The paper's question: the seeds are chosen afterwards, and reaching everyone should take as many as possible."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar

from vaccinate.answers.blocks import Block, text
from vaccinate.answers.interval import Interval
from vaccinate.answers.questions import worst_case_explanation as explanation
from vaccinate.answers.questions.base import PAPER, Question, Side
from vaccinate.answers.steps.messages import Trace
from vaccinate.answers.steps.trace import Tracer, why_too_large
from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Mode

if TYPE_CHECKING:
    from vaccinate.answers.analysis import Analysis, Answer
    from vaccinate.answers.instance import Instance

_MORE_IS_BETTER = "The more seeds it takes, the better the defence."
_PAPER_SYMBOLS = {"immunize": "vacc₁", "remove": "vacc₂"}


class WorstCase(Question):
    key, label = "worst-case", "Worst case"
    help = "An attacker chooses where to start: make reaching everyone take as many seeds as possible"
    seed_note = "A seed is a vertex where the attacker starts the spread."
    mode_notes: ClassVar[Mapping[Mode, str]] = {
        "immunize": f"{_MORE_IS_BETTER} The vaccinated ignore their neighbours.",
        "remove": f"{_MORE_IS_BETTER} Removed vertices are out of the game.",
        "raise": f"{_MORE_IS_BETTER} Each unit adds 1 to a threshold.",
    }
    has_ties = True
    sides: tuple[Side, ...] = "defend", "attack"
    aim, game_aim = "reaching everyone takes the most seeds", "reaching everyone takes as many seeds as possible"
    value_label, axis_label, target_label = "Seeds", "Seeds needed", "What budget forces this many seeds?"
    checked_note = "The seeds shown are the fewest that reach everyone after your choice."
    heuristics_description = (
        "the vertices of highest degree, those of highest betweenness (the most paths through them), greedy (always "
        "the vertex that adds the most seeds now)"
    )

    def variant(self, instance: Instance) -> Question:
        return SpanningForest() if instance.cut_edges else self

    def baseline(self, analysis: Analysis) -> Outcome | None:
        return analysis.score({}) if analysis.solver.quick else analysis.curve.outcome(0)

    def value(self, outcome: Outcome) -> Interval:
        return Interval(outcome.value, len(outcome.seeds))

    def seeds(self, low: int, high: int | None = None) -> str:
        """A number of seeds in words, or a range of numbers."""
        return counted(low, "seed") if high in (None, low) else f"{low:,} to {high:,} seeds"

    def change(self, value: int, baseline: Outcome | None) -> str:
        """The end of the headline, which compares a value with that of no budget, if that is known exactly."""
        if baseline is None or (before := self.value(baseline).exact) is None:
            return ""
        return ", as with no budget" if value == before else f", {'up' if value > before else 'down'} from {before:,}"

    def headline(self, answer: Answer, outcome: Outcome) -> str:
        analysis, seeds = answer.analysis, self.seeds(outcome.value)
        needs = (
            f"With {analysis.words.spent.format(answer.budget) if answer.budget else 'no budget'}, an attacker needs"
        )
        if not outcome.optimal and not answer.budget:
            return f"{needs} at least {seeds} to reach everyone, and at most {outcome.bound:,}."
        if not outcome.optimal:
            return f"{needs} at least {seeds}; no choice forces more than {outcome.bound:,}."
        everyone = "everyone left" if analysis.problem.mode == "remove" and answer.budget else "everyone"
        change = self.change(outcome.value, analysis.baseline) if answer.budget else ""
        return f"{needs} {seeds} to reach {everyone}{change}."

    def unproved(self, outcome: Outcome) -> str:
        if len(outcome.seeds) > outcome.value:
            return f"Not exact: the picture shows {self.seeds(len(outcome.seeds))} that reach everyone; fewer may do."
        return f"Not exact: this choice forces {self.seeds(outcome.value)}, and another may force more."

    def remarks(self, answer: Answer, outcome: Outcome) -> Iterator[str]:
        analysis, peak = answer.analysis, answer.analysis.best_budget or 0
        if answer.budget > peak and outcome.value < (best := analysis.values[peak] or 0):
            yield f"A smaller budget does better: {analysis.words.spent.format(peak)} {self.result(best)}."

    def prompt(self, action: str) -> str:
        return f"If you {action}, how many seeds can you force?" if action else "How many seeds reach everyone?"

    def result(self, low: int, high: int | None = None) -> str:
        return f"forces {self.seeds(low, high)}"

    def measure(self, value: Interval) -> tuple[str, str]:
        amount, _, unit = self.seeds(*value).rpartition(" ")
        return amount, unit

    def attains(self, target: int) -> str:
        return f"forces at least {counted(target, 'seed')}"

    def cost(self, difference: int) -> str:
        return counted(difference, "seed")

    def defence_note(self, outcome: Outcome) -> str:
        if not outcome.seeds:
            return "The answer is hidden."
        return f"The seeds shown are the fewest {'found ' * (len(outcome.seeds) > outcome.value)}against your choice."

    def why_no_ties(self, analysis: Analysis) -> str:
        if analysis.problem.has_cycles:
            return "Other choices may be just as good. They are counted on trees and forests only."
        return "Other choices may be just as good. At this size and budget, counting them would take too long."

    def credit(self, analysis: Analysis) -> str:
        problem = analysis.problem
        if problem.has_cycles or problem.required or problem.forbidden or problem.mode not in _PAPER_SYMBOLS:
            return f"The question extends that of the paper {PAPER}."
        return f"At budget b it is {_PAPER_SYMBOLS[problem.mode]}(T, τ, b) of the paper {PAPER}."

    def why_no_trace(self, answer: Answer) -> str:
        if answer.analysis.problem.has_cycles:
            return "Step by step needs a tree or a forest: with a cycle there are no subtrees to build on."
        return why_too_large(answer)

    def trace(self, answer: Answer) -> Trace | None:
        if not (answer.outcome and answer.analysis.names) or self.why_no_trace(answer):
            return None
        return Tracer(answer, answer.outcome).trace()

    def why_no_exercise(self, analysis: Analysis) -> str | None:
        if not analysis.uncut.has_cycles:
            return None
        return (
            "An exercise on the worst case needs a tree or a forest: with cycles, scoring a choice takes a search "
            "that a saved page cannot run. A known outbreak works on any network."
        )

    def explained_subtree(self, analysis: Analysis, vertex: int) -> list[int]:
        return [] if analysis.problem.has_cycles else analysis.problem.forest.subtree(vertex)

    def explain(self, answer: Answer, outcome: Outcome, vertex: int | None) -> Iterator[Block]:
        if answer.analysis.problem.has_cycles:
            return explanation.with_cycles(outcome, answer.budget)
        if vertex is None:
            return explanation.on_forest(outcome, answer.analysis.baseline or outcome)
        return explanation.at_vertex(answer.analysis, outcome.spending, vertex)


class SpanningForest(WorstCase):
    """The worst case without the cut edges. The real network can only take fewer seeds, so values are upper bounds."""

    cuts_edges = True
    scope, axis_label = " for the forest", "Seeds needed, at most"

    def caveats(self, analysis: Analysis) -> Iterator[str]:
        without = counted(analysis.cut_edges, "dashed edge")
        yield f"An upper bound, from the forest without the {without}. It can be several times too high."
        yield from super().caveats(analysis)

    def seeds(self, low: int, high: int | None = None) -> str:
        return f"at most {super().seeds(low, high)}"

    def change(self, value: int, baseline: Outcome | None) -> str:
        return ""  # the difference of two bounds says nothing

    def credit(self, analysis: Analysis) -> str:
        return "That holds for the spanning forest. For the real network it is an upper bound."

    def explain(self, answer: Answer, outcome: Outcome, vertex: int | None) -> Iterator[Block]:
        real = "The real network's other edges lead into the pockets, and it may take far fewer seeds."
        yield text(f"Leave out the dashed edges: all this is about the spanning forest. {real}", style="small")
        yield from super().explain(answer, outcome, vertex)
