"""A document as a file (node-link JSON), and packed small for links and the browser's copy.

Whatever a released version wrote must open for ever: raise VERSION, migrate in `_from_json`, and keep a file of
each version in tests/explorer/document/saved/.
"""

import base64
import json
import math
import zlib
from collections.abc import Collection
from dataclasses import replace
from typing import Any, TypeVar, get_args

from vaccinate.core.errors import VaccinateError, listed
from vaccinate.core.forest import Forest
from vaccinate.core.problem import CAPS, MODES, as_count
from vaccinate.core.thresholds import as_threshold
from vaccinate.drawing.scene import Json
from vaccinate.explorer.document.value import Condition, Document, Edge
from vaccinate.formats import MAX_BYTES, MAX_VERTICES, decode

FORMAT = "vaccinate"
VERSION = 1

Option = TypeVar("Option")


def save(document: Document) -> bytes:
    nodes = []
    for vertex, threshold in document.thresholds().items():
        # Every threshold is written out, so that other programs need not know the rule.
        node: Json = {"id": vertex, "threshold": "inf" if threshold == math.inf else threshold}
        if document.names[vertex] != vertex:
            node["label"] = document.names[vertex]
        if vertex in document.positions:
            node["x"], node["y"] = document.positions[vertex]
        if vertex in document.own:
            node["own"] = True
        if vertex in document.conditions:
            node["condition"] = document.conditions[vertex]
        nodes.append(node)
    edges: list[Json] = [{"source": first, "target": second} for first, second in document.edges]
    edges += [{"source": first, "target": second, "cut": True} for first, second in document.cut_edges]
    settings = {name: getattr(document, name) for name in ("title", "caption", "rule", "mode", "cap", "budget")}
    graph = {"format": FORMAT, "version": VERSION, **settings}
    data = {"directed": False, "multigraph": False, "graph": graph, "nodes": nodes, "edges": edges}
    return json.dumps(data, separators=(",", ":")).encode()


def open_saved(data: bytes) -> Document | None:
    """The document in a saved file, or None if this is some other kind of file."""
    try:
        parsed = json.loads(decode(data))
        if parsed["graph"]["format"] != FORMAT:
            return None
    except (ValueError, LookupError, TypeError, RecursionError):
        return None
    try:
        return _from_json(parsed)
    except VaccinateError:
        raise
    except KeyError as error:
        raise VaccinateError(f"The saved document is damaged: {error} is missing.") from error
    except (ValueError, TypeError, AttributeError, OverflowError) as error:
        raise VaccinateError(f"The saved document is damaged: {error}.") from error


def pack(document: Document) -> str:
    return base64.urlsafe_b64encode(zlib.compress(save(document))).decode().rstrip("=")


def unpack(packed: str) -> Document:
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), MAX_BYTES + 1)
    except (ValueError, zlib.error):
        data = b""
    if len(data) > MAX_BYTES:
        raise VaccinateError(f"It unpacks to more than the limit of {MAX_BYTES // 10**6} MB.")
    if not inflater.eof or not (document := open_saved(data)):
        raise VaccinateError("It is cut short or damaged.")
    return document


def _from_json(data: Json) -> Document:
    settings, nodes = data["graph"], {str(node["id"]): node for node in data["nodes"]}
    if as_count(settings["version"], "The format version") > VERSION:
        raise VaccinateError(f"This was saved in format version {settings['version']}: update Vaccinate to open it.")
    if len(nodes) > MAX_VERTICES:
        raise VaccinateError(f"The saved document has more than the limit of {MAX_VERTICES:,} vertices.")
    if len(nodes) < len(data["nodes"]):
        raise ValueError("two vertices have the same id")
    edges: dict[frozenset[str], tuple[Edge, bool]] = {}
    for edge in data["edges"]:
        ends = str(edge["source"]), str(edge["target"])
        if missing := [end for end in ends if end not in nodes]:
            raise ValueError(f"an edge ends at the unknown vertex {missing[0]!r}")
        edges[frozenset(ends)] = ends, bool(edge.get("cut"))
    document = Document(
        title=str(settings["title"]),
        caption=str(settings["caption"]),
        names={vertex: str(node.get("label", vertex)) for vertex, node in nodes.items()},
        edges=tuple(ends for ends, cut in edges.values() if not cut),
        cut_edges=tuple(ends for ends, cut in edges.values() if cut),
        positions={vertex: (round(node["x"]), round(node["y"])) for vertex, node in nodes.items() if "x" in node},
        rule=str(settings["rule"]),
        conditions={
            vertex: _one_of(node["condition"], get_args(Condition), "condition")
            for vertex, node in nodes.items()
            if "condition" in node
        },
        mode=_one_of(settings["mode"], MODES, "mode"),
        cap=_one_of(settings["cap"], CAPS, "cap"),
        budget=as_count(settings["budget"], "The budget"),
    )
    Forest(document.graph())  # refuses a cycle
    own = {}
    for vertex, by_rule in document.thresholds().items():
        threshold = as_threshold(nodes[vertex].get("threshold", by_rule), document.name(vertex))
        if nodes[vertex].get("own") or threshold != by_rule:  # a value changed in a text editor counts too
            own[vertex] = threshold
    return replace(document, own=own).placed()


def _one_of(value: Any, options: Collection[Option], what: str) -> Option:
    for option in options:
        if option == value:
            return option
    raise ValueError(f"the {what} {value!r} is none of {listed(options)}")
