"""Thresholds from a second table."""

import math

import pytest

from tests.formats.files import graph_of, workbook
from vaccinate import VaccinateError
from vaccinate.formats import parse_thresholds

TREE = graph_of("id,parent,name\n1,,Zoë\n2,1,Lee\n3,1,Lee\n007,3,Kim")


def read(data):
    return parse_thresholds(data if isinstance(data, bytes) else data.encode(), "tau.csv", TREE)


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
    thresholds, notes = read(data)
    assert thresholds == {"1": 2, "007": math.inf}
    assert "The table has no threshold for 2 vertices." in notes


def test_unknown_vertices_are_named():
    thresholds, notes = read("id,tau\n1,2\n7,1")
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
        ("[[1]]", "must be records, or a mapping"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(text, cause):
    with pytest.raises(VaccinateError, match=cause):
        read(text)
