"""Networks with cycles: exact where the search reaches, and plain about it where it does not."""

import networkx as nx
from playwright.sync_api import expect

from scripts.browser import ROOT
from tests.core import naive


def test_closing_a_cycle_changes_the_optimum_and_can_be_undone(bare):
    bare.choose("Rule", "A constant").paste("a b\nb c\nc d").drag_budget(0)
    expect(bare.headline).to_contain_text("an attacker needs 3 seeds")
    bare.draw_from("a", bare.where("d"))
    expect(bare.notice).to_contain_text("That edge closes a cycle")
    expect(bare.headline).to_contain_text(
        f"an attacker needs {naive.dyn(nx.cycle_graph(4), dict.fromkeys(range(4), 2))} seeds"
    )
    expect(bare.notes).to_contain_text("This is exact")
    bare.widgets.set("Title", "A later edit")
    bare.notice.get_by_role("button", name="Undo").click()
    expect(bare.expect_size("4 vertices, 3 edges").headline).to_contain_text("an attacker needs 3 seeds")
    assert bare.widgets.widget("Title").value == "A later edit"


def test_an_older_copy_opens_with_the_edge_that_its_spanning_forest_leaves_out(bare):
    copy = (ROOT / "tests/explorer/document/saved/v1.browser.json").read_text()
    assert bare.visit(stored={"vaccinate": copy}).expect_size("6 vertices, 5 edges").picture()["cut"] == 1


def test_the_spread_plays_through_a_network(bare):
    bare.choose("Sample", "Zachary")
    expect(bare.headline).to_have_text("With 4 vaccinated, an attacker needs 7 seeds to reach everyone, up from 3.")
    assert len(bare.expect_size("34 vertices, 78 edges").play_to_end().picture()["reached"]) == 34
