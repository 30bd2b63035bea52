"""The spread, the fewest seeds, and the pocket that a stalled spread leaves."""

import random

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import random_forest, random_thresholds
from vaccinate import minimum_monopoly, spread
from vaccinate.core.network import Forest
from vaccinate.core.spread import rounds_from
from vaccinate.core.worst_case.monopoly import unseeded_pocket


def test_rounds_follow_the_definition_on_graphs_with_cycles():
    rng = random.Random(1)
    for seed in range(200):
        graph = nx.gnm_random_graph(12, rng.randint(12, 30), seed)
        thresholds, seeds = random_thresholds(graph, rng), rng.sample(range(12), rng.randint(0, 6))
        result = spread(graph, seeds, thresholds)
        assert list(result.rounds) == naive.rounds(graph, seeds, thresholds)
        assert result.reached == naive.hull(graph, seeds, thresholds)


def test_a_loop_does_not_make_a_vertex_its_own_neighbour():
    assert spread(nx.Graph([(0, 1), (1, 1)]), [0], "degree").reached == {0, 1}


def test_minimum_monopoly_reaches_everyone_with_the_fewest_seeds():
    rng = random.Random(2)
    for _ in range(200):
        graph = random_forest(rng.randint(0, 10), rng)
        thresholds = random_thresholds(graph, rng)
        seeds = minimum_monopoly(graph, thresholds)
        assert naive.hull(graph, seeds, thresholds) == set(graph)
        assert len(seeds) == naive.dyn(graph, thresholds)


@pytest.mark.parametrize("size", [2, 7, 500])
def test_closed_forms(size):
    tree = nx.random_labeled_tree(size, seed=size)
    assert len(minimum_monopoly(nx.path_graph(size), 2)) == size // 2 + 1
    assert len(minimum_monopoly(tree, "degree")) == len(nx.bipartite.maximum_matching(tree)) // 2


def test_a_spread_stalls_exactly_when_a_pocket_has_no_seed():
    rng, outcomes = random.Random(3), set()
    for _ in range(300):
        graph = random_forest(10, rng)
        forest = Forest(graph)
        thresholds = {vertex: tau for vertex, tau in random_thresholds(graph, rng).items() if rng.random() < 0.85}
        rest, seeds = naive.remaining(graph, thresholds), [vertex for vertex in thresholds if rng.random() < 0.5]
        by_number = [thresholds.get(vertex) for vertex in graph]
        rounds = rounds_from(forest, forest.numbers(seeds, "seeds"), by_number)
        assert list(map(forest.named, rounds)) == naive.rounds(rest, seeds, thresholds)

        reached = set().union(*rounds)
        pocket, stalled = forest.named(unseeded_pocket(forest, by_number, reached)), len(reached) < len(rest)
        assert naive.is_pocket(rest, pocket, thresholds) if stalled else not pocket
        assert pocket.isdisjoint(forest.named(reached))
        outcomes.add(stalled)
    assert outcomes == {False, True}
