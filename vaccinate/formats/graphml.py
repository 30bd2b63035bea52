"""GraphML. networkx silently drops the vertices inside yEd's groups, and refuses ∞ as a whole number."""

from xml.etree.ElementTree import Element

from vaccinate.core.errors import VaccinateError, counted
from vaccinate.formats.draft import THRESHOLD_NAMES, Draft
from vaccinate.formats.markup import add_edges, parse_xml, place, required
from vaccinate.formats.reading import File, pick_graph
from vaccinate.formats.text import without_markup


def read_graphml(file: File) -> Draft:
    root = parse_xml(file.text)
    graph, choices = pick_graph(root.findall("graph"), file.index)
    draft = Draft("GraphML")
    if graph.find(".//hyperedge") is not None:
        raise VaccinateError("The GraphML file has hyperedges, which a tree cannot hold.")
    draft.roots_first = graph.get("edgedefault") == "directed"
    keys = [key for key in root.findall("key") if key.get("for", "all") in ("node", "all")]
    names = {key.get("id"): key.get("attr.name", key.get("id", "")).strip().lower() for key in keys}
    defaults = {names[key.get("id")]: text for key in keys if (text := key.findtext("default", "").strip())}
    defaults = {name: text for name, text in defaults.items() if name in ("label", "name", "seed", *THRESHOLD_NAMES)}
    for node in graph.iter("node"):
        attributes = dict(defaults)
        for data in node.findall("data"):
            if not len(data):
                attributes[names.get(data.get("key")) or data.get("key", "").lower()] = data.text or ""
            elif drawn := _drawn_label(data):
                attributes.setdefault("label", drawn)
        draft.declare(required(node, "id"), attributes, place(node))
    default = str(graph.get("edgedefault") != "undirected")
    add_edges(draft, graph, lambda edge: edge.get("directed", default).lower() in ("true", "1"))
    if groups := sum(node.find("graph") is not None for node in graph.iter("node")):
        draft.note(f"Opened {counted(groups, 'group')}; each is also a vertex.")
    return draft.with_choices(choices)


def _drawn_label(data: Element) -> str:
    """The label that yEd or yFiles keeps among a vertex's graphics."""
    for element in data.iter():
        if element.tag == "node":
            break
        is_label = element.tag.endswith((":nodelabel", ":label.text"))
        text = element.text if is_label else element.get("Text")
        if text and text.strip():
            return without_markup(text)
    return ""
