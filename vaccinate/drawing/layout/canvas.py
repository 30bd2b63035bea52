"""The canvas that a layout is made for: its size in pixels, and whether a drawing on it is well spaced."""

import math

import numpy as np

from vaccinate.drawing.layout.plane import ASPECT, Footprint, Numbers, Points, extent, near_pairs, nearest, scaled

WIDTH, HEIGHT = 640, 450
ALL_NAMED = 50  # up to so many vertices, every name must fit
ALL_SPACED = 400  # up to so many vertices, a forest must meet the `target`
LETTER = 6.0  # the width of a letter at the smallest legible size
NAMED_HEIGHT = 34  # of a vertex with its name
APART = 62  # in the drawing's units, nine vertices in ten are at least this far from every other


class Rectangle:
    """The area that a layout fills, 1 for each vertex. It is widened afterwards, to leave space for names."""

    def __init__(self, name_lengths: Numbers, footprint: Footprint) -> None:
        count = len(name_lengths)
        self._widening = min(max(1, footprint[0] / 70), 1.7 if count <= ALL_NAMED else 1.4 if count <= 100 else 1)
        self.width, self.height = math.sqrt(count * ASPECT / self._widening), math.sqrt(count / ASPECT * self._widening)
        pixels = (LETTER * np.maximum(1, name_lengths)).astype(complex) + 1j * NAMED_HEIGHT
        # The width and height of each vertex with its name, if all must fit.
        self.named = scaled(pixels, self.width / WIDTH, self.height / HEIGHT) if count <= ALL_NAMED else None

    def filled(self, points: Points) -> Points:
        """Stretch the points to fill the rectangle."""
        corner = complex(points.real.min(), points.imag.min())
        return scaled(points - corner, *((self.width, self.height) / (extent(points) + 1)))

    def enlarged(self, points: Points) -> Points:
        """Convert points in the rectangle to the drawing's units."""
        return scaled(points, self._widening, 1) * (APART / float(np.percentile(nearest(points, 1), 10)))


def fitted(points: Points) -> Points:
    return points / (max(extent(points) / (WIDTH, HEIGHT)) or 1)


def spacing(points: Points) -> float:
    """The tenth percentile of the distances to the nearest vertex, in pixels."""
    return float(np.percentile(nearest(fitted(points), 4 * target(len(points))), 10))


def target(count: int) -> float:
    """The spacing wanted for `count` vertices: half that of a square grid on the canvas, but at most 45 pixels."""
    return min(45, math.sqrt(WIDTH * HEIGHT / count) / 2)


def names_collide(points: Points, name_lengths: Numbers) -> bool:
    points, halves = fitted(points), LETTER * name_lengths / 2
    one, other = near_pairs(points, WIDTH)
    apart = points[one] - points[other]
    return bool(np.any((np.abs(apart.real) < halves[one] + halves[other]) & (np.abs(apart.imag) < NAMED_HEIGHT)))


def is_well_spaced(points: Points, name_lengths: Numbers) -> bool:
    count, points = len(points), points.round()
    return spacing(points) >= target(count) and not (count <= ALL_NAMED and names_collide(points, name_lengths))
