"""The page for a class is an exercise while the answer is hidden."""

from vaccinate.drawing.standalone import page_content

LABEL = "Page for a class (HTML)"


def test_only_a_hidden_answer_is_exported_as_an_exercise(page):
    assert "exercise" not in page_content(page.press("Export").download(LABEL))
    page.set("Hide the answer", True).press("Export")
    assert "An exercise at budget 3" in page.dialog
    assert page_content(page.download(LABEL))["exercise"]["optimum"] == 6


def test_where_there_can_be_no_exercise_the_answer_is_not_offered_in_its_place(page):
    page.paste("a b\nb c\nc a").set("Hide the answer", True).press("Export")
    assert "needs a tree or a forest" in page.dialog
    assert page.widget(LABEL).disabled
