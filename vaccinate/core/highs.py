"""The one place that calls HiGHS, the solver for integer programs."""

import math
import threading
import time
from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from highspy import HighsLp

_ONE_AT_A_TIME = threading.Lock()  # HiGHS has crashed when several threads of a process solved at once


class Constraint(NamedTuple):
    """A linear constraint: `at_least` ≤ Σ coefficient · variable ≤ `at_most`."""

    coefficients: Mapping[int, float]  # by the variable's number
    at_most: float = math.inf
    at_least: float = -math.inf


class ProgramResult(NamedTuple):
    """What HiGHS knows of an integer program when it stops."""

    values: Sequence[float] | None = None  # of the variables in the best solution, if it found any
    bound: float = -math.inf  # no solution costs less, up to rounding errors; ∞ if there is none at all
    iterations: int = 0  # of the simplex method: a measure of the work that is the same on every machine


def minimize(
    costs: Sequence[float],
    upper: Sequence[float],
    constraints: Sequence[Constraint],
    deadline: float,
    start: Sequence[float] | None = None,
    continuous: Collection[int] = (),
    options: Mapping[str, bool | int | float | str] | None = None,
) -> ProgramResult:
    """Minimize Σ cost · variable over integers from 0 to `upper`, until `deadline` on the clock `time.monotonic`.

    `start` is a solution to improve on, `continuous` names the variables that need not be whole (all, for a linear
    program), and `options` are HiGHS's own. Ctrl+C raises KeyboardInterrupt at once; HiGHS stops at its next step.

    >>> minimize([3, 2], [1, 1], [Constraint({0: 1, 1: 1}, at_least=1)], math.inf).bound
    2.0
    """
    model, cancelled = _model(costs, upper, constraints, continuous), threading.Event()
    # Python handles a signal only between its own instructions, so HiGHS runs in another thread while this one polls.
    pool = ThreadPoolExecutor(1)
    try:
        solving = pool.submit(_run, model, deadline, start, options or {}, cancelled)
        while not solving.done():
            wait([solving], timeout=0.1)
        return solving.result()
    finally:
        cancelled.set()
        pool.shutdown(wait=False)


def _model(
    costs: Sequence[float], upper: Sequence[float], rows: Sequence[Constraint], continuous: Collection[int]
) -> "HighsLp":
    import highspy  # here, so that only networks with cycles load it

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(costs), len(rows)
    model.col_cost_, model.col_lower_ = np.array(costs, float), np.zeros(len(costs))
    model.col_upper_ = np.array(upper, float)
    model.row_lower_, model.row_upper_ = [row.at_least for row in rows], [row.at_most for row in rows]
    real, whole = highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger
    model.integrality_ = [real if column in continuous else whole for column in range(len(costs))]
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = [0, *accumulate(len(row.coefficients) for row in rows)]
    model.a_matrix_.index_ = [column for row in rows for column in row.coefficients]
    model.a_matrix_.value_ = [value for row in rows for value in row.coefficients.values()]
    return model


def _run(
    model: "HighsLp",
    deadline: float,
    start: Sequence[float] | None,
    options: Mapping[str, bool | int | float | str],
    cancelled: threading.Event,
) -> ProgramResult:
    import highspy

    is_linear = highspy.HighsVarType.kInteger not in model.integrality_
    if not _ONE_AT_A_TIME.acquire(timeout=min(max(0, deadline - time.monotonic()), threading.TIMEOUT_MAX)):
        return ProgramResult()
    try:
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        defaults = {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": max(0.0, deadline - time.monotonic())}
        for name, value in {**defaults, **options}.items():
            highs.setOptionValue(name, value)
        (highs.cbSimplexInterrupt if is_linear else highs.cbMipInterrupt).subscribe(
            lambda event: event.interrupt(cancelled.is_set())
        )
        highs.passModel(model)
        if start is not None:
            first = highspy.HighsSolution()
            first.col_value = list(start)
            highs.setSolution(first)
        highs.run()
        solution, info, status = highs.getSolution(), highs.getInfo(), highs.getModelStatus()
        bound = info.objective_function_value if is_linear else info.mip_dual_bound
        iterations = max(0, info.simplex_iteration_count)
        highs.clear()  # while the lock is held
        del highs
    finally:
        _ONE_AT_A_TIME.release()
    statuses = highspy.HighsModelStatus
    if status == statuses.kOptimal or (not is_linear and status in (statuses.kTimeLimit, statuses.kSolutionLimit)):
        return ProgramResult(solution.col_value if solution.value_valid else None, bound, iterations)
    return ProgramResult(None, math.inf if status == statuses.kInfeasible else -math.inf, iterations)
