"""Keeping the analysis in step with a document that changes while it is being solved."""

import time
from copy import copy
from functools import partial

from vaccinate.answers.analysis import SECONDS, Analysis, analyse, question
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.worker import Status, Worker

QUICK_VERTICES = 5000  # a forest up to this size is solved within the page's run
LONGER = 6  # times as long, when the user asks for more time
_SLOT = "solve"


class Solving:
    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self.question: tuple[object, ...] = ()
        self.analysis: Analysis | None = None  # of the present question
        self.last_answer: tuple[Analysis, Document] | None = None  # shown, as out of date, while there is none
        self.status: Status[Analysis] = Status("", running=False)
        self.seconds = SECONDS
        self._first = 0  # the budget that the worker was told to solve first
        self._quick = False

    def follow(self, document: Document, patience: float) -> None:
        """Waits up to `patience` seconds for the answer at the document's budget."""
        asked = question(document)
        if asked != self.question:
            self.analysis, self.seconds, self._first = None, SECONDS, document.budget
            self._quick = len(document.names) <= QUICK_VERTICES and not document.solved_with_cycles()
        elif self.analysis and not self.analysis.settled(document.budget):
            self._first = document.budget
        self.question = asked
        deadline = time.monotonic() + patience
        while True:
            job, key = partial(analyse, document, self.seconds, self.analysis), (asked, self._first, self.seconds)
            left = 0 if self.answers(document) else deadline - time.monotonic()
            self.status = self.worker.ask(_SLOT, key, job, "Solving", self._quick, left)
            self.analysis = self.status.result or self.analysis
            if self.answers(document) or not self.status.running or time.monotonic() > deadline:
                break
        if self.analysis and self.answers(document):
            self.last_answer = self.analysis, document
        elif self.last_answer and self.last_answer[1].lineage != document.lineage:
            self.last_answer = None

    def answers(self, document: Document) -> bool:
        return self.analysis is not None and self.analysis.settled(document.budget)

    def try_again(self) -> None:
        self.worker.drop(_SLOT)

    def try_longer(self, budget: int) -> None:
        if self.analysis:
            self.analysis = copy(self.analysis)
            self.analysis.obstacles = {b: obstacle for b, obstacle in self.analysis.obstacles.items() if b != budget}
        self.seconds *= LONGER
