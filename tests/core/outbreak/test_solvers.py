"""The two solvers in the shape that the explorer reads, and against each other beyond exhaustive search."""

import math
import pickle
from collections import Counter

import networkx as nx
import pytest

from tests.core.outbreak.outbreaks import by_name, random_outbreak
from vaccinate.core.curve import Effort
from vaccinate.core.outbreak.program import ContainmentProgram
from vaccinate.core.outbreak.reduction import ReducedInstance, score
from vaccinate.core.outbreak.schedule import TableSchedule
from vaccinate.core.outbreak.tables import ContainmentTables
from vaccinate.core.problem import Problem
from vaccinate.core.solvers import solver_for


def curves(problem, **effort):
    return list(solver_for(problem).curves(problem, Effort(**effort)))


def grid():
    return Problem(nx.grid_2d_graph(4, 5), 1, seeds=[(1, 1), (2, 3)], allow_cycles=True)


@pytest.mark.parametrize("cycles", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_every_budget_has_its_optimum(cycles, directed):
    for seed in range(1000, 1040):
        outbreak = random_outbreak(seed, cycles, directed=directed)
        problem, values = outbreak.problem(), outbreak.curve()
        curve = pickle.loads(pickle.dumps(curves(problem, last=99, first=seed % 5)[-1]))
        assert curve.values == values + values[-1:] * (problem.capacity + 1 - len(values))
        for budget, value in enumerate(curve.values):
            outcome = curve.outcome(budget)
            assert not curve.obstacle(budget)
            assert (outcome is None) == (value is None)
            if outcome:
                assert (outcome.seeds, outcome.bound) == (problem.seeds, None)
                assert outcome.optimal
                assert cycles or outcome.method == "dynamic program"
                assert not score(problem, outcome.spending).optimal
                spending = by_name(problem, outcome.spending)
                assert outbreak.check(spending, values.index(value)) == outcome.value == len(outcome.round_of) == value


@pytest.mark.parametrize("directed", [False, True])
def test_the_tables_and_the_program_agree_on_larger_forests(directed):
    for seed in range(16):
        problem = random_outbreak(seed, False, 40, directed).problem()
        instance = ReducedInstance(problem)
        tables, program = (
            ContainmentTables(TableSchedule(instance), instance.full_budget),
            ContainmentProgram(instance, math.inf),
        )
        for budget in range(problem.budgets.start + 1, instance.full_budget, 3):
            spending, bound = program.solve(budget, instance.spent, math.inf)
            assert tables.values[budget] == tables.outcome(budget).value == score(problem, spending).value == bound
            assert Counter(spending).total() == tables.values.index(bound)


def test_the_tables_offer_the_budgets_that_fit():
    problem = Problem(nx.path_graph(200), 0, seeds=[])
    (curve,) = curves(problem, last=200, memory=200_000)
    assert 10 < len(curve.values) < 200
    assert curve.values == tuple(range(200, 200 - len(curve.values), -1))


@pytest.mark.parametrize("memory", [0, 300_000, 600_000])
def test_a_program_for_part_of_the_network_gives_true_bounds(memory):
    exact, found = (curves(grid(), last=7, memory=limit)[-1] for limit in (2**28, memory))
    assert None in found.values
    for budget, value in enumerate(exact.values):
        outcome = found.outcome(budget)
        assert (outcome.bound or outcome.value) <= value <= outcome.value == score(grid(), outcome.spending).value
        assert bool(found.obstacle(budget)) == (outcome.bound is not None) == (found.values[budget] is None)


def test_out_of_time_the_first_budget_has_a_plan_and_later_ones_nothing():
    early, *_, final = curves(grid(), last=6, first=4, seconds=0)
    assert early.outcome(4).bound < early.outcome(4).value
    assert not early.obstacle(4)
    assert "could not prove" in final.obstacle(4).reason
    assert final.obstacle(4).timed_out
    assert (final.outcome(4).method, final.outcome(4).optimal) == ("bound", False)
    assert (final.values[4], final.outcome(6), final.obstacle(6)) == (None, None, None)


def test_what_is_known_is_not_solved_again(monkeypatch):
    before = curves(grid(), last=5)[-1]
    monkeypatch.delattr(ContainmentProgram, "solve")
    assert curves(grid(), last=5, first=3, known=before.outcomes)[-1].values == before.values


def test_a_best_find_is_proved_when_there_is_time():
    rough = curves(grid(), last=4, first=4, seconds=0)[-1]
    assert curves(grid(), last=4, known=rough.outcomes)[-1].values == curves(grid(), last=4)[-1].values
