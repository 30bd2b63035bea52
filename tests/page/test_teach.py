"""Every lesson by a wrong and by a right answer, a hidden answer, and a known outbreak in each tab."""

import vaccinate
from vaccinate.explorer.teaching.lessons import LESSONS

# For each lesson, a wrong answer and then a right one.
ATTEMPTS = [
    (lambda page: page.pick("Ada"), lambda page: page.pick("Ada", "Gus")),
    (lambda page: page.pick("Ada"), lambda page: page.pick("Ada", *vaccinate.minimum_monopoly(page.graph()))),
    (lambda page: page.pick("Ada", "Hana"), lambda page: page.pick("Ada", "Hana", "Ben", "Ivo")),
    (lambda page: page.send("budget", 9), lambda page: page.send("budget", 4)),
    (
        lambda page: page.set("Your answer", 2),
        lambda page: page.set("Your answer", vaccinate.solve(page.graph(), 3).value),
    ),
    ([1, 0], [1, 0, 1, 1, 2, 1, 2, 2, 3, 3, 2, 2, 3, 3, 4, 4]),  # the cells of Eli, Cleo and Ada
    (lambda page: page.pick("Ada", "Gus"), lambda page: page.pick("Ada", "Cleo")),
    (lambda page: page.pick("Ben"), lambda page: page.pick("Ben", "Ada")),
    (lambda page: page.pick("Dev"), lambda page: page.pick("Dev", "Hana")),
    (lambda page: page.pick("Ada"), lambda page: page.pick("Ben")),
]


def test_every_lesson_and_then_the_users_own_tree(page):
    own = page.send("threshold", page.id_of("Ben"), "3").parts["drawing"]["nodes"], page.frame
    page.tab("Lessons").press("Lesson 1:")
    for lesson, (wrong, right) in zip(LESSONS, ATTEMPTS, strict=True):
        assert lesson.title in page.panel
        if lesson.goal == "cells":  # the browser asks for them, and sends them all at the end
            assert lesson.title not in page.send("cells", wrong).state["lessons"]["done"]
            page.send("cells", right)
        else:
            assert "Not yet." in wrong(page).press("Check").alerts
            assert not right(page).press("Check").alerts
        assert lesson.title in page.state["lessons"]["done"]
        page.press("Back to my tree" if lesson is LESSONS[-1] else "Next lesson")
    assert page.panel.count("✓") == len(LESSONS)
    assert (page.parts["drawing"]["nodes"], page.frame) == own


def test_a_hidden_answer_is_hidden_in_every_tab(page):
    page.set("Hide the answer", True)
    for tab in ("Compare", "Why", "Answer"):
        assert "The answer is hidden." in page.tab(tab).panel
        assert page.chosen == page.seeds == []


def test_the_outbreak_sample_in_every_tab(page):
    optimum = page.choose("Sample", "A school trip").chosen
    plan = vaccinate.contain(page.graph(), page.seeds, 1, require=optimum[1:])
    explanation = page.tab("Why").select(optimum[0]).panel
    assert f"Without vaccinating {optimum[0]}, {plan.value - 9} more would be lost" in explanation
    page.tab("Compare").press("Compare strategies").choose("Show in the picture", "Ring vaccination")
    assert page.headline == "Ring vaccination lets it reach 18. The best possible is 9."
    assert page.tab("Try it").chosen == []
    assert page.pick(*optimum).headline == "Perfect: your choice lets it reach 9, the best possible."
