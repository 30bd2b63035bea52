"""Work outlasts a reload and a restart, and travels as a file or a link."""

import json

import pytest
from playwright.sync_api import expect

from scripts.browser import ROOT
from tests.browser.bare import BareExplorer
from tests.page.page import Page
from vaccinate.explorer.document import storage
from vaccinate.explorer.document.samples import first_sample

SAVED = ROOT / "tests/explorer/document/saved"
HIDE_CLIPBOARD = "void Object.defineProperty(navigator, 'clipboard', { value: undefined, configurable: true })"


def edit(app):
    app.set_threshold("Ben", "3").click("Wen").keys("Delete").click("Ivo")
    app.page.get_by_label("Condition").select_option("never")
    app.drag(app.where("Ada"), app.spot(0.3, 0.1))
    app.page.get_by_role("textbox", name="Title").fill("Our class")
    return app.keys("Enter").press("Raise").drag_budget(5)


def work(app):
    if isinstance(app, BareExplorer):
        title = app.widgets.widget("Title").value
    else:
        title = app.page.get_by_role("textbox", name="Title").input_value()
    return title, app.headline.inner_text(), app.notes.text_content(), app.picture() | {"camera": None}


def test_a_reload_keeps_five_thousand_vertices(bare):
    before = work(bare.make("Uniformly random", 5000))
    assert work(bare.reopen()) == before


def test_two_tabs_keep_their_own_documents(bare):
    other = BareExplorer(bare.page.context.new_page()).open().make("Star", 7)
    bare.page.bring_to_front()  # a tab behind another paints once a second
    before = work(bare.set_threshold("Ben", "3"))
    other.page.bring_to_front()
    other.press("Add vertex").reopen().expect_size("8 vertices")
    bare.page.bring_to_front()
    assert work(bare.reopen()) == before


def test_a_reload_a_saved_file_and_a_link_each_bring_the_document_back(app, tmp_path):
    before = work(edit(app))
    assert work(app.reopen()) == before

    saved = app.download("Save", tmp_path)
    assert work(app.blank().upload(saved)) == before

    app.button("Link").click()
    app.page.evaluate(HIDE_CLIPBOARD)  # as on plain http, when a class is served
    app.dialog.get_by_role("button", name="Copy").click()
    link = app.page.evaluate("delete navigator.clipboard, navigator.clipboard.readText()")
    assert work(app.visit(link=link)) == before
    # This process has never seen the document, so the link alone must carry it.
    assert Page().send("link", link.partition("#doc=")[2]).headline == before[1]


@pytest.mark.parametrize("press", [0, 150], ids=["instant", "slow"])
def test_save_straight_after_typing_holds_what_was_typed(app, press):
    def saved():
        with app.page.expect_download() as pending:
            app.button("Save").click(delay=press)
        return pending.value.suggested_filename, storage.open_saved(pending.value.path().read_bytes()).overrides

    place = app.button("Save").bounding_box()
    app.page.get_by_role("textbox", name="Title").fill("Mine")
    assert saved() == ("mine.vaccinate.json", {})
    app.settle().click("Ben").page.get_by_role("textbox", name="Threshold", exact=True).fill("7")
    assert saved()[1] == {"Ben": 7}
    app.settle().tab("Vertices").type_in_cell(0, "5")
    assert saved()[1] == {"Ben": 7, "Ada": 5}
    assert app.button("Save").bounding_box() == place


def test_a_cut_link_says_so_and_keeps_the_tree(app, server):
    link = (SAVED / "v1.link").read_text().strip()
    app.page.goto(f"{server.url}/{link[:-20]}")
    expect(app.notice).to_contain_text("The link could not be opened. It is cut short or damaged.")
    app.expect_size("23 vertices")


def test_an_unreadable_copy_is_set_aside_untouched(bare):
    copy = json.dumps({"document": storage.pack(first_sample()), "budget": 1})[:60]
    app = bare.visit(stored={"vaccinate": copy}).click("Wen").keys("Delete").reopen()
    expect(app.expect_size("22 vertices").page.locator(".vx-aside")).to_contain_text("cut short")
    with app.page.expect_download() as pending:
        app.page.get_by_role("link", name="Download it").click()
    assert pending.value.path().read_text() == copy
    expect(app.press("Discard it").page.locator(".vx-aside")).to_be_empty()


def test_half_a_surrogate_pair_breaks_nothing(app, tmp_path):
    text = storage.save(first_sample()).decode().replace("Made up", "\\ud800").replace('"Ada"', '"\\udc00"')
    (tmp_path / "odd.json").write_text(text)
    expect(app.upload(tmp_path / "odd.json").reopen().sidebar).to_contain_text("\\ud800. Vaccinating")
    expect(app.tab("Vertices").panel.locator("td").first).to_have_text("\\udc00")
    assert "\\udc00" in storage.open_saved(app.download("Save", tmp_path).read_bytes()).names
