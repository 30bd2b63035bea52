"""Seeded inputs, and the checks of an answer."""

import math

import networkx as nx

import vaccinate
from tests.core import naive

# Each is a mode with its cap.
VARIANTS = [("immunize", "immune"), ("remove", "immune"), ("raise", "immune"), ("raise", "degree")]


def small_forests(largest):
    """Every forest up to isomorphism, from the empty graph on: a tree with one more vertex, less that vertex."""
    forests = [nx.empty_graph(0)]
    for size in range(2, largest + 2):
        for tree in nx.nonisomorphic_trees(size):
            for vertex in tree:
                forest = nx.Graph(tree.subgraph(set(tree) - {vertex}))
                if not any(nx.is_isomorphic(forest, other) for other in forests):
                    forests.append(forest)
    return forests


def shuffled(graph, rng):
    """The same graph with its vertices in another order, and so with other roots."""
    result = nx.empty_graph(rng.sample(list(graph), len(graph)))
    result.add_edges_from(graph.edges)
    return result


def random_forest(size, rng):
    """With hubs or long paths, and sometimes in several pieces."""
    reach, cuts = rng.choice([2, 5, size]), rng.choice([0, 0, 0.2])
    graph = nx.empty_graph(size)
    for vertex in range(1, size):
        if rng.random() >= cuts:
            graph.add_edge(
                vertex, rng.choice([rng.randrange(min(vertex, 3)), rng.randrange(max(0, vertex - reach), vertex)])
            )
    return shuffled(graph, rng)


def random_thresholds(graph, rng):
    """Mostly from 1 to the degree, and sometimes at or beyond either extreme."""
    return {
        vertex: rng.choice([-2, 0, 0, degree + 1, degree + 3, math.inf])
        if rng.random() < 0.3
        else rng.randint(1, max(1, degree))
        for vertex, degree in graph.degree
    }


def random_conditions(graph, thresholds, mode, cap, rng):
    most = naive.most_units(graph, thresholds, mode, cap)
    require = {vertex for vertex in graph if most[vertex] and rng.random() < 0.2}
    return {"require": require, "forbid": {vertex for vertex in graph if vertex not in require and rng.random() < 0.25}}


def forced(graph, thresholds, chosen, mode="immunize"):
    """The seeds that a choice forces, by the library's linear pass rather than its dynamic program."""
    after = naive.after(thresholds, dict.fromkeys(chosen, 1), mode)
    return len(vaccinate.minimum_monopoly(nx.Graph(naive.remaining(graph, after)), after))


def check_solution(solution, graph, thresholds, budget, mode, require=(), forbid=(), cap="immune"):
    """The budget is spent exactly and as allowed, the seeds reach everyone, and the pockets show that no fewer can."""
    spending = dict.fromkeys(solution.vaccinated, 1)
    if mode == "raise":
        spending = {vertex: solution.thresholds[vertex] - max(0, thresholds[vertex]) for vertex in spending}
    most = naive.most_units(graph, thresholds, mode, cap)
    assert all(1 <= units <= most[vertex] for vertex, units in spending.items())
    assert sum(spending.values()) == budget
    assert solution.vaccinated.issuperset(require)
    assert solution.vaccinated.isdisjoint(forbid)

    after = naive.after(thresholds, spending, mode)
    rest = naive.remaining(graph, after)
    assert solution.thresholds == after
    assert naive.hull(rest, solution.monopoly, after) == set(rest)
    assert all(naive.is_pocket(rest, pocket, after) for pocket in solution.pockets)
    assert sum(map(len, solution.pockets)) == len(set().union(*solution.pockets))
    assert solution.value == len(solution.monopoly) == len(solution.pockets)
