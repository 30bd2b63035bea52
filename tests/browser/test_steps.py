"""Stepping through the algorithm, and its lesson, in the browser."""

import io
import re
import zipfile

from PIL import Image
from playwright.sync_api import expect

from tests.page.page import Page
from tests.page.script import text_of

FIVE = "id,parent,threshold\nAna,,2\nBo,Ana,2\nCy,Ana,1\nDi,Bo,1\nEd,Bo,1"
BOARD = "document.querySelector('.vx-steps').board"


def painted(app):
    """By name, the text of each column of each table on the canvas, with * for a cell written and ^ for one read."""
    return app.page.evaluate(
        f"""async () => {{
            await new Promise(requestAnimationFrame);
            const text = ({{ text, role }}) => text + ({{ written: "*", read: "^" }}[role] ?? "");
            const columns = table => table.columns.map(({{ cells }}) => cells.map(text).join(" ").trim());
            return Object.fromEntries({BOARD}.tables.map(({{ table }}) => [table.name, columns(table)]));
        }}"""
    )


def test_stepping_up_and_down_needs_no_server_and_can_be_saved(tab, tmp_path):
    app = tab.visit(stored={"vaccinate": Page().paste(FIVE).send("budget", 2).stored_copy()})
    chosen = app.picture()["chosen"]
    app.tab("Why").page.get_by_role("button", name="Step by step").click()
    caption, slider = app.page.locator(".vx-step-caption"), app.page.get_by_role("slider", name="Step")
    expect(caption).to_contain_text("up to the root, Ana")
    sent = app.rest().page.evaluate("messagesSent")
    slider.fill("6")
    app.keys("PageDown", "PageDown", "PageUp")
    expect(caption).to_contain_text("Bo’s table, budget 1")
    tables = painted(app)
    assert (tables["Bo"], tables["Ana"]) == (["1 1", "2* 1*", ""], ["", "", ""])
    assert sorted([tables["Di"], tables["Ed"]]) == [["1 0", "1 1^"], ["1 0^", "1 1"]]
    expect(app.panel.get_by_role("row", name="vaccinate Bo")).to_have_class("vx-partly")
    expect(app.panel).to_contain_text("x₀(Bo, 1) = 1 + [1 < 2] = 2")

    app.page.get_by_label("Ask before showing").check()
    assert painted(app)["Bo"][1] == "?* ?*"
    expect(app.panel).not_to_contain_text("= 2")
    assert "taken" not in app.panel.aria_snapshot()
    assert painted(app.keys("PageDown"))["Bo"][1] == "2* 1*"
    app.page.get_by_label("Ask before showing").uncheck()

    app.page.get_by_role("combobox", name="Speed").select_option("8")
    slider.fill("13")
    app.button("Play").click()
    expect(caption).to_contain_text("The choice that Answer shows")
    lit = f"Object.keys({BOARD}.picture.frame.chosen).map(place => {BOARD}.picture.placed[place].name).sort()"
    assert app.page.evaluate(lit) == chosen
    assert app.page.evaluate("messagesSent") == sent

    with zipfile.ZipFile(app.download("Save every step (zip)", tmp_path)) as saved:
        pictures = [saved.read(name) for name in saved.namelist()]
    assert len(set(pictures)) == int(slider.get_attribute("max"))
    assert Image.open(io.BytesIO(pictures[0])).size == (1920, 1080)
    app.page.get_by_role("button", name="Stop stepping").click()
    expect(app.headline).to_be_visible()


def test_the_lesson_asks_for_cells_before_it_shows_them(bare):
    def answer(alone, helped):
        bare.page.get_by_role("spinbutton", name="alone").fill(str(alone))
        bare.page.get_by_role("spinbutton", name="helped").fill(str(helped))
        bare.button("Check").click()

    bare.widgets.tab("Lessons").press("Lesson 6: Fill in the tables")
    caption = bare.page.locator(".vx-step-caption")
    bare.button("Last step").click()
    expect(caption).to_contain_text("How many seeds can budget 0 force in Eli’s subtree?")
    bare.button("Next step").click()
    expect(bare.panel.get_by_role("alert")).to_contain_text("press Check to go on")
    answer(1, 1)
    expect(bare.panel.get_by_role("alert")).to_contain_text("Not yet: helped is not 1.")
    assert painted(bare)["Eli"] == ["?* ?*", ""]
    for cells in [(1, 0), (1, 1), (2, 1), (2, 2), (3, 3), (2, 2), (3, 3), (4, 4)]:  # Eli, Cleo and Ada, by hand
        bare.button("Last step").click()
        answer(*cells)
        expect(caption).to_contain_text("Right.")
    marked_good = [node for node in bare.settle().widgets.app.html if re.search(r'class="[^"]*\bgood\b', node.value)]
    assert "Every cell is right." in text_of(marked_good)
    bare.button("Last step").click()
    expect(caption).to_contain_text("4 seeds to reach everyone")
