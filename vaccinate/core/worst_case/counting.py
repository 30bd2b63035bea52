"""How many choices tie for best on a forest, how many of them use each vertex, and which is the i-th."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, product
from operator import sub

from vaccinate.core.curve import Progress
from vaccinate.core.errors import LimitExceeded, VaccinateError, counted, readable
from vaccinate.core.network import NO_PARENT
from vaccinate.core.problem import Problem, Spending, as_count
from vaccinate.core.worst_case.count_tables import NO_HELP, NOTHING, CountTables
from vaccinate.core.worst_case.plan import distinct_options
from vaccinate.core.worst_case.states import StateEncoding

WORK_LIMIT = 13_200_000  # see `_fits`; the hardest forests within it take about 15 s and 600 MB


class TieCount:
    """Counts and enumerates the optimal ways to spend exactly `budget` on a forest. It pickles without the problem."""

    def __init__(self, problem: Problem, budget: int, progress: Progress | None = None) -> None:
        budget = problem.check(budget)
        if not within_limit(problem, budget):
            raise (LimitExceeded if _is_countable(problem) else VaccinateError)(_refusal(problem, budget))
        report = progress or (lambda _share: None)
        forest, spare, (kinds, places) = problem.forest, budget - problem.budgets.start, distinct_options(problem)
        options_of = [kinds[place] for place in places]
        self._required = sorted(problem.required)
        encoding = StateEncoding(len(forest), spare, len(problem.budgets) - 1)
        self._tables = tables = CountTables(encoding)
        # Each subtree's table for when its parent stays, and for when it has none.
        attached, alone = [NOTHING] * len(forest), [NOTHING] * len(forest)
        for done, vertex in enumerate(reversed(forest.order)):
            options, children, parent = options_of[vertex], forest.children[vertex], forest.parent[vertex]
            stays, goes = [], []
            if options.thresholds:
                needs = {units: threshold - len(children) for units, threshold in enumerate(options.thresholds)}
                stays = [tables.join(tables.options(vertex, needs), [attached[child] for child in children])]
            if options.removal is not None:
                removal = tables.options(vertex, {options.removal: 0})
                goes = [tables.join(removal, [alone[child] for child in children])]
            capacity = max(map(tables.capacity, stays + goes))
            either = [*product(stays, [NOTHING]), *product(goes, [NO_HELP])]
            attached[vertex] = tables.add(either, capacity) if goes else stays[0]
            if parent == NO_PARENT or options_of[parent].removal is not None:
                alone[vertex] = tables.add([*product(stays + goes, [NOTHING])], capacity, seed_at=1)
            if done % 256 == 0:
                report(done / len(forest) / 2)
        [(state, count)] = tables[tables.join(NOTHING, [alone[root] for root in forest.roots])].items()
        uses = tables.uses(lambda share: report((1 + share) / 2))

        self.value: int = state % encoding.unit // encoding.seed
        self.count: int = count
        self.choices = _choices([options.capacity for options in options_of], spare)
        self.uses = [count if least else uses[vertex] for vertex, least in enumerate(problem.least)]

    def spending(self, index: int) -> Spending:
        """The best choice with this index. Each index below `count` gives a different one."""
        index = as_count(index, "The index")
        if index >= self.count:
            raise VaccinateError(f"The index must be below the number of best choices, {readable(self.count)}.")
        spending = self._tables.choice(index)
        return spending | {vertex: spending.get(vertex, 0) + 1 for vertex in self._required}


def _choices(capacities: Sequence[int], budget: int) -> int:
    """The ways to spend `budget` on vertices that take up to so many units each."""
    budget = min(budget, sum(capacities) - budget)  # choosing the units to leave out is the same
    ways = [1] + [0] * budget
    for capacity in filter(None, capacities):
        sums = list(accumulate(ways))
        ways = [*sums[: capacity + 1], *map(sub, sums[capacity + 1 :], sums)]
    return ways[budget]


def within_limit(problem: Problem, budget: int) -> bool:
    """Whether `TieCount` accepts this problem and budget. The test is quick at any size."""
    return _is_countable(problem) and budget in problem.budgets and _fits(problem, _width(problem, budget))


def _is_countable(problem: Problem) -> bool:
    return problem.seeds is None and not problem.has_cycles


def _width(problem: Problem, budget: int) -> int:
    """The units that are free to place, or those left unspent if they are fewer."""
    return min(budget - problem.budgets[0], problem.budgets[-1] - budget)


def _fits(problem: Problem, width: int) -> bool:
    """Whether the estimated work of counting is within `WORK_LIMIT`.

    A vertex has states for `width` budgets, each with up to min(degree, width) needs. The constants are fixed costs.
    """
    rows = len(problem.network) * (width + 10)
    if rows * 20 > WORK_LIMIT:  # before any pass over the vertices
        return False
    degree = max(map(len, problem.network.neighbours), default=0)
    return rows * (min(degree, width) + 20) <= WORK_LIMIT


def _refusal(problem: Problem, budget: int) -> str:
    if not _is_countable(problem):
        return "Ties are counted only for the worst case on a forest."
    vertices = counted(len(problem.network), "vertex", "vertices")
    widest = bisect_left(range(_width(problem, budget)), True, key=lambda width: not _fits(problem, width)) - 1
    if widest < 0:
        return f"Counting ties on {vertices} is beyond the limit of {WORK_LIMIT // 200:,} vertices."
    return (
        f"Counting ties for budget {budget:,} would take too long. On this forest of {vertices}, the limit is "
        f"budget {problem.budgets[0] + widest:,}, and budgets from {problem.budgets[-1] - widest:,} on work too."
    )
