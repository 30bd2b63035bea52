"""A document as a file (node-link JSON), and packed small for links and the browser's copy.

Whatever a released version wrote must open for ever: raise VERSION, extend `_migrated`, and keep a file of
each version in tests/explorer/document/saved/.
"""

import base64
import json
import math
import re
import zlib
from collections.abc import Collection
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar, get_args

from vaccinate.answers.instance import Condition, Edge, storable
from vaccinate.answers.questions import QUESTIONS
from vaccinate.core.errors import VaccinateError, listed
from vaccinate.core.network import spare_edges
from vaccinate.core.problem import CAPS, MODES, as_count
from vaccinate.core.thresholds import as_own_threshold, as_threshold
from vaccinate.explorer.document.model import Document
from vaccinate.formats import MAX_BYTES, MAX_VERTICES, decode

FORMAT = "vaccinate"
VERSION = 3
PACK_LIMIT = 20_000  # vertices
LINK_LENGTH = 32_000

_SETTINGS = "title", "caption", "rule", "question", "follow_arrows", "mode", "cap", "budget", "hidden"
_DAMAGED = "It is cut short or damaged."

Json: TypeAlias = dict[str, Any]
Option = TypeVar("Option")


class Unreadable(VaccinateError):
    """The document in browser storage cannot be opened."""


def save(document: Document) -> bytes:
    """The document as a file. Refuses one too large to be opened again."""
    for numbered in (False, True):
        if len(data := _written(document, numbered)) <= MAX_BYTES:
            return data
    raise VaccinateError(
        f"The saved document would have {len(data) / 10**6:.0f} MB, and one over {MAX_BYTES // 10**6} MB cannot be "
        "opened again. Export the tree as CSV instead."
    )


def _written(document: Document, numbered: bool) -> bytes:
    """The document as JSON. If `numbered`, edges refer to numbers, so that a long id is written only once."""
    ids = {vertex: number if numbered else vertex for number, vertex in enumerate(document.names)}
    nodes = []
    for vertex, threshold in document.thresholds().items():
        # Every threshold is written out, so that other programs need not know the rule.
        node: Json = {"id": ids[vertex], "threshold": "inf" if threshold == math.inf else threshold}
        if numbered or document.names[vertex] != vertex:
            node["label"] = document.names[vertex]
        if numbered and document.names[vertex] != vertex:
            node["key"] = vertex
        if vertex in document.positions:
            node["x"], node["y"] = document.positions[vertex]
        if vertex in document.overrides:
            node["own"] = own if isinstance(own := document.overrides[vertex], str) else True
        if vertex in document.conditions:
            node["condition"] = document.conditions[vertex]
        if vertex in document.seeds:
            node["seed"] = True
        nodes.append(node)
    edges: list[Json] = [{"source": ids[first], "target": ids[second]} for first, second in document.edges]
    edges += [{"source": ids[first], "target": ids[second], "cut": True} for first, second in document.cut_edges]
    for edge, ends in zip(edges, document.edges + document.cut_edges, strict=True):
        if ends in document.one_way:
            edge["one_way"] = True
    graph = {"format": FORMAT, "version": VERSION, **{name: getattr(document, name) for name in _SETTINGS}}
    if numbered:
        graph["numbered"] = True
    data = {"directed": False, "multigraph": False, "graph": graph, "nodes": nodes, "edges": edges}
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False).encode()


def open_saved(data: bytes) -> Document | None:
    """The document in a saved file or a downloaded browser's copy, or None if this is some other kind of file."""
    try:
        text = decode(data)
        if re.match(r'\{"document": ?"', text):
            return open_copy(text)[0]
        if FORMAT not in text or (parsed := json.loads(text))["graph"]["format"] != FORMAT:
            return None
    except Unreadable:
        raise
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


def pack(document: Document) -> str | None:
    """The document as compressed text, or None if it is too large for a browser to keep."""
    if len(document.names) > PACK_LIMIT or len(data := _written(document, numbered=False)) > MAX_BYTES:
        return None
    return base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def link(document: Document, address: str) -> str | None:
    """A URL that holds the document in its fragment, which browsers never send. None if it would be too long."""
    packed = pack(document)
    return f"{address}#doc={packed}" if packed and len(address) + len(packed) <= LINK_LENGTH else None


def open_copy(text: str) -> tuple[Document, str]:
    """The document in a browser's copy, and the fingerprint of the command line's file that it has seen."""
    try:
        copy = json.loads(text)
        document = replace(unpack(copy["document"]), budget=as_count(copy["budget"], "The budget"))
        return document, str(copy.get("file", ""))
    except VaccinateError as error:
        raise Unreadable(str(error)) from error
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise Unreadable(_DAMAGED) from error


def unpack(packed: str) -> Document:
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), MAX_BYTES + 1)
    except (ValueError, zlib.error):
        data = b""
    if len(data) > MAX_BYTES:
        raise VaccinateError(f"It unpacks to more than the limit of {MAX_BYTES // 10**6} MB.")
    if not inflater.eof or not (document := open_saved(data)):
        raise VaccinateError(_DAMAGED)
    return document


def _migrated(settings: Json) -> Json:
    """The settings of any version, as the current version has them."""
    version = as_count(settings["version"], "The format version")
    if version > VERSION:
        raise VaccinateError(f"This was saved in format version {version}: update Vaccinate to open it.")
    if version < 3:
        outbreak = _one_of(settings.get("outbreak", False), (False, True), "setting outbreak")  # version 1 lacks it
        return {
            "hidden": False,
            **settings,
            "question": "outbreak" if outbreak else "worst-case",
            "follow_arrows": False,
        }
    return settings


def _from_json(data: Json) -> Document:
    settings = _migrated(data["graph"])
    if len(data["nodes"]) > MAX_VERTICES:
        raise VaccinateError(f"The saved document has more than the limit of {MAX_VERTICES:,} vertices.")
    field = "label" if settings.get("numbered") else "id"
    keys = {str(node["id"]): storable(node.get("key", node[field])) for node in data["nodes"]}
    nodes = {keys[str(node["id"])]: node for node in data["nodes"]}
    if len(nodes) < len(data["nodes"]):
        raise ValueError("two vertices have the same id")
    edges: dict[frozenset[str], tuple[Edge, Json]] = {}
    for edge in data["edges"]:
        first, second = str(edge["source"]), str(edge["target"])
        if missing := [end for end in (first, second) if end not in keys]:
            raise ValueError(f"an edge ends at the unknown vertex {missing[0]!r}")
        edges[frozenset((first, second))] = (keys[first], keys[second]), edge
    document = Document(
        title=storable(settings["title"]),
        caption=storable(settings["caption"]),
        names={vertex: storable(node.get("label", vertex)) for vertex, node in nodes.items()},
        edges=tuple(ends for ends, edge in edges.values() if not edge.get("cut")),
        cut_edges=tuple(ends for ends, edge in edges.values() if edge.get("cut")),
        one_way=frozenset(ends for ends, edge in edges.values() if edge.get("one_way")),
        follow_arrows=_one_of(settings["follow_arrows"], (False, True), "setting follow_arrows"),
        positions={vertex: (round(node["x"]), round(node["y"])) for vertex, node in nodes.items() if "x" in node},
        rule=str(settings["rule"]),
        conditions={
            vertex: _one_of(node["condition"], get_args(Condition), "condition")
            for vertex, node in nodes.items()
            if "condition" in node
        },
        seeds=frozenset(vertex for vertex, node in nodes.items() if node.get("seed")),
        question=_one_of(settings["question"], QUESTIONS, "question"),
        mode=_one_of(settings["mode"], MODES, "mode"),
        cap=_one_of(settings["cap"], CAPS, "cap"),
        budget=as_count(settings["budget"], "The budget"),
        hidden=_one_of(settings["hidden"], (False, True), "setting hidden"),
    )
    if document.cut_edges and spare_edges(document.graph(cut=True)):
        raise ValueError("the edges that are not cut are not a forest")
    shares = {vertex: node["own"] for vertex, node in nodes.items() if isinstance(node.get("own"), str)}
    own = {vertex: as_own_threshold(share, document.name(vertex)) for vertex, share in shares.items()}
    for vertex, by_rule in replace(document, overrides=own).thresholds().items():
        threshold = as_threshold(nodes[vertex].get("threshold", by_rule), document.name(vertex))
        if (
            nodes[vertex].get("own") and vertex not in shares
        ) or threshold != by_rule:  # a value changed in a text editor counts too
            own[vertex] = threshold
    return replace(document, overrides=own).placed()


def _one_of(value: Any, options: Collection[Option], what: str) -> Option:
    for option in options:
        if option == value:
            return option
    raise ValueError(f"the {what} {value!r} is none of {listed(options)}")
