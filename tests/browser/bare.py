"""The explorer without Streamlit's front end, whose rendering takes most of a browser test's time.

All of the project's own code runs: the viewer, the editor and the chart in bare.html, and app.py under AppTest.
"""

import json
from pathlib import Path

from tests.browser.tab import RestartableExplorer
from tests.page.script import Script


class Widgets(Script):
    """A session whose components are shown in a browser."""

    def __init__(self, explorer):
        super().__init__()
        self._explorer = explorer

    def answer(self, report, loaded):
        """Run the script if there is a report, and return its components, with their code unless that is `loaded`.

        The report and the components are JSON.
        """
        if report := json.loads(report):
            self.rerun(report)
        return json.dumps(
            [
                [key, each.component_name, None if each.component_name in loaded else each.js_content, each.json]
                for key, each in self.components().items()
            ]
        )

    def _changed(self, wait=True):
        self.rerun()
        self._explorer.page.evaluate("showLastRun()")
        self._explorer.settle()
        return self


class BareExplorer(RestartableExplorer):
    """Streamlit's own elements are not in the page. `widgets` works them and has their text, as `Page` does."""

    def __init__(self, page):
        super().__init__(page, Path(__file__).with_name("bare.html").as_uri())
        self.widgets = None
        self.binding = page.expose_function("askPython", lambda report, loaded: self.widgets.answer(report, loaded))

    def open(self, fragment=""):
        self.widgets = Widgets(self)
        return super().open(fragment)

    def tab(self, name):
        self.widgets.tab(name)
        return self

    def choose(self, label, option):
        self.widgets.choose(label, f"(^|: ){option}")
        return self

    def paste(self, text):
        self.widgets.paste(text)
        return self

    def make(self, shape, size):
        self.widgets.make(shape.lower(), size)
        return self.expect_size(f"{size:,} vert")

    def export(self, label, folder):
        """As `download`, for a button of Streamlit's."""
        return self.receive(lambda: self.widgets.press(label), folder)

    def blank(self):
        self.widgets.press("Blank")
        return self.expect_size("0 vertices")
