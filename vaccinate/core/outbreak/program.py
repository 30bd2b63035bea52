"""One budget of a known outbreak as an integer program, for HiGHS. docs/outbreak.md explains its rows."""

import math
import threading
import time
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import accumulate

import numpy as np

from vaccinate.core.outbreak.risk import Risk, reached
from vaccinate.core.problem import Spending

_ONE_AT_A_TIME = threading.Lock()  # HiGHS has crashed when several threads of a process solved at once
_TOLERANCE = 0.25  # taken off HiGHS's bound, for its rounding errors, before that is rounded up to a whole number


class Program:
    """If the core has more than `size` vertices, edge ends and branches, it holds only those reached first.

    The others then count as safe, which leaves the bound true.
    """

    def __init__(self, risk: Risk, size: float) -> None:
        self.risk = risk
        self._costs: list[int] = []  # in vertices reached
        self._most: list[int] = []
        self._rows: list[tuple[Mapping[int, int], int]] = []  # coefficients by column, and the most that they sum to
        self._units: dict[int, int] = {}  # the column of each vertex's units
        self._heard: dict[int, tuple[int, int]] = {}  # columns that are 1 if a first column is and a second is not
        sizes = list(accumulate(1 + len(risk.neighbours[v]) + len(risk.branches.get(v, ())) for v in risk.lack))
        if sizes and sizes[-1] > size:
            size /= 4  # a part seldom gives a proof, and HiGHS gets a bound from a small one sooner
        held = [vertex for vertex, total in zip(risk.lack, sizes, strict=True) if total <= size]
        self._hit = {vertex: self._column(risk.weight[vertex], 1) for vertex in held}
        for vertex, hit in self._hit.items():
            self._keep_safe(vertex, [self._hit[other] for other in risk.neighbours[vertex] if other in self._hit])
            for branch in risk.branches.get(vertex, ()):
                self._units[branch.top] = self._column(-branch.size, 1)
                self._rows.append(({self._units[branch.top]: 1, hit: -1}, 0))

    def _column(self, cost: int, most: int) -> int:
        self._costs.append(cost)
        self._most.append(most)
        return len(self._costs) - 1

    def _keep_safe(self, vertex: int, neighbours: list[int]) -> None:
        """A vertex is reached, or else its threshold stays above the number of its neighbours that are."""
        risk, lack = self.risk, self.risk.lack[vertex]
        units = self._units[vertex] = self._column(0, min(risk.spare(vertex), risk.price(vertex, len(neighbours))))
        hit, excess = self._hit[vertex], len(neighbours) + 1 - lack
        if excess <= 0:
            return
        if risk.lift == 1:
            # A column for each neighbour that is reached while this vertex is not: larger than one row, but tighter.
            heard = {self._column(0, 1): other for other in neighbours}
            self._heard |= {column: (other, hit) for column, other in heard.items()}
            self._rows += [({other: 1, hit: -1, column: -1}, 0) for column, other in heard.items()]
            self._rows.append((dict.fromkeys(heard, 1) | {hit: lack - 1, units: -1}, lack - 1))
        elif lack == 0:
            self._rows.append(({hit: -1, units: -1}, -1))
        elif lack == 1:
            self._rows += [({other: 1, hit: -1, units: -1}, 0) for other in neighbours]
        else:
            self._rows.append((dict.fromkeys(neighbours, 1) | {hit: -excess, units: -excess}, lack - 1))

    def solve(self, budget: int, start: Spending, deadline: float) -> tuple[Spending, int]:
        """The best plan that HiGHS has by the deadline, and a number that no plan reaches fewer than."""
        import highspy  # here, so that only networks with cycles load it

        risk, spare = self.risk, budget - self.risk.spent.total()
        # One more immunized always saves one more. Raising may not, so there the units break ties.
        scale, unit_cost = (spare + 1, 1) if risk.lift == 1 else (1, 0)
        costs = np.array(self._costs, float) * scale
        costs[list(self._units.values())] += unit_cost
        rows = [*self._rows, (dict.fromkeys(self._units.values(), 1), spare)]

        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = len(costs), len(rows)
        model.col_cost_, model.col_lower_, model.col_upper_ = costs, np.zeros(len(costs)), np.array(self._most, float)
        model.row_lower_, model.row_upper_ = [-math.inf] * len(rows), [most for _, most in rows]
        real, whole = highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger
        model.integrality_ = [real if column in self._heard else whole for column in range(len(costs))]
        model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        model.a_matrix_.start_ = [0, *accumulate(len(terms) for terms, _ in rows)]
        model.a_matrix_.index_ = [column for terms, _ in rows for column in terms]
        model.a_matrix_.value_ = [value for terms, _ in rows for value in terms.values()]
        first = highspy.HighsSolution()
        first.col_value = self._columns(start, reached(risk.problem, start))

        if not _ONE_AT_A_TIME.acquire(timeout=min(max(0, deadline - time.monotonic()), threading.TIMEOUT_MAX)):
            return start, risk.best
        try:
            highs = highspy.Highs()  # type: ignore[no-untyped-call]
            highs.setOptionValue("output_flag", False)
            highs.setOptionValue("mip_rel_gap", 0.0)
            highs.setOptionValue("mip_heuristic_run_feasibility_jump", False)  # it has a plan to start from
            highs.setOptionValue("mip_pool_soft_limit", 1)  # gathering cuts takes three times as long as branching
            highs.setOptionValue("time_limit", max(0.0, deadline - time.monotonic()))
            highs.passModel(model)
            highs.setSolution(first)
            highs.run()
            solution, bound, status = highs.getSolution(), highs.getInfo().mip_dual_bound, highs.getModelStatus()
            del highs  # while the lock is held
        finally:
            _ONE_AT_A_TIME.release()
        if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
            return start, risk.best
        if solution.value_valid:
            values = solution.col_value
            start = risk.spent + Counter({vertex: round(values[column]) for vertex, column in self._units.items()})
        return start, risk.best + math.ceil((max(0, bound) - _TOLERANCE - unit_cost * spare) / scale)

    def _columns(self, spending: Spending, hit: Iterable[int]) -> list[float]:
        values = [0.0] * len(self._costs)
        for vertex in self._hit.keys() & hit:
            values[self._hit[vertex]] = 1
        for vertex in self._units.keys() & spending:
            column = self._units[vertex]
            values[column] = min(spending[vertex] - self.risk.spent[vertex], self._most[column])
        for column, (other, own) in self._heard.items():
            values[column] = max(0, values[other] - values[own])
        return values
