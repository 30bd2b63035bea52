"""GEXF. networkx reads only some of its versions, and drops the hierarchy that a file may have in place of edges."""

from xml.etree.ElementTree import Element

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.markup import required
from vaccinate.formats.reading import THRESHOLD_NAMES, Draft, Reading, pick_tree


def read_gexf(root: Element, index: int | None) -> Reading:
    graphs = root.findall("graph")
    if not graphs:
        raise VaccinateError("The GEXF file holds no graph.")
    choices = pick_tree(len(graphs), index)
    graph, draft = graphs[choices.index], Draft("GEXF")
    titles, defaults = {}, {}
    for attribute in graph.findall("attributes[@class='node']/attribute"):
        title = titles[attribute.get("id")] = attribute.get("title", "").strip().lower()
        if title in THRESHOLD_NAMES:
            defaults[title] = attribute.findtext("default")
    hierarchy = []
    for number, node in enumerate(graph.iter("node"), 1):
        name = required(node, "id", number)
        attributes = defaults | {"label": node.get("label")}
        for value in node.findall("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))
            attributes[titles.get(key) or key.lower()] = value.get("value")
        draft.declare(name, attributes, f"node {number:,}")
        parents = [node.get("pid"), *(parent.get("for") for parent in node.findall("parents/parent"))]
        hierarchy += [(parent, name) for parent in parents if parent]
        hierarchy += [(name, child.get("id", "")) for child in node.findall("nodes/node")]
    for number, edge in enumerate(graph.iter("edge"), 1):
        draft.edge(required(edge, "source", number), required(edge, "target", number))
    draft.directed = graph.get("defaultedgetype") == "directed"
    if hierarchy and draft.edges:
        draft.notes.append("Used the file's edges, not the nesting of its vertices.")
    elif hierarchy:
        draft.notes.append("The file has no edges, so each vertex is joined to the one it is nested in.")
        draft.edges, draft.directed = hierarchy, True
    return draft.finish(choices)
