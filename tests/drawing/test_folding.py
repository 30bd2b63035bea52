"""The stubs against the pieces that remain when the shown vertices are taken out of the graph."""

import gc
import random
import weakref
from collections import defaultdict

import networkx as nx
import pytest

from tests.core.cases import random_forest
from vaccinate.core.generate import TREES
from vaccinate.core.network import Network
from vaccinate.drawing.folding import PER_CLICK, Folding, fold


def marks(folding):
    return len(folding.shown) + len(folding.stubs)


def check(forest, folding, chosen):
    shown = set(folding.shown)
    assert len(shown) == len(folding.shown)
    assert folding.left_out == len(set(chosen) - shown)
    hidden = defaultdict(set)
    for piece in nx.connected_components(forest.subgraph(set(forest) - shown).copy()):
        hidden[frozenset(nx.node_boundary(forest, piece))] |= piece
    assert len(folding.stubs) == len(hidden)
    for stub in folding.stubs:
        assert len(stub.ends) <= 2
        assert stub.first in hidden[frozenset(stub.ends)]
        assert stub.count == len(hidden[frozenset(stub.ends)])


FORESTS = {shape: make(600, 3) for shape, make in TREES.items()}
FORESTS["forest"] = nx.convert_node_labels_to_integers(random_forest(600, random.Random(1)))
FORESTS["pairs"] = nx.Graph((vertex, vertex + 1) for vertex in range(0, 600, 2))


@pytest.mark.parametrize("shape", FORESTS)
@pytest.mark.parametrize("budget", [0, 6, 400])
def test_every_vertex_is_shown_or_in_one_stub(shape, budget):
    forest, rng = nx.Graph(), random.Random(budget)
    forest.add_nodes_from(range(600))
    forest.add_edges_from(FORESTS[shape].edges)
    network, chosen = Network(forest), rng.sample(range(600), budget)
    folding = fold(network, chosen)
    check(forest, folding, chosen)
    assert 50 <= marks(folding) <= 120
    assert folding.shown[: min(budget, 15)] == chosen[:15]

    opened = []
    for _ in range(10):
        opened.append(rng.choice(folding.stubs).first)
        folding = fold(network, chosen, opened)
        assert opened[-1] in folding.shown
    check(forest, folding, chosen)
    assert marks(folding) <= 260

    others, found = rng.sample(range(600), 5), rng.randrange(600)  # the clicks outlast a change of budget
    folding = fold(network, others, opened, found)
    check(forest, folding, others)
    assert {*others, opened[-1], found, *sorted(forest[found])[:PER_CLICK]} <= set(folding.shown)


@pytest.mark.parametrize(
    ("graph", "chosen"), [(nx.star_graph(399), [399]), (nx.path_graph(400), [0, 399]), (nx.empty_graph(400), [7])]
)
def test_clicks_reach_every_vertex_a_handful_at_a_time(graph, chosen):
    network, opened = Network(graph), []
    folding = fold(network, chosen)
    seen = set(folding.shown)
    while len(seen) < len(graph):
        opened.append(next(stub.first for stub in folding.stubs if stub.first not in seen))
        folding = fold(network, chosen, opened)
        assert 1 <= len(set(folding.shown) - seen) <= PER_CLICK + 1
        assert marks(folding) <= 150
        seen.update(folding.shown)


def test_a_network_with_cycles_is_counted_whole():
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30))
    folding = fold(Network(grid), [899, 450, 31], found=600)
    assert {899, 450, 31, 600, *grid[600]} <= set(folding.shown)
    assert len(folding.shown) + sum(stub.count for stub in folding.stubs) == 900


def test_a_small_graph_is_shown_whole():
    assert fold(Network(nx.Graph()), []) == Folding([], [], 0)
    assert fold(Network(nx.path_graph(5)), [3]) == Folding([3, 0, 1, 2, 4], [], 0)


def test_folding_keeps_no_network_alive():
    network = Network(nx.path_graph(5))
    fold(network, [])
    reference = weakref.ref(network)
    del network
    gc.collect()
    assert reference() is None
