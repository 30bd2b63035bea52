"""The search on networks with cycles, against the definitions."""

import math
import pickle
import random
import tracemalloc
from collections import Counter
from functools import cache
from itertools import combinations

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import VARIANTS, random_conditions, random_forest, random_thresholds, shuffled
from vaccinate import VaccinateError, budget_curve, minimum_monopoly, solve
from vaccinate.core import heuristics
from vaccinate.core.curve import Effort
from vaccinate.core.problem import Problem
from vaccinate.core.solvers import solver_for
from vaccinate.core.worst_case import with_cycles
from vaccinate.core.worst_case.cycles import seeding
from vaccinate.core.worst_case.cycles.clock import Clock
from vaccinate.core.worst_case.cycles.search import Search
from vaccinate.core.worst_case.monopoly import unseeded_pocket

KARATE = nx.karate_club_graph()


def random_network(size, rng):
    graph = nx.gnp_random_graph(size, rng.choice([0.15, 0.3, 0.6]), seed=rng)
    nx.add_cycle(graph, rng.sample(range(size), rng.randint(3, size)))
    return graph


@cache
def random_cases(mode, cap):
    """Each is a network, its thresholds, the conditions, and its curve by exhaustive search."""
    rng, cases = random.Random(1), []
    for _ in range(12 if mode == "raise" else 25):
        graph = random_network(5 if mode == "raise" else 7, rng)
        thresholds = random_thresholds(graph, rng)
        conditions = random_conditions(graph, thresholds, mode, cap, rng) if rng.random() < 0.5 else {}
        options = {"cap": cap, **conditions}
        cases.append((graph, thresholds, options, naive.curve(graph, thresholds, mode, **options)))
    return cases


def check_proof(graph, after, value, seeds, pockets):
    rest = naive.remaining(graph, after)
    assert len(seeds) == value == naive.dyn(graph, after)
    assert naive.hull(rest, seeds, after) == set(rest)
    assert all(naive.is_pocket(rest, set(pocket), after) for pocket in pockets)
    assert sum(map(len, pockets)) == len(set().union(*pockets))
    assert bool(pockets) == bool(value)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_curves_and_solutions_equal_exhaustive_search(mode, cap):
    for graph, thresholds, options, expected in random_cases(mode, cap):
        curve = budget_curve(graph, thresholds, mode, allow_cycles=True, **options)
        assert curve.values == expected
        most = naive.most_units(graph, thresholds, mode, cap)
        for budget in (budget for budget, value in enumerate(expected) if value is not None):
            best = solve(graph, budget, thresholds, mode, allow_cycles=True, **options)
            assert best == curve.solution(budget)
            spending = {
                v: best.thresholds[v] - max(0, thresholds[v]) if mode == "raise" else 1 for v in best.vaccinated
            }
            assert sum(spending.values()) == budget
            assert all(1 <= units <= most[vertex] for vertex, units in spending.items())
            assert best.vaccinated >= options.get("require", set())
            assert best.vaccinated.isdisjoint(options.get("forbid", ()))
            assert best.thresholds == naive.after(thresholds, spending, mode)
            check_proof(graph, best.thresholds, expected[budget], best.monopoly, best.pockets)


@pytest.mark.parametrize("shallow", [0, 2, 10])
def test_the_fewest_seeds_equal_exhaustive_search(shallow, monkeypatch):
    monkeypatch.setattr(seeding, "SHALLOW", shallow)
    rng = random.Random(2)
    for _ in range(60):
        graph = rng.choice([random_network(10, rng), nx.random_regular_graph(rng.choice([3, 4]), 10, seed=rng)])
        thresholds = {v: rng.choice([d, (d + 1) // 2, d // 2 + 1, 2]) for v, d in graph.degree}
        best = solve(graph, 0, thresholds, allow_cycles=True)
        assert best.monopoly == minimum_monopoly(graph, thresholds, allow_cycles=True)
        check_proof(graph, thresholds, best.value, best.monopoly, best.pockets)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_beyond_64_vertices_the_search_equals_the_tables(mode, cap):
    """A triangle that is reached for free, and cannot be chosen, changes nothing but the solver."""
    rng = random.Random(3)
    forest = random_forest(90, rng)
    thresholds = random_thresholds(forest, rng)
    network = shuffled(nx.union(forest, nx.cycle_graph("abc")), rng)
    curve = budget_curve(
        network, thresholds | dict.fromkeys("abc", 0), mode, 3, forbid=[*"abc"], cap=cap, allow_cycles=True
    )
    assert curve.values == budget_curve(forest, thresholds, mode, 3, cap=cap).values


@pytest.mark.parametrize(
    ("graph", "mode", "values"),
    [
        (nx.florentine_families_graph(), "immunize", (2, 3, 4, 5, 6, 7, 7, 8, 9, 10, 11, 12, 12, 13, 14, 15)),
        (nx.florentine_families_graph(), "remove", (2, 5, 7, 8, 9, 9, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)),
        (KARATE, "immunize", (3, 4, 5, 6, 7, 8, 9, 10)),
        (KARATE, "remove", (3, 5, 12, 15, 19, 21)),
    ],
)
def test_real_networks(graph, mode, values):
    assert budget_curve(graph, None, mode, len(values) - 1, allow_cycles=True, time_limit=math.inf).values == values


def test_closed_forms():
    """With threshold 2, a ring takes every other vertex, and a square grid as many seeds as its side is long."""
    assert len(minimum_monopoly(nx.cycle_graph(101), 2, allow_cycles=True)) == 51
    assert len(minimum_monopoly(nx.grid_2d_graph(5, 5), 2, allow_cycles=True)) == 5
    assert len(minimum_monopoly(nx.complete_graph(12), 5, allow_cycles=True)) == 5
    triangle = solve(nx.cycle_graph(3), 0, 2, allow_cycles=True)
    assert (triangle.value, len(triangle.pockets)) == (2, 1)


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
@pytest.mark.parametrize("plain", [nx.wheel_graph(6), nx.path_graph(6)])
def test_loops_repeats_and_directions_change_nothing(plain, mode):
    graph = nx.MultiDiGraph(plain)
    graph.add_edges_from([(0, 0), (3, 3), (3, 3), (0, 1)])
    assert solve(graph, 2, mode=mode, allow_cycles=True) == solve(plain, 2, mode=mode, allow_cycles=True)
    assert nx.number_of_selfloops(graph) == 3


def test_a_forest_goes_to_the_tables_and_needs_no_time():
    tree = nx.random_labeled_tree(300, seed=1)
    assert solve(tree, 40, allow_cycles=True, time_limit=0) == solve(tree, 40)


@pytest.mark.parametrize(
    ("cause", "call"),
    [
        ("up to 128 vertices, and this network has 129", lambda: solve(nx.cycle_graph(129), 1, allow_cycles=True)),
        ("up to 128 vertices", lambda: budget_curve(nx.cycle_graph(129), allow_cycles=True)),
        ("about 2.33 billion ways to spend budget 17", lambda: solve(KARATE, 17, mode="remove", allow_cycles=True)),
        ("ran out of time", lambda: solve(KARATE, 2, allow_cycles=True, time_limit=0)),
        ("ran out of time", lambda: budget_curve(KARATE, allow_cycles=True, time_limit=0)),
        ("ran out of time", lambda: minimum_monopoly(KARATE, allow_cycles=True, time_limit=0)),
        ("time_limit must be a number of seconds", lambda: solve(KARATE, 2, allow_cycles=True, time_limit=math.nan)),
        ("time_limit must be a number of seconds", lambda: solve(KARATE, 2, allow_cycles=True, time_limit="9")),
    ],
)
def test_what_is_out_of_reach_is_refused_with_the_reason(cause, call):
    with pytest.raises(VaccinateError, match=cause):
        call()


def test_a_curve_ends_at_the_last_budget_proved(monkeypatch):
    monkeypatch.setattr(with_cycles, "Search", lambda problem: Search(problem, memory=10_000))
    curve = pickle.loads(pickle.dumps(budget_curve(KARATE, mode="remove", allow_cycles=True)))
    assert curve.values == (3, 5, 12)
    with pytest.raises(VaccinateError, match=r"ends at budget 2\. There are 5,984 ways"):
        curve.solution(4)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_a_search_that_is_cut_short_tells_the_truth(mode, cap):
    unproved = 0
    for graph, thresholds, options, expected in random_cases(mode, cap):
        problem = Problem(graph, thresholds, mode, allow_cycles=True, **options)
        for budget in problem.budgets[1:4]:
            for memory, steps in [(2**20, 10), (2**20, 30), (0, math.inf)]:
                search = Search(problem, memory)
                outcome, obstacle = search.best(budget, Clock(math.inf, steps), {})
                assert bool(obstacle) == (outcome is None or outcome.bound is not None)
                if outcome:
                    assert outcome.value == naive.dyn(graph, naive.after(thresholds, outcome.spending, mode))
                    assert outcome.value <= expected[budget] <= (outcome.bound or outcome.value)
                    unproved += bool(obstacle)
    assert unproved


def test_the_choices_keep_to_the_memory_limit():
    problem, memory = Problem(KARATE, mode="remove", allow_cycles=True), 2**24
    tracemalloc.start()
    outcome, _ = Search(problem, memory).best(6, Clock(math.inf, steps=600), {})
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert outcome
    assert memory / 2 < peak < memory


def test_the_first_budget_comes_first_and_refusals_with_it():
    problem = Problem(KARATE, mode="remove", allow_cycles=True)
    early, *_, late = solver_for(problem).curves(problem, Effort(last=99, first=2, memory=10**5, seconds=math.inf))
    assert early.values == (3, None, 12, *[None] * 32)
    assert late.values[:5] == (3, 5, 12, 15, None)
    assert late.values[-4:] == (3, 2, 1, 0)
    for curve in (early, late):
        assert [budget for budget in range(35) if "too many" in str(curve.obstacle(budget))] == list(range(4, 31))
        assert not curve.obstacle(4).timed_out

    (*_, again) = solver_for(problem).curves(problem, Effort(last=5, first=4, seconds=0, known=late.outcomes))
    assert again.values == (3, 5, 12, 15, None, None)
    assert ["out of time" in str(again.obstacle(budget)) for budget in (3, 4, 5)] == [False, True, False]
    assert again.obstacle(4).timed_out


def test_a_large_network_has_an_obstacle_at_every_budget_and_no_score():
    problem = Problem(nx.cycle_graph(200), require=[0], allow_cycles=True)
    (curve,) = solver_for(problem).curves(problem, Effort(last=2))
    assert curve.values == (None, None, None)
    assert ["128 vertices" in str(curve.obstacle(budget)) for budget in range(3)] == [False, True, True]
    with pytest.raises(VaccinateError, match="128 vertices"):
        solver_for(problem).score(problem, {})


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_greedy_takes_a_best_next_unit_and_scores_are_exact(mode, cap):
    for graph, thresholds, options, _ in random_cases(mode, cap):
        problem = Problem(graph, thresholds, mode, allow_cycles=True, **options)
        solver = solver_for(problem)
        order = heuristics.picks(problem, solver.strategies["Greedy"], problem.capacity)
        assert Counter(order) == Counter(dict(enumerate(problem.most)))
        for budget in problem.budgets[1:]:
            outcome = solver.score(problem, Counter(order[:budget]))
            after = naive.after(thresholds, outcome.spending, mode)
            check_proof(graph, after, outcome.value, outcome.seeds, outcome.pockets)
            others = ([*order[: budget - 1], vertex] for vertex in order[budget - 1 :])
            assert outcome.value == max(naive.dyn(graph, naive.after(thresholds, other, mode)) for other in others)


def test_a_stalled_spread_leaves_a_pocket_with_no_smaller_one_inside():
    rng = random.Random(4)
    for _ in range(60):
        graph = random_network(8, rng)
        after = naive.after(random_thresholds(graph, rng), [0], "remove")
        rest = naive.remaining(graph, after)
        reached = naive.hull(rest, [1], after)
        network = Problem(graph, allow_cycles=True).network
        pocket = set(unseeded_pocket(network, [after.get(vertex) for vertex in graph], reached))
        assert naive.is_pocket(rest, pocket, after) == (reached != set(rest))
        assert pocket.isdisjoint(reached)
        assert not any(
            naive.is_pocket(rest, set(s), after) for k in range(len(pocket)) for s in combinations(pocket, k)
        )
