"""One browser tab's state. Each part has one owner. Properties only read; `update` starts the solving."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from vaccinate.answers.analysis import Analysis, Answer, analysis_key
from vaccinate.answers.instance import storable
from vaccinate.explorer.document.command_line import CommandLineFile
from vaccinate.explorer.document.history import History
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.document.opening import OpenedFile, open_data, with_settings
from vaccinate.explorer.document.storage import pack
from vaccinate.explorer.downloads import Downloads
from vaccinate.explorer.jobs import LONG_WAIT, WAIT, Jobs
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.notices import Notices
from vaccinate.explorer.selection import Selection
from vaccinate.explorer.solved import SLOTS, SolvedQuestion
from vaccinate.explorer.teaching.games import Game
from vaccinate.explorer.teaching.lessons import LessonProgress
from vaccinate.formats import read_bytes


@dataclass
class Files:
    """The files that the document may come from."""

    command_line: CommandLineFile | None
    seen: str = ""  # the fingerprint of the command line's file when this browser last opened it
    opened: OpenedFile | None = None  # the last one read, kept so that it can be read another way


@dataclass
class Placeholder:
    """An empty document that is pictured while the command line's file is first read."""

    document: Document
    edits: list[Callable[[Document], Document]] = field(default_factory=list)  # made meanwhile, and meant for the file


class Workspace:
    def __init__(self, document: Document, command_line: CommandLineFile | None = None) -> None:
        self.history = History(document)
        self.selection = Selection()
        self.lessons = LessonProgress()
        self.files = Files(command_line)
        self.placeholder: Placeholder | None = None
        self.jobs = Jobs()
        self.notices = Notices()
        self.downloads = Downloads()
        self.browser_copy: Memo[str | None] = Memo()

    @property
    def document(self) -> Document:
        """The user's own document, which a lesson leaves alone."""
        return self.history.present

    @property
    def pictured(self) -> Document:
        """The document in the picture: a lesson's, a placeholder, or else the user's own."""
        return (self.lessons.attempt or self.placeholder or self).document

    @property
    def solved(self) -> SolvedQuestion | None:
        """The pictured question as of the last `update`. None until the solver first reports."""
        return self.lessons.attempt.solved if self.lessons.attempt else self.jobs.solving.solved

    @property
    def answer(self) -> Answer | None:
        """What is known of the pictured question at its budget, which the solver may still improve."""
        return self.solved.answer(self.pictured.budget) if self.solved else None

    @property
    def settled(self) -> SolvedQuestion | None:
        """The pictured question, once the solver has proved its budget or given up on it."""
        return self.solved if self.solved and self.solved.analysis.settled(self.pictured.budget) else None

    @property
    def answered(self) -> SolvedQuestion | None:
        """The pictured question, once its budget is settled or has a choice whose bounds are still tightening."""
        return self.settled or (self.solved if self.answer and self.answer.outcome else None)

    @property
    def busy(self) -> bool:
        """Whether something that the user asked for is still to come."""
        return bool(self.jobs.requested or (not self.settled and self.jobs.solving.status.running))

    @property
    def concealed(self) -> bool:
        """Whether the answer must not be shown, because it is hidden or would give a lesson away."""
        return not self.lessons.attempt.passed if self.lessons.attempt else self.document.hidden

    @property
    def in_lesson(self) -> bool:
        """Whether the picture shows a lesson's exercise. Once that is passed, other panels show its tree's answer."""
        return self.lessons.attempt is not None and (self.selection.activity == "learn" or self.concealed)

    @property
    def can_attack(self) -> bool:
        """Whether there is a choice to play against, which may be shown."""
        answer = self.answer
        offered = answer and answer.outcome and "attack" in answer.analysis.question.sides
        return bool(offered) and not (self.concealed and self.pictured.budget)

    @property
    def game(self) -> Game | None:
        """The game that clicks on the picture play, if any."""
        if self.lessons.attempt and self.in_lesson:
            return self.lessons.attempt.game
        solved = self.solved
        if self.selection.activity != "play" or not solved or not solved.analysis.playable(self.pictured.budget):
            return None
        return solved.games[self.selection.side if self.can_attack else "defend"]

    @property
    def explained_subtree(self) -> list[int]:
        """The vertices that the Why tab is explaining."""
        analysis = self.settled.analysis if self.settled and self.selection.activity == "why" else None
        vertex = analysis.problem.network.index.get(self.selection.vertex) if analysis else None
        return analysis.question.explained_subtree(analysis, vertex) if analysis and vertex is not None else []

    @property
    def shows_pockets(self) -> bool:
        return self.selection.activity == "why" and not self.explained_subtree

    def packed(self) -> str | None:
        """The user's document compressed for browser storage, with budget 0. None if it is too large."""
        own = self.document
        key = (
            *analysis_key(own),
            own.seeds,
            own.one_way,
            own.follow_arrows,
            own.hidden,
            own.title,
            own.caption,
            own.positions,
        )
        return self.browser_copy.get(key, lambda: pack(replace(own, budget=0)))

    def update(self) -> None:
        """Take in the work that has finished, and start what the present state needs."""
        jobs = self.jobs
        with self.notices.catching():
            jobs.update_request()
        if self.placeholder:
            if jobs.requested:
                return
            edits, self.placeholder = self.placeholder.edits, None
            for change in edits:
                self.edit(change)
        self._solve()
        if solved := self.solved:
            solved.update_comparison(jobs.worker)
            solved.update_ties(jobs.worker, self.pictured.budget, not self.in_lesson, jobs.idle)
        else:
            for slot in SLOTS:
                jobs.worker.drop(slot)
        # In a game or a comparison, another budget may show something other than the optimum.
        plain = self.selection.activity not in ("play", "compare") and not (self.in_lesson or self.concealed)
        jobs.prefetch(self.pictured, self.settled.analysis if self.settled and plain else None, self.shows_pockets)
        # They wait for the answer, but a move to a budget that has none yet must not start them afresh.
        wanted = self.selection.all_modes and not self.concealed and (self.answered or jobs.other_modes)
        jobs.solve_other_modes(self.pictured, solved.analysis if solved and wanted else None)

    def _solve(self) -> None:
        solving, wait = self.jobs.solving, WAIT
        is_new = analysis_key(self.document) != solving.key
        before = None if is_new else solving.solved
        if is_new:
            solving.update(self.document, 0)
            self.packed()  # while the worker solves
            wait = WAIT if solving.last_answered else LONG_WAIT
        solving.update(self.document, wait)
        if solving.solved and (not before or self.document.budget > solving.solved.analysis.max_budget):
            self._fit_budget(solving.solved.analysis)

    def _fit_budget(self, analysis: Analysis) -> None:
        budget = self.document.budget
        fitting = max(analysis.budgets[0], min(budget, analysis.budgets[-1]))
        if fitting != budget:
            self.history.amend(replace(self.document, budget=fitting))
            why = "the most that can be spent here" if fitting < budget else "to cover the vertices marked “always”"
            way = "lowered" if fitting < budget else "raised"
            self.notices.add(f"Budget {way} from {budget:,} to {fitting:,}, {why}.")
            self.jobs.solving.update(self.document, WAIT)

    def suspend(self) -> None:
        """Stop working for a tab that has gone, and free a large answer."""
        self.jobs.suspend(forget=self.document.is_folded)

    def select(self, **changes: Any) -> None:
        """Change fields of the selection."""
        self.selection = replace(self.selection, **changes)

    def set_budget(self, budget: int) -> None:
        (self.lessons.attempt or self.history).set_budget(budget)

    def edit(self, change: Callable[..., Document], *arguments: Any) -> None:
        """Apply one of `document.edits` as a step that can be undone. A refusal becomes a notice."""
        with self.notices.catching():
            if placeholder := self.placeholder:
                placeholder.document = change(placeholder.document, *arguments)
                placeholder.edits.append(lambda document: change(document, *arguments))
                return
            before, after = self.document, change(self.document, *arguments)
            if analysis_key(replace(after, mode=before.mode)) != analysis_key(before):  # a caption may compare modes
                after = replace(after, caption="")
            self.history.record(after)

    def load(self, document: Document) -> None:
        """Replace the document, as a step that can be undone."""
        self.jobs.cancel_request()
        self.history.record(document)
        self.lessons.attempt = self.files.opened = None
        self.select(vertex=None, found=None, unfolded=())

    def load_network(self, document: Document) -> None:
        """Replace the network, and keep the question and its settings."""
        self.load(with_settings(document, self.document))

    def open(self, data: bytes, title: str, fingerprint: str = "") -> None:
        """Read a file in the background, and then load it. Only the command line's file has a fingerprint."""
        self.jobs.request("Reading the file", partial(open_data, data, title), partial(self.accept, seen=fingerprint))

    def accept(self, opened: OpenedFile, seen: str = "") -> None:
        """Load a file that has been read, or keep the reason why it could not be."""
        if opened.document:
            (self.load if opened.saved else self.load_network)(opened.document)
            self.files.seen = seen or self.files.seen
        self.files.opened = opened

    def open_command_line_file(self) -> None:
        if file := self.files.command_line:
            with self.notices.catching():
                self.open(read_bytes(file.path), file.path.name, file.fingerprint())

    def start_with_command_line_file(self) -> None:
        """Open the command line's file, and show nothing else until it is read or has failed."""
        self.jobs.suspend(forget=True)  # the first sample was solved before the browser's first report
        self.jobs.prefetch(self.document, None, pockets=False)
        self.open_command_line_file()
        if self.jobs.requested and (file := self.files.command_line):
            self.lessons.attempt = None
            self.placeholder = Placeholder(with_settings(Document(title=storable(file.path.name)), self.document))
