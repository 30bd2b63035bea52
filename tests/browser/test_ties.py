"""The answer in words, and the choices that tie with it."""

import pytest
from playwright.sync_api import expect

import vaccinate
from scripts.browser import Explorer


def test_the_picture_the_list_and_the_exported_page_follow_another_best_choice(app, page, tmp_path):
    first = app.rest().picture()["chosen"]
    second = app.press("Another").picture()["chosen"]
    assert second != first
    expect(app.answer_list.locator(".vx-names").get_by_role("button")).to_have_text(second)
    shares = app.toggle("Show all").picture()["shares"]
    ties = vaccinate.ties(app.graph(), 3)
    assert shares == pytest.approx({name: uses / ties.count for name, uses in ties.uses.items()}, abs=1e-4)
    app.button("Export").click()
    saved = Explorer(page, app.download("Page for a class (HTML)", tmp_path).as_uri())
    assert saved.picture()["chosen"] == second


def test_nothing_moves_when_the_tab_changes(app):
    def boxes():
        return [
            part.bounding_box()
            for part in (app.page.locator(".vx-board"), app.slider, *app.page.get_by_role("tab").all())
        ]

    first = boxes()
    for tab in ("Vertices", "Try it", "Compare", "Why", "Lessons"):
        app.tab(tab)
        assert boxes() == first
