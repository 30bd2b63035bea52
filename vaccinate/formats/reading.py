"""The input and the result of every format's reader: a file with its options, and a graph with its notes."""

import gc
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from pathlib import PurePath
from typing import Any, TypeVar

import networkx as nx

from vaccinate.core.errors import LimitExceeded, VaccinateError
from vaccinate.core.network import Graph
from vaccinate.formats.text import code_page, decode

T = TypeVar("T")
ROLES = ("from", "to", "id", "weight", "label", "threshold", "seed", "ignore")  # what a column can be used for
Edge = tuple[str, str]
Pick = str | int | None  # a column or sheet, by its name or its position from 0


@contextmanager
def paused_collector() -> Iterator[None]:
    """Pause the garbage collector, which finds nothing among a large file's new objects but doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@dataclass(frozen=True)
class File:
    """A file and the options of `read` to read it with. Its bytes are decoded only if a reader asks for `text`."""

    data: bytes
    name: str = ""
    frame: Any = None  # a pandas DataFrame in place of the bytes
    source: Pick = None
    target: Pick | Sequence[str | int] = None
    weight: Pick = None
    roles: Mapping[Any, str] | None = None
    separator: str | None = None
    missing: Collection[object] | None = None
    nodes: "File | None" = None
    node_roles: Mapping[Any, str] | None = None
    node_sheet: Pick = None
    sheet: Pick = None
    index: int | None = None
    encoding: str | None = None
    root_marker: bool | None = None

    @cached_property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()

    @cached_property
    def code_page(self) -> str | None:
        return code_page(self.data, self.encoding)

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.code_page)

    @property
    def picks_columns(self) -> bool:
        return self.source is not None or self.target is not None or bool(self.roles)

    @property
    def notes(self) -> tuple[str, ...]:
        if (page := self.code_page) is None:
            return ()
        guess = f"The file is not UTF-8, so it was read as {page}; if names look wrong, choose another encoding."
        return (f"Read the text as {page}." if self.encoding else guess,)


@dataclass(frozen=True)
class Choices:
    """The reading options that apply to a file: the values on offer, and those that were used."""

    columns: tuple[str, ...] = ()
    roles: tuple[str, ...] = ()  # one of `ROLES` for each column
    reason: str = ""  # why these roles were proposed
    separator: str = ""  # the marks that separate several names in a cell
    missing: tuple[str, ...] = ()  # the words that were taken to mean "no one"
    nodes: "Choices | None" = None  # the columns, roles, rows and sheets of the table of vertices
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    trees: int = 1
    index: int = 0
    encoding: str | None = None  # None, with no `encodings`, unless a legacy code page was guessed or chosen
    encodings: tuple[str, ...] = ()
    root_marker: bool | None = None  # whether a parent 0 or -1 that names no row means "none"; None if there is none
    rows: tuple[tuple[str, ...], ...] = ()  # the first few, under `columns`, with long cells shortened
    doubtful: bool = False  # a table was read, but the user should look at it


@dataclass(frozen=True)
class Reading:
    """A graph whose vertices are strings, with sentences that say how it was read from its file."""

    vertices: dict[str, dict[str, Any]]  # with their attributes
    edges: tuple[Edge, ...]  # each pair of vertices once
    one_way: frozenset[Edge] | None  # those that lead only from their first vertex; None if direction is ignored
    notes: tuple[str, ...] = ()
    choices: Choices = field(default_factory=Choices)
    directed: bool = False  # some edge is one-way, as the file states or as its kind implies
    infections: bool = False  # the file looks like a record of who infected whom

    @cached_property
    def graph(self) -> Graph:
        """The networkx graph. Building it takes as long as reading did, so it waits until it is asked for."""
        graph: Graph = Graph() if self.one_way is None else nx.DiGraph()
        with paused_collector():
            graph.add_nodes_from(self.vertices)
            graph.add_nodes_from(compress(self.vertices.items(), self.vertices.values()))  # those with attributes
            graph.add_edges_from(self.edges)
            if self.one_way is not None:
                graph.add_edges_from(edge[::-1] for edge in self.edges if edge not in self.one_way)
        return graph


class Unclear(VaccinateError):
    """A file cannot be read with the guessed or given options. `choices` holds the others that could be tried."""

    def __init__(self, message: str, choices: Choices | None = None) -> None:
        super().__init__(message)
        self.choices = choices or Choices()


def offering(error: VaccinateError, **choices: Any) -> VaccinateError:
    """Add options that the user could try to an error. No option helps with a size limit, so that error stays."""
    if isinstance(error, LimitExceeded):
        return error
    return Unclear(str(error), replace(error.choices if isinstance(error, Unclear) else Choices(), **choices))


def pick_graph(graphs: Sequence[T], index: int | None) -> tuple[T, Choices]:
    """The graph at `index` among those in a file, the first by default, and a record of that choice."""
    if not (trees := len(graphs)):
        raise VaccinateError("The file holds no graph.")
    if index is not None and not (isinstance(index, int) and 0 <= index < trees):
        raise VaccinateError(f"There is no tree at index {index!r}: the file has {trees:,}, counted from 0.")
    return graphs[index or 0], Choices(trees=trees, index=index or 0)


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
