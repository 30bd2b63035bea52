"""One server and one browser for all tests, and a fresh browser profile for each."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import SCREEN, Explorer, Server, find_chromium, launch_chromium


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


@pytest.fixture
def profile(browser):
    """Fails its test on a script error, an exception shown in the page, or a request that would leave the machine."""
    context = browser.new_context(viewport=SCREEN, permissions=["clipboard-read", "clipboard-write"])
    faults = []

    def is_remote(url):
        return urlsplit(url).scheme not in ("file", "data", "blob") and urlsplit(url).hostname != "127.0.0.1"

    def refuse(route):
        faults.append(f"Request to {route.request.url}")
        route.abort()

    context.route(is_remote, refuse)
    context.route_web_socket(is_remote, lambda socket: faults.append(f"Connection to {socket.url}"))
    context.on("weberror", lambda event: faults.append(event.error.stack))
    yield context
    for page in context.pages:
        faults += page.get_by_test_id("stException").all_inner_texts()
    context.close()
    assert not faults


@pytest.fixture
def app(profile, server):
    return Explorer(profile.new_page(), server.url)
