"""The whole Streamlit page without a browser, for about a tenth of a browser test's time.

`Page` stands in for the browser: it works the page's widgets through Streamlit's AppTest, and exchanges the messages of
explorer/messages.py with it as bridge.js does. Use it for what Python decides: sentences, panels, dialogs, files. Use a
browser for what JavaScript or CSS decides: the mouse, the canvas, the layout, storage.
"""

import base64
import html
import json
import math
import re
import time

import networkx as nx
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.proto.WidgetStates_pb2 import WidgetState
from streamlit.testing.v1 import AppTest

from vaccinate.home import HOME

PATIENCE = 60  # seconds, for a run and for the work that it starts


def text_of(block):
    """What a block of the page says, with its markup removed and its white space collapsed."""
    parts = []
    for node in block:
        if node.type == "html":
            parts.append(html.unescape(re.sub(r"<[^>]*>", " ", node.value)))
        else:
            parts.append(getattr(node, "label", None) or getattr(node.proto, "body", ""))
    return " ".join(" ".join(parts).split())


class Page:
    """One visit to the explorer. Every action returns the page once all the work that it started is done."""

    def __init__(self, copies=(), lessons=None):
        self.app = AppTest.from_file(HOME / "app.py", default_timeout=PATIENCE)
        self.app._bidi_component_manager = BidiComponentManager()  # else it searches every installed package for some
        self.app.run()
        self.parts = {}
        self._kept = {"copies": list(copies), "lessons": lessons}
        self._stamps, self._gestures, self._reports = {}, 0, 0
        self._token = self._reply()["token"]
        self._containers = {}  # the states of tabs and popovers, which AppTest does not keep
        self._run()

    # Talking to the page

    def _viewer(self):
        return next(node for node in self.app.get("bidi_component") if node.key == "viewer")

    def _reply(self):
        assert not self.app.exception, self.app.exception[0].stack_trace
        return json.loads(self._viewer().proto.json)["content"]

    def _exchange(self, gestures=(), rested=False):
        self._reports += 1
        report = {"token": self._token, "kept": self._kept, "stamps": self._stamps, "gestures": gestures}
        report |= {"rested": rested, "count": self._reports}
        states = self.app._tree.get_widget_states()
        states.widgets.add(id=self._viewer().proto.id, json_value=json.dumps({"outbox": report}))
        states.widgets.extend(self._containers.values())
        self.app._run(states)
        reply = self._reply()
        self.state, self.unreadable = reply["state"], reply["unreadable"]
        self.parts |= self.state["parts"]
        self._stamps = self.state["stamps"]
        self.notices = [notice["text"] for notice in self.state["notices"]]

    def _run(self, *gestures, wait=True):
        self._exchange([[self._gestures + number, *gesture] for number, gesture in enumerate(gestures, 1)])
        self._gestures += len(gestures)
        return self._poll_while("poll") if wait else self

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

    def widget(self, label):
        """The widget with this label, or else the only one whose label starts with it."""
        labelled = [node for node in self.app._tree if hasattr(node, "set_value") and getattr(node, "label", "")]
        found = [node for node in labelled if node.label == label]
        found = found or [node for node in labelled if node.label.startswith(label)]
        assert len(found) == 1, f"{label!r} among {[node.label for node in labelled]}"
        return found[0]

    def press(self, label):
        button = self.widget(label)
        assert not button.disabled, label
        button.click()
        return self._run()

    def set(self, label, value):
        widget = self.widget(label).set_value(value)
        return self if widget.form_id else self._run()  # a form's values are sent with its button

    def choose(self, label, pattern, wait=True):
        """The first option of a list whose text matches a regular expression."""
        widget = self.widget(label)
        shown = next(option for option in widget.options if re.search(pattern, option))
        self._containers["choice"] = WidgetState(id=widget.id, string_value=shown)
        try:
            self._exchange()
        finally:
            del self._containers["choice"]
        return self._run(wait=wait)

    def tab(self, name):
        (tabs,) = (node for node in self.app.get("tab_container") if name in [tab.label for tab in node.tabs])
        self._containers["tab"] = WidgetState(id=tabs.proto.tab_container.id, string_value=name)
        return self._run()

    def upload(self, name, data, picker=0):
        """Give a file to one of the page's file pickers, counted from the top."""
        self.app.file_uploader[picker].upload(name, data if isinstance(data, bytes) else data.encode())
        return self._run()

    def paste(self, text):
        return self._open_popover("Paste").set("Edges", text).press("Read it")

    def make(self, shape, size):
        return self._open_popover("Make").set("Shape", shape).set("Size", size).press("Make it")

    def _open_popover(self, label):
        (popover,) = (node.proto.popover for node in self.app.get("popover") if node.proto.popover.label == label)
        self._containers["popover"] = WidgetState(id=popover.id, bool_value=True)
        return self._run()

    def expand(self, label):
        (expander,) = (node.proto for node in self.app.expander if node.label == label)
        self._containers[label] = WidgetState(id=expander.id, bool_value=True)
        return self._run()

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

    @property
    def panel(self):
        return text_of(self.app.get_by_key("tab_body"))

    @property
    def sidebar(self):
        return text_of(self.app.sidebar)

    @property
    def dialog(self):
        return " ".join(map(text_of, self.app.get("dialog")))

    @property
    def alerts(self):
        return text_of(node for node in self.app.html if 'role="alert"' in node.value)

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
