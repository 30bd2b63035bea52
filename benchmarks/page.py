"""The explorer against its targets, in Chromium."""

import statistics
from collections.abc import Callable
from functools import partial
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.markdown import figure, section
from tests.browser.driver import SCREEN, VIEWER, Explorer, Server, launch_chromium, streamlit_command

HERE = Path(__file__).parent
MOVES = 21
BUDGET_TARGETS = {50: 100, 1000: 200, 5000: float("inf")}  # milliseconds, by the number of vertices
EDIT_TARGETS = {1000: 300}
BROWSERS, INTERACTIONS = 20, 1000


def report() -> list[str]:
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        about = (
            f"Chromium {browser.version}, headless, at 1366×768 and with no graphics card, on the same cores as the "
            "server. Trees are uniformly random, with majority thresholds."
        )
        return [*section("## Page", about), *_responses(browser), *_classroom(browser)]


def _new_page(browser: Browser) -> Page:
    page = browser.new_page(viewport=SCREEN)
    page.add_init_script(path=HERE / "stopwatch.js")
    return page


def _responses(browser: Browser) -> list[str]:
    rows = [("Streamlit with one slider", figure(_one_slider(browser), 0), "", "", "")]
    with Server() as server:
        for size, target in BUDGET_TARGETS.items():
            app = Explorer(_new_page(browser), server.url).make("Uniformly random", size)
            budget = figure(_budget_move(app), 0, at_most=target)
            rate, longest = _animation(app)
            edit = figure(_threshold_edit(app), 0, at_most=EDIT_TARGETS.get(size, float("inf")))
            rows.append((f"{size:,} vertices", budget, edit, figure(rate, 0), figure(longest, 0)))
            app.page.close()
    method = (
        f"The median of {MOVES} real clicks on the slider, or presses of + on a vertex, from the event to the end of "
        "the frame that shows the new answer. Targets: a budget move in 100 ms at 50 vertices and 200 ms at 1,000, and "
        "a threshold edit in 300 ms at 1,000. The animation is up to five rounds of Play, with the whole tree in view."
    )
    header = "Page", "Budget move, ms", "Threshold edit, ms", "Animation, frames/s", "Longest frame, ms"
    return section("### Response", method, header, *rows)


def _latency(page: Page, event: str, shown: str, action: Callable[[], object]) -> float:
    """From the event that `action` causes, until the expression `shown` has a new value."""
    page.evaluate(f"() => {{ const before = {shown}; stopwatch.start('{event}', () => {shown} !== before); }}")
    action()
    milliseconds: float = page.wait_for_function("stopwatch.result", polling=100).json_value()
    page.wait_for_timeout(200)
    return milliseconds


def _one_slider(browser: Browser) -> float:
    with Server(streamlit_command(HERE / "one_slider.py")) as server, _new_page(browser) as page:
        page.goto(server.url)
        page.get_by_text("Value 0.").wait_for()
        box = page.get_by_test_id("stSliderThumbValue").bounding_box()
        assert box
        x, y = box["x"], box["y"] + box["height"] + 6
        clicks = [partial(page.mouse.click, x + 30 * (move + 1), y) for move in range(MOVES)]
        shown = "document.querySelector('[data-testid=stText]').textContent"
        return statistics.median(_latency(page, "pointerup", shown, click) for click in clicks)


def _budget_move(app: Explorer) -> float:
    most = int(app.slider.get_attribute("max"))
    # Far apart, so that no click lands on the slider's thumb.
    budgets = [most * (0.2 + 0.4 * (move % 2) + move / 200) for move in range(MOVES)]
    clicks = [partial(app.page.mouse.click, *app.slider_point(budget)) for budget in budgets]
    shown = f"{VIEWER}.picture.frame.headline"
    return statistics.median(_latency(app.page, "pointerdown", shown, click) for click in clicks)


def _threshold_edit(app: Explorer) -> float:
    app.find("7").press("Fit")
    shown, press = f"{VIEWER}.picture.vertices.get('7').tau", partial(app.page.keyboard.press, "+")
    return statistics.median(_latency(app.page, "keydown", shown, press) for _ in range(MOVES))


def _animation(app: Explorer) -> tuple[float, float]:
    app.page.get_by_label("Exact amount").fill("3")
    app.keys("Enter").button("Play").click()
    gaps = app.page.evaluate(f"stopwatch.frames(() => {VIEWER}.picture.round < Math.min(5, {VIEWER}.player.lastRound))")
    return 1000 / statistics.mean(gaps), max(gaps)


def _classroom(browser: Browser) -> list[str]:
    with Server() as server:
        process, sizes = psutil.Process(server.process.pid), range(100, 100 + BROWSERS)
        apps = [Explorer(_new_page(browser), server.url).make("Uniformly random", size).find("7") for size in sizes]
        starts = [int(app.picture()["thresholds"]["7"]) for app in apps]
        memory, rounds = {0: process.memory_info().rss}, INTERACTIONS // BROWSERS
        for turn in range(1, rounds + 1):
            for app in apps:  # none waits for its answer, so that the server has them all at once
                if turn % 2:
                    app.page.keyboard.press("+")
                else:
                    app.page.mouse.click(*app.slider_point(20 + 60 * (turn % 4 == 0)))
            for app in apps:
                app.settle()
            if turn % (rounds // 5) == 0:
                memory[turn * BROWSERS] = process.memory_info().rss
        for app, size, start in zip(apps, sizes, starts, strict=True):
            thresholds = app.picture()["thresholds"]
            if (len(thresholds), int(thresholds["7"])) != (size, start + rounds // 2):
                raise RuntimeError(f"The browser with {size} vertices lost an edit, or got another's.")
    method = (
        f"{BROWSERS} browser profiles at once, each with its own tree of about 100 vertices, take turns to edit a "
        "threshold and move the budget. At the end each is checked to hold its own tree and all its edits."
    )
    header = ["Interactions", *(f"{count:,}" for count in memory)]
    resident = ["Server's resident memory, MB", *(figure(size / 1e6, 0) for size in memory.values())]
    return section("### A class on one server", method, header, resident)
