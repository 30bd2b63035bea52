"""Every format keeps the direction of its edges, when asked to."""

import random

import networkx as nx
import pytest

from tests.formats.files import NUMBERED, TEXTS, arrows, graph_of, notes_of, reading
from tests.formats.test_tables import SAVED
from tests.formats.test_writer import SUFFIXES, hostile_graph
from vaccinate.formats import serialize

IGNORED = "have a direction, which is ignored"
# Each holds an arrow from 1 to 2, and an undirected edge between 2 and 3.
MIXED = {
    "GraphML": '<graphml><graph edgedefault="directed"><edge source="1" target="2"/>'
    '<edge source="2" target="3" directed="false"/></graph></graphml>',
    "GEXF": '<gexf><graph><edges><edge source="1" target="2" type="directed"/>'
    '<edge source="2" target="3"/></edges></graph></gexf>',
    "DOT": "digraph { 2 -> 1 [dir=back]; { edge [dir=none]; 2 -> 3 } }",
    "DOT's defaults": "digraph { { edge [dir=both]; 2 -> 3 } 1 -> 2 }",
    "Pajek": "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3",
    "Pajek's lists": "*Vertices 3\n*Arcslist\n1 2\n*Edgeslist\n2 3",
    "Mermaid": "flowchart LR\n1 -- tells --> 2\n2 --- 3",
    "Mermaid's two heads": "flowchart LR\n1 ==> 2 <--> 3",
    "DIMACS": "p sp 3 2\na 1 2 7\ne 2 3",
    "Matrix Market": "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n3 2",
    "SIF": "1 pd 2\n2 pp 3",
    "Gephi": "Source,Target,Type\n1,2,Directed\n2,3,Undirected",
    "typed": "2 <- 1\n2 -- 3",
    "typed path": "1 → 2 <-> 3",
    "matrix": ",1,2,3\n1,0,1,0\n2,0,0,1\n3,0,1,0",
    "saved document": '{"directed": false, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "edges": ['
    '{"source": 1, "target": 2, "one_way": true}, {"source": 2, "target": 3}]}',
    "Kumu": '{"elements": [{"label": "1"}, {"label": "2"}, {"label": "3"}], "connections": [{"from": "1", "to": "2"},'
    '{"from": "2", "to": "3", "direction": "mutual"}]}',
}


@pytest.mark.parametrize("kind", MIXED)
def test_an_undirected_edge_becomes_two_arrows(kind):
    assert arrows(MIXED[kind]) == "1>2 2>3 3>2"
    found = reading(MIXED[kind], directed=True)
    assert found.directed and "Found 3 vertices and 2 edges." in found.notes


@pytest.mark.parametrize(
    "text",
    [
        *(
            TEXTS[name]
            for name in ("tree.csv", "tree.tsv", "nested.json", "records.json", "tree.nwk", "tree.nex", "tree.dot")
        ),
        *(SAVED[way] for way in ("parent first", "staff", "line list", "no header, parents", "arrows", "semicolons")),
        "to,from\nb,a\nc,a\nd,c",
        "a\n  b\n  c\n    d",
        '{"b": "a", "c": "a", "d": "c"}',
    ],
)
def test_arrows_run_from_parent_to_child(text):
    assert (arrows(text), reading(text).directed) == ("a>b a>c c>d", True)


@pytest.mark.parametrize(
    "text",
    [
        *(TEXTS[name] for name in ("tree.graphml", "tree.gexf", "tree.gml")),
        *(NUMBERED[name] for name in ("tree.net", "tree.dimacs", "tree.metis", "tree.g6")),
        *(SAVED[way] for way in ("matrix", "hyphens")),
        "graph { a -- b; a -- c -- d }",
        "% sym unweighted\n1 2\n1 3\n3 4",
    ],
)
def test_an_undirected_file_gives_both_arrows(text):
    found = reading(text, directed=True)
    assert (found.graph.number_of_edges(), nx.reciprocity(found.graph), found.directed) == (6, 1, False)


@pytest.mark.parametrize(
    "text", [*TEXTS.values(), *NUMBERED.values(), *SAVED.values(), *MIXED.values()], ids=lambda _: ""
)
def test_direction_changes_only_the_edges(text):
    plain, directed = reading(text), reading(text, directed=True)
    assert list(directed.graph.nodes.items()) == list(plain.graph.nodes.items())
    assert nx.utils.edges_equal(nx.Graph(directed.graph).edges, plain.graph.edges)
    assert (directed.notes[1], directed.directed) == (plain.notes[1], plain.directed)
    assert IGNORED not in " ".join(directed.notes)
    assert graph_of(text, directed=None).is_directed() == plain.directed


def test_chosen_columns_give_the_direction_unless_a_heading_means_parent():
    assert arrows("reach,next\n1,2\n2,3\n3,", source="reach", target="next") == "1>2 2>3"
    assert arrows("case,infector\n1,\n2,1", source="case", target="infector") == "1>2"


@pytest.mark.parametrize(
    ("text", "name", "noted", "infections"),
    [
        ("case,infected_by\n1,\n2,1", "", True, True),
        ("from,to\n1,2\n1,3", "outbreak.csv", True, True),
        ("from,to\n1,2\n1,3\n2,3", "contacts.csv", False, False),
        ("id,friend1,friend2\n1,2,3\n2,,\n3,,", "", True, False),
        ("digraph { a -> b }", "", True, False),
        ("digraph { a -> b -> a }", "", False, False),
        ("id,parent\n1,\n2,1", "", False, False),
    ],
)
def test_only_a_plainly_directed_file_gets_the_note(text, name, noted, infections):
    assert (IGNORED in notes_of(text, name), reading(text, name).infections) == (noted, infections)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_writing_keeps_the_direction(suffix):
    rng = random.Random(2)
    for _ in range(150):
        graph = hostile_graph(rng).to_directed()
        graph.remove_edges_from([edge for edge in graph.edges if rng.random() < 0.4])
        copy = graph_of(serialize(graph, suffix), f"tree{suffix}", directed=True)
        assert (dict(copy.nodes), set(copy.edges)) == (dict(graph.nodes), set(graph.edges))
