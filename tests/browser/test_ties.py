"""The answer in words, and the choices that tie with it."""

import csv
from itertools import combinations

from playwright.sync_api import expect

from scripts.browser import Explorer
from tests.core.cases import forced


def test_another_steps_through_every_best_choice_and_the_exports_follow(app, profile, tmp_path):
    app.paste("a b\nb c\nb d\nd e\ne f").drag_budget(2)
    graph = app.graph()
    scores = {pair: forced(graph, dict(graph.nodes(data="threshold")), pair) for pair in combinations(sorted(graph), 2)}
    best = sorted(list(pair) for pair, score in scores.items() if score == max(scores.values()))
    expect(app.panel).to_contain_text(f"One of {len(best)} equally good choices: {len(best) / 15:.0%} of all.")
    seen = [app.picture()["chosen"]]
    for _ in best[1:]:
        picture = app.press("Another").picture()
        seen.append(picture["chosen"])
        assert len(picture["seeds"]) == max(scores.values())
    assert sorted(seen) == best
    assert app.press("Back").picture()["chosen"] == seen[-2]
    expect(app.roster.locator(".vx-names").get_by_role("button")).to_have_text(seen[-2])

    shares = app.toggle("Shade by use").picture()["shares"]
    assert shares == {vertex: round(sum(vertex in pair for pair in best) / len(best), 4) for vertex in graph}
    app.button("Export").click()
    with app.download("Vertex table (CSV)", tmp_path).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["name"] for row in rows if row["role"] == "vaccinated"] == seen[-2]
    assert {row["name"]: float(row["share"]) for row in rows} == shares
    page = Explorer(profile.new_page(), app.download("Page for a class (HTML)", tmp_path).as_uri())
    assert page.picture()["chosen"] == seen[-2]


def test_a_unique_choice_and_the_vertices_in_every_one_are_named(app):
    app.choose("Sample", "A street").drag_budget(4)
    expect(app.panel).to_contain_text("The only best choice.")
    expect(app.button("Another")).to_be_disabled()
    app.paste("hub a\nhub b\nhub c\nhub d").drag_budget(2)
    expect(app.panel).to_contain_text("In every one: hub.")


def test_nothing_moves_when_the_tab_changes(app):
    def boxes():
        return [
            part.bounding_box()
            for part in (app.page.locator(".vx-board"), app.slider, *app.page.get_by_role("tab").all())
        ]

    first = boxes()
    for tab in ("Vertices", "Try it", "Compare", "Why", "Lessons"):
        app.tab(tab)
        assert boxes() == first
