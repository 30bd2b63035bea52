"""What the last change did, the curve's comparisons, recent work, and the keyboard's focus."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import vaccinate
from scripts.browser import ROOT
from tests.explorer.documents import document_of
from vaccinate.answers.analysis import Answer, solved
from vaccinate.answers.page import page as page_of
from vaccinate.core.curve import SearchCurve
from vaccinate.core.outcome import Outcome
from vaccinate.drawing.standalone import standalone_page

# In one task, so that no reply from Python can come between the two.
MOVE_AND_READ = """(slider, budget) => {
    slider.value = budget;
    slider.dispatchEvent(new Event("input"));
    return document.querySelector(".vx-change").textContent;
}"""


def marked(app):
    """The ids of the vertices that are marked as having joined and left the choice."""
    changes = app.page.evaluate("document.querySelector('.vx').whatIf.changes")
    return set(changes["joined"]), set(changes["left"])


def test_a_line_and_rings_say_what_a_drag_or_an_edit_did(bare):
    line, graph = bare.page.locator(".vx-change"), bare.rest().graph()
    expect(line).to_be_empty()
    place, before = bare.slider.bounding_box(), set(bare.picture()["chosen"])
    at_3, at_6 = (vaccinate.solve(graph, budget).value for budget in (3, 6))

    assert bare.slider.evaluate(MOVE_AND_READ, 6).startswith(f"{at_3} → {at_6} seeds (the budget was 3)")
    bare.settle().drag_budget(3).drag_budget(6)
    expect(line).to_contain_text(f"{at_3} → {at_6} seeds (the budget was 3)")  # and not the last stop passed
    after = set(bare.picture()["chosen"])
    assert marked(bare) == (after - before, before - after)
    assert bare.slider.bounding_box() == place

    edited = vaccinate.solve(bare.set_threshold("Lea", "1").graph(), 6).value
    expect(line).to_contain_text(f"{at_6} → {edited} seeds after your edit")
    bare.button("Next round").click()
    expect(line).to_be_empty()
    expect(bare.drag_budget(5).press("Remove").page.locator(".vx-change")).to_be_empty()
    assert marked(bare) == (set(), set())

    canvas = bare.drag_budget(0).rest().page.locator(".vx-board canvas").first
    with_rings = canvas.evaluate("canvas => canvas.toDataURL()")
    bare.tab("Compare")  # which has no line, and leaves the picture as it is
    expect(line).to_be_empty()
    bare.page.wait_for_function(
        "([canvas, old]) => canvas.toDataURL() !== old", arg=[canvas.element_handle(), with_rings]
    )


def test_a_pinned_curve_stays_through_edits_beside_the_other_modes(bare):
    key, ghost = bare.page.locator(".vx-key span"), bare.page.locator(".vx-chart > svg > [opacity='0.3']").first
    bare.press("What if").toggle("Pin this curve")
    pinned = ghost.get_attribute("d")
    bare.toggle("All modes").set_threshold("Lea", "1")
    expect(key).to_have_text(["Immunize", "Remove", "Raise", "Pinned (Immunize)"])
    expect(ghost).to_have_attribute("d", pinned)
    assert bare.page.locator(".vx-chart > svg > [stroke-width='3']").get_attribute("d") != pinned
    bare.choose("Sample", "An office")
    expect(key).to_have_text(["Immunize", "Remove", "Raise"])


def test_a_saved_page_shades_between_bounds_that_do_not_meet(page, tmp_path):
    ring = document_of(nx.cycle_graph("abcd"), rule="1")
    analysis = solved(ring)
    found = Outcome(analysis.problem, {0: 1}, [0], 1, bound=3)
    analysis.curve = SearchCurve(2, {0: analysis.curve.outcome(0), 1: found, 2: analysis.curve.outcome(2)})
    (tmp_path / "ring.html").write_bytes(standalone_page(page_of(ring, Answer(analysis, 1, found))))
    page.goto((tmp_path / "ring.html").as_uri())
    expect(page.locator(".vx-marker")).to_have_text("1 to 3")
    band, bounds = page.locator(".vx-chart > svg > .vx-band"), page.locator(".vx-marker path").last
    assert band.bounding_box()["height"] == pytest.approx(bounds.bounding_box()["height"], abs=12)
    assert page.locator(".vx-chart > svg > [stroke-linecap=round]").get_attribute("d").count("M") == 2  # solid points


def recent(app):
    return app.page.locator(".vx-recent .vx-menu-items button")


def test_a_drawing_outlasts_a_sample_and_a_reload(bare):
    expect(bare.button("Recent")).to_be_hidden()
    drawn = bare.blank().press("Add vertex").press("Add child").picture()
    bare.choose("Sample", "An office").reopen().press("Recent")
    expect(recent(bare)).to_contain_text(["2 vertices, 1 edge"])
    recent(bare).click()
    assert bare.expect_size("2 vertices").picture()["positions"] == drawn["positions"]
    expect(bare.button("Recent")).to_be_hidden()


def test_a_releases_copy_is_listed_when_a_link_takes_its_place_and_the_oldest_work_goes(tab):
    saved = ROOT / "tests/explorer/document/saved"
    older = ",".join(f'{{"document": "{age}", "title": "Old {age}", "size": "", "time": 0}}' for age in range(5))
    stored = {"vaccinate": (saved / "v1.browser.json").read_text(), "vaccinate.recent": f"[{older}]"}
    app = tab.visit(stored=stored, link=(saved / "v3.link").read_text().strip())
    expect(recent(app)).to_contain_text(["6 vertices, 5 edges", "Old 0", "Old 1", "Old 2"])
    expect(recent(app)).to_have_count(4)
    app.press("Recent")
    recent(app).first.click()
    assert (app.expect_size("6 vertices").settle().budget(), app.picture()["cut"]) == (2, 1)


def test_the_arrow_keys_move_through_all_the_tabs(app):
    tabs = app.page.get_by_role("tab")
    tabs.first.focus()
    for tab in tabs.all()[1:]:
        app.keys("ArrowRight")
        expect(tab).to_be_focused()
        expect(tab).to_have_attribute("aria-selected", "true")
    # As a rerun sometimes does: a browser drops the focus of an element that is moved.
    tabs.last.evaluate("tab => tab.parentElement.append(tab)")
    expect(tabs.last).to_be_focused()
