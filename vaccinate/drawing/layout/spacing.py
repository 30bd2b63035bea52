"""Whether a drawing has room enough once it is fitted to the canvas. All lengths here are in pixels."""

import math

import numpy as np

from vaccinate.drawing.layout.plane import Numbers, Points, extent, near_pairs, nearest

WIDTH, HEIGHT = 640, 450
ALL_NAMED = 50  # up to so many vertices, every name must fit
ALL_SPACED = 400  # up to so many, a forest must meet the `target`
LETTER = 6.0  # the width of a letter at the smallest legible size
NAMED_HEIGHT = 34  # of a vertex with its name


def fitted(points: Points) -> Points:
    return points / (max(extent(points) / (WIDTH, HEIGHT)) or 1)


def spacing(points: Points) -> float:
    """Nine vertices in ten are at least this far from every other."""
    return float(np.percentile(nearest(fitted(points), 4 * target(len(points))), 10))


def target(count: int) -> float:
    """Half the spacing of a square grid that covers the canvas, or as much as a vertex needs."""
    return min(45, math.sqrt(WIDTH * HEIGHT / count) / 2)


def names_collide(points: Points, name_lengths: Numbers) -> bool:
    points, halves = fitted(points), LETTER * name_lengths / 2
    one, other = near_pairs(points, WIDTH)
    apart = points[one] - points[other]
    return bool(np.any((np.abs(apart.real) < halves[one] + halves[other]) & (np.abs(apart.imag) < NAMED_HEIGHT)))


def is_roomy(points: Points, name_lengths: Numbers) -> bool:
    count, points = len(points), points.round()
    return spacing(points) >= target(count) and not (count <= ALL_NAMED and names_collide(points, name_lengths))
