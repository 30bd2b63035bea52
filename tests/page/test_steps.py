"""When the page offers and plays the algorithm's steps."""

import base64
import io
import zipfile

from tests.explorer.test_slides import encoded


def handed_out(page):
    playback = page.parts["playback"]
    assert playback["answer"]["chosen"] == page.frame["chosen"]
    return page.names(step["vertex"] for step in playback["steps"] if step.get("chosen"))


def test_the_steps_end_on_the_choice_that_answer_shows(page):
    first = page.chosen
    assert page.tab("Why").parts["playback"] is None
    assert handed_out(page.press("Step by step")) == first
    assert page.state["tool"] == "look"
    assert page.tab("Answer").parts["playback"] is None
    tie = page.press("Another").chosen
    assert handed_out(page.tab("Why")) == tie != first
    assert handed_out(page.send("mode", "remove").send("budget", 5)) == page.chosen
    assert handed_out(page.send("budget", 0)) == []
    assert page.press("Stop stepping").parts["playback"] is None
    assert "pockets" in page.panel


def test_the_steps_stop_for_a_hidden_answer_and_for_a_cycle(page):
    page.tab("Why").press("Step by step")
    assert page.set("Hide the answer", True).parts["playback"] is None
    assert page.set("Hide the answer", False).parts["playback"]
    assert page.paste("a b\nb c\nc a\nc d").tab("Why").parts["playback"] is None
    assert page.widget("Step by step").disabled
    assert "needs a tree or a forest" in page.panel


def test_pictures_sent_in_batches_come_back_as_one_zip(page):
    def batch(*names):
        return [[name, encoded()] for name in names]

    page.send("pictures", 0, batch("from-a-save-that-failed"))
    page.send("pictures", 0, batch("step-1", "step-2")).send("pictures", 2, batch("step-3")).send("pack", "zip", "step")
    (file,) = page.state["downloads"]
    with zipfile.ZipFile(io.BytesIO(base64.b64decode(file["base64"]))) as archive:
        assert archive.namelist() == ["step-1.png", "step-2.png", "step-3.png"]
