"""A known outbreak: its seeds, its plan, and the spread being stopped."""

from playwright.sync_api import expect

import vaccinate


def test_two_seeds_are_marked_and_the_spread_stops_at_the_librarys_number(bare):
    expect(bare.press("Known outbreak").headline).to_have_text("Place a seed where the outbreak starts.")
    bare.click("Gus", "Kai", "Lea", "Kai").drag_budget(1)
    graph = bare.graph()
    plan, before = vaccinate.contain(graph, ["Gus", "Lea"], 1), vaccinate.spread(graph, ["Gus", "Lea"]).reached
    reaches = f"the outbreak reaches {plan.value} of 23, down from {len(before)}."
    expect(bare.headline).to_have_text(f"Vaccinating 1 saves {len(plan.saved)}: {reaches}")
    picture = bare.play_to_end().picture()
    assert (set(picture["reached"]), set(picture["saved"]), picture["seeds"]) == (
        plan.reached,
        plan.saved,
        ["Gus", "Lea"],
    )
    expect(bare.page.get_by_role("list", name="Legend")).not_to_contain_text("costs the attacker a seed")
    expect(bare.drag_budget(20).notes).to_contain_text("of the budget of 20 is not needed")
    assert bare.reopen().picture()["seeds"] == ["Gus", "Lea"]
    expect(bare.press("Worst case").headline).to_contain_text("With 20 vaccinated")


def test_seeds_come_from_a_column_and_from_the_table(app):
    app.paste("id,parent,threshold,seed\na,,1,yes\nb,a,2,no\nc,b,1,no")
    expect(app.notes).to_contain_text("It goes nowhere by itself")
    app.tab("Vertices").page.mouse.click(*app.cell(2, "seed"))
    expect(app.headline).to_contain_text("reaches 2 of 3")
    assert app.settle().picture()["seeds"] == ["a", "c"]
    assert app.press("Undo").picture()["seeds"] == ["a"]


def test_an_edge_is_turned_into_an_arrow_that_the_outbreak_follows(bare):
    bare.paste("id,parent,threshold,seed\na,,1,no\nb,a,1,yes\nc,b,1,no").drag_budget(0).press("Edit")
    expect(bare.headline).to_contain_text("reaches 3 of 3")
    (x, y), (u, v) = bare.where("a"), bare.where("b")
    bare.page.mouse.click((x + u) / 2, (y + v) / 2)
    expect(bare.press("a → b").headline).to_contain_text("the outbreak reaches")
    assert "a" not in bare.picture()["reached"]
    expect(bare.button("a → b")).to_have_attribute("aria-pressed", "true")
    assert "a" in bare.press("b → a").picture()["reached"]
    bare.widgets.press("Reverse all")
    assert "a" not in bare.picture()["reached"]
    assert "a" in bare.press("Both ways").picture()["reached"]
