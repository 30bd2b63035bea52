"""Work outlasts a reload and a restart, and travels as a file or a link."""

import json
import sys

import pytest
from playwright.sync_api import expect

from scripts.browser import ROOT, Explorer, Server
from tests.page.page import Page
from vaccinate.explorer.document import storage
from vaccinate.explorer.document.samples import first_sample

SAVED = ROOT / "tests/explorer/document/saved"


def edit(app):
    app.set_threshold("Ben", "3").click("Wen").keys("Delete").click("Ivo")
    app.page.get_by_label("Condition").select_option("never")
    app.drag(app.where("Ada"), app.spot(0.3, 0.1))
    app.page.get_by_role("textbox", name="Title").fill("Our class")
    return app.keys("Enter").press("Raise").drag_budget(5)


def work(app):
    title = app.page.get_by_role("textbox", name="Title").input_value()
    return title, app.headline.inner_text(), app.notes.inner_text(), app.picture() | {"camera": None}


def test_a_reload_keeps_five_thousand_vertices(app):
    before = work(app.make("Uniformly random", 5000))
    app.page.reload()
    assert work(app.settle()) == before


def test_two_tabs_keep_their_own_documents(app, server):
    other = Explorer(app.page.context.new_page(), server.url).make("Star", 7)
    app.page.bring_to_front()  # a tab behind another paints once a second
    before = work(edit(app))
    other.page.bring_to_front()
    other.make("Path", 9)
    for tab in (app, other):
        tab.page.reload()
    assert work(app.settle()) == before
    other.expect_size("9 vertices")


def test_a_reload_a_saved_file_and_a_link_to_another_copy_each_bring_the_document_back(spare_tab, server, tmp_path):
    app = Explorer(spare_tab, server.url)
    before = work(edit(app))
    app.page.reload()
    assert work(app.settle()) == before

    saved = app.download("Save", tmp_path)
    assert work(app.blank().upload(saved)) == before

    app.button("Link").click()
    # As on plain http, when a class is served.
    app.page.evaluate("() => { window.clip = navigator.clipboard; delete Navigator.prototype.clipboard; }")
    app.dialog.get_by_role("button", name="Copy").click()
    link = app.page.evaluate("clip.readText()")
    app.page.keyboard.press("Escape")
    with Server() as other:
        assert work(Explorer(spare_tab, f"{other.url}/#{link.partition('#')[2]}")) == before


@pytest.mark.parametrize("press", [0, 150], ids=["instant", "slow"])
def test_save_straight_after_typing_holds_what_was_typed(app, press):
    def saved():
        with app.page.expect_download() as pending:
            app.button("Save").click(delay=press)
        return pending.value.suggested_filename, storage.open_saved(pending.value.path().read_bytes()).own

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


def test_an_unreadable_copy_is_set_aside_untouched(open_app):
    copy = json.dumps({"document": storage.pack(first_sample()), "budget": 1})[:60]
    app = open_app(vaccinate=copy).click("Wen").keys("Delete")
    app.page.reload()
    expect(app.expect_size("22 vertices").page.locator(".vx-aside")).to_contain_text("cut short")
    with app.page.expect_download() as pending:
        app.page.get_by_role("link", name="Download it").click()
    assert pending.value.path().read_text() == copy
    expect(app.press("Discard it").page.locator(".vx-aside")).to_be_empty()


def test_the_command_lines_file_opens_once_and_then_the_users_work_wins(profile, tmp_path, monkeypatch):
    path, broken = tmp_path / "mine.csv", tmp_path / "broken.json"
    path.write_text("a,b\nb,c\n")
    with Server([sys.executable, "-m", "vaccinate", str(path), "--no-browser", "--port"]) as server:
        app = Explorer(profile.new_page(), server.url).expect_size("3 vertices")
        app.press("Add vertex").press("Add child").expect_size("5 vertices").page.reload()
        copy = app.expect_size("5 vertices").page.evaluate("localStorage.vaccinate")

    # This process stands for the next server, to which the browser brings its copy.
    path.write_text("a,b\nb,c\nc,d\n")
    monkeypatch.setattr(sys, "argv", ["app.py", "--open", str(path.resolve())])
    page = Page([copy])
    assert page.size.startswith("5 vertices")
    assert "mine.csv has changed on disk" in page.sidebar
    assert page.press("Open that file").size.startswith("4 vertices")
    broken.write_text('{"nodes": [')
    sys.argv[2] = str(broken)
    page = page.reloaded()
    assert "broken.json was not opened" in page.alerts
    assert page.size.startswith("4 vertices")


def test_half_a_surrogate_pair_breaks_nothing(app, tmp_path):
    text = storage.save(first_sample()).decode().replace("Made up", "\\ud800").replace('"Ada"', '"\\udc00"')
    (tmp_path / "odd.json").write_text(text)
    app.upload(tmp_path / "odd.json").page.reload()
    expect(app.settle().sidebar).to_contain_text("\\ud800. Vaccinating")
    expect(app.tab("Vertices").panel.locator("td").first).to_have_text("\\udc00")
    assert "\\udc00" in storage.open_saved(app.download("Save", tmp_path).read_bytes()).names
