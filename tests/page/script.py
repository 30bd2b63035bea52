"""A session of app.py under Streamlit's AppTest: its widgets, its text, and the data for its components."""

import html
import json
import re

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.proto.WidgetStates_pb2 import WidgetState
from streamlit.testing.v1 import AppTest

from vaccinate.home import HOME

PATIENCE = 60  # seconds, for a run and for the work that it starts

_sessions = []


@pytest.fixture(autouse=True)
def close_sessions():
    """After a test, stop every session's background jobs, as closing its tab would. A conftest.py must import it."""
    yield
    while _sessions:
        _sessions.pop().workspace.suspend()


def text_of(block):
    """What a block of the page says, with its markup removed and its white space collapsed."""
    parts = []
    for node in block:
        if node.type == "html":
            parts.append(html.unescape(re.sub(r"<[^>]*>", " ", node.value)))
        else:
            parts.append(getattr(node, "label", None) or getattr(node.proto, "body", ""))
    return " ".join(" ".join(parts).split())


class Script:
    """A subclass connects a viewer to it, by passing reports to `rerun` and by defining `_changed`."""

    def __init__(self):
        self.app = AppTest.from_file(HOME / "app.py", default_timeout=PATIENCE)
        self.app._bidi_component_manager = BidiComponentManager()  # else it searches every installed package for some
        self.app.run()
        _sessions.append(self.app.session_state.session)
        self._report = None
        self._containers = {}  # the states of tabs and popovers, which AppTest does not keep

    def components(self):
        """By key, the message that Streamlit would send to the browser for each component."""
        assert not self.app.exception, self.app.exception[0].stack_trace
        return {node.key: node.proto for node in self.app.get("bidi_component")}

    def rerun(self, report=None):
        """Run the script with the widgets' values, and with a new report from the viewer or else its last."""
        self._report = report or self._report
        states = self.app._tree.get_widget_states()
        states.widgets.add(id=self.components()["viewer"].id, json_value=json.dumps({"outbox": self._report}))
        states.widgets.extend(self._containers.values())
        self.app._run(states)

    def _changed(self, wait=True):
        """Pass on a widget's new value and return self; with `wait`, once the work that this starts is done."""
        raise NotImplementedError

    # Widgets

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
        return self._changed()

    def set(self, label, value):
        widget = self.widget(label).set_value(value)
        return self if widget.form_id else self._changed()  # a form's values are sent with its button

    def choose(self, label, pattern, wait=True):
        """The first option of a list whose text matches a regular expression."""
        widget = self.widget(label)
        shown = next(option for option in widget.options if re.search(pattern, option))
        self._containers["choice"] = WidgetState(id=widget.id, string_value=shown)
        try:
            self.rerun()
        finally:
            del self._containers["choice"]
        return self._changed(wait)

    def tab(self, name):
        (tabs,) = (node for node in self.app.get("tab_container") if name in [tab.label for tab in node.tabs])
        self._containers["tab"] = WidgetState(id=tabs.proto.tab_container.id, string_value=name)
        return self._changed()

    def upload(self, name, data, picker=0):
        """Give a file to one of the page's file pickers, counted from the top."""
        self.app.file_uploader[picker].upload(name, data if isinstance(data, bytes) else data.encode())
        return self._changed()

    def paste(self, text):
        return self._open_popover("Paste").set("Edges", text).press("Read it")

    def make(self, shape, size):
        return self._open_popover("Make").set("Shape", shape).set("Size", size).press("Make it")

    def _open_popover(self, label):
        (popover,) = (node.proto.popover for node in self.app.get("popover") if node.proto.popover.label == label)
        self._containers["popover"] = WidgetState(id=popover.id, bool_value=True)
        return self._changed()

    def expand(self, label):
        (expander,) = (node.proto for node in self.app.expander if node.label == label)
        self._containers[label] = WidgetState(id=expander.id, bool_value=True)
        return self._changed()

    # Text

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
