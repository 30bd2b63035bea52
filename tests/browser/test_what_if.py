"""Conditions, partial immunization, and the question the other way round."""

from playwright.sync_api import expect

import vaccinate


def mark(app, name, condition):
    app.click(name).page.get_by_label("Condition").select_option(condition)
    return app.settle()


def test_forbidding_a_chosen_vertex_gives_the_new_optimum(bare):
    bare.choose("Sample", "An office").press("Remove")
    free = vaccinate.solve(bare.graph(), 2, mode="remove").value
    name = bare.picture()["chosen"][0]
    best = vaccinate.solve(bare.graph(), 2, mode="remove", forbid=[name]).value
    assert best < free
    expect(mark(bare, name, "never").headline).to_contain_text(f"an attacker needs {best} seeds")
    expect(bare.notes).to_contain_text(f"without them the best is {free}")
    assert name not in bare.picture()["chosen"]
    assert name in bare.press("Undo").picture()["chosen"]


def test_a_condition_from_the_table(app):
    app.tab("Vertices").open_cell(0, "choose")
    app.page.get_by_role("option", name="always").click()
    expect(app.notes).to_contain_text("Your conditions cost 1 seed")
    assert "Ada" in app.picture()["chosen"]


def test_raise_shows_each_lift_and_takes_a_cap(bare, tmp_path):
    bare.press("Raise").drag_budget(6)
    graph = bare.graph()
    expect(bare.headline).to_contain_text(f"an attacker needs {vaccinate.solve(graph, 6, mode='raise').value} seeds")
    bare.button("Picture").click()
    assert bare.download("Save as SVG", tmp_path).read_text("utf-8").count(" → ") == len(bare.picture()["chosen"])
    bare.choose("Raise at most to", "The degree")
    capped = vaccinate.budget_curve(graph, mode="raise", cap="degree").values
    assert bare.stops()[-1] == len(capped) - 1
    expect(bare.headline).to_contain_text(f"an attacker needs {capped[6]} seeds")
