"""Trees coming in, and results going out."""

import csv
from xml.etree import ElementTree

import networkx as nx
import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect

import vaccinate
from scripts.browser import Explorer

NAMES = ["</script>", "<a href=x>", "=1+1", "**a** :cat:", "東京", "007"]


def with_hostile_names(app, folder):
    path = folder / "<b>names.csv"
    path.write_text("source,target\n" + "".join(f"{NAMES[0]},{name}\n" for name in NAMES[1:]), encoding="utf-8")
    return app.upload(path).expect_size("6 vertices")


def test_other_columns_and_sheets_can_be_chosen(app, tmp_path):
    book = openpyxl.Workbook()
    for row in [("from", "to", "backup"), ("a", "b", "x"), ("b", "c", "y")]:
        book.active.append(row)
    other = book.create_sheet("Spur")
    for row in [("source", "target"), ("p", "q")]:
        other.append(row)
    book.save(tmp_path / "lines.xlsx")
    app.upload(tmp_path / "lines.xlsx").expect_size("3 vertices")
    app.press("Read it another way").choose("Role of column 3", "To").choose("Role of column 2", "Not used")
    expect(app.dialog.get_by_role("cell", name="x", exact=True)).to_be_visible()
    expect(app.dialog).to_contain_text("This gives 4 vertices, 2 edges.")
    app.expect_size("3 vertices").press("Use this reading").expect_size("4 vertices")
    assert app.picture()["edges"] == [["a", "x"], ["b", "y"]]
    app.press("Read it another way").choose("Sheet", "Spur").press("Use this reading").expect_size("2 vertices")


def test_two_files_in_one_upload_and_words_for_no_one(app, tmp_path):
    (tmp_path / "a.csv").write_text("id,name\n1,Ada\n2,Bo\n3,Cy\n4,Di", encoding="utf-8")
    (tmp_path / "b.csv").write_text("from,to\nimported,1\n1,2\nimported,3", encoding="utf-8")
    app.upload([tmp_path / "a.csv", tmp_path / "b.csv"]).expect_size("4 vertices, 1 edge")
    note = app.sidebar.get_by_text("Took 'imported' to mean no one, in 2 cells.")
    expect(note).to_be_hidden()
    app.sidebar.get_by_text("How it was read").click()
    expect(note).to_be_visible()
    app.press("Read it another way").dialog.get_by_role("textbox", name="Words that mean no one").fill("")
    expect(app.keys("Enter").dialog).to_contain_text("This gives 5 vertices, 3 edges.")


def test_export_opens_straight_after_a_table_edit(app):
    app.tab("Vertices").type_in_cell(1, "3")
    app.button("Export").click()
    expect(app.button("Use the rule for all")).to_be_attached()
    expect(app.rest().dialog).to_contain_text("Page for a class")


def test_the_exported_page_plays_from_disk_at_every_budget(bare, page, tmp_path):
    values = vaccinate.budget_curve(bare.graph()).values
    bare.widgets.press("Export")
    path = bare.export("Page for a class (HTML)", tmp_path)
    assert "@license" in path.read_text("utf-8")
    saved = Explorer(page, path.as_uri())
    for budget in (23, 1, 8):
        expect(saved.drag_budget(budget).headline).to_contain_text(f"an attacker needs {values[budget]} seeds")
    assert len(saved.picture()["chosen"]) == 8
    assert len(saved.play_to_end().picture()["reached"]) == 23


def test_names_stay_text_in_the_page_and_in_every_export(app, page, tmp_path):
    with_hostile_names(app, tmp_path).set_threshold(NAMES[1], "x")
    expect(app.notice).to_contain_text(f"The threshold of {NAMES[1]} must")
    app.tab("Why").click(NAMES[0])
    for name in NAMES:
        expect(app.panel).to_contain_text(name)
    expect(app.page.locator("a[href=x]")).to_have_count(0)

    app.button("Picture").click()
    texts = {"".join(text.itertext()) for text in ElementTree.parse(app.download("Save as SVG", tmp_path)).iter()}
    assert {*NAMES, "vaccinated (costs the attacker a seed)", "not reached"} <= texts

    app.button("Export").click()
    with app.download("Vertex table (CSV)", tmp_path).open(encoding="utf-8-sig", newline="") as file:
        cells = [cell for row in csv.reader(file) for cell in row]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.startswith("=")]
    for kind in ("CSV", "GraphML"):
        graph = vaccinate.read(app.download(f"Network with thresholds ({kind})", tmp_path))
        assert nx.utils.graphs_equal(graph, app.graph())
    saved = Explorer(page, app.download("Page for a class (HTML)", tmp_path).as_uri())
    assert sorted(saved.picture()["positions"]) == sorted(NAMES)
    expect(page.get_by_role("heading")).to_have_text("<b>names.csv")


def test_the_png_shows_the_vaccinated_and_the_seeds(bare, tmp_path):
    bare.button("Picture").click()
    image = Image.open(bare.download("Save as PNG", tmp_path)).convert("RGB")
    area = {colour: count for count, colour in image.getcolors(2**18)}
    assert area[0x00, 0x72, 0xB2] > 3000
    assert area[0xC9, 0x4F, 0x00] > 3000


def test_a_saved_pictures_text_keeps_its_room_in_any_font(bare, page, tmp_path):
    bare.button("Picture").click()
    page.goto(bare.download("Save as SVG", tmp_path).as_uri())
    widths = """font => [...document.querySelectorAll("text")].map(text => {
        text.style.fontFamily = font;
        return text.getBBox().width;
    })"""
    narrow, wide = page.evaluate(widths, "serif"), page.evaluate(widths, "monospace")
    assert len(narrow) > len(bare.graph())
    assert wide == pytest.approx(narrow, abs=4)  # a glyph may overhang
