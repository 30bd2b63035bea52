"""Each reduction and each bound for networks with cycles, alone, against exhaustive search."""

import math
import random
from collections import Counter
from itertools import combinations, islice, product

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import VARIANTS, random_forest, random_thresholds
from tests.core.worst_case.networks import random_cases, random_network
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case import on_forests
from vaccinate.core.worst_case.cycles import branching, forests, pockets
from vaccinate.core.worst_case.cycles.kernel import Kernel
from vaccinate.core.worst_case.cycles.local_search import complete, improvements
from vaccinate.core.worst_case.cycles.ordering import order_bound, order_monopoly, spread_order
from vaccinate.core.worst_case.cycles.scheduling import Clock
from vaccinate.core.worst_case.cycles.seed_program import SeedProgram


def reaches_all(edges, needs, seeds):
    """The spread on a multigraph, by its definition."""
    reached = set(seeds)
    while new := {v for v in needs.keys() - reached if sum(edges[v].get(u, 0) for u in reached) >= needs[v]}:
        reached |= new
    return len(reached) == len(needs)


def fewest(edges, needs):
    subsets = (seeds for size in range(len(needs) + 1) for seeds in combinations(needs, size))
    return next(seeds for seeds in subsets if reaches_all(edges, needs, seeds))


def random_multigraph(rng):
    """A connected multigraph in which each vertex needs from 1 to all of its edges, as in a kernel."""
    graph = nx.MultiGraph(random_network(8, rng))
    nx.add_cycle(graph, range(8))
    neighbours = [[other for _, other in graph.edges(vertex)] for vertex in graph]
    needs = {vertex: rng.randint(1, len(neighbours[vertex])) for vertex in graph}
    edges = list(map(Counter, neighbours))
    return neighbours, needs, edges, len(fewest(edges, needs))


def test_each_reduction_alone_keeps_the_fewest_seeds():
    rng, used = random.Random(1), Counter()
    for _ in range(150):
        graph = random_network(8, rng)
        thresholds = random_thresholds(graph, rng) if rng.random() < 0.5 else {v: rng.choice([1, 2]) for v in graph}
        kernel = Kernel(Problem(graph, allow_cycles=True).network, list(thresholds.values()))
        for vertex in rng.choices(list(graph), k=20):
            if vertex in kernel.needs and (rule := kernel.apply_rule(vertex)):
                used[rule] += 1
                seeds = [*kernel.seeds, *fewest(kernel.edges, kernel.needs)]
                assert len(seeds) == naive.dyn(graph, thresholds), rule
                assert naive.hull(graph, seeds, thresholds) == set(graph), rule
    assert min(used[rule] for rule in ("reached", "seed", "leaf", "merge", "series")) >= 10


def test_a_forest_vanishes():
    rng = random.Random(2)
    for _ in range(20):
        forest = random_forest(60, rng)
        problem = Problem(forest, random_thresholds(forest, rng))
        kernel = Kernel(problem.network, problem.thresholds).reduce()
        assert not kernel.needs
        assert len(kernel.seeds) == on_forests.score(problem, {}).value


@pytest.mark.parametrize("large", [0, 300])
def test_the_quick_bounds_on_the_fewest_seeds_hold(large, monkeypatch):
    monkeypatch.setattr(pockets, "LARGE", large)
    rng = random.Random(3)
    for _ in range(80):
        neighbours, needs, edges, optimum = random_multigraph(rng)
        found = pockets.disjoint_pockets(neighbours, needs, 8)
        assert sum(map(len, found)) == len(set().union(*found))
        assert all(sum(u not in pocket for u in neighbours[v]) < needs[v] for pocket in found for v in pocket)
        assert 1 <= len(found) <= optimum
        assert pockets.fewest_by_edges(neighbours, needs, needs) <= optimum
        assert pockets.fewest_by_arrivals(neighbours, needs) <= optimum
        first = complete(neighbours, needs, rng.sample(list(needs), rng.randrange(3)))
        series = [first, *islice(improvements(neighbours, needs, first), 5)]
        assert all(reaches_all(edges, needs, seeds) for seeds in series)
        assert [len(seeds) for seeds in series] == sorted(map(len, series), reverse=True)


def with_twins(rng):
    """A network in which each vertex of a smaller one is copied, the copies joined or not. Some share a need."""
    small = random_network(5, rng)
    nx.add_path(small, range(5))
    groups = {vertex: [(vertex, copy) for copy in range(rng.randint(1, 3))] for vertex in small}
    graph = nx.Graph(edge for u, v in small.edges for edge in product(groups[u], groups[v]))
    for group in groups.values():
        graph.add_edges_from(combinations(group, 2) if rng.random() < 0.5 else ())
        shared = rng.randint(1, graph.degree[group[0]])
        for vertex in group:
            graph.nodes[vertex]["need"] = shared if rng.random() < 0.5 else rng.randint(1, graph.degree[vertex])
    graph = nx.convert_node_labels_to_integers(graph)
    return [list(graph[vertex]) for vertex in graph], dict(graph.nodes(data="need"))


@pytest.mark.parametrize("shallow", [0, 3])
def test_branch_and_bound_finds_the_fewest_seeds_among_twins_and_rules_out_fewer(shallow, monkeypatch):
    def result(attempt):
        while True:
            try:
                next(attempt)
            except StopIteration as finished:
                return finished.value

    monkeypatch.setattr(branching, "SHALLOW", shallow)
    rng = random.Random(7)
    for _ in range(120):
        neighbours, needs = with_twins(rng)
        edges, search = list(map(Counter, neighbours)), branching.BranchAndBound(neighbours, needs, {})
        for u, v in combinations(needs, 2):
            are_twins = needs[u] == needs[v] and set(neighbours[u]) - {v} == set(neighbours[v]) - {u}
            assert (u in search._twins[v]) == are_twins
        optimum = len(fewest(edges, needs))
        assert result(search.within(optimum - 1)) is None
        seeds = result(search.within(optimum))
        assert len(seeds) == optimum
        assert reaches_all(edges, needs, seeds)


def test_the_seed_program_rises_to_the_fewest_seeds_and_no_further():
    rng = random.Random(4)
    for _ in range(30):
        neighbours, needs, edges, optimum = random_multigraph(rng)
        for lower, seeds in SeedProgram(neighbours, needs, [], Clock(math.inf)).bounds():
            assert lower <= optimum
            assert seeds is None or reaches_all(edges, needs, seeds)
            if seeds and lower == len(seeds):
                break
        assert lower == optimum


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_any_order_bounds_every_choice(mode, cap, monkeypatch):
    """By its monopoly, by its linear cut, and by its layered forest."""
    rng = random.Random(5)
    for graph, thresholds, options, expected in random_cases(mode, cap):
        monkeypatch.setattr(forests, "VISITS", rng.choice([0, 60]))
        problem = Problem(graph, thresholds, mode, allow_cycles=True, **options)
        start = dict.fromkeys(problem.required, 1)
        order = [v for v in rng.sample(list(graph), len(graph)) if mode != "remove" or v not in start]
        bound = order_bound(problem, start, order)
        forest = forests.layered_forest(problem, order, [rng.random() for _ in graph])
        assert forest.budgets == problem.budgets
        spendings = naive.spendings(dict(enumerate(problem.most)), problem.required)
        for spending in map(Counter, rng.sample(spendings, min(30, len(spendings)))):
            added, after = spending - Counter(start), naive.after(thresholds, spending, mode)
            seeds, units = order_monopoly(problem, spending, order), added.total()
            assert naive.hull(naive.remaining(graph, after), seeds, after) == set(after)
            assert naive.dyn(graph, after) <= on_forests.score(forest, spending).value
            assert len(seeds) <= bound.ceilings(units)[units] >= expected[spending.total()]
            for tight_at in (added, dict.fromkeys(rng.sample(order, min(2, len(order))), 1)):
                constant, weights = bound.linear(units, tight_at)
                cut = constant + sum(weight for (v, unit), weight in weights.items() if added[v] >= unit)
                assert cut == pytest.approx(len(seeds)) if tight_at is added else cut > len(seeds) - 1e-9


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_a_layered_forest_bounds_larger_networks_too(mode, cap):
    """Its seeds, moved from the added leaves to their vertices, must reach everyone in the network."""
    rng = random.Random(6)
    for _ in range(40):
        graph = nx.gnm_random_graph(40, rng.choice([42, 50, 80]), seed=rng)
        problem = Problem(graph, random_thresholds(graph, rng), mode, cap=cap, allow_cycles=True)
        order = spread_order(problem, {}, {}, rng.sample(range(40), 6))
        forest = forests.layered_forest(problem, order, [0] * 40)
        spending = Counter(rng.sample([v for v in graph if problem.most[v]], 4))
        after = naive.after(dict(enumerate(problem.thresholds)), spending, mode)
        seeds = [seed for seed in on_forests.score(forest, spending).seeds if seed < 40 and seed in after]
        # A leaf that is left alone stands for a seed at the other end of its cut edge, which is listed next.
        alone = (leaf for leaf in range(40, len(forest.network), 2) if forest.network.neighbours[leaf][0] not in after)
        seeds += [end for leaf in alone if (end := forest.network.neighbours[leaf + 1][0]) in after]
        assert len(seeds) <= on_forests.score(forest, spending).value
        assert naive.hull(naive.remaining(graph, after), seeds, after) == set(after)
