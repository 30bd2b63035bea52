"""Networks with cycles: exact where the search reaches, and plain about it where it does not."""

import networkx as nx
from playwright.sync_api import expect

import vaccinate
from scripts.browser import Explorer
from tests.core import naive


def test_closing_a_cycle_changes_the_optimum_and_can_be_undone(app):
    app.choose("Rule", "A constant").paste("a b\nb c\nc d").drag_budget(0)
    expect(app.headline).to_contain_text("it takes 3 seeds")
    app.draw_from("a", app.where("d"))
    expect(app.notice).to_contain_text("That edge closes a cycle")
    expect(app.headline).to_contain_text(f"it takes {naive.dyn(nx.cycle_graph(4), dict.fromkeys(range(4), 2))} seeds")
    expect(app.notes).to_contain_text("Exact")
    app.page.get_by_role("textbox", name="Title").fill("A later edit")
    app.page.keyboard.press("Enter")
    app.notice.get_by_role("button", name="Undo").click()
    expect(app.expect_size("4 vertices, 3 edges").headline).to_contain_text("it takes 3 seeds")
    expect(app.page.get_by_role("textbox", name="Title")).to_have_value("A later edit")


def test_why_says_when_the_pockets_are_fewer_than_the_seeds(app):
    app.choose("Rule", "A constant").paste("a b\nb c\nc a").drag_budget(0).tab("Why")
    expect(app.panel).to_contain_text("1 pocket, yet 2 seeds")
    assert len(app.picture()["pockets"]) == 1


def test_two_browsers_search_and_run_an_integer_program_at_once(app, spare_tab, server):
    other = Explorer(spare_tab, server.url)
    other.choose("Sample", "Zachary").press("Known outbreak").find("1").find("34").keys("s")
    app.choose("Sample", "Zachary")
    expect(app.headline).to_have_text("With 4 vaccinated, it takes 7 seeds to reach everyone, up from 3.")
    assert len(app.expect_size("34 vertices, 78 edges").play_to_end().picture()["reached"]) == 34
    plan = vaccinate.contain(other.graph(), ["1", "34"], 4)
    expect(other.headline).to_contain_text(f"the outbreak reaches {plan.value} of 34")


def test_a_network_in_the_other_tabs(app):
    best = app.choose("Sample", "Florentine").rest().picture()["chosen"]
    expect(app.panel).to_contain_text("counted on trees and forests only")
    expect(app.tab("Try it").click(*best).headline).to_contain_text("Perfect: your choice forces 7 seeds")
    expect(app.tab("Compare").press("Compare strategies").panel.get_by_role("row", name="Optimal")).to_contain_text("7")


def test_out_of_reach_says_why_and_a_spanning_forest_gives_a_labelled_bound(app, tmp_path):
    app.make("Grid", 400)
    expect(app.headline).to_contain_text("out of reach")
    expect(app.button("Ask about a known outbreak")).to_be_visible()
    assert app.picture()["chosen"] == []
    expect(app.tab("Try it").panel).to_contain_text("up to 128 vertices")
    expect(app.tab("Answer").press("Export").dialog).to_contain_text("need an answer")
    app.press("Close")
    assert app.press("Use a spanning forest").expect_size("400 vertices, 760 edges").picture()["cut"] == 361
    expect(app.headline).to_contain_text("at most")
    expect(app.notes).to_contain_text("several times too high")
    expect(app.tab("Why").panel).to_contain_text("seeds in the forest")
    app.button("Export").click()
    assert "upper_bound" in app.download("Curve (CSV)", tmp_path).read_text("utf-8-sig")
