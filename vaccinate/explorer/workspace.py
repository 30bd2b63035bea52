"""One browser tab's state: the document and its history, and what the user is doing with it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

from vaccinate.answers.analysis import Analysis, question
from vaccinate.answers.comparison import OPTIMAL
from vaccinate.core.errors import VaccinateError, listed
from vaccinate.explorer.document.given import GivenFile
from vaccinate.explorer.document.history import History
from vaccinate.explorer.document.opening import Opening, open_data, with_settings
from vaccinate.explorer.document.sheet import EditedRows, Sheet
from vaccinate.explorer.document.storage import pack
from vaccinate.explorer.document.value import PICTURE_LIMIT, Document
from vaccinate.explorer.downloads import Downloads
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.messages import Notice
from vaccinate.explorer.solving import Solving
from vaccinate.explorer.study import SLOTS, Study
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.teaching.lessons import Attempt
from vaccinate.explorer.worker import STOPPED, Job, Worker
from vaccinate.formats import read_bytes

Activity: TypeAlias = Literal["explore", "play", "compare", "why", "learn"]
Result = TypeVar("Result")

# Seconds that a run waits for new work. Showing progress instead costs a round trip, which the result may wait for.
PATIENCE = 0.2
LONG_PATIENCE = 0.6  # where there would be nothing new to show meanwhile


class Errand(NamedTuple):
    """Work that the user asked for once, such as reading a file, and what to do with its result."""

    label: str
    job: Job[Any]
    then: Callable[[Any], object]


class Workspace:
    def __init__(self, document: Document, given: GivenFile | None = None) -> None:
        self.history = History(document)
        self.given, self.seen_file = given, ""
        self.worker = Worker()
        self.solving = Solving(self.worker)
        self.errand: Errand | None = None
        self.rested = False  # the user has paused, with the answer on the screen
        self.activity: Activity = "explore"
        self.side: Literal["defend", "attack"] = "defend"
        self.strategy = OPTIMAL
        self.shading = False  # by the share of the best choices
        self.sheet = Sheet()
        self.selected: str | None = None
        self.found: str | None = None  # by the last search
        self.unfolded: tuple[str, ...] = ()  # the stubs opened in a large network's picture
        self.opening: Opening | None = None
        self.attempt: Attempt | None = None
        self.lessons_done: set[str] = set()
        self.notices: list[Notice] = []
        self.downloads = Downloads()
        self.copy: Memo[str | None] = Memo()
        self._own_study: Study | None = None

    @property
    def document(self) -> Document:
        """The user's own document, which a lesson leaves alone."""
        return self.history.present

    @property
    def pictured(self) -> Document:
        return self.attempt.document if self.attempt else self.document

    @property
    def study(self) -> Study | None:
        """Of what is pictured, as of the last `catch_up`. None until the solver has come back."""
        return self.attempt.study if self.attempt else self._own_study

    @property
    def answered(self) -> Study | None:
        """The study, if it has settled the present budget."""
        study = self.study
        return study if study and study.analysis.settled(self.pictured.budget) else None

    @property
    def busy(self) -> bool:
        """Whether something that the user asked for is still to come."""
        return bool(self.errand or (not self.answered and self.solving.status.running))

    @property
    def concealed(self) -> bool:
        return not self.attempt.solved if self.attempt else self.document.hidden

    @property
    def in_lesson(self) -> bool:
        """Whether the picture is the lesson's exercise, and not another tab's view of its tree."""
        return self.attempt is not None and (self.activity == "learn" or self.concealed)

    @property
    def can_attack(self) -> bool:
        """The attacker sees the best vaccination, and an outbreak's seeds are given."""
        document, study = self.pictured, self.answered
        spoils = self.concealed and document.budget
        return bool(study and study.analysis.best(document.budget) and not (document.outbreak or spoils))

    @property
    def game(self) -> Attack | Defence | None:
        if self.attempt and self.in_lesson:
            return self.attempt.game
        study, document = self.study, self.pictured
        if self.activity != "play" or not study or not study.analysis.playable(document.budget):
            return None
        return study.attack if self.side == "attack" and self.can_attack else study.defence

    def packed(self) -> str | None:
        """The user's document for the browser to keep, whatever its budget. None if it is too large."""
        own = self.document
        key = *question(own), own.seeds, own.hidden, own.title, own.caption, own.positions
        return self.copy.get(key, lambda: pack(replace(own, budget=0)))

    def catch_up(self) -> None:
        """Take in what the worker has finished, and give it what is new."""
        if errand := self.errand:
            patience = 0 if self.worker.holds("errand", (errand,)) else LONG_PATIENCE
            status = self.worker.ask("errand", (errand,), errand.job, errand.label, patience=patience)
            if not status.running:
                self._end_errand()
                if not status.error:
                    errand.then(status.result)
                elif status.error != STOPPED:
                    self.notify(f"{errand.label} failed. {status.error}")
        self._solve()
        if study := self.study:
            study.follow(self.worker, self.pictured.budget, not self.in_lesson, self.rested)
        else:
            for slot in SLOTS:
                self.worker.drop(slot)

    def _solve(self) -> None:
        solving, patience = self.solving, PATIENCE
        if question(self.document) != solving.question:
            self._own_study = None
            solving.follow(self.document, 0)
            self.packed()  # while the worker solves
            if len(self.document.names) > PICTURE_LIMIT and not solving.last_answer:
                patience = LONG_PATIENCE
        solving.follow(self.document, patience)
        if not (analysis := solving.analysis):
            return
        if self._own_study is None or self.document.budget > analysis.max_budget:
            self._fit_budget(analysis)
        self._own_study = self._own_study or Study(analysis)
        self._own_study.take(solving.analysis or analysis)

    def _fit_budget(self, analysis: Analysis) -> None:
        budget = self.document.budget
        fitting = max(analysis.budgets[0], min(budget, analysis.budgets[-1]))
        if fitting != budget:
            self.history.amend(replace(self.document, budget=fitting))
            why = "the most that can be spent here" if fitting < budget else "to cover the vertices marked “always”"
            self.notify(f"Budget {'lowered' if fitting < budget else 'raised'} from {budget:,} to {fitting:,}, {why}.")
            self.solving.follow(self.document, PATIENCE)

    def suspend(self) -> None:
        """The tab has gone. Its work stops and a large answer is let go; if it comes back, both are made again."""
        self.worker.suspend()
        if len(self.document.names) > PICTURE_LIMIT:
            self.solving.try_again()
            self.solving, self._own_study = Solving(self.worker), None

    def later(self, label: str, job: Job[Result], then: Callable[[Result], object]) -> None:
        """Leave work to the worker, in place of any earlier errand."""
        self.errand = Errand(label, job, then)

    def _end_errand(self) -> None:
        self.errand = None
        self.worker.drop("errand")

    def notify(self, text: str, cycle: Sequence[str] = ()) -> None:
        """Say something over the picture."""
        number = self.notices[-1]["number"] + 1 if self.notices else 1
        self.notices = [*self.notices[-2:], Notice(number=number, text=text, cycle=list(cycle))]

    @contextmanager
    def refusals(self) -> Iterator[None]:
        """Turn bad input into a notice."""
        try:
            yield
        except VaccinateError as error:
            self.notify(str(error))

    def edit(self, change: Callable[..., Document], *arguments: Any) -> None:
        with self.refusals():
            before, after = self.document, change(self.document, *arguments)
            if question(replace(after, mode=before.mode)) != question(before):  # a caption may compare the modes
                after = replace(after, caption="")
            self.history.record(after)

    def edit_cells(self, edited: EditedRows) -> None:
        """Edits from the table, as one step."""
        document, refusals = self.sheet.apply(self.document, edited)
        self.edit(lambda _: document)
        if refusals:
            self.notify(listed(refusals, " ", most=4))

    def load(self, document: Document) -> None:
        self._end_errand()
        self.history.record(document)
        self.attempt = self.opening = self.selected = self.found = None
        self.unfolded = ()

    def load_plain(self, document: Document) -> None:
        self.load(with_settings(document, self.document))

    def open(self, data: bytes, title: str, mark: str = "") -> None:
        self.later("Reading the file", partial(open_data, data, title), lambda opening: self.take(opening, mark))

    def take(self, opening: Opening, mark: str = "") -> None:
        """`mark` is that of the command line's file, if this is it."""
        if opening.document:
            (self.load if opening.saved else self.load_plain)(opening.document)
            self.seen_file = mark or self.seen_file
        self.opening = opening

    def open_given(self) -> None:
        if self.given:
            with self.refusals():
                self.open(read_bytes(self.given.path), self.given.path.name, self.given.mark())

    def set_budget(self, budget: int) -> None:
        if self.attempt:
            self.attempt.set_budget(budget)
        else:
            self.history.set_budget(budget)
