"""Networks with cycles: exact where the search reaches, and plain about it where it does not."""

import networkx as nx
from playwright.sync_api import expect

from scripts.browser import ROOT
from tests.core import naive


def test_closing_a_cycle_changes_the_optimum_and_can_be_undone(app):
    app.choose("Rule", "A constant").paste("a b\nb c\nc d").drag_budget(0)
    expect(app.headline).to_contain_text("an attacker needs 3 seeds")
    app.draw_from("a", app.where("d"))
    expect(app.notice).to_contain_text("That edge closes a cycle")
    expect(app.headline).to_contain_text(
        f"an attacker needs {naive.dyn(nx.cycle_graph(4), dict.fromkeys(range(4), 2))} seeds"
    )
    expect(app.notes).to_contain_text("This is exact")
    app.page.get_by_role("textbox", name="Title").fill("A later edit")
    app.page.keyboard.press("Enter")
    app.notice.get_by_role("button", name="Undo").click()
    expect(app.expect_size("4 vertices, 3 edges").headline).to_contain_text("an attacker needs 3 seeds")
    expect(app.page.get_by_role("textbox", name="Title")).to_have_value("A later edit")


def test_an_older_copy_opens_with_the_edge_that_its_spanning_forest_leaves_out(tab):
    copy = (ROOT / "tests/explorer/document/saved/v1.browser.json").read_text()
    assert tab.visit(stored={"vaccinate": copy}).expect_size("6 vertices, 5 edges").picture()["cut"] == 1


def test_the_spread_plays_through_a_network(app):
    app.choose("Sample", "Zachary")
    expect(app.headline).to_have_text("With 4 vaccinated, an attacker needs 7 seeds to reach everyone, up from 3.")
    assert len(app.expect_size("34 vertices, 78 edges").play_to_end().picture()["reached"]) == 34
