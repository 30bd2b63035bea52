"""The drawing as a pyvis Network: what the viewer receives, and what `View.network` hands to a user."""

from collections.abc import Container, Iterable
from typing import Any, TypeAlias

import pyvis.edge
import pyvis.network
import pyvis.node

from vaccinate.drawing.assets import VIEWER, library_script, library_styles
from vaccinate.drawing.messages import NEVER, Drawing, Frame, Node

Ends: TypeAlias = tuple[str, str]  # the ids at the two ends of an edge

# For pyvis's own page, the nearest that its shapes come to the viewer's glyphs: shape, fill and outline.
_GROUPS = {
    "vertex": ("dot", "#ffffff", "#8691a3"),
    "stub": ("box", "#d5dae2", "#566173"),
    "vaccinated": ("hexagon", "#0072b2", "#0072b2"),
    "seed": ("diamond", "#c94f00", "#c94f00"),
    "reached": ("dot", "#fbdcae", "#e69f00"),
    "saved": ("square", "#d2f0e4", "#00875f"),
    "unreached": ("dot", "#ffffff", "#8691a3"),
}


def build_network(
    nodes: Iterable[Node], edges: Iterable[Ends], cut: Container[Ends] = (), one_way: Container[Ends] = ()
) -> pyvis.network.Network:
    """Build the Network of a drawing. Each edge is listed once, with its ends in either order; loops are left out.

    The edges in `cut`, in either order, are dashed. An edge gets an arrowhead if `one_way` has it as (source, target)
    and not also the other way round.
    """
    network = _empty_network()
    # `add_node` and `add_edge` search all that was added before, which takes over a second at 5,000 vertices.
    for node in nodes:
        fields: dict[str, Any] = {"group": "stub" if "folded" in node else "vertex", **node}
        fields |= {"label": f"+{node['folded']:,}" if "folded" in node else node["name"] or node["id"]}
        fields |= {"shape": _GROUPS[fields["group"]][0]}
        network.node_map[node["id"]] = pyvis.node.Node(node["id"], **fields).options
    network.node_ids, network.nodes = list(network.node_map), list(network.node_map.values())
    for first, second in edges:
        if first != second:
            forward, backward = (first, second) in one_way, (second, first) in one_way
            ends = (second, first) if backward and not forward else (first, second)
            style = {"cut": True, "dashes": True} if (first, second) in cut or (second, first) in cut else {}
            network.edges.append(pyvis.edge.Edge(*ends, directed=forward != backward, **style).options)
    return network


def drawing_of(network: pyvis.network.Network, *, title: str, fit: str, size: str, partial: str) -> Drawing:
    """Put a Network's nodes and edges in the message for the viewer. `Drawing` explains the other arguments."""
    return Drawing(nodes=network.nodes, edges=network.get_edges(), title=title, fit=fit, size=size, partial=partial)


def network_with_answer(drawing: Drawing, frame: Frame) -> pyvis.network.Network:
    """Build the Network of a drawing, with each vertex's group and round taken from a frame."""
    ends = [(edge["from"], edge["to"]) for edge in drawing["edges"]]
    cut, one_way = (
        {pair for pair, edge in zip(ends, drawing["edges"], strict=True) if key in edge} for key in ("cut", "arrows")
    )
    network, saved = build_network(drawing["nodes"], ends, cut, one_way), set(frame.get("saved", ()))
    for node in network.nodes:
        if (place := node.get("place")) is None:
            continue
        node["round"] = None if frame["round"][place] == NEVER else frame["round"][place]
        if place in frame["chosen"]:
            node["group"] = "vaccinated"
        elif node["round"] is None:
            node["group"] = "saved" if place in saved else "unreached"
        else:
            node["group"] = "reached" if node["round"] else "seed"
        node["shape"] = _GROUPS[node["group"]][0]
    network.prep_notebook()  # without this, `show` fails
    return network


def _empty_network() -> pyvis.network.Network:
    """A Network that keeps its positions and whose page works offline: pyvis's own template loads remote files."""
    network = pyvis.network.Network(cdn_resources="in_line")
    network.set_template_dir(str(VIEWER), "pyvis.html")
    network.templateEnv.globals.update(library_script=library_script, library_styles=library_styles)
    network.toggle_physics(False)
    network.inherit_edge_colors(False)
    network.options.edges.smooth.enabled = False
    network.options.nodes = {"size": 14, "borderWidth": 2}
    network.options.groups = {
        group: {"color": {"background": fill, "border": outline}} for group, (_, fill, outline) in _GROUPS.items()
    }
    return network
