"""Which two columns of a table hold its edges."""

import re
from functools import cache
from itertools import combinations

import networkx as nx

from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import is_number, whole
from vaccinate.formats.reading import Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import MOST_COLUMNS, SAMPLE, Table

_CHOOSE = "choose the source and target columns"

Pair = tuple[int, int]


class Guess:
    """Goes by the header where that is clear, and else by which columns hold the same names."""

    def __init__(self, table: Table, fixed: int | None = None) -> None:
        self.table, self.fixed = table, fixed
        self.values = cache(lambda column: set(table.column(column)))
        self.sample = cache(table.sample)
        self.header = table.header or [""] * table.width
        ignored = table.having(headings.is_threshold) + (table.having(headings.is_seed) if table.width > 2 else [])
        filled = [
            column for column in range(min(table.width, MOST_COLUMNS)) if self.sample(column) or self.header[column]
        ]
        self.columns = [column for column in filled if column not in ignored]
        if table.header and len(self.columns) > 2 and headings.is_index(self.header[0]) and table.is_counter(0):
            self.columns = self.columns[1:]

    def pair(self) -> Pair:
        """The source and target, or the id and parent."""
        if named := self._allowed(headings.end_pairs(self.table.header))[:MOST_COLUMNS]:
            return named[0] if len(named) == 1 else max(named, key=lambda pair: self._linked(*pair))
        family = self._id_and_parent()
        if family and (self._share(*family) or (len(self.columns) == 2 and self._are_names(family))):
            return family
        vague = self._allowed(headings.end_pairs(self.table.header, vague=True))[:MOST_COLUMNS]
        linked = [pair for pair in self._allowed(list(combinations(self.columns, 2))) if self._linked(*pair)]
        if found := [pair for pair in vague if self._linked(*pair) and self._are_names(pair)]:
            return found[0]
        if family and (headings.id_rank(self.header[family[0]]) or (not linked and self._are_names(family))):
            return family
        return self._by_values([pair for pair in linked if self._are_names(pair)])

    def _allowed(self, pairs: list[Pair]) -> list[Pair]:
        return [pair for pair in pairs if self.fixed is None or self.fixed in pair]

    def _share(self, ids: int, references: int) -> float:
        """The share of a column's names that another column has too, in a different row."""
        sample = set(self.sample(references))
        rows = zip(self.table.column(ids)[:SAMPLE], self.table.column(references), strict=False)
        if not sample or 2 * sum(own == other != "" for own, other in rows) > max(2, len(self.sample(references))):
            return 0
        known = self.values(ids)
        return sum(name in known or whole(name) in known for name in sample) / len(sample)

    def _linked(self, first: int, second: int) -> bool:
        return max(self._share(first, second), self._share(second, first)) >= 0.5

    def _are_names(self, pair: Pair) -> bool:
        """Measurements and dates are not."""
        pattern = re.compile(r"-?\d*[.,]\d*[1-9]\d*|\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{2,4}")
        return not any(
            2 * sum(bool(pattern.fullmatch(cell[:40])) for cell in self.sample(column)) > len(self.sample(column))
            for column in pair
        )

    def _id_and_parent(self) -> Pair | None:
        parents = self.table.having(headings.is_parent)[:MOST_COLUMNS]
        sure = set(parents)
        parents += [c for c in self.columns if c not in sure and headings.mentions_parent(self.header[c])]
        pairs = [(own, parent) for parent in parents for own in self.columns if own not in parents]
        pairs = [pair for pair in self._allowed(pairs) if pair[1] in sure or self._share(*pair) >= 0.5]

        def merit(pair: Pair) -> tuple[object, ...]:
            own, parent = pair
            share = self._share(own, parent)
            distinct = len(self.values(own)) / max(1, len(self.table.rows))
            complete = self.header[own] == "id" and self.values(parent) - {""} <= self.values(own)
            return complete, share >= 0.5, distinct > 0.9, headings.id_rank(self.header[own]), share, distinct

        return pairs[0] if len(pairs) == 1 else max(pairs, key=merit, default=None)

    def _faults(self, pair: Pair) -> int:
        """How far two columns are from making one tree: their loops, repeats, cycles and extra parts."""
        trees: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        faults = 0
        for first, second in zip(*(self.table.column(column)[: 10 * SAMPLE] for column in pair), strict=True):
            if first and second:
                faults += trees[whole(first)] == trees[whole(second)]
                trees.union(whole(first), whole(second))
        return faults + len(list(trees.to_sets())) - 1

    def _by_values(self, linked: list[Pair]) -> Pair:
        table, columns = self.table, self.columns
        if len(columns) < 2:
            raise Unclear(
                "A tree needs two columns, such as source and target or id and parent, but only one was found."
            )
        # A column of one value, such as a status, would make a star of any other.
        varied = [pair for pair in linked if all(len(self.values(column)) > 1 for column in pair)]
        numbered = len(columns) > 2 and table.is_counter(columns[0])
        leading = columns[0], columns[1]
        if (
            not table.header
            and not numbered
            and self.fixed is None
            and (leading in linked or self._only_numbers_follow(2))
        ):
            return leading
        if len(columns) == 2 and (linked or self._alike(leading)):
            return leading
        if 0 < len(varied or linked) <= MOST_COLUMNS:
            faults = {pair: self._faults(pair) for pair in varied or linked}
            best = [pair for pair in faults if faults[pair] == min(faults.values())]
            if not table.header and leading in linked and self._faults(leading) <= faults[best[0]]:
                return leading
            if numbered:  # the numbers of a feeder's branches also make a path with its buses
                best = [pair for pair in best if columns[0] not in pair] or best
            if len(best) == 1 and (faults[best[0]] <= len(table.rows) / 4 or not table.header):
                return best[0]
        if not linked and self.fixed is None and not table.header:
            if numbered and self._alike((columns[1], columns[2])) and self._only_numbers_follow(3):
                return columns[1], columns[2]
            if self._only_numbers_follow(2):
                return leading
        if len(columns) == 2:
            names = " and ".join(shown(table.names[column]) for column in columns)
            raise Unclear(f"{names} do not look like the two ends of edges; if they are, {_CHOOSE}.")
        raise Unclear(f"It is not clear which two of the {table.width:,} columns hold the edges: {_CHOOSE}.")

    def _alike(self, pair: Pair) -> bool:
        """Whether two columns that share few names can hold vertices, unlike names beside their amounts."""
        first, second = (self.sample(column) for column in pair)
        if not first or not second:
            return not self.table.rows
        if any(self._share(*ends) for ends in (pair, pair[::-1])):
            return True
        is_star = len(first) > 1 and 1 in (len(set(first)), len(set(second)))
        same_kind = all(map(is_number, first)) == all(map(is_number, second))
        return self._are_names(pair) and (same_kind or is_star) and (is_star or not self._is_list(pair))

    def _is_list(self, pair: Pair) -> bool:
        """Whether the header shows a list of things with one fact each, such as name and city."""
        return sum(bool(headings.id_rank(self.header[column])) for column in pair) == 1

    def _only_numbers_follow(self, skipped: int) -> bool:
        """Whether this is an edge list with weights."""
        ends = self.columns[skipped - 2], self.columns[skipped - 1]
        return self._alike(ends) and all(all(map(is_number, self.sample(column))) for column in self.columns[skipped:])
