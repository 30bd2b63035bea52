"""The message to the viewer. Its large parts are stamped, and sent only when the viewer lacks them."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

import networkx as nx

from vaccinate.core.errors import counted
from vaccinate.core.forest import Forest, Graph
from vaccinate.drawing.layout import arrange
from vaccinate.drawing.scene import Json, Scene
from vaccinate.explorer.answers import frames
from vaccinate.explorer.answers.analysis import Analysis, question
from vaccinate.explorer.document.storage import pack
from vaccinate.explorer.document.value import PICTURE_LIMIT, Document
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.workspace import Workspace

NEIGHBOURHOOD = 40  # vertices pictured of a tree beyond PICTURE_LIMIT
KEEP_LIMIT = 20_000  # vertices in the browser's copy
ALL_FRAMES_LIMIT = 5000  # vertices × budgets up to which the slider needs no round trip


def scene_for(analysis: Analysis, centre: str | None) -> Scene:
    forest = analysis.problem.forest
    if len(forest) <= PICTURE_LIMIT:
        return Scene(analysis.problem, range(len(forest)))
    return Scene(analysis.problem, _nearest(forest, forest.index.get(centre, 0)))


def _nearest(forest: Forest, centre: int) -> list[int]:
    found = [centre]
    for vertex in found:
        unseen = (other for other in forest.neighbours[vertex] if other not in found)
        # A hub may take half of what is left, so that it does not crowd out all else.
        found += list(islice(unseen, (NEIGHBOURHOOD - len(found) + 1) // 2))
    return found


def graph_part(document: Document, analysis: Analysis, scene: Scene) -> Json:
    forest, positions, size = analysis.problem.forest, document.positions, document.size
    partial = len(scene.shown) < len(forest)
    fit = str(document.arrangement)
    if partial:
        keys = [forest.vertices[vertex] for vertex in scene.shown]
        local: Graph = nx.empty_graph(keys)
        local.add_edges_from(
            (key, forest.vertices[forest.parent[vertex]])
            for key, vertex in zip(keys, scene.shown, strict=True)
            if forest.parent[vertex] in scene.shown
        )
        positions = dict(zip(keys, arrange(local, [document.names[key] for key in keys]), strict=True))
        fit += f" around {keys[0]}"
    graph = scene.graph(document.names, positions, document.own, document.conditions)
    around = (
        f"Showing {counted(len(scene.shown), 'vertex', 'vertices')} around {analysis.names[scene.shown[0]]}."
        if partial
        else ""
    )
    return graph | {"title": document.title, "fit": fit, "size": size, "partial": around}


def curve_chart(analysis: Analysis) -> Json:
    series = [{"name": "Optimal", "values": analysis.values}]
    if analysis.free_values:
        series = [
            {"name": "With conditions", "values": analysis.values},
            {"name": "Free", "values": analysis.free_values},
        ]
    still_rising = analysis.peak == analysis.max_budget < analysis.problem.capacity
    peak = analysis.peak if analysis.problem.mode == "remove" and not still_rising else None
    return {"series": series, "peak": peak, "bound": bool(analysis.cut_edges)}


class View:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._scene: Memo[Scene] = Memo()
        self._graph: Memo[Json] = Memo()
        self._frames: Memo[dict[int, Json]] = Memo()
        self._copy: Memo[str | None] = Memo()

    def message(self, held: Mapping[str, int]) -> Json:
        workspace = self.workspace
        document, analysis = workspace.pictured()
        own, budget, attempt = workspace.document, document.budget, workspace.attempt
        centre = workspace.centre if len(document.names) > PICTURE_LIMIT else None
        scene = self._scene.get((analysis, centre), lambda: scene_for(analysis, centre))
        looks = document.title, document.positions, document.arrangement
        # A lesson has no rule to tell its own thresholds from.
        drawn = replace(document, own={}) if attempt else document
        graph = self._graph.get((scene, *looks), lambda: graph_part(drawn, analysis, scene))
        copy = self._copy.get(
            (*question(own), own.title, own.caption, own.positions),
            lambda: pack(replace(own, budget=0)) if len(own.names) <= KEEP_LIMIT else None,
        )
        parts = {"graph": graph, "frames": self._frames_for(scene, analysis, budget), "copy": copy}
        stamps = {"graph": self._graph.stamp, "frames": self._frames.stamp, "copy": self._copy.stamp}
        return {
            "stamps": stamps,
            "parts": {name: part for name, part in parts.items() if held.get(name) != stamps[name]},
            "mode": document.mode,
            "budget": budget,
            "ownBudget": own.budget,
            "budgets": [0, analysis.max_budget],
            "budgetFixed": bool(attempt and attempt.lesson.goal != "peak"),
            "tool": "pick" if workspace.game else "look" if attempt else "edit",
            "modeFixed": bool(attempt),
            "canUndo": workspace.history.can_undo and not attempt,
            "canRedo": workspace.history.can_redo and not attempt,
            "selected": workspace.selected,
            "found": workspace.found,
            "notices": workspace.notices,
            "marks": self._marks(scene),
        }

    def _frames_for(self, scene: Scene, analysis: Analysis, budget: int) -> dict[int, Json]:
        if frame := frames.special(self.workspace, scene, analysis, budget):
            return self._frames.get((budget, frame), lambda: {budget: frame})
        pockets = self.workspace.activity == "why" and self.workspace.selected not in analysis.problem.forest.index
        # Only where no other budget would show something else than the optimum.
        plain = self.workspace.activity in ("explore", "why")
        small = len(analysis.names) * len(analysis.values) <= ALL_FRAMES_LIMIT
        budgets = range(len(analysis.values)) if plain and small else range(budget, budget + 1)
        return self._frames.get(
            (scene, budgets, pockets), lambda: {b: frames.optimum(scene, analysis, b, pockets) for b in budgets}
        )

    def _marks(self, scene: Scene) -> Json:
        """The roots of the dynamic program, and the subtree being explained."""
        workspace, forest = self.workspace, scene.problem.forest
        if workspace.attempt:
            return {"roots": scene.places(forest.roots)} if workspace.attempt.lesson.goal == "total" else {}
        if workspace.activity != "why":
            return {}
        subtree = forest.subtree(forest.index[workspace.selected]) if workspace.selected in forest.index else []
        return {"roots": scene.places(forest.roots), "subtree": scene.places(subtree)}
