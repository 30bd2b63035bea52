"""What is written reads back equal, and holds no formula."""

import csv
import errno
import io
import math
import random
from pathlib import Path

import networkx as nx
import pytest

import vaccinate
from tests.formats.files import graph_of, shape
from vaccinate.formats import limits, serialize, table_csv

FORMULAS = ["=1+1", "+a", "-a", "@SUM(A1)", "\t=1", "\r=1", " =1", '=HYPERLINK("x")', "-1+1"]
NAMES = [
    *FORMULAS,
    *["</script>", "<a href=x>", "&amp;", "]]>", "007", "7", "4", "4.0", "1e+00", "-1", "NA", "nan", "-", "?", "東京"],
    *[
        "",
        " ",
        " a",
        "a ",
        "a",
        "A",
        "a b",
        "a,b",
        "a;b",
        "a|b",
        "a\tb",
        "a\nb",
        "a\r\nb",
        '"',
        "'",
        "''",
        "'=1",
        "'a'",
    ],
    *[
        "#",
        "# x",
        "#REF!",
        "%",
        "//",
        "a # b",
        "---",
        "a -> b",
        "(a)",
        "[b]",
        "{",
        "a.b",
        "\ufeff",
        "\xa0",
        "a\n```\nb",
    ],
    *["id", "parent", "label", "threshold", "source", "Total", "Note: x", "one two three four five six seven", "sep=;"],
]
SUFFIXES = [".csv", ".graphml", ".json"]


def hostile_graph(rng):
    names = rng.sample(NAMES, rng.randint(1, 6))
    graph = nx.empty_graph(names)
    graph.add_edges_from(rng.choices(names, k=2) for _ in range(rng.randint(0, 6)))
    for name, given in graph.nodes.items():
        if rng.random() < 0.3 and (label := rng.choice(NAMES)) != name:
            given["label"] = label
        if rng.random() < 0.5:
            given["threshold"] = rng.choice([-1, 0, 1, 1000, math.inf])
        if rng.random() < 0.1:
            given["seed"] = True
    return graph


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_hostile_names_read_back_equal(suffix):
    rng = random.Random(1)
    for graph in [nx.Graph(), nx.path_graph(NAMES), *(hostile_graph(rng) for _ in range(300))]:
        copy = graph_of(serialize(graph, suffix), f"tree{suffix}")
        assert list(copy.nodes.items()) == list(graph.nodes.items())
        assert nx.utils.edges_equal(copy.edges, graph.edges)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_any_graph_is_written_on_strings_and_left_unchanged(suffix, tmp_path):
    graph = nx.MultiDiGraph([(1, 2), (2, 1), (2, 3)])
    graph.nodes[1].update(threshold=2.0, colour=object())
    before = graph.copy()
    vaccinate.write(graph, tmp_path / f"tree{suffix.upper()}")
    copy = vaccinate.read(tmp_path / f"tree{suffix.upper()}")
    assert (shape(copy), copy.nodes["1"]) == ("1-2 2-3", {"threshold": 2})
    assert nx.utils.graphs_equal(graph, before)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [("MAX_VERTICES", 3, "3 vertices"), ("MAX_EDGES", 2, "2 edges"), ("MAX_BYTES", 30, "larger than the limit")],
)
def test_a_file_past_a_limit_is_not_written(suffix, limit, value, cause, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(vaccinate.VaccinateError, match=f"would not open again.*{cause}"):
        vaccinate.write(nx.path_graph(4), tmp_path / f"tree{suffix}")
    assert not list(tmp_path.iterdir())


def test_a_name_too_long_for_a_cell_is_not_written():
    with pytest.raises(vaccinate.VaccinateError, match=r"would not open again.*too long"):
        serialize(nx.path_graph(["a", "b" * 200_000]), ".csv")


@pytest.mark.parametrize("earlier", [{}, {"tree.csv": b"a,b"}])
def test_a_full_disk_leaves_what_was_there(earlier, tmp_path, monkeypatch):
    write_bytes = Path.write_bytes

    def with_room_for_ten(path, data):
        write_bytes(path, data[:10])
        if data[10:]:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", with_room_for_ten)
    for name, data in earlier.items():
        (tmp_path / name).write_bytes(data)
    with pytest.raises(vaccinate.VaccinateError, match="No space left"):
        vaccinate.write(nx.path_graph(4), tmp_path / "tree.csv")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == earlier


def test_networkx_reads_the_graphml():
    graph = nx.path_graph(["a", "<b>"])
    graph.nodes["a"].update(threshold=2, label="A & B", seed=True)
    copy = nx.parse_graphml(serialize(graph, ".graphml"))
    assert (shape(copy), copy.nodes["a"]) == ("<b>-a", {"label": "A & B", "threshold": 2, "seed": True})


def cells(data):
    return [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")) for cell in row]


def test_no_cell_is_a_formula():
    graph = nx.path_graph(FORMULAS)
    nx.set_node_attributes(graph, "=2+2", "label")
    for data in (serialize(graph, ".csv"), table_csv([FORMULAS, FORMULAS])):
        assert "'=1+1" in cells(data)
        assert not any(cell.lstrip().startswith(("=", "+", "-", "@")) for cell in cells(data))


def test_a_table_keeps_numbers_and_plain_text():
    assert table_csv([["name", "tau"], ["Zoë, Total", -1], [None, 0]]).decode() == (
        '\ufeffname,tau\r\n"Zoë, Total",-1\r\n,0\r\n'
    )


@pytest.mark.parametrize(
    ("vertices", "name", "cause"),
    [
        (["a"], "tree.png", "use .csv, .graphml, .json"),
        (["a"], "absent/tree.csv", "Cannot write"),
        ([1, "1"], "tree.csv", "both be written as '1'"),
        (["\x01"], "tree.graphml", "control character"),
        (["\ud800"], "tree.json", "not valid Unicode"),
    ],
)
def test_what_cannot_be_written_is_refused(vertices, name, cause, tmp_path):
    with pytest.raises(vaccinate.VaccinateError, match=cause):
        vaccinate.write(nx.empty_graph(vertices), tmp_path / name)
    assert not list(tmp_path.iterdir())
