"""The base class of the questions: what the page asks of one, in place of testing which it is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar, Literal, TypeAlias

from vaccinate.answers.blocks import Block
from vaccinate.answers.interval import Interval
from vaccinate.answers.steps.messages import Trace
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Mode

if TYPE_CHECKING:
    from vaccinate.answers.analysis import Analysis, Answer
    from vaccinate.answers.instance import Instance

Side: TypeAlias = Literal["defend", "attack"]

PAPER = "“Vaccinate your trees!” by Stefan Ehard and Dieter Rautenbach (arXiv:1801.08705)"


class Question(ABC):
    """A question's modes, options, sentences, games and explanation. It has no state."""

    key: str  # in a saved document
    label: str  # of its button
    help: str
    mode_notes: ClassVar[Mapping[Mode, str]]  # the modes on offer, each with a sentence on what it does
    given_seeds = False  # the user places the seeds
    budget_is_ceiling = False  # else it must be spent exactly
    minimizes = False  # a smaller value is better
    can_follow_arrows = False
    cuts_edges = False  # it is solved without the instance's cut edges
    has_ties = False  # its equally good choices can be counted, where the network allows it
    sides: tuple[Side, ...] = ("defend",)  # the games of "Try it"

    aim: str  # ends "The budget is spent so that …"
    game_aim: str  # ends "Spend the budget yourself, so that …"
    scope = ""  # follows any claim that a choice is best
    value_label: str  # heads a table's column of values
    axis_label: str
    target_label: str  # asks for a value, in order to find the budget that attains it
    seed_note: str  # what a seed is
    checked_note: str  # what the picture shows once a choice is checked in an exercise
    heuristics_description: str  # of the rules of thumb that "Compare" runs, which are its solvers' strategies

    def variant(self, instance: Instance) -> Question:
        """The form of this question that suits an instance."""
        return self

    def mode(self, wanted: Mode) -> Mode:
        """The wanted mode if this question offers it, or else the first that it does."""
        return wanted if wanted in self.mode_notes else next(iter(self.mode_notes))

    def baseline(self, analysis: Analysis) -> Outcome | None:
        """The outcome with no budget spent, if it is known."""
        return analysis.score({})

    def value(self, outcome: Outcome) -> Interval:
        """What is proved about the value of one choice, optimal or not."""
        return Interval(outcome.value, outcome.value)

    def needs_seed(self, analysis: Analysis) -> bool:
        """Whether the user must place a seed before there is anything to answer."""
        return False

    def caveats(self, analysis: Analysis) -> Iterator[str]:
        """Warnings that hold at every budget."""
        if analysis.ignored:
            yield f"“Always” is set aside for {analysis.ignored}: no budget can be spent there."

    def roles(self, answer: Answer, outcome: Outcome) -> dict[int, str]:
        """The vertex table's word for each vertex that has one, besides the seeds and the chosen."""
        return {}

    def explained_subtree(self, analysis: Analysis, vertex: int) -> list[int]:
        """The vertices to shade while `explain` speaks of this vertex."""
        return []

    def why_no_ties(self, analysis: Analysis) -> str:
        """Why the equally good choices are not counted."""
        return "Other choices may be just as good."

    def why_no_trace(self, answer: Answer) -> str:
        """Why the algorithm cannot be played step by step for this answer; empty if it can."""
        return "Step by step plays the paper's algorithm, which answers another question. Choose Worst case to see it."

    def trace(self, answer: Answer) -> Trace | None:
        """The steps of the algorithm that lead to this answer's choice, unless `why_no_trace` objects."""
        return None

    def checked_headline(self, analysis: Analysis, value: int) -> str:
        """The score of a reader's own choice in an exercise. It must not hint at the optimum."""
        return f"Your choice {self.result(value)}."

    def last_compared(self, analysis: Analysis) -> int:
        """The largest budget at which to run the rules of thumb."""
        return analysis.max_budget

    def contested_budgets(self, analysis: Analysis) -> range:
        """The budgets at which a rule of thumb could fall short of the optimum."""
        return analysis.problem.budgets[1:-1]

    @abstractmethod
    def headline(self, answer: Answer, outcome: Outcome) -> str:
        """The answer in one sentence."""

    @abstractmethod
    def remarks(self, answer: Answer, outcome: Outcome) -> Iterator[str]:
        """What is surprising about a proved answer."""

    @abstractmethod
    def unproved(self, outcome: Outcome) -> str:
        """What is and is not known of a choice that is not proved optimal."""

    @abstractmethod
    def prompt(self, action: str) -> str:
        """The headline while the answer is hidden. `action` is such as "remove 3", or empty at budget 0."""

    @abstractmethod
    def result(self, low: int, high: int | None = None) -> str:
        """What a choice with this value, or a value in this range, does: such as "forces 3 seeds"."""

    @abstractmethod
    def measure(self, value: Interval) -> tuple[str, str]:
        """A value as an amount and its unit, such as ("7", "seeds")."""

    @abstractmethod
    def attains(self, target: int) -> str:
        """What a choice does if it is at least as good as a target, such as "forces at least 3 seeds"."""

    @abstractmethod
    def cost(self, difference: int) -> str:
        """A loss in value, to follow "Your conditions cost"."""

    @abstractmethod
    def defence_note(self, outcome: Outcome) -> str:
        """What the picture shows of the defender's own choice."""

    @abstractmethod
    def why_no_exercise(self, analysis: Analysis) -> str | None:
        """Why a saved page cannot score a reader's own choice; None if it can. scoring.js does the scoring."""

    @abstractmethod
    def credit(self, analysis: Analysis) -> str:
        """How the question of this curve relates to the paper."""

    @abstractmethod
    def explain(self, answer: Answer, outcome: Outcome, vertex: int | None) -> Iterator[Block]:
        """Why the answer is right: in general, or at the selected vertex."""
