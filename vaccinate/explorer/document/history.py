"""Undo and redo. Documents are immutable and share their unchanged parts, so a step is a whole document."""

from dataclasses import replace
from typing import Generic, TypeVar

from vaccinate.explorer.document.model import Document

MOST_STEPS = 200
MOST_VERTICES = 2_000_000  # over all steps, so that a huge tree's history stays within memory


Step = TypeVar("Step")


class UndoStack(Generic[Step]):
    def __init__(self, first: Step) -> None:
        self._steps = [first]
        self._now = 0

    @property
    def present(self) -> Step:
        return self._steps[self._now]

    @property
    def can_undo(self) -> bool:
        return self._now > 0

    @property
    def can_redo(self) -> bool:
        return self._now < len(self._steps) - 1

    def undo(self) -> None:
        self._now -= self.can_undo

    def redo(self) -> None:
        self._now += self.can_redo

    def add(self, step: Step, kept: int = MOST_STEPS) -> None:
        if step != self.present:
            self._steps = [*self._steps[: self._now + 1][-kept:], step]
            self._now = len(self._steps) - 1


class History(UndoStack[Document]):
    """The document, with its earlier and undone versions."""

    def record(self, document: Document) -> None:
        self.add(document, min(MOST_STEPS, MOST_VERTICES // (len(document.names) + 1)))

    def amend(self, document: Document) -> None:
        """Change the present step, so that undoing it takes this change back too."""
        self._steps[self._now] = document

    def set_budget(self, budget: int) -> None:
        """Set the budget in every step of this document, so that it is neither undone nor lost by undoing."""
        lineage = self.present.lineage
        self._steps = [replace(step, budget=budget) if step.lineage == lineage else step for step in self._steps]

    def set_hidden(self, hidden: bool) -> None:
        """Hide or show the answer in every step, so that Undo never gives it away."""
        self._steps = [replace(step, hidden=hidden) for step in self._steps]
