"""Drawing, thresholds and undo, with real mouse and key events."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import vaccinate
from scripts.browser import VIEWER
from tests.page.page import Page

PATH = "a b\nb c\nc d\nd e"


@pytest.fixture
def path(bare):
    return bare.paste(PATH)


@pytest.fixture
def table(tab):
    """The whole explorer, open on the path, with the Vertices tab showing."""
    app = tab.visit(stored={"vaccinate": Page().paste(PATH).stored_copy()}).tab("Vertices")
    app.expect_column("threshold", ["1"] * 5)
    return app


def expect_own(app, count):
    """Wait until so many vertices have a threshold set by hand."""
    app.page.wait_for_function(f"{VIEWER}.picture.placed.filter(vertex => vertex.own).length === {count}")


def test_ten_vertices_drawn_from_a_blank_canvas_get_the_librarys_answer(bare):
    bare.blank()
    expect(bare.page.get_by_text("Double-click anywhere to add a vertex.")).to_be_visible()
    bare.page.mouse.dblclick(*bare.spot(0.5, 0.12))
    children = [(1, 0.25, 0.4), (1, 0.5, 0.4), (1, 0.75, 0.4), (2, 0.1, 0.65), (2, 0.3, 0.65), (3, 0.5, 0.65)]
    children += [(4, 0.7, 0.65), (4, 0.9, 0.65)]
    name = dict(enumerate("ABCDEFGHIJ", 1))
    for parent, *spot in children:
        bare.draw_from(name[parent], bare.spot(*spot))
    bare.page.mouse.dblclick(*bare.spot(0.5, 0.88))
    bare.draw_from("G", bare.where("J"))
    bare.expect_size("10 vertices, 9 edges")
    bare.click("A").keys("3", "Enter").click("G").keys("+").drag_budget(2)

    graph = nx.Graph([(parent, child) for child, (parent, *_) in enumerate(children, 2)] + [(7, 10)])
    nx.set_node_attributes(graph, {1: 3, 7: 2}, "threshold")
    values = vaccinate.budget_curve(graph).values
    expect(bare.headline).to_have_text(
        f"With 2 vaccinated, an attacker needs {values[2]} seeds to reach everyone, up from {values[0]}."
    )
    assert bare.picture()["edges"] == sorted(sorted(map(name.get, edge)) for edge in graph.edges)
    assert bare.picture()["own"] == ["A", "G"]


def test_a_burst_of_twenty_gestures_all_arrive_once_while_the_page_is_busy(app):
    app.make("Uniformly random", 3000).find("5")
    before = int(app.picture()["thresholds"]["5"])
    for _ in range(20):
        app.page.keyboard.press("+")
    assert app.settle().picture()["thresholds"]["5"] == str(before + 20)


def test_a_burst_of_drawing_all_arrives(app):
    app.blank()
    for number in range(20):
        app.page.mouse.dblclick(*app.spot(0.1 + 0.2 * (number % 5), 0.15 + 0.22 * (number // 5)))
    app.expect_size("20 vertices, 0 edges").keys(*["Control+z"] * 7).expect_size("13 vertices")


def test_move_rename_and_delete_leave_the_others_in_place(path):
    before = path.picture()["positions"]
    x, y = path.where("a")
    path.drag((x, y), (x + 50, y + 60))
    path.settle().click("b").keys("1", "F2")
    path.page.keyboard.type("Bea")
    path.keys("Enter").click("e").keys("Delete").expect_size("4 vertices, 3 edges")
    path.page.mouse.click(*((one + other) / 2 for one, other in zip(path.where("c"), path.where("d"), strict=True)))
    picture = path.keys("Delete").expect_size("4 vertices, 2 edges").picture()
    assert picture["edges"] == [["Bea", "a"], ["Bea", "c"]]
    assert picture["positions"].pop("a") != before["a"]
    assert picture["positions"] == {"Bea": before["b"], "c": before["c"], "d": before["d"]}
    assert path.where("a") == pytest.approx([x + 50, y + 60], abs=3)
    held = path.page.evaluate(f"""() => {{
        const {{ nodes, edges }} = {VIEWER}.board.network.body.data;
        return [nodes.map(node => node.label), edges.map(edge => [edge.from, edge.to].sort().join(""))];
    }}""")
    assert list(map(sorted, held)) == [["Bea", "a", "c", "d"], ["ab", "bc"]]


def test_every_edit_has_a_button(bare):
    bare.blank().press("Add vertex").expect_size("1 vertex, 0 edges").press("Add child").press("Add vertex")
    bare.press("Join").click("B").expect_size("3 vertices, 2 edges")
    bare.page.get_by_role("textbox", name="Name").fill("Middle")
    bare.press("Higher threshold").press("Higher threshold").press("Lower threshold")
    assert bare.picture()["thresholds"] == {"A": "1", "Middle": "2", "C": "1"}
    assert bare.press("Infinite threshold").picture()["thresholds"]["Middle"] == "∞"
    assert bare.press("Use rule").picture()["own"] == []
    bare.press("Delete").expect_size("2 vertices, 0 edges")


def test_tidy_puts_the_selected_vertex_on_top(path):
    path.click("c").press("Tidy").press("Layered, top down")
    height = {name: y for name, (_, y) in path.picture()["positions"].items()}
    assert height["c"] < height["b"] == height["d"] < height["a"] == height["e"]


def test_undo_and_redo_cover_edits_thresholds_the_rule_and_loading(app):
    def state():
        picture = app.picture()
        return [picture[part] for part in ("edges", "thresholds", "positions")]

    states = [state()]
    for change in (
        lambda: app.set_threshold("Ben", "inf"),
        lambda: app.click("Wen").keys("Delete"),
        lambda: app.choose("Rule", "Degree"),
        lambda: app.choose("Sample", "A street").expect_size("9 vertices"),
    ):
        change()
        assert state() != states[-1]
        states.append(state())
    for expected in reversed(states[:-1]):
        app.keys("Control+z")
        assert state() == expected
    expect(app.button("Undo")).to_be_disabled()
    app.press("Redo").keys("Control+Shift+z")
    assert state() == states[2]
    app.press("Undo")
    assert state() == states[1]


def test_an_edit_that_leaves_the_budget_too_large_lowers_it_and_says_so(path):
    path.drag_budget(5).click("e").keys("Delete")
    expect(path.notice).to_contain_text("Budget lowered from 5 to 4")
    expect(path.slider).to_have_value("4")


def test_the_rule_follows_the_degrees_and_own_thresholds_stay(path):
    path.choose("Rule", "Degree").set_threshold("b", "1")
    path.click("b").press("Add child").click("d").press("Add child")
    assert [path.picture()["thresholds"][name] for name in "bd"] == ["1", "3"]
    assert "Use the rule for all" not in path.widgets.press("Use the rule for all").sidebar
    assert path.picture()["thresholds"]["b"] == "3"


def test_a_bad_threshold_is_refused_by_name_and_the_old_one_stays(table):
    for text in ("1.5", "many"):
        table.set_threshold("b", text)
        expect(table.notice).to_contain_text(f"The threshold of b must be a whole number or ∞, not '{text}'")
        expect(table.page.get_by_role("textbox", name="Threshold", exact=True)).to_have_value("1")
        table.type_in_cell(2, text)
        expect(table.notice).to_contain_text(f"The threshold of c must be a whole number or ∞, not '{text}'")
        table.settle().expect_column("threshold", ["1"] * 5)


def test_table_and_canvas_agree(table):
    table.type_in_cell(1, "10")
    expect_own(table, 1)
    table.settle().type_in_cell(3, "inf")
    expect_own(table, 2)
    table.settle().set_threshold("b", "2").set_threshold("a", "11")
    table.expect_column("threshold", ["11", "2", "1", "∞", "1"])
    table.page.mouse.click(*table.cell(-1, "threshold"))
    table.expect_column("name", list("cebad"))
    table.type_in_cell(1, "7")
    expect_own(table, 4)
    assert table.settle().picture()["thresholds"] == {"a": "11", "b": "2", "c": "1", "d": "∞", "e": "7"}


def test_the_table_takes_a_pasted_column_as_one_step(table):
    table.page.evaluate("text => navigator.clipboard.writeText(text)", "2\r\n3\r\ninf\r\n0\r\n")
    table.select_cell(1, "threshold")
    table.page.keyboard.press("Control+v")
    expect_own(table, 4)
    assert table.settle().picture()["thresholds"] == {"a": "1", "b": "2", "c": "3", "d": "∞", "e": "0"}
    table.press("Undo").expect_column("threshold", ["1"] * 5)
