"""Plane geometry for the layouts, on points held as complex numbers."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.complex128]  # x + iy for each vertex
Numbers: TypeAlias = NDArray[np.intp]
Reals: TypeAlias = NDArray[np.float64]
Footprint: TypeAlias = tuple[float, float]  # the width and height that a vertex takes with its name

ASPECT = 1.45  # of the canvas on a laptop


def extent(points: Points) -> Reals:
    return np.array([np.ptp(points.real), np.ptp(points.imag)])


def scaled(points: Points, across: float, down: float) -> Points:
    return np.asarray(points.real * across + 1j * points.imag * down, complex)


def stretched(points: Points) -> Points:
    """Stretch the points in one direction, towards the aspect ratio of the canvas."""
    width, height = extent(points) + 1
    most = 1.4 + max(width, height) / 2000
    return scaled(points, *np.clip([height * ASPECT / width, width / ASPECT / height], 1, most))


def packed(parts: list[tuple[list[int], Points]], footprint: Footprint) -> Points:
    """Pack drawings, each given as its vertices and their points, side by side in rows, tallest first."""
    sized = sorted(((*part, extent(part[1]) + footprint + 16) for part in parts), key=lambda item: -item[2][1])
    row_width = 1.15 * math.sqrt(ASPECT * sum(size.prod() for _, _, size in sized))
    positions = np.empty(sum(len(vertices) for vertices, _ in parts), complex)
    x = y = bottom = 0.0
    for vertices, points, (width, height) in sized:
        if x and x + width > row_width:
            x, y = 0, bottom
        positions[vertices] = points + complex(x - points.real.min(), y - points.imag.min())
        x, bottom = x + width, max(bottom, y + height)
    return positions


def in_strips(points: Points, left: Reals, right: Reals) -> tuple[Numbers, Numbers]:
    """Pair each vertical strip from `left` to `right` with each point in it. Return the two arrays of indices."""
    order = np.argsort(points.real, kind="stable")
    starts, stops = np.searchsorted(points.real[order], [left, right])
    counts = stops - starts
    strips = np.repeat(np.arange(len(counts)), counts)
    return strips, order[np.arange(len(strips)) + np.repeat(stops - counts.cumsum(), counts)]


def near_pairs(points: Points, reach: float) -> tuple[Numbers, Numbers]:
    """The indices of each pair of points that are closer than `reach`, once for each pair."""
    one, other = in_strips(points, points.real, points.real + reach)
    near = np.abs(points[one] - points[other]) < reach
    one, other = one[near], other[near]
    once = (one < other) | (points.real[one] < points.real[other])
    return one[once], other[once]


def nearest(points: Points, reach: float) -> Reals:
    """The distance from each point to the nearest other, capped at `reach`."""
    one, other = near_pairs(points, reach)
    distances = np.full(len(points), float(reach))
    np.minimum.at(distances, np.r_[one, other], np.tile(np.abs(points[one] - points[other]), 2))
    return distances


def crossings(points: Points, edges: Numbers) -> int:
    """How many pairs of edges cross."""
    starts, ends = np.sort(points[edges], axis=1).T  # left to right
    one, other = in_strips(starts, starts.real, ends.real + 1e-9)
    once = (one < other) | (starts.real[one] < starts.real[other])
    one, other = one[once], other[once]
    for _ in range(2):
        across = (ends[one] - starts[one]).conj()
        sides = [((tips[other] - starts[one]) * across).imag for tips in (starts, ends)]
        apart = sides[0] * sides[1] < -1e-9
        one, other = other[apart], one[apart]
    return len(one)


def pair_forces(count: int, one: Numbers, other: Numbers, forces: Points) -> Points:
    """The total force on each of `count` vertices, when each force acts on `one` and its opposite on `other`."""
    total = np.zeros(count, complex)
    np.add.at(total, one, forces)
    np.subtract.at(total, other, forces)
    return total
