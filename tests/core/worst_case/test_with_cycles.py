"""The search on networks with cycles, against the definitions."""

import math
import pickle
import random
import tracemalloc
from collections import Counter
from itertools import combinations, count, islice, pairwise, product
from types import SimpleNamespace

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import VARIANTS, random_forest, random_thresholds, shuffled
from tests.core.worst_case.networks import check_outcome, random_cases, random_network
from vaccinate import LimitExceeded, VaccinateError, budget_curve, estimate, minimum_monopoly, solve
from vaccinate.core import heuristics
from vaccinate.core.curve import Effort
from vaccinate.core.problem import MODES, Problem
from vaccinate.core.solvers import solver_for
from vaccinate.core.worst_case.cycles import branching, curves, forest_search, scheduling, scoring
from vaccinate.core.worst_case.cycles.scheduling import Clock
from vaccinate.core.worst_case.cycles.scoring import Scorer
from vaccinate.core.worst_case.cycles.search import Search
from vaccinate.core.worst_case.monopoly import unseeded_pocket

KARATE = nx.karate_club_graph()
DENSE = nx.gnp_random_graph(60, 0.2, seed=1)


@pytest.fixture
def ticking(monkeypatch):
    """Each look at the time takes 1/64 s, so a time limit cuts a search short at the same point on every machine."""
    ticks = count(2**40)
    for module in (scheduling, curves):
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: next(ticks) / 64))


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
            assert best.value == curve.solution(budget).value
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
    monkeypatch.setattr(branching, "SHALLOW", shallow)
    rng = random.Random(2)
    for _ in range(60):
        graph = rng.choice([random_network(10, rng), nx.random_regular_graph(rng.choice([3, 4]), 10, seed=rng)])
        thresholds = {v: rng.choice([d, (d + 1) // 2, d // 2 + 1, 2]) for v, d in graph.degree}
        best = solve(graph, 0, thresholds, allow_cycles=True)
        assert best.monopoly == minimum_monopoly(graph, thresholds, allow_cycles=True)
        check_proof(graph, thresholds, best.value, best.monopoly, best.pockets)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
@pytest.mark.parametrize("size", [90, 300])
def test_on_many_vertices_the_search_equals_the_tables(size, mode, cap):
    """A triangle that is reached for free, and cannot be chosen, changes nothing but the solver."""
    rng = random.Random(3)
    forest = random_forest(size, rng)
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
    assert len(minimum_monopoly(nx.complete_graph(60), 30, allow_cycles=True)) == 30
    assert len(minimum_monopoly(nx.cycle_graph(1001), 2, allow_cycles=True)) == 501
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


def test_lone_vertices_and_long_rings_are_no_obstacle():
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.empty_graph(126))
    assert solve(graph, 1, allow_cycles=True).value == 127
    assert solve(nx.cycle_graph(130), 1, mode="remove", allow_cycles=True).value == 1


@pytest.mark.parametrize(
    "call",
    [
        lambda: solve(DENSE, 2, allow_cycles=True, time_limit=0),
        lambda: budget_curve(DENSE, allow_cycles=True, time_limit=0),
        lambda: minimum_monopoly(DENSE, allow_cycles=True, time_limit=0),
    ],
)
def test_an_unproved_optimum_is_refused_with_its_bounds(call):
    with pytest.raises(LimitExceeded, match=r"ran out of time.* from \d+ to \d+ seeds\. .* use estimate"):
        call()


@pytest.mark.parametrize("time_limit", [math.nan, "9", -1])
def test_a_time_limit_must_be_seconds(time_limit):
    for call in (
        lambda **limit: solve(KARATE, 2, allow_cycles=True, **limit),
        lambda **limit: estimate(KARATE, 2, **limit),
    ):
        with pytest.raises(VaccinateError, match="time_limit must be a number of seconds"):
            call(time_limit=time_limit)


def test_a_curve_ends_at_the_last_budget_proved(ticking):
    curve = pickle.loads(pickle.dumps(budget_curve(KARATE, mode="remove", allow_cycles=True, time_limit=0.5)))
    assert 0 < len(curve.values) < 6
    assert curve.values == (3, 5, 12, 15, 19)[: len(curve.values)]
    with pytest.raises(LimitExceeded, match=rf"ends at budget {len(curve.values) - 1}\. The search ran out of time"):
        curve.solution(7)


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_an_estimate_holds_without_time_and_is_exact_with_it(mode, cap):
    for graph, thresholds, options, expected in random_cases(mode, cap):
        for budget in [budget for budget, value in enumerate(expected) if value is not None][:3]:
            rushed, full = (estimate(graph, budget, thresholds, mode, **options, time_limit=t) for t in (0, math.inf))
            assert rushed.lower <= naive.dyn(graph, rushed.thresholds) <= len(rushed.monopoly) <= rushed.upper
            assert expected[budget] <= rushed.upper
            assert (full.lower, full.upper, full.exact) == (expected[budget], expected[budget], True)


def test_an_estimate_on_a_forest_is_the_optimum():
    tree = nx.random_labeled_tree(200, seed=2)
    found, best = estimate(tree, 9, mode="remove", time_limit=0), solve(tree, 9, mode="remove")
    assert (found.lower, found.upper, found.vaccinated) == (best.value, best.value, best.vaccinated)


def test_equal_input_gives_equal_output_however_fast_the_clock_runs(request):
    graph = nx.connected_watts_strogatz_graph(30, 4, 0.3, seed=1)
    first = solve(graph, 2, mode="remove", allow_cycles=True, time_limit=math.inf)
    request.getfixturevalue("ticking")
    assert solve(graph, 2, mode="remove", allow_cycles=True, time_limit=math.inf) == first


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
@pytest.mark.parametrize("by_highs", [False, True])
def test_a_search_tells_the_truth_at_every_step_and_ends_exact(by_highs, mode, cap, monkeypatch):
    monkeypatch.setattr(scoring, "BRANCHED", 0 if by_highs else 128)
    unproved = 0
    for graph, thresholds, options, expected in random_cases(mode, cap):
        problem = Problem(graph, thresholds, mode, allow_cycles=True, **options)
        for budget in problem.budgets[:4]:
            search = Search(problem, [budget], Scorer(Clock(math.inf)), memory=0 if by_highs else 2**20)
            incumbent = search.incumbents[budget]
            for _ in search.tighten(budget):
                if incumbent.best:
                    check_outcome(graph, thresholds, incumbent.outcome(), budget, expected[budget])
                    unproved += not incumbent.settled
            assert (incumbent.value, incumbent.bound) == (expected[budget], expected[budget])
    assert unproved


@pytest.mark.parametrize("mode", MODES)
def test_highs_finds_the_same_optimum_as_the_list_of_choices(mode):
    for seed in range(4):
        problem = Problem(nx.gnm_random_graph(16, 24, seed), mode=mode, allow_cycles=True)
        listed, unlisted = (Search(problem, [3], Scorer(Clock(math.inf)), memory).settle(3) for memory in (2**20, 0))
        assert listed.optimal
        assert unlisted.optimal
        assert listed.value == unlisted.value


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_separate_parts_share_the_budget_best(mode, cap):
    """The optimum of a union is the (max, +) convolution of its parts' curves."""
    cases = random_cases(mode, cap)
    for chosen in zip(cases[:4], cases[4:8], cases[:4], strict=True):
        graph = nx.disjoint_union_all([*(case[0] for case in chosen), nx.path_graph(2)])
        size = len(chosen[0][0])
        thresholds = dict(enumerate([*(case[1][vertex] for case in chosen for vertex in range(size)), 1, 1]))
        require, forbid = (
            [size * part + vertex for part, case in enumerate(chosen) for vertex in case[2].get(condition, ())]
            for condition in ("require", "forbid")
        )
        curves = [*(case[3] for case in chosen), naive.curve(nx.path_graph(2), {0: 1, 1: 1}, mode, cap=cap)]
        splits = list(product(*([pair for pair in enumerate(curve) if pair[1] is not None] for curve in curves)))
        problem = Problem(graph, thresholds, mode, require, forbid, cap, allow_cycles=True)
        search = Search(problem, problem.budgets, Scorer(Clock(math.inf)), memory=0)
        for budget in problem.budgets:
            best = max(sum(value for _, value in split) for split in splits if sum(b for b, _ in split) == budget)
            outcome = search.settle(budget)
            assert (outcome.value, len(outcome.seeds), outcome.bound) == (best, best, None)
            assert sum(outcome.spending.values()) == budget
            assert all(problem.least[v] <= outcome.spending.get(v, 0) <= problem.most[v] for v in graph)
            after = naive.after(thresholds, outcome.spending, mode)
            assert outcome.reaches_everyone
            assert all(naive.is_pocket(naive.remaining(graph, after), set(pocket), after) for pocket in outcome.pockets)


def test_les_miserables_is_exact_with_little_work(ticking):
    """Its many twins defeat a search that tries each of them. The values are those of such a search, given time."""
    curve = budget_curve(nx.les_miserables_graph(), max_budget=2, allow_cycles=True, time_limit=15)
    assert curve.values == (10, 11, 12)


def test_many_households_are_solved_exactly():
    """With threshold 1, a clique takes one seed until all of it is removed."""
    graph = nx.disjoint_union_all([nx.complete_graph(size) for size in [3, 4, 5] * 40])
    assert solve(graph, 30, 1, "remove", allow_cycles=True, time_limit=math.inf).value == 120


def test_the_choices_keep_to_the_memory_limit():
    problem, memory = Problem(KARATE, mode="remove", allow_cycles=True), 2**24
    tracemalloc.start()
    steps = list(islice(Search(problem, [6], Scorer(Clock(math.inf)), memory).tighten(6), 30))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(steps) == 30
    assert memory / 2 < peak < memory


def check_tightening(series):
    """From one curve to the next no bound loosens, and a choice changes only for a better one."""
    for earlier, later in pairwise(series):
        for budget, outcome in earlier.outcomes.items():
            (lower, upper), (new_lower, new_upper) = earlier.bounds()[budget], later.bounds()[budget]
            assert lower <= new_lower <= new_upper <= upper
            assert lower < new_lower or later.outcome(budget).spending == outcome.spending


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_curves_hold_whenever_they_stop_and_go_on_from_what_is_known(mode, cap, ticking):
    for graph, thresholds, options, expected in random_cases(mode, cap):
        problem = Problem(graph, thresholds, mode, allow_cycles=True, **options)
        series, known = [], {}
        for seconds in (0, 0.2, math.inf):
            series += solver_for(problem).curves(problem, Effort(99, first=2, seconds=seconds, known=known))
            known = series[-1].outcomes
            assert sorted(known) == list(problem.budgets)
        for curve in series:
            for budget, outcome in curve.outcomes.items():
                check_outcome(graph, thresholds, outcome, budget, expected[budget])
        check_tightening(series)
        assert series[-1].values == expected


@pytest.mark.parametrize("mode", MODES)
def test_on_a_dense_network_every_budget_gets_bounds_and_the_first_an_obstacle(mode, ticking):
    problem = Problem(DENSE, mode=mode, allow_cycles=True)
    series = list(solver_for(problem).curves(problem, Effort(last=12, first=5, seconds=1)))
    assert list(series[0].outcomes) == [5]
    assert not series[0].obstacle(5)
    assert None not in series[1].bounds()
    last = pickle.loads(pickle.dumps(series[-1]))
    assert [budget for budget in range(13) if last.obstacle(budget)] == [5]
    assert last.obstacle(5).timed_out
    assert "from {} to {} seeds".format(*last.bounds()[5]) in last.obstacle(5).reason
    assert all(outcome.reaches_everyone for outcome in last.outcomes.values())
    check_tightening([*series, *solver_for(problem).curves(problem, Effort(12, 3, seconds=1, known=last.outcomes))])


def test_a_large_network_offers_fewer_budgets_unless_one_is_asked_for():
    problem = Problem(nx.cycle_graph(400), allow_cycles=True)
    firsts = (next(solver_for(problem).curves(problem, Effort(400, first, seconds=0))) for first in (0, 300))
    assert [len(curve.values) - 1 for curve in firsts] == [curves.MOST_BUDGETS, 300]


def test_scores_and_rules_of_thumb_work_where_nothing_can_be_proved(ticking):
    problem = Problem(DENSE, mode="remove", allow_cycles=True)
    solver = solver_for(problem)
    for strategy in solver.strategies.values():
        outcome = solver.score(problem, Counter(heuristics.picks(problem, strategy, 2)))
        assert len(outcome.spending) == 2
        assert 0 < outcome.value < len(outcome.seeds)
        assert outcome.reaches_everyone
        assert not outcome.optimal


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


def test_no_forest_is_begun_that_would_end_long_after_the_deadline(monkeypatch):
    ticks, built, build = count(), [], forest_search.layered_forest
    monkeypatch.setattr(forest_search, "time", SimpleNamespace(monotonic=lambda: 100 * next(ticks)))
    monkeypatch.setattr(forest_search, "layered_forest", lambda *arguments: built.append(1) or build(*arguments))
    found = estimate(nx.connected_watts_strogatz_graph(200, 4, 0.3, seed=1), 3, mode="remove", time_limit=1)
    assert found.lower < found.upper
    assert len(built) == 1
