"""Work outlasts a reload and a restart, and travels as a file or a link."""

from playwright.sync_api import expect

from tests.browser.driver import ROOT, Explorer, Server


def edit(app):
    app.set_threshold("Ben", "3").click("Wen").keys("Delete").click("Ivo")
    app.page.get_by_label("Condition").select_option("never")
    app.drag(app.where("Ada"), app.spot(0.3, 0.1))
    return app.press("Raise").drag_budget(5)


def work(app):
    return app.headline.inner_text(), app.notes.inner_text(), app.picture() | {"camera": None}


def test_a_reload_brings_the_document_back(app):
    before = work(edit(app))
    app.page.reload()
    assert work(app.settle()) == before


def test_a_reload_keeps_five_thousand_vertices(app):
    before = work(app.make("Uniformly random", 5000))
    app.page.reload()
    assert work(app.settle()) == before


def test_a_restart_brings_the_document_back_with_what_was_drawn_meanwhile(profile):
    server = Server()
    with server:
        app = edit(Explorer(profile.new_page(), server.url))
    app.page.mouse.dblclick(*app.spot(0.05, 0.4))
    with server:
        app.expect_size("23 vertices, 21 edges")
        assert app.picture()["own"] == ["Ben"]
        expect(app.slider).to_have_value("5")


def test_two_tabs_keep_their_own_documents(app, profile, server):
    other = Explorer(profile.new_page(), server.url).make("Star", 7)
    before = work(edit(app))
    other.make("Path", 9)
    for tab in (app, other):
        tab.page.reload()
    assert work(app.settle()) == before
    other.expect_size("9 vertices")


def test_save_and_open(app, tmp_path):
    before = work(edit(app))
    saved = app.download("Save", tmp_path)
    assert work(app.blank().upload(saved)) == before


def test_a_link_opens_the_same_document_in_another_copy(app, profile):
    before = work(edit(app))
    app.button("Link").click()
    app.button("Copy to clipboard").click()
    link = app.page.evaluate("navigator.clipboard.readText()")
    app.page.keyboard.press("Escape")
    with Server() as other:
        opened = Explorer(profile.new_page(), f"{other.url}/#{link.partition('#')[2]}")
        assert work(opened) == before
        opened.page.close()


def test_a_cut_link_says_so_and_keeps_the_tree(app, server):
    link = (ROOT / "tests/explorer/document/saved/v1.link").read_text().strip()
    app.page.goto(f"{server.url}/{link[:-20]}")
    expect(app.notice).to_contain_text("The link could not be opened. It is cut short or damaged.")
    app.expect_size("23 vertices")


def test_the_browsers_copy_of_version_1_opens(profile, server):
    copy = (ROOT / "tests/explorer/document/saved/v1.browser.json").read_text()
    page = profile.new_page()
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate("copy => localStorage.setItem('vaccinate', copy)", copy)
    app = Explorer(page, server.url).expect_size("6 vertices, 4 edges")
    expect(app.slider).to_have_value("2")
