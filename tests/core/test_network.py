"""Rooting, spanning forests and generated trees."""

import random

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import random_forest, random_thresholds
from vaccinate import budget_curve
from vaccinate.core.generate import TREES
from vaccinate.core.network import NO_PARENT, EdgeList, Forest, spare_edges
from vaccinate.core.problem import Problem


def test_rooting_agrees_with_networkx():
    rng = random.Random(1)
    for _ in range(20):
        graph = random_forest(25, rng)
        forest, numbered = Forest(graph, roots=[7]), nx.convert_node_labels_to_integers(graph)
        chosen, sizes = forest.index[7], forest.sizes()
        assert set(forest.roots) == {
            chosen if chosen in tree else min(tree) for tree in nx.connected_components(numbered)
        }
        rooted = nx.union_all(nx.bfs_tree(numbered, root) for root in forest.roots)
        assert sorted(forest.order) == list(range(25))
        for position, vertex in enumerate(forest.order):
            assert forest.parent[vertex] == next(rooted.predecessors(vertex), NO_PARENT)
            assert forest.parent[vertex] not in forest.order[position:]
            assert list(forest.children[vertex]) == sorted(rooted[vertex])
            assert list(forest.neighbours[vertex]) == sorted(numbered[vertex])
            assert set(forest.subtree(vertex)) == {vertex} | nx.descendants(rooted, vertex)
            assert sizes[vertex] == len(forest.subtree(vertex))


def spanning_forest(graph):
    forest = graph.copy()
    forest.remove_edges_from(spare_edges(graph))
    return forest


def test_dropping_the_spare_edges_leaves_a_spanning_forest():
    for seed in range(30):
        graph = nx.gnm_random_graph(15, seed, seed)
        graph.add_edge(3, 3)
        forest = spanning_forest(graph)
        assert nx.is_forest(forest)
        assert nx.number_connected_components(forest) == nx.number_connected_components(graph)
        assert spare_edges(forest) == []


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_a_spanning_forest_bounds_the_optimum_from_above(mode):
    rng = random.Random(2)
    for seed in range(20):
        graph = nx.gnm_random_graph(6, 7, seed)
        thresholds = random_thresholds(graph, rng)
        bounds = budget_curve(spanning_forest(graph), thresholds, mode).values
        # The forest's smaller degrees can end the curve of `raise` early, with every vertex a seed.
        for budget, value in enumerate(naive.curve(graph, thresholds, mode)):
            assert value <= bounds[min(budget, len(bounds) - 1)]


def test_the_bound_fails_when_thresholds_are_capped_at_the_degree():
    triangle, zeros = nx.cycle_graph(3), dict.fromkeys(range(3), 0)
    bounds = budget_curve(spanning_forest(triangle), zeros, "raise", cap="degree").values
    assert max(naive.curve(triangle, zeros, "raise", cap="degree")) > max(bounds)


def test_shapes_look_like_their_names():
    largest_degree = {shape: max(degree for _, degree in make(300, 1).degree) for shape, make in TREES.items()}
    assert [largest_degree[shape] for shape in ("path", "balanced", "caterpillar", "star")] == [2, 3, 4, 299]
    assert largest_degree["preferential"] > 2 * largest_degree["uniformly random"]
    for shape in ("uniformly random", "preferential"):
        assert TREES[shape](50, 1).edges != TREES[shape](50, 2).edges


@pytest.mark.parametrize("directed", [False, True])
def test_an_edge_list_gives_the_same_problem_as_its_graph(directed):
    rng = random.Random(1)
    for size in range(12):
        vertices = rng.sample("abcdefghijkl", size)
        edges = [tuple(rng.choices(vertices, k=2)) for _ in range(size)]
        graph = nx.empty_graph(vertices, nx.DiGraph)
        graph.add_edges_from(edges)
        counted = graph.pred if directed else graph.to_undirected()
        for given in (graph, EdgeList(vertices, edges)):
            problem = Problem(given, "degree", seeds=[], allow_cycles=True, directed=directed)
            network, expected = problem.network, [set(counted[vertex]) - {vertex} for vertex in vertices]
            assert list(map(network.named, network.predecessors)) == expected
            assert problem.thresholds == [max(1, len(others)) for others in expected]
            assert problem.has_cycles == any(len(cycle) > 1 for cycle in nx.cycle_basis(graph.to_undirected()))
