"""Count ties at a vertex with many children, on NumPy arrays, since it can have thousands of states."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vaccinate.core.worst_case.states import Counts, Part, StateEncoding, States

_DROPPED = -1  # as a target; every array of counts ends with a spare cell for it


class _Join(NamedTuple):
    """The record of joining one child's count table to those before it."""

    child: int
    ways: Counts  # the child's
    before: NDArray[np.object_]  # the counts that it is joined to
    targets: NDArray[np.int32]  # for a state of the child and one before, the place of the state that they lead to


class HubTable:
    """A vertex's count table, `own`, joined with those of all its `children` but the last.

    `capacities` holds the most units that the vertices joined so far can take, after each join.
    """

    def __init__(
        self,
        encoding: StateEncoding,
        own: int,
        children: Sequence[int],
        ways: Mapping[int, Counts],
        capacities: Sequence[int],
    ) -> None:
        self._encoding, self._own, self._own_states = encoding, own, list(ways[own])
        self._joins: list[_Join] = []
        states, counts = np.array(self._own_states, np.int64), np.array(list(ways[own].values()), object)
        # An idle child gives no help unless it gets some budget.
        lowest = np.array([next(iter(ways[child]), 0) for child in children])
        is_idle = (encoding.spent(lowest) == 0) & (encoding.need(lowest) == 1)
        idle = (is_idle.sum() - is_idle.cumsum()).tolist()
        for place, child in enumerate(children[:-1]):
            totals = np.add.outer(np.array(list(ways[child]), np.int64), states)
            merged = self._merged(totals.ravel(), len(children) - place - 1, idle[place])
            states, targets = self._undominated(merged, capacities[place])
            self._joins.append(join := _Join(child, ways[child], counts, targets.reshape(totals.shape)))
            counts = np.zeros(len(states) + 1, object)
            for times, row in zip(join.ways.values(), join.targets, strict=True):
                np.add.at(counts, row, _times(join.before, times))
            counts = counts[:_DROPPED]
        self.ways: Counts = dict(zip(states.tolist(), counts.tolist(), strict=True))

    def _merged(self, totals: States, to_come: int, idle: int) -> States:
        """Clamp each need to the range in which it still matters: a unit changes one child's help at most."""
        need, left = self._encoding.need(totals), self._encoding.budget - self._encoding.spent(totals)
        least, most = np.maximum(-to_come, -idle - left), np.minimum(2, 2 - idle + left)
        merged: States = totals - need + np.maximum(least, np.minimum(need, most))
        return merged

    def _undominated(self, totals: States, capacity: int) -> tuple[States, NDArray[np.int32]]:
        """The states that can be part of a best choice, and each total's index among them."""
        order = totals.argsort(kind="stable")  # which is quick on rising runs
        rising, (start, stop) = totals[order], self._encoding.span(capacity)
        spent = self._encoding.spent(rising)
        best = rising[spent.searchsorted(spent, "right") - 1]
        kept = (rising > best - self._encoding.seed) & (rising >= start) & (rising < stop)
        is_new = kept.copy()
        is_new[1:] &= rising[1:] != rising[:-1]
        places = np.empty(len(totals), np.int32)
        places[order] = np.where(kept, is_new.cumsum() - 1, _DROPPED)
        return rising[is_new], places

    def complete(self, rest: Counts, completions: Mapping[int, Counts]) -> None:
        """Pass `rest`, the number of ways to complete each state to a best choice, down to the joined tables."""
        if not rest:
            self._joins = []
            return
        after = np.array([*(rest.get(state, 0) for state in self.ways), 0], object)
        twin, its_rest = None, {}
        for child, ways, before, targets in reversed(self._joins):
            rows = dict(zip(ways, after[targets], strict=True))
            if ways != twin:  # else the two can swap places in any choice
                twin, its_rest = (
                    ways,
                    {state: row @ before for state, row in rows.items() if self._encoding.spent(state)},
                )
            _add(completions[child], its_rest.items())
            after = np.append(reduce(np.add, map(_times, rows.values(), ways.values())), 0)
            before[after[:_DROPPED] == 0] = 0
        _add(completions[self._own], zip(self._own_states, after[:_DROPPED], strict=True))

    def split(self, state: int, index: int) -> list[Part]:
        """Split the choice with this state and index into one part for each joined table."""
        parts, place = [], list(self.ways).index(state)
        for child, ways, before, targets in reversed(self._joins):
            options = list(ways.items())
            for row, column in np.argwhere(targets == place).tolist():
                state, times = options[row]
                if index < times * before[column]:
                    parts.append((child, state, index % times))
                    place, index = column, index // times
                    break
                index -= times * before[column]
        return [*parts, (self._own, self._own_states[place], index)]


def _add(ways: Counts, more: Iterable[tuple[int, int]]) -> None:
    for state, count in more:
        if count:
            ways[state] += count


def _times(counts: NDArray[np.object_], factor: int) -> NDArray[np.object_]:
    return counts if factor == 1 else counts * np.array(factor, object)
