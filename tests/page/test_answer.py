"""The Answer tab: the choices that tie, conditions, and the question the other way round."""

import csv
from itertools import combinations

import vaccinate
from tests.core.cases import forced


def test_another_steps_through_every_best_choice_and_the_export_follows(page):
    graph = page.paste("a b\nb c\nb d\nd e\ne f").send("budget", 2).graph()
    scores = {pair: forced(graph, dict(graph.nodes(data="threshold")), pair) for pair in combinations(sorted(graph), 2)}
    best = sorted(list(pair) for pair, score in scores.items() if score == max(scores.values()))
    assert f"One of {len(best)} equally good choices: {len(best) / 15:.0%} of all." in page.panel
    seen = [page.chosen]
    for _ in best[1:]:
        seen.append(page.press("Another").chosen)
        assert len(page.seeds) == max(scores.values())
    assert sorted(seen) == best
    assert page.press("Back").chosen == seen[-2]

    values = page.set("Show all", True).parts["marks"]["shares"]["values"]
    shares = {page.names([place])[0]: share for place, share in enumerate(values)}
    assert shares == {vertex: round(sum(vertex in pair for pair in best) / len(best), 4) for vertex in graph}
    rows = list(csv.DictReader(page.press("Export").download("Vertex table (CSV)").decode("utf-8-sig").splitlines()))
    assert [row["name"] for row in rows if row["role"] == "vaccinated"] == seen[-2]
    assert {row["name"]: float(row["share"]) for row in rows} == shares


def test_a_unique_choice_and_the_vertices_in_every_one_are_named(page):
    assert "The only best choice at this budget." in page.choose("Sample", "A street").send("budget", 4).panel
    assert page.widget("Another").disabled
    assert "In every one: hub." in page.paste("hub a\nhub b\nhub c\nhub d").send("budget", 2).panel


def test_a_budget_that_conditions_rule_out_says_why_and_what_works(page):
    for name in ("Ada", "Lea"):
        page.send("condition", page.id_of(name), "always")
    assert {"Ada", "Lea"} < set(page.chosen)
    refusal = "Budget 1 is too small for 2 required vertices. Budgets from 2 to 23 work."
    assert page.send("budget", 1).headline == refusal
    for tab in ("Vertices", "Try it", "Compare", "Why"):
        assert page.tab(tab).panel


def test_the_smallest_budget_for_a_number_of_seeds(page):
    budget = vaccinate.budget_curve(page.graph()).smallest_budget(13)
    for seeds, text in [(13, f"at least 13 seeds is {budget}."), (24, "No budget forces at least 24 seeds.")]:
        assert text in page.set("What budget forces", seeds).panel


def test_a_small_count_of_ties_needs_no_worker_and_a_larger_one_waits_for_a_pause(page):
    assert "equally good choices" in page.send("budget", 4, wait=False).panel
    assert not page.state["poll"]
    assert "Counting the ties" in page.make("path", 200).send("budget", 5, wait=False).panel
