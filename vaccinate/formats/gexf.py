"""GEXF. networkx reads only some of its versions, and drops the hierarchy that a file may have in place of edges."""

from vaccinate.formats.draft import THRESHOLD_NAMES, Draft
from vaccinate.formats.file import File
from vaccinate.formats.markup import edges_of, parse_xml, place, required
from vaccinate.formats.reading import Reading, pick_tree


def read_gexf(file: File) -> Reading:
    root = parse_xml(file.text)
    graphs = root.findall("graph")
    choices = pick_tree(len(graphs), file.index)
    graph, draft = graphs[choices.index], Draft("GEXF")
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
    draft.edges = edges_of(graph)
    draft.directed = graph.get("defaultedgetype") == "directed"
    if hierarchy and draft.edges:
        draft.notes.append("Used the file's edges, not the nesting of its vertices.")
    elif hierarchy:
        draft.notes.append("The file has no edges, so each vertex is joined to the one it is nested in.")
        draft.edges, draft.directed = hierarchy, True
    return draft.finish(choices)
