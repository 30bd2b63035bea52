"""The worst case on networks with cycles: exact curves on small ones, and the gap and the time on the others."""

import math
import random
import time
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import networkx as nx

from benchmarks.markdown import figure, section
from benchmarks.solver import _in_fresh_process
from vaccinate import budget_curve, estimate
from vaccinate.core.highs import Constraint, minimize
from vaccinate.core.problem import MODES

SECONDS = 10
BUDGET = 5
SMALL = (  # a network and the last budget
    ("Florentine families", nx.florentine_families_graph(), None),
    ("Karate club", nx.karate_club_graph(), 5),
    ("Karate club", nx.karate_club_graph(), 7),
)


def nearly_a_tree(size: int, more_edges: int) -> nx.Graph:
    graph, draws = nx.random_labeled_tree(size, seed=1), random.Random(1)
    while graph.number_of_edges() < size - 1 + more_edges:
        graph.add_edge(*draws.sample(range(size), 2))
    return graph


NETWORKS: dict[str, tuple[Callable[[], nx.Graph], list[str]]] = {
    "Tree of 1,000 with 15 more edges": (lambda: nearly_a_tree(1000, 15), ["remove"]),
    "Les Misérables: 77, with 254 edges": (nx.les_miserables_graph, ["immunize"]),
    "Random: 100, with 600 edges": (lambda: nx.gnm_random_graph(100, 600, seed=1), ["remove"]),
    "Random: 5,000, with 10,000 edges": (lambda: nx.gnm_random_graph(5000, 10_000, seed=1), ["immunize", "remove"]),
    "Tree of 100,000 with 100 more edges": (lambda: nearly_a_tree(100_000, 100), ["immunize", "remove"]),
}


def report() -> list[str]:
    """Markdown lines."""
    return [*_exact_curves(), *_estimates()]


def _exact_curves() -> list[str]:
    rows = []
    for name, graph, last in SMALL:
        row = [name, "all" if last is None else f"0 to {last}"]
        for mode in MODES:
            start = time.perf_counter()
            budget_curve(graph, None, mode, last, allow_cycles=True, time_limit=math.inf)
            row.append(figure(time.perf_counter() - start, 2))
        rows.append(row)
    method = "Seconds for an exact curve, with majority thresholds. `raise` has by far the most choices."
    return section("## The worst case with cycles", method, ("Network", "Budgets", *map("`{}`".format, MODES)), *rows)


def _estimates() -> list[str]:
    rows = []
    for name, (_, modes) in NETWORKS.items():
        for mode in modes:
            (cell, thresholds), gigabytes = _in_fresh_process(partial(_estimate, name, mode))
            rows.append([name, f"`{mode}`", cell, figure(gigabytes, 2), *_baselines(name, mode, thresholds)])
    method = (
        f"`estimate` at budget {BUDGET} with majority thresholds and a limit of {SECONDS} s: the seeds that its choice "
        "is proved to force, and what no choice can exceed. Memory is the process's peak. The other two columns bound "
        "the seeds of one choice alone, within the same limit, and say nothing of other choices: the choice of the "
        "highest degrees, scored by `estimate`; and `estimate`'s own choice, scored by HiGHS on the textbook program, "
        "in which each vertex has a time at which it is reached."
    )
    header = "Network", "Mode", "`estimate`", "GB", "Highest degree", "Plain HiGHS"
    return section("### Bounds on any network", method, header, *rows)


def _estimate(name: str, mode: str) -> tuple[str, Mapping[Any, float]]:
    graph, start = NETWORKS[name][0](), time.perf_counter()
    found = estimate(graph, BUDGET, mode=mode, time_limit=SECONDS)
    return _cell(found.lower, found.upper, start), found.thresholds


def _baselines(name: str, mode: str, thresholds: Mapping[Any, float]) -> list[str]:
    graph = NETWORKS[name][0]()
    hubs, start = sorted(graph, key=graph.degree, reverse=True)[:BUDGET], time.perf_counter()
    by_degree = estimate(graph, BUDGET, mode=mode, require=hubs, time_limit=SECONDS)
    cell, start = _cell(by_degree.lower, by_degree.upper, start), time.perf_counter()
    return [cell, _cell(*_plain_highs(graph.subgraph(thresholds), thresholds), start)]


def _cell(lower: int, upper: int, start: float) -> str:
    seeds = f"{lower:,}" if lower == upper else f"{lower:,} to {upper:,}"
    return f"{seeds} in {time.perf_counter() - start:.1f} s"


def _plain_highs(graph: nx.Graph, thresholds: Mapping[Any, float]) -> tuple[int, int]:
    """Bounds on the fewest seeds. An edge may help one way, and then its head is reached later than its tail."""
    size, deadline = len(graph), time.monotonic() + SECONDS
    seed = {vertex: column for column, vertex in enumerate(graph)}
    when = {vertex: size + column for vertex, column in seed.items()}
    helps = {arc: column for column, arc in enumerate(((u, v) for u in graph for v in graph[u]), 2 * size)}
    rows = [Constraint({helps[u, v]: 1, helps[v, u]: 1}, at_most=1) for u, v in graph.edges]
    rows += [Constraint({when[u]: 1, when[v]: -1, column: size}, size - 1) for (u, v), column in helps.items()]
    for vertex in graph:
        need = min(thresholds[vertex], len(graph[vertex]) + 1)
        rows.append(Constraint({seed[vertex]: need} | {helps[u, vertex]: 1 for u in graph[vertex]}, at_least=need))
    costs, upper = [1] * size + [0] * (size + len(helps)), [1] * size + [size - 1] * size + [1] * len(helps)
    values, bound, _ = minimize(costs, upper, rows, deadline, continuous=range(size, 2 * size))
    return math.ceil(max(0, bound) - 0.01), round(sum(values[:size])) if values else size
