"""The browser's reports: what it kept from earlier visits, and then each gesture exactly once.

Streamlit may drop or repeat a component's value. So the viewer numbers its gestures and resends all that are not
yet acknowledged, and only those past the last acknowledged number are applied.
"""

import json
import secrets
from contextlib import suppress

from vaccinate.explorer.document.history import History
from vaccinate.explorer.document.recent import summary
from vaccinate.explorer.document.storage import Unreadable, open_copy
from vaccinate.explorer.gestures import perform
from vaccinate.explorer.messages import Kept, Report, Restored
from vaccinate.explorer.teaching.lessons import LESSONS
from vaccinate.explorer.workspace import Workspace


class Inbox:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        # After a restart the browser resends what it told the old server; the token tells that apart.
        self.token = secrets.token_hex(8)
        self.greeted = False
        self.acknowledged = 0
        self.stamps: dict[str, int] = {}
        self.polled = False  # the latest run is only to ask how the work stands
        self._last: Report | None = None
        self.unreadable: list[tuple[int, str]] = []
        self.restored: Restored | None = None

    def receive(self, report: Report | None) -> None:
        self.polled = False
        if not report or report["token"] != self.token:
            return
        self.polled, self._last = report["rested"] and report != self._last, report
        self.stamps = report["stamps"]
        # Side work would take the processor from the answer, and from the browser that is to draw it.
        self.workspace.jobs.idle = self.polled and not self.workspace.busy
        if not self.greeted:
            self.greeted = True
            self._restore(report["kept"] or Kept(copies=[], lessons=None))
        for number, kind, *arguments in report["gestures"]:
            if number > self.acknowledged:
                self.acknowledged = number
                with self.workspace.notices.catching():
                    perform(self.workspace, kind, *arguments)

    def _restore(self, kept: Kept) -> None:
        workspace, readable = self.workspace, []
        for number, text in enumerate(kept["copies"]):
            try:
                readable.append((number, *open_copy(text)))
            except Unreadable as error:
                self.unreadable.append((number, str(error)))
        if readable:
            number, document, workspace.files.seen = readable[0]
            self.restored = Restored(number=number, summary=summary(document))
            workspace.history = History(document)
        with suppress(ValueError, LookupError, TypeError, RecursionError):  # a few ticks are not worth setting aside
            progress = json.loads(kept["lessons"] or "")
            workspace.lessons.done = set(map(str, progress["done"]))
            workspace.lessons.start(next((each for each in LESSONS if each.title == progress["current"]), None))
        if attempt := workspace.lessons.attempt:
            attempt.passed = attempt.lesson.title in workspace.lessons.done
        if workspace.files.command_line and workspace.files.command_line.is_new(workspace.files.seen):
            workspace.start_with_command_line_file()
