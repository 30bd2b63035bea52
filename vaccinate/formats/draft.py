"""The graph under construction, in which each format's reader collects vertices, edges and notes."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import chain, filterfalse
from operator import itemgetter
from typing import TYPE_CHECKING, Any, Self

from vaccinate.core.errors import VaccinateError, counted, shortened
from vaccinate.core.thresholds import Threshold, as_own_threshold
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import examples, shown, vertices
from vaccinate.formats.numerals import integer, integer_id
from vaccinate.formats.reading import Choices, Edge, Reading

if TYPE_CHECKING:
    from vaccinate.formats.tables.table import Grid

THRESHOLD_NAMES = ("threshold", "tau", "τ", "thresholds")
MISSING = frozenset({"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "nil", "\\n", "-", "–", "—", "?"})
TWO_WAY = frozenset({"undirected", "mutual"})  # as Gephi and Kumu mark an edge
_YES = frozenset({"yes", "y", "true", "t", "1", "x", "✓", "wahr", "ja"})
_NO = MISSING | {"no", "n", "false", "f", "0", "falsch", "nein"}


def first_of(attributes: Mapping[str, object], names: Iterable[str]) -> object:
    """The value of the first attribute in `names` that is present and not None."""
    return next((attributes[name] for name in names if attributes.get(name) is not None), None)


def _read_threshold(value: object, vertex: str, place: str = "") -> Threshold | str | None:
    """Parse the threshold in a cell or attribute. None if it is empty or marked as missing."""
    if isinstance(value, list | dict):
        value = "[…]" if isinstance(value, list) else "{…}"
    elif isinstance(value, str):
        value = value.strip()
        if value.lower() in MISSING:
            return None
        if "," not in value and (exact := integer(value)) is not None:  # 2,000 may be 2 or 2000
            return exact
        value = shortened(value)
    return as_own_threshold(value, f"{shown(vertex)} ({place})" if place else shown(vertex))


def yes_or_no(value: object) -> bool | None:
    """Parse a cell or attribute such as "yes", "0" or "x" as a truth value. None if it is neither."""
    text = integer_id(str(value).strip().lower())
    return True if text in _YES else False if text in _NO else None


class Direction(IntEnum):
    """What a file says about the direction of its edges."""

    NONE = 0  # they are undirected
    ORDERED = 1  # each has a first and a second end, which may mean nothing
    IMPLIED = 2  # they are directed by nature, as from parent to child
    STATED = 3  # the file says that they are directed


class Draft:
    """A graph under construction. A `place` argument, such as "line 3", locates a fault for its error message."""

    def __init__(self, how: str, direction: Direction = Direction.ORDERED) -> None:
        self.notes = [f"Read as {how}."]
        self.vertices: dict[str, dict[str, Any]] = {}
        self.edges: list[Edge] = []  # each from its tail to its head
        self.two_way: list[Edge] = []  # those of `edges` that also run the other way
        self.direction = direction
        self.infections = False
        self.roots_first = False  # if the edges form a hierarchy, order the vertices so that its roots come first
        self.to_roots = False  # the edges point from child to parent
        self.vertex_tables: list[Grid] = []  # other sheets or sections, which may describe the vertices
        self.seeds: list[tuple[str, object]] = []  # what the file says of each vertex under "seed"
        self.choices = Choices()
        self.doubtful = False

    def note(self, sentence: str, *, doubt: bool = False) -> None:
        self.notes.append(sentence)
        self.doubtful |= doubt

    def vertex(self, name: str, label: str | None = None, threshold: object = None, place: str = "") -> None:
        if (attributes := self.vertices.get(name)) is None:
            attributes = self.vertices[name] = {}
            check_counts(len(self.vertices))
        if label is not None and label != name:
            attributes["label"] = str(label)
        if threshold is not None and (value := _read_threshold(threshold, name, place)) is not None:
            earlier = attributes.setdefault("threshold", value)
            if earlier != value:
                where = f" ({place})" if place else ""
                raise VaccinateError(f"Vertex {shown(name)} has two thresholds, {earlier} and {value}{where}.")

    def declare(self, name: str, attributes: Mapping[str, object], place: str) -> None:
        """Add a vertex from its attributes, whose names are in lower case, and refuse an id that was added before."""
        if name in self.vertices:
            raise VaccinateError(f"Two vertices have the id {shown(name)} ({place}).")
        labels = [label for key in ("label", "name") if isinstance(label := attributes.get(key), str)]
        self.vertex(name, max(labels, key=bool, default=None), first_of(attributes, THRESHOLD_NAMES), place)
        if "seed" in attributes:
            self.seeds.append((name, attributes["seed"]))

    def edge(self, first: str, second: str, *, two_way: bool = False) -> None:
        self.edges.append((first, second))
        if two_way:
            self.two_way.append((first, second))
        check_counts(0, len(self.edges))

    def add_neighbours(self, centre: str, others: Iterable[str], *, two_way: bool = False) -> None:
        """Add a vertex, its neighbours and the edges to them."""
        self.vertex(centre)
        for other in others:
            self.vertex(other)
            self.edge(centre, other, two_way=two_way)

    def hierarchy(self, names: Sequence[str], parents: Sequence[int | None], labels: Sequence[str] = ()) -> list[str]:
        """Add vertices whose names may repeat, each under the parent at a position in `names`. Returns their ids."""
        ids, self.direction = distinct_ids(names), Direction.IMPLIED
        for vertex, label, parent in zip(ids, labels or names, parents, strict=True):
            self.vertex(vertex, label)
            if parent is not None:
                self.edge(ids[parent], vertex)
        return ids

    def with_choices(self, choices: Choices) -> Self:
        self.choices = choices
        return self

    def finish(self, *, directed: bool | None) -> Reading:
        """Merge repeated edges and complete the notes. With `directed=None`, the file decides on direction."""
        if (choices := replace(self.choices, doubtful=self.doubtful)).trees > 1:
            self.note(f"The file holds {choices.trees:,} trees; this is number {choices.index + 1:,}.")
        self.add_unlisted_ends()
        if seeds := [name for name, is_seed in self.seed_marks().items() if is_seed]:
            self.note(f"The file marks {counted(len(seeds), 'seed')}.")
            for name in seeds:
                self.vertices[name]["seed"] = True
        edges = dict.fromkeys(self.edges)
        arrows = len(edges)
        one_way = frozenset(edges if self.direction else ())
        one_way -= {*self.two_way, *filter(one_way.__contains__, map(itemgetter(1, 0), one_way))}
        for first, second in list(filterfalse(one_way.__contains__, edges)):
            if first != second and (first, second) in edges:
                edges.pop((second, first), None)
        has_direction = self.direction >= Direction.IMPLIED and bool(one_way)
        directed = has_direction if directed is None else directed
        self.notes.insert(1, f"Found {vertices(len(self.vertices))} and {counted(len(edges), 'edge')}.")
        if loops := [vertex for vertex, other in edges if vertex == other]:
            self.note(f"An edge joins a vertex to itself: {examples(loops)}.")
        if repeats := len(self.edges) - (arrows if directed else len(edges)):
            self.note(f"Merged {counted(repeats, 'repeated edge')}.")
        if has_direction and not directed and (self.direction == Direction.STATED or self.infections):
            self.note("The file's edges have a direction, which is ignored unless it is read as directed.")
        if not self.vertices:
            self.note("The file has no vertices.")
        given = sum("threshold" in attributes for attributes in filter(None, self.vertices.values()))
        if 0 < given < len(self.vertices):
            self.note(f"The rule applies to {vertices(len(self.vertices) - given)} without a threshold in the file.")
        ordered = (
            {name: self.vertices[name] for name in self._ordered_by_roots()} if self.roots_first else self.vertices
        )
        kind = has_direction, has_direction and self.infections
        return Reading(ordered, tuple(edges), one_way if directed else None, tuple(self.notes), choices, *kind)

    def seed_marks(self) -> dict[str, bool]:
        """Which vertices are seeds. Empty if the file means something else by "seed", such as a player's rank."""
        if others := [value for _, value in self.seeds if yes_or_no(value) is None]:
            self.note(f"Ignored 'seed', as it holds {shown(others[0])}: seeds are marked yes or no.")
            return {}
        return {name: False for name, _ in self.seeds} | {name: True for name, value in self.seeds if yes_or_no(value)}

    def add_unlisted_ends(self) -> None:
        unlisted = dict.fromkeys(filterfalse(self.vertices.__contains__, chain.from_iterable(self.edges)))
        check_counts(len(self.vertices) + len(unlisted))
        if unlisted and self.vertices:
            self.note(f"Added {vertices(len(unlisted))} named only as a parent or in an edge: {examples(unlisted)}.")
        self.vertices.update((name, {}) for name in unlisted)

    def _ordered_by_roots(self) -> list[str]:
        """The vertices in file order, each root ahead of its tree, if all edges point from roots or to them."""
        edges = [edge[::-1] if self.to_roots else edge for edge in self.edges if edge[0] != edge[1]]
        parent = {child: above for above, child in edges}
        if len(parent) < len(edges) and any(parent[child] != above for above, child in edges):
            parent = dict(edges)
            if any(parent[child] != above for child, above in edges):
                return list(self.vertices)
        if len(parent) == len(self.vertices) - 1 and next(iter(self.vertices)) not in parent:
            return list(self.vertices)  # the only root is first already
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
    """Make a unique id for each name, where names may repeat or be empty.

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
