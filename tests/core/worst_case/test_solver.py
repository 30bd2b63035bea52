"""The optimum, against exhaustive search, closed forms, its own certificates and both baselines."""

import math
import random
from itertools import product

import networkx as nx
import pytest

from benchmarks import integer_program, paper_tables
from tests.core import naive
from tests.core.cases import (
    VARIANTS,
    check_solution,
    random_conditions,
    random_forest,
    random_thresholds,
    shuffled,
    small_forests,
)
from vaccinate import budget_curve, solve
from vaccinate.core.generate import TREES

FORESTS = small_forests(7)


def check_against_search(graph, thresholds, mode, **options):
    expected = naive.curve(graph, thresholds, mode, **options)
    curve = budget_curve(graph, thresholds, mode, **options)
    assert curve.values == expected, (list(graph), graph.edges, thresholds, options)
    for budget, value in enumerate(expected):
        if value is not None:
            solution = curve.solution(budget)
            assert solution.value == value
            check_solution(solution, graph, thresholds, budget, mode, **options)


def test_the_small_forests_are_all_there():
    assert [sum(len(forest) == size for forest in FORESTS) for size in range(8)] == [1, 1, 2, 3, 6, 10, 20, 37]


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_every_threshold_on_the_smallest_forests(mode, cap):
    for graph in (forest for forest in FORESTS if len(forest) <= 3):
        for values in product([-1, 0, 1, 2, 3, math.inf], repeat=len(graph)):
            check_against_search(graph, dict(zip(graph, values, strict=True)), mode, cap=cap)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_every_small_forest_with_and_without_conditions(mode, cap):
    rng = random.Random(1)
    for forest in FORESTS * 2:
        graph = shuffled(forest, rng)
        thresholds = random_thresholds(graph, rng)
        check_against_search(graph, thresholds, mode, cap=cap)
        check_against_search(graph, thresholds, mode, cap=cap, **random_conditions(graph, thresholds, mode, cap, rng))


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_every_tree_of_eight_vertices(mode, cap):
    rng = random.Random(2)
    for tree in nx.nonisomorphic_trees(8):
        check_against_search(shuffled(tree, rng), {u: rng.randint(1, d) for u, d in tree.degree}, mode, cap=cap)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_every_condition_on_one_tree(mode, cap):
    graph, thresholds = nx.Graph([(0, 1), (1, 2), (1, 3)]), {0: 0, 1: 1, 2: 0, 3: -1}
    for roles in product("rf-", repeat=4):
        require, forbid = ([vertex for vertex in graph if roles[vertex] == role] for role in "rf")
        check_against_search(graph, thresholds, mode, require=require, forbid=forbid, cap=cap)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_larger_answers_carry_their_proof_and_do_not_depend_on_the_root(mode, cap):
    rng = random.Random(3)
    for _ in range(25):
        graph = random_forest(rng.randint(10, 120), rng)
        thresholds = random_thresholds(graph, rng)
        options = {"cap": cap, **random_conditions(graph, thresholds, mode, cap, rng)}
        curve = budget_curve(graph, thresholds, mode, **options)
        assert budget_curve(shuffled(graph, rng), thresholds, mode, **options).values == curve.values
        for budget in rng.choices([budget for budget, value in enumerate(curve.values) if value is not None], k=3):
            for solution in (curve.solution(budget), solve(graph, budget, thresholds, mode, **options)):
                assert solution.value == curve.values[budget]
                check_solution(solution, graph, thresholds, budget, mode, **options)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_max_budget_cuts_the_curve_and_changes_nothing_else(mode, cap):
    rng = random.Random(4)
    for _ in range(10):
        graph = random_forest(14, rng)
        thresholds = random_thresholds(graph, rng)
        options = {"cap": cap, **random_conditions(graph, thresholds, mode, cap, rng)}
        whole = budget_curve(graph, thresholds, mode, **options).values
        for last in (*range(len(whole) + 1), 10**30):
            assert budget_curve(graph, thresholds, mode, last, **options).values == whole[: last + 1]


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_smallest_budget(mode, cap):
    rng = random.Random(5)
    for _ in range(15):
        graph = random_forest(6, rng)
        thresholds = random_thresholds(graph, rng)
        options = {"cap": cap, **random_conditions(graph, thresholds, mode, cap, rng)}
        curve, expected = (
            budget_curve(graph, thresholds, mode, **options),
            naive.curve(graph, thresholds, mode, **options),
        )
        for seeds in range(8):
            enough = [budget for budget, value in enumerate(expected) if value in range(seeds, 8)]
            assert curve.smallest_budget(seeds) == min(enough, default=None)


@pytest.mark.parametrize("size", [1, 2, 3, 10, 301])
def test_closed_forms(size):
    path, tree, budgets = nx.path_graph(size), nx.random_labeled_tree(size, seed=size), range(size + 1)
    assert budget_curve(tree, 1).values == tuple(max(1, b) for b in budgets)
    assert budget_curve(path, 2).values == tuple(min(size, (size + b + 2) // 2) for b in budgets)
    assert budget_curve(path, 1, "remove").values == tuple(min(b + 1, size - b) for b in budgets)
    assert solve(tree, 1, 1, "remove").value == max(degree for _, degree in tree.degree)
    assert budget_curve(tree, 0).values == tuple(budgets)
    assert budget_curve(tree, math.inf, "remove").values == tuple(reversed(budgets))


@pytest.mark.parametrize("size", [2, 9, 200])
def test_raising_every_threshold_to_the_degree_forces_a_maximum_matching(size):
    tree = nx.random_labeled_tree(size, seed=size)
    assert budget_curve(tree, 0, "raise", cap="degree").values[-1] == len(nx.bipartite.maximum_matching(tree)) // 2


@pytest.mark.parametrize("mode", ["immunize", "remove"])
@pytest.mark.parametrize("shape", TREES)
def test_both_baselines_agree(shape, mode):
    rng = random.Random(6)
    tree = TREES[shape](90, 6)
    thresholds = random_thresholds(tree, rng)
    values = budget_curve(tree, thresholds, mode).values
    assert paper_tables.curve(tree, thresholds, mode) == list(values)
    for budget in (rng.randrange(1, 20), rng.randrange(20, 90)):
        assert integer_program.optimum(tree, thresholds, mode, budget) == values[budget]


def test_a_path_of_100_000_vertices():
    size = 100_000
    solution = solve(nx.path_graph(size), 7, 2)
    assert (solution.value, len(solution.vaccinated)) == ((size + 7 + 2) // 2, 7)
