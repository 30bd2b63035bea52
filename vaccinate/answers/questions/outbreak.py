"""A known outbreak: the seeds are given, and as few vertices as possible should be reached."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar

from vaccinate.answers.blocks import Block
from vaccinate.answers.interval import Interval
from vaccinate.answers.questions import outbreak_explanation as explanation
from vaccinate.answers.questions.base import PAPER, Question
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Mode

if TYPE_CHECKING:
    from vaccinate.answers.analysis import Analysis, Answer


class KnownOutbreak(Question):
    key, label, help = "outbreak", "Known outbreak", "You know where it starts: let it reach as few as possible"
    seed_note = "Seeds are where the outbreak starts."
    # Removing stops an outbreak no better than immunizing does.
    mode_notes: ClassVar[Mapping[Mode, str]] = {
        "immunize": "It never reaches the vaccinated, who count as saved.",
        "raise": "Each unit of budget adds 1 to one threshold.",
    }
    given_seeds = budget_is_ceiling = minimizes = can_follow_arrows = True
    aim, game_aim = "the outbreak reaches the fewest", "the outbreak reaches as few as possible"
    value_label, axis_label, target_label = "Reached", "Vertices reached", "What budget holds it to this many?"
    checked_note = "The picture shows how far the outbreak gets."
    heuristics_description = (
        "ring vaccination (the seeds' neighbours first), the vertices of highest degree, greedy (always the vertex "
        "that saves the most now)"
    )

    def needs_seed(self, analysis: Analysis) -> bool:
        return not _unvaccinated(analysis)  # a vertex with threshold 0 starts an outbreak too

    def roles(self, answer: Answer, outcome: Outcome) -> dict[int, str]:
        at_risk = (answer.analysis.baseline or outcome).round_of
        roles = dict.fromkeys(range(len(answer.analysis.names)), "not at risk")
        return roles | {vertex: "reached" if vertex in outcome.round_of else "saved" for vertex in at_risk}

    def last_compared(self, analysis: Analysis) -> int:
        return min(analysis.max_budget, 10 + 3 * (analysis.best_budget or 0))  # leaves the rules room to catch up

    def contested_budgets(self, analysis: Analysis) -> range:
        return super().contested_budgets(analysis)[: (analysis.best_budget or 0) - analysis.budgets.start]

    def headline(self, answer: Answer, outcome: Outcome) -> str:
        analysis, units = answer.analysis, sum(outcome.spending.values())
        before, reaches = _unvaccinated(analysis), f"the outbreak reaches {outcome.value:,} of {len(analysis.names):,}"
        if not before:
            return "Place a seed where the outbreak starts."
        if not units:
            return f"With no vaccination, {reaches}."
        doing = f"Raising by {units:,} in all" if analysis.problem.mode == "raise" else f"Vaccinating {units:,}"
        if outcome.value == before:
            return f"{doing} saves no one: {reaches}."
        return f"{doing} saves {before - outcome.value:,}: {reaches}, down from {before:,}."

    def remarks(self, answer: Answer, outcome: Outcome) -> Iterator[str]:
        if _unvaccinated(answer.analysis) == len(outcome.seeds) < len(answer.analysis.names):
            yield f"It goes nowhere by itself: {_why_it_stays(outcome)}."
        elif spare := answer.budget - sum(outcome.spending.values()):
            yield f"{spare:,} of the budget of {answer.budget:,} is not needed: it would save no one more."

    def unproved(self, outcome: Outcome) -> str:
        return f"This plan is not proved the best: another may reach fewer, though none fewer than {outcome.bound:,}."

    def prompt(self, action: str) -> str:
        return (
            f"If you {action}, how few can the outbreak reach?" if action else "Set a budget: whom would you vaccinate?"
        )

    def result(self, low: int, high: int | None = None) -> str:
        return f"lets it reach {low:,}"

    def measure(self, value: Interval) -> tuple[str, str]:
        return str(value), "reached"

    def attains(self, target: int) -> str:
        return f"holds it to {target:,}"

    def cost(self, difference: int) -> str:
        return f"{difference:,} more reached"

    def defence_note(self, outcome: Outcome) -> str:
        return "Press Play to see how far the outbreak gets."

    def why_no_exercise(self, analysis: Analysis) -> str | None:
        return "An exercise on a known outbreak needs a seed, where it starts." if analysis.needs_seed else None

    def checked_headline(self, analysis: Analysis, value: int) -> str:
        return f"With your choice, the outbreak reaches {value:,} of {len(analysis.names):,}."

    def credit(self, analysis: Analysis) -> str:
        return f"The spread is that of the paper {PAPER}, which does not ask this question."

    def explain(self, answer: Answer, outcome: Outcome, vertex: int | None) -> Iterator[Block]:
        return explanation.explain(answer.analysis, outcome, vertex)


def _why_it_stays(outcome: Outcome) -> str:
    """Why an outbreak reaches no one but its seeds."""
    network = outcome.problem.network
    if explanation.exposed(outcome):
        return "the thresholds next to the seeds are too high"
    return f"no {'arrow' if network.directed else 'edge'} leads from a seed to anyone else"


def _unvaccinated(analysis: Analysis) -> int:
    """How many the outbreak reaches with no budget spent."""
    return analysis.baseline.value if analysis.baseline else 0
