"""Files on their way to the browser.

Streamlit's own download buttons race with reruns: one pressed just after typing gives the earlier file, or none. So a
file is made at the page's next pause, when every edit has arrived, and is sent until the browser says that it has it.
"""

import base64
import re
from collections.abc import Callable

from vaccinate.explorer.messages import Download


class Downloads:
    def __init__(self) -> None:
        self.wanted: dict[str, Callable[[], bytes]] = {}  # by the ending of the file's name
        self.ready: list[Download] = []
        self.pictures: list[list[str]] = []  # drawn by the browser so far, to be packed as one file
        self._count = 0

    def want(self, ending: str, make: Callable[[], bytes]) -> None:
        self.wanted[ending] = make

    def make(self, title: str) -> None:
        stem = re.sub(r"[^\w-]+", "-", re.sub(r"(\.vaccinate)?\.\w{1,8}$", "", title)).strip("-").lower() or "tree"
        for ending in list(self.wanted):
            data = base64.b64encode(self.wanted.pop(ending)()).decode()
            self._count += 1
            self.ready.append(Download(number=self._count, name=stem[:80] + ending, base64=data))

    def received(self, number: int) -> None:
        self.ready = [download for download in self.ready if download["number"] > number]
