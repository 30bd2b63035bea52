"""Positions for a graph, and the choice among the layouts. No layout but `network` lets a forest's edges cross."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from vaccinate.core.network import Graph
from vaccinate.drawing.layout.layers import layered, sideways
from vaccinate.drawing.layout.network import network
from vaccinate.drawing.layout.plane import ASPECT, Points, Room, extent, stretched
from vaccinate.drawing.layout.radial import radial
from vaccinate.drawing.layout.spacing import ALL_SPACED, is_roomy
from vaccinate.drawing.layout.spread import spread
from vaccinate.drawing.layout.subject import Subject

__all__ = ["STYLES", "Point", "arrange"]

Point: TypeAlias = tuple[int, int]

CANVAS_WIDTH = 560  # a drawing that fits in this gains nothing by being more compact

STYLES: dict[str, Callable[[Subject], Points]] = {
    "layered": lambda subject: stretched(subject.tree_by_tree(subject.forest, layered)),
    "sideways": lambda subject: stretched(subject.tree_by_tree(subject.forest, sideways)),
    "radial": lambda subject: stretched(subject.tree_by_tree(subject.centred, radial)),
    "spread": spread,
    "network": network,
}


def arrange(graph: Graph, names: Sequence[str], style: str | None = None, root: str | None = None) -> list[Point]:
    """Positions in the graph's order. Without a style, the one that suits the graph."""
    if not graph:
        return []
    points = (STYLES[style] if style else _suitable)(Subject(graph, names, root))
    return [(x, y) for x, y in np.column_stack([points.real, points.imag]).round().astype(int).tolist()]


def _suitable(subject: Subject) -> Points:
    """For a forest, the most compact drawing in layers or rings that is roomy, if there is one."""
    if subject.has_cycles:
        return network(subject)
    if len(subject) > ALL_SPACED:  # rings still show the branches, and opening need not wait for spreading
        return STYLES["radial"](subject)
    # A hierarchy reads best from its own root, so that wins unless another is clearly more compact.
    options = [(0.85, subject.forest, layered), (1, subject.forest, sideways)]
    options += [(1.05, subject.centred, draw) for draw in (layered, sideways, radial)]
    drawn = [(handicap, subject.tree_by_tree(forest, draw)) for handicap, forest, draw in options]
    drawn.sort(key=lambda option: option[0] * _width_needed(option[1], subject.room))
    for _, points in drawn:
        if is_roomy(points := stretched(points), subject.name_lengths):
            return points
    return spread(subject)


def _width_needed(points: Points, room: Room) -> float:
    width, height = extent(points) + room
    return float(max(width, height * ASPECT, CANVAS_WIDTH))
