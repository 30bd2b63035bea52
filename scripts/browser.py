"""Start the explorer and drive it in Chromium as a user would, for the tests, the benchmarks and the animation."""

import json
import math
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from pathlib import Path

import networkx as nx
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

ROOT = Path(__file__).parents[1]
SCREEN = {"width": 1366, "height": 768}
PHONE, TABLET = (390, 844), (820, 1180)
QUIET = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
    "--disable-gpu",  # an emulated one is slower than none
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",  # else each window takes a second to build them
]
BUSY = ".vx[aria-busy=true], [data-test-script-state]:not([data-test-script-state=notRunning])"
# A widget's change shows nowhere in the page until the server answers, so the connection itself is watched.
WATCH_SOCKET = """if (window.quietSince === undefined) {
    window.quietSince = window.messagesSent = 0;
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (message) {
        window.quietSince = Infinity;
        window.messagesSent++;
        this.onmessage ??= () => { window.quietSince = performance.now(); };
        return send.call(this, message);
    };
}"""
# On a busy machine a pause can pass with the server's answer still unrendered, so the page must also fall idle.
SETTLE = """async busy => {
    // Not requestIdleCallback, which Chromium may hold back for a second after a key or a click.
    const idle = () => scheduler.postTask(() => {}, { priority: "background" });
    for (const start = performance.now(); performance.now() < start + 90_000; ) {
        const since = performance.now();
        await idle();
        await new Promise(done => setTimeout(() => requestAnimationFrame(done), 20));
        await idle();
        const isShown = document.querySelector(".vx-headline")?.textContent;
        if (isShown && quietSince < since && !document.querySelector(busy)) return;
    }
    throw new Error("The page did not settle.");
}"""
VIEWER = "document.querySelector('.vx').viewer"

PATIENCE_MS = 45_000  # for any one wait: only a test that fails waits it out, so it allows for a very busy machine

expect.set_options(timeout=PATIENCE_MS)


def find_chromium():
    """The path of the browser that CHROMIUM names, or else of an installed one. The headless shell is the lightest."""
    installed = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome"
    names = [os.environ.get("CHROMIUM"), *installed]
    return next((path for name in names if name and (path := shutil.which(name))), None)


def launch_chromium(playwright, *flags):
    return playwright.chromium.launch(executable_path=find_chromium(), args=[*QUIET, *flags])


def use_touch(page, screen):
    page.set_viewport_size({"width": screen[0], "height": screen[1]})
    page.touch_session = page.context.new_cdp_session(page)
    page.touch_session.send("Emulation.setTouchEmulationEnabled", {"enabled": True, "maxTouchPoints": 2})


def stop_touch(page):
    if session := vars(page).pop("touch_session", None):
        session.send("Emulation.setTouchEmulationEnabled", {"enabled": False})


def touch(page, *strokes):
    """Move a finger along each stroke, all at once. A stroke of one point is a tap."""
    page.wait_for_timeout(100)  # vis-network ignores a touch within 50 ms of the last
    session = page.touch_session
    is_tap = len(strokes[0]) == 1
    for step in range(1 if is_tap else 9):
        ends = [(*stroke[0], *stroke[-1]) for stroke in strokes]
        points = [{"x": x + (u - x) * step / 8, "y": y + (v - y) * step / 8} for x, y, u, v in ends]
        session.send("Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points})
    if not is_tap:
        page.wait_for_timeout(100)  # lifted in motion it starts a fling, and then the next tap only stops that
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def streamlit_command(script):
    flags = ["--server.address=127.0.0.1", "--server.headless=true", "--browser.gatherUsageStats=false"]
    return [sys.executable, "-m", "streamlit", "run", str(script), *flags, "--server.port"]


class Server:
    """Runs a command, given a free port as its last argument, until Streamlit's health route answers."""

    def __init__(self, command=None, cwd=ROOT):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.command = [*(command or streamlit_command(ROOT / "app.py")), str(self.port)]
        self.cwd = cwd
        self.url = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        self.process = subprocess.Popen(self.command, cwd=self.cwd, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        deadline = time.monotonic() + 90
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                direct.open(f"{self.url}/_stcore/health", timeout=2).close()
                return self
            except OSError:
                time.sleep(0.1)
        self.__exit__()
        raise RuntimeError(f"The server did not start: {self.command}")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()


class Explorer:
    """The explorer in one tab, which first goes to `url` if one is given.

    Actions use the mouse and keys. The viewer's own state is only read, to see what it draws.
    """

    def __init__(self, page, url=None):
        self.page = page
        self.headline = page.locator(".vx-headline[role=status]")
        self.notes = page.locator(".vx-notes")
        self.notice = page.locator(".vx-notices")
        self.size = page.locator(".vx-size")
        self.readout = page.locator(".vx-readout")
        self.slider = page.get_by_role("slider", name="Budget")
        self.work = page.locator(".vx-work")
        self.answer_list = page.get_by_role("group", name="The answer by name")
        self.dialog = page.get_by_role("dialog")
        self.panel = page.locator(".st-key-panel")
        self.sidebar = page.get_by_test_id("stSidebar")
        if url:
            self.load(url)

    def load(self, url):
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.add_init_script(WATCH_SOCKET)
        self.page.goto(url)
        return self.settle()

    def settle(self):
        """Wait until every gesture is answered and the page has finished its run."""
        self.page.evaluate(SETTLE, BUSY)
        return self

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).click()
        return self.settle()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        expect(self.page.get_by_role("tabpanel", name=name).get_by_test_id("stElementContainer").first).to_be_visible()
        return self.settle()

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("listbox").get_by_role("option", name=re.compile(rf"(^|: ){option}")).click()
        return self.settle()

    def expect_size(self, text):
        expect(self.size).to_contain_text(text)
        return self.settle()

    def upload(self, path):
        """Waits for the note on how it was read: the picker shows the name while the file is still on its way."""
        self.sidebar.locator("input[type=file]").first.set_input_files(path)
        names = "|".join(re.escape(Path(each).name) for each in (path if isinstance(path, list) else [path]))
        note = re.compile(rf"^({names})(:| was not opened)")
        expect(self.sidebar.locator(".vx-prose").filter(has_text=note)).to_be_attached()
        return self.settle()

    def paste(self, text):
        self.button("Paste").click()
        self.page.get_by_role("textbox", name="Edges, spreadsheet cells").fill(text)
        self.button("Read it").click()
        expect(self.sidebar).to_contain_text("Pasted text")
        return self.settle()

    def make(self, shape, size):
        self.button("Make").click()
        self.choose("Shape", shape)
        self.page.get_by_role("spinbutton", name="Size").fill(str(size))
        self.button("Make it").click()
        expect(self.size).to_contain_text(f"{size:,} vert", timeout=90_000)
        return self.settle()

    def blank(self):
        return self.press("Blank").expect_size("0 vertices")

    def download(self, name, folder, within=None):
        return self.receive((within or self.page).get_by_role("button", name=name, exact=True).click, folder)

    def receive(self, action, folder):
        """The path of the file that an action downloads."""
        with self.page.expect_download() as pending:
            action()
        path = Path(folder) / pending.value.suggested_filename
        pending.value.save_as(path)
        return path

    def budget(self):
        return int(self.page.get_by_label("Exact amount").input_value())

    def stops(self):
        return self.page.evaluate(f"{VIEWER}.budget.stops")

    def slider_point(self, budget):
        """Of the slider's stop that is nearest to a budget."""
        box, thumb, stops = self.slider.bounding_box(), 16, self.stops()
        along = stops.index(min(stops, key=lambda stop: abs(stop - budget))) / (len(stops) - 1)
        return box["x"] + thumb / 2 + along * (box["width"] - thumb), box["y"] + box["height"] / 2

    def drag_budget(self, budget):
        self.drag(self.slider_point(self.budget()), self.slider_point(budget))
        expect(self.page.get_by_label("Exact amount")).to_have_value(str(budget))
        return self.settle()

    def rest(self):
        """Wait for the work that starts after a pause, too."""
        self.page.evaluate(SETTLE, f"{BUSY}, .vx[data-working]")
        return self

    def toggle(self, label):
        self.page.get_by_text(label, exact=True).click()
        return self.settle()

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def spot(self, across, down):
        """A point of the canvas, given as shares of its width and height."""
        box = self.page.evaluate("document.querySelector('.vx-board').getBoundingClientRect().toJSON()")
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def where(self, name):
        return self.page.evaluate(
            f"""name => {{
                const {{ board, picture }} = {VIEWER};
                const {{ x, y }} = board.network.canvasToDOM([...picture.vertices.values()].find(v => v.name === name));
                const {{ left, top }} = board.element.getBoundingClientRect();
                return [left + x, top + y];
            }}""",
            name,
        )

    def click(self, *names):
        for name in names:
            self.page.mouse.click(*self.where(name))
        return self.settle()

    def draw_from(self, name, end):
        self.page.mouse.move(*self.where(name))
        box = self.page.locator(".vx-handle").bounding_box()
        self.drag((box["x"] + box["width"] / 2, box["y"] + box["height"] / 2), end)

    def find(self, name):
        self.page.get_by_role("searchbox", name="Find a vertex").fill(name)
        self.page.keyboard.press("Enter")
        return self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        return self.settle()

    def set_threshold(self, name, text):
        self.click(name)
        self.page.get_by_role("textbox", name="Threshold", exact=True).fill(text)
        return self.keys("Enter")

    def cell(self, row, column):
        """A point in the vertex table, which is a canvas. Row −1 is its header."""
        box = self.page.get_by_test_id("stDataFrame").bounding_box()
        across = {"name": 30, "threshold": 110, "seed": 192, "choose": 200}[column]
        return box["x"] + across, box["y"] + 50 + 29 * row

    def select_cell(self, row, column):
        """The table loses a click that comes before it is drawn, and nothing tells when that is. So this may retry."""
        selected = self.panel.locator(f"tr[aria-rowindex='{row + 2}'] td[aria-selected=true]")
        expect(self.panel.locator("td").first).to_be_attached()
        for milliseconds in (1000, 4000, PATIENCE_MS):
            self.page.mouse.click(*self.cell(row, column))
            with suppress(PlaywrightTimeout):
                return selected.wait_for(state="attached", timeout=milliseconds)
        raise AssertionError(f"Row {row} of the table was not selected.")

    def open_cell(self, row, column):
        self.select_cell(row, column)
        self.page.keyboard.press("Enter")

    def type_in_cell(self, row, text):
        self.open_cell(row, "threshold")
        self.page.locator(".gdg-clip-region textarea").fill(text)
        self.page.keyboard.press("Enter")

    def expect_column(self, column, texts):
        """Read from the table that the canvas keeps for screen readers."""
        number = ["name", "threshold", "choose", "role", "share"].index(column) + 1
        expect(self.panel.locator(f"td[aria-colindex='{number}']")).to_have_text(texts)

    def play_to_end(self):
        self.page.get_by_label("Speed").select_option("8")
        self.button("Play").click()
        expect(self.readout).to_have_text(re.compile(r"Round ([1-9]\d*) of \1 "))
        expect(self.button("Play")).to_be_visible()
        return self

    def graph(self):
        """The pictured tree with its thresholds, for the library to solve."""
        picture, graph = self.picture(), nx.Graph()
        for name, text in picture["thresholds"].items():
            graph.add_node(name, threshold=math.inf if text == "∞" else int(text))
        graph.add_edges_from(picture["edges"])
        return graph

    def picture(self):
        """What is on the canvas, by name."""
        text = self.page.evaluate(  # as JSON, since Playwright is slow to carry thousands of values
            f"""() => {{
                const {{ picture: {{ vertices, placed, edges, frame, round, marks }}, board }} = {VIEWER};
                const names = places => places.map(place => placed[place].name).sort();
                const each = value => Object.fromEntries(placed.map(v => [v.name, value(v)]));
                const having = test => names([...placed.keys()].filter(place => test(frame.round[place])));
                return JSON.stringify({{
                    edges: edges.map(edge => [edge.from, edge.to].map(id => vertices.get(id).name).sort()).sort(),
                    positions: each(v => [v.x, v.y]),
                    thresholds: each(v => v.tau),
                    own: names([...placed.keys()].filter(place => placed[place].own)),
                    chosen: names(Object.keys(frame.chosen)),
                    seeds: having(then => then === 0),
                    reached: having(then => then >= 0 && then <= round),
                    saved: names(frame.saved ?? []),
                    shares: marks.shares ? each(v => marks.shares.values[v.place]) : null,
                    cut: edges.filter(edge => edge.cut).length,
                    pockets: (frame.pockets ?? []).map(names),
                    roots: names(marks.roots ?? []),
                    lacks: each(v => frame.lacks?.[v.place] ?? null),
                    camera: [board.zoom, ...Object.values(board.network.getViewPosition())].map(n => n.toFixed(6)),
                }});
            }}"""
        )
        return json.loads(text)
