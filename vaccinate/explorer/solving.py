"""Keeping the analysis in step with a document that changes while it is being solved."""

import time
from functools import partial

from vaccinate.answers.analysis import SECONDS, Analysis, analyse, analysis_key
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.solved import SolvedQuestion
from vaccinate.explorer.worker import Status, Worker, progress

QUICK_VERTICES = 5000  # up to this size, a quick solver runs within the page's run
LONGER_SECONDS = 60  # for each further search that the user asks for
_SLOT = "solve"


class Solving:
    """The solver's work on the user's own document."""

    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self.key: tuple[object, ...] = ()  # of the question being solved
        self.solved: SolvedQuestion | None = None  # until the solver first reports
        self.last_answered: tuple[Analysis, Document] | None = None  # shown, as out of date, while there is no answer
        self.status: Status[Analysis] = Status("", running=False)
        self.seconds = SECONDS
        self._first = 0  # the budget that the worker was told to solve first
        self._attempt = 0  # counts the requests for more time
        self._unsolved: Analysis | None = None  # of a small document, built here to learn which solver it needs

    def update(self, document: Document, wait: float) -> None:
        """Solve this document, waiting up to `wait` seconds for the answer at its budget, or for new bounds on it."""
        key = analysis_key(document)
        if key != self.key:
            self.solved, self.seconds, self._first = None, SECONDS, document.budget
            self._unsolved = Analysis(document) if len(document.names) <= QUICK_VERTICES else None
        elif self.solved and not self._is_settled(document):
            self._first = document.budget
        self.key, deadline = key, time.monotonic() + wait
        quick = bool(self._unsolved and self._unsolved.solver.quick)
        before = self.solved and self.solved.analysis
        while True:
            start = self.solved.analysis if self.solved else self._unsolved or document
            job = partial(analyse, start, document.budget, self.seconds, progress)
            left = 0 if self._is_settled(document) else deadline - time.monotonic()
            self.status = self.worker.ask(_SLOT, (key, self._first, self._attempt), job, "Solving", quick, left)
            if analysis := self.status.result or (None if self.solved else self._unsolved):
                self.solved = self.solved or SolvedQuestion(analysis)
                self.solved.analysis = analysis
            has_news = analysis and analysis is not before and document.budget in analysis.curve.outcomes
            if self._is_settled(document) or has_news or not self.status.running or time.monotonic() > deadline:
                break
        if self.solved and self._is_settled(document):
            self.last_answered = self.solved.analysis, document
        elif self.last_answered and self.last_answered[1].lineage != document.lineage:
            self.last_answered = None

    def _is_settled(self, document: Document) -> bool:
        return self.solved is not None and self.solved.analysis.settled(document.budget)

    def try_again(self) -> None:
        self.worker.drop(_SLOT)

    def try_longer(self, budget: int) -> None:
        """Go on with a budget that the solver gave up on, from the bounds that it had reached."""
        if self.solved:
            analysis = self.solved.analysis
            others = {other: obstacle for other, obstacle in analysis.obstacles.items() if other != budget}
            self.solved.analysis = analysis.updated(analysis.curve, others)
        self.seconds, self._attempt = LONGER_SECONDS, self._attempt + 1
