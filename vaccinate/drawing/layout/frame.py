"""The canvas as a rectangle to fill, with an area of 1 for each vertex."""

import math

import numpy as np

from vaccinate.drawing.layout.plane import ASPECT, Numbers, Points, Room, extent, nearest, scaled
from vaccinate.drawing.layout.spacing import ALL_NAMED, HEIGHT, LETTER, NAMED_HEIGHT, WIDTH

APART = 62  # in the drawing's units, nine vertices in ten are at least this far from every other


class Frame:
    """Where names will show, it is narrower than the canvas: widened afterwards, it has more room across than down."""

    def __init__(self, name_lengths: Numbers, room: Room) -> None:
        count = len(name_lengths)
        self._widening = min(max(1, room[0] / 70), 1.7 if count <= ALL_NAMED else 1.4 if count <= 100 else 1)
        self.width, self.height = math.sqrt(count * ASPECT / self._widening), math.sqrt(count / ASPECT * self._widening)
        pixels = (LETTER * np.maximum(1, name_lengths)).astype(complex) + 1j * NAMED_HEIGHT
        # The width and height of each vertex with its name, if all must fit.
        self.named = scaled(pixels, self.width / WIDTH, self.height / HEIGHT) if count <= ALL_NAMED else None

    def filled(self, points: Points) -> Points:
        """A drawing, stretched to the frame."""
        corner = complex(points.real.min(), points.imag.min())
        return scaled(points - corner, *((self.width, self.height) / (extent(points) + 1)))

    def enlarged(self, points: Points) -> Points:
        """From the frame to the drawing's units."""
        return scaled(points, self._widening, 1) * (APART / float(np.percentile(nearest(points, 1), 10)))
