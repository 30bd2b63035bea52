"""The saved page as an exercise: its scoring against Python's, and a student's visit on a phone."""

import json
import random

import networkx as nx
from playwright.sync_api import expect

import vaccinate
from scripts.browser import PHONE, Explorer, touch, use_touch
from tests.core import cases
from vaccinate.answers import frames, picture
from vaccinate.answers.analysis import Analysis
from vaccinate.answers.exercise import exercise_of, why_no_exercise
from vaccinate.answers.instance import Instance
from vaccinate.drawing.assets import VIEWER, script

SCORE = """cases => JSON.parse(cases).map(([drawing, exercise, units]) => new Scorer(drawing, exercise).score(units))"""


def random_instance(rng, outbreak):
    """A forest, or for an outbreak any network with one-way and two-way edges; in any mode, and with conditions."""
    size, (mode, cap) = rng.randint(2, 16), rng.choice(cases.VARIANTS)
    graph = nx.gnp_random_graph(size, 0.25, seed=rng) if outbreak else cases.random_forest(size, rng)
    graph = nx.relabel_nodes(graph, str)
    edges = tuple(tuple(rng.sample(edge, 2)) for edge in graph.edges)
    return Instance(
        names={vertex: vertex for vertex in graph},
        edges=edges,
        one_way=frozenset(edge for edge in edges if outbreak and rng.random() < 0.4),
        follow_arrows=True,
        positions=dict.fromkeys(graph, (0, 0)),
        overrides=cases.random_thresholds(graph, rng) if rng.random() < 0.7 else {},
        conditions={vertex: rng.choice(["always", "never"]) for vertex in graph if rng.random() < 0.15},
        seeds=frozenset(rng.sample(list(graph), rng.randint(1, 2))),
        question="outbreak" if outbreak else "worst-case",
        mode=mode,
        cap=cap,
    )


def test_the_page_scores_a_choice_as_python_does(page):
    rng, sent, expected = random.Random(1), [], []
    while len(sent) < 300:
        instance = random_instance(rng, outbreak=len(sent) % 2)
        analysis = Analysis(instance)
        limits = zip(analysis.problem.least, analysis.problem.most, strict=True)
        units = [rng.randint(least, most) if rng.random() < 0.5 else least for least, most in limits]
        if why_no_exercise(instance, analysis, sum(units)):
            continue
        outcome = analysis.score({vertex: count for vertex, count in enumerate(units) if count})
        scene, drawing = picture.whole(instance)
        frame = scene.frame(frames.of_outcome(analysis, outcome, ""))
        sent.append((drawing, exercise_of(analysis, sum(units), outcome), units))
        expected.append({"value": outcome.value, "round": frame["round"], "reached": frame["reached"]})
    assert sum(any("arrows" in edge for edge in drawing["edges"]) for drawing, _, _ in sent) > 50
    page.add_script_tag(content=script(VIEWER / "scoring.js") + ";window.Scorer = Scorer", type="module")
    page.wait_for_function("window.Scorer !== undefined")
    assert page.evaluate(SCORE, json.dumps(sent)) == expected


def open_exercise(page, path):
    use_touch(page, PHONE)
    page.goto(path.as_uri())
    student = Explorer(page)
    expect(student.button("Check")).to_be_in_viewport(ratio=1)
    return student


def tap(student, *names):
    for name in names:
        touch(student.page, [student.where(name)])


def test_a_student_on_a_phone_tries_twice_and_only_then_sees_the_answer(page, tmp_path):
    street = nx.path_graph("abcdefg")
    vaccinate.view(street, 3, thresholds=1, mode="remove", forbid=["g"], exercise=True).save(tmp_path / "page.html")
    student = open_exercise(page, tmp_path / "page.html")
    assert student.picture()["chosen"] == []
    tap(student, "g")
    expect(student.notice).to_contain_text("g is marked “never”.")
    tap(student, "a", "b")
    student.button("Check").click()
    expect(student.notice).to_contain_text("1 of it is left")
    tap(student, "d", "f")
    expect(student.notice).to_contain_text("The budget is spent.")
    student.button("Check").click()
    expect(student.headline).to_have_text("Your choice forces 2 seeds.")
    assert student.picture()["seeds"] == ["c", "e"]
    expect(student.readout).to_contain_text("4/4 reached")
    assert "4 seeds" not in page.locator(".vx").text_content()

    tap(student, "a")
    page.get_by_role("combobox", name="Vertex").select_option("f")
    student.button("Pick or take back").click()
    student.button("Check").click()
    expect(page.get_by_role("list", name="Your tries").locator("b")).to_have_text(["forces 2 seeds", "forces 4 seeds"])
    assert "best" not in page.locator(".vx").text_content()
    expect(page.locator(".vx-chart").or_(page.get_by_label("Pockets"))).to_have_count(0)
    expect(student.slider).to_be_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE[0]

    student.button("Reveal the answer").click()
    expect(page.locator(".vx-verdict")).to_contain_text("the best possible choice forces 4 seeds. So does yours.")
    expect(page.locator(".vx-chart")).to_be_visible()
    student.slider.press("ArrowLeft")
    expect(student.headline).to_contain_text("With 2 removed")
    student.button("Back to my choice").click()
    expect(student.headline).to_have_text("Your choice forces 4 seeds.")
    expect(page.locator(".vx-chart")).to_have_count(0)
    student.button("Start over").click()
    assert student.picture()["chosen"] == []
    page.get_by_role("button", name="forces 2 seeds").click()
    assert student.picture()["chosen"] == ["a", "b", "d"]


def test_with_the_answer_hidden_the_page_for_a_class_is_an_exercise(bare, page, tmp_path):
    bare.choose("Sample", "A school trip").widgets.set("Hide the answer", True).press("Export")
    student = open_exercise(page, bare.export("Page for a class (HTML)", tmp_path))
    caption = "With 2 doses it can be held to 9"
    assert caption not in student.page.locator(".vx").text_content()
    tap(student, "Leo")  # against a known outbreak, part of the budget may stay unspent
    student.button("Check").click()
    expect(student.headline).to_have_text("With your choice, the outbreak reaches 19 of 23.")
    assert student.picture()["saved"] == ["Jo", "Leo"]
    student.button("Reveal the answer").click()
    expect(student.page.locator("aside")).to_contain_text(caption)
