"""A table of vertices beside the edges."""

import math

import pytest

from tests.formats.files import graph_of, labels, notes_of, reading, refusal, shape, workbook
from tests.formats.test_archives import tarred, zipped
from vaccinate import VaccinateError
from vaccinate.formats import parse_vertex_table

TREE = graph_of("id,parent,name\n1,,Zoë\n2,1,Lee\n3,1,Lee\n007,3,Kim")


def read(data):
    return parse_vertex_table(data if isinstance(data, bytes) else data.encode(), "tau.csv", TREE)


@pytest.mark.parametrize(
    "data",
    [
        "vertex,threshold\n1,2\n007,inf",
        "Ward 3\n\nTAU;Age;Node\n2,0;30;1,0\n∞;41;007\n;50;2".encode("utf-16"),
        ",id,threshold\n0,1,2\n1,007,inf",
        "1 2\n007 inf",
        "name,tau\nZoë,2\nKim,inf".encode("cp1252"),
        "name,tau\nzoe\u0308,2\nKIM,inf",
        '{"1": 2, "007": "inf"}',
        '[{"id": 1, "tau": 2}, {"id": "007", "tau": Infinity}]',
        workbook(Edges=[["from", "to"], [1, 2]], Thresholds=[["id", "tau"], [1, 2], ["007", "∞"]]),
    ],
    ids=range(9),
)
def test_vertices_are_found_by_id_or_label(data):
    thresholds, _, notes = read(data)
    assert thresholds == {"1": 2, "007": math.inf}
    assert "The table has no threshold for 2 vertices." in notes


@pytest.mark.parametrize(
    ("text", "thresholds"),
    [
        ("name,seed\nZoë,YES\nKim,no", {}),
        ("Seed;id;tau\nx;1;2\n;007;", {"1": 2}),
        ('[{"id": 1, "seed": true}, {"id": "007"}]', {}),
    ],
)
def test_seeds_come_alone_or_with_thresholds(text, thresholds):
    assert read(text)[:2] == (thresholds, {"1": True, "007": False})


def test_a_seed_column_of_ranks_is_left_alone():
    thresholds, seeds, notes = read("id,tau,seed\n1,2,1\n2,1,16")
    assert (thresholds, seeds) == ({"1": 2, "2": 1}, {})
    assert "Ignored 'seed', as it holds '16'" in " ".join(notes)


def test_unknown_vertices_are_named():
    thresholds, _, notes = read("id,tau\n1,2\n7,1")
    assert thresholds == {"1": 2}
    assert "Skipped 1 row naming no vertex of the tree: '7'." in notes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,weight\n1,2", "a column headed threshold or tau"),
        ("id,tau\n1,2\n1,3", r"two thresholds, 2 and 3 \(line 3\)"),
        ("id,tau\n1,half", r"\(line 2\) must be a whole number"),
        ("id,tau\n1,2,5\n2,1", r"more cells than the header \(line 2\)"),
        ("name,tau\nLee,1", r"2 vertices have the label 'Lee' \(line 2\)"),
        ("id,tau\nx,1", "tau.csv gives no threshold for a vertex of this tree: it names 'x'"),
        ("id,seed\n1,7", "no yes or no under seed"),
        ("[[1]]", "must be records, or a mapping"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(text, cause):
    with pytest.raises(VaccinateError, match=cause):
        read(text)


EDGE_ROWS = [["Source", "Target"], [1, 2], [2, 3]]
VERTEX_ROWS = [
    ["Id", "Label", "Threshold", "Seed"],
    [4, "Di", None, "no"],
    [1, "Al", 2, "yes"],
    [2, "Bo", "25%", None],
    [3, "Cy"],
]
EDGE_TEXT, VERTEX_TEXT = (
    "\n".join(",".join(str(cell or "") for cell in row) for row in rows).encode() for rows in (EDGE_ROWS, VERTEX_ROWS)
)
BESIDE = {
    "second file": (EDGE_TEXT, {"nodes": (VERTEX_TEXT, "x.csv")}),
    "second workbook": (EDGE_TEXT, {"nodes": (workbook(Cover=[["Ward 3"]], Data=VERTEX_ROWS), "x.xlsx")}),
    "beside DOT": ("graph { 1 -- 2 -- 3 }", {"nodes": (VERTEX_TEXT, "x.csv")}),
    "sheet before": (workbook(One=VERTEX_ROWS, Two=EDGE_ROWS), {}),
    "chosen sheet": (workbook(Edges=EDGE_ROWS, Nodes=[["id"], [1], [2], [9]], New=VERTEX_ROWS), {"node_sheet": "new"}),
    "NodeXL": (
        workbook(
            Edges=[[None, None, "Visual"], ["Vertex 1", "Vertex 2", "Color"], *EDGE_ROWS[1:]],
            Vertices=[[None, "Labels", "Other"], *VERTEX_ROWS],
        ),
        {},
    ),
    "section before": (VERTEX_TEXT + b"\n\n" + EDGE_TEXT, {}),
    "section after": (EDGE_TEXT + b"\n" + VERTEX_TEXT, {}),
    "headed sections": (b"[Nodes]\n" + VERTEX_TEXT + b"\n[Edges]\n1,2\n2,3", {}),
    "zip": (zipped({"x/nodes.csv": VERTEX_TEXT, "x/ties.csv": EDGE_TEXT}), {}),
    "tar": (tarred({"edges.csv": EDGE_TEXT, "vertices.csv": VERTEX_TEXT}), {}),
}


@pytest.mark.parametrize("way", BESIDE)
def test_a_table_of_vertices_brings_lone_vertices_labels_thresholds_and_seeds(way):
    found = reading(BESIDE[way][0], **BESIDE[way][1])
    assert shape(found.graph) == "1-2 2-3 4"
    assert dict(found.graph.nodes) == {
        "1": {"label": "Al", "threshold": 2, "seed": True},
        "2": {"label": "Bo", "threshold": "25%"},
        "3": {"label": "Cy"},
        "4": {"label": "Di"},
    }
    assert "It adds 1 vertex with no edge: '4'." in found.notes
    assert found.choices.nodes.roles == ("id", "label", "threshold", "seed")


def test_edges_may_name_the_vertices_by_another_column_than_id():
    graph = graph_of("from,to\nAl,Bo", nodes=(VERTEX_TEXT, "x.csv"))
    assert (shape(graph), graph.nodes["Al"]["threshold"]) == ("Al-Bo Cy Di", 2)


def test_the_roles_of_a_table_of_vertices_can_be_given():
    nodes = b"p,q,r\n2,1,Al\n3,2,Bo\n1,3,Cy", "x.csv"
    assert labels(graph_of(EDGE_TEXT, nodes=nodes, node_roles={"q": "id", "r": "label"})) == ["Al", "Bo", "Cy"]


def test_a_sheet_is_left_out_if_it_does_not_fit_or_is_not_wanted():
    assert "Left out 1 other sheet" in notes_of(workbook(Edges=EDGE_ROWS, Staff=[["name"], ["Kim"], ["Lee"]]))
    assert shape(graph_of(zipped({"edges.csv": EDGE_TEXT, "nodes.csv": b"# none"}))) == "1-2 2-3"
    assert shape(graph_of(BESIDE["sheet before"][0], node_sheet="")) == "1-2 2-3"


def test_a_table_of_other_vertices_is_refused_by_name():
    assert "In 'x.csv': No row names a vertex of the edges" in refusal(EDGE_TEXT, nodes=(b"id\nKim\nLee", "x.csv"))


def test_a_share_stays_a_share():
    assert read("id,tau\n1,51 %\n007,25%")[0] == {"1": "51%", "007": "25%"}
