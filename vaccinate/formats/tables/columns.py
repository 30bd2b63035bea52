"""Measurements of a table's columns, by which the rules tell which of them name vertices."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from functools import cache, cached_property
from itertools import combinations

import networkx as nx

from vaccinate.formats.numerals import integer_id, is_number
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.names import LIST_MARKS, NO_SOURCE, split
from vaccinate.formats.tables.table import MOST_COLUMNS, SAMPLE, Table

Pair = tuple[int, int]
_DATE = re.compile(r"\d{4}[-/]\d\d?[-/]\d\d?(?:[ T].*)?|\d\d?([./-])(?:\d\d?|[A-Z][a-z]{2})\1\d{2,4}")
_DECIMAL = re.compile(r"-?\d*[.,]\d*[1-9]\d*")


class Columns:
    """A table's columns as candidates for the ends of edges. `fixed` must be an end, and those in `taken` cannot."""

    def __init__(self, table: Table, fixed: int | None, taken: Collection[int]) -> None:
        self.table, self.fixed = table, fixed
        self.values = cache(lambda column: set(table.column(column)))
        self.sample = cache(table.sample)
        other = table.having(headings.is_threshold) + (table.having(headings.is_seed) if table.width > 2 else [])
        first = range(min(table.width, MOST_COLUMNS))
        filled = [c for c in first if (self.sample(c) or table.heading(c)) and c not in other and c not in taken]
        dates = {column for column in filled if table.header and column != fixed and self._mostly(_DATE, column)}
        self.dates = dates if len(filled) - len(dates) > 1 else set()
        self.taken = {*taken, *self.dates}
        self.usable = [column for column in filled if column not in self.taken]
        if table.header and self.usable[2:] and headings.is_index(table.header[0]) and table.is_counter(0):
            self.usable = [column for column in self.usable if column]

    def allowed(self, pairs: Iterable[Pair]) -> list[Pair]:
        return [pair for pair in pairs if self.fixed in (None, *pair) and self.taken.isdisjoint(pair)]

    def share(self, ids: int, references: int) -> float:
        """The share of the names in `references` that `ids` has too, in a different row."""
        rows = zip(self.table.column(ids)[:SAMPLE], self.table.column(references), strict=False)
        own = Counter(name for name, other in rows if name == other != "")
        names = [name for name in Counter(self.sample(references)) - own if name.lower() not in NO_SOURCE]
        if not names or 2 * own.total() > max(2, len(self.sample(references))):
            return 0
        known, heading = self.values(ids), self.table.heading(references)
        if headings.mentions_parent(heading) or headings.names_contacts(heading):
            names = [
                part for name in names for part in ([name] if name in known else split(name, LIST_MARKS) or [name])
            ]
        return sum(name in known or integer_id(name) in known for name in names) / len(names)

    def linked(self, pair: Pair, share: float = 0.5) -> bool:
        return max(self.share(*pair), self.share(*pair[::-1])) >= share

    @cached_property
    def linked_pairs(self) -> list[Pair]:
        return list(filter(self.linked, self.allowed(combinations(self.usable, 2))))

    def filled(self, pair: Pair) -> int:
        """How many of the first rows have a value in the emptier of two columns."""
        return min(len(self.sample(column)) for column in pair)

    def are_names(self, *columns: int) -> bool:
        """Whether columns can hold names, as measurements and dates cannot."""
        return not any(self._mostly(_DECIMAL, c) or self._mostly(_DATE, c) or self.is_amount(c) for c in columns)

    def _mostly(self, pattern: re.Pattern[str], column: int) -> bool:
        cells = self.sample(column)
        return 2 * sum(bool(pattern.fullmatch(integer_id(cell[:40]))) for cell in cells) > len(cells)

    def are_numbers(self, *columns: int) -> bool:
        return all(is_number(cell) for column in columns for cell in self.sample(column))

    def is_amount(self, column: int) -> bool:
        return headings.is_amount(self.table.heading(column)) and self.are_numbers(column)

    def faults(self, pair: Pair, *, roots: bool = False) -> int:
        """How far two columns are from making one tree: their loops, repeats, cycles and extra components."""
        trees: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        faults = 0
        for first, second in zip(*(self.table.column(column)[: 10 * SAMPLE] for column in pair), strict=True):
            if first and second and not (roots and first == second):
                faults += trees[integer_id(first)] == trees[integer_id(second)]
                trees.union(integer_id(first), integer_id(second))
        return faults + len(list(trees.to_sets())) - 1

    def alike(self, pair: Pair) -> bool:
        """Whether two columns that share few names can both hold vertices, unlike names beside their amounts."""
        first, second = map(self.sample, pair)
        if not first or not second:
            return not self.table.rows
        if any(map(self.is_amount, pair)):
            return False
        if self.share(*pair) or self.share(*pair[::-1]):
            return True
        is_star = len(first) > 1 and 1 in (len(set(first)), len(set(second)))
        same_kind = self.are_numbers(pair[0]) == self.are_numbers(pair[1])
        names = list(map(self.table.heading, pair))  # such as name and city, for a list with one fact a row
        is_list = sum(map(bool, map(headings.id_rank, names))) == 1 or sum(map(headings.is_label, names)) == 1
        return self.are_names(*pair) and (is_star or (same_kind and not is_list))

    @cached_property
    def family(self) -> Pair | None:
        """The most likely column of ids, with a column whose heading speaks of parents."""
        table = self.table
        sure = table.having(headings.is_parent)[:MOST_COLUMNS]
        parents = sure + [c for c in self.usable if c not in sure and headings.mentions_parent(table.heading(c))]
        pairs = self.allowed((own, parent) for parent in parents for own in self.usable if own not in parents)
        pairs = [pair for pair in pairs if pair[1] in sure or self.share(*pair) >= 0.5]

        def rank(pair: Pair) -> tuple[object, ...]:
            own, parent = pair
            share, distinct = self.share(own, parent), len(self.values(own)) / max(1, len(table.rows))
            complete = table.header[own] == "id" and self.values(parent) - {""} <= self.values(own)
            fits = share >= 0.5 and distinct > 0.5 and not self.is_amount(own)
            id_rank = headings.id_rank(table.header[own])
            return complete, fits, self.are_names(own), distinct > 0.9, id_rank, share, distinct

        return pairs[0] if len(pairs) == 1 else max(pairs, key=rank, default=None)
