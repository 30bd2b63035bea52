"""The browser, the server and the tab that the tests share.

Loading Streamlit costs more than most tests do, so a test takes the cheapest of these that will serve:

- No browser, where Python decides the outcome: see tests/page/.
- `app`: the explorer as on a first visit, restarted inside a tab that stays open. `app.reopen()` stands for a reload.
  `tab` is the same before it is opened, for `tab.visit(screen=…, touch=…, stored=…, link=…)`. A test must not alter
  this tab in other ways, such as by init scripts, routes or changes to prototypes.
- `profile`: a new browser profile, for a saved page, or to alter at will.

Each fails its test on a script error, an exception shown in the page, or a request that would leave the machine.
"""

from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from scripts.browser import SCREEN, Server, find_chromium, launch_chromium, streamlit_command
from tests.browser.tab import RestartableExplorer

HERE = Path(__file__).parent


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("No browser: install Chromium (`apt install chromium`), or set CHROMIUM to Chrome's path.")
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def gate_folder(tmp_path_factory):
    """While this folder exists, the server's solves wait as gated_app.py describes."""
    return tmp_path_factory.mktemp("server") / "gate"


@pytest.fixture(scope="session")
def server(browser, gate_folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GATE", str(gate_folder))
        with Server(streamlit_command(HERE / "gated_app.py")) as running:
            yield running


def is_remote(url):
    return urlsplit(url).scheme not in ("file", "data", "blob", "about") and urlsplit(url).hostname != "127.0.0.1"


class Profile:
    """A browser context that notes script errors, exceptions shown in the page, and requests to other machines."""

    def __init__(self, browser):
        self.context = browser.new_context(viewport=SCREEN, permissions=["clipboard-read", "clipboard-write"])
        self.faults = []
        self.context.on("request", self.watch)
        self.context.on("page", lambda page: page.on("websocket", self.watch))
        self.context.on("weberror", lambda event: self.faults.append(event.error.stack))

    def watch(self, request):
        if is_remote(request.url):
            self.faults.append(f"Request to {request.url}")

    def first_tab(self):
        return self.context.pages[0] if self.context.pages else self.context.new_page()

    def finish_test(self):
        """Close every tab but the first, and return the faults noted since the last test."""
        shown = [text for page in self.context.pages for text in page.get_by_test_id("stException").all_inner_texts()]
        faults, self.faults = self.faults + shown, []
        for other in self.context.pages[1:]:
            other.close()
        return faults


@pytest.fixture
def profile(browser):
    made = Profile(browser)
    yield made.context
    faults = made.finish_test()
    made.context.close()
    assert not faults


@pytest.fixture(scope="session")
def shared_profile(browser):
    made = Profile(browser)
    made.context.add_init_script(path=HERE / "restart.js")
    return made


@pytest.fixture
def tab(request, shared_profile, server):
    made, failures = RestartableExplorer(shared_profile.first_tab(), server), request.session.testsfailed
    yield made
    faults = shared_profile.finish_test()
    if faults or request.session.testsfailed > failures:
        made.page.close()  # it could be in any state
    elif not made.page.is_closed() and made.page.url.startswith(server.url):
        made.close()
    assert not faults


@pytest.fixture
def app(tab):
    return tab.visit()
