"""Which two columns of a table hold its edges."""

import re
from collections import Counter
from functools import cache
from itertools import combinations
from operator import eq

import networkx as nx

from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import integer, integer_id, is_number, number
from vaccinate.formats.reading import Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.table import MOST_COLUMNS, SAMPLE, Table

CHOOSE = "choose the source and target columns"

Pair = tuple[int, int]


class Guess:
    """Goes by the header where that is clear, and else by which columns hold the same names."""

    def __init__(self, table: Table, fixed: int | None = None) -> None:
        self.table, self.fixed = table, fixed
        self.doubt = ""  # why the user should look at the pair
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
        strange = family and set(self.sample(family[1])) - self.values(family[0])
        if family and strange and self._share(*family) < 0.5 and (other := self._parents_by_values(family[0])):
            self.doubt = (
                f"{shown(self.table.names[family[1]])} names few or no rows, so it was not taken for the parent."
            )
            return other
        parents = self.table.having(headings.is_parent)[:MOST_COLUMNS] if self.fixed is None else []
        if family and len(parents) > 1 and sum(self._share(family[0], other) >= 0.5 for other in parents) > 1:
            self.doubt = f"Several columns name parents, and only {shown(self.table.names[family[1]])} was read."
        if family and (self._share(*family) or (len(self.columns) == 2 and self._are_names(family))):
            return family
        vague = self._allowed(headings.end_pairs(self.table.header, vague=True))[:MOST_COLUMNS]
        linked = [pair for pair in self._allowed(list(combinations(self.columns, 2))) if self._linked(*pair)]
        if found := [pair for pair in vague if self._linked(*pair, 0.25) and self._are_names(pair)]:
            if len(found) > 1:
                self.doubt = "Several pairs of columns could hold the edges, and only the first was read."
            return found[0]
        if family and (headings.id_rank(self.header[family[0]]) or (not linked and self._are_names(family))):
            return family
        pair = self._by_values([pair for pair in linked if self._are_names(pair)])
        if len(self.columns) > 2 and (self.table.header or pair != (0, 1) or not self._third_is_weight()):
            self.doubt = (
                self.doubt or "No heading says which columns hold the edges, so they were chosen by their values."
            )
        elif headings.are_coordinates(self.table.header) and self._all_numbers(pair[0]):
            self.doubt = "The columns were read as the ends of edges, but their headings suggest coordinates."
        return pair

    def _third_is_weight(self) -> bool:
        """A whole number may also be a coordinate of a numbered point, or the second person of a contact."""
        if len(self.columns) > 3 or self.table.column(self.columns[2]).count("") > 1:
            return False
        are_edges = not self.table.is_counter(0) and not self.values(0).isdisjoint(self.values(1))
        return are_edges or not all(integer(cell) is not None for cell in self.sample(self.columns[2]))

    def _allowed(self, pairs: list[Pair]) -> list[Pair]:
        return [pair for pair in pairs if self.fixed is None or self.fixed in pair]

    def _share(self, ids: int, references: int) -> float:
        """The share of a column's names that another column has too, in a different row."""
        rows = zip(self.table.column(ids)[:SAMPLE], self.table.column(references), strict=False)
        own = Counter(name for name, other in rows if name == other != "")
        sample = Counter(self.sample(references)) - own
        if not sample or 2 * own.total() > max(2, len(self.sample(references))):
            return 0
        known = self.values(ids)
        return sum(name in known or integer_id(name) in known for name in sample) / len(sample)

    def _linked(self, first: int, second: int, share: float = 0.5) -> bool:
        return max(self._share(first, second), self._share(second, first)) >= share

    def _are_names(self, pair: Pair) -> bool:
        """Measurements and dates are not."""
        pattern = re.compile(r"-?\d*[.,]\d*[1-9]\d*|\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{2,4}")
        return not any(
            2 * sum(bool(pattern.fullmatch(integer_id(cell[:40]))) for cell in self.sample(column))
            > len(self.sample(column))
            or self._is_amount(column)
            for column in pair
        )

    def _all_numbers(self, column: int) -> bool:
        return all(map(is_number, self.sample(column)))

    def _is_amount(self, column: int) -> bool:
        return headings.is_amount(self.header[column]) and self._all_numbers(column)

    def _parents_by_values(self, ids: int) -> Pair | None:
        """The only column whose values are ids and lead round no cycle, whatever it is called."""
        pairs = [pair for pair in self._allowed([(ids, other) for other in self.columns]) if self._share(*pair) > 0.5]
        pairs = [pair for pair in pairs if self._are_names(pair) and len(self.values(pair[1])) > 1]
        found = [pair for pair in pairs if self._faults(pair, roots=True) <= len(self.table.rows) / 4]
        return found[0] if len(found) == 1 else None

    def _id_and_parent(self) -> Pair | None:
        parents = self.table.having(headings.is_parent)[:MOST_COLUMNS]
        sure = set(parents)
        parents += [c for c in self.columns if c not in sure and headings.mentions_parent(self.header[c])]
        pairs = [(own, parent) for parent in parents for own in self.columns if own not in parents]
        pairs = [pair for pair in self._allowed(pairs) if pair[1] in sure or self._share(*pair) >= 0.5]

        def rank(pair: Pair) -> tuple[object, ...]:
            own, parent = pair
            share = self._share(own, parent)
            distinct = len(self.values(own)) / max(1, len(self.table.rows))
            complete = self.header[own] == "id" and self.values(parent) - {""} <= self.values(own)
            fits = share >= 0.5 and distinct > 0.5 and not self._is_amount(own)
            named = self._are_names((own, own))
            return complete, fits, named, distinct > 0.9, headings.id_rank(self.header[own]), share, distinct

        return pairs[0] if len(pairs) == 1 else max(pairs, key=rank, default=None)

    def _faults(self, pair: Pair, *, roots: bool = False) -> int:
        """How far two columns are from making one tree: their loops, repeats, cycles and extra parts."""
        trees: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        faults = 0
        for first, second in zip(*(self.table.column(column)[: 10 * SAMPLE] for column in pair), strict=True):
            if first and second and not (roots and first == second):
                faults += trees[integer_id(first)] == trees[integer_id(second)]
                trees.union(integer_id(first), integer_id(second))
        return faults + len(list(trees.to_sets())) - 1

    def _by_values(self, linked: list[Pair]) -> Pair:
        table, columns = self.table, self.columns
        if len(columns) < 2:
            raise self._unclear("A tree needs two columns, such as source and target, but only one was found")
        if not table.header and self.fixed is None and self._are_contacts():
            return columns[1], columns[2]
        # A column of one value, such as a status, would make a star of any other.
        varied = [pair for pair in linked if all(len(self.values(column)) > 1 for column in pair)]
        numbered = len(columns) > 2 and table.is_counter(columns[0])
        leading = columns[0], columns[1]
        if numbered and not table.header and self.fixed is None and self._faults(leading):
            after = columns[1], columns[2]
            one_more = len(self.values(after[0]) | self.values(after[1])) == len(table.rows) + 1  # as a tree has
            if one_more and self._are_names(after) and self._linked(*after, 0.25) and len(table.rows) > 5:
                return after
        if (
            not table.header
            and not numbered
            and self.fixed is None
            and (leading in linked or self._only_numbers_follow(2))
        ):
            if len(table.rows) > 3 and varied[:MOST_COLUMNS] not in ([], [leading]) and self._faults(leading):
                self._compare(leading, [pair for pair in varied[:MOST_COLUMNS] if not self._faults(pair)])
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
            if numbered and self._are_names((columns[1], columns[2])) and self._only_numbers_follow(3):
                return columns[1], columns[2]
            if self._only_numbers_follow(2):
                return leading
        if len(columns) == 2:
            names = " and ".join(shown(table.names[column]) for column in columns)
            raise self._unclear(f"{names} do not look like the two ends of edges; if they are, {CHOOSE}")
        raise self._unclear(f"It is not clear which two of the {table.width:,} columns hold the edges: {CHOOSE}")

    def _unclear(self, cause: str) -> Unclear:
        ids = self.table.having(headings.id_rank)
        if any(len(self.values(column)) == len(self.table.rows) for column in ids[:MOST_COLUMNS]):
            cause += ". If this is a table of vertices with no edges, add a column of parents, or open the edges' file"
        return Unclear(f"{cause}.")

    def _compare(self, leading: Pair, trees: list[Pair]) -> None:
        """The first two columns make no tree. Others that do are mentioned, or asked about if the first fit badly."""
        if trees:
            names = " and ".join(shown(self.table.names[column]) for column in trees[0])
            self.doubt = f"The first two columns make no tree, but {names} would."
            if not self._linked(*leading) or any(map(eq, *map(self.table.column, leading))):
                raise Unclear(f"{self.doubt} Please {CHOOSE}.")

    def _are_contacts(self) -> bool:
        """Whether the second and third column hold the vertices, after rising times or a letter such as `e`."""
        if len(self.columns) < 3:
            return False
        lead, first, second = self.columns[:3]
        times, ones, others = map(self.table.column, (lead, first, second))
        if any(map(eq, ones, others)) or not self._are_names((first, second)):
            return False
        shared = min(self._share(first, second), self._share(second, first))
        if self._linked(lead, first) and not (shared >= 0.5 and any(map(eq, times, ones))):
            return False
        if not self._all_numbers(lead):
            return shared >= 0.25 and self._all_numbers(first) and len("".join(self.values(lead))) == 1
        clock = [number(cell) or 0 for cell in self.sample(lead)]
        stamps = self.sample(lead)
        round_steps = all(cell[-1] == "0" or (len(cell) == 10 and cell[-1] == stamps[0][-1]) for cell in stamps)
        ticks = len(clock) > 2 and all(map(str.isdecimal, stamps)) and round_steps  # 20, 40, …, or so in Unix time
        numbers = self._all_numbers(first) and self._all_numbers(second)
        meet = shared >= 0.25 and self._faults((lead, first)) > 0  # sorted edges with small weights rise and share too
        return len(set(clock)) > 1 and clock == sorted(clock) and (meet or (ticks and numbers))

    def _alike(self, pair: Pair) -> bool:
        """Whether two columns that share few names can hold vertices, unlike names beside their amounts."""
        first, second = (self.sample(column) for column in pair)
        if not first or not second:
            return not self.table.rows
        if any(map(self._is_amount, pair)):
            return False
        if any(self._share(*ends) for ends in (pair, pair[::-1])):
            return True
        is_star = len(first) > 1 and 1 in (len(set(first)), len(set(second)))
        same_kind = all(map(is_number, first)) == all(map(is_number, second))
        return self._are_names(pair) and (same_kind or is_star) and (is_star or not self._is_list(pair))

    def _is_list(self, pair: Pair) -> bool:
        """Whether the header shows a list of things with one fact each, such as name and city."""
        names = [self.header[column] for column in pair]
        return sum(map(bool, map(headings.id_rank, names))) == 1 or sum(map(headings.is_label, names)) == 1

    def _only_numbers_follow(self, skipped: int) -> bool:
        """Whether this is an edge list with weights."""
        ends = self.columns[skipped - 2], self.columns[skipped - 1]
        return self._alike(ends) and all(map(self._all_numbers, self.columns[skipped:]))
