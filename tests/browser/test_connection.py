"""The page while its server is away, and all else that leans on Streamlit's private markup."""

from playwright.sync_api import expect

from scripts.browser import ROOT, Explorer, Server

STATE = "data-test-connection-state"
WATCH_FOR_STREAMLITS_DIALOG = """() => new MutationObserver(changes => {
    const added = changes.flatMap(change => [...change.addedNodes]);
    window.dialogCameUp ||= added.some(node => node.textContent.includes("Connection error"));
}).observe(document.body, { childList: true, subtree: true })"""
FILL_STORAGE = """() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, value) {
        if (key === "vaccinate") throw new DOMException("Full", "QuotaExceededError");
        setItem.call(this, key, value);
    };
}"""
SELECTORS = """css => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    return [...sheet.cssRules].flatMap(rule => rule.selectorText.split(", "));
}"""


def notice(app):
    return app.page.get_by_role("alert").filter(has_text="Vaccinate has stopped")


def test_a_stop_is_explained_and_the_picture_works_and_a_restart_loses_nothing(profile, tmp_path):
    """One long test, as each start of a server and each load of its page takes seconds."""
    server = Server()
    with server:
        app = Explorer(profile.new_page(), server.url).set_threshold("Ben", "3").click("Wen").keys("Delete").rest()
        expect(notice(app)).to_have_count(0)
        app.page.evaluate(WATCH_FOR_STREAMLITS_DIALOG)
    expect(notice(app)).to_contain_text("Your work up to then is kept in this browser.")
    expect(notice(app)).to_contain_text("Start it again as before, with vaccinate")
    app.page.wait_for_function("window.dialogCameUp", polling=100)
    expect(app.dialog).to_have_count(0)
    app.play_to_end()

    with server:
        expect(notice(app)).to_have_count(0)
        # Nothing was sent meanwhile, and yet the first click counts.
        assert app.settle().download("Save", tmp_path).stat().st_size
        assert app.settle().picture()["own"] == ["Ben"]
    expect(notice(app)).to_be_visible()
    app.drag(app.slider_point(3), app.slider_point(5))
    expect(app.headline).to_contain_text("With 5 vaccinated")
    app.page.mouse.dblclick(*app.spot(0.05, 0.4))

    with server:
        assert app.expect_size("23 vertices, 21 edges").picture()["own"] == ["Ben"]
        expect(app.slider).to_have_value("5")
        app.page.evaluate(FILL_STORAGE)
        advice = app.press("Raise").tab("Vertices").page.get_by_text("Save your tree")
        expect(advice).to_be_visible()
        expect(app.panel.locator("canvas").first).to_be_visible()
    expect(notice(app)).to_contain_text("This browser cannot keep your work, so do not close or reload this tab.")
    expect(advice).to_be_hidden()  # Save needs the server

    # Every private selector still matches. Streamlit's status shows for certain only without a server.
    selectors = app.page.evaluate(SELECTORS, (ROOT / "vaccinate/explorer/web/streamlit.css").read_text())
    assert selectors
    for selector in selectors:
        expect(app.page.locator(selector).first, selector).to_be_attached()


def test_no_other_style_names_a_private_hook():
    sheets = (ROOT / "vaccinate").rglob("*.css")
    assert [sheet.name for sheet in sheets if "data-test" in sheet.read_text(encoding="utf-8")] == ["streamlit.css"]


def test_the_explorer_works_when_the_connection_cannot_be_watched(app):
    root = app.page.locator(f"[{STATE}]").element_handle()
    root.evaluate("(root, name) => root.removeAttribute(name)", STATE)
    with app.page.expect_console_message(lambda message: "cannot watch the connection" in message.text):
        app.reopen()
    expect(app.press("Remove").headline).to_contain_text("With 3 removed")
    root.evaluate("(root, name) => root.setAttribute(name, 'CONNECTED')", STATE)
