"""The time to count the best choices."""

from functools import partial
from itertools import product

import networkx as nx

from benchmarks.markdown import figure, section
from benchmarks.solver import TREES, Instance, _agree, _in_fresh_process, _instance, _median_time, _timed
from vaccinate import solve
from vaccinate.api.ties import ties
from vaccinate.core.problem import MODES, Problem
from vaccinate.core.worst_case.counting import within_limit

CASES = ((400, 10), (1000, 100))  # vertices and budget
HUB = "hub that can tip either way"
HARDEST = ((HUB, 1000, "immunize"), (HUB, 6000, "immunize"), ("path", 5000, "remove"), ("path", 55_000, "remove"))


def report() -> list[str]:
    """Markdown lines. A value that disagrees with the solver's raises an error."""
    rows = []
    for shape, mode in product(TREES, MODES):
        cells = [figure(_seconds(_instance(shape, size), budget, mode), 2) for size, budget in CASES]
        rows.append([shape, f"`{mode}`", *cells])
    method = (
        "The count and every vertex's uses, on the solver's trees: at 400 vertices and budget 10, and "
        "at 1,000 and budget 100. Each is the median of the runs that start within 0.3 s."
    )
    return [*section("## Ties", method, ("Tree", "Mode", "400, s", "1,000, s"), *rows), *_at_the_limit()]


def _seconds(case: Instance, budget: int, mode: str) -> float:
    tree, thresholds = case
    count = partial(ties, tree, budget, thresholds, mode)
    _agree("The ties' value", count().value, solve(tree, budget, thresholds, mode).value)
    return _median_time(count, within=0.3)


def _at_the_limit() -> list[str]:
    rows = []
    for shape, size, mode in HARDEST:
        (budget, seconds), gigabytes = _in_fresh_process(partial(_largest_count, shape, size, mode))
        cells = figure(seconds, 1), figure(gigabytes, 2)
        rows.append([shape, f"{size:,}", f"`{mode}`", str(budget), *cells])
    method = (
        "The hardest forests known, each at the largest budget within the limit and in a fresh process. The limit is "
        "set for 15 s and 0.6 GB. The path's thresholds are 1. The hub's arms "
        "have two vertices, with thresholds 2 and 0, so that a unit on an arm may or may not make it help."
    )
    return section("### At the limit on counting", method, ("Tree", "Vertices", "Mode", "Budget", "s", "GB"), *rows)


def _largest_count(shape: str, size: int, mode: str) -> tuple[int, float]:
    arms = size // 2 - 1
    tree = nx.star_graph(arms + 1) if shape == HUB else nx.path_graph(size)
    if shape == HUB:
        tree.add_edges_from((arm, arms + 1 + arm) for arm in range(1, arms + 1))
    problem = Problem(tree, mode=mode)
    budget = next(budget for budget in problem.budgets if not within_limit(problem, budget + 1))
    thresholds = {vertex: 2 * (vertex <= arms) for vertex in tree} | {0: budget // 2} if shape == HUB else 1
    return budget, _timed(partial(ties, tree, budget, thresholds, mode))[0]
