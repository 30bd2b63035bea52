import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from vaccinate import VaccinateError
from vaccinate.core.thresholds import as_rule, as_threshold, resolve


@pytest.mark.parametrize(
    ("rule", "by_degree"),
    [
        ("majority", [1, 1, 1, 2, 2, 3]),
        (" Strict-Majority ", [1, 1, 2, 2, 3, 3]),
        ("degree", [1, 1, 2, 3, 4, 5]),
        ("40%", [1, 1, 1, 2, 2, 2]),
        ("62.5 %", [1, 1, 2, 2, 3, 4]),
        ("0%", [1] * 6),
        ("150%", [1, 2, 3, 5, 6, 8]),
        (0, [0] * 6),
        ("-2", [-2] * 6),
        ("inf", [math.inf] * 6),
    ],
)
def test_rules_for_the_degrees_0_to_5(rule, by_degree):
    assert [resolve(nx.star_graph(degree), rule)[0] for degree in range(6)] == by_degree


def test_shares_are_exact():
    for percent in range(1, 101):
        assert as_rule(f"{percent}%")("a", 25) == math.ceil(Fraction(percent, 4))


def test_the_random_rule_covers_1_to_the_degree_and_follows_its_seed():
    first, again, other = ([as_rule(f"random:{seed}")(name, 4) for name in range(100)] for seed in (1, 1, 2))
    assert set(first) == {1, 2, 3, 4}
    assert first == again != other
    assert as_rule("random")("alone", 0) == 1


def test_attributes_count_only_when_no_thresholds_are_given():
    star = nx.star_graph(3)
    nx.set_node_attributes(star, {1: math.inf, 2: 0}, "threshold")
    assert resolve(star, None) == {0: 2, 1: math.inf, 2: 0, 3: 1}
    assert resolve(star, None, fallback="degree") == {0: 3, 1: math.inf, 2: 0, 3: 1}
    assert resolve(star, "degree") == {0: 3, 1: 1, 2: 1, 3: 1}
    assert resolve(star, dict.fromkeys(range(9), 5)) == dict.fromkeys(star, 5)


@pytest.mark.parametrize(
    ("value", "expected"),
    [(2.0, 2), (np.int8(3), 3), (np.float32("inf"), math.inf), ("−4", -4), (" 3,0 ", 3), ("Infinity", math.inf)],
)
def test_numbers_and_text_become_plain_thresholds(value, expected):
    threshold = as_threshold(value, "vertex 'a'")
    assert (threshold, type(threshold)) == (expected, type(expected))


@pytest.mark.parametrize("value", [1.5, "1.5", "1,000", "1.000", "", "two", None, True, math.nan, -math.inf, [1]])
def test_anything_else_is_refused(value):
    with pytest.raises(VaccinateError, match="The threshold of vertex 'a' must be a whole number or ∞"):
        as_threshold(value, "vertex 'a'")


def test_numpy_integers_draw_what_plain_ones_do():
    graph = nx.relabel_nodes(nx.complete_graph(9), lambda vertex: 50 - vertex)
    assert resolve(nx.relabel_nodes(graph, np.int64), "random:1") == resolve(graph, "random:1")


def test_a_series_is_a_mapping_by_its_labels():
    path = nx.path_graph([2, 0, 1])
    assert resolve(path, pd.Series({1: 3, 2: math.inf, 0: 1, 9: 0})) == {2: math.inf, 0: 1, 1: 3}
    for series, cause in (
        (pd.Series([1, 1]), "Vertex 2 has no threshold"),
        (pd.Series([1, None, 1], dtype="Int64"), "threshold of vertex 1 must be"),
        (pd.Series([1, 2, 1, 1], [0, 0, 1, 2]), "Vertex 0 has more than one threshold"),
        (pd.DataFrame({"threshold": [1, 1, 1]}), "must be a mapping from each vertex"),
    ):
        with pytest.raises(VaccinateError, match=cause):
            resolve(path, series)


def test_a_single_vertex_may_have_a_share_of_its_degree_or_in_degree():
    star = nx.star_graph(25)
    star.add_edge(0, 0)
    star.nodes[0]["threshold"] = "28%"
    assert resolve(star, None)[0] == 7
    assert resolve(star, dict.fromkeys(star, " 12,5 %")) == dict.fromkeys(star, 1) | {0: 4}
    arrows = nx.DiGraph([(1, 0), (2, 0), (3, 0), (0, 4), (0, 5)])
    assert resolve(arrows, dict.fromkeys(arrows, "100%"))[0] == 3
