"""The rules of thumb against a known outbreak."""

from collections import Counter

import networkx as nx
import pytest

from tests.core.outbreak.outbreaks import by_name, random_outbreak
from vaccinate.core.outbreak import heuristics
from vaccinate.core.problem import Problem


@pytest.mark.parametrize(("cycles", "bits"), [(False, 1 << 28), (True, 1 << 28), (True, 64)])
@pytest.mark.parametrize("directed", [False, True])
def test_greedy_takes_a_unit_that_saves_the_most_until_all_are_saved(cycles, bits, directed, monkeypatch):
    monkeypatch.setattr(heuristics, "_BITS", bits)
    for seed in range(40):
        outbreak = random_outbreak(seed, cycles, 14, directed)
        problem, spending = outbreak.problem(), Counter(outbreak.require)
        for pick in heuristics.greedily(problem):
            options = [vertex for vertex, most in outbreak.most.items() if spending[vertex] < most]
            left = {vertex: len(outbreak.hull(spending + Counter([vertex]))) for vertex in options}
            assert left[problem.network.vertices[pick]] == min(left.values())
            spending[problem.network.vertices[pick]] += 1
        assert outbreak.hull(spending) == outbreak.hull(outbreak.most)


@pytest.mark.parametrize("name", heuristics.STRATEGIES)
@pytest.mark.parametrize("directed", [False, True])
def test_every_rule_keeps_to_the_conditions(name, directed):
    for seed in range(20):
        outbreak = random_outbreak(seed, seed % 3 == 0, 14, directed)
        problem = outbreak.problem()
        spending = Counter([*problem.required, *heuristics.STRATEGIES[name](problem)])
        assert outbreak.check(by_name(problem, spending), problem.capacity) == len(outbreak.hull(outbreak.most))


def test_rings_and_degrees_follow_the_arrows():
    problem = Problem(nx.DiGraph([(0, 1), (1, 2), (1, 3), (3, 4), (5, 2), (6, 2)]), 1, seeds=[1], directed=True)
    assert list(heuristics.in_rings(problem)) == [3, 2, 4]
    assert list(heuristics.by_degree(problem))[-2:] == [2, 4]


def test_rings_go_outwards_and_share_their_units():
    path = nx.path_graph(6)
    assert list(heuristics.in_rings(Problem(path, 1, seeds=[1]))) == [2, 0, 3, 4, 5]
    assert list(heuristics.in_rings(Problem(path, 1, "raise", forbid=[3], seeds=[1]))) == [2, 0, 2, 4, 4, 5]
    assert list(heuristics.in_rings(Problem(path, dict.fromkeys(path, 1) | {5: 0}, seeds=[]))) == [5, 4, 3, 2, 1, 0]
