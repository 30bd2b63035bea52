"""Networks with cycles: exact where the search reaches, and plain about it where it does not."""

import networkx as nx
from playwright.sync_api import expect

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


def test_a_network_out_of_reach_is_drawn_and_a_spanning_forest_dashes_the_edges_it_leaves_out(app):
    expect(app.make("Grid", 400).headline).to_contain_text("out of reach")
    assert app.picture()["chosen"] == []
    assert app.press("Use a spanning forest").expect_size("400 vertices, 760 edges").picture()["cut"] == 361
    expect(app.headline).to_contain_text("at most")


def test_the_spread_plays_through_a_network(app):
    app.choose("Sample", "Zachary")
    expect(app.headline).to_have_text("With 4 vaccinated, it takes 7 seeds to reach everyone, up from 3.")
    assert len(app.expect_size("34 vertices, 78 edges").play_to_end().picture()["reached"]) == 34
