"""A graph to bytes that read back equal: ids, order, labels, thresholds and edges."""

import json
import math
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import networkx as nx

from vaccinate.core.errors import VaccinateError
from vaccinate.core.forest import Graph, undirected
from vaccinate.core.thresholds import as_threshold
from vaccinate.formats.messages import shown
from vaccinate.formats.tables.cells import csv_bytes, guard


def write(graph: Graph, path: str | os.PathLike[str]) -> None:
    """Save a graph with its `label` and `threshold` attributes, as .csv, .graphml or .json by the extension."""
    data = serialize(graph, Path(path).suffix)
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise VaccinateError(f"Cannot write {os.fspath(path)}: {error.strerror}.") from None


def serialize(graph: Graph, suffix: str) -> bytes:
    """The bytes that `write` saves in a file with this extension."""
    writers = {".csv": _csv, ".graphml": _graphml, ".json": _json}
    if suffix.lower() not in writers:
        raise VaccinateError(f"Cannot write a file with the extension {shown(suffix)}: use {', '.join(writers)}.")
    return writers[suffix.lower()](_as_text(undirected(graph)))


def _as_text(graph: Graph) -> Graph:
    """A copy on strings with only the attributes that are saved, and ∞ as "inf"."""
    copy = Graph()
    names = {vertex: str(vertex) for vertex in graph}
    for vertex, given in graph.nodes.items():
        name = names[vertex]
        if name in copy:
            raise VaccinateError(f"Two vertices would both be written as {shown(name)}: rename one.")
        kept: dict[str, object] = {}
        if given.get("label") is not None:
            kept["label"] = str(given["label"])
        if given.get("threshold") is not None:
            threshold = as_threshold(given["threshold"], f"vertex {shown(name)}")
            kept["threshold"] = "inf" if threshold == math.inf else threshold
        if re.search(r"[\ud800-\udfff]", f"{name}{kept.get('label')}"):
            raise VaccinateError(f"The name of vertex {shown(name)} is not valid Unicode.")
        copy.add_node(name, **kept)
    copy.add_edges_from((names[first], names[second]) for first, second in graph.edges)
    return copy


def _csv(graph: Graph) -> bytes:
    """One row a vertex with its parent, then one more for each edge that closes a cycle."""
    parent: dict[str, str] = {}
    for root in graph:
        if root not in parent:
            parent.update(nx.bfs_predecessors(graph, root))
    columns = ["label", "threshold"] if nx.get_node_attributes(graph, "label") else ["threshold"]

    def rows() -> Iterator[Sequence[object]]:
        yield ["id", "parent", *columns]
        for vertex, attributes in graph.nodes.items():
            yield [vertex, parent.get(vertex), *map(attributes.get, columns)]
        for first, second in graph.edges:
            if parent.get(first) != second and parent.get(second) != first:
                yield [second, first, *[None] * len(columns)]

    return csv_bytes(rows(), guard)


def _graphml(graph: Graph) -> bytes:
    """networkx's writer is not used, as it loses carriage returns and writes characters that XML forbids."""
    infinite = "inf" in nx.get_node_attributes(graph, "threshold").values()
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        '  <key id="label" for="node" attr.name="label" attr.type="string"/>',
        f'  <key id="threshold" for="node" attr.name="threshold" attr.type="{"string" if infinite else "long"}"/>',
        '  <graph edgedefault="undirected">',
    ]
    for vertex, attributes in graph.nodes.items():
        if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", vertex + attributes.get("label", "")):
            raise VaccinateError(f"GraphML cannot hold the control character in vertex {shown(vertex)}: use .json.")
        data = "".join(f'<data key="{key}">{escape(str(value))}</data>' for key, value in attributes.items())
        lines.append(f"    <node id={quoteattr(vertex)}>{data}</node>".replace("\r", "&#13;"))
    lines += (f"    <edge source={quoteattr(first)} target={quoteattr(second)}/>" for first, second in graph.edges)
    return "\n".join([*lines, "  </graph>", "</graphml>", ""]).encode()


def _json(graph: Graph) -> bytes:
    return (json.dumps(nx.node_link_data(graph, edges="edges"), ensure_ascii=False, indent=1) + "\n").encode()
