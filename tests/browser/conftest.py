"""The browser, the server and the tabs that the tests share.

Streamlit's front end and a new tab each cost more than most tests do, so a test takes the first of these that serves:

- No browser, where Python decides the outcome: see tests/page/.
- `page`: a tab for a saved page. Give it init scripts by `init_script`, which takes them away afterwards.
- `bare`: the explorer without Streamlit's front end, for a test of the viewer or the editor. See bare.py.
- `app`: the whole explorer, for a test of Streamlit's elements, of the layout around them, or of the connection. It is
  restarted inside a tab that stays open, and `app.reopen()` stands for a reload. `tab` is the same before it is opened,
  for `tab.visit(screen=…, touch=…, stored=…, link=…)`. A test must not alter this tab in other ways, such as by init
  scripts, routes or changes to prototypes.
- `profile`: a new browser profile, to alter at will.

Each fails its test on a script error, an exception shown in the page, or a request that would leave the machine.
"""

from collections import defaultdict
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from scripts.browser import (
    PATIENCE_MS,
    SCREEN,
    WATCH_SOCKET,
    Server,
    find_chromium,
    launch_chromium,
    stop_touch,
    streamlit_command,
)
from tests.browser.bare import BareExplorer
from tests.browser.tab import RestartableExplorer
from tests.page.script import close_sessions  # noqa: F401 (a fixture)

HERE = Path(__file__).parent
# Optimizing code and saving memory, both on threads of their own, do not pay in tests this short.
V8_FLAGS = "--no-opt --no-flush-bytecode --no-memory-reducer --single-threaded-gc --min-semi-space-size=32"


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("No browser: install Chromium (`apt install chromium`), or set CHROMIUM to Chrome's path.")
    with sync_playwright() as playwright:
        yield launch_chromium(playwright, f"--js-flags={V8_FLAGS}")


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
        self.context.set_default_timeout(PATIENCE_MS)
        self.faults = []
        self.context.on("request", self.watch)
        self.context.on("page", lambda page: page.on("websocket", self.watch))
        self.context.on("weberror", lambda event: self.faults.append(event.error.stack))

    def watch(self, request):
        if is_remote(request.url):
            self.faults.append(f"Request to {request.url}")

    def first_tab(self):
        return self.context.pages[0] if self.context.pages else self.context.new_page()

    def note_exceptions(self):
        for page in self.context.pages:
            self.faults += page.get_by_test_id("stException").all_inner_texts()

    def finish_test(self):
        """Close every tab but the first, and return the faults noted since the last test."""
        faults, self.faults = self.faults, []
        for other in self.context.pages[1:]:
            other.close()
        return faults


@pytest.fixture
def profile(browser):
    made = Profile(browser)
    yield made.context
    made.note_exceptions()
    faults = made.finish_test()
    made.context.close()
    assert not faults


@pytest.fixture(scope="session")
def shared_profiles(browser):
    """One for each kind of tab, made when it is first asked for."""
    return defaultdict(lambda: Profile(browser))


@contextmanager
def shared_tab(profile, request):
    page, failures = profile.first_tab(), request.session.testsfailed
    yield page
    faults = profile.finish_test()
    if faults or request.session.testsfailed > failures:
        page.close()  # it could be in any state
    assert not faults


@pytest.fixture
def page(request, shared_profiles):
    with shared_tab(shared_profiles["saved page"], request) as shared:
        shared.set_viewport_size(SCREEN)
        yield shared
        stop_touch(shared)
        shared.mouse.move(0, 0)
        shared.goto("about:blank")


@pytest.fixture
def init_script(page):
    with ExitStack() as scripts:
        yield lambda code: scripts.enter_context(page.add_init_script(code))


@pytest.fixture
def bare(request, shared_profiles):
    with shared_tab(shared_profiles["bare"], request) as shared, (made := BareExplorer(shared)).binding:
        yield made.visit()
        made.close()


@pytest.fixture(scope="session")
def streamlit_profile(shared_profiles):
    made = shared_profiles["streamlit"]
    for script in (WATCH_SOCKET, *((HERE / name).read_text() for name in ("batching.js", "cleanup.js", "restart.js"))):
        made.context.add_init_script(script)
    return made


@pytest.fixture
def tab(request, streamlit_profile, server):
    with shared_tab(streamlit_profile, request) as shared:
        made = RestartableExplorer(shared, f"{server.url}/?blank")
        yield made
        streamlit_profile.note_exceptions()
        made.close()


@pytest.fixture
def app(tab):
    return tab.visit()
