"""What the viewer is sent: the graph, through pyvis, and a frame for each outcome to show on it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any, TypeAlias

from pyvis.edge import Edge
from pyvis.network import Network
from pyvis.node import Node

from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem
from vaccinate.core.thresholds import threshold_text
from vaccinate.drawing.layout import NAME_LENGTH, Point

Json: TypeAlias = dict[str, Any]

NEVER = -1  # the round of a vertex that is not reached


@dataclass(frozen=True)
class Scene:
    """The vertices in the picture. The viewer knows them by their place in `shown`."""

    problem: Problem
    shown: Sequence[int]

    @cached_property
    def _place(self) -> dict[int, int]:
        return {vertex: place for place, vertex in enumerate(self.shown)}

    def places(self, vertices: Iterable[int]) -> list[int]:
        return [self._place[vertex] for vertex in vertices if vertex in self._place]

    def graph(
        self,
        names: Mapping[str, str],
        positions: Mapping[str, Point],
        own: Collection[str],
        conditions: Mapping[str, str],
    ) -> Json:
        """The nodes and edges for vis-network. `own` holds the vertices whose threshold overrides the rule."""
        forest, network = self.problem.forest, Network()
        # Appended directly: pyvis's add_node and add_edge take quadratic time.
        for place, vertex in enumerate(self.shown):
            key = forest.vertices[vertex]
            name, (x, y) = names[key], positions[key]
            label = name if len(name) <= NAME_LENGTH else name[: NAME_LENGTH - 1] + "…"
            extras = {
                "own": key in own,
                "condition": conditions.get(key),
                "beyond": len(self.shown) < len(forest)
                and sum(other not in self._place for other in forest.neighbours[vertex]),
            }
            node = Node(
                key,
                "custom",
                label,
                name=name,
                place=place,
                x=x,
                y=y,
                tau=threshold_text(self.problem.thresholds[vertex]),
            )
            network.nodes.append(node.options | {field: value for field, value in extras.items() if value})
            if forest.parent[vertex] in self._place:
                network.edges.append(Edge(forest.vertices[forest.parent[vertex]], key).options)
        return {"nodes": network.nodes, "edges": network.edges}

    def frame(self, outcome: Outcome, headline: str, notes: Sequence[str] = ()) -> Json:
        """One outcome, with all that the viewer needs to play its spread."""
        round_of, neighbours, after = outcome.round_of, self.problem.forest.neighbours, outcome.thresholds
        rounds = [round_of.get(vertex, NEVER) for vertex in self.shown]
        return {
            "headline": headline,
            "notes": list(notes),
            "mode": self.problem.mode,
            "chosen": {
                self._place[vertex]: "" if (threshold := after[vertex]) is None else threshold_text(threshold)
                for vertex in outcome.spending
                if vertex in self._place
            },
            "round": rounds,
            # For each vertex, the rounds in which neighbours are reached while it still waits.
            "heard": [
                [
                    then
                    for other in neighbours[vertex]
                    if (then := round_of.get(other, NEVER)) != NEVER and (then < own or own == NEVER)
                ]
                if own
                else []
                for vertex, own in zip(self.shown, rounds, strict=True)
            ],
            "reached": list(accumulate(map(len, outcome.rounds))),
            "remaining": outcome.remaining,
        }

    def shaded(self, groups: Iterable[Iterable[int]]) -> list[list[int]]:
        return [places for places in map(self.places, groups) if places]
