"""A tree in layers, top down or left to right."""

import numpy as np

from vaccinate.core.network import Forest
from vaccinate.drawing.layout.plane import Footprint, Points, Reals, scaled


def layered(forest: Forest, tree: list[int], footprint: Footprint) -> Points:
    return scaled(_tidy(forest, tree), footprint[0], footprint[1] + 8)


def sideways(forest: Forest, tree: list[int], footprint: Footprint) -> Points:
    return scaled(1j * _tidy(forest, tree).conj(), footprint[0] + 12, footprint[1])


def _tidy(forest: Forest, tree: list[int]) -> Points:
    """Lay a tree out in layers one unit apart, with sibling subtrees as close as their contours allow."""
    offset: dict[int, float] = {}
    outlines: dict[int, tuple[Reals, Reals]] = {}  # the leftmost and rightmost position at each depth
    for vertex in reversed(tree):
        children = forest.children[vertex]
        left, right, shift = np.empty(0), np.empty(0), 0.0
        for child in children:
            child_left, child_right = outlines.pop(child)
            if shared := min(len(right), len(child_left)):
                shift = (right[:shared] - child_left[:shared]).max() + 1
            offset[child] = shift
            left = np.concatenate([left, child_left[len(left) :] + shift])
            right = np.concatenate([child_right + shift, right[len(child_right) :]])
        for child in children:
            offset[child] -= shift / 2
        outlines[vertex] = np.append(0, left - shift / 2), np.append(0, right - shift / 2)
    places = {tree[0]: 0j}
    for vertex in tree[1:]:
        places[vertex] = places[forest.parent[vertex]] + complex(offset[vertex], 1)
    return np.array(list(places.values()))
