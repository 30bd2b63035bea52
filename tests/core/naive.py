"""The definitions, written out with no regard for speed and with nothing from the product."""

import math
from collections import Counter
from functools import cache
from itertools import combinations, product


def rounds(graph, seeds, thresholds):
    history, reached = [set(seeds)], set(seeds)
    while new := {u for u in graph if u not in reached and len(reached.intersection(graph[u])) >= thresholds[u]}:
        history.append(new)
        reached |= new
    return history


def hull(graph, seeds, thresholds):
    return set().union(*rounds(graph, seeds, thresholds))


def remaining(graph, thresholds):
    """The graph on the vertices that have a threshold, as a plain adjacency mapping."""
    return {u: tuple(v for v in graph[u] if v in thresholds) for u in thresholds}


def dyn(graph, thresholds):
    """The size of a smallest set that reaches everyone. Vertices without a threshold count as removed."""
    return _dyn(tuple(remaining(graph, thresholds).items()), tuple(thresholds.items()))


@cache
def _dyn(adjacency, threshold_items):
    graph, thresholds = dict(adjacency), dict(threshold_items)
    sure = [u for u in graph if thresholds[u] > len(graph[u])]
    others = [u for u in graph if u not in sure]
    return next(
        len(sure) + count
        for count in range(len(others) + 1)
        for seeds in combinations(others, count)
        if len(hull(graph, [*sure, *seeds], thresholds)) == len(graph)
    )


def most_units(graph, thresholds, mode, cap="immune"):
    if mode != "raise":
        return dict.fromkeys(graph, 1)
    ceiling = {u: len(graph[u]) + (1 if cap == "immune" else 0) for u in graph}
    return {u: len([tau for tau in range(1, ceiling[u] + 1) if tau > thresholds[u]]) for u in graph}


def spendings(most, require=(), forbid=()):
    """Every allowed way to give units to the vertices of `most`."""
    options = [[0] if u in forbid else range(u in require, most[u] + 1) for u in most]
    return [dict(zip(most, units, strict=True)) for units in product(*options)]


def after(thresholds, spending, mode):
    spending = Counter(spending)
    if mode == "immunize":
        return {u: math.inf if spending[u] else tau for u, tau in thresholds.items()}
    if mode == "remove":
        return {u: tau for u, tau in thresholds.items() if not spending[u]}
    return {u: max(0, tau) + spending[u] for u, tau in thresholds.items()}


def curve(graph, thresholds, mode, require=(), forbid=(), cap="immune"):
    most, best = most_units(graph, thresholds, mode, cap), {}
    for spending in spendings(most, require, forbid):
        budget = sum(spending.values())
        best[budget] = max(best.get(budget, 0), dyn(graph, after(thresholds, spending, mode)))
    return tuple(best.get(budget) for budget in range(sum(most.values()) + 1))


def is_pocket(graph, members, thresholds):
    return bool(members) and all(sum(v not in members for v in graph[u]) < thresholds[u] for u in members)
