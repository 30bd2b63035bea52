"""A convex cell, cut into wedges by rays from a point inside it."""

import cmath
import math
from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import TypeAlias

Cell: TypeAlias = list[complex]  # its corners, by rising angle


def _cross(one: complex, other: complex) -> float:
    return (one.conjugate() * other).imag


class Fan:
    """Rays from `middle`, by default the cell's centroid. A ray is identified by the area swept from corner 0."""

    def __init__(self, cell: Cell, middle: complex | None = None) -> None:
        self.corners = corners = [*cell, cell[0]]
        if middle is None:
            total, moment = 0.0, 0j
            for one, other in pairwise(cell[1:]):
                area = ((one - cell[0]).conjugate() * (other - one)).imag
                total += area
                moment += area * (cell[0] + one + other)
            middle = moment / (3 * total)
        self.middle, self.area, self.areas = middle, 0.0, [0.0]
        for one, other in pairwise(corners):
            self.area += ((one - middle).conjugate() * (other - one)).imag
            self.areas.append(self.area)

    def area_to(self, corner: complex) -> float:
        return self.areas[self.corners.index(corner)]

    def point(self, area: float) -> complex:
        """The point at which the ray that has swept `area` meets the cell's boundary."""
        areas, corners, area = self.areas, self.corners, area % self.area
        side = bisect_right(areas, area) - 1
        return corners[side] + (corners[side + 1] - corners[side]) * (area - areas[side]) / (
            areas[side + 1] - areas[side]
        )

    def wedge(self, low: float, high: float, keep: complex | None = None) -> Cell:
        """The part of the cell between two rays, trimmed to a half turn that contains `keep`, so that it is convex."""
        areas, corners, middle = self.areas, self.corners, self.middle
        inner = corners[bisect_right(areas, low) : bisect_left(areas, high)]
        if low < 0:
            inner = corners[bisect_right(areas, low + self.area) : -1] + inner
        rim = [self.point(low), *inner, self.point(high)]
        start = rim[0] - middle
        excess = cmath.phase((rim[-1] - middle) / start) % math.tau - math.pi
        if excess <= 0:
            return [middle, *rim]
        kept = math.pi if keep is None else cmath.phase((keep - middle) / start) % math.tau
        line = start * cmath.rect(1, (max(0, kept - math.pi) + min(kept, excess)) / 2)
        trimmed = [middle]
        for one, other in pairwise(rim):
            before, after = _cross(line, one - middle), _cross(line, other - middle)
            if before > 0:
                trimmed.append(one)
            if (before > 0) != (after > 0):
                trimmed.append(one + (other - one) * before / (before - after))
        return trimmed
