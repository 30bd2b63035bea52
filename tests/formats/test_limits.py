"""Files that are too large, and deep ones."""

import io
import zipfile

import networkx as nx
import pytest

import vaccinate
from tests.formats.files import NUMBERED, TEXTS, graph_of, refusal, workbook
from vaccinate.core.errors import LimitExceeded
from vaccinate.formats import MAX_BYTES, limits, parse_vertex_table
from vaccinate.formats.tables import build

DEPTH = 5000  # well past Python's recursion limit


def test_a_file_over_50_mb_is_refused(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(vaccinate.VaccinateError, match="limit of 50 MB"):
        vaccinate.read(tmp_path / "large.csv")
    assert "limit of 50 MB" in refusal(bytes(MAX_BYTES + 1))
    with pytest.raises(vaccinate.VaccinateError, match="limit of 50 MB"):
        parse_vertex_table(bytes(MAX_BYTES + 1), "", nx.Graph())


def test_a_workbook_over_50_mb_once_unpacked_is_refused():
    with zipfile.ZipFile(saved := io.BytesIO(workbook(Data=[["a", "b"]])), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(MAX_BYTES), compresslevel=1)
    assert refusal(saved.getvalue()) == "Unpacked, the file is larger than the limit of 50 MB."


@pytest.mark.parametrize("text", ["*Vertices 500001", ":~~?@??????", "(" + "," * 500_000 + ");"], ids=range(3))
def test_more_than_500_000_vertices_are_refused(text):
    with pytest.raises(LimitExceeded, match="limit of 500,000 vertices"):
        graph_of(text)


@pytest.mark.parametrize("name", [*TEXTS, *NUMBERED, "edges.csv", "tree.xlsx"])
def test_every_format_stops_at_the_vertex_limit(name, monkeypatch):
    files = TEXTS | NUMBERED | {"edges.csv": "a,b\nc,d", "tree.xlsx": workbook(Data=[["a", "b"], ["c", "d"]])}
    monkeypatch.setattr(limits, "MAX_VERTICES", 4)
    assert len(graph_of(files[name])) == 4
    monkeypatch.setattr(limits, "MAX_VERTICES", 3)
    with pytest.raises(LimitExceeded, match="limit of 3 vertices"):
        graph_of(files[name], name)


def test_a_table_far_past_the_vertex_limit_is_refused_before_its_cells_are_interpreted(monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", 100)
    monkeypatch.setattr(build, "MAX_VERTICES", 100)
    monkeypatch.setattr(build, "CellInterpreter", None)
    with pytest.raises(LimitExceeded, match="limit of 100 vertices"):
        graph_of("from,to\n" + "".join(f"v{number},v{number + 1}\n" for number in range(6000)))


@pytest.mark.parametrize("cell", ["{0};{1}", "{0}.{zeros}"], ids=["lists", "floats"])
def test_many_different_cells_may_name_few_vertices(cell, monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", 100)
    monkeypatch.setattr(build, "MAX_VERTICES", 100)
    cells = [(one, cell.format(one, other, zeros="0" * (other + 1))) for one in range(100) for other in range(100)]
    assert len(graph_of("from,to\n" + "".join(f"{one},{others}\n" for one, others in cells))) == 100


@pytest.mark.parametrize(("item", "limit"), [("[1,2],", "1,500,100 lists"), ("{},{},", "3,000,200 objects")])
def test_too_much_json_is_refused_before_it_is_parsed(item, limit):
    assert limit in refusal(f"[{item * 1_500_200} and no end")


def test_brackets_in_json_strings_do_not_count():
    assert len(graph_of(f'[["a", "b"], ["b", "c", "{"[" * 1_600_000}"]]')) == 3


def test_a_short_file_cannot_state_millions_of_edges():
    names = " ".join(map(str, range(1001)))
    assert "limit of 1,000,000 edges" in refusal(f"graph {{ {{{names}}} -- {{{names}}} }}")


def test_newick_nests_to_any_depth():
    graph = graph_of("(" * DEPTH + ")" * DEPTH + ";")
    assert (len(graph), nx.is_tree(graph), max(dict(graph.degree).values())) == (DEPTH + 1, True, 2)


@pytest.mark.parametrize(("root", "inner", "edges"), [("graphml", "graph", 0), ("gexf", "nodes", DEPTH - 1)])
def test_xml_nests_to_any_depth(root, inner, edges):
    nested = "".join(f'<node id="{number}"><{inner}>' for number in range(DEPTH)) + f"</{inner}></node>" * DEPTH
    graph = graph_of(f"<{root}><graph>{nested}</graph></{root}>")
    assert (len(graph), graph.number_of_edges()) == (DEPTH, edges)


def test_json_nests_400_deep():
    assert graph_of('{"children": [' * 400 + "]}" * 400).number_of_edges() == 399


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ('{"children": [' * 100_000 + "]}" * 100_000, "400 levels"),
        ("graph [" + " a [" * DEPTH + " ]" * DEPTH + " ]", "limit of 100"),
        ("graph " + "{" * DEPTH + "}" * DEPTH, "limit of 100"),
    ],
    ids=["JSON", "GML", "DOT"],
)
def test_deep_nesting_meets_a_stated_limit(text, limit):
    assert limit in refusal(text)
