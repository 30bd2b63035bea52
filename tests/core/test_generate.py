"""Made trees and networks have the size asked for, and look like their names."""

import networkx as nx
import pytest

from vaccinate.core.generate import SHAPES, TREES


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_is_connected_repeatable_and_of_the_size_asked_for(shape):
    for size in (*range(1, 14), 100):
        graph = SHAPES[shape](size, 1)
        assert sorted(graph) == list(range(size))
        assert nx.is_connected(graph)
        assert not nx.number_of_selfloops(graph)
        assert nx.utils.graphs_equal(graph, SHAPES[shape](size, 1))
    assert nx.is_tree(graph) == (shape in TREES)


def test_the_trees_come_first():
    assert list(SHAPES) == [*TREES, "ring", "grid", "small world"]


def test_networks_look_like_their_names():
    assert nx.is_isomorphic(SHAPES["ring"](9, 1), nx.cycle_graph(9))
    assert nx.is_isomorphic(SHAPES["grid"](16, 1), nx.grid_2d_graph(4, 4))
    assert nx.is_isomorphic(SHAPES["grid"](20, 1), nx.grid_2d_graph(4, 5))
    world, lattice = SHAPES["small world"](200, 1), nx.circulant_graph(200, [1, 2])
    assert nx.average_clustering(world) > nx.average_clustering(lattice) / 2
    assert nx.average_shortest_path_length(world) < nx.average_shortest_path_length(lattice) / 2
    assert world.edges != SHAPES["small world"](200, 2).edges
