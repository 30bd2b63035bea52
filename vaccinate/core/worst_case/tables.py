"""The dynamic program: the optimum for every budget in O(n·b), and the way back to a set that attains it.

With K = `plan.unit`, a subtree's table holds for each budget the key K·x₁ − [x₀ = x₁]. Adding children's keys gives
K·(their seeds) − (their helpers), and adding the parent's threshold makes that K·seeds + need. Mode `remove` has a
second row, K times the subtree's value when its parent is gone. Columns count the units beyond the required ones.
docs/algorithm.md says why this is right.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from vaccinate.core.curve import MEMORY_LIMIT, Progress
from vaccinate.core.errors import LimitExceeded, VaccinateError
from vaccinate.core.maxplus import Table, convolve, convolve_few, first_share, impossible
from vaccinate.core.problem import Spending
from vaccinate.core.worst_case.batching import TableStore, batches
from vaccinate.core.worst_case.plan import CLOSED, NO_CHILDREN, Plan, VertexOptions

ATTACHED, ALONE = 0, -1  # the row to read when a subtree's parent stays, and when it has none


class Tables:
    def __init__(self, plan: Plan, max_budget: int | None = None, progress: Progress | None = None) -> None:
        self.plan = plan
        self.problem = problem = plan.problem
        last = problem.last_budget(max_budget)
        if plan.memory(last) > MEMORY_LIMIT:
            raise LimitExceeded(
                f"Budgets up to {last:,} need {plan.memory(last) / 2**30:.2f} GiB of tables, and the limit is "
                f"{MEMORY_LIMIT / 2**30:g} GiB. max_budget={plan.largest_budget(MEMORY_LIMIT)} fits."
            )
        # NumPy adds an array of no dimensions in half the time that it takes for a Python integer.
        self._low_bits, self._one = np.array(plan.unit - 1, plan.dtype), np.array(1, plan.dtype)
        columns = max(0, last - problem.budgets.start) + 1
        self._needs = [[np.array(tau - 2, plan.dtype) for tau in kind.thresholds[:columns]] for kind in plan.kinds]
        sizes = np.minimum(np.add(plan.capacities, 1), columns)
        self._tables = tables = TableStore(plan.rows, sizes, plan.dtype)
        tables[NO_CHILDREN][:] = 0
        work = batches(plan, sizes)
        for done, batch in enumerate(work, 1):
            if isinstance(batch, int):
                self._fill(batch)
            else:
                self._fill_together(batch)
            if progress and done % 1024 == 0:
                progress(done / len(work))
        best = [None] * problem.budgets.start + (tables[plan.whole][ALONE] // plan.unit).tolist()
        self.values: tuple[int | None, ...] = (*best, *[None] * (last + 1 - len(best)))[: last + 1]

    def _fill(self, number: int) -> None:
        tables, (how, below) = self._tables, self.plan.steps[number]
        table = tables[number]
        if how > CLOSED:
            table[:] = convolve(tables[how], tables[below], table.shape[1])
        elif how < CLOSED:
            self._top(table, self.plan.kinds[~how], self._needs[~how], tables[below])
        else:
            table[:] = tables[below][ALONE] if self.plan.rows == 2 else self._without_help(tables[below])

    def _fill_together(self, numbers: list[int]) -> None:
        """As `_fill`, for steps that all merge, or all add a parent whose options have one shape."""
        tables, (hows, belows) = self._tables, zip(*map(self.plan.steps.__getitem__, numbers), strict=True)
        with tables.filling(numbers) as stack:
            if hows[0] > CLOSED:
                for row, first, second in zip(stack, tables.stack(hows), tables.stack(belows), strict=True):
                    row[:] = convolve(first.T, second.T, len(row)).T
            else:
                kinds = [self.plan.kinds[~how] for how in hows]
                needs = np.array([options.thresholds for options in kinds], stack.dtype).T - 2
                self._top(stack, kinds[0], needs, tables.stack(belows))

    def _staying(self, needs: Sequence[Table] | Table, children: Table, keys: Table) -> Table:
        """Fill in the keys of a vertex that is not removed. `needs` are its possible thresholds less 2."""
        convolve_few(needs, children[ATTACHED], keys)  # K·seeds + need − 2
        # need ≤ 0 gives K·seeds − 1, need = 1 gives K·seeds, and need ≥ 2 gives K·(seeds + 1) − 1.
        np.maximum(keys | self._low_bits, keys + self._one, out=keys)
        return keys

    def _without_help(self, keys: Table) -> Table:
        """Turn keys into K·x₀, the value of a subtree that gets no help from its parent."""
        values: Table = (keys | self._low_bits) + self._one
        return values

    def _top(self, table: Table, options: VertexOptions, needs: Sequence[Table] | Table, children: Table) -> None:
        """Fill the table of a vertex's subtree from the merged table of its children; or a stack of such tables."""
        if self.plan.rows == 1:
            self._staying(needs, children, table[ATTACHED])
        elif not options.thresholds:
            table[:] = children[ALONE]
        else:
            attached, alone, stays = table[ATTACHED], table[ALONE], children.shape[1]
            attached[-1] = alone[-1] = impossible(children)  # if the whole subtree goes, this vertex cannot stay
            alone[:stays] = self._without_help(self._staying(needs, children, attached[:stays]))
            if options.removal:
                removed = children[ALONE, : len(alone) - 1]
                for cells in (attached[1:], alone[1:]):
                    np.maximum(cells, removed, out=cells)

    def spending(self, budget: int) -> Spending:
        """An optimal way to spend `budget`, found by walking down the tables."""
        plan, problem = self.plan, self.problem
        budget = problem.check(budget)
        if budget >= len(self.values):
            raise VaccinateError(f"Budget {budget:,} is beyond this curve's max_budget, {len(self.values) - 1:,}.")
        table_of, children_of = plan.table_of, problem.forest.children
        spending = dict.fromkeys(problem.required, 1)
        pending = self._shared(plan.whole, budget - problem.budgets.start, ALONE, problem.forest.roots, plan.trees)
        full = []  # subtrees that get all they can take leave no choice, like those that get nothing
        while pending:
            vertex, spare, row = pending.pop()
            top, children = table_of[vertex], children_of[vertex]
            if spare == plan.capacities[top]:
                full.append(vertex)
                continue
            units, row, below = self._choice(top, spare, row)
            if units:
                spending[vertex] = problem.least[vertex] + units
                spare -= units
            if spare and len(children) == 1:
                pending.append((children[0], spare, row))
            elif spare:
                pending += self._shared(below, spare, row, children, map(table_of.__getitem__, children))
        for vertex in full:
            full += children_of[vertex]
        return spending | {vertex: problem.most[vertex] for vertex in full if problem.most[vertex]}

    def _choice(self, top: int, spare: int, row: int) -> tuple[int, int, int]:
        """The units that a subtree's top vertex takes itself, the row that its children then read, and their table."""
        how, below = self.plan.steps[top]
        thresholds, removal, _ = self.plan.kinds[~how]
        cell = self._tables.cell
        if removal is not None and cell(below, ALONE, spare - removal) == cell(top, row, spare):
            return removal, ALONE, below
        best_units, best, most_below = 0, -math.inf, self.plan.capacities[below]
        for units, threshold in enumerate(thresholds):
            if 0 <= spare - units <= most_below and (total := cell(below, ATTACHED, spare - units) + threshold) > best:
                best_units, best = units, total
        return best_units, ATTACHED, below

    def _shared(
        self, merged: int, spare: int, row: int, members: Sequence[int], member_tables: Iterable[int]
    ) -> list[tuple[int, int, int]]:
        """Undo the merges of the members' tables: each vertex that gets any budget, how much, and the row to read."""
        steps, capacities, cells = self.plan.steps, self.plan.capacities, self._tables.row
        shares = defaultdict(list)
        pending = [(merged, spare)]
        for table, spare in pending:
            if not spare:
                continue
            first, second = steps[table]
            if first <= CLOSED:
                shares[table].append(spare)
                continue
            is_full = spare == capacities[table]
            share = capacities[first] if is_full else first_share(cells(first, row), cells(second, row), spare)
            pending += (first, share), (second, spare - share)
        # Members with the same table are interchangeable.
        pairs = zip(members, member_tables, strict=True)
        return [(vertex, shares[table].pop(), row) for vertex, table in pairs if shares.get(table)]

    def subtree_values(self, vertex: int) -> dict[int, tuple[int | None, int | None, int | None]]:
        """The paper's (y∈, y₀, y₁) for a vertex's subtree, by budget; (None, x₀, x₁) where nothing is removed.

        None is the paper's −∞.
        """
        unit, top = self.plan.unit, self.plan.table_of[vertex]
        how, below = self.plan.steps[top]
        thresholds, removal, _ = self.plan.kinds[~how]
        children, size = self._tables[below], self._tables[top].shape[1]
        removed = {} if removal is None else dict(enumerate((children[ALONE] // unit).tolist(), removal))
        row = np.empty(min(size, children.shape[1] + len(thresholds) - 1), children.dtype)
        keys = self._staying(self._needs[~how], children, row).tolist() if thresholds else []
        staying = {spare: (key // unit + 1, (key + 1) // unit) for spare, key in enumerate(keys)}
        required = len(self.problem.required.intersection(self.problem.forest.subtree(vertex)))
        return {required + spare: (removed.get(spare), *staying.get(spare, (None, None))) for spare in range(size)}
