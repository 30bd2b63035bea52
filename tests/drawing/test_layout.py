"""Spacing, room for names and the absence of crossings, measured on all pairs in whole numbers."""

import math
import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from tests.core.cases import random_forest
from vaccinate import read
from vaccinate.core.generate import SHAPES, TREES
from vaccinate.drawing.layout import STYLES, arrange
from vaccinate.drawing.layout.plane import crossings
from vaccinate.home import HOME

TREE_STYLES = [style for style in STYLES if style != "network"]


def spider(size, legs):
    return nx.Graph((max(0, vertex - legs), vertex) for vertex in range(1, size))


def chain_of_hubs(size, hubs):
    return nx.Graph((vertex - 1 if vertex < hubs else vertex % hubs, vertex) for vertex in range(1, size))


def broom(size, handle):
    return nx.Graph((min(vertex - 1, handle), vertex) for vertex in range(1, size))


def forests(size):
    made = {shape: make(size, 1) for shape, make in TREES.items()}
    made |= {"few legs": spider(size, 3), "many legs": spider(size, size // 2 - 1), "broom": broom(size, size // 2)}
    made["hubs"] = chain_of_hubs(size, size // 25)
    made["forest"] = nx.disjoint_union_all(
        [nx.star_graph(size // 4), nx.path_graph(size // 4), random_forest(size // 2 - 6, random.Random(size))]
    )
    made["forest"].add_nodes_from(range(size))
    return made


def drawn(graph, style=None, name=str, root=None):
    return np.array(arrange(graph, [name(vertex) for vertex in graph], style, root))


def edges_of(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges, dtype=int).reshape(-1, 2)


def count_crossings(graph, points):
    starts, ends = points[edges_of(graph)].transpose(1, 0, 2)
    dx, dy = (ends - starts).T[:, :, None]
    sides = [np.sign(dx * (y - starts[:, 1:]) - dy * (x - starts[:, :1])) for x, y in (starts.T, ends.T)]
    straddles = sides[0] * sides[1] < 0
    return (straddles & straddles.T).sum() // 2


def nearest(points):
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(distances, np.inf)
    return distances.min(axis=1)


def fitted(points):
    return points / max(np.ptp(points, axis=0) / (640, 450))


def meets_the_target(points):
    return np.percentile(nearest(fitted(points)), 10) >= min(45, math.sqrt(640 * 450 / len(points)) / 2)


@pytest.mark.parametrize("style", [None, *TREE_STYLES])
def test_no_vertices_overlap_and_no_edges_cross(style):
    assert arrange(nx.Graph(), [], style) == []
    for size in (1, 2, 3, 10, 22, 34, 46, 66):
        forest = random_forest(size, random.Random(size))
        points = drawn(forest, style)
        assert nearest(points).min() >= 44
        assert count_crossings(forest, points) == 0


@pytest.mark.parametrize("shape", forests(50))
def test_a_forest_meets_the_spacing_without_a_crossing(shape):
    forest = forests(400)[shape]
    points = drawn(forest)
    assert meets_the_target(points)
    assert count_crossings(forest, points) == 0
    assert 55 <= np.percentile(nearest(points), 10) <= 130


@pytest.mark.parametrize("shape", forests(50))
def test_fifty_names_fit(shape):
    forest = forests(50)[shape]
    points = drawn(forest, name=lambda _: "Twelve chars")
    assert meets_the_target(points)
    assert count_crossings(forest, points) == 0
    assert all(abs(x - u) >= 72 or abs(y - v) >= 33 for (x, y), (u, v) in combinations(fitted(points), 2))


@pytest.mark.parametrize("shape", forests(50))
def test_a_large_forest_has_no_crossing_and_can_be_spread_over_the_canvas(shape):
    forest = forests(500)[shape]
    assert count_crossings(forest, drawn(forest)) == 0
    points = drawn(forest, "spread")
    assert count_crossings(forest, points) == 0
    assert (np.histogram2d(*points.T, bins=2)[0] >= 500 / 8).all()


def test_the_same_graph_gets_the_same_picture_however_its_edges_are_listed():
    for graph in TREES["preferential"](70, 2), nx.karate_club_graph():
        other = nx.empty_graph(len(graph))
        other.add_edges_from((second, first) for first, second in reversed(list(graph.edges)))
        assert (drawn(graph) == drawn(other)).all()


def test_layers_stay_where_they_are_roomy():
    village = read(HOME / "sample_trees" / "village.csv")
    assert (drawn(village) == drawn(village, "layered")).all()


def test_a_ring_is_round():
    for size in 3, 12, 700:
        points = drawn(SHAPES["ring"](size, 1))
        radii = np.linalg.norm(points - points.mean(axis=0), axis=1)
        assert radii.max() < 1.1 * radii.min()
        assert count_crossings(nx.cycle_graph(size), points) == 0


@pytest.mark.parametrize("size", [9, 49, 900])
def test_a_grid_has_level_rows_and_upright_columns(size):
    grid = SHAPES["grid"](size, 1)
    points = drawn(grid)
    steps = np.sort(np.abs(np.diff(points[edges_of(grid)], axis=1)[:, 0]))
    assert (steps[:, 0] < 0.35 * steps[:, 1]).all()
    assert count_crossings(grid, points) == 0


NETWORKS = {
    "karate": nx.karate_club_graph(),
    "families": nx.florentine_families_graph(),
    "small world": SHAPES["small world"](120, 1),
    "long tail": nx.lollipop_graph(3, 80),
    "in parts": nx.disjoint_union_all([nx.cycle_graph(5), nx.path_graph(2), nx.wheel_graph(9), nx.empty_graph(3)]),
}


# Distances do not tell most of their vertices apart, so no drawing by distance untangles them.
ALIKE = {"complete": nx.complete_graph(12), "twins": nx.complete_bipartite_graph(2, 30)}


@pytest.mark.parametrize("name", NETWORKS | ALIKE)
def test_a_network_is_roomy(name):
    points = drawn((NETWORKS | ALIKE)[name])
    assert meets_the_target(points)
    assert nearest(points).min() >= 44


@pytest.mark.parametrize("name", NETWORKS)
def test_a_network_is_less_tangled_than_by_chance(name):
    graph = NETWORKS[name]
    points = drawn(graph)
    assert count_crossings(graph, points) < 0.4 * count_crossings(graph, np.random.default_rng(1).permutation(points))


def test_a_tree_with_a_few_more_edges_is_no_more_tangled_than_when_spread():
    tree = TREES["uniformly random"](400, 1)
    graph = nx.compose(tree, nx.Graph([(40, 41), (100, 200)]))
    assert count_crossings(graph, drawn(graph)) <= count_crossings(graph, drawn(graph, "spread"))


@pytest.mark.parametrize("style", TREE_STYLES)
def test_tree_styles_follow_a_breadth_first_forest(style):
    club = nx.empty_graph(34)
    club.add_edges_from(sorted(nx.karate_club_graph().edges))
    spanning = nx.empty_graph(34)
    spanning.add_edges_from(nx.bfs_edges(club, 5))
    assert (drawn(club, style, root=5) == drawn(spanning, style, root=5)).all()


@pytest.mark.parametrize("style", [None, *STYLES])
def test_loops_directions_and_repeated_edges_change_nothing(style):
    untidy = nx.MultiDiGraph([(0, 1), (1, 0), (1, 1), (1, 2), (1, 2), (1, 3)])
    assert (drawn(untidy, style) == drawn(nx.Graph([(0, 1), (1, 2), (1, 3)]), style)).all()


def test_crossings_are_counted_as_on_all_pairs():
    graph = nx.gnm_random_graph(30, 80, seed=1)
    points = np.random.default_rng(1).permutation(np.argwhere(np.ones((7, 7))))[:30]  # many in line
    assert crossings(points @ [1, 1j], edges_of(graph)) == count_crossings(graph, points) > 0
