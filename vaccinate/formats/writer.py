"""Writing a graph so that it reads back equal: ids, order, labels, thresholds, seeds and edges."""

import json
import math
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import networkx as nx

from vaccinate.core.errors import VaccinateError
from vaccinate.core.network import Graph, undirected
from vaccinate.core.thresholds import as_own_threshold
from vaccinate.formats.draft import yes_or_no
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import shown
from vaccinate.formats.reader import parse
from vaccinate.formats.tables.cells import csv_bytes, guard

_YES_OR_NO = {True: "yes", False: "no"}


def write(graph: Graph, path: str | os.PathLike[str]) -> None:
    """Save a graph in a file from which `read` gives it back, with its vertices as strings.

    Parameters
    ----------
    graph
        A networkx graph. Its direction is saved, and the vertices' attributes `label`, `threshold` and `seed`.
    path
        The file. Its extension chooses the format: .csv, .graphml or .json.

    Returns
    -------
    None

    Raises
    ------
    VaccinateError
        If the extension is unknown, or the file cannot be written or would not read back. An earlier file stays.

    Examples
    --------
    >>> import tempfile, vaccinate
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write(nx.path_graph(3), f"{folder}/path.csv")
    ...     list(vaccinate.read(f"{folder}/path.csv").edges)
    [('0', '1'), ('1', '2')]
    """
    data = serialize(graph, Path(path).suffix)
    try:
        _replace(Path(path), data)
    except OSError as error:
        raise VaccinateError(f"Cannot write {os.fspath(path)}: {error.strerror}.") from None


def _replace(path: Path, data: bytes) -> None:
    """Overwrite a file in place, which keeps links and permissions. If that fails, restore its old content."""
    is_new = not os.path.lexists(path)
    earlier = path.read_bytes() if path.is_file() and os.access(path, os.R_OK) else None
    try:
        path.write_bytes(data)
    except OSError:
        with suppress(OSError):
            if is_new:
                path.unlink()
            elif earlier is not None:
                path.write_bytes(earlier)
        raise


def serialize(graph: Graph, suffix: str) -> bytes:
    """Encode a graph in the format of a file extension, and check that the result reads back."""
    writers = {".csv": _csv, ".graphml": _graphml, ".json": _json}
    if suffix.lower() not in writers:
        raise VaccinateError(f"Cannot write a file with the extension {shown(suffix)}: use {', '.join(writers)}.")
    graph = nx.DiGraph(graph) if isinstance(graph, nx.DiGraph) else undirected(graph)
    size = len(graph), graph.number_of_edges()
    with _must_open():
        check_counts(*size)
    data = writers[suffix.lower()](_as_text(graph))
    with _must_open():
        copy = parse(data, f"tree{suffix}", directed=graph.is_directed()).graph
        if (len(copy), copy.number_of_edges()) != size:
            raise VaccinateError("Some of its names would be misread: use .json.")
    return data


@contextmanager
def _must_open() -> Iterator[None]:
    """Report an error in reading the output back as the reason why it was not written."""
    try:
        yield
    except VaccinateError as error:
        raise type(error)(f"The file was not written, as it would not open again. {error}") from None


def _as_text(graph: Graph) -> Graph:
    """Copy a graph with strings as vertices, only the attributes that are saved, and ∞ as "inf"."""
    copy: Graph = nx.DiGraph() if graph.is_directed() else Graph()
    names = {vertex: str(vertex) for vertex in graph}
    for vertex, given in graph.nodes.items():
        name = names[vertex]
        if name in copy:
            raise VaccinateError(f"Two vertices would both be written as {shown(name)}: rename one.")
        kept: dict[str, object] = {}
        if given.get("label") is not None:
            kept["label"] = str(given["label"])
        if given.get("threshold") is not None:
            threshold = as_own_threshold(given["threshold"], f"vertex {shown(name)}")
            kept["threshold"] = "inf" if threshold == math.inf else threshold
        if yes_or_no(given.get("seed")):
            kept["seed"] = True
        if re.search(r"[\ud800-\udfff]", f"{name}{kept.get('label')}"):
            raise VaccinateError(f"The name of vertex {shown(name)} is not valid Unicode.")
        copy.add_node(name, **kept)
    copy.add_edges_from((names[first], names[second]) for first, second in graph.edges)
    return copy


def _csv(graph: Graph) -> bytes:
    """Encode a graph as CSV: a row for each vertex with its parent, then one for each further edge."""
    parent: dict[str, str] = {}
    directed = graph.is_directed()
    if directed:
        parent = {head: tail for tail, head in graph.edges if tail != head}
    for root in () if directed else graph:
        if root not in parent:
            parent.update((child, above) for above, child in nx.bfs_edges(graph, root))
    columns = [
        key for key in ("label", "threshold", "seed") if key == "threshold" or nx.get_node_attributes(graph, key)
    ]

    def rows() -> Iterator[Sequence[object]]:
        yield ["id", "parent", *columns]
        for vertex, attributes in graph.nodes.items():
            yield [
                vertex,
                parent.get(vertex),
                *(_YES_OR_NO[key in attributes] if key == "seed" else attributes.get(key) for key in columns),
            ]
        for first, second in graph.edges:
            if parent.get(second) != first and (directed or parent.get(first) != second):
                yield [second, first, *[None] * len(columns)]

    return csv_bytes(rows(), guard)


def _graphml(graph: Graph) -> bytes:
    """Encode a graph as GraphML. networkx's writer loses carriage returns and writes characters that XML forbids."""
    as_text = any(isinstance(value, str) for value in nx.get_node_attributes(graph, "threshold").values())
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        '  <key id="label" for="node" attr.name="label" attr.type="string"/>',
        f'  <key id="threshold" for="node" attr.name="threshold" attr.type="{"string" if as_text else "long"}"/>',
        *['  <key id="seed" for="node" attr.name="seed" attr.type="boolean"/>']
        * bool(nx.get_node_attributes(graph, "seed")),
        f'  <graph edgedefault="{"directed" if graph.is_directed() else "undirected"}">',
    ]
    for vertex, attributes in graph.nodes.items():
        if found := re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", vertex + attributes.get("label", "")):
            cause = f"the control character {shown(found[0])} in the name of vertex {shown(vertex)}"
            raise VaccinateError(f"GraphML cannot hold {cause}: rename it, or use .csv or .json.")
        data = "".join(
            f'<data key="{key}">{"true" if value is True else escape(str(value))}</data>'
            for key, value in attributes.items()
        )
        lines.append(f"    <node id={quoteattr(vertex)}>{data}</node>".replace("\r", "&#13;"))
    lines += (f"    <edge source={quoteattr(first)} target={quoteattr(second)}/>" for first, second in graph.edges)
    return "\n".join([*lines, "  </graph>", "</graphml>", ""]).encode()


def _json(graph: Graph) -> bytes:
    return (json.dumps(nx.node_link_data(graph, edges="edges"), ensure_ascii=False, indent=1) + "\n").encode()
