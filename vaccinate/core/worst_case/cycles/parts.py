"""A network in several parts: search each part alone, and share the budget among them by (max, +) convolution."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import networkx as nx
import numpy as np

from vaccinate.core.maxplus import convolve, first_share
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case.cycles.incumbent import Incumbent
from vaccinate.core.worst_case.cycles.pockets import components
from vaccinate.core.worst_case.cycles.scheduling import Clock, Task, Work, stepwise

if TYPE_CHECKING:
    from vaccinate.core.worst_case.cycles.search import Search

ROUND = 0.05  # seconds of work on the parts before the budget is shared out again
PAUSED = 6  # searches of a part's budget that are kept while the shares are elsewhere
_UNKNOWN = -(10**9)  # the value of a part's budget that has no choice yet


def separate_parts(problem: Problem) -> list[list[int]]:
    """The vertices of each connected component with a cycle, and those of all the trees as one more part."""
    neighbours, parts, trees = problem.network.neighbours, [], []
    for part in components(neighbours, range(len(neighbours))):
        if sum(len(neighbours[vertex]) for vertex in part) < 2 * len(part):
            trees += part
        else:
            parts.append(sorted(part))
    return [*parts, sorted(trees)] if trees else parts


class PartSearch:
    """Keeps a search for each part, made by `search_for`. Equal parts share one."""

    def __init__(
        self, problem: Problem, parts: list[list[int]], search_for: Callable[[Problem], "Search"], clock: Clock
    ) -> None:
        self._problem, self._parts, self._search_for, self._clock = problem, parts, search_for, clock
        self._searches: list[Search] = []  # by part, as far as they have been made
        self._by_shape: dict[object, Search] = {}

    def decide(self, incumbent: Incumbent, units: int) -> Work:
        """Work on the parts at the shares with the highest ceiling, until their choices together attain it."""
        while len(self._searches) < len(self._parts):
            self._searches.append(self._search(self._parts[len(self._searches)]))
            yield
        tasks: dict[tuple[Search, int], Task] = {}
        while True:
            for search in self._by_shape.values():
                search.share_ceilings()
            ceiling, budgets = self._best_shares(units, lambda part: part.ceiling)
            incumbent.limit(ceiling)
            wanted = dict.fromkeys(zip(self._searches, budgets, strict=True))
            for search, budget in wanted:
                if not search.incumbents[budget].best:
                    search.guess(budget)
                    yield
            value, budgets = self._best_shares(units, lambda part: part.value if part.best else _UNKNOWN)
            if value >= incumbent.value:
                incumbent.offer(self._joined(budgets))
            unsettled = [(search, budget) for search, budget in wanted if not search.incumbents[budget].settled]
            current = {key: tasks.pop(key, Task(stepwise(key[0].tighten(key[1])))) for key in unsettled}
            tasks = dict(list(tasks.items())[-PAUSED:]) | current
            worked = 0.0
            yield
            while worked < ROUND:
                began = self._clock.work
                if not self._clock.step_fairly(list(current.values())):
                    break
                worked += self._clock.work - began
                yield

    def _search(self, part: list[int]) -> "Search":
        problem, number = self._problem, {vertex: place for place, vertex in enumerate(part)}
        neighbours = tuple(tuple(map(number.__getitem__, problem.network.neighbours[vertex])) for vertex in part)
        thresholds = tuple(problem.thresholds[vertex] for vertex in part)
        require, forbid = (
            tuple(number[v] for v in part if v in chosen) for chosen in (problem.required, problem.forbidden)
        )
        if (shape := (neighbours, thresholds, require, forbid)) not in self._by_shape:
            graph = nx.from_dict_of_lists(dict(enumerate(neighbours)))
            alone = Problem(
                graph, dict(enumerate(thresholds)), problem.mode, require, forbid, problem.cap, allow_cycles=True
            )
            self._by_shape[shape] = self._search_for(alone)
        return self._by_shape[shape]

    def _best_shares(self, units: int, measure: Callable[[Incumbent], int]) -> tuple[int, list[int]]:
        """The largest sum of a measure over the ways to share out so many units, and each part's budget in it."""
        rows = {
            search: np.array([list(map(measure, search.incumbents.values()))[: units + 1]], np.int64)
            for search in self._by_shape.values()
        }
        totals = [np.zeros((1, 1), np.int64)]  # for the first 0, 1, … parts together
        for search in self._searches:
            size = min(units + 1, totals[-1].size + rows[search].size - 1)
            totals.append(convolve(totals[-1], rows[search], size))
        self._clock.charge(40 * len(totals))
        best, budgets = int(totals.pop()[0, units]), []
        for search in reversed(self._searches):
            share = first_share(rows[search][0], totals.pop()[0], units)
            budgets.append(search.problem.budgets.start + share)
            units -= share
        return best, budgets[::-1]

    def _joined(self, budgets: Sequence[int]) -> Outcome:
        """The parts' best choices at these budgets, as one outcome."""
        spending, seeds, value, pockets = dict[int, int](), list[int](), 0, list[list[int]]()
        for part, search, budget in zip(self._parts, self._searches, budgets, strict=True):
            best = search.incumbents[budget].outcome()
            spending |= {part[vertex]: units for vertex, units in best.spending.items()}
            seeds += map(part.__getitem__, best.seeds)
            pockets += ([part[vertex] for vertex in pocket] for pocket in best.pockets)
            value += best.value
        return Outcome(self._problem, spending, sorted(seeds), value, sorted(pockets))
