"""The browser, the server and the tabs that the tests share.

Loading Streamlit costs more than most tests do, so a test takes the cheapest of these that will serve:

- `app`: the explorer as on a first visit, restarted inside a tab that stays open. The test must not alter the tab
  itself (its size, init scripts, routes or prototypes).
- `spare_tab`: a page of a second profile with empty storage, for a test that loads something itself. It has compiled
  Streamlit's scripts already, and its size and touch emulation are put back afterwards.
- `profile`: a new browser profile, to alter at will.

Each fails its test on a script error, an exception shown in the page, or a request that would leave the machine.
"""

from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from scripts.browser import SCREEN, Explorer, Server, find_chromium, launch_chromium, stop_touch, streamlit_command

HERE = Path(__file__).parent
CLEAR_STORAGE = "localStorage.clear(), sessionStorage.clear()"


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("No browser: install Chromium (`apt install chromium`), or set CHROMIUM to Chrome's path.")
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def server(browser):
    with Server(streamlit_command(HERE / "restartable_app.py")) as running:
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


def empty(page, server):
    """Leave the page at an address of the server that runs no script, with nothing stored."""
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate(CLEAR_STORAGE)
    return page


@pytest.fixture
def profile(browser):
    made = Profile(browser)
    yield made.context
    faults = made.finish_test()
    made.context.close()
    assert not faults


@pytest.fixture(scope="session")
def spare_profile(browser):
    return Profile(browser)


@pytest.fixture
def spare_tab(spare_profile, server):
    page = empty(spare_profile.first_tab(), server)
    yield page
    faults = spare_profile.finish_test()
    if not page.is_closed():
        empty(page, server).set_viewport_size(SCREEN)
        stop_touch(page)
    assert not faults


@pytest.fixture(scope="session")
def app_profile(browser):
    made = Profile(browser)
    made.context.add_init_script(path=HERE / "restart.js")
    return made


@pytest.fixture
def open_app(request, app_profile, server):
    """A function that opens the explorer as `app` does, with its keyword arguments put in localStorage first."""
    page, failures = app_profile.first_tab(), request.session.testsfailed

    def open_with(**stored):
        is_loaded = page.url == f"{server.url}/?blank"
        (page if is_loaded else empty(page, server)).evaluate(CLEAR_STORAGE)
        page.evaluate("stored => { Object.assign(localStorage, stored); }", stored)
        if not is_loaded:
            return Explorer(page, server.url)
        page.evaluate("openExplorer()")
        return Explorer(page).settle()

    yield open_with
    faults = app_profile.finish_test()
    if not page.is_closed():
        if faults or request.session.testsfailed > failures or not page.url.startswith(server.url):
            empty(page, server)  # it could be in any state
        else:
            page.mouse.move(0, 0)
            page.evaluate("closeExplorer()")
    assert not faults


@pytest.fixture
def app(open_app):
    return open_app()
