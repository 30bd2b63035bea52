import random
from collections import Counter

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import VARIANTS, random_conditions, random_forest, random_thresholds
from vaccinate import budget_curve
from vaccinate.core import heuristics
from vaccinate.core.network import Forest
from vaccinate.core.problem import Problem
from vaccinate.core.solvers import solver_for


def seeds_forced(graph, thresholds, mode, order):
    """By exhaustive search, after one unit for each vertex number in `order`."""
    vertices = list(graph)
    return naive.dyn(graph, naive.after(thresholds, Counter(vertices[number] for number in order), mode))


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_gains_equal_recomputation(mode, cap):
    rng = random.Random(1)
    for _ in range(50):
        graph = random_forest(9, rng)
        thresholds = random_thresholds(graph, rng)
        problem = Problem(graph, thresholds, mode, cap=cap)
        spent = [vertex for vertex in range(9) if problem.most[vertex] and rng.random() < 0.2]
        gains = heuristics.gains(problem, problem.thresholds_after(Counter(spent)))
        before = seeds_forced(graph, thresholds, mode, spent)
        for vertex in range(9):
            if spent.count(vertex) < problem.most[vertex]:
                assert gains[vertex] == seeds_forced(graph, thresholds, mode, [*spent, vertex]) - before


def test_betweenness_equals_networkx():
    rng = random.Random(2)
    for _ in range(20):
        graph = random_forest(30, rng)
        expected = nx.betweenness_centrality(graph, normalized=False)
        assert heuristics.betweenness(Forest(graph)) == [expected[vertex] for vertex in graph]


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
@pytest.mark.parametrize(
    "strategy", [heuristics.by_degree, heuristics.by_betweenness, heuristics.greedily, heuristics.at_random(1)]
)
def test_rivals_keep_the_conditions_and_never_beat_the_optimum(strategy, mode, cap):
    rng = random.Random(3)
    for _ in range(12):
        graph = random_forest(9, rng)
        thresholds = random_thresholds(graph, rng)
        conditions = random_conditions(graph, thresholds, mode, cap, rng)
        problem = Problem(graph, thresholds, mode, cap=cap, **conditions)
        order = heuristics.picks(problem, strategy, problem.capacity)
        most = naive.most_units(graph, thresholds, mode, cap)
        assert Counter(list(graph)[number] for number in order) == Counter(
            most | dict.fromkeys(conditions["forbid"], 0)
        )
        assert problem.forest.named(order[: len(conditions["require"])]) == conditions["require"]

        optimum = budget_curve(graph, thresholds, mode, cap=cap, **conditions).values
        for budget in problem.budgets:
            score = solver_for(problem).score(problem, Counter(order[:budget])).value
            assert score == seeds_forced(graph, thresholds, mode, order[:budget]) <= optimum[budget]


def test_each_strategy_starts_where_its_name_says():
    broom = nx.path_graph(9)
    broom.add_edges_from([(0, 9), (0, 10)])
    problem = Problem(broom, dict.fromkeys(broom, 1) | {7: 0})
    assert heuristics.picks(problem, heuristics.by_degree, 1) == [0]
    assert heuristics.picks(problem, heuristics.by_betweenness, 1) == [3]
    assert heuristics.picks(Problem(nx.path_graph(5), 1, "remove"), heuristics.greedily, 2) == [1, 3]
    first, again, other = (heuristics.picks(problem, heuristics.at_random(seed), 11) for seed in (1, 1, 2))
    assert first == again != other


def test_betweenness_with_cycles_counts_the_shortest_paths():
    """In Krackhardt's kite, the vertex of highest degree is not the one that most paths go through."""
    problem = Problem(nx.krackhardt_kite_graph(), allow_cycles=True)
    assert heuristics.picks(problem, heuristics.by_degree, 1) == [3]
    assert heuristics.picks(problem, heuristics.by_betweenness, 4) == [7, 5, 6, 8]
