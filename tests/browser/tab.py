"""The explorer in a tab where it can be restarted, for less than half of what loading the page again would cost."""

from scripts.browser import SCREEN, Explorer, stop_touch, use_touch


class RestartableExplorer(Explorer):
    """The page at `blank_url` offers `openExplorer` and `closeExplorer`: see restart.js and bare.js."""

    def __init__(self, page, blank_url):
        super().__init__(page)
        if page.url == "about:blank":
            page.goto(blank_url)

    def visit(self, *, screen=None, touch=False, stored=None, link=""):
        """Open the explorer as a newcomer would, except that localStorage holds `stored`.

        `screen` is a width and a height, and `link` an address that the explorer gave for sharing.
        """
        page, size = self.page, screen or (SCREEN["width"], SCREEN["height"])
        self.close()
        stop_touch(page)
        page.set_viewport_size({"width": size[0], "height": size[1]})
        if touch:
            use_touch(page, size)
        page.evaluate(
            "stored => { localStorage.clear(); sessionStorage.clear(); Object.assign(localStorage, stored); }", stored
        )
        return self.open("".join(link.partition("#")[1:]))

    def reopen(self):
        """What a reload is to the explorer: new objects in the page and a new session, with storage as it was."""
        self.close()
        return self.open()

    def open(self, fragment=""):
        self.page.evaluate("fragment => openExplorer(fragment)", fragment)
        return self.settle()

    def close(self):
        self.page.mouse.move(0, 0)
        self.page.evaluate("closeExplorer()")
