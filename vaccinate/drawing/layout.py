"""Positions for a forest with no edges crossing: in layers, top down or left to right, or in rings."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from vaccinate.core.forest import NO_PARENT, Forest, Graph

Point: TypeAlias = tuple[int, int]
Points: TypeAlias = NDArray[np.float64]  # a row (x, y) for each vertex
Room: TypeAlias = tuple[float, float]  # the width and height that a vertex takes with its name

ASPECT = 1.45  # of the canvas on a laptop
CANVAS_WIDTH = 560  # a drawing that fits in this gains nothing by being more compact
RINGS_FROM = 300  # vertices; beyond that, layers are too crowded to tell the branches apart
NAME_LENGTH = 16  # the picture cuts longer names short


def arrange(graph: Graph, names: Sequence[str], style: str | None = None, root: str | None = None) -> list[Point]:
    """Positions in the graph's order. Without a style, the one that can be drawn largest."""
    if not graph:
        return []
    whole, graph = graph, nx.empty_graph(graph)
    for component in nx.connected_components(whole):
        graph.add_edges_from(nx.bfs_edges(whole, root if root in component else min(component, key=str)))
    longest = min(NAME_LENGTH, sorted(map(len, names))[len(names) * 9 // 10])
    room = max(54.0, 9.0 * longest + 12), 80.0  # a badge fits under the name of the vertex above
    as_given = Forest(graph, () if root is None else [root])
    centred = as_given if root is not None else Forest(graph, _centres(as_given))
    if style:
        points = _packed(centred if style == "radial" else as_given, STYLES[style], room)
    else:
        # A hierarchy reads best from its own root, so that wins unless another is clearly more compact.
        options: list[tuple[float, Forest, Draw]] = [(0.85, as_given, _layered), (1, as_given, _sideways)]
        options += [(1.05, centred, draw) for draw in STYLES.values()]
        if len(graph) > RINGS_FROM and root is None:
            options = [(1, centred, _radial)]
        drawn = [(handicap, _packed(forest, draw, room)) for handicap, forest, draw in options]
        points = min(drawn, key=lambda option: option[0] * _width_needed(option[1], room))[1]
    return [(x, y) for x, y in _stretched(points).round().astype(int).tolist()]


def _width_needed(points: Points, room: Room) -> float:
    width, height = np.ptp(points, axis=0) + room
    return float(max(width, height * ASPECT, CANVAS_WIDTH))


def _centres(forest: Forest) -> list[object]:
    """The middle of a longest path in each tree."""
    height = [0] * len(forest)
    for vertex in reversed(forest.order):
        height[vertex] = max((height[child] + 1 for child in forest.children[vertex]), default=0)
    centres = []
    for vertex in forest.roots:
        behind = 0
        while children := sorted(forest.children[vertex], key=height.__getitem__):
            behind = 1 + max([behind, *(height[child] + 1 for child in children[-2:-1])])
            if behind >= height[vertex]:
                break
            vertex = children[-1]
        centres.append(forest.vertices[vertex])
    return centres


def _tidy(forest: Forest, tree: list[int]) -> Points:
    """(across, depth) in units of one vertex, with sibling subtrees pushed as close as their outlines allow."""
    offset: dict[int, float] = {}
    outlines: dict[int, tuple[Points, Points]] = {}  # the leftmost and rightmost position at each depth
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
    places = {tree[0]: (0.0, 0.0)}
    for vertex in tree[1:]:
        across, depth = places[forest.parent[vertex]]
        places[vertex] = across + offset[vertex], depth + 1
    return np.array(list(places.values()))


def _layered(forest: Forest, tree: list[int], room: Room) -> Points:
    return _tidy(forest, tree) * (room[0], room[1] + 8)


def _sideways(forest: Forest, tree: list[int], room: Room) -> Points:
    return _tidy(forest, tree)[:, ::-1] * (room[0] + 12, room[1])


def _radial(forest: Forest, tree: list[int], room: Room) -> Points:
    """Each subtree gets a wedge in proportion to its leaves."""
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
    spacing = max(room) / min([0.9, *gaps])
    return np.column_stack([spacing * radii * np.cos(angles), spacing * radii * np.sin(angles)])


Draw: TypeAlias = Callable[[Forest, list[int], Room], Points]
STYLES: dict[str, Draw] = {"layered": _layered, "sideways": _sideways, "radial": _radial}


def _packed(forest: Forest, draw: Draw, room: Room) -> Points:
    """The trees side by side in rows, tallest first."""
    drawn = []
    for tree in map(forest.subtree, forest.roots):
        points = draw(forest, tree, room) if len(tree) > 1 else np.zeros((1, 2))
        drawn.append((tree, points - points.min(axis=0), np.ptp(points, axis=0) + room + 16))
    drawn.sort(key=lambda item: -item[2][1])
    row_width = 1.15 * math.sqrt(ASPECT * sum(size.prod() for _, _, size in drawn))
    positions = np.empty((len(forest), 2))
    x = y = bottom = 0.0
    for tree, points, (width, height) in drawn:
        if x and x + width > row_width:
            x, y = 0, bottom
        positions[tree] = np.add(points, (x, y))
        x, bottom = x + width, max(bottom, y + height)
    return positions


def _stretched(points: Points) -> Points:
    """Use the room that the canvas has to spare in one direction."""
    width, height = np.ptp(points, axis=0) + 1
    most = 1.4 + max(width, height) / 2000
    stretched: Points = points * np.clip([height * ASPECT / width, width / ASPECT / height], 1, most)
    return stretched
