"""The first screen: the budget, the modes, the curve and the animation."""

import re

from playwright.sync_api import expect

import vaccinate
from scripts.browser import ROOT
from tests.core.cases import forced
from vaccinate.explorer.document import storage
from vaccinate.explorer.document.samples import SAMPLES


def test_opens_solved_with_everything_on_one_screen(app):
    expect(app.headline).to_have_text("With 3 vaccinated, an attacker needs 6 seeds to reach everyone, up from 3.")
    expect(app.notes).to_contain_text("The vaccinated ignore their neighbours.")
    legend, chart = app.page.get_by_role("list", name="Legend"), app.page.get_by_role("img", name="Seeds needed")
    for part in (app.slider, app.button("Play"), app.button("Save"), legend, chart):
        expect(part).to_be_in_viewport(ratio=1)
    picture = app.picture()
    assert set(picture["chosen"]) < set(picture["seeds"])


def test_an_uploaded_tree_gets_an_optimal_set_and_the_spread_reaches_all_that_remain(app):
    graph = app.upload(ROOT / "sample_trees/ieee33.csv").expect_size("33 vertices, 32 edges").drag_budget(5).graph()
    thresholds = dict(graph.nodes(data="threshold"))
    for mode in ("immunize", "remove"):
        picture = app.press(mode.capitalize()).play_to_end().picture()
        best = vaccinate.solve(graph, 5, mode=mode).value
        assert len(picture["chosen"]) == 5
        assert forced(graph, thresholds, picture["chosen"], mode) == len(picture["seeds"]) == best
        assert set(picture["reached"]) == set(graph) - set(picture["chosen"] if mode == "remove" else ())
        expect(app.headline).to_contain_text(f"an attacker needs {best} seeds")


def test_headline_picture_and_marker_follow_the_slider_with_answers_at_hand(bare):
    check_slider_before_it_is_released(bare, 30)


def test_headline_picture_and_marker_follow_the_slider_with_answers_from_the_server(app):
    check_slider_before_it_is_released(app, 400)


def check_slider_before_it_is_released(app, size):
    expect(app.make("Uniformly random", size).button("Make it")).to_have_count(0)
    values = vaccinate.budget_curve(app.graph()).values
    app.page.mouse.move(*app.slider_point(3))
    app.page.mouse.down()
    for aim in (size // 3, size // 2):
        app.page.mouse.move(*app.slider_point(aim), steps=3)
        budget = app.budget()
        assert abs(budget - aim) <= aim / 10
        expect(app.headline).to_contain_text(f"With {budget} vaccinated, an attacker needs {values[budget]} seeds")
        expect(app.page.locator(".vx-marker")).to_have_attribute("data-budget", str(budget))
        assert len(app.picture()["chosen"]) == budget
    app.page.mouse.up()


def test_remove_marks_the_peak_and_says_when_less_does_better(bare):
    bare.choose("Sample", "A street")
    expect(bare.notes).to_contain_text("A smaller budget does better: 4 removed forces 5 seeds.")
    expect(bare.panel).to_contain_text("peak at 4")
    expect(bare.drag_budget(4).notes).not_to_contain_text("smaller budget")


def test_the_player_by_buttons_and_keys(bare):
    rounds = vaccinate.spread(bare.graph(), bare.picture()["seeds"]).rounds
    last = len(rounds) - 1

    def at(number):
        expect(bare.readout).to_contain_text(f"Round {number} of {last} ")
        assert set(bare.picture()["reached"]) == set().union(*rounds[: number + 1])

    for button, number in [("Next round", 1), ("Last round", last), ("Previous round", last - 1), ("First round", 0)]:
        bare.press(button)
        at(number)
    bare.keys("ArrowRight", "ArrowRight", "ArrowLeft")
    at(1)
    bare.page.get_by_role("slider", name="Round").fill("3")
    at(3)
    bare.press("First round").keys("Space")
    expect(bare.readout).not_to_contain_text("Round 0")
    expect(bare.button("Pause")).to_be_visible()
    bare.keys("Space")
    expect(bare.button("Play")).to_be_visible()


def test_zoom_and_pan_outlast_reruns_on_the_same_canvas(app):
    canvas, fitted = app.page.locator(".vis-network canvas").element_handle(), app.picture()["camera"]
    app.page.mouse.move(*app.spot(0.1, 0.1))
    app.page.mouse.wheel(0, -200)
    app.drag(app.spot(0.05, 0.05), app.spot(0.2, 0.2))
    camera = app.picture()["camera"]
    assert camera != fitted
    app.drag_budget(7).press("Remove").choose("Rule", "Degree").tab("Why")
    assert app.picture()["camera"] == camera
    assert canvas.evaluate("canvas => canvas.isConnected")
    assert app.press("Fit").picture()["camera"] == fitted


def test_full_screen(app):
    app.press("Full screen")
    expect(app.page.locator(".vx:fullscreen")).to_be_visible()
    app.press("Full screen")
    expect(app.page.locator(".vx:fullscreen")).to_have_count(0)


def test_a_large_tree_is_pictured_folded_and_solved_exported_and_saved_whole(bare, tmp_path):
    bare.make("Path", 21_000)
    expect(bare.headline).to_have_text("With 3 vaccinated, an attacker needs 3 seeds to reach everyone, up from 1.")
    banner = bare.page.locator(".vx-banner")
    expect(banner).to_contain_text("Save your tree", use_inner_text=True)
    expect(banner).to_contain_text("Showing the chosen vertices and how they connect")
    expect(bare.answer_list.locator(".vx-names").get_by_role("button")).to_have_text(
        sorted(bare.picture()["chosen"], key=int)
    )
    assert len(bare.drag_budget(6).picture()["chosen"]) == 6
    shown = len(bare.picture()["positions"])
    bare.click("")  # a stub has no name
    assert len(bare.picture()["positions"]) > shown
    bare.slider.press("End")
    expect(bare.notes).to_contain_text(re.compile(r"budgets stop at [\d,]+ of 21,000"))
    bare.find("15000")
    expect(bare.page.get_by_role("progressbar")).to_have_count(0)
    assert {"14999", "15000", "15001"} < set(bare.picture()["positions"])

    bare.widgets.press("Export")
    assert len(bare.export("Vertex table (CSV)", tmp_path).read_bytes().splitlines()) == 21_001
    assert "too large for a link" in bare.settle().widgets.press("Link").dialog
    bare.widgets.press("Save")
    assert len(storage.open_saved(bare.rest().export("Download", tmp_path).read_bytes()).names) == 21_000


def test_the_largest_sample_opens_with_its_caption(bare):
    caption = " ".join(SAMPLES["An outbreak of 1,000"]["caption"].split())
    assert caption in bare.choose("Sample", "An outbreak of 1,000").widgets.sidebar
    assert len(bare.expect_size("1,000 vertices").picture()["positions"]) == 1000
