"""One server and one browser for all tests, and a browser profile that holds nothing for each."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from scripts.browser import SCREEN, Explorer, Server, find_chromium, launch_chromium


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("No browser: install Chromium (`apt install chromium`), or set CHROMIUM to Chrome's path.")
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def server(browser):
    with Server() as running:
        yield running


def is_remote(url):
    return urlsplit(url).scheme not in ("file", "data", "blob", "about") and urlsplit(url).hostname != "127.0.0.1"


class Profile:
    """Notes script errors, exceptions shown in the page, and requests that would leave the machine."""

    def __init__(self, browser):
        self.context = browser.new_context(viewport=SCREEN, permissions=["clipboard-read", "clipboard-write"])
        self.faults = []
        self.context.on("request", self.watch)
        self.context.on("page", lambda page: page.on("websocket", self.watch))
        self.context.on("weberror", lambda event: self.faults.append(event.error.stack))

    def watch(self, request):
        if is_remote(request.url):
            self.faults.append(f"Request to {request.url}")

    def take_faults(self):
        shown = [text for page in self.context.pages for text in page.get_by_test_id("stException").all_inner_texts()]
        faults, self.faults = self.faults + shown, []
        return faults


@pytest.fixture
def profile(browser):
    """One that has never seen the explorer."""
    made = Profile(browser)
    yield made.context
    faults = made.take_faults()
    made.context.close()
    assert not faults


@pytest.fixture(scope="session")
def warm_profile(browser):
    return Profile(browser)


@pytest.fixture
def warm_tab(warm_profile, server):
    """With empty storage, but it has compiled Streamlit's scripts: that halves a short test."""
    context = warm_profile.context
    page = context.pages[0] if context.pages else context.new_page()
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate("localStorage.clear(), sessionStorage.clear()")
    yield page
    faults = warm_profile.take_faults()
    for other in context.pages[1:]:
        other.close()
    if not page.is_closed():
        page.goto(f"{server.url}/_stcore/health")
    assert not faults


@pytest.fixture
def app(warm_tab, server):
    return Explorer(warm_tab, server.url)
