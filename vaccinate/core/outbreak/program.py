"""One budget of a known outbreak as an integer program, for HiGHS. docs/outbreak.md explains its rows."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import accumulate

from vaccinate.core.highs import Constraint, minimize
from vaccinate.core.outbreak.reduction import ReducedInstance, reached
from vaccinate.core.problem import Spending

_OPTIONS = {
    "mip_heuristic_run_feasibility_jump": False,  # it has a plan to start from
    "mip_pool_soft_limit": 1,  # gathering cuts takes three times as long as branching
}
_TOLERANCE = 0.25  # taken off HiGHS's bound, for its rounding errors, before that is rounded up to a whole number


class ContainmentProgram:
    """The integer program of a reduced outbreak, to be solved for any budget.

    If the core has more than `size` vertices, edge ends and branches, the program holds only the vertices reached
    first. The others then count as safe, which leaves the bound true.
    """

    def __init__(self, instance: ReducedInstance, size: float) -> None:
        self.instance = instance
        self._costs: list[int] = []  # in vertices reached
        self._most: list[int] = []
        self._rows: list[tuple[Mapping[int, int], int]] = []  # coefficients by column, and the most that they sum to
        self._units: dict[int, int] = {}  # the column of each vertex's units
        self._exposures: dict[int, tuple[int, int]] = {}  # columns that are 1 if a first column is and a second is not
        sizes = list(
            accumulate(1 + len(instance.predecessors[v]) + len(instance.branches.get(v, ())) for v in instance.residual)
        )
        if sizes and sizes[-1] > size:
            size /= 4  # a part seldom gives a proof, and HiGHS gets a bound from a small one sooner
        held = [vertex for vertex, total in zip(instance.residual, sizes, strict=True) if total <= size]
        self._reached = {vertex: self._column(instance.weight[vertex], 1) for vertex in held}
        for vertex, hit in self._reached.items():
            self._keep_safe(
                vertex, [self._reached[other] for other in instance.predecessors[vertex] if other in self._reached]
            )
            for branch in instance.branches.get(vertex, ()):
                self._units[branch.top] = self._column(-branch.size, 1)
                self._rows.append(({self._units[branch.top]: 1, hit: -1}, 0))

    def _column(self, cost: int, most: int) -> int:
        self._costs.append(cost)
        self._most.append(most)
        return len(self._costs) - 1

    def _keep_safe(self, vertex: int, predecessors: list[int]) -> None:
        """Add the rows that make a vertex reached unless its threshold exceeds its number of reached predecessors."""
        instance, residual = self.instance, self.instance.residual[vertex]
        units = self._units[vertex] = self._column(
            0, min(instance.units_left(vertex), instance.units_needed(vertex, len(predecessors)))
        )
        hit, excess = self._reached[vertex], len(predecessors) + 1 - residual
        if excess <= 0:
            return
        if instance.increment == 1:
            # A column for each predecessor reached while this vertex is not: larger than one row, but tighter.
            exposures = {self._column(0, 1): other for other in predecessors}
            self._exposures |= {column: (other, hit) for column, other in exposures.items()}
            self._rows += [({other: 1, hit: -1, column: -1}, 0) for column, other in exposures.items()]
            self._rows.append((dict.fromkeys(exposures, 1) | {hit: residual - 1, units: -1}, residual - 1))
        elif residual == 0:
            self._rows.append(({hit: -1, units: -1}, -1))
        elif residual == 1:
            self._rows += [({other: 1, hit: -1, units: -1}, 0) for other in predecessors]
        else:
            self._rows.append((dict.fromkeys(predecessors, 1) | {hit: -excess, units: -excess}, residual - 1))

    def solve(self, budget: int, start: Spending, deadline: float) -> tuple[Spending, int]:
        """The best plan that HiGHS has by the deadline, and a number that no plan reaches fewer than."""
        instance, spare = self.instance, budget - self.instance.spent.total()
        # One more immunized always saves one more. Raising may not, so there the units break ties.
        scale, unit_cost = (spare + 1, 1) if instance.increment == 1 else (1, 0)
        costs = [cost * scale for cost in self._costs]
        for column in self._units.values():
            costs[column] += unit_cost
        rows = [Constraint(*row) for row in (*self._rows, (dict.fromkeys(self._units.values(), 1), spare))]
        first = self._columns(start, reached(instance.problem, start))
        values, bound, _ = minimize(costs, self._most, rows, deadline, first, self._exposures, _OPTIONS)
        if values is not None:
            start = instance.spent + Counter({vertex: round(values[column]) for vertex, column in self._units.items()})
        bound = max(0, bound) if math.isfinite(bound) else 0
        return start, instance.fewest_reached + max(0, math.ceil((bound - _TOLERANCE - unit_cost * spare) / scale))

    def _columns(self, spending: Spending, hit: Iterable[int]) -> list[float]:
        values = [0.0] * len(self._costs)
        for vertex in self._reached.keys() & hit:
            values[self._reached[vertex]] = 1
        for vertex in self._units.keys() & spending:
            column = self._units[vertex]
            values[column] = min(spending[vertex] - self.instance.spent[vertex], self._most[column])
        for column, (other, own) in self._exposures.items():
            values[column] = max(0, values[other] - values[own])
        return values
