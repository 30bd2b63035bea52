"""What is particular to Matrix Market, DIMACS, STP, METIS, TGF, SIF and Mermaid."""

import io

import networkx as nx
import pytest
import scipy.io

from tests.formats.files import graph_of, labels, notes_of, refusal, shape


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("as_matrix", [nx.to_numpy_array, nx.to_scipy_sparse_array])
def test_matrix_market_agrees_with_scipy(as_matrix, symmetry):
    tree = nx.random_labeled_tree(12, seed=3)
    scipy.io.mmwrite(saved := io.BytesIO(), as_matrix(tree, nodelist=range(12)), symmetry=symmetry)
    assert shape(graph_of(saved.getvalue())) == shape(nx.relabel_nodes(tree, lambda vertex: str(vertex + 1)))


@pytest.mark.parametrize(
    "text",
    [
        "%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2",
        "c PACE\np tw 4 2\n1 2\nc between\n2 3",
        "p sp 4 4\na 1 2 9\na 2 1 9\na 2 3 1\na 3 2 1",
        "p edge 4 4\ne 1 2\ne 2 3",
        "%%MatrixMarket matrix coordinate real general\n4 4 3\n2 1 .5D+01\n3 2 -Infinity\n4 1 0D0",
        "SECTION Graph\nNodes 4\nEdges 2\nE 1 2 4\nE 2 3 4\nEND\n\nSECTION Terminals\nTerminals 1\nT 4\nEND\nEOF",
        "4 2\n2\n1 3\n2\n\n",
        "4 2 0\n2\n3\n\n\n",
        "4 2 0\n2\n1 3\n2\n\n",
        "4 2 11\n5 2 7\n5 1 7 3 1\n5 2 1\n5",
        "1\n2\n3\n4\n#\n1 2\n2 3",
        "2\tpp\t1\t3\t\t\n4",
        "1\tpp\t2\n2 pp 3\n4",
        "graph TD;1-->2;2---3;4",
        "Words.\n::: mermaid\ngraph TD\n1:::big --> 2 --> 3\n4\n:::\nMore words.",
        "- A step\n\n  ```{mermaid}\n  graph TD\n  1 --> 2 --> 3\n  4\n  ```\n- Another",
        "# A page\n\nWords.\n\n```mermaid\ngraph\n1 <--> 2 -.-> 3 ~~~ 4\n```\nMore words.",
        "---\ntitle: x\n---\n%%{init: {}}%%\nflowchart LR\n subgraph s [One]\n"
        "  direction TB\n  1:::big ==>|a; b| 2\n end\n"
        " %% 1 --> 4\n 2 e@-. why .-x 3\n e@{ animate: true }\n 4; style 4 fill:#f9f\n classDef big stroke:red;",
    ],
)
def test_dialects_give_the_same_forest(text):
    assert shape(graph_of(text)) == "1-2 2-3 4"


def test_a_tree_decomposition_is_its_tree():
    assert shape(graph_of("s td 3 2 4\nb 1 1 2\nb 2 2 3\nb 3 3 4\n1 2\n2 3")) == "1-2 2-3"


def test_sif_with_any_kind_of_edge_goes_by_its_extension():
    assert shape(graph_of("Gene A\tbinds to\tB\tC\nD", "x.sif")) == "B-Gene A C-Gene A D"


@pytest.mark.parametrize("text", ["a pp b 0.5\nb pd c 2", "Node1\tSign\tNode2\tWeight\na\t1\tb\t80\nb\t-1\tc\t20"])
def test_the_header_and_weights_of_sif_are_no_vertices(text):
    assert shape(graph_of(text, "x.sif")) == "a-b b-c"


def test_dimacs_may_count_from_0_between_tabs():
    assert shape(graph_of("p\ttd\t3\t2\n0\t1\n0\t2")) == "0-1 0-2"


def test_quotes_are_no_part_of_a_label_in_tgf():
    assert labels(graph_of('1 "Old elm"\n2 "A" or "B"\n#\n1 2')) == ["Old elm", '"A" or "B"']


def test_mermaid_tells_of_a_subgraph_that_became_a_vertex():
    assert "apart from its members: 'ward'" in notes_of("graph TD\nsubgraph ward\na --> b\nend\nward --> c")


def test_an_empty_comment_makes_no_tgf():
    assert shape(graph_of("a b\nb c\n#\nc d")) == "a-b b-c c-d"


def test_the_labels_of_mermaid():
    chart = 'graph TD\na([Start]) --> b["x [1]"] --> c{{Is<br/>it #quot;so#quot;?}} --> d[/In/] --> e>Flag] --> my-id'
    chart += ' --> f@{ shape: rect, label: "F, G" } --> g(fa:fa-car Car)'
    assert labels(graph_of(chart)) == ["Start", "x [1]", 'Is it "so"?', "In", "Flag", "my-id", "F, G", "Car"]


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3", "", "two-mode"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 3", "", "cut short"),
        ("%%MatrixMarket matrix coordinate real general\n3 3 1\n1 3 x", "", "Line 3 is not valid Matrix Market"),
        ("p edge 2 1\ne 1 3", "", "Line 2 is not valid DIMACS: '3' is not one of the 2 vertex numbers"),
        ("IGRAPH 3fa U--- 3 2 -- Tree\n+ edges from 3fa:\n[1] 1--2 1--3", "", "igraph's summary"),
        ("p cnf 2 1\n1 -2 0", "", "formula"),
        ("3 2\n2\n3\n2", "x.metis", "Line 3 is not valid METIS"),
        ("1 a\n1 b c\n#\n1 1", "x.tgf", "Two vertices have the id '1' (line 2)"),
        ("a pp b\nb c", "x.sif", "Line 2 is not valid SIF"),
        ("graph TD\na --> b\nb => c", "", "Line 3 is not valid Mermaid: '=> c' is out of place"),
        ("graph TD\na -->", "", "a vertex is missing"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(text, name, cause):
    assert cause in refusal(text, name)
