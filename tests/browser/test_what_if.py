"""Conditions, partial immunization, and the question the other way round."""

from playwright.sync_api import expect

import vaccinate


def mark(app, name, condition):
    app.click(name).page.get_by_label("Condition").select_option(condition)
    return app.settle()


def test_forbidding_a_chosen_vertex_gives_the_new_optimum(app):
    app.choose("Sample", "An office").press("Remove")
    free = vaccinate.solve(app.graph(), 2, mode="remove").value
    name = app.picture()["chosen"][0]
    best = vaccinate.solve(app.graph(), 2, mode="remove", forbid=[name]).value
    assert best < free
    expect(mark(app, name, "never").headline).to_contain_text(f"an attacker needs {best} seeds")
    expect(app.notes).to_contain_text(f"without them the best is {free}")
    assert name not in app.picture()["chosen"]
    assert name in app.press("Undo").picture()["chosen"]


def test_a_condition_from_the_table(app):
    app.tab("Vertices").page.mouse.dblclick(*app.cell(0, "choose"))
    app.page.get_by_role("option", name="always").click()
    expect(app.notes).to_contain_text("Your conditions cost 1 seed")
    assert "Ada" in app.picture()["chosen"]


def test_raise_shows_each_lift_and_takes_a_cap(app, tmp_path):
    app.press("Raise").drag_budget(6)
    graph = app.graph()
    expect(app.headline).to_contain_text(f"an attacker needs {vaccinate.solve(graph, 6, mode='raise').value} seeds")
    app.button("Picture").click()
    assert app.download("Save as SVG", tmp_path).read_text("utf-8").count(" → ") == len(app.picture()["chosen"])
    app.choose("Raise at most to", "The degree")
    capped = vaccinate.budget_curve(graph, mode="raise", cap="degree").values
    assert app.stops()[-1] == len(capped) - 1
    expect(app.headline).to_contain_text(f"an attacker needs {capped[6]} seeds")
