"""Files coming in: the dialog that reads one another way, and what the browser has kept."""

import json
import re
import sys
from pathlib import Path

import pytest

from tests.page.page import Page
from vaccinate.explorer.document import storage
from vaccinate.explorer.document.samples import SAMPLES, first_sample

SAVED = Path(__file__).parents[1] / "explorer/document/saved"


def test_a_broken_file_is_named_with_its_line_and_the_tree_stays(page):
    assert "ine 3" in page.paste("id,parent,threshold\na,,1\nb,a,1.5").alerts
    assert page.size.startswith("23 vertices")


def test_another_of_a_files_trees_can_be_chosen(page):
    assert page.paste("(a,b)r;\n(a,b,c)r;").size.startswith("3 vertices")
    page.press("Read it another way").set("Which of its 2 trees", 2)
    assert page.press("Use this reading").size.startswith("4 vertices")


def test_a_table_that_is_not_clear_shows_its_rows_and_asks(page):
    assert "left a b c" in page.paste("kind,colour,size,left,right\nx,x,1,a,b\ny,y,2,b,c\nz,z,3,c,d").dialog
    assert "An edge needs two ends" in page.choose("Role of column 4", "Not used").dialog
    assert "This gives 4 vertices, 3 edges." in page.choose("Role of column 4", "From").dialog
    assert page.press("Use this reading").size == "4 vertices, 3 edges"


def test_a_parent_0_can_be_taken_either_way(page):
    page.paste("id,parent\n1,0\n2,1\n3,1")
    for meaning, size in [("It means", "3 vertices"), ("It is a vertex", "4 vertices")]:
        assert f"This gives {size}" in page.choose("A parent 0", meaning).dialog


def test_a_code_page_can_be_chosen(page):
    page.upload("old.csv", "source,target\nМосква,Тверь\nМосква,Калуга\n".encode("cp1251"))
    assert "Ìîñêâà" in page.press("Read it another way").choose("Code page", "1252").dialog
    assert sorted(page.choose("Code page", "1251").press("Use this reading").graph()) == ["Калуга", "Москва", "Тверь"]


def test_thresholds_from_a_second_table(page):
    page.expand("From a file").upload("tau.csv", "vertex;threshold\nAda;∞\nBen;3\n", picker=1)
    assert "21" in page.notices[-1]
    thresholds = dict(page.graph().nodes(data="threshold"))
    assert (thresholds["Ada"], thresholds["Ben"], thresholds["Lea"]) == (float("inf"), 3, 3)


def test_the_browsers_copy_of_version_1_opens_with_its_edge_cut():
    page = Page([(SAVED / "v1.browser.json").read_text()])
    assert (page.size, page.state["budget"]) == ("6 vertices, 5 edges", 2)
    assert sum(edge.get("cut", False) for edge in page.parts["drawing"]["edges"]) == 1
    assert "at most" in page.headline


@pytest.mark.parametrize(
    ("version", "change", "reason"),
    [(99, str, "update Vaccinate"), (1, lambda copy: copy[:60], "cut short"), (1, str.upper, "damaged")],
    ids=["newer", "cut short", "missing fields"],
)
def test_the_browser_is_told_why_to_set_a_copy_aside(monkeypatch, version, change, reason):
    with monkeypatch.context() as patch:
        patch.setattr(storage, "VERSION", version)
        copy = change(json.dumps({"document": storage.pack(first_sample()), "budget": 1}))
    page = Page([copy])
    ((number, why),) = page.unreadable
    assert (number, page.size) == (0, "23 vertices, 22 edges")
    assert reason in why


def test_the_command_lines_file_gives_way_to_the_users_work_and_is_offered_when_it_changes(tmp_path, monkeypatch):
    path, broken = tmp_path / "mine.csv", tmp_path / "broken.json"
    path.write_text("a,b\nb,c\n")
    monkeypatch.setattr(sys, "argv", ["app.py", "--open", str(path)])
    page = Page()
    assert page.size == "3 vertices, 2 edges"
    page.send("delete", page.id_of("c"))
    path.write_text("a,b\nb,c\nc,d\n")
    page = page.reloaded()
    assert page.size == "2 vertices, 1 edge"
    assert "mine.csv has changed on disk" in page.sidebar
    assert page.press("Open that file").size == "4 vertices, 3 edges"

    broken.write_text('{"nodes": [')
    sys.argv[2] = str(broken)
    page = page.reloaded()
    assert "broken.json was not opened" in page.alerts
    assert page.size == "4 vertices, 3 edges"


def test_every_sample_opens_with_its_caption(page):
    for title, entry in reversed(SAMPLES.items()):
        page.choose("Sample", re.escape(title), wait=False).wait_for_answer()
        assert " ".join(entry["caption"].split()) in page.sidebar
        assert re.match(f"(With|Vaccinating) {entry['budget']} ", page.headline)
