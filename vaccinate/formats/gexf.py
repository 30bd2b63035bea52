"""GEXF. networkx reads only some of its versions, and drops the hierarchy that a file may have in place of edges."""

from vaccinate.formats.draft import THRESHOLD_NAMES, Direction, Draft
from vaccinate.formats.markup import add_edges, parse_xml, place, required
from vaccinate.formats.reading import File, pick_graph


def read_gexf(file: File) -> Draft:
    graph, choices = pick_graph(parse_xml(file.text).findall("graph"), file.index)
    draft = Draft("GEXF")
    titles, defaults = {}, {}
    for attribute in graph.findall("attributes[@class='node']/attribute"):
        title = titles[attribute.get("id")] = attribute.get("title", "").strip().lower()
        if title in THRESHOLD_NAMES:
            defaults[title] = attribute.findtext("default")
    hierarchy = []
    for node in graph.iter("node"):
        name = required(node, "id")
        attributes = defaults | {"label": node.get("label")}
        for value in node.findall("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))
            attributes[titles.get(key) or key.lower()] = value.get("value")
        draft.declare(name, attributes, place(node))
        parents = [node.get("pid"), *(parent.get("for") for parent in node.findall("parents/parent"))]
        hierarchy += [(parent, name) for parent in parents if parent]
        hierarchy += [(name, required(child, "id")) for child in node.findall("nodes/node")]
    add_edges(draft, graph, lambda edge: edge.get("type", graph.get("defaultedgetype")) == "directed")
    draft.roots_first = graph.get("defaultedgetype") == "directed"
    if hierarchy and draft.edges:
        draft.note("Used the file's edges, not the nesting of its vertices.")
    elif hierarchy:
        draft.note("The file has no edges, so each vertex is joined to the one it is nested in.")
        draft.edges, draft.roots_first, draft.direction = hierarchy, True, Direction.IMPLIED
    return draft.with_choices(choices)
