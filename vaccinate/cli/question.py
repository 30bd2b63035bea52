"""The flags that the commands share, and the question that they ask of a file."""

import argparse
import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import networkx as nx

from vaccinate import LimitExceeded, VaccinateError
from vaccinate.cli.terminal import Parser, note
from vaccinate.core.errors import counted, listed, quoted
from vaccinate.core.network import spare_edges
from vaccinate.core.problem import CAPS, MODES, NO_DIRECTION
from vaccinate.core.thresholds import Threshold, as_rule, resolve
from vaccinate.formats import ROLES, load, parse_vertex_table, read_bytes

_READING = (
    *("nodes", "source", "target", "weight", "roles", "node_roles", "separator", "missing"),
    *("sheet", "node_sheet", "index", "encoding", "root_marker", "directed"),
)


class _SetRole(argparse.Action):
    """Collect repeated COLUMN=ROLE arguments in a mapping."""

    def __call__(self, parser: Any, options: Any, text: Any, flag: str | None = None) -> None:
        column, equals, role = text.rpartition("=")
        if not equals:
            parser.error(f"{flag} takes COLUMN=ROLE, such as boss=from, not {quoted(text)}")
        setattr(options, self.dest, {**(getattr(options, self.dest) or {}), column: role})


def question_parser(command: str, description: str) -> Parser:
    parser = Parser(f"vaccinate {command}", description)
    parser.add_argument("file", metavar="FILE")
    if command != "solve":
        start = "where a known outbreak starts (with no names: the vertices that the file marks as seeds)"
        parser.add_argument("--seeds", nargs="*", action="extend", metavar="VERTEX", help=start)
    parser.set_defaults(seeds=[] if command == "contain" else None)
    parser.add_argument(
        "--mode", choices=MODES, default="immunize", help="what a unit of budget does (default: immunize)"
    )
    parser.add_argument(
        "--thresholds",
        metavar="RULE|NUMBER|FILE",
        help="majority, strict-majority, degree, 40%%, random:SEED, a number, inf, or a table of vertex and threshold "
        "(default: the file's, and majority where it has none)",
    )
    for flag, when in (("--require", "always"), ("--forbid", "never")):
        parser.add_argument(flag, nargs="+", action="extend", default=[], metavar="VERTEX", help=f"{when} choose these")
    parser.add_argument("--cap", choices=CAPS, default="immune", help="raise up to degree + 1 (default), or the degree")
    parser.add_argument("--directed", action="store_true", help="a known outbreak spreads only along the file's arrows")

    cycles = parser.add_argument_group("networks with cycles", "A known outbreak takes only --time-limit.")
    either = cycles.add_mutually_exclusive_group()
    either.add_argument("--allow-cycles", action="store_true", help="search for the exact worst case, or give up")
    if command == "solve":
        either.add_argument("--estimate", action="store_true", help="the best choice found in time, with bounds")
    either.add_argument("--spanning-forest", action="store_true", help="cut any cycles; results are upper bounds")
    cycles.add_argument("--time-limit", type=float, default=10, metavar="SECONDS", help="for a search (default: 10)")

    reading = parser.add_argument_group("reading the file")
    reading.add_argument("--nodes", metavar="FILE", help="a table of vertices, with any labels, thresholds and seeds")
    reading.add_argument("--source", metavar="COLUMN", help="a table's column of edge starts, or of ids")
    reading.add_argument(
        "--target", action="append", metavar="COLUMN", help="a column of edge ends or parents; repeatable"
    )
    reading.add_argument("--weight", metavar="COLUMN", help="the column in which 0 means that the row is no edge")
    for flag, about in (("role", f"one of: {', '.join(ROLES)}"), ("node-role", "the same for the table of vertices")):
        name = f"{flag.replace('-', '_')}s"
        reading.add_argument(f"--{flag}", dest=name, action=_SetRole, metavar="COLUMN=ROLE", help=about)
    reading.add_argument("--separator", metavar="MARKS", help="what separates several names in a cell, such as ';'")
    reading.add_argument("--missing", nargs="*", action="extend", metavar="WORD", help="all words that mean no one")
    reading.add_argument("--sheet", help="a workbook's sheet of edges")
    reading.add_argument("--node-sheet", metavar="SHEET", help="its sheet of vertices, or '' for none")
    reading.add_argument("--index", type=int, help="which of the file's trees, from 0")
    reading.add_argument("--encoding", help="the code page of a text that is not Unicode, such as Windows-1251")
    reading.add_argument(
        "--root-marker",
        action=argparse.BooleanOptionalAction,
        help="whether a parent 0 or -1 that names no row means that there is no parent",
    )
    return parser


class CommandInput:
    """The graph and the library's arguments as a command's flags give them, with notes on how they were read."""

    def __init__(self, options: argparse.Namespace) -> None:
        if options.directed and options.seeds is None:
            raise VaccinateError(f"{NO_DIRECTION} Leave out --directed, or use vaccinate contain.")
        reading = load(options.file, **{name: getattr(options, name) for name in _READING})
        self.graph, self.notes = reading.graph, list(reading.notes)
        self.labels = {vertex: data["label"] for vertex, data in self.graph.nodes.items() if data.get("label")}
        self._place = {vertex: number for number, vertex in enumerate(self.graph)}
        self.arguments: dict[str, Any] = {
            "thresholds": self._thresholds(options.thresholds),
            "mode": options.mode,
            "cap": options.cap,
            "require": self._vertices(options.require, "require"),
            "forbid": self._vertices(options.forbid, "forbid"),
        }
        self.arguments |= {"directed": True} if options.directed else {}
        self.seeds = None if options.seeds is None else self._seeds(options.seeds)
        self.cut_edges = self._cut_cycles() if options.spanning_forest else []
        self.is_cut = bool(self.cut_edges)  # then results are only upper bounds

    @contextmanager
    def noting_on_failure(self) -> Iterator[None]:
        """Print the notes if a solver gives up, since a file that was misread may be the cause."""
        try:
            yield
        except LimitExceeded:
            note(*self.notes)
            raise

    def in_order(self, vertices: Collection[str]) -> list[str]:
        return sorted(vertices, key=self._place.__getitem__)

    def name(self, vertex: str) -> str:
        """A vertex as the output shows it: its label and its id, or the id alone where that was made from the label."""
        label = self.labels.get(vertex, vertex)
        return vertex if vertex == label or re.sub(r" \(\d+\)\Z", "", vertex) == label else f"{label} ({vertex})"

    def _thresholds(self, given: str | None) -> dict[str, Threshold]:
        try:
            if given is not None:
                as_rule(given)
        except VaccinateError as error:
            if not given or not os.path.isfile(given):  # noqa: PTH113 (Path.is_file raises on overlong names)
                raise VaccinateError(f"{error} No file has that name either.") from None
            table, seeds, notes = parse_vertex_table(read_bytes(given), Path(given).name, self.graph)
            nx.set_node_attributes(self.graph, seeds, "seed")
            self.notes += notes
            return resolve(self.graph, None) | table
        return resolve(self.graph, given)

    def _vertices(self, texts: Sequence[str], flag: str) -> list[str]:
        """Look vertices up by id or by a unique label. Commas separate too, unless they are part of a name."""

        def matching(name: str) -> list[str]:
            return [name] if name in self.graph else [vertex for vertex, label in self.labels.items() if label == name]

        vertices = []
        for text in texts:
            for name in [text] if matching(text) else map(str.strip, text.split(",")):
                if len(found := matching(name)) > 1:
                    advice = f"give --{flag} one of the ids {listed(found)}"
                    raise VaccinateError(f"Several vertices are called {quoted(name)}: {advice}.")
                vertices += found or [name]  # the solver names an unknown one
        return vertices

    def _seeds(self, texts: Sequence[str]) -> list[str]:
        seeds = self._vertices(texts, "seeds") or [
            vertex for vertex, data in self.graph.nodes.items() if data.get("seed")
        ]
        if not seeds:
            raise VaccinateError("Say where the outbreak starts: name vertices after --seeds, or add a column seed.")
        return seeds

    def _cut_cycles(self) -> list[tuple[str, str]]:
        if not (cut := spare_edges(self.graph)):
            return []
        if self.seeds is not None:
            raise VaccinateError("A known outbreak is solved on the network as it is: leave out --spanning-forest.")
        if self.arguments["cap"] == "degree":
            raise VaccinateError("--cap degree gives no bound on a spanning forest, whose degrees are too small.")
        self.graph.remove_edges_from(cut)
        edges = counted(len(cut), "edge")
        self.notes.append(f"A spanning forest, without {edges}: results are upper bounds for the graph.")
        return cut
