"""The solver against its targets. `python -m benchmarks.solver` prints the tables as Markdown, with the method."""

import math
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

from benchmarks import integer_program, paper_tables
from vaccinate import VaccinateError, budget_curve, solve
from vaccinate.core.errors import listed
from vaccinate.core.forest import Graph
from vaccinate.core.generate import SHAPES
from vaccinate.core.tables import MEMORY_LIMIT

SEED = 1
TREES = ("uniformly random", "preferential", "path", "star")
PAPER_MODES = ("immunize", "remove")
ALLOWANCE = {"immunize": 1, "remove": 1, "raise": 3}  # the targets for time and memory are multiplied by this
HIGHS_BUDGETS = (10, 100, 500)

Instance = tuple[Graph, dict[Any, int]]
Result = TypeVar("Result")


class Race(NamedTuple):
    speed_up: float
    ours: float
    theirs: float


def report() -> list[str]:
    """Markdown lines: a table for each group of targets. A value that disagrees with its check raises an error."""
    return [
        f"Each tree is made from seed {SEED}, with random thresholds from 1 to the degree. A run of the solver goes",
        "from the networkx graph to the curve and one solution, whose seeds are counted against the curve. That",
        "solution is for half the largest budget on a whole curve, and for the last budget on a cut one. Times are",
        "wall-clock, with the garbage collector on.",
        *_against_baselines(),
        *_whole_curves(),
        *_large_trees(),
        *_memory_limit(),
    ]


def _against_baselines() -> list[str]:
    rows = []
    for shape, mode in product(TREES[:2], PAPER_MODES):
        instance = _instance(shape, 1000)
        solver, values = partial(_run, instance, mode), _run(instance, mode)
        paper = [_race(solver, partial(paper_tables.curve, *instance, mode), list(values))]
        if paper[0].theirs < 1:
            paper += [_race(solver, partial(paper_tables.curve, *instance, mode), list(values)) for _ in range(2)]
        highs = [_race(solver, partial(integer_program.optimum, *instance, mode, b), values[b]) for b in HIGHS_BUDGETS]
        for name, races, factor in (("the paper's tables", paper, 20), ("HiGHS", highs, 50)):
            race = statistics.median_low(races)
            what = f"speed-up over {name} ({race.ours * 1000:.1f} ms against {race.theirs * 1000:,.0f} ms)"
            rows.append(_row(shape, mode, what, race.speed_up, "×", at_least=factor))
    method = (
        "Each run of a baseline is set against the solver's median time just before it, and the median speed-up "
        "counts. The paper's tables run three times, or once if that takes over a second. HiGHS runs once for each of "
        f"the budgets {listed(HIGHS_BUDGETS)}. The baselines give values only, and each value equals the solver's."
    )
    return _table("1,000 vertices, against two baselines", method, rows)


def _race(solver: Callable[[], object], baseline: Callable[[], object], expected: object) -> Race:
    ours = _median_time(solver, within=0.2)
    theirs, result = _timed(baseline)
    _agree("A baseline", result, expected)
    return Race(theirs / ours, ours, theirs)


def _whole_curves() -> list[str]:
    rows = []
    for shape in TREES:
        instance = _instance(shape, 10_000)
        seconds = {mode: _median_time(partial(_run, instance, mode), within=1) for mode in ALLOWANCE}
        rows += [_row(shape, mode, "time", seconds[mode], " s", at_most=ALLOWANCE[mode]) for mode in ALLOWANCE]
        rows.append(_raise_row(shape, seconds))
    return _table("10,000 vertices, the whole curve", "The median of the runs that start within a second.", rows)


def _large_trees() -> list[str]:
    rows = []
    for shape in TREES:
        seconds = {}
        for mode, allowance in ALLOWANCE.items():
            (small, seconds[mode]), gigabytes = _in_fresh_process(partial(_growth, shape, mode))
            rows += [
                _row(shape, mode, "time", seconds[mode], " s", at_most=5 * allowance),
                _row(shape, mode, "peak memory", gigabytes, " GB", at_most=1.5 * allowance),
                _row(shape, mode, "time against 10,000 vertices", seconds[mode] / small, "×", at_most=13),
            ]
        rows.append(_raise_row(shape, seconds))
    method = (
        "Each tree and mode has a fresh process, which alternates twice between 10,000 vertices (the mean of five "
        "runs) and 100,000 (one run); the faster of each counts. Memory is that process's peak resident size, with "
        "the interpreter and both graphs."
    )
    return _table("100,000 vertices, budgets to 1,000", method, rows)


def _growth(shape: str, mode: str) -> tuple[float, float]:
    small, large = (partial(_run, _instance(shape, size), mode, 1000) for size in (10_000, 100_000))
    rounds = [(statistics.mean(_timed(small)[0] for _ in range(5)), _timed(large)[0]) for _ in range(2)]
    return min(times[0] for times in rounds), min(times[1] for times in rounds)


def _memory_limit() -> list[str]:
    limit = round(MEMORY_LIMIT / 1e9, 2)
    fits, refused = _in_fresh_process(_refusal)
    _, largest = _in_fresh_process(partial(_solve_long_path, fits))
    _, small = _in_fresh_process(partial(_solve_long_path, 10))
    rows = [
        _row("path", "immunize", "peak memory when the whole curve is refused", refused, " GB", at_most=limit),
        _row("path", "immunize", f"peak memory at the max_budget it names, {fits:,}", largest, " GB", at_most=1.5),
        _row("path", "immunize", "peak memory of `solve` for budget 10", small, " GB", at_most=limit),
    ]
    method = f"100,000 vertices, whose whole curve does not fit in the limit of {limit} GB. A fresh process a row."
    return _table("The memory limit", method, rows)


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
    """Over the runs that start within so many seconds."""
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


def _raise_row(shape: str, seconds: dict[str, float]) -> str:
    return _row(shape, "raise", "time against `immunize`", seconds["raise"] / seconds["immunize"], "×", at_most=3)


def _row(
    shape: str, mode: str, what: str, figure: float, unit: str, at_least: float = 0, at_most: float = math.inf
) -> str:
    target = f"≥ {at_least:g}" if at_least else f"≤ {at_most:g}"
    verdict = "met" if at_least <= figure <= at_most else "MISSED"
    return f"| {shape} | `{mode}` | {what} | {figure:,.{1 if unit == '×' else 2}f}{unit} | {target}{unit} | {verdict} |"


def _table(title: str, method: str, rows: list[str]) -> list[str]:
    header = ["| Tree | Mode | Measure | Figure | Target | Result |", "|---|---|---|--:|--:|---|"]
    return ["", f"### {title}", "", method, "", *header, *rows]


if __name__ == "__main__":
    print("\n".join(report()))
