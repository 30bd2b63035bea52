"""The whole Streamlit page without a browser, for about a tenth of a browser test's time.

`Page` stands in for the browser: it works the page's widgets through Streamlit's AppTest, and exchanges the messages of
explorer/messages.py with it as bridge.js does. Use it for what Python decides: sentences, panels, dialogs, files. Use a
browser for what JavaScript or CSS decides: the mouse, the canvas, the layout, storage.
"""

import base64
import json
import math
import time

import networkx as nx

from tests.page.script import PATIENCE, Script


class Page(Script):
    """One visit to the explorer. Every action returns the page once all the work that it started is done."""

    def __init__(self, copies=(), lessons=None):
        super().__init__()
        self.parts = {}
        self._kept = {"copies": list(copies), "lessons": lessons}
        self._stamps, self._gestures, self._reports = {}, 0, 0
        self._token = self._reply()["token"]
        self._run()

    # Talking to the page

    def _reply(self):
        return json.loads(self.components()["viewer"].json)["content"]

    def _exchange(self, gestures=(), rested=False):
        self._reports += 1
        report = {"token": self._token, "kept": self._kept, "stamps": self._stamps, "gestures": gestures}
        self.rerun(report | {"rested": rested, "count": self._reports})
        reply = self._reply()
        self.state, self.unreadable = reply["state"], reply["unreadable"]
        self.parts |= self.state["parts"]
        self._stamps = self.state["stamps"]
        self.notices = [notice["text"] for notice in self.state["notices"]]

    def _run(self, *gestures, wait=True):
        self._exchange([[self._gestures + number, *gesture] for number, gesture in enumerate(gestures, 1)])
        self._gestures += len(gestures)
        return self._poll_while("poll") if wait else self

    def _changed(self, wait=True):
        return self._run(wait=wait)

    def _poll_while(self, field):
        started = time.monotonic()
        while self.state[field]:
            assert time.monotonic() < started + PATIENCE, f"The work did not end: {self.state['work']}"
            time.sleep((time.monotonic() - started) / 4)  # each poll is a run, so long work gets few
            self._exchange(rested=True)
        return self

    def wait_for_answer(self):
        """After an action with `wait=False`: wait for what the user asked for, but not for side work."""
        return self._poll_while("busy")

    # Actions

    def send(self, kind, *arguments, wait=True):
        """A gesture of the viewer, as explorer/gestures.py takes it."""
        return self._run([kind, *arguments], wait=wait)

    def id_of(self, name):
        return next(node["id"] for node in self.parts["drawing"]["nodes"] if node["name"] == name)

    def pick(self, *names):
        """Click vertices in a game or a lesson."""
        return self._run(*(["pick", self.id_of(name)] for name in names))

    def select(self, name):
        return self.send("select", self.id_of(name))

    def download(self, label):
        """Press a button, and return the bytes of the file that it gives."""
        file = self.press(label).state["downloads"][-1]
        self.send("received", file["number"])
        return base64.b64decode(file["base64"])

    def stored_copy(self):
        """The copy of the document that a browser would keep, as text."""
        copy = {"document": self.parts["copy"], "budget": self.state["ownBudget"], "file": self.state["file"]}
        return json.dumps(copy)

    def reloaded(self):
        """A new visit by a browser that has kept what this one would."""
        return Page([self.stored_copy()], json.dumps(self.state["lessons"]))

    # What is shown

    @property
    def frame(self):
        return (self.parts["ahead"] | self.parts["present"])[str(self.state["budget"])]

    @property
    def headline(self):
        return self.frame["headline"]

    @property
    def notes(self):
        return " ".join(self.frame["notes"])

    @property
    def size(self):
        return self.parts["drawing"]["size"]

    def names(self, places):
        """The sorted names of the vertices at these places of a frame."""
        by_place = {node.get("place"): node["name"] for node in self.parts["drawing"]["nodes"]}
        return sorted(by_place[int(place)] for place in places)

    @property
    def chosen(self):
        return self.names(self.frame["chosen"])

    @property
    def seeds(self):
        return self.names(place for place, reached_in in enumerate(self.frame["round"]) if reached_in == 0)

    def graph(self):
        """The pictured network by name, with its thresholds, for the library to solve."""
        drawing, graph = self.parts["drawing"], nx.Graph()
        names = {node["id"]: node["name"] for node in drawing["nodes"]}
        for node in drawing["nodes"]:
            graph.add_node(node["name"], threshold=math.inf if node["tau"] == "∞" else int(node["tau"]))
        graph.add_edges_from((names[edge["from"]], names[edge["to"]]) for edge in drawing["edges"])
        return graph
