"""Counting the best choices, against exhaustive search and closed forms."""

import math
import pickle
import random
from collections import Counter, defaultdict
from itertools import combinations

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import (
    VARIANTS,
    check_solution,
    forced,
    random_conditions,
    random_forest,
    random_thresholds,
    small_forests,
)
from vaccinate import NotAForest, VaccinateError, budget_curve, solve
from vaccinate.api.ties import ties
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case import count_tables, counting
from vaccinate.core.worst_case.counting import TieCount, within_limit


@pytest.fixture(params=[(count_tables.HUB_CHILDREN, count_tables.HUB_WIDTH), (2, 0)], ids=["as it is", "all on arrays"])
def _either_way(request, monkeypatch):
    """Exhaustive search cannot reach a hub large enough to be counted on arrays."""
    for name, value in zip(("HUB_CHILDREN", "HUB_WIDTH"), request.param, strict=True):
        monkeypatch.setattr(count_tables, name, value)


def check_against(values, graph, thresholds, budget, mode, **options):
    """`values` has the seeds that each allowed choice forces, by its set of (vertex, units)."""
    tied = ties(graph, budget, thresholds, mode, **options)
    best = {choice for choice, value in values.items() if value == tied.value}
    assert (tied.value, tied.count, tied.choices) == (max(values.values()), len(best), len(values))
    assert tied.uses == dict.fromkeys(graph, 0) | Counter(vertex for choice in best for vertex, _ in choice)
    solutions = [tied.solution(index) for index in range(tied.count)]
    check_solution(solutions[-1], graph, thresholds, budget, mode, **options)
    assert {solution.value for solution in solutions} == {tied.value}
    assert best == {
        frozenset(
            (vertex, solution.thresholds[vertex] - max(0, thresholds[vertex]) if mode == "raise" else 1)
            for vertex in solution.vaccinated
        )
        for solution in solutions
    }


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
@pytest.mark.parametrize("conditioned", [False, True])
@pytest.mark.usefixtures("_either_way")
def test_count_uses_and_every_choice_agree_with_exhaustive_search(mode, cap, conditioned):
    rng = random.Random(1)
    for graph in [*small_forests(4), *(random_forest(rng.randint(5, 7), rng) for _ in range(12))]:
        thresholds = random_thresholds(graph, rng)
        conditions = random_conditions(graph, thresholds, mode, cap, rng) if conditioned else {}
        by_budget = defaultdict(dict)
        for spending in naive.spendings(naive.most_units(graph, thresholds, mode, cap), **conditions):
            choice = frozenset((vertex, units) for vertex, units in spending.items() if units)
            by_budget[sum(spending.values())][choice] = naive.dyn(graph, naive.after(thresholds, spending, mode))
        for budget, values in by_budget.items():
            check_against(values, graph, thresholds, budget, mode, cap=cap, **conditions)


@pytest.mark.parametrize("mode", ["immunize", "remove"])
@pytest.mark.usefixtures("_either_way")
def test_hubs_with_more_children_than_the_budget_can_change(mode):
    rng = random.Random(2)
    for threshold in range(10):
        graph = nx.star_graph(8)
        graph.add_edges_from((rng.randint(1, vertex - 1), vertex) for vertex in range(9, 12))
        thresholds = random_thresholds(graph, rng) | {0: threshold}
        for budget in (1, 2, 10):
            values = {
                frozenset((vertex, 1) for vertex in chosen): forced(graph, thresholds, chosen, mode)
                for chosen in combinations(graph, budget)
            }
            check_against(values, graph, thresholds, budget, mode)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
@pytest.mark.usefixtures("_either_way")
def test_larger_forests_agree_with_the_solver_and_with_counts_under_conditions(mode, cap):
    rng = random.Random(3)
    for _ in range(6):
        graph = random_forest(60, rng)
        thresholds = random_thresholds(graph, rng)
        values = budget_curve(graph, thresholds, mode, cap=cap).values
        budget, vertex = rng.randrange(len(values) // 2), rng.randrange(60)
        tied = ties(graph, budget, thresholds, mode, cap=cap)
        without = ties(graph, budget, thresholds, mode, cap=cap, forbid=[vertex])
        assert tied.value == values[budget]
        assert tied.count - tied.uses[vertex] == (without.count if without.value == tied.value else 0)
        solution = tied.solution(rng.randrange(tied.count))
        assert solution.value == tied.value
        check_solution(solution, graph, thresholds, budget, mode, cap=cap)


def test_a_path_longer_than_the_recursion_limit_has_the_closed_form():
    size, budget = 1500, 8
    tied = ties(nx.path_graph(size), budget, 1, "remove")
    # The removed vertices are inner ones, and no two are neighbours.
    assert (tied.value, tied.count) == (budget + 1, math.comb(size - 1 - budget, budget))
    assert tied.choices == math.comb(size, budget)
    assert (tied.uses[0], tied.uses[1]) == (0, math.comb(size - 2 - budget, budget - 1))
    assert tied.solution(tied.count - 1).value == budget + 1


def test_a_hub_that_can_tip_either_way_has_the_closed_form():
    helpers, waiting, budget, spare = 70, 80, 40, 15
    thresholds = {0: helpers + spare + 1} | {leaf: int(leaf > helpers) for leaf in range(1, helpers + waiting + 1)}
    tied = ties(nx.star_graph(helpers + waiting), budget, thresholds)
    # The hub stays a seed while at most `spare` of the waiting leaves are immunized, and so help it.
    ways = [math.comb(waiting, turned) * math.comb(helpers, budget - turned) for turned in range(spare + 1)]
    assert (tied.value, tied.count, tied.uses[0]) == (budget + 1, sum(ways), 0)
    assert tied.uses[helpers + 1] * waiting == sum(turned * count for turned, count in enumerate(ways))
    assert {tied.solution(tied.count * step // 7).value for step in range(7)} == {budget + 1}


def test_immunize_is_the_budget_plus_the_most_pockets_that_fit_in_the_rest():
    rng = random.Random(4)
    for _ in range(25):
        graph = random_forest(7, rng)
        thresholds = random_thresholds(graph, rng)
        packings = {frozenset(): 0}  # the most disjoint pockets that make up each set
        for pocket in (frozenset(members) for size in range(1, 8) for members in combinations(graph, size)):
            if naive.is_pocket(graph, pocket, thresholds):
                for used, number in list(packings.items()):
                    if used.isdisjoint(pocket):
                        packings[used | pocket] = max(packings.get(used | pocket, 0), number + 1)
        for budget in range(8):
            most = max(number for used, number in packings.items() if len(used) <= 7 - budget)
            assert solve(graph, budget, thresholds).value == budget + most


def test_a_count_crosses_to_another_process_and_reports_its_progress():
    shares = []
    count = TieCount(Problem(nx.path_graph(600), 1, require=[7]), 3, shares.append)
    assert len(shares) > 2
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] <= 1
    assert pickle.loads(pickle.dumps(count)).spending(1234) == count.spending(1234)


@pytest.mark.parametrize("index", [-1, 3, 1.0, "0", None, pytest.param(10**5000, id="huge")])
def test_an_index_out_of_range_is_refused(index):
    with pytest.raises(VaccinateError, match="The index must be"):
        ties(nx.path_graph(5), 1, 1, "remove").solution(index)


def test_bad_input_is_refused_as_by_the_solver():
    with pytest.raises(NotAForest):
        ties(nx.cycle_graph(3), 1)
    with pytest.raises(VaccinateError, match="Budget 4 is too large for 3 vertices"):
        ties(nx.path_graph(3), 4)


def test_the_refusal_names_the_budgets_within_the_limit(monkeypatch):
    monkeypatch.setattr(counting, "WORK_LIMIT", 50 * (4 + 10) * (4 + 20))
    star = nx.star_graph(49)
    with pytest.raises(VaccinateError, match="the limit is budget 5, and budgets from 46 on work too"):
        ties(star, 6, require=[1])
    problem = Problem(star, require=[1])
    assert [budget for budget in range(60) if within_limit(problem, budget)] == [*range(1, 6), *range(46, 51)]
    with pytest.raises(VaccinateError, match="on 85 vertices is beyond the limit of 84 vertices"):
        ties(nx.path_graph(85), 0)
    assert ties(nx.path_graph(84), 0).count == 1


def test_any_forest_of_1000_vertices_is_within_the_limit_at_budget_100():
    assert within_limit(Problem(nx.star_graph(999), mode="raise"), 100)


def test_only_the_worst_case_on_a_forest_is_counted():
    for problem in (Problem(nx.cycle_graph(3), allow_cycles=True), Problem(nx.path_graph(3), seeds=[0])):
        assert not within_limit(problem, 1)
        with pytest.raises(VaccinateError, match="only for the worst case on a forest"):
            TieCount(problem, 1)
