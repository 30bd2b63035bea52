"""Rules of thumb to compare with the optimum. Each is an order in which to spend the budget, a unit at a time."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

import networkx as nx

from vaccinate.core.curve import Strategy
from vaccinate.core.network import NO_PARENT, Forest
from vaccinate.core.problem import Problem
from vaccinate.core.thresholds import Threshold

BETWEENNESS_WORK = 10**6  # about a second; a larger network with cycles gets the paths from a sample of its vertices


def by_degree(problem: Problem) -> Iterator[int]:
    return _by_score(problem, list(map(len, problem.network.successors)))


def by_betweenness(problem: Problem) -> Iterator[int]:
    if not problem.has_cycles:
        return _by_score(problem, betweenness(problem.forest))
    graph = nx.from_dict_of_lists(dict(enumerate(problem.network.neighbours)))
    sources = max(2, BETWEENNESS_WORK // (len(graph) + graph.number_of_edges()))
    shares = nx.betweenness_centrality(graph, sources if sources < len(graph) else None, seed=0)
    return _by_score(problem, [round(shares[vertex], 12) for vertex in range(len(shares))])  # so that equals tie


def at_random(seed: int) -> Strategy:
    def strategy(problem: Problem) -> Iterator[int]:
        units = list(_by_score(problem, [0] * len(problem.network)))
        random.Random(seed).shuffle(units)
        return iter(units)

    return strategy


def greedily(problem: Problem) -> Iterator[int]:
    """Spend each unit where it adds the most seeds on a forest. Among equals, take the first vertex."""
    spending = Counter(problem.required)
    while open_vertices := [vertex for vertex, most in enumerate(problem.most) if spending[vertex] < most]:
        best = max(open_vertices, key=gains(problem, problem.thresholds_after(spending)).__getitem__)
        spending[best] += 1
        yield best


def picks(problem: Problem, strategy: Strategy, max_budget: int) -> list[int]:
    """The vertex of each unit, so that `Counter(picks[:b])` is the spending for budget b."""
    return [*sorted(problem.required), *islice(strategy(problem), max(0, max_budget - len(problem.required)))]


def _by_score(problem: Problem, score: Sequence[float]) -> Iterator[int]:
    for vertex in sorted(range(len(score)), key=score.__getitem__, reverse=True):
        yield from [vertex] * (problem.most[vertex] - problem.least[vertex])


def betweenness(forest: Forest) -> list[int]:
    """The number of paths through each vertex. Subtree sizes give it in O(n), where networkx takes O(n²)."""
    sizes, paths = forest.sizes(), [0] * len(forest)
    for root in forest.roots:
        for vertex in forest.subtree(root):
            branches = [sizes[root] - sizes[vertex], *(sizes[child] for child in forest.children[vertex])]
            paths[vertex] = (sum(branches) ** 2 - sum(size**2 for size in branches)) // 2
    return paths


def gains(problem: Problem, thresholds: Sequence[Threshold | None]) -> list[int]:
    """The change in seeds from one more unit at each vertex, for all vertices in O(n).

    With the tree rooted at a vertex, that change depends only on how many of its neighbours are helpers. One
    pass up counts the helpers among its children, and one pass down adds its parent.
    """
    forest = problem.forest
    helpers, waiters = [0] * len(forest), [0] * len(forest)
    edges = [
        (vertex, tau, parent, parent_tau)
        for vertex in forest.order
        if (parent := forest.parent[vertex]) != NO_PARENT
        and (tau := thresholds[vertex]) is not None
        and (parent_tau := thresholds[parent]) is not None
    ]
    for vertex, tau, parent, _ in reversed(edges):
        (waiters if tau - helpers[vertex] == 1 else helpers)[parent] += 1
    for vertex, tau, parent, parent_tau in edges:
        other_helpers = helpers[parent] - (tau - helpers[vertex] != 1)
        (waiters if parent_tau - other_helpers == 1 else helpers)[vertex] += 1

    needs = [(tau or 0) - count for tau, count in zip(thresholds, helpers, strict=True)]
    if problem.mode == "remove":
        return [count - (need > 0) for need, count in zip(needs, waiters, strict=True)]
    return [int(need <= 0 if problem.mode == "immunize" else need == 0) for need in needs]
