"""Thresholds and seeds from a second table."""

import math

import pytest

from tests.formats.files import graph_of, workbook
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
