"""The public functions, against exhaustive search and closed forms."""

import math
import pickle
import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

from tests.core import naive
from tests.core.outbreak.outbreaks import Outbreak, random_outbreak, with_arrows
from vaccinate import LimitExceeded, VaccinateError, spread
from vaccinate.api.outbreak import contain, containment_curve
from vaccinate.core.outbreak import solver
from vaccinate.core.problem import Problem


def check(plan, outbreak, values, budget):
    spending = dict.fromkeys(plan.vaccinated, 1)
    if outbreak.mode == "raise":
        spending = {vertex: plan.thresholds[vertex] - max(0, outbreak.thresholds[vertex]) for vertex in spending}
    value = values[min(budget, len(values) - 1)]
    assert outbreak.check(spending, budget) == plan.value == plan.bound == value
    assert sum(spending.values()) == values.index(value)
    assert plan.reached == outbreak.hull(spending)
    assert plan.saved == outbreak.hull({}) - plan.reached
    assert plan.thresholds == naive.after(outbreak.thresholds, spending, outbreak.mode.replace("remove", "immunize"))


def agrees_with_exhaustive_search(outbreak):
    values = outbreak.curve()
    curve = containment_curve(outbreak.graph, outbreak.seeds, **outbreak.options)
    assert curve.values == values
    for budget in range(len(outbreak.require), len(values) + 1):
        check(curve.solution(budget), outbreak, values, budget)
        check(contain(outbreak.graph, outbreak.seeds, budget, **outbreak.options), outbreak, values, budget)


@pytest.mark.parametrize(("cycles", "count"), [(False, 160), (True, 60)])
@pytest.mark.parametrize("directed", [False, True])
def test_against_exhaustive_search(cycles, count, directed):
    for seed in range(count):
        agrees_with_exhaustive_search(random_outbreak(seed, cycles, directed=directed))


@pytest.mark.parametrize("mode", ["immunize", "raise"])
def test_corridors_against_exhaustive_search(mode):
    """Long paths between seeds, which a twig, a higher threshold or a condition may break up."""
    for seed in range(25):
        rng = random.Random(seed)
        length = rng.randint(7, 9 if mode == "raise" else 11)
        graph = nx.path_graph(length)
        graph.add_edge(rng.randrange(length), length)
        seeds = [0, length - 1][: rng.randint(1, 2)]
        thresholds = dict.fromkeys(graph, 1) | {rng.choice(list(graph)): rng.randint(0, 2)}
        forbid = set(rng.sample(list(graph), rng.randint(0, 2)))
        cap = "degree" if mode == "raise" else "immune"
        agrees_with_exhaustive_search(Outbreak(graph, seeds, thresholds, mode, cap, set(), forbid))


@pytest.mark.parametrize("mode", ["immunize", "raise"])
def test_corridors_with_arrows_against_exhaustive_search(mode):
    """Two seeds at the ends of a path whose arrows lead inwards, and both ways on a stretch of any length."""
    for seed in range(40):
        rng = random.Random(seed)
        length = rng.randint(7, 9 if mode == "raise" else 11)
        first, last = sorted(rng.choices(range(length), k=2))
        graph = nx.DiGraph([*nx.utils.pairwise(range(last + 1)), *nx.utils.pairwise(range(length - 1, first - 1, -1))])
        graph.add_edge(rng.randrange(length), length)
        thresholds = dict.fromkeys(graph, 1) | {rng.choice(list(graph)): rng.randint(0, 2)}
        forbid = set(rng.sample(list(graph), rng.randint(0, 2)))
        agrees_with_exhaustive_search(Outbreak(graph, [0, length - 1], thresholds, mode, "immune", set(), forbid))


@pytest.mark.parametrize("mode", ["immunize", "raise"])
def test_branches_with_arrows_against_exhaustive_search(mode):
    """Trees hang on a vertex that several seeds point to, so that it may cost more to save than they do."""
    for seed in range(25):
        rng = random.Random(seed)
        tree = nx.Graph((rng.randrange(min(vertex, 3)), vertex) for vertex in range(1, 6 if mode == "raise" else 9))
        graph, seeds = with_arrows(tree, rng), ["a", "b", "c"][: rng.randint(1, 3)]
        graph.add_edges_from([*((start, 0) for start in seeds), (0, 1), (0, 2)])
        forbid = set(rng.sample(range(3), rng.randint(0, 2)))
        agrees_with_exhaustive_search(Outbreak(graph, seeds, dict.fromkeys(graph, 1), mode, "immune", set(), forbid))


def test_the_spread_follows_the_arrows_round_by_round():
    for seed in range(40):
        outbreak = random_outbreak(seed, seed % 2, 14, directed=True)
        rounds = spread(outbreak.graph, outbreak.seeds, outbreak.thresholds, directed=True).rounds
        assert list(rounds) == naive.rounds(outbreak.incoming, outbreak.seeds, outbreak.thresholds)


@pytest.mark.parametrize("mode", ["immunize", "raise"])
def test_opposite_arrows_are_an_edge_and_loops_and_repeats_are_nothing(mode):
    for graph in (nx.balanced_tree(2, 3), nx.petersen_graph()):
        both_ways = nx.MultiDiGraph(graph)
        both_ways.add_edges_from([*graph.edges, *((vertex, vertex) for vertex in graph)])
        plain = containment_curve(graph, [1, 2], "30%", mode)
        for same in (graph, both_ways):
            curve = pickle.loads(pickle.dumps(containment_curve(same, [1, 2], "30%", mode, directed=True)))
            assert (curve.values, curve.solution(1)) == (plain.values, plain.solution(1))


def test_rules_and_caps_go_by_the_in_degree():
    graph = nx.DiGraph([("a", "d"), ("b", "d"), ("c", "d"), ("d", "e"), ("d", "f")])
    problem = Problem(graph, "majority", "raise", seeds=[], directed=True)
    assert list(graph) == ["a", "d", "b", "c", "e", "f"]
    assert (problem.thresholds, problem.most) == ([1, 2, 1, 1, 1, 1], [0, 2, 0, 0, 1, 1])
    network = problem.network
    assert (network.predecessors[1], network.successors[1], network.neighbours[1]) == (
        (0, 2, 3),
        (4, 5),
        (0, 2, 3, 4, 5),
    )
    with pytest.raises(VaccinateError, match="The worst case has no direction"):
        Problem(graph, directed=True)


def test_a_cut_curve_is_the_start_of_the_whole():
    for seed in range(20):
        outbreak = random_outbreak(seed, False, 40)
        whole = containment_curve(outbreak.graph, outbreak.seeds, **outbreak.options).values
        for last in (0, 1, 3, 6, 1000):
            cut = containment_curve(outbreak.graph, outbreak.seeds, max_budget=last, **outbreak.options)
            assert cut.values == whole[: last + 1]


@pytest.mark.parametrize("graph", [nx.balanced_tree(2, 3), nx.petersen_graph()])
@pytest.mark.parametrize("mode", ["immunize", "raise"])
def test_loops_directions_and_repeated_edges_change_nothing(graph, mode):
    untidy = nx.MultiDiGraph(graph)
    untidy.add_edges_from([*graph.edges, *((vertex, vertex) for vertex in graph)])
    assert containment_curve(untidy, [1, 2], "30%", mode).values == containment_curve(graph, [1, 2], "30%", mode).values


def test_with_no_seeds_it_is_the_anchored_core():
    graph = nx.karate_club_graph()
    plan = contain(graph, [], 0, {vertex: degree - 4 + 1 for vertex, degree in graph.degree})
    assert set(graph) - plan.reached == set(nx.k_core(graph, 4))


def test_an_empty_graph():
    assert containment_curve(nx.Graph(), []).values == (0,)
    assert contain(nx.Graph(), [], 3).value == 0


def test_a_long_path_and_a_wide_star():
    assert containment_curve(nx.path_graph(3000), [0, 2999], 1).values == (3000, 2999, 2)
    assert containment_curve(nx.star_graph(3000), [0], 1).values == tuple(range(3001, 0, -1))


def test_cycles_through_seeds_or_out_of_reach_need_no_highs():
    program = """
import sys, networkx as nx
from vaccinate.api.outbreak import containment_curve
graph = nx.cycle_graph(9)
graph.add_edges_from([(4, "a"), ("a", "b"), ("b", "c"), ("c", "a")])
print(containment_curve(graph, [0], dict.fromkeys(graph, 1) | {"b": 2, "c": 2}, time_limit=0).values)
print("highspy" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "(10, 8, 1)\nFalse\n"


def test_out_of_time_a_plan_has_a_true_bound_and_a_curve_ends():
    graph = nx.grid_2d_graph(5, 5)
    exact = containment_curve(graph, [(1, 1), (3, 3)], 1, time_limit=math.inf)
    plan = contain(graph, [(1, 1), (3, 3)], 4, 1, time_limit=0)
    assert plan.bound < exact.values[4] <= plan.value == len(plan.reached) < len(graph)
    curve = containment_curve(graph, [(1, 1), (3, 3)], 1, time_limit=0)
    assert curve.values == (25,)
    with pytest.raises(LimitExceeded, match="Budget 4 is beyond this curve, which max_budget or time_limit ended at 0"):
        curve.solution(4)


def test_threads_take_turns():
    with ThreadPoolExecutor(4) as pool:
        plans = list(pool.map(lambda budget: contain(nx.complete_graph(9), [0], budget, 1), range(1, 8)))
    assert [(plan.value, plan.bound) for plan in plans] == [(left, left) for left in range(8, 1, -1)]


def test_what_would_not_fit_is_refused_with_a_budget_that_does(monkeypatch):
    monkeypatch.setattr(solver, "MEMORY_LIMIT", 200_000)
    graph = nx.path_graph(200)
    with pytest.raises(LimitExceeded, match="Budgets up to 200 need") as refusal:
        containment_curve(graph, [], 0)
    fits = int(re.search(r"max_budget=(\d+) fits", str(refusal.value))[1])
    assert containment_curve(graph, [], 0, max_budget=fits).values[-1] == 200 - fits
    with pytest.raises(VaccinateError, match=f"A budget of {fits} fits"):
        contain(graph, [], fits + 1, 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"seeds": [9]}, "Unknown vertex 9 in seeds"),
        ({"seeds": 0}, r"seeds must be a collection of vertices, such as \[0\]"),
        ({"seeds": None}, "seeds must be a collection of vertices"),
        ({"require": [0]}, "Vertex 0 is a seed, so it cannot be required"),
        ({"require": [1, 2]}, "Budget 1 is too small for 2 required vertices"),
        ({"budget": -1}, "The budget must be a whole number"),
        *(({"time_limit": bad}, "time_limit must be a number of seconds") for bad in (-1, math.nan, "5", None, True)),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(VaccinateError, match=message):
        contain(nx.path_graph(4), **{"seeds": [0], "budget": 1} | arguments)
