"""One browser tab's work in the background."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeVar

from vaccinate.answers import frames
from vaccinate.answers.analysis import Analysis, analysis_key
from vaccinate.core.errors import VaccinateError
from vaccinate.drawing.messages import Frame, Series
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.solving import Solving
from vaccinate.explorer.worker import STOPPED, Job, Status, Worker

Result = TypeVar("Result")

# Seconds that a run waits for new work. Showing progress instead costs a round trip, which the result may wait for.
WAIT = 0.2
LONG_WAIT = 0.6  # where there would be nothing new to show meanwhile
# Vertices × the slider's stops, up to which every stop's frame is prefetched, so that a drag needs no round trip:
FRAMES_AT_ONCE = 5000
FRAMES_WHEN_IDLE = 610_000  # enough for the largest network that is drawn whole


class BackgroundJob(NamedTuple):
    """Work that the user asked for once, such as reading a file, and what to do with its result."""

    label: str
    job: Job[Any]
    on_result: Callable[[Any], object]


class Jobs:
    def __init__(self) -> None:
        self.worker = Worker()
        self.solving = Solving(self.worker)
        self.requested: BackgroundJob | None = None
        self.idle = False  # the user has paused with the answer on the screen, so optional work may start
        self.prefetched: dict[int, Frame] = {}  # by budget
        self.prefetch_waits = False  # for the user to be idle
        self.other_modes: Status[list[Series]] | None = None

    def request(self, label: str, job: Job[Result], on_result: Callable[[Result], object]) -> None:
        """Set the job that the next `update_request` starts, in place of any earlier one."""
        self.requested = BackgroundJob(label, job, on_result)

    def cancel_request(self) -> None:
        self.requested = None
        self.worker.drop("request")

    def update_request(self) -> None:
        """Start the requested job, or hand over its result. Raises a VaccinateError if it has failed."""
        if not (wanted := self.requested):
            return
        wait = 0 if self.worker.holds("request", (wanted,)) else LONG_WAIT
        status = self.worker.ask("request", (wanted,), wanted.job, wanted.label, wait=wait)
        if not status.running:
            self.cancel_request()
            if not status.error:
                wanted.on_result(status.result)
            elif status.error != STOPPED:
                raise VaccinateError(f"{wanted.label} failed. {status.error}")

    def prefetch(self, document: Document, analysis: Analysis | None, pockets: bool) -> None:
        """Build the frame of every stop of the slider, if they are few enough. Without an analysis, stop doing so."""
        size = len(document.names) * len(frames.stops(analysis.max_budget)) if analysis else 0
        key, quick = (analysis, pockets), size <= FRAMES_AT_ONCE
        wanted = analysis is not None and size <= FRAMES_WHEN_IDLE and not document.is_folded
        self.prefetch_waits = wanted and not (quick or self.idle or self.worker.holds("prefetch", key))
        if analysis and wanted and not self.prefetch_waits:
            job = partial(frames.for_slider, analysis, document.names, pockets)
            self.prefetched = self.worker.ask("prefetch", key, job, quick=quick).result or {}
        else:
            self.worker.drop("prefetch")
            self.prefetched = {}

    def solve_other_modes(self, document: Document, analysis: Analysis | None) -> None:
        """Find the curves of the modes that this analysis of the document is not in. Without one, stop doing so."""
        if analysis:
            key = analysis_key(document), len(analysis.values)
            wait = 0 if self.worker.holds("modes", key) else WAIT
            job = partial(frames.other_modes, document, document.budget, len(analysis.values))
            self.other_modes = self.worker.ask("modes", key, job, "Solving the other modes", wait=wait)
        else:
            self.worker.drop("modes")
            self.other_modes = None

    def suspend(self, forget: bool) -> None:
        """Stop all jobs when the tab disconnects; `forget` also frees the answer. A reconnection solves again."""
        self.worker.suspend()
        if forget:
            self.solving.try_again()
            self.solving = Solving(self.worker)
