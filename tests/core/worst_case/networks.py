"""Seeded networks with cycles, and the check of an outcome whose bounds need not meet."""

import random
from functools import cache

import networkx as nx

from tests.core import naive
from tests.core.cases import random_conditions, random_thresholds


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


def check_outcome(graph, thresholds, outcome, budget, optimum):
    """The budget is spent as allowed, and each claim holds. The graph's vertices are 0 … n − 1, in order."""
    problem, spending = outcome.problem, outcome.spending
    assert sum(spending.values()) == budget
    assert all(spending.values())
    assert all(problem.least[v] <= spending.get(v, 0) <= problem.most[v] for v in graph)
    after = naive.after(thresholds, spending, problem.mode)
    rest = naive.remaining(graph, after)
    assert set(rest) == naive.hull(rest, outcome.seeds, after)
    assert all(naive.is_pocket(rest, set(pocket), after) for pocket in outcome.pockets)
    assert sum(map(len, outcome.pockets)) == len(set().union(*outcome.pockets))
    upper = outcome.value if outcome.bound is None else outcome.bound
    assert len(outcome.pockets) <= outcome.value <= naive.dyn(graph, after) <= len(outcome.seeds) <= upper
    assert optimum <= upper
    assert outcome.optimal == (outcome.value == upper)
