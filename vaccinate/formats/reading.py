"""What every reader returns, and the draft in which each collects its vertices, edges and notes."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import networkx as nx

from vaccinate.core.errors import VaccinateError, counted, listed
from vaccinate.core.forest import Graph
from vaccinate.core.thresholds import Threshold, as_threshold

MAX_BYTES = 50 * 10**6
MAX_VERTICES = 500_000
MAX_EDGES = 1_000_000  # DOT and graph6 can state far more edges than they have bytes

Pick = str | int | None  # a column or sheet, by its name or its position from 0

THRESHOLD_NAMES = ("threshold", "tau", "τ", "thresholds")
MISSING = frozenset({"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "nil", "\\n", "-", "–", "—", "?"})


@dataclass(frozen=True)
class Choices:
    """What the user could choose otherwise, and what was used."""

    columns: tuple[str, ...] = ()
    source: str | None = None
    target: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    trees: int = 1
    index: int = 0


@dataclass(frozen=True)
class Reading:
    """An undirected graph on strings, with sentences that say how it was read."""

    graph: Graph
    notes: tuple[str, ...] = ()
    choices: Choices = field(default_factory=Choices)


class Unclear(VaccinateError):
    """A table was found, but cannot be read as guessed or chosen. `choices` holds its columns and sheets."""

    def __init__(self, message: str, choices: Choices | None = None) -> None:
        super().__init__(message)
        self.choices = choices or Choices()


def shown(value: object) -> str:
    """A piece of the file as a message quotes it: short, and on one line."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:39] + "…")


def some(values: Iterable[object]) -> str:
    return listed(map(shown, values), most=4)


def vertices(number: int) -> str:
    return counted(number, "vertex", "vertices")


def check_bytes(size: int, subject: str = "The file") -> None:
    if size > MAX_BYTES:
        raise VaccinateError(f"{subject} is larger than the limit of {MAX_BYTES // 10**6} MB.")


def check_counts(order: int, size: int = 0) -> None:
    if order > MAX_VERTICES:
        raise VaccinateError(f"The file has more than the limit of {vertices(MAX_VERTICES)}.")
    if size > MAX_EDGES:
        raise VaccinateError(f"The file has more than the limit of {counted(MAX_EDGES, 'edge')}.")


def pick_tree(trees: int, index: int | None) -> Choices:
    """The choice of one among a file's trees: the first by default."""
    if index is not None and not (isinstance(index, int) and 0 <= index < trees):
        raise VaccinateError(f"There is no tree at index {index!r}: the file has {trees:,}, counted from 0.")
    return Choices(trees=trees, index=index or 0)


def position_of(pick: str | int, names: Sequence[str]) -> int | None:
    """Look up a column or sheet by its name, in any letter case, or else by its position."""
    if isinstance(pick, str):
        if pick in names:
            return names.index(pick)
        folded, wanted = [" ".join(name.casefold().split()) for name in names], " ".join(pick.casefold().split())
        if wanted in folded:
            return folded.index(wanted)
        pick = int(wanted) if wanted.isdecimal() and len(wanted) < 10 else -1
    return pick if pick in range(len(names)) else None


def first_of(attributes: Mapping[str, object], names: Iterable[str]) -> object:
    """The value of the first of these attributes that has one."""
    return next((attributes[name] for name in names if attributes.get(name) is not None), None)


def read_threshold(value: object, vertex: str, place: str = "") -> Threshold | None:
    """The threshold in a cell or attribute, or None if it is left open."""
    if isinstance(value, str) and value.strip().lower() in MISSING:
        return None
    if isinstance(value, list | dict) or (isinstance(value, str) and len(value) > 40):
        value = shown(value)[1:-1]
    return as_threshold(value, f"{shown(vertex)} ({place})" if place else shown(vertex))


class Draft:
    """A graph in the making. `place` arguments, such as "line 3", say where a fault is."""

    def __init__(self, how: str) -> None:
        self.notes = [f"Read as {how}."]
        self.vertices: dict[str, dict[str, object]] = {}
        self.edges: list[tuple[str, str]] = []
        self.directed = False  # if so, and the edges form a hierarchy, its roots are put first

    def vertex(self, name: str, label: object = None, threshold: object = None, place: str = "") -> None:
        attributes = self.vertices.setdefault(name, {})
        if len(self.vertices) > MAX_VERTICES:
            check_counts(len(self.vertices))
        if label is not None and label != name:
            attributes["label"] = str(label)
        if threshold is not None and (value := read_threshold(threshold, name, place)) is not None:
            earlier = attributes.setdefault("threshold", value)
            if earlier != value:
                where = f" ({place})" if place else ""
                raise VaccinateError(f"Vertex {shown(name)} has two thresholds, {earlier} and {value}{where}.")

    def declare(self, name: str, attributes: Mapping[str, object], place: str) -> None:
        """Add a vertex of a format that lists each once. The attributes' names are in lower case."""
        if name in self.vertices:
            raise VaccinateError(f"Two vertices have the id {shown(name)} ({place}).")
        self.vertex(name, first_of(attributes, ("label", "name")), first_of(attributes, THRESHOLD_NAMES), place)

    def edge(self, first: str, second: str) -> None:
        self.edges.append((first, second))
        if len(self.edges) > MAX_EDGES:
            check_counts(0, len(self.edges))

    def finish(self, choices: Choices | None = None) -> Reading:
        choices = choices or Choices()
        if choices.trees > 1:
            self.notes.append(f"The file holds {choices.trees:,} trees; this is number {choices.index + 1:,}.")
        self._add_unlisted_ends()
        edges = [edge for edge in self.edges if edge[0] != edge[1]]
        graph = Graph()
        graph.add_nodes_from(self._roots_first(edges) if self.directed else ())
        graph.add_nodes_from(self.vertices)
        nx.set_node_attributes(graph, {name: given for name, given in self.vertices.items() if given})
        graph.add_edges_from(self.edges)
        if loops := [vertex for vertex, other in dict.fromkeys(self.edges) if vertex == other]:
            self.notes.append(f"An edge from a vertex to itself counts as a cycle: {some(loops)}.")
        if repeats := len(self.edges) - graph.number_of_edges():
            self.notes.append(f"Merged {counted(repeats, 'repeated edge')}.")
        given = sum("threshold" in attributes for attributes in self.vertices.values())
        if 0 < given < len(graph):
            self.notes.append(f"The rule applies to {vertices(len(graph) - given)} without a threshold in the file.")
        return Reading(graph, tuple(self.notes), choices)

    def _add_unlisted_ends(self) -> None:
        unlisted = dict.fromkeys(end for edge in self.edges for end in edge if end not in self.vertices)
        check_counts(len(self.vertices) + len(unlisted))
        if unlisted and self.vertices:
            self.notes.append(
                f"Added {vertices(len(unlisted))} named only as a parent or in an edge: {some(unlisted)}."
            )
        self.vertices.update((name, {}) for name in unlisted)

    def _roots_first(self, edges: list[tuple[str, str]]) -> list[str]:
        """The vertices in file order, each root ahead of its tree, if all edges point from roots or to them."""
        parent = {child: above for above, child in edges}
        if any(parent[child] != above for above, child in edges):
            parent = dict(edges)
            if any(parent[child] != above for child, above in edges):
                return []
        order: dict[str, None] = {}
        climbed = set()
        for name in self.vertices:
            top = name
            while top in parent and top not in climbed:
                climbed.add(top)
                top = parent[top]
            if top not in parent:
                order[top] = None
            order[name] = None
        return list(order)


def distinct_ids(names: Sequence[str]) -> list[str]:
    """Ids for vertices that have only names, which may repeat or be empty.

    >>> distinct_ids(["", "a", "a", "b"])
    ['node 1', 'a', 'a (2)', 'b']
    """
    taken = set(names)
    copies: Counter[str] = Counter()
    ids = []
    for name in names:
        while True:
            copies[name] += 1
            unique = f"node {copies[name]}" if not name else f"{name} ({copies[name]})" if copies[name] > 1 else name
            if unique == name or unique not in taken:
                break
        taken.add(unique)
        ids.append(unique)
    return ids
