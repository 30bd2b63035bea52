"""Seeded outbreaks, and their answers by exhaustive search from the definitions."""

import math
import random
from typing import NamedTuple

import networkx as nx

from tests.core import naive
from tests.core.cases import VARIANTS, random_conditions, random_forest, random_thresholds
from vaccinate.core.problem import Problem


class Outbreak(NamedTuple):
    graph: nx.Graph
    seeds: list
    thresholds: dict
    mode: str
    cap: str
    require: set
    forbid: set

    @property
    def options(self):
        given = {name: getattr(self, name) for name in ("thresholds", "mode", "cap", "require", "forbid")}
        return given | {"directed": self.graph.is_directed()}

    @property
    def incoming(self):
        """The vertices that each one counts. The naive definitions need no more of a graph."""
        return self.graph.pred if self.graph.is_directed() else self.graph

    @property
    def most(self):
        most = naive.most_units(self.incoming, self.thresholds, self.mode, self.cap)
        return most | dict.fromkeys([*self.seeds, *self.forbid], 0)

    def problem(self):
        return Problem(self.graph, **self.options, seeds=self.seeds, allow_cycles=True)

    def hull(self, spending):
        after = naive.after(self.thresholds, spending, self.mode)
        return naive.hull(naive.remaining(self.incoming, after), self.seeds, after)

    def curve(self):
        """The fewest reached with at most each budget, up to the first that does as well as any."""
        best = {}
        for spending in naive.spendings(self.most, self.require):
            units = sum(spending.values())
            best[units] = min(best.get(units, math.inf), len(self.hull(spending)))
        values = [
            min((value for units, value in best.items() if units <= budget), default=None)
            for budget in range(max(best) + 1)
        ]
        return tuple(values[: values.index(values[-1]) + 1])

    def check(self, spending, budget):
        """The plan is allowed. Returns how many it reaches."""
        most = self.most
        assert all(1 <= units <= most[vertex] for vertex, units in spending.items())
        assert self.require <= spending.keys()
        assert sum(spending.values()) <= budget
        return len(self.hull(spending))


def with_arrows(graph, rng):
    """Each edge leads both ways, or one way, in proportions that differ from graph to graph."""
    arrows, weights = nx.empty_graph(graph, nx.DiGraph), rng.choice([(1, 1, 1), (4, 1, 1), (1, 4, 0), (0, 1, 1)])
    for edge in map(sorted, graph.edges):
        arrows.add_edges_from(rng.choices([[edge, edge[::-1]], [edge], [edge[::-1]]], weights)[0])
    return arrows


def random_outbreak(seed, cycles, size=None, directed=False):
    """Without a size, it is small enough for exhaustive search."""
    rng = random.Random(seed)
    mode, cap = VARIANTS[seed % len(VARIANTS)]
    while True:
        graph = random_forest(size or rng.randint(4 if cycles else 1, 8 if mode == "raise" else 10), rng)
        graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(cycles and rng.randint(2, len(graph))))
        thresholds = random_thresholds(graph, rng)
        if seed % 5:  # or few outbreaks would go far, and few would meet
            easy = rng.choice([[1], [1, 1, 2], [0, 1, 2], [0, 0, 1, 2, 3]])
            thresholds |= {vertex: rng.choice(easy) for vertex in graph if rng.random() < 0.85}
        seeds = rng.sample(list(graph), rng.randint(0, min(len(graph), max(2, len(graph) // 6))))
        graph = with_arrows(graph, rng) if directed else graph
        conditions = random_conditions(graph.pred if directed else graph, thresholds, mode, cap, rng)
        require = conditions["require"] - set(seeds) if rng.random() < 0.3 else set()
        forbid = conditions["forbid"] if rng.random() < 0.5 else set()
        outbreak = Outbreak(graph, seeds, thresholds, mode, cap, require, forbid)
        if size or math.prod(most + 1 for most in outbreak.most.values()) <= 1024:
            return outbreak


def by_name(problem, spending):
    return {problem.network.vertices[vertex]: units for vertex, units in spending.items()}
