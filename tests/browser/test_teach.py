"""The games, the comparison, the proof and the lessons, each by a wrong and by a right answer."""

from playwright.sync_api import expect

import vaccinate
from tests.core import naive
from vaccinate.explorer.teaching.lessons import LESSONS

HUBS = "Ada", "Lea", "Mia"


def test_as_defender(bare):
    optimum = bare.picture()["chosen"]
    bare.tab("Try it")
    assert bare.picture()["chosen"] == bare.picture()["seeds"] == []
    expect(bare.click(*HUBS).headline).to_have_text("Your choice forces 3 seeds. The best possible is 6.")
    assert len(bare.picture()["seeds"]) == 3
    bare.widgets.press("Reveal the answer")
    expect(bare.headline).to_contain_text("an attacker needs 6 seeds")
    assert bare.picture()["chosen"] == optimum
    bare.widgets.press("Start again")
    expect(bare.headline).to_have_text("Click 3 vertices to immunize.")
    another = ["Kai", "Noor", "Omar"]
    assert another != optimum
    expect(bare.click(*another).headline).to_contain_text("Perfect")
    assert f"one of {vaccinate.ties(bare.graph(), 3).count} equally good choices" in bare.rest().widgets.panel


def test_in_a_game_undo_takes_back_a_pick_and_not_the_tree(bare):
    assert "three hubs" not in bare.widgets.tab("Try it").sidebar
    bare.paste("a b\nb c\nc d\nd e\ne f").click("a", "b").keys("Control+z")
    assert bare.picture()["chosen"] == ["a"]
    expect(bare.press("Undo").button("Undo")).to_be_disabled()
    assert bare.expect_size("6 vertices").picture()["chosen"] == []


def test_a_hidden_answer_travels_in_a_link_until_it_is_revealed(app):
    place = app.button("Link").bounding_box()
    assert app.toggle("Hide the answer").button("Link").bounding_box() == place
    app.button("Link").click()
    link = app.dialog.get_by_role("textbox", name="Link").input_value()
    student = app.visit(link=link)
    expect(student.panel).to_contain_text("The answer is hidden.")
    assert student.picture()["chosen"] == student.picture()["seeds"] == []
    expect(student.headline).to_have_text("If you immunize 3, how many seeds can you force?")
    expect(student.sidebar).not_to_contain_text("three hubs")
    expect(student.press("Reveal the answer").headline).to_contain_text("an attacker needs 6 seeds")
    expect(student.sidebar).to_contain_text("three hubs")


def test_as_attacker(app):
    graph, optimum = app.graph(), app.picture()
    app.tab("Try it").page.get_by_role("radio", name="As attacker").click()
    expect(app.headline).to_have_text("Click vertices to make them seeds.")
    app.click("Ada").play_to_end()
    expect(app.headline).to_contain_text("the spread stalls at 5 of 23")
    picture = app.picture()
    (pocket,) = picture["pockets"]
    after = naive.after(dict(graph.nodes(data="threshold")), dict.fromkeys(optimum["chosen"], 1), "immunize")
    assert naive.is_pocket(graph, pocket, after)
    assert "Ada" not in pocket
    assert picture["lacks"]["Ben"] == "lacks 1"
    app.click("Ada", *optimum["seeds"]).play_to_end()
    expect(app.headline).to_have_text("Perfect: you reached everyone with 6 seeds, the fewest possible.")


def test_blank_leaves_the_game_so_that_one_can_draw(bare):
    bare.tab("Try it").blank().page.mouse.dblclick(*bare.spot(0.3, 0.3))
    bare.expect_size("1 vertex")


def test_compare_shows_each_strategy_on_the_tree(app):
    app.tab("Compare").button("Compare strategies").click()
    expect(app.panel.get_by_role("row", name="Best possible")).to_contain_text("6")
    expect(app.panel.get_by_role("row")).to_have_count(6)
    expect(app.panel).to_contain_text("a random choice is optimal at this budget is 19%: 340 of 1,771")
    app.choose("Show in the picture", "Highest degree")
    expect(app.headline).to_have_text("Highest degree forces 3 seeds. The best possible is 6.")
    assert app.picture()["chosen"] == list(HUBS)
    app.drag_budget(5)
    expect(app.panel).to_contain_text("Seeds at budget 5")
    assert len(app.picture()["chosen"]) == 5


def test_why_shades_the_pockets_and_explains_a_vertex(app):
    values = vaccinate.budget_curve(app.graph()).values
    app.tab("Why")
    for budget in (0, 6):
        assert len(app.drag_budget(budget).picture()["pockets"]) == values[budget]
    assert app.click("Gus").picture()["roots"] == ["Ada"]
    expect(app.panel).to_contain_text("The subtree of Gus")
    expect(app.panel.get_by_role("cell", name="x₁")).to_be_visible()
    expect(app.panel.locator(".katex-display")).to_be_visible()
    expect(app.press("Remove").panel.get_by_role("cell", name="y∈")).to_be_visible()


def test_a_lesson_by_a_wrong_and_a_right_answer_and_then_the_users_own_tree(app):
    own = app.set_threshold("Ben", "3").picture()
    app.tab("Lessons").page.get_by_role("button", name="Lesson 1:").click()
    expect(app.panel.get_by_role("heading")).to_contain_text(LESSONS[0].title)
    expect(app.settle().click("Ada").press("Check").panel.get_by_role("alert")).to_contain_text("Not yet.")
    expect(app.click("Ada", "Gus").press("Check").panel.locator(".good")).to_be_visible()
    app.button("Next lesson").dblclick(delay=300)  # which must not skip one
    expect(app.settle().panel.get_by_role("heading")).to_contain_text(LESSONS[1].title)
    assert app.press("Back to my tree").picture() == own


def test_a_lesson_outlasts_other_tabs_and_a_reload_and_so_does_its_tick(app):
    app.click("Wen").keys("Delete").press("New here? Take a lesson")
    app.page.get_by_role("button", name="Lesson 4").click()
    expect(app.expect_size("11 vertices").tab("Answer").panel).to_contain_text("would give the lesson away")
    app.reopen().expect_size("11 vertices").drag_budget(4).press("Check")
    expect(app.tab("Answer").panel).to_contain_text("peak at 3")
    assert app.tab("Lessons").press("Back to my tree").expect_size("22 vertices").budget() == 3
    expect(app.reopen().tab("Lessons").panel.get_by_role("button", name="✓")).to_contain_text("Lesson 4")
