"""A forest that covers a rectangle without a crossing, by cutting the rectangle into convex cells.

A piece of a tree is a path with all that hangs on it. The vertices just before and after the path are already placed,
at corners of the piece's cell. The vertex that halves the piece goes inside the cell, and rays from there cut a cell
for each smaller piece, with an area in proportion to its edges. No edge leaves its cell, so none crosses another.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from vaccinate.core.network import Forest
from vaccinate.drawing.layout.fan import Cell, Fan
from vaccinate.drawing.layout.plane import Points
from vaccinate.drawing.layout.winding import path_cells, row_count

GOLDEN = (math.sqrt(5) - 1) / 2  # no other step scatters its multiples as evenly


class _Piece(NamedTuple):
    cell: Cell
    entry: complex  # the corner from which an edge leads to the path
    path: list[int]  # downwards
    after: int | None = None  # the placed child of the path's last vertex


def cells(forest: Forest, width: float, height: float) -> Points:
    """Place a forest without crossings in a rectangle that has an area of 1 for each vertex."""
    cutter = _CellCutter(forest)
    cutter.allot(cutter.largest_first(forest.roots), 0j, complex(width, height))
    while cutter.pieces:
        cutter.halve(cutter.pieces.pop())
    return np.array(cutter.points)


class _CellCutter:
    def __init__(self, forest: Forest) -> None:
        self.size = forest.sizes()
        self.children = [
            self.largest_first(children) if len(children) > 1 else children for children in forest.children
        ]
        self.points = [0j] * len(forest)
        self.pieces: list[_Piece] = []  # still to be cut

    def largest_first(self, tops: Sequence[int]) -> Sequence[int]:
        return sorted(tops, key=self.size.__getitem__, reverse=True)

    def allot(self, roots: Sequence[int], low: complex, high: complex) -> None:
        """Give each tree a part of the rectangle."""
        span = high - low
        if len(roots) > 1:
            totals = list(accumulate(self.size[root] for root in roots))
            half = max(1, bisect_right(totals, totals[-1] / 2))
            side, share = span.real if span.real > span.imag else 1j * span.imag, totals[half - 1] / totals[-1]
            self.allot(roots[:half], low, high - side * (1 - share))
            self.allot(roots[half:], low + side * share, high)
        elif not self._wind(root := self._centred(roots[0]), low, span):
            cell, wide = [low, low + span.real, high, high - span.real], span.real > span.imag
            entry = (low + cell[3 if wide else 1]) / 2  # no edge comes in; the fan starts on a short side
            cell.insert(4 if wide else 1, entry)
            self.pieces.append(_Piece(cell, entry, self._heavy_path(root)))

    def halve(self, piece: _Piece) -> None:
        size, (cell, entry, path, after) = self.size, piece
        whole, placed = size[path[0]], 0 if after is None else size[after]
        at = bisect_left(path, -(whole + placed) / 2, key=lambda vertex: -size[vertex]) - 1
        vertex, start = path[at], cell.index(entry)
        fan, behind = Fan(cell[start:] + cell[:start]), whole - size[vertex] + 1
        if after is None:
            bounds = self._branch_out(vertex, fan, self.children[vertex], behind)
        else:
            (onward, *branches), exit_point = self.children[vertex], self.points[after]
            fan = _off_centre(fan, exit_point, size[branches[0]] / (whole - placed) if branches else 0, len(path) + 1)
            bounds = self._branch_out(vertex, fan, branches, behind, size[onward] - placed + 1, exit_point)
            if onward != after:
                self.pieces.append(
                    _Piece(fan.wedge(bounds[1], bounds[2], exit_point), fan.middle, path[at + 1 :], after)
                )
        if at:
            self.pieces.append(_Piece(fan.wedge(bounds[-1] - fan.area, bounds[0], entry), entry, path[:at], vertex))

    def _branch_out(
        self,
        vertex: int,
        fan: Fan,
        branches: Sequence[int],
        behind: int,
        ahead: int = 0,
        exit_point: complex | None = None,
    ) -> list[float]:
        """Place a vertex and give its branches wedges, leaving space for so many edges behind and ahead.

        Those edges divide the fan into one or two arcs. Return the first and last ray of each arc's branches.
        """
        size, middle = self.size, fan.middle
        self.points[vertex] = middle
        ways = [0, fan.area] if exit_point is None else [0, fan.area_to(exit_point), fan.area]
        margins = [(behind, behind)] if exit_point is None else [(behind, ahead), (ahead, behind)]
        edges = behind + ahead + sum(map(size.__getitem__, branches))
        spare = [edges * (high - low) / fan.area for low, high in pairwise(ways)]
        arcs: list[list[int]] = [[] for _ in spare]
        for branch in branches:
            side = spare.index(max(spare))
            arcs[side].append(branch)
            spare[side] -= size[branch]

        bounds: list[float] = []
        for (low, high), (first, last), arc, left in zip(pairwise(ways), margins, arcs, spare, strict=True):
            arc = arc[::2][::-1] + arc[1::2]  # the largest in the middle
            margin = max(left, (first + last) / 8, 0.5) / (first + last)
            sums = list(accumulate(map(size.__getitem__, arc), initial=margin * first))
            scale = (high - low) / (sums[-1] + margin * last)
            cuts = [low + scale * part for part in sums]
            bounds += cuts[0], cuts[-1]
            leaves = sum(size[branch] == 1 for branch in arc)
            for number, branch in enumerate(arc):
                if size[branch] > 1:
                    cell = fan.wedge(cuts[number], cuts[number + 1])
                    if len(arc) > 20 * size[branch]:  # or a hub's many short legs would all end on one ring
                        cell = [middle + (corner - middle) * (0.25 + 0.75 * _stagger(number)) for corner in cell]
                    self.pieces.append(_Piece(cell, middle, self._heavy_path(branch)))
                else:
                    ray = fan.point((cuts[number] + cuts[number + 1]) / 2) - middle
                    self.points[branch] = middle + ray * _leaf_share(abs(ray), number, leaves)
        return bounds

    def _wind(self, root: int, low: complex, span: complex) -> bool:
        """Lay the tree out in rows if it is a long path with small branches only. Return whether it is."""
        size, arms = self.size, [self._heavy_path(child) for child in self.children[root][:2]]
        spine = [*(arms[1][::-1] if len(arms) > 1 else []), root, *(arms[0] if arms else [])]
        if spine[0] > spine[-1]:
            spine.reverse()
        on_spine = set(spine)
        branches = [[child for child in self.children[vertex] if child not in on_spine] for vertex in spine]
        weights = [1 + sum(map(size.__getitem__, tops)) for tops in branches]
        if (rows := row_count(weights, span.imag)) == 1:
            return False
        for vertex, tops, (middle, cell, exit_point) in zip(
            spine, branches, path_cells(weights, rows, low, span), strict=True
        ):
            self.points[vertex] = middle
            if tops:
                self._branch_out(vertex, Fan(cell, middle), tops, 1, 1, exit_point)
        return True

    def _centred(self, root: int) -> int:
        """Move the tree's root to where no branch holds more than half of it."""
        size, children = self.size, self.children
        while children[root] and 2 * size[child := children[root][0]] > size[root]:
            size[root], size[child] = size[root] - size[child], size[root]
            children[root], children[child] = children[root][1:], self.largest_first([*children[child], root])
            root = child
        return root

    def _heavy_path(self, top: int) -> list[int]:
        path = [top]
        while children := self.children[path[-1]]:
            path.append(children[0])
        return path


def _off_centre(fan: Fan, exit_point: complex, largest: float, steps: int) -> Fan:
    """Move a fan's centre aside, to give its `largest` branch enough area, or its path enough length for `steps`."""
    first = fan.area_to(exit_point)
    narrow, wide = first / 2, (first + fan.area) / 2
    if first > fan.area / 2:
        narrow, wide = wide, narrow
    shortfall = 1 - (abs(fan.corners[0] - fan.middle) + abs(exit_point - fan.middle)) / (0.8 * steps)
    ray, share = (narrow, largest - 0.45) if largest > 0.45 else (wide, min(0.5, shortfall))
    return Fan(fan.corners[:-1], fan.middle + share * (fan.point(ray) - fan.middle)) if share > 0 else fan


def _leaf_share(length: float, number: int, leaves: int) -> float:
    """The fraction of its ray at which a leaf is placed: near its parent, but staggered in thin wedges."""
    if leaves == 1 or length < 2:
        return min(0.7, 1 / length)
    return min(0.95, (1 + leaves / 2) / length) * _stagger(number)


def _stagger(number: int) -> float:
    """The fraction of the radius for the wedge with this number, which scatters adjacent wedges evenly."""
    return math.sqrt(1 - 0.9 * (number * GOLDEN % 1))
