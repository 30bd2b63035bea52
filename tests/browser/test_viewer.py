"""The viewer, mostly by itself in a saved page. What it writes is read from the canvas's own calls."""

import base64
import csv
import io
import random
import re
import time
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
import streamlit
from playwright.sync_api import expect

import vaccinate
from scripts.browser import PHONE, TABLET, VIEWER, touch, use_touch
from vaccinate.drawing.pyvis_network import build_network
from vaccinate.drawing.standalone import page_content, standalone_page

LAPTOP = {"width": 1030, "height": 712}  # leaves the canvas as large as the explorer has it at 1366×768
NOTEBOOK = 900, 640
LEGIBLE = 10  # pixels, the size of a font
WATCH_TEXT = """
    const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...box) {
        this.canvas.written = [];
        return clearRect.apply(this, box);
    };
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
        const [ink, at] = [this.measureText(text), this.getTransform().transformPoint({ x, y })];
        const box = [at.x - ink.actualBoundingBoxLeft, at.y - ink.actualBoundingBoxAscent,
                     at.x + ink.actualBoundingBoxRight, at.y + ink.actualBoundingBoxDescent];
        this.canvas.written?.push({ text, box, size: Number(this.font.match(/([\\d.]+)px/)[1]) });
        return fillText.call(this, text, x, y);
    };
"""
# The explorer's font, for tests whose outcome would otherwise depend on the fonts installed.
FONT_FILE = next(Path(streamlit.__file__).parent.glob("static/**/SourceSans*Upright*.woff2"))
USE_FONT = f"""
    const bytes = Uint8Array.from(atob("{base64.b64encode(FONT_FILE.read_bytes()).decode()}"), c => c.charCodeAt(0));
    document.fonts.add(new FontFace("Source Sans", bytes, {{ weight: "200 900" }}));
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('body {{ font-family: "Source Sans" !important }}');
    document.adoptedStyleSheets = [sheet];
"""
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


class Saved:
    def __init__(self, page, path):
        self.page = page
        page.goto(path.as_uri())
        self.headline, self.legend = page.locator(".vx-headline"), page.get_by_role("list", name="Legend")
        self.readout, self.names = page.locator(".vx-readout"), page.locator(".vx-names button")
        expect(self.headline).not_to_be_empty()

    def run(self, script):
        """With `viewer` and its `canvas` at hand, once the picture is painted."""
        names = f"const viewer = {VIEWER}, canvas = document.querySelector('.vis-network canvas')"
        return self.page.evaluate(f"async () => {{ await {TWO_FRAMES}; {names}; {script} }}")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def set_budget(self, budget):
        self.page.get_by_label("Exact amount").fill(str(budget))
        self.page.keyboard.press("Enter")

    def written(self):
        return self.run("return canvas.written")

    def marks(self):
        """By name, the middle of each mark in the canvas, and its radius."""
        return self.run("""const { board } = viewer;
            return Object.fromEntries([...board.plan.marks.values()].map(({ vertex, radius }) =>
                [vertex.name, [board.spotOf(vertex).x, board.spotOf(vertex).y, radius]]))""")

    def where(self, name):
        (x, y, _), box = self.marks()[name], self.page.locator(".vx-board").bounding_box()
        return box["x"] + x, box["y"] + y

    def camera(self):
        return self.run("""const { zoom, network } = viewer.board;
            return [zoom, ...Object.values(network.getViewPosition()).map(Math.round)]""")

    def download(self, name):
        with self.page.expect_download() as pending:
            self.button(name).click()
        return Path(pending.value.path()).read_bytes()


@pytest.fixture(autouse=True)
def laptop(page, init_script):
    page.set_viewport_size(LAPTOP)
    init_script(WATCH_TEXT)


@pytest.fixture
def show(page, tmp_path):
    def opened(graph, budget, touch_screen=None, **arguments):
        vaccinate.view(graph, budget, **arguments).save(path := tmp_path / "view.html")
        if touch_screen:
            use_touch(page, touch_screen)
        return Saved(page, path)

    return opened


def named(tree):
    """With names of 6 to 12 letters."""
    draw = random.Random(len(tree))
    syllables = [consonant + vowel for consonant in "bdgklmnprst" for vowel in "aeiou"]
    names = dict.fromkeys("".join(draw.sample(syllables, draw.randint(3, 6))).title() for _ in range(2 * len(tree)))
    return nx.relabel_nodes(tree, dict(zip(tree, names, strict=False)))


def overlap(one, other):
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def covers(box, mark):
    x, y, radius = mark
    return max(box[0] - x, 0, x - box[2]) ** 2 + max(box[1] - y, 0, y - box[3]) ** 2 < radius**2


TREES = {
    "random 50": nx.random_labeled_tree(50, seed=1),
    "hubs 50": nx.barabasi_albert_graph(50, 1, seed=2),
    "star 40": nx.star_graph(39),
    "path 50": nx.path_graph(50),
    "binary 100": nx.full_rary_tree(2, 100),
    "hubs 100": nx.barabasi_albert_graph(100, 1, seed=3),
    "random 600": nx.random_labeled_tree(600, seed=4),
}


@pytest.mark.parametrize("shape", TREES)
def test_names_are_legible_cover_nothing_and_stay_put(init_script, show, shape):
    init_script(USE_FONT)
    tree = named(TREES[shape])
    saved = show(tree, 4, thresholds="majority")
    marks, written, chosen = saved.marks(), saved.written(), saved.names.all_inner_texts()
    names = [each for each in written if each["text"][0].isalpha()]
    assert all(each["size"] >= LEGIBLE for each in written)
    assert len(chosen) == 4
    assert {each["text"] for each in names} >= set(tree if len(tree) <= 50 else chosen)
    if len(tree) <= 100:
        assert sum(bool(re.fullmatch(r"\d+|∞", each["text"])) for each in written) == len(tree)
    assert not [each for each in names for mark in marks.values() if covers(each["box"], mark)]
    for one, other in combinations(chosen, 2):
        assert not covers(marks[one][:2] * 2, [*marks[other][:2], marks[one][2] + marks[other][2]])

    for _ in range(3):
        assert not [(one, other) for one, other in combinations(written, 2) if overlap(one["box"], other["box"])]
        assert [each for each in written if each["text"][0].isalpha()] == names
        saved.button("Next round").click()
        written = saved.written()


def test_the_chosen_have_whole_names_however_the_space_falls(page, init_script, show):
    init_script(USE_FONT)
    saved = show(named(TREES["binary 100"]), 4, thresholds="majority")
    chosen = set(saved.names.all_inner_texts())
    for width in range(880, 1040, 20):
        page.set_viewport_size({**LAPTOP, "width": width})
        assert {each["text"] for each in saved.written()} >= chosen


def test_vis_network_holds_draws_and_finds_every_vertex_and_edge(show):
    tree = named(TREES["hubs 50"])
    tree = nx.relabel_nodes(tree, dict(zip(tree, ["constructor", "__proto__", "~a", "a"], strict=False)))
    saved = show(tree, 4, thresholds="majority")
    held = saved.run("""const { network } = viewer.board, { nodes, edges } = network.body.data;
        const label = id => nodes.get(id)?.label;
        return {
            labels: nodes.getIds().map(label),
            found: nodes.getIds().map(id => label(network.getNodeAt(network.canvasToDOM(network.getPosition(id))))),
            edges: edges.getIds().map(id => network.getConnectedNodes(id).map(label)),
        }""")
    assert held["labels"] == held["found"] == list(tree)
    assert len(held["edges"]) == len(tree.edges)
    assert set(map(frozenset, held["edges"])) == set(map(frozenset, tree.edges))

    # With its data gone, the thresholds and the lines go too: nothing else draws them.
    ink = "return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length"
    whole = saved.run(ink)
    assert sum(each["text"].isdigit() for each in saved.written()) == len(tree) - 4
    saved.run("viewer.board.network.body.data.edges.clear()")
    assert saved.run(ink) < whole
    saved.run("viewer.board.network.body.data.nodes.clear()")
    assert not [each for each in saved.written() if each["text"].isdigit()]


def test_the_spread_its_counts_and_its_stops_follow_the_arrows(page, tmp_path):
    """Every edge touches the seed. Without arrows, Against would count it, and it would be stopped at Behind."""
    star = nx.star_graph(["Seed", "Along", "Against", "Ahead", "Behind", "Next"])
    thresholds = dict.fromkeys(star, 2) | {"Next": 1}
    vaccinate.view(star, 2, thresholds, seeds=["Seed"], require=["Ahead", "Behind"]).save(path := tmp_path / "a.html")
    content = page_content(path.read_bytes())
    one_way = {("Seed", "Along"), ("Against", "Seed"), ("Seed", "Ahead"), ("Behind", "Seed")}
    content["drawing"]["edges"] = build_network(content["drawing"]["nodes"], star.edges, one_way=one_way).edges
    path.write_bytes(standalone_page(content))

    saved = Saved(page, path)
    expect(saved.legend).to_contain_text("spreads one way")
    heads = saved.run("""return Object.values(viewer.board.network.body.edges)
        .filter(edge => edge.getFormattingValues().toArrow).map(edge => [edge.fromId, edge.toId])""")
    assert set(map(tuple, heads)) == one_way
    assert [each["text"] for each in saved.written()].count("1 of 2") == 1
    page.mouse.move(*saved.where("Along"))
    expect(page.get_by_role("tooltip")).to_contain_text("1 of the 2 neighbours")

    saved.button("Picture").click()
    paths = ElementTree.fromstring(saved.download("Save as SVG")).findall(".//{*}path")
    arrowheads = [
        each for each in paths if re.fullmatch(r"M[^L]+(L[^L]+){3}z", each.get("d")) and not each.get("stroke")
    ]
    guards = [
        each for each in paths if re.fullmatch(r"M[^A]+A[^A]+", each.get("d")) and each.get("stroke") == "#0072b2"
    ]
    assert (len(arrowheads), len(guards)) == (len(one_way) + 1, 1)  # the legend has an arrowhead too


def test_any_round_is_drawn_off_screen_at_a_fixed_size(show):
    saved = show(nx.path_graph(6), 1, thresholds=1)
    shown = saved.readout.inner_text()
    rounds = saved.run("""const { lastRound, render } = viewer.roundRenderer(640, 400);
        const canvases = await Promise.all([...Array(lastRound + 1).keys(), 0].map(round => render(round)));
        return canvases.map(each => [each.width, each.height, each.toDataURL()])""")
    assert {(width, height) for width, height, _ in rounds} == {(640, 400)}
    assert rounds[-1] == rounds[0]
    assert len({image for *_, image in rounds}) == len(rounds) - 1 > 1
    expect(saved.readout).to_have_text(shown)


def test_the_page_unpacks_every_frame(show, tmp_path):
    saved = show(nx.path_graph(200), 1, thresholds=1)
    frames = page_content((tmp_path / "view.html").read_bytes())["frames"]
    rounds = saved.run("""return viewer.budget.stops.map(budget => {
        viewer.budget.choose(budget);
        return viewer.frame.round.join();
    })""")
    assert rounds == [",".join(map(str, frame["round"])) for frame in frames.values()]


def test_a_restyled_pyvis_network_writes_an_offline_page_in_which_names_stay_text(page, tmp_path):
    names = ["</script><img src=x onerror=alert(1)>", "constructor", "7", "Zoë"]
    network = vaccinate.view(nx.path_graph(names), 1, thresholds=1).network
    network.heading = names[0]
    network.get_node("7").update(color="#ff0000", title=names[0])
    network.write_html(str(path := tmp_path / "network.html"))
    page.goto(path.as_uri())
    drawn = "network.body.nodeIndices.map(id => network.body.nodes[id].options)"
    colours = dict(page.evaluate(f"{drawn}.map(({{ label, color }}) => [label, color.background])"))
    assert (set(colours), colours["7"]) == (set(names), "#ff0000")
    x, y = page.evaluate("Object.values(network.canvasToDOM(network.getPosition('7')))")
    page.locator("canvas").hover(position={"x": x, "y": y})
    expect(page.locator(".vis-tooltip")).to_have_text(names[0])
    expect(page.get_by_role("heading")).to_have_text(names[0])
    expect(page.locator("img")).to_have_count(0)


def test_without_a_full_screen_api_there_is_no_such_button(page, init_script, show):
    saved = show(nx.path_graph(3), 1)
    saved.button("Full screen").click()
    expect(page.locator(".vx-full")).to_have_count(1)
    init_script("delete Document.prototype.fullscreenEnabled")
    page.reload()
    expect(saved.button("Fit")).to_be_visible()
    expect(saved.button("Full screen")).to_have_count(0)


def test_pointing_tells_of_a_vertex_and_a_listed_name_comes_into_view(show):
    tree = named(TREES["random 600"])
    saved = show(tree, 2, thresholds="majority")
    name, before = saved.names.first.inner_text(), saved.marks()
    saved.page.mouse.move(*saved.where(name))
    expect(saved.page.get_by_role("tooltip")).to_have_text(
        re.compile(rf"{name}Threshold \d+ → ∞Vaccinated, and a seed")
    )

    saved.button(f"Seeds ({vaccinate.solve(tree, 2, thresholds='majority').value})").click()
    seed = next(each for each in saved.names.all_inner_texts() if before[each][2] < 5)
    saved.button(seed).click()
    assert seed in [each["text"] for each in saved.written()]
    assert saved.marks()[seed][2] > 8


@pytest.mark.parametrize("has_clipboard", [True, False])
def test_the_list_copies_and_downloads_as_text(show, has_clipboard):
    saved = show(nx.path_graph(["=1+1", "Doe, J", "<b>", "-1"]), 4, thresholds=1)
    saved.page.evaluate("window.clipboard = navigator.clipboard")
    if not has_clipboard:
        saved.page.evaluate("delete Navigator.prototype.clipboard")
    expect(saved.names).to_have_text(["=1+1", "Doe, J", "<b>", "-1"])
    saved.page.evaluate("clipboard.writeText('')")
    saved.button("Copy").click()
    expect(saved.page.get_by_role("alert")).to_have_text("Copied 4 names.")
    assert saved.page.evaluate("clipboard.readText()").splitlines() == ["'=1+1", "Doe, J", "<b>", "-1"]
    rows = csv.DictReader(io.StringIO(saved.download("Download").decode("utf-8-sig")))
    assert [row["name"] for row in rows] == ["'=1+1", "Doe, J", "<b>", "-1"]


def test_a_long_list_is_shown_in_part_and_saved_whole(show):
    saved = show(nx.path_graph(3), 1, thresholds=1, mode="raise")
    expect(saved.names).to_have_text([re.compile(r"\d \(1 → 2\)")])
    height = saved.page.locator(".vx-answer").bounding_box()["height"]
    saved.run("""const chosen = Array.from({ length: 200000 }, (_, at) => [`v${at}`, `Name ${at}`, "4"]);
        const listing = { chosen, seeds: [], before: chosen.map(() => "2") };
        viewer.addEventListener("seek", ({ detail }) => { window.sought = detail; });
        viewer.show({ frames: { 1: { ...viewer.frame, listing } } });""")
    assert saved.names.count() < 200
    assert saved.page.locator(".vx-answer").bounding_box()["height"] == height
    saved.button("Name 1 (2 → 4)").click()
    assert saved.page.evaluate("sought") == "v1"
    lines = saved.download("Download").decode("utf-8-sig").splitlines()
    assert (len(lines), lines[0], lines[-1]) == (200_001, "id,name,threshold,raised_to", "v199999,Name 199999,2,4")


def test_an_outbreak_is_stopped_and_plays_again_without_vaccination(show):
    saved = show(nx.path_graph(["Ann", "Bo", "Cy", "Di"]), 1, thresholds=1, seeds=["Ann"])
    expect(saved.readout).to_contain_text("1/4 reached")
    expect(saved.legend).to_contain_text(re.compile("vaccinated.*stopped.*saved"))
    expect(saved.legend).not_to_contain_text("costs the attacker a seed")
    for name, role in {"Bo": "∞Vaccinated$", "Cy": "1Saved$"}.items():
        saved.page.mouse.move(*saved.where(name))
        expect(saved.page.get_by_role("tooltip")).to_have_text(re.compile(role))

    # Though the seed reaches no one, there is a step in which it tries.
    stopped = saved.run("return canvas.toDataURL()")
    saved.button("Previous round").click()
    assert saved.run("return canvas.toDataURL()") != stopped
    saved.page.get_by_label("Speed").select_option("8")
    saved.button("Without vaccination").click()
    expect(saved.readout).to_have_text("Round 3 of 3 · 4/4 reached")
    expect(saved.legend).not_to_contain_text("vaccinated")
    saved.button("Without vaccination").click()
    expect(saved.button("Play")).to_be_visible()
    assert saved.run("return canvas.toDataURL()") == stopped


def test_an_equal_frame_leaves_the_player_and_shares_hold_for_their_budget(show):
    saved = show(nx.path_graph(8), 1, thresholds=1)
    saved.button("Next round").click()
    saved.run("viewer.show({ frames: { 1: structuredClone(viewer.frame) } })")
    expect(saved.readout).to_contain_text("Round 1 of")
    saved.run("viewer.show({ marks: { shares: { budget: 1, values: [1, 0, 0.25, 0.999, 0, 0, 0, 0] } } })")
    expect(saved.legend).to_contain_text("in every best choice")
    assert {"25%", ">99%"} <= {each["text"] for each in saved.written()}
    headline = saved.headline.inner_text()
    saved.set_budget(2)
    expect(saved.legend).not_to_contain_text("in every best choice")
    expect(saved.headline).to_have_text(headline)  # no frame has come for this budget


def test_small_budgets_are_easy_to_reach_on_a_large_tree(show):
    saved = show(nx.random_labeled_tree(1500, seed=1), 6, thresholds="majority")
    chart, marker = saved.page.locator(".vx-chart > svg").bounding_box(), saved.page.locator(".vx-marker circle")
    start = marker.bounding_box()
    assert start["x"] > chart["x"] + chart["width"] / 4
    saved.page.mouse.move(start["x"], start["y"])
    saved.page.mouse.down()
    saved.page.mouse.move(chart["x"] + chart["width"], start["y"], steps=12)
    expect(saved.page.get_by_role("slider", name="Budget")).to_have_attribute("aria-valuetext", "20")
    saved.page.mouse.up()
    saved.button("All budgets").click()
    assert marker.bounding_box()["x"] < start["x"]


def test_a_folded_page_counts_what_it_hides_and_tells_of_a_click_on_a_stub(show):
    saved = show(nx.full_rary_tree(3, 6000), 2, thresholds="majority")
    saved.run(
        'viewer.addEventListener("unfold", ({ detail }) => { window.unfolded = viewer.picture.vertices.get(detail); })'
    )
    for budget in 2, 9:
        saved.set_budget(budget)
        expect(saved.names).to_have_count(budget)
        stubs = [each for each in saved.written() if each["text"].startswith("+")]
        hidden = sum(int(each["text"].replace(",", "")) for each in stubs)
        assert hidden + saved.run("return viewer.picture.placed.length") == 6000
    (left, top, right, bottom), board = stubs[0]["box"], saved.page.locator(".vx-board")
    board.click(position={"x": (left + right) / 2, "y": (top + bottom) / 2})
    assert f"+{saved.page.evaluate('unfolded.folded'):,}" == stubs[0]["text"]


def test_saved_pictures_have_whole_names_and_a_headline_on_request(show):
    tree = named(nx.random_labeled_tree(150, seed=5))
    saved = show(tree, 3, thresholds="majority")

    def texts(menu):
        saved.button(menu).click()
        return [each.text for each in ElementTree.fromstring(saved.download("Save as SVG")).findall(".//{*}text")]

    whole = texts("Picture")
    assert set(whole) >= set(tree)
    assert saved.headline.inner_text() in " ".join(whole)
    saved.button("Picture").click()
    saved.page.get_by_label("With the headline").uncheck()
    assert saved.download("Save as PNG").startswith(b"\x89PNG")
    assert saved.headline.inner_text() not in " ".join(texts("Picture"))
    assert "Budget" in texts("Save the curve")


@pytest.mark.parametrize("screen", [PHONE, TABLET, NOTEBOOK])
def test_the_page_fits_a_small_screen(show, screen):
    tree = named(nx.random_labeled_tree(20, seed=1))
    saved = show(tree, 1, touch_screen=screen, thresholds=1, seeds=list(tree)[:1])
    assert saved.page.evaluate("document.documentElement.scrollWidth") <= screen[0]
    for control in saved.page.locator(":is(.vx-controls, .vx-stage) :is(button, input, select):visible").all():
        box = control.bounding_box()
        assert box["x"] >= 0
        assert box["x"] + box["width"] <= screen[0]
        assert box["y"] + box["height"] <= screen[1]
        assert min(box["width"], box["height"]) >= 28
    assert saved.legend.evaluate("legend => legend.scrollHeight <= legend.clientHeight")


def test_one_finger_scrolls_past_a_whole_picture_and_pans_a_zoomed_one(show):
    saved = show(named(nx.random_labeled_tree(20, seed=1)), 1, touch_screen=PHONE, thresholds=1)
    name, fitted = saved.names.first.inner_text(), saved.camera()
    touch(saved.page, [saved.where(name)])
    expect(saved.page.get_by_role("tooltip")).to_contain_text(name)

    touch(saved.page, ((170, 400), (70, 400)), ((220, 400), (320, 400)))
    zoomed = saved.camera()
    assert zoomed[0] > 1.5 * fitted[0]
    touch(saved.page, ((200, 480), (200, 330)))
    assert saved.camera() != zoomed
    assert saved.page.evaluate("scrollY") == 0

    saved.button("Fit").click()
    assert saved.camera() == fitted
    touch(saved.page, ((200, 480), (200, 330)))
    saved.page.wait_for_function("scrollY > 50")
    assert saved.camera() == fitted


def test_a_finger_draws_on_a_tablet(bare):
    app = bare.visit(screen=TABLET, touch=True).blank()
    app.page.locator(".vx-board").scroll_into_view_if_needed()
    app.settle()
    # Stamped by hand, as a busy machine would space the taps too far apart.
    session, (x, y), now = app.page.context.new_cdp_session(app.page), app.spot(0.3, 0.3), time.time()
    for step, points in enumerate([[{"x": x, "y": y}], []] * 2):
        kind = "touchStart" if points else "touchEnd"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points, "timestamp": now + step / 20})
    (first,) = app.expect_size("1 vertex").picture()["positions"]

    touch(app.page, [app.where(first)])
    expect(app.page.get_by_role("textbox", name="Name")).to_have_value(first)
    handle = app.settle().page.locator(".vx-handle").bounding_box()
    touch(app.page, [(handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2), app.spot(0.7, 0.6)])
    app.expect_size("2 vertices, 1 edge")

    target = app.spot(0.3, 0.1)
    touch(app.page, [app.where(first), target])
    assert app.settle().where(first) == pytest.approx(target, abs=3)

    # A second finger turns a drag into a pinch, so the vertex goes back, and can be dragged again afterwards.
    before, (x, y) = app.picture()["positions"], target
    fingers = [{"x": x, "y": y + 60, "id": 0}, {"x": x + 90, "y": y + 60, "id": 1}]
    steps = [
        ("touchStart" if down == 0 else "touchMove", [{"x": x, "y": y + down, "id": 0}]) for down in (0, 30, 45, 60)
    ]
    for kind, points in [*steps, ("touchStart", fingers), ("touchEnd", [])]:
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert app.settle().picture()["positions"] == before
    touch(app.page, [app.where(first), target := app.spot(0.5, 0.3)])
    assert app.settle().where(first) == pytest.approx(target, abs=3)
