"""A graph with cycles, drawn so that distances in the picture follow distances along the edges.

This is stress majorization (Gansner, Koren and North) from a start by pivot MDS (Brandes and Pich). In a large graph
a vertex reacts only to its neighbours and to pivots, which stand for the vertices around them (Ortmann, Klimenta
and Brandes). If that leaves vertices crowded, the drawing is relaxed over the whole canvas.
A graph that is nearly a tree is spread like one instead, if that makes fewer crossings.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from vaccinate.drawing.layout.canvas import ALL_SPACED, is_well_spaced
from vaccinate.drawing.layout.inputs import LayoutInput, edges_of
from vaccinate.drawing.layout.plane import Numbers, Points, Reals, crossings, nearest, packed, pair_forces, scaled
from vaccinate.drawing.layout.relax import relaxed
from vaccinate.drawing.layout.spread import spread

PAIRS = 250_000  # of a vertex and a pivot; up to 500 vertices, all are pivots
ROUNDS = 120
AT_REST = 0.004  # of an edge's length: once no vertex moves further, more rounds would not show
EDGE = 85  # the length that edges aim at
CROWDED = 50  # vertices closer than this nearly touch
NEARLY_A_TREE = 1.1  # edges for each vertex


def network(given: LayoutInput) -> Points:
    forest, parts, connected = given.forest, [], cache(_connected)  # small parts are often alike
    for part in map(forest.subtree, forest.roots):
        number = {vertex: place for place, vertex in enumerate(part)}
        neighbours = tuple(tuple(map(number.__getitem__, given.network.neighbours[vertex])) for vertex in part)
        parts.append((part, EDGE * connected(neighbours, max(30, PAIRS // len(given)))))
    points = packed(parts, given.footprint)
    edges = edges_of(given.network)
    # The rows of a grid and the round of a ring matter more than spacing, so only a graph with leaves must be spaced.
    has_tails = any(len(others) == 1 for others in given.network.neighbours)
    if nearest(points, CROWDED).min() >= CROWDED and (not has_tails or is_well_spaced(points, given.name_lengths)):
        return points
    rectangle, sparse = given.rectangle, len(edges) < NEARLY_A_TREE * len(given)
    if sparse and len(given) > ALL_SPACED:  # here stress tangles the branches, and trying it takes long
        return spread(given)
    points = rectangle.enlarged(
        relaxed(rectangle.filled(points), edges, rectangle, planar=sparse and not crossings(points, edges))
    )
    if sparse and (tangles := crossings(points, edges)) and crossings(tree := spread(given), edges) < tangles:
        return tree
    return points


def _connected(neighbours: Sequence[Sequence[int]], most_pivots: int) -> Points:
    """Lay out a connected graph by stress majorization, with edges of about length 1."""
    if len(neighbours) <= 2:
        return np.arange(len(neighbours), dtype=complex)
    edges = np.array([(one, other) for one, others in enumerate(neighbours) for other in others if one < other])
    pivots, distances = _pivots(neighbours, most_pivots)
    return _upright(_majorized(_projected(distances), edges, pivots, distances), edges)


def _pivots(neighbours: Sequence[Sequence[int]], most: int) -> tuple[list[int], Reals]:
    """Choose pivots, each the farthest from those before it. Return them, and a column of distances for each."""
    pivots, columns, remoteness = [], [], np.full(len(neighbours), np.inf)
    for _ in range(min(most, len(neighbours))):
        pivots.append(int(remoteness.argmax()))
        distance, reached = [-1] * len(neighbours), pivots[-1:]
        distance[pivots[-1]] = 0
        for vertex in reached:
            for other in neighbours[vertex]:
                if distance[other] < 0:
                    distance[other] = distance[vertex] + 1
                    reached.append(other)
        columns.append(np.array(distance, float))
        remoteness = np.minimum(remoteness, columns[-1])
    return pivots, np.column_stack(columns)


def _projected(distances: Reals) -> Points:
    """Project the distances to the pivots onto their two principal directions."""
    squares = distances[:, :50] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    across, down = (centred @ np.linalg.eigh(centred.T @ centred)[1][:, :-3:-1]).T
    points: Points = across + 1j * down
    points *= distances.mean() / np.abs(points).mean() / 1.4
    # Vertices with the same neighbours would otherwise never part.
    points += 0.1 * np.exp(2.4j * np.arange(len(points)))
    return points


def _majorized(points: Points, edges: Numbers, pivots: list[int], distances: Reals) -> Points:
    count, (one, other) = len(points), edges.T
    stands_for = np.bincount(distances.argmin(axis=1), minlength=len(pivots))
    weights = np.where(distances > 1, np.minimum(stands_for, distances) / np.maximum(1, distances) ** 2, 0)
    total = weights.sum(axis=1) + np.bincount(edges.ravel(), minlength=count)
    weights, pull = weights.astype(np.float32), (weights * distances).astype(np.float32)
    move = np.zeros_like(points)
    for _ in range(ROUNDS):
        single = points.astype(np.complex64)
        apart = single[:, None] - single[pivots]
        along = points[one] - points[other]
        force = (apart * (pull / (np.abs(apart) + 1e-6) - weights)).sum(axis=1).astype(complex)
        force += pair_forces(count, one, other, np.sign(along) - along)
        move = 0.8 * move + 0.9 * force / total
        points = points + move
        if np.abs(move).max() < AT_REST:
            break
    return points


def _upright(points: Points, edges: Numbers) -> Points:
    """Rotate a grid to the axes, and any other drawing to be wider than tall. Vertex 0 goes to the top left."""
    points = points - points.mean()
    squareness = (np.sign(points[edges[:, 0]] - points[edges[:, 1]]) ** 4).mean()
    points = points * np.exp(
        -1j * (np.angle(squareness) / 4 if abs(squareness) > 0.6 else np.angle((points**2).sum()) / 2)
    )
    if np.ptp(points.imag) > np.ptp(points.real):
        points = points * 1j
    return scaled(points, -1 if points[0].real > 0 else 1, -1 if points[0].imag > 0 else 1)
