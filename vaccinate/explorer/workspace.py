"""One browser tab's state: the document and its history, and what the user is doing with it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Literal, TypeAlias

from vaccinate.core.curve import Progress
from vaccinate.core.errors import VaccinateError, listed
from vaccinate.drawing.scene import Json
from vaccinate.explorer.answers.analysis import Analysis, question
from vaccinate.explorer.answers.comparison import OPTIMAL, Comparison
from vaccinate.explorer.document.edits import ClosesCycle
from vaccinate.explorer.document.history import History
from vaccinate.explorer.document.opening import Opening
from vaccinate.explorer.document.sheet import EditedRows, Sheet
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.teaching.lessons import Attempt

Activity: TypeAlias = Literal["explore", "defend", "attack", "compare", "why"]


class Study:
    """The games and the comparison on one analysis. They end when the tree changes."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.defence = Defence(analysis)
        self.attack = Attack(analysis)
        self.comparison: Comparison | None = None


class Workspace:
    def __init__(self, document: Document) -> None:
        self.history = History(document)
        self.activity: Activity = "explore"
        self.side: Literal["defend", "attack"] = "defend"
        self.strategy = OPTIMAL
        self.sheet = Sheet()
        self.selected: str | None = None
        self.found: str | None = None  # by the last search
        self.centre: str | None = None  # of the neighbourhood pictured in a large tree
        self.opening: Opening | None = None
        self.attempt: Attempt | None = None
        self.lessons_done: set[str] = set()
        self.notices: list[Json] = []
        self.progress: Progress = lambda _fraction: None
        self.jobs: list[tuple[str, Callable[[], None]]] = []
        self._study: Memo[Study] = Memo()

    @property
    def document(self) -> Document:
        """The user's own document, which a lesson leaves alone."""
        return self.history.document

    @property
    def study(self) -> Study:
        return self._study.get(question(self.document), self._solve)

    @property
    def game(self) -> Attack | Defence | None:
        if self.attempt:
            return self.attempt.game
        games: dict[str, Attack | Defence] = {"defend": self.study.defence, "attack": self.study.attack}
        return games.get(self.activity)

    def pictured(self) -> tuple[Document, Analysis]:
        """What is on the canvas, with its budget within the range solved."""
        if self.attempt:
            return self.attempt.document, self.attempt.analysis
        analysis = self.study.analysis
        if self.document.budget > analysis.max_budget:
            self._fit_budget(analysis)
        return self.document, analysis

    def _solve(self) -> Study:
        analysis = Analysis(self.document, self.progress)
        self._fit_budget(analysis)
        return Study(analysis)

    def _fit_budget(self, analysis: Analysis) -> None:
        budget = self.document.budget
        fitting = max(analysis.budgets[0], min(budget, analysis.budgets[-1]))
        if fitting != budget:
            self.history.amend(replace(self.document, budget=fitting))
            why = "the most that can be spent here" if fitting < budget else "to cover the vertices marked “always”"
            self.notify(f"Budget {'lowered' if fitting < budget else 'raised'} from {budget:,} to {fitting:,}, {why}.")

    def notify(self, text: str, cycle: Sequence[str] = ()) -> None:
        """Say something over the picture. Notices are numbered, so that the viewer shows each once."""
        number = self.notices[-1]["number"] + 1 if self.notices else 1
        self.notices = [*self.notices[-2:], {"number": number, "text": text, "cycle": list(cycle)}]

    @contextmanager
    def refusals(self) -> Iterator[None]:
        """Turn bad input into a notice."""
        try:
            yield
        except VaccinateError as error:
            self.notify(str(error), error.cycle if isinstance(error, ClosesCycle) else ())

    def edit(self, change: Callable[..., Document], *arguments: Any) -> None:
        with self.refusals():
            before, after = self.document, change(self.document, *arguments)
            if question(replace(after, mode=before.mode)) != question(before):  # a caption may compare the modes
                after = replace(after, caption="")
            self.attempt = None
            self.history.record(after)

    def edit_cells(self, edited: EditedRows) -> None:
        """Edits from the table, as one step."""
        document, refusals = self.sheet.apply(self.document, edited)
        self.edit(lambda _: document)
        if refusals:
            self.notify(listed(refusals, " ", most=4))

    def later(self, label: str, job: Callable[[], None]) -> None:
        """Leave work to the page, which does it after the gestures so far, showing `label` if it takes long."""
        self.jobs.append((label, job))

    def load(self, document: Document) -> None:
        self.history.record(document)
        self.attempt = self.opening = self.selected = self.centre = None

    def open(self, opening: Opening) -> None:
        if opening.document and not opening.obstacle:
            self.load(opening.document)
        self.opening = opening

    def set_budget(self, budget: int) -> None:
        if self.attempt:
            self.attempt.document = replace(self.attempt.document, budget=min(budget, self.attempt.analysis.max_budget))
            self.attempt.verdict = None
        else:
            self.history.set_budget(budget)
