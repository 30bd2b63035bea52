"""Positions for the vertices of a graph. Only `network` may let a forest's edges cross."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from vaccinate.core.network import Graph
from vaccinate.drawing.layout.canvas import ALL_SPACED, is_well_spaced
from vaccinate.drawing.layout.inputs import LayoutInput
from vaccinate.drawing.layout.layers import layered, sideways
from vaccinate.drawing.layout.network import network
from vaccinate.drawing.layout.plane import ASPECT, Footprint, Points, extent, stretched
from vaccinate.drawing.layout.radial import radial
from vaccinate.drawing.layout.spread import spread

__all__ = ["STYLES", "Point", "arrange"]

Point: TypeAlias = tuple[int, int]

CANVAS_WIDTH = 560  # a drawing that fits in this gains nothing by being more compact

STYLES: dict[str, Callable[[LayoutInput], Points]] = {
    "layered": lambda given: stretched(given.draw_trees(given.forest, layered)),
    "sideways": lambda given: stretched(given.draw_trees(given.forest, sideways)),
    "radial": lambda given: stretched(given.draw_trees(given.centred, radial)),
    "spread": spread,
    "network": network,
}


def arrange(graph: Graph, names: Sequence[str], style: str | None = None, root: str | None = None) -> list[Point]:
    """Return a position for each vertex, in the graph's order. Without a `style`, a suitable one is chosen."""
    if not graph:
        return []
    points = (STYLES[style] if style else _suitable)(LayoutInput(graph, names, root))
    return [(x, y) for x, y in np.column_stack([points.real, points.imag]).round().astype(int).tolist()]


def _suitable(given: LayoutInput) -> Points:
    """Prefer the most compact layered or radial layout that is well spaced; failing that, fill the canvas."""
    if given.has_cycles:
        return network(given)
    if len(given) > ALL_SPACED:  # rings still show the branches, and filling the canvas would be slow
        return STYLES["radial"](given)
    # A hierarchy reads best from its own root, so that wins unless another is clearly more compact.
    options = [(0.85, given.forest, layered), (1, given.forest, sideways)]
    options += [(1.05, given.centred, draw) for draw in (layered, sideways, radial)]
    drawn = [(handicap, given.draw_trees(forest, draw)) for handicap, forest, draw in options]
    drawn.sort(key=lambda option: option[0] * _width_needed(option[1], given.footprint))
    for _, points in drawn:
        if is_well_spaced(points := stretched(points), given.name_lengths):
            return points
    return spread(given)


def _width_needed(points: Points, footprint: Footprint) -> float:
    width, height = extent(points) + footprint
    return float(max(width, height * ASPECT, CANVAS_WIDTH))
