"""A tree in rings around its root."""

import math
from itertools import pairwise

import numpy as np

from vaccinate.core.network import NO_PARENT, Forest
from vaccinate.drawing.layout.plane import Footprint, Points


def radial(forest: Forest, tree: list[int], footprint: Footprint) -> Points:
    """Lay a tree out in rings, giving each subtree a wedge in proportion to its leaves."""
    leaves: dict[int, int] = {}
    for vertex in reversed(tree):
        leaves[vertex] = sum(leaves[child] for child in forest.children[vertex]) or 1
    wedges = {tree[0]: (0, 1.5 * math.pi, math.tau)}  # ring, direction, width
    rings: dict[int, list[float]] = {}
    for vertex in tree:
        ring, direction, width = wedges[vertex]
        if forest.parent[vertex] != NO_PARENT:
            rings.setdefault(ring, []).append(direction)
            width = min(width, 2 * math.acos(ring / (ring + 1)))  # beyond the ring's tangent, edges could cross
        start = direction - width / 2
        for child in forest.children[vertex]:
            share = width * leaves[child] / leaves[vertex]
            wedges[child] = ring + 1, start + share / 2, share
            start += share
    gaps = [
        2 * ring * math.sin((second - first) / 2)
        for ring, directions in rings.items()
        for first, second in pairwise([*directions, directions[0] + math.tau])
        if len(directions) > 1
    ]
    radii, angles, _ = np.array(list(wedges.values())).T
    spacing = max(footprint) / min([0.9, *gaps])
    points: Points = spacing * radii * np.exp(1j * angles)
    return points
