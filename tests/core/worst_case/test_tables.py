"""The tables: their cells against the paper's definitions, their arithmetic and their size."""

import pickle
import random
import re
import tracemalloc

import networkx as nx
import numpy as np
import pytest

from tests.core import naive
from tests.core.cases import VARIANTS, check_solution, random_conditions, random_forest, random_thresholds
from vaccinate import VaccinateError, budget_curve, solve
from vaccinate.core.maxplus import convolve, convolve_few, first_share
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case import batching, tables
from vaccinate.core.worst_case.plan import Plan
from vaccinate.core.worst_case.tables import Tables


def by_definition(graph, thresholds, members, mode, cap, require, forbid):
    """(y∈, y₀, y₁) or (None, x₀, x₁) by budget, for the subtree whose top is the first member."""
    top, most, cells = members[0], naive.most_units(graph, thresholds, mode, cap), {}
    for spending in naive.spendings({u: most[u] for u in members}, require, forbid):
        after = naive.after({u: thresholds[u] for u in members}, spending, mode)
        removed, unhelped, helped = cells.setdefault(sum(spending.values()), ([], [], []))
        if top in after:
            unhelped.append(naive.dyn(graph, after))
            helped.append(naive.dyn(graph, after | {top: after[top] - 1}))
        else:
            removed.append(naive.dyn(graph, after))
    return {budget: tuple(max(values, default=None) for values in cell) for budget, cell in cells.items()}


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
@pytest.mark.parametrize("conditioned", [False, True])
def test_subtree_values_are_the_papers(mode, cap, conditioned):
    rng = random.Random(1)
    for _ in range(20):
        graph = random_forest(rng.randint(1, 7), rng)
        thresholds = random_thresholds(graph, rng)
        conditions = (
            random_conditions(graph, thresholds, mode, cap, rng) if conditioned else {"require": (), "forbid": ()}
        )
        problem = Problem(graph, thresholds, mode, cap=cap, **conditions)
        last = len(problem.required) + 2
        whole, cut = Tables(Plan(problem)), Tables(Plan(problem), last)
        for vertex in range(len(graph)):
            members = [problem.forest.vertices[member] for member in problem.forest.subtree(vertex)]
            expected = by_definition(graph, thresholds, members, mode, cap, **conditions)
            assert whole.subtree_values(vertex) == expected
            assert cut.subtree_values(vertex) == {b: cell for b, cell in expected.items() if b <= min(expected) + 2}


@pytest.mark.parametrize("dtype", [np.int32, np.int64])
@pytest.mark.parametrize(
    ("first_size", "second_size"), [(1, 1), (1, 9), (2, 2), (9, 2), (3, 9), (8, 8), (700, 450), (5, 70_000)]
)
def test_convolution_from_one_cell_to_many_blocks(first_size, second_size, dtype):
    rng = np.random.default_rng(1)
    first, second = (rng.integers(-(10**6), 10**6, size).astype(dtype) for size in (first_size, second_size))
    expected = np.full(first_size + second_size - 1, -np.inf)
    np.maximum.at(expected, np.add.outer(range(first_size), range(second_size)), np.add.outer(first, second))
    for size in (max(first_size, second_size), len(expected)):
        rows = convolve(np.array([first, first + 1]), np.array([second, second]), size)
        assert rows.dtype == dtype
        assert np.array_equal(rows, [expected[:size], expected[:size] + 1])
        assert np.array_equal(convolve_few(first, second, np.empty(size, dtype)), expected[:size])
    for budget in (0, len(expected) // 2, len(expected) - 1):
        share = first_share(first, second, budget)
        assert first[share] + second[budget - share] == expected[budget]


def test_keys_too_large_for_32_bits():
    leaves = 40_000
    star = nx.star_graph(leaves)
    thresholds = dict.fromkeys(star, 2) | {0: 1}  # every leaf is a seed, which makes the keys large
    for mode, expected in {"immunize": [0, 1, 1], "remove": [0, 0, -1]}.items():
        plan = Plan(Problem(star, thresholds, mode))
        filled = Tables(plan, 2)
        assert plan.unit * leaves > 2**31
        assert filled.values == tuple(leaves + change for change in expected)
        assert filled.spending(1) == {0: 1}


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_both_widths_give_the_same_answers(mode, cap):
    rng = random.Random(2)
    graph = random_forest(80, rng)
    plan = Plan(Problem(graph, random_thresholds(graph, rng), mode, cap=cap))
    narrow = Tables(plan)
    assert plan.dtype == np.int32
    plan.dtype = np.dtype(np.int64)
    wide = Tables(plan)
    assert wide.values == narrow.values
    assert all(wide.spending(budget) == narrow.spending(budget) for budget in plan.problem.budgets)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
@pytest.mark.parametrize("last", [None, 30])
def test_tables_filled_together_equal_those_filled_alone(mode, cap, last, monkeypatch):
    rng = random.Random(3)
    graph = nx.random_labeled_tree(150, seed=3)
    thresholds = random_thresholds(graph, rng)
    plan = Plan(Problem(graph, thresholds, mode, cap=cap, **random_conditions(graph, thresholds, mode, cap, rng)))
    filled = []
    for fewest in (1, 1000):
        monkeypatch.setattr(batching, "FEWEST", fewest)
        table = Tables(plan, last)
        filled.append((table.values, list(map(table.subtree_values, range(len(graph))))))
    assert filled[0] == filled[1]


def test_tables_cross_to_another_process_whole():
    graph = random_forest(60, random.Random(4))
    here = Tables(Plan(Problem(graph, mode="remove")))
    there = pickle.loads(pickle.dumps(here))
    assert (there.values, there.spending(9)) == (here.values, here.spending(9))
    for name in ("index", "neighbours", "children"):
        assert getattr(there.problem.forest, name) == getattr(here.problem.forest, name)


def test_equal_subtrees_share_their_tables():
    assert len(Plan(Problem(nx.star_graph(1000))).steps) < 25
    assert len(Plan(Problem(nx.balanced_tree(2, 9))).steps) < 25


def peak_bytes(action):
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_the_stated_memory_is_what_the_tables_take(mode):
    plan = Plan(Problem(nx.path_graph(1500), 2, mode))
    assert plan.memory(1000) <= peak_bytes(lambda: Tables(plan, 1000)) <= 1.2 * plan.memory(1000)


def test_a_request_beyond_the_memory_limit_is_refused_before_it_starts():
    plan = Plan(Problem(nx.path_graph(25_000), 1))

    def request():
        with pytest.raises(VaccinateError, match=r"limit is 1 GiB\. max_budget=\d+ fits"):
            Tables(plan)

    assert peak_bytes(request) < 2**21


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_the_refusal_names_the_largest_budget_that_fits(mode, monkeypatch):
    monkeypatch.setattr(tables, "MEMORY_LIMIT", 50_000)
    path = nx.path_graph(300)
    with pytest.raises(VaccinateError, match="max_budget=") as refusal:
        budget_curve(path, 1, mode, require=[5])
    fits = int(re.search(r"max_budget=(\d+)", str(refusal.value))[1])
    assert len(budget_curve(path, 1, mode, fits, require=[5]).values) == fits + 1
    with pytest.raises(VaccinateError, match=f"max_budget={fits} fits"):
        budget_curve(path, 1, mode, fits + 1, require=[5])


def test_solve_computes_only_up_to_its_budget(monkeypatch):
    path = nx.path_graph(300)
    monkeypatch.setattr(tables, "MEMORY_LIMIT", Plan(Problem(path, 1)).memory(3))
    check_solution(solve(path, 3, 1), path, dict.fromkeys(path, 1), 3, "immunize")
    with pytest.raises(VaccinateError, match="max_budget=3 fits"):
        solve(path, 4, 1)


def test_progress_is_reported_as_a_rising_share():
    shares = []
    Tables(Plan(Problem(nx.path_graph(9000), 1)), 1, shares.append)
    assert len(shares) > 1
    assert shares == sorted(set(shares))
    assert 0 < shares[0] < shares[-1] <= 1
