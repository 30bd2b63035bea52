"""What is particular to Matrix Market, DIMACS, METIS, TGF, SIF and Mermaid."""

import io

import networkx as nx
import pytest
import scipy.io

from tests.formats.files import graph_of, labels, refusal, shape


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
        "4 2\n2\n1 3\n2\n\n",
        "4 2 11\n5 2 7\n5 1 7 3 1\n5 2 1\n5",
        "1\n2\n3\n4\n#\n1 2\n2 3",
        "2\tpp\t1\t3\t\t\n4",
        "graph TD;1-->2;2---3;4",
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
