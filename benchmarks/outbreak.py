"""The time and memory of a known outbreak."""

import importlib
import random
import statistics
from functools import partial
from itertools import islice, product

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import eye_array, hstack, vstack

from benchmarks.markdown import figure, section
from benchmarks.solver import SEED, TREES, _agree, _in_fresh_process, _median_time, _timed
from vaccinate.api.outbreak import contain, containment_curve
from vaccinate.core.errors import listed
from vaccinate.core.generate import SHAPES
from vaccinate.core.network import Graph
from vaccinate.core.outbreak.heuristics import greedily
from vaccinate.core.problem import Problem

MODES = ("immunize", "raise")
HIGHS_BUDGETS = (5, 20, 40)


def report() -> list[str]:
    """Markdown lines. A value that disagrees with its check raises an error."""
    method = (
        f"Graphs and their seeds are drawn from random seed {SEED}. Thresholds are 1 unless a table says otherwise, "
        "so that the outbreak reaches everyone. A run starts from the networkx graph. Times are wall-clock."
    )
    return [
        *section("## A known outbreak", method),
        *_against_highs(),
        *_at_size(),
        *_with_cycles(),
        *_with_arrows(),
        *_greedy(),
    ]


def _against_highs() -> list[str]:
    rows = []
    for shape in TREES[:3]:
        tree, seeds = _outbreak(shape, 1000, 50)
        curve = partial(containment_curve, tree, seeds, 1)
        races = []
        for budget in HIGHS_BUDGETS:
            ours = _median_time(curve, within=0.2)
            theirs, value = _timed(partial(_integer_program, tree, seeds, budget))
            _agree("HiGHS", value, curve().solution(budget).value)
            races.append((theirs / ours, ours, theirs))
        speed_up, ours, theirs = statistics.median_low(races)
        cells = figure(ours * 1000, 1), figure(theirs * 1000, 0), figure(speed_up, 0) + "×"
        rows.append([shape, *cells])
    method = (
        "The whole `immunize` curve, against HiGHS for one budget. HiGHS runs the plain "
        f"integer program once for each of the budgets {listed(HIGHS_BUDGETS)}, and the median speed-up counts."
    )
    return section("### 1,000 vertices and 50 seeds", method, ("Tree", "Vaccinate, ms", "HiGHS, ms", "Speed-up"), *rows)


def _integer_program(graph: Graph, seeds: list[int], budget: int) -> int:
    """At threshold 1, a neighbour of a reached vertex is reached (the first n columns) or vaccinated (the others)."""
    size, unit = len(graph), eye_array(len(graph), format="csr")
    tails, heads = (unit[list(ends)] for ends in zip(*graph.edges, strict=True))
    edges = vstack([hstack([heads - tails, heads]), hstack([tails - heads, tails])])
    is_seed = np.isin(np.arange(size), seeds)
    result = milp(
        np.repeat([1, 0], size),
        constraints=[LinearConstraint(edges, lb=0), LinearConstraint(np.repeat([0, 1], size), ub=budget)],
        integrality=1,
        bounds=Bounds(np.r_[is_seed, np.zeros(size)], np.r_[np.ones(size), ~is_seed]),
        options={"mip_rel_gap": 0},
    )
    if not result.success:
        raise RuntimeError(f"HiGHS found no optimum: {result.message}")
    return round(result.fun)


def _at_size() -> list[str]:
    rows = []
    for shape, mode in product(TREES, MODES):
        seconds, gigabytes = _in_fresh_process(partial(_large_tree, shape, mode))
        rows.append([shape, f"`{mode}`", figure(seconds, 2), figure(gigabytes, 2)])
    method = (
        "The curve to budget 100, and its last plan. Each row has a fresh process, and "
        "memory is its peak resident size."
    )
    return section("### 100,000 vertices and 100 seeds", method, ("Tree", "Mode", "Time, s", "Memory, GB"), *rows)


def _large_tree(shape: str, mode: str) -> float:
    tree, seeds = _outbreak(shape, 100_000, 100)
    seconds, (curve, plan) = _timed(
        lambda: (curve := containment_curve(tree, seeds, 1, mode, 100), curve.solution(100))
    )
    _agree("A plan's spread", len(plan.reached), curve.values[-1])
    return seconds


def _with_cycles() -> list[str]:
    near_tree, rng = SHAPES["preferential"](1358, SEED), random.Random(SEED)
    near_tree.add_edges_from(rng.sample(range(len(near_tree)), 2) for _ in range(16))
    importlib.import_module("highspy")  # or the first solve would be timed with it
    rows = []
    for name, graph in (("Les Misérables", nx.les_miserables_graph()), ("Near-tree", near_tree)):
        seeds = sorted(graph, key=graph.degree, reverse=True)[:3]
        for thresholds in (1, 2, "majority"):
            row = [name, str(thresholds)]
            for mode in MODES:
                times = [_timed(partial(contain, graph, seeds, budget, thresholds, mode))[0] for budget in range(9)]
                row.append(figure(max(times), 2))
            rows.append(row)
    method = (
        "The time to prove each budget up to 8, on Les Misérables and on a preferential tree of 1,358 "
        "vertices with 16 more edges. The seeds are the three vertices of highest degree. The slowest budget counts."
    )
    return section("### With cycles", method, ("Network", "Thresholds", "`immunize`, s", "`raise`, s"), *rows)


def _with_arrows() -> list[str]:
    cases = [(shape, *_outbreak(shape, 20_000, 100), 100) for shape in TREES[:3]]
    novel = nx.les_miserables_graph()
    cases.append(("Les Misérables", novel, sorted(novel, key=novel.degree, reverse=True)[:3], 8))
    rows = []
    for (name, graph, seeds, last), mode in product(cases, MODES):
        curve = partial(containment_curve, seeds=seeds, thresholds=1, mode=mode, max_budget=last, directed=True)
        plain, *directed = (
            _median_time(partial(curve, given), within=1)
            for given in (graph, *(_arrows(graph, seeds, share) for share in (1, 0.8, 0)))
        )
        rows.append([name, f"`{mode}`", figure(plain, 2), *(figure(time / plain, 1) + "×" for time in directed)])
    method = (
        "The curve with `directed=True`, as a multiple of the undirected time: to budget 100 on trees of 20,000 "
        "vertices with 100 seeds, and to budget 8 on Les Misérables. Every edge leads away from the nearest seed, and "
        "a share of them also lead back."
    )
    header = "Graph", "Mode", "Undirected, s", "All lead back", "80%", "None"
    return section("### Following the arrows", method, header, *rows)


def _arrows(graph: Graph, seeds: list[int], share_both_ways: float) -> Graph:
    distance = {vertex: depth for depth, layer in enumerate(nx.bfs_layers(graph, seeds)) for vertex in layer}
    rng, outwards = random.Random(SEED), [tuple(sorted(edge, key=distance.__getitem__)) for edge in graph.edges]
    arrows: Graph = nx.DiGraph()
    arrows.add_nodes_from(graph)
    arrows.add_edges_from((tail, head) for tail, head in outwards)
    arrows.add_edges_from((head, tail) for tail, head in outwards if rng.random() < share_both_ways)
    return arrows


def _greedy() -> list[str]:
    rows = []
    for shape in (*TREES[:2], "grid", "small world"):
        graph, seeds = _outbreak(shape, 5000, 50)
        picks = islice(greedily(Problem(graph, 1, seeds=seeds, allow_cycles=True)), 50)
        rows.append([shape, figure(_timed(partial(list, picks))[0], 2)])
    method = "The greedy rule's first 50 units, on 5,000 vertices with 50 seeds."
    return section("### Greedy", method, ("Graph", "Time, s"), *rows)


def _outbreak(shape: str, size: int, seeds: int) -> tuple[Graph, list[int]]:
    return SHAPES[shape](size, SEED), random.Random(SEED).sample(range(size), seeds)
