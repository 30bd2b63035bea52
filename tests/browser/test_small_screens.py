"""A phone and a tablet by touch, and a laptop and a projector: what is needed is in sight, and stays where it is."""

import re

import pytest
from playwright.sync_api import expect

from scripts.browser import PHONE, TABLET, touch

PROJECTOR = 1920, 1080
# What a finger could want, and lies partly beside the screen. A shut sidebar is meant to.
OFF_SCREEN = """() => [...document.querySelectorAll("main :is(button, input, select, [role=tab], canvas, p)")]
    .filter(element => element.checkVisibility())
    .filter(element => {
        const { left, right } = element.getBoundingClientRect();
        return left < 0 || right > innerWidth;
    })
    .map(element => element.outerHTML.slice(0, 80))"""
either_screen = pytest.mark.parametrize("screen", [PHONE, TABLET], ids=["phone", "tablet"])


@pytest.fixture
def held(tab, screen):
    return tab.visit(screen=screen, touch=True).rest()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def in_sight(*locators):
    for locator in locators:
        expect(locator).to_be_in_viewport(ratio=0.99)


def tap(app, locator):
    """With no scrolling, and on whatever lies on top."""
    in_sight(locator)
    touch(app.page, [middle(locator)])
    return app.settle()


def swipe_up(app, start, pixels):
    touch(app.page, [start, (start[0], start[1] - pixels)])
    app.page.wait_for_function("""() => new Promise(done => {
        const top = () => document.querySelector(".vx").getBoundingClientRect().top, before = top();
        setTimeout(() => done(top() === before), 300);
    })""")


def tab_named(app, name):
    return app.page.get_by_role("tab", name=name)


def board(app):
    return app.page.locator(".vx-board")


def places(app):
    return [part.bounding_box() for part in (board(app), app.slider, app.page.get_by_role("tablist"))]


@either_screen
def test_a_finger_drags_the_budget_and_plays(held):
    in_sight(held.headline, held.slider, board(held), held.button("Play"), held.page.get_by_role("tablist"))
    sidebar, before = held.sidebar.bounding_box(), places(held)
    assert sidebar["x"] + sidebar["width"] <= board(held).bounding_box()["x"]

    touch(held.page, [held.slider_point(3), held.slider_point(9)])
    expect(held.headline).to_contain_text("With 9 vaccinated")
    tap(held.settle(), held.button("Play"))
    expect(held.readout).to_have_text(re.compile(r"Round ([1-9]\d*) of \1 "))

    assert held.page.evaluate(OFF_SCREEN) == []
    touch(held.page, [held.where("Ben")])
    in_sight(held.settle().button("Use rule"), held.button("Delete"), held.button("Undo"))
    assert held.page.evaluate(OFF_SCREEN) == []
    assert places(held) == before


@either_screen
def test_a_finger_does_a_lesson_with_picture_text_and_check_in_sight(held):
    tap(held, tab_named(held, "Lessons"))
    in_sight(board(held), held.button("Undo"))
    tap(held, held.page.get_by_role("button", name="Lesson 1:"))
    in_sight(board(held), held.panel.get_by_role("heading"), held.panel.locator(".task"), held.button("Check"))
    assert held.page.evaluate(OFF_SCREEN) == []
    touch(held.page, [held.where("Gus")])
    tap(held.settle(), held.button("Check"))
    expect(held.panel.locator(".good")).to_be_in_viewport()
    swipe_up(held, middle(held.panel.get_by_role("heading")), 200)
    tap(held, held.button("Next lesson"))
    expect(held.panel.get_by_role("heading")).to_contain_text("Lesson 2")


@pytest.mark.parametrize("screen", [TABLET], ids=["tablet"])
def test_a_finger_draws_with_the_tabs_in_sight(held):
    before = places(held)
    tap(held, held.button("Blank")).expect_size("0 vertices")
    tap(held, held.page.get_by_title("Add vertex")).expect_size("1 vertex")
    touch(held.page, [middle(held.page.locator(".vx-handle")), held.spot(0.8, 0.8)])
    tap(held.expect_size("2 vertices, 1 edge"), held.button("Add child")).expect_size("3 vertices, 2 edges")
    in_sight(held.page.get_by_role("tablist"))
    assert places(held) == before


@pytest.mark.parametrize("size", [None, PROJECTOR], ids=["laptop", "projector"])
def test_nothing_moves_and_the_answer_is_in_sight(tab, size):
    app, page = tab.visit(screen=size), tab.page
    chart, strip = page.locator(".vx-chart > svg"), page.locator(".vx-inspector")
    before = places(app), chart.bounding_box()
    for change in (
        lambda: app.rest().click("Ben"),
        lambda: app.press("Raise").drag_budget(0),
        lambda: app.press("Known outbreak").click("Ben").press("Edit").click("Ben"),
        lambda: app.press("Worst case").press("Immunize").choose("Sample", "Zachary").drag_budget(17),
    ):
        change()
        assert (places(app), chart.bounding_box()) == before
        in_sight(
            chart, app.answer_list, app.panel.get_by_text("Something spreads"), app.sidebar.get_by_text("Hide the")
        )
        assert strip.evaluate("row => row.scrollWidth <= row.clientWidth")
    expect(app.headline).to_contain_text("no choice forces more than")  # the longest kind of headline

    app.make("Path", 60).tab("Vertices")
    assert places(app) == before[0]
    caption = app.panel.get_by_text("Click a heading")
    page.wait_for_function(
        "text => innerHeight - text.getBoundingClientRect().bottom < 40", arg=caption.element_handle()
    )
    in_sight(caption)
