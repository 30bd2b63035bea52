"""A network as the viewer draws it: whole, or folded around the answer if it is too large for that."""

import zlib
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import networkx as nx

from vaccinate.answers.instance import Edge, Instance
from vaccinate.answers.questions import question_of
from vaccinate.core.errors import counted
from vaccinate.core.network import Graph, Network
from vaccinate.core.outcome import Outcome
from vaccinate.core.thresholds import threshold_text
from vaccinate.drawing.folding import fold
from vaccinate.drawing.layout import Point, arrange
from vaccinate.drawing.messages import Drawing, Node
from vaccinate.drawing.pyvis_network import build_network, drawing_of
from vaccinate.drawing.scene import Scene

STUB = "\0"  # starts a stub's id, and the id of its first vertex follows


class Picture(NamedTuple):
    scene: Scene
    drawing: Drawing


def whole(instance: Instance, fit: str = "") -> Picture:
    """Draw every vertex. `fit` identifies the layout: the viewer zooms to fit whenever it changes."""
    degrees = instance.degrees()
    nodes = _nodes(instance, {vertex: degrees[vertex] for vertex in instance.names}, instance.positions)
    return _picture(instance, nodes, instance.edges + instance.cut_edges, fit, "")


def folded(
    instance: Instance,
    network: Network | None,
    outcome: Outcome | None,
    opened: Sequence[str] = (),
    found: str | None = None,
    fit: str = "",
) -> Picture:
    """Draw the chosen vertices, the `opened` stubs and a search hit, and fold the rest into stubs.

    `network` may belong to an earlier version of the instance, while the present one is being solved.
    """
    if network is None:
        return _picture(instance, [], (), fit, "The picture of so large a network comes with its answer.")
    ids, index = network.vertices, network.index
    chosen = sorted(outcome.spending) if outcome else []
    starts = (outcome.problem.seeds or []) if outcome else []
    folding = fold(network, [*chosen, *starts], [index[key] for key in opened if key in index], index.get(found))
    shown = {vertex for vertex in folding.shown if ids[vertex] in instance.names}
    stubs = {STUB + ids[stub.first]: stub for stub in folding.stubs}
    local: Graph = nx.empty_graph([*(ids[vertex] for vertex in folding.shown if vertex in shown), *stubs])
    local.add_edges_from((ids[v], ids[u]) for v in sorted(shown) for u in shown.intersection(network.neighbours[v]))
    local.add_edges_from((ids[end], key) for key, stub in stubs.items() for end in stub.ends if end in shown)
    names = [f"+{stubs[key].count}" if key in stubs else instance.names[key] for key in local]
    positions = dict(zip(local, arrange(local, names), strict=True))
    nodes = _nodes(
        instance, {key: len(network.predecessors[index[key]]) for key in local if key not in stubs}, positions
    )
    for key, stub in stubs.items():
        x, y = positions[key]
        nodes.append(Node(id=key, name="", x=x, y=y, folded=stub.count))
    drawn = len(shown.intersection(chosen))
    part = f"{drawn:,} of the {len(chosen):,} chosen" if drawn < len(chosen) else "the chosen vertices"
    what = f"{part} and how they connect" if chosen else counted(len(shown), "vertex", "vertices")
    fit = f"{fit} {zlib.crc32(repr(list(local)).encode())}"
    return _picture(instance, nodes, local.edges, fit, f"Showing {what}. The rest is folded into stubs.")


def _nodes(instance: Instance, degrees: Mapping[str, int], positions: Mapping[str, Point]) -> list[Node]:
    nodes = []
    for place, (key, threshold) in enumerate(instance.thresholds(degrees).items()):
        x, y = positions[key]
        tau = threshold_text(max(0, threshold) if instance.mode == "raise" else threshold)
        nodes.append(node := Node(id=key, name=instance.names[key], x=x, y=y, place=place, tau=tau))
        if key in instance.overrides:
            node["own"] = True
        if key in instance.conditions:
            node["condition"] = instance.conditions[key]
    return nodes


def _picture(instance: Instance, nodes: list[Node], edges: Iterable[Edge], fit: str, partial: str) -> Picture:
    cut = set(instance.cut_edges) if question_of(instance).cuts_edges else set()
    network = build_network(nodes, edges, cut, one_way=instance.arrows)
    drawing = drawing_of(network, title=instance.title, fit=fit, size=instance.size, partial=partial)
    return Picture(Scene([node["id"] for node in nodes if "place" in node], instance.names), drawing)


def without_underlines(picture: Picture) -> Picture:
    """Remove, in place, the marks of thresholds that override the rule, for a reader who sees no rule."""
    for node in picture.drawing["nodes"]:
        node.pop("own", None)
    return picture
