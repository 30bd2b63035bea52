"""Forests that stand in for a network with cycles, so that the paper's dynamic program can weigh all choices at once.

Vertex v has the number v in both. An edge that is cut becomes a forbidden leaf at each end: one with threshold 0 helps
that end for free, and one with threshold 1 gives no help.
"""

import random
from collections import Counter
from collections.abc import Sequence

import networkx as nx

from vaccinate.core.network import Graph
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem

VISITS = 60  # trees that the search for a second path may visit, before it assumes that there is one


def layered_forest(problem: Problem, order: Sequence[int], risk: Sequence[float]) -> Problem:
    """A problem on a forest in which each choice forces at least as many seeds as in `problem`.

    Each edge is directed by `order`, which may leave out the vertices that must be removed. The forest keeps as many
    as it can while its trees can still be reached one after another. Any other edge u → v helps v for free, and the
    leaf at u pays a seed for that if u is removed. So in mode `remove` a vertex drops the cut edges that it can do
    without, from the neighbours with the highest `risk` of being removed first.
    """
    trees, thresholds = _Trees(len(problem.network)), problem.thresholds
    edges, leaves, placed = [], list[tuple[int, int]](), set[int]()
    for vertex in order:
        earlier = sorted(
            (other for other in problem.network.neighbours[vertex] if other in placed), key=risk.__getitem__
        )
        placed.add(vertex)
        if problem.mode == "remove":  # an edge that is cut may cost a seed there, so it is better dropped
            need = int(max(0, thresholds[vertex])) if thresholds[vertex] <= len(earlier) else 0
            spare = {trees.find(other): other for other in reversed(earlier[need:])}
            for other in earlier[:need]:
                spare.pop(trees.find(other), None)
            kept, cut = trees.split([*earlier[:need], *spare.values()])
            cut = cut[: max(0, need - len(kept))]
        else:
            kept, cut = trees.split(earlier)
        trees.add(vertex, kept, cut)
        edges += [(other, vertex) for other in kept]
        for other in cut:
            leaves += (other, 1), (vertex, 0)
    return _with_leaves(problem, edges, leaves)


def pocket_forest(outcome: Outcome, draws: random.Random) -> Problem:
    """A problem on a random spanning forest that keeps an outcome's pockets whole.

    Edges outside the pockets are cut so that they help both ends. So the forest seldom promises more seeds than a
    choice forces in the network, and its best choice is usually as good as the outcome's, or better.
    """
    problem = outcome.problem
    pocket_of = {vertex: number for number, pocket in enumerate(outcome.pockets) for vertex in pocket}
    removed = outcome.spending if problem.mode == "remove" else {}

    def is_inside(u: int, v: int) -> bool:
        return pocket_of.get(u, -1) == pocket_of.get(v, -2)

    pairs = [(u, v) for u, neighbours in enumerate(problem.network.neighbours) for v in neighbours if u < v]
    trees, edges, leaves = _Trees(len(problem.network)), [], list[tuple[int, int]]()
    for u, v in sorted(pairs, key=lambda pair: draws.random() - is_inside(*pair)):
        if trees.find(u) != trees.find(v):
            trees.add(trees.find(u), [v], [])
            edges.append((u, v))
        elif is_inside(u, v) or u in removed or v in removed:
            leaves += () if problem.mode == "remove" else ((u, 1), (v, 1))  # these only keep the degrees
        else:
            leaves += (u, 0), (v, 0)
    return _with_leaves(problem, edges, leaves)


def _with_leaves(problem: Problem, edges: list[tuple[int, int]], leaves: list[tuple[int, int]]) -> Problem:
    """The problem on a forest of these edges, with a forbidden leaf for each pair of a vertex and a threshold."""
    added = range(len(problem.network), len(problem.network) + len(leaves))
    forest: Graph = nx.empty_graph(added.stop)
    forest.add_edges_from([*edges, *zip((vertex for vertex, _ in leaves), added, strict=True)])
    thresholds = dict(enumerate([*problem.thresholds, *(threshold for _, threshold in leaves)]))
    return Problem(forest, thresholds, problem.mode, problem.required, [*problem.forbidden, *added], problem.cap)


class _Trees:
    """The trees so far, as a union-find structure, and the cut edges between them, which form no directed cycle."""

    def __init__(self, size: int) -> None:
        self._parent = list(range(size))
        self._successors: dict[int, list[int]] = {}  # by a tree's root, the heads of its cut edges
        self._entered = set[int]()  # the roots of the trees that a cut edge leads into

    def find(self, vertex: int) -> int:
        parent = self._parent
        while parent[vertex] != vertex:
            parent[vertex] = parent[parent[vertex]]
            vertex = parent[vertex]
        return vertex

    def split(self, earlier: list[int]) -> tuple[list[int], list[int]]:
        """Of a new vertex's earlier neighbours: those with no second path to it, and the others."""
        if len(earlier) <= 1:
            return earlier, []
        sources = Counter(map(self.find, earlier))
        targets = self._entered.intersection(sources)
        kept, cut = list[int](), list[int]()
        for other in earlier:
            tree = self.find(other)
            (cut if sources[tree] > 1 or self._leads_to(tree, targets) else kept).append(other)
        return kept, cut

    def add(self, vertex: int, kept: list[int], cut: list[int]) -> None:
        """Join a vertex that is its tree's root to the trees of `kept`, and record the edges from `cut`."""
        root, *others = sorted([*map(self.find, kept), vertex], key=lambda tree: -len(self._successors.get(tree, ())))
        if cut or not self._entered.isdisjoint(others):
            self._entered.add(root)
        for tree in others:
            self._parent[tree] = root
            if tree in self._successors:
                self._successors[root] += self._successors.pop(tree)
        for other in cut:
            self._successors.setdefault(self.find(other), []).append(vertex)

    def _leads_to(self, tree: int, targets: set[int]) -> bool:
        if len(targets) == (tree in targets):
            return False
        seen, pending = {tree}, [tree]
        for source in pending:
            for successor in map(self.find, self._successors.get(source, ())):
                if successor in targets or len(seen) > VISITS:
                    return True
                if successor not in seen:
                    seen.add(successor)
                    pending.append(successor)
        return False
