"""Graphviz's DOT. pydot takes minutes on a large file, and networkx makes vertices of its ports."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import THRESHOLD_NAMES, Direction, Draft, first_of
from vaccinate.formats.limits import MAX_DEPTH, check_counts, check_limit
from vaccinate.formats.messages import shown, syntax_error_at
from vaccinate.formats.reading import Edge, File, pick_graph
from vaccinate.formats.text import without_entities, without_markup

_SPACE = r"(?:\s|//[^\r\n]*+|\#[^\r\n]*+|/\*(?:[^*]|\*(?!/))*+\*/)*+"
_STRING = r'"(?:[^"\\]|\\.)*+"'
_WORD = r"(?:-(?=[\d.]))?(?:[\w.]|[^\x00-\x7f\s])++"
_TOKEN = re.compile(rf"{_SPACE}(?:(?P<string>{_STRING})|(?P<word>{_WORD})|(?P<mark>->|--|.|\Z))", re.DOTALL)
_START = re.compile(rf"(?i){_SPACE}(?:strict\s++)?(?:di)?graph\b{_SPACE}(?:{_STRING}|[^\s{{,;/]++)?{_SPACE}\{{")
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_NAMES = ("name", "html")

Attributes = dict[str, str]


def is_dot(file: File) -> bool:
    return bool(_START.match(file.text))


def read_dot(file: File) -> Draft:
    parser = _Parser(file.text)
    drafts = [parser.graph()]
    while parser.kind:
        drafts.append(parser.graph())
    draft, choices = pick_graph(drafts, file.index)
    if re.search(r'style\s*+=\s*+"?invis', file.text):
        draft.note("What the file draws invisibly was read like the rest.")
    return draft.with_choices(choices)


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Yield the kind, text and position of each DOT token. A keyword or mark is its own kind; the end is ""."""
    position = 0
    while match := _TOKEN.match(text, position):
        group = str(match.lastgroup)
        token, (start, position) = match[group], match.span(group)
        if group == "string":
            yield "name", re.sub(r"\\\r?\n", "", token[1:-1]).replace('\\"', '"'), start
        elif group == "word":
            yield token.lower() if token.lower() in _KEYWORDS else "name", token, start
        elif token == "<":
            depth = 1
            while depth:
                if not (angle := _ANGLE.search(text, position)):
                    raise syntax_error_at(text, start, "DOT", "this < is never closed")
                depth, position = depth + (1 if angle[0] == "<" else -1), angle.end()
            yield "html", without_markup(text[start + 1 : position - 1]), start
        else:
            yield token, token, start


def _label(name: str, attributes: Attributes) -> str:
    if (label := attributes.get("label")) is None:
        return without_entities(name)
    if attributes.get("shape", "").lower().endswith("record"):
        label = " ".join(re.sub(r"<[^<>]*+>|(?<!\\)[|{}]", " ", label).split())
    escapes = {"N": name, "n": " ", "l": " ", "r": " "}
    return re.sub(r"\\(.)", lambda escape: escapes.get(escape[1], escape[1]), label).strip()


@dataclass
class _Subgraph:
    """The state of a named subgraph, which DOT keeps when the same name is opened again."""

    members: dict[str, None] = field(default_factory=dict)
    defaults: Attributes = field(default_factory=dict)
    inner: dict[str, "_Subgraph"] = field(default_factory=dict)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, _tokens(text)
        self.kind, self.value, self.position = next(self.tokens)
        self.vertices: dict[str, Attributes] = {}
        self.draft = Draft("DOT", Direction.STATED)
        self.arrowheads = "none"  # the attribute `dir` of an edge that has none of its own
        self.edge_count = 0  # of all graphs in the file

    def take(self, *kinds: str) -> str:
        if self.kind not in kinds:
            raise self.error(f"{shown(self.value)} is out of place" if self.kind else "the graph ends before its }")
        value = self.value
        self.kind, self.value, self.position = next(self.tokens)
        return value

    def skip(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self.take(*kinds)
        return found

    def error(self, cause: str) -> VaccinateError:
        return syntax_error_at(self.text, self.position, "DOT", cause)

    def name(self) -> str:
        parts = [self.take(*_NAMES)]
        while self.skip("+"):
            parts.append(self.take(*_NAMES))
        return "".join(parts)

    def graph(self) -> Draft:
        self.vertices, self.draft = {}, Draft("DOT", Direction.STATED)
        self.skip("strict")
        self.draft.roots_first = self.take("graph", "digraph").lower() == "digraph"
        self.arrowheads = "forward" if self.draft.roots_first else "none"
        self.skip(*_NAMES)
        self.block(_Subgraph(), {}, 0)
        self.skip(";")
        for name, attributes in self.vertices.items():
            self.draft.vertex(name, _label(name, attributes), first_of(attributes, THRESHOLD_NAMES))
        return self.draft

    def block(self, scope: _Subgraph, defaults: Attributes, depth: int) -> dict[str, None]:
        """Read `{ … }` and return its vertices. `defaults` are the attributes that new vertices get."""
        check_limit(depth, MAX_DEPTH, "levels of nested subgraphs")
        self.take("{")
        outer_arrowheads = self.arrowheads
        while not self.skip("}"):
            if self.skip("node"):
                scope.defaults |= self.attributes()
            elif self.skip("edge"):
                self.arrowheads = self.attributes().get("dir", self.arrowheads)
            elif self.skip("graph"):
                self.attributes()
            elif not self.skip(";"):
                self.statement(scope, defaults | scope.defaults, depth)
        self.arrowheads = outer_arrowheads
        return scope.members

    def statement(self, scope: _Subgraph, defaults: Attributes, depth: int) -> None:
        is_vertex, edges = self.kind in _NAMES, list[Edge]()
        ends = self.operand(scope, defaults, depth)
        scope.members |= ends
        while self.skip("->", "--"):
            is_vertex, starts, ends = False, ends, self.operand(scope, defaults, depth)
            scope.members |= ends
            self.edge_count += len(starts) * len(ends)
            check_counts(0, self.edge_count)
            edges += product(starts, ends)
        attributes = self.attributes()
        arrowheads = attributes.get("dir", self.arrowheads)
        for edge in edges:
            self.draft.edge(*(edge[::-1] if arrowheads == "back" else edge), two_way=arrowheads in ("none", "both"))
        if attributes and is_vertex:
            for name in ends:
                self.vertices[name] = self.vertices[name] | attributes

    def operand(self, scope: _Subgraph, defaults: Attributes, depth: int) -> dict[str, None]:
        """Read one side of an edge, a subgraph or a list, and return its vertices. `rankdir=LR` has none."""
        if self.kind not in _NAMES:
            if not (self.skip("subgraph") and self.kind in _NAMES):
                return self.block(_Subgraph(), defaults, depth + 1)
            named = scope.inner.setdefault(self.name(), _Subgraph())
            return self.block(named, defaults, depth + 1) if self.kind == "{" else named.members
        names: dict[str, None] = {}
        while not names or self.skip(","):
            name = self.name()
            if self.skip("="):
                self.name()
                break
            while self.skip(":"):  # a port is a place on the vertex
                self.name()
            names[name] = None
            self.vertices.setdefault(name, defaults)
            check_counts(len(self.vertices))
        return names

    def attributes(self) -> Attributes:
        found = {}
        while self.skip("["):
            while not self.skip("]"):
                key = self.name().lower()
                value = ""
                if self.skip("="):
                    value = self.name() if self.kind == "html" else without_entities(self.name())
                if key in ("label", "shape", "dir", *THRESHOLD_NAMES):
                    found[key] = value
                self.skip(",", ";")
        return found
