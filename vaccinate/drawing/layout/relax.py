"""Evening out a drawing inside a rectangle, without ever letting two edges cross: after Bertault's PrEd.

Vertices push away near vertices and edges, long edges pull, and paths straighten. In one step, neither a vertex nor
an edge goes more than half of the way to the other. Lengths are in units of the mean spacing.
"""

import numpy as np

from vaccinate.drawing.layout.canvas import Rectangle
from vaccinate.drawing.layout.plane import Numbers, Points, Reals, in_strips, near_pairs, pair_forces

STEPS, FEWEST_STEPS = 140, 30
WORK = 8e6  # steps times pairs of a vertex and a near edge; this is what limits a large hub
VERTEX_STEPS = 60_000  # steps times vertices, where edges may cross: a crowd gains little from more
AVOIDABLE = 500  # with more edges, vertices are pushed off them only in a planar drawing
STRIDE = 0.25  # the longest move in a step
SEARCH_EVERY = 3  # steps between two searches for what is near what
MOMENTUM = 0.75
REACH = 1.6  # the reach of a vertex's gentle push on vertices
CLOSE = 0.8  # the reach of a vertex's hard push on vertices
CLEARANCE = 0.7  # the reach of a vertex's push on edges
MARGIN = 0.03  # no gap closes further than this, so that rounding the positions makes no crossing


def relaxed(points: Points, edges: Numbers, rectangle: Rectangle, *, planar: bool) -> Points:
    """Even out the spacing of the points. With `planar`, no vertex passes over an edge, so no crossing appears."""
    springs = _Springs(len(points), edges)
    avoided = edges if planar or len(edges) <= AVOIDABLE else edges[:0]
    gaps = _VertexEdgePairs(points, avoided, springs.anchor)
    steps = min(STEPS, round(WORK / (len(gaps.vertex) + 1)))
    if not planar:
        steps = min(steps, max(FEWEST_STEPS, VERTEX_STEPS // len(points)))
    move = np.zeros_like(points)
    for step in range(steps):
        if step % SEARCH_EVERY == 0:
            gaps, pairs = _VertexEdgePairs(points, avoided, springs.anchor), near_pairs(points, REACH + STRIDE)
        gaps.measure(points)
        force = _repulsion(points, *pairs, rectangle) + springs.forces(points) + gaps.forces()
        move = MOMENTUM * move + force / springs.mass
        stride = STRIDE * min(1, 3 * (1 - step / steps))  # coming to rest in the last third
        goal = points + move * stride / np.maximum(stride, np.abs(move))
        move = np.clip(goal.real, 0, rectangle.width) + 1j * np.clip(goal.imag, 0, rectangle.height) - points
        if planar:
            move = gaps.safe(points, move)
        points = points + move
    return points


def _repulsion(points: Points, one: Numbers, other: Numbers, rectangle: Rectangle) -> Points:
    apart = points[one] - points[other]
    distance = np.abs(apart)
    strength = 0.16 * np.maximum(0, 1 - distance / REACH) + 0.4 * np.maximum(0, CLOSE - distance)
    if rectangle.named is not None:
        box = (rectangle.named[one] + rectangle.named[other]) / 2
        strength += 0.8 * np.maximum(0, 1.25 - np.maximum(np.abs(apart.real) / box.real, np.abs(apart.imag) / box.imag))
    return pair_forces(len(points), one, other, np.sign(apart) * strength.astype(complex))


class _Springs:
    """The forces along the edges. A hub is heavy, and its edges are long and weak, to leave its neighbours space."""

    def __init__(self, count: int, edges: Numbers) -> None:
        self.tail, self.head = edges.T
        degree = np.bincount(edges.ravel(), minlength=count)
        busiest = degree[edges].max(axis=1)
        self.mass = np.maximum(1, degree / 3)
        self.length = np.maximum(0.6, 0.3 * np.sqrt(busiest))
        self.stiffness = 0.2 / np.maximum(1, np.sqrt(busiest / 6)) / max(1, len(edges) / count) ** 1.5
        ends = np.concatenate([edges, edges[:, ::-1]])
        self.joint, self.beside = ends[degree[ends[:, 0]] == 2].T
        leaf, parent = ends[degree[ends[:, 0]] == 1].T
        self.anchor = np.full(count, -1)  # a leaf's one neighbour
        self.anchor[leaf] = parent

    def forces(self, points: Points) -> Points:
        count, along = len(points), points[self.head] - points[self.tail]
        pull = np.sign(along) * self.stiffness * np.clip(np.abs(along) - self.length, 0, 1.5)
        bend = np.zeros_like(points)
        np.add.at(bend, self.joint, points[self.beside] - points[self.joint])
        straighten = pair_forces(count, self.joint, self.beside, 0.03 * bend[self.joint])
        return pair_forces(count, self.tail, self.head, pull) + straighten


class _VertexEdgePairs:
    """Each vertex and edge that could meet within the next SEARCH_EVERY steps."""

    def __init__(self, points: Points, edges: Numbers, anchor: Numbers) -> None:
        self.count, reach, ends = len(points), 2 * SEARCH_EVERY * STRIDE + MARGIN, points[edges]
        edge, vertex = in_strips(points, ends.real.min(axis=1) - reach, ends.real.max(axis=1) + reach)
        level = (
            np.abs(points.imag[vertex] - ends.imag.mean(axis=1)[edge]) < (np.ptp(ends.imag, axis=1) / 2 + reach)[edge]
        )
        self.vertex, (self.tail, self.head) = vertex[level], edges[edge[level]].T
        self.measure(points)
        near = (self.distance < reach) & (self.vertex != self.tail) & (self.vertex != self.head)
        self.vertex, self.tail, self.head = self.vertex[near], self.tail[near], self.head[near]
        # A leaf may pass over the other edges of its own neighbour: that makes no crossing.
        self.guarded = (anchor[self.vertex] != self.tail) & (anchor[self.vertex] != self.head)

    def measure(self, points: Points) -> None:
        offset, along = points[self.vertex] - points[self.tail], points[self.head] - points[self.tail]
        self.share: Reals = np.clip((offset / along).real, 0, 1)  # how far along the edge its nearest point is
        gap = offset - self.share * along
        self.distance, self.normal = np.abs(gap), np.sign(gap)

    def forces(self) -> Points:
        near = np.flatnonzero((self.distance < CLEARANCE) & (self.share > 0) & (self.share < 1))
        vertex, share = self.vertex[near], self.share[near]
        strength = (1 - self.distance[near] / CLEARANCE) ** 2
        strength /= np.maximum(1, np.bincount(vertex, strength, self.count))[vertex]  # among a hub's many edges
        push = 0.6 * strength * self.normal[near]
        on_tails = pair_forces(self.count, vertex, self.tail[near], push * (1 - share))
        return on_tails + pair_forces(self.count, vertex, self.head[near], push * share)

    def safe(self, points: Points, move: Points) -> Points:
        """Shorten the moves, so that each vertex and each nearby edge stay on their sides of a line between them."""
        near = np.flatnonzero(self.guarded & (self.distance < 2 * STRIDE + MARGIN))
        vertex, distance, across = self.vertex[near], self.distance[near], self.normal[near].conj()
        free = np.maximum(0, distance - MARGIN) / 2
        limits = [(vertex, -across, free)]
        for end in self.tail[near], self.head[near]:
            limits.append(
                (end, across, free + np.maximum(0, ((points[vertex] - points[end]) * across).real - distance))
            )
        part = np.ones(self.count)
        for mover, direction, allowed in limits:
            approach = (move[mover] * direction).real
            too_far = approach > allowed
            np.minimum.at(part, mover[too_far], allowed[too_far] / approach[too_far])
        return move * part
