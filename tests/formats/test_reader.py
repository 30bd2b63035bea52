"""What holds for every format: detection by content, encodings, thresholds and the choice of a tree."""

import codecs
import gzip
import pickle
from itertools import pairwise

import networkx as nx
import pytest

import vaccinate
from tests.formats.files import (
    EDGES,
    NUMBERED,
    TEXTS,
    THRESHOLDS,
    graph_of,
    labels,
    notes_of,
    reading,
    refusal,
    shape,
    thresholds,
)
from vaccinate.formats import Unclear

SAVINGS = {
    "plain": str.encode,
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16BE with a mark": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16LE without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines around": lambda text: f"\n\n{text}\n \n".encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "code fence": lambda text: f"```text\n{text}\n```\n".encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", TEXTS)
def test_every_format_gives_the_same_tree_however_it_is_saved(name, saving):
    graph = graph_of(SAVINGS[saving](TEXTS[name]), name)
    assert (shape(graph), thresholds(graph)) == (EDGES, THRESHOLDS)
    assert [type(threshold) for threshold in thresholds(graph).values()] == [int, int, float]


@pytest.mark.parametrize("name", NUMBERED)
def test_numbered_formats_however_they_are_saved(name):
    expected = {"tree.g6": "0-1 0-2 2-3", "tree.s6": "0-1 0-2 1-3"}.get(name, "1-2 1-3 3-4")
    for saving in SAVINGS.values():
        found = reading(saving(NUMBERED[name]), name)
        assert (shape(found.graph), found.notes[1]) == (expected, "Found 4 vertices and 3 edges.")


@pytest.mark.parametrize("name", TEXTS | NUMBERED)
def test_content_beats_the_extension(name):
    text = (TEXTS | NUMBERED)[name]
    for wrong in ("", "x.csv", "x.xlsx", "x.json", "x.graphml", "x.gml", "x.nwk", "x.dot", "x.net", "x.g6"):
        assert nx.utils.graphs_equal(graph_of(text, wrong), graph_of(text, name))


@pytest.mark.parametrize("name", TEXTS)
def test_notes_count_the_vertices_left_to_the_rule(name):
    assert "The rule applies to 1 vertex without a threshold" in notes_of(TEXTS[name])


@pytest.mark.parametrize(
    ("write", "suffix"),
    [(nx.write_graphml, "graphml"), (nx.write_gexf, "gexf"), (nx.write_gml, "gml"), (nx.write_pajek, "net")],
)
def test_files_that_networkx_writes(write, suffix, tmp_path):
    tree = nx.relabel_nodes(nx.random_labeled_tree(20, seed=1), lambda number: f"Zoë {number}")
    nx.set_node_attributes(tree, {vertex: str(degree) for vertex, degree in tree.degree}, "threshold")
    write(tree, tmp_path / f"tree.{suffix}")
    graph = vaccinate.read(tmp_path / f"tree.{suffix}")
    graph = nx.relabel_nodes(graph, dict(zip(graph, labels(graph), strict=True)))
    assert (shape(graph), thresholds(graph)) == (shape(tree), dict(tree.degree))


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("Windows-1252", "Zoë José€"),
        ("Windows-1252", "Inés Córdoba O’Brien"),
        ("Windows-1252", "Søren François Müller Muñoz"),
        ("Windows-1250", "Łukasz Małgorzata Paweł Gdańsk"),
        ("Windows-1251", "Иван Мария Сергей Ольга"),
        ("KOI8-R", "Иван Мария Сергей Ольга"),
        ("Windows-1253", "Γιώργος Μαρία Νίκος Ελένη"),
        ("CP932", "東京 大阪 さくら 鈴木"),
        ("GB18030", "北京 上海 张伟 王芳 美国"),
    ],
)
def test_a_code_page_is_guessed_and_named(page, names):
    found = reading(
        "".join(["from,to\n", *(f"{one},{other}\n" for one, other in pairwise(names.split()))]).encode(page)
    )
    assert (list(found.graph), found.choices.encoding) == (names.split(), page)
    assert f"read as {page}" in found.notes[-1] and page in found.choices.encodings


def test_another_code_page_can_be_chosen():
    data = "from,to\nAyşe,Doğan".encode("cp1254")
    assert list(graph_of(data, encoding="Windows-1254")) == ["Ayşe", "Doğan"]
    assert reading("from,to\nAyşe,Doğan").choices.encodings == ()
    for wrong, cause in (("UTF-8", "Line 2 is not valid UTF-8"), ("Klingon", "is unknown"), ("hex", "is unknown")):
        with pytest.raises(Unclear, match=cause) as caught:
            reading(data, encoding=wrong)
        assert "Windows-1254" in caught.value.choices.encodings


def test_readings_and_refusals_survive_pickling():
    found = reading(b"id,parent\nZo\xeb,-1")
    copy = pickle.loads(pickle.dumps(found))
    assert (list(copy.graph), copy.notes, copy.choices) == (["Zoë"], found.notes, found.choices)
    error = pickle.loads(pickle.dumps(Unclear("why", found.choices)))
    assert (str(error), error.choices) == ("why", found.choices)


@pytest.mark.parametrize(
    "text",
    [
        "id,parent,Seed\na,,Yes\nb,a,no\nc,a,TRUE",
        "id,parent,seed\na,,x\nb,a,\nc,a,1",
        '{"nodes": [{"id": "a", "seed": true}, {"id": "b", "seed": false}, {"id": "c", "seed": 1}], "edges": []}',
        '<graphml><key id="k" attr.name="seed"><default>true</default></key><graph><node id="a"/>'
        '<node id="b"><data key="k">false</data></node><node id="c"/></graph></graphml>',
    ],
)
def test_seeds(text):
    assert nx.get_node_attributes(graph_of(text), "seed") == {"a": True, "c": True}


def test_a_seed_that_is_a_rank_is_left_alone():
    found = reading("id,parent,seed\na,,1\nb,a,2")
    assert (dict(found.graph.nodes), shape(found.graph)) == ({"a": {}, "b": {}}, "a-b")
    assert "Ignored 'seed', as it holds '2'" in " ".join(found.notes)


def test_xml_declares_its_encoding():
    text = '<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="Жук"/></graph></graphml>'
    assert list(graph_of(text.encode("koi8-r"))) == ["Жук"]


@pytest.mark.parametrize(
    "text",
    [
        "(a,b)c;\n(d)e;",
        "graph { c -- {a b} } graph { d -- e }",
        '<graphml><graph/><graph><edge source="d" target="e"/></graph></graphml>',
        'graph [ ] graph [ edge [ source "d" target "e" ] ]',
        '{"graphs": [{"nodes": [], "edges": []}, {"nodes": ["d", "e"], "edges": [["d", "e"]]}]}',
    ],
)
def test_one_of_several_trees(text):
    first, second = reading(text), reading(text, index=1)
    assert "d" not in first.graph and "The file holds 2 trees; this is number 1." in first.notes
    assert (shape(second.graph), second.choices.trees, second.choices.index) == ("d-e", 2, 1)
    assert "no tree at index 2" in refusal(text, index=2)
    assert "no tree at index -1" in refusal(text, index=-1)


def test_choices_that_do_not_apply_are_mentioned():
    assert "no sheets" in notes_of("a,b", sheet="x")
    assert "no columns" in notes_of("(a,b);", source="x")
    assert "no tree at index 1" in refusal("a,b", index=1)


def test_repeated_edges_merge():
    text = "source,target\na,b\nb,a\na,b\nb,c\n"
    assert shape(graph_of(text)) == "a-b b-c"
    assert "Merged 2 repeated edges." in notes_of(text)


@pytest.mark.parametrize(
    ("text", "edges", "cycle"),
    [
        ("graph { a -- b -- c -- a }", "a-b a-c b-c", {"a", "b", "c"}),
        ("graph { a -- b -- b }", "a-b b-b", {"b"}),
        ("source,target\na,b\nb,b", "a-b b-b", {"b"}),
    ],
)
def test_cycles_are_read_as_they_are(text, edges, cycle):
    graph = graph_of(text)
    assert shape(graph) == edges
    with pytest.raises(vaccinate.NotAForest) as caught:
        vaccinate.solve(graph, 1)
    assert set(caught.value.cycle) == cycle


def test_the_root_of_a_hierarchy_comes_first():
    assert list(graph_of("id,parent\nc,b\nb,a\na,\n")) == ["a", "c", "b"]


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        (b"", "", "empty"),
        (b" \r\n", "x.json", "empty"),
        (b"# nothing\n", "", "no data"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(1, 99)), "", "text"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "x.xls", "save it as a plain .xlsx"),
        (gzip.compress(b"a,b")[:-6], "x.csv", "damaged"),
        ("a,é\n".encode() + b"b,\xe9\n", "", "Line 2 is not valid UTF-8"),
        (b"<html><body>Not found</body></html>", "x.graphml", "only GraphML, GEXF and phyloXML"),
        (b"nodedef>name VARCHAR\na\nedgedef>node1,node2\na,a", "", "GDF"),
        (b"DL n=2\nformat = edgelist1\ndata:\n1 2", "", "UCINET DL"),
        (b"sequenceDiagram\n a->>b: hi", "", "no Mermaid flowchart"),
        (b"name: a\nchildren:\n  - name: b", "", "YAML"),
        (b"Not found", "x.json", "Line 1 is not valid JSON"),
    ],
)
def test_what_is_no_tree_is_refused(data, name, cause):
    assert cause in refusal(data, name)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(vaccinate.VaccinateError, match=r"Cannot read .*absent\.csv"):
        vaccinate.read(tmp_path / "absent.csv")
