"""The ways to split a budget between a vertex and its children, valued from the solver's tables.

The solver keeps only the best value of each cell. This module works out the splits behind it, for display. A hub has
far too many to list, so all are counted, and a few are kept: the best, and then others of different values.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from typing import NamedTuple, TypeVar

from vaccinate.core.curve import Curve
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.thresholds import Threshold

ALONE, HELPED, REMOVED = range(3)  # the rows of a table: the paper's x₀ and x₁, or y₀, y₁ and y∈
MOST_SPLITS = 6  # up to so many splits of one budget, all are listed
SAMPLED_SPLITS = 4  # listed where there are more

Item = TypeVar("Item")


class Share(NamedTuple):
    """A child's part of a budget, and the cell of its table that gives its seeds."""

    vertex: int
    budget: int
    row: int
    seeds: int
    helps: bool  # it is reached without its parent, and so counts towards the parent's threshold


class Split(NamedTuple):
    shares: tuple[Share, ...] = ()
    seeds: int = 0  # in the children's subtrees
    helpers: int = 0
    units: int = 0  # that the vertex takes itself
    threshold: Threshold | None = None  # the vertex's afterwards; None if it is removed, or for the whole forest

    @property
    def values(self) -> tuple[int, ...]:
        """The seeds that it forces alone and helped, or the one value where no vertex stands above the children."""
        if self.threshold is None:
            return (self.seeds,)
        return self.seeds + (self.helpers < self.threshold), self.seeds + (self.helpers < self.threshold - 1)

    def with_share(self, share: Share) -> "Split":
        return Split((*self.shares, share), self.seeds + share.seeds, self.helpers + share.helps)


class Candidates(NamedTuple):
    """The splits that compete for a cell, or for a pair of cells alone and helped."""

    listed: list[Split]
    taken: Split
    total: int  # including those that are not listed
    tried: list[tuple[int, int, int]]  # each child, and the least and most budget that any split gives it


class SplitFinder:
    """Finds the splits of budgets up to that of `spending`, which is an optimal choice.

    The vertex None stands for the whole forest, and its children are the roots.
    """

    def __init__(self, problem: Problem, curve: Curve, spending: Spending) -> None:
        self.problem, self.spending, self.budget = problem, spending, sum(spending.values())
        forest = problem.forest
        self.tables = [
            {budget: (alone, helped, gone) for budget, (gone, alone, helped) in values.items() if budget <= self.budget}
            for values in map(curve.subtree_values, range(len(forest)))
        ]
        self.spent = [sum(spending.get(member, 0) for member in forest.subtree(top)) for top in range(len(forest))]
        self._sharings = cache(self._share_out)

    def children(self, vertex: int | None) -> Sequence[int]:
        return self.problem.forest.roots if vertex is None else self.problem.forest.children[vertex]

    def is_removed(self, vertex: int) -> bool:
        """Whether the choice removes this vertex."""
        return self.problem.after(vertex, self.spending.get(vertex, 0)) is None

    def candidates(self, vertex: int | None, budget: int, removed: bool) -> Candidates:
        """The splits of a budget in which the vertex is removed, or those in which it stays.

        Of the best ones, the split of the choice is taken if it is among them.
        """
        sharings, counts = self._sharings(vertex, vertex is not None and not removed)
        options = [(units, after) for units, after in self._options(vertex, removed) if budget - units in sharings]
        splits = [
            sharing._replace(units=units, threshold=after)
            for units, after in options
            for sharing in sharings[budget - units]
        ]
        listed = _varied(splits, lambda split: split.values, lambda split: (split.values, split.units > 0))
        left = [budget - units for units, _ in options]
        total = sum(map(counts.__getitem__, left))
        listed = listed if total <= MOST_SPLITS else listed[:SAMPLED_SPLITS]
        found = Candidates(listed, listed[0], total, self._ranges(vertex, left))
        is_chosen = vertex is None or (budget, removed) == (self.spent[vertex], self.is_removed(vertex))
        chosen = self._split_of_choice(vertex) if is_chosen else found.taken
        return _taking(found, chosen if chosen.values == found.taken.values else found.taken)

    def of_choice(self, vertex: int) -> Candidates:
        """The splits of what the choice spends in a subtree, with its own taken even if that is not a best one."""
        found = self.candidates(vertex, self.spent[vertex], self.is_removed(vertex))
        return _taking(found, self._split_of_choice(vertex))

    def _options(self, vertex: int | None, removed: bool) -> list[tuple[int, Threshold | None]]:
        """The units that a vertex may take itself, each with its threshold afterwards."""
        if vertex is None:
            return [(0, None)]
        allowed = range(self.problem.least[vertex], self.problem.most[vertex] + 1)
        options = ((units, self.problem.after(vertex, units)) for units in allowed)
        return [(units, after) for units, after in options if (after is None) == removed]

    def _shares(self, child: int, budget: int, parent_stays: bool) -> list[Share]:
        """The cells that a parent may read for one budget of a child: with the child kept, and removed."""
        column = self.tables[child][budget]
        return [
            Share(child, budget, row, seeds, row == HELPED and seeds == column[ALONE])
            for row in (HELPED if parent_stays else ALONE, REMOVED)
            if (seeds := column[row]) is not None
        ]

    def _share_out(self, vertex: int | None, stays: bool) -> tuple[dict[int, list[Split]], dict[int, int]]:
        """By budget, a few ways to share it among the children alone, the best first, and the number of all ways."""
        sharings, counts = {0: [Split()]}, {0: 1}
        for child in self.children(vertex):
            shares = [share for budget in self.tables[child] for share in self._shares(child, budget, stays)]
            longer: dict[int, list[tuple[Split, Share]]] = defaultdict(list)
            before, counts = counts, defaultdict(int)
            for spent, splits in sorted(sharings.items(), reverse=True):  # of equals, the first child's wins
                for share in shares:
                    if (budget := spent + share.budget) <= self.budget:
                        longer[budget] += [(split, share) for split in splits]
                        counts[budget] += before[spent]
            sharings = {
                budget: [split.with_share(share) for split, share in _varied(pairs, _worth, _worth)]
                for budget, pairs in longer.items()
            }
        return sharings, counts

    def _ranges(self, vertex: int | None, budgets: Sequence[int]) -> list[tuple[int, int, int]]:
        """Each child, with the least and the most that it gets when any of these budgets is shared out."""
        spans = {child: (min(self.tables[child]), max(self.tables[child])) for child in self.children(vertex)}
        least, most = sum(low for low, _ in spans.values()), sum(high for _, high in spans.values())
        return [
            (child, max(low, min(budgets) - (most - high)), min(high, max(budgets) - (least - low)))
            for child, (low, high) in spans.items()
        ]

    def _split_of_choice(self, vertex: int | None) -> Split:
        units = 0 if vertex is None else self.spending.get(vertex, 0)
        after = None if vertex is None else self.problem.after(vertex, units)
        split = Split()
        for child in self.children(vertex):
            shares = self._shares(child, self.spent[child], after is not None)
            split = split.with_share(next(each for each in shares if (each.row == REMOVED) == self.is_removed(child)))
        return split._replace(units=units, threshold=after)


def _worth(pair: tuple[Split, Share]) -> tuple[int, int]:
    """More seeds are better, and then fewer helpers: see the recurrences in docs/algorithm.md."""
    split, share = pair
    return split.seeds + share.seeds, -split.helpers - share.helps


def _varied(
    items: list[Item], worth: Callable[[Item], tuple[int, ...]], kind: Callable[[Item], Hashable]
) -> list[Item]:
    """At most MOST_SPLITS items, the best first. No kind is repeated until every kind is there."""
    firsts: dict[Hashable, Item] = {}
    ranked = sorted(items, key=worth, reverse=True)
    repeats = [item for item in ranked if firsts.setdefault(kind(item), item) is not item]
    return [*firsts.values(), *repeats][:MOST_SPLITS]


def _taking(found: Candidates, taken: Split) -> Candidates:
    """Take this split, and list them in the order of a search by hand, which does not give the best away."""
    others = sorted((split for split in found.listed if split != taken), key=lambda split: split.values, reverse=True)
    if len(others) == len(found.listed):
        del others[1]  # keeps the best and the worst
    listed = sorted([taken, *others], key=lambda split: (split.units, *(share[1:3] for share in split.shares)))
    return found._replace(listed=listed[::-1], taken=taken)
