"""The time and memory of the worst case on trees."""

import multiprocessing
import random
import re
import resource
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any, NamedTuple, TypeVar

import networkx as nx

from benchmarks import integer_program, paper_tables
from benchmarks.markdown import figure, section
from vaccinate import VaccinateError, budget_curve, solve
from vaccinate.core.curve import MEMORY_LIMIT
from vaccinate.core.errors import listed
from vaccinate.core.generate import SHAPES
from vaccinate.core.network import Graph
from vaccinate.core.problem import MODES

SEED = 1
TREES = ("uniformly random", "preferential", "path", "star")
PAPER_MODES = ("immunize", "remove")
HIGHS_BUDGETS = (10, 100, 500)

Instance = tuple[Graph, dict[Any, int]]
Result = TypeVar("Result")


class Race(NamedTuple):
    speed_up: float
    ours: float
    theirs: float


def report() -> list[str]:
    """Markdown lines. A value that disagrees with its check raises an error."""
    method = (
        f"Each tree is made from seed {SEED}, with random thresholds from 1 to the degree. A run goes from the "
        "networkx graph to the curve and one solution, whose seeds are counted against the curve. That solution is for "
        "half the largest budget on a whole curve, and for the last budget on a cut one. Times are wall-clock, with "
        "the garbage collector on."
    )
    return [*section("## Solver", method), *_against_baselines(), *_against_a_search(), *_at_size(), *_memory_limit()]


def _against_baselines() -> list[str]:
    rows = []
    for shape, mode in product(TREES[:2], PAPER_MODES):
        instance = _instance(shape, 1000)
        solver, values = partial(_run, instance, mode), _run(instance, mode)
        paper = [_race(solver, partial(paper_tables.curve, *instance, mode), list(values))]
        if paper[0].theirs < 1:
            paper += [_race(solver, partial(paper_tables.curve, *instance, mode), list(values)) for _ in range(2)]
        highs = [_race(solver, partial(integer_program.optimum, *instance, mode, b), values[b]) for b in HIGHS_BUDGETS]
        row = [shape, f"`{mode}`", figure(statistics.median(race.ours for race in paper + highs) * 1000, 1)]
        for race in map(statistics.median_low, (paper, highs)):
            row += figure(race.theirs * 1000, 0), figure(race.speed_up, 0) + "×"
        rows.append(row)
    method = (
        "The baselines are the paper's tables in plain Python, and HiGHS for one budget. "
        "Each run of a baseline is set against the solver's median time just before it, and the median speed-up "
        "counts. The paper's tables run three times, or once if that takes over a second. HiGHS runs once for each of "
        f"the budgets {listed(HIGHS_BUDGETS)}. The baselines give values only, and each value equals the solver's."
    )
    header = "Tree", "Mode", "Vaccinate, ms", "Paper's tables, ms", "Speed-up", "HiGHS, ms", "Speed-up"
    return section("### 1,000 vertices, against two baselines", method, header, *rows)


def _race(solver: Callable[[], object], baseline: Callable[[], object], expected: object) -> Race:
    ours = _median_time(solver, within=0.2)
    theirs, result = _timed(baseline)
    _agree("A baseline", result, expected)
    return Race(theirs / ours, ours, theirs)


def _against_a_search() -> list[str]:
    rows = []
    for shape in TREES:
        tree, thresholds = _instance(shape, 100_000)
        runs = partial(solve, tree, 10, thresholds), partial(_search, tree)
        ours, theirs = map(statistics.median, zip(*([_timed(run)[0] for run in runs] for _ in range(5)), strict=True))
        rows.append([shape, figure(ours, 2), figure(theirs, 2), figure(ours / theirs, 1) + "×"])
    method = (
        "`solve` for budget 10 in `immunize`, against the time that networkx takes to list the edges of a "
        "breadth-first search. They take turns, and each time is the median of five."
    )
    header = "Tree", "Vaccinate, s", "Search, s", "Ratio"
    return section("### 100,000 vertices, against a search", method, header, *rows)


def _search(tree: Graph) -> object:
    return list(nx.bfs_edges(tree, 0))


def _at_size() -> list[str]:
    rows = []
    for shape, mode in product(TREES, MODES):
        whole = _median_time(partial(_run, _instance(shape, 10_000), mode), within=1.5)
        (small, large), gigabytes = _in_fresh_process(partial(_growth, shape, mode))
        cells = figure(whole, 2), figure(large, 2), figure(gigabytes, 2), figure(large / small, 1)
        rows.append([shape, f"`{mode}`", *cells])
    method = (
        "The whole curve at 10,000 vertices, and budgets to 1,000 at 100,000. The last column compares both sizes at "
        "budgets to 1,000. "
        "The whole curve is the median of the runs that start within 1.5 s. For the rest, a fresh process alternates "
        "twice between 10,000 vertices (the mean of five runs) and 100,000 (one run), and the faster of each counts. "
        "Memory is its peak resident size, with the interpreter and both graphs."
    )
    header = "Tree", "Mode", "10,000, s", "100,000, s", "100,000, GB", "Time for 10× the vertices"
    return section("### 10,000 and 100,000 vertices", method, header, *rows)


def _growth(shape: str, mode: str) -> tuple[float, float]:
    small, large = (partial(_run, _instance(shape, size), mode, 1000) for size in (10_000, 100_000))
    rounds = [(statistics.mean(_timed(small)[0] for _ in range(5)), _timed(large)[0]) for _ in range(2)]
    return min(times[0] for times in rounds), min(times[1] for times in rounds)


def _memory_limit() -> list[str]:
    limit = round(MEMORY_LIMIT / 1e9, 2)
    fits, refused = _in_fresh_process(_refusal)
    _, largest = _in_fresh_process(partial(_solve_long_path, fits))
    _, small = _in_fresh_process(partial(_solve_long_path, 10))
    method = (
        f"`immunize` on a path of 100,000 vertices, whose whole curve does not fit in the tables' limit of {limit} GB. "
        "Each row has a fresh process."
    )
    return section(
        "### The memory limit",
        method,
        ("Request", "Peak memory, GB"),
        ("The whole curve, refused", figure(refused, 2)),
        (f"The `max_budget` that the refusal names, {fits:,}", figure(largest, 2)),
        ("`solve` for budget 10", figure(small, 2)),
    )


def _refusal() -> int:
    try:
        budget_curve(*_instance("path", 100_000))
    except VaccinateError as error:
        return int(re.findall(r"max_budget=(\d+)", str(error))[0])
    raise RuntimeError("The whole curve was not refused.")


def _solve_long_path(budget: int) -> None:
    tree, thresholds = _instance("path", 100_000)
    solve(tree, budget, thresholds)


def _instance(shape: str, size: int) -> Instance:
    tree, rng = SHAPES[shape](size, SEED), random.Random(SEED)
    return tree, {vertex: rng.randint(1, len(tree[vertex])) for vertex in tree}


def _run(instance: Instance, mode: str, max_budget: int | None = None) -> tuple[int | None, ...]:
    curve = budget_curve(*instance, mode, max_budget)
    budget = max_budget or len(curve.values) // 2
    _agree("A solution's count of seeds", len(curve.solution(budget).monopoly), curve.values[budget])
    return curve.values


def _agree(source: str, theirs: object, ours: object) -> None:
    if theirs != ours:
        raise RuntimeError(f"{source} and the curve disagree: {theirs} against {ours}.")


def _timed(action: Callable[[], Result]) -> tuple[float, Result]:
    start = time.perf_counter()
    result = action()
    return time.perf_counter() - start, result


def _median_time(action: Callable[[], object], within: float) -> float:
    """The median seconds of the runs that start within so many seconds."""
    times: list[float] = []
    while sum(times) < within:
        times.append(_timed(action)[0])
    return statistics.median(times)


def _in_fresh_process(action: Callable[[], Result]) -> tuple[Result, float]:
    """The result, and the peak memory in GB. A fork server keeps the process from inheriting this one's peak."""
    with multiprocessing.get_context("forkserver").Pool(1) as pool:
        result = pool.apply(action)
        peak = pool.apply(resource.getrusage, [resource.RUSAGE_SELF]).ru_maxrss
    return result, peak * (1 if sys.platform == "darwin" else 1024) / 1e9
