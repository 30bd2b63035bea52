"""The explorer in a tab where it can be restarted, for less than half of what loading Streamlit again would cost."""

from scripts.browser import SCREEN, Explorer, stop_touch, use_touch


class RestartableExplorer(Explorer):
    """Needs restart.js as an init script, and restartable_app.py on the server."""

    def __init__(self, page, server):
        super().__init__(page)
        self.url = server.url

    def visit(self, *, screen=None, touch=False, stored=None, link=""):
        """Open the explorer as a newcomer would, except that localStorage holds `stored`.

        `screen` is a width and a height, and `link` an address that the explorer gave for sharing.
        """
        page, size = self.page, screen or (SCREEN["width"], SCREEN["height"])
        fragment = "".join(link.partition("#")[1:])
        is_loaded = page.url.startswith(self.url) and page.locator("[data-test-script-state]").count()
        if is_loaded:
            self.close()
        else:
            page.goto(f"{self.url}/_stcore/health")  # of the same origin, to reach its storage
        stop_touch(page)
        page.set_viewport_size({"width": size[0], "height": size[1]})
        if touch:
            use_touch(page, size)
        page.evaluate(
            "stored => { localStorage.clear(); sessionStorage.clear(); Object.assign(localStorage, stored); }", stored
        )
        if not is_loaded:
            return self.load(f"{self.url}/{fragment}")
        page.evaluate("fragment => openExplorer(fragment)", fragment)
        return self.settle()

    def reopen(self):
        """What a reload is to the explorer: new objects in the page and a new session, with storage as it was."""
        self.close()
        self.page.evaluate("openExplorer('')")
        return self.settle()

    def close(self):
        self.page.mouse.move(0, 0)
        self.page.evaluate("closeExplorer()")
