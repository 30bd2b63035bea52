"""The `vaccinate` command."""

import argparse
import io
import json
import math
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from vaccinate import NotAForest, VaccinateError, budget_curve, solve, spread
from vaccinate.core.errors import counted, listed
from vaccinate.core.forest import Graph, spare_edges
from vaccinate.core.problem import CAPS, MODES
from vaccinate.core.thresholds import Threshold, as_rule, resolve, threshold_text
from vaccinate.formats import load, parse_thresholds, read_bytes
from vaccinate.launch import launch

_COMMANDS = """\
other commands, each with its own --help:
  vaccinate solve FILE --budget B   the best vertices for one budget
  vaccinate curve FILE              the optimum for every budget, as CSV"""


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str, epilog: str | None = None) -> None:
        formatter = argparse.RawDescriptionHelpFormatter
        # No abbreviations: a later flag could make a working one ambiguous.
        super().__init__(prog, None, description, epilog, formatter_class=formatter, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise VaccinateError(f"{message} (see {self.prog} --help)")


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack the letters of a name
    try:
        match arguments:
            case ["solve", *rest]:
                _solve(rest)
            case ["curve", *rest]:
                _curve(rest)
            case _:
                _explore(arguments)
        sys.stdout.flush()
    except VaccinateError as error:
        advice = " Add --spanning-forest for an upper bound." if isinstance(error, NotAForest) else ""
        _note(f"vaccinate: {error}{advice}")
        return 2
    except BrokenPipeError:  # as in `vaccinate curve FILE | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _note(text: str) -> None:
    print(" ".join(text.splitlines()), file=sys.stderr)


def _explore(arguments: Sequence[str]) -> None:
    parser = _Parser("vaccinate", "Open the explorer in a browser, on this computer only.", _COMMANDS)
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a tree or a saved document to open")
    parser.add_argument("--port", type=int, help="default: the first free one from 8501")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--version", action="version", version=f"vaccinate {version('vaccinate')}")
    options = parser.parse_args(arguments)
    if options.port is not None and not 0 < options.port < 2**16:
        parser.error(f"--port must be from 1 to 65535, not {options.port}")
    if options.file:
        read_bytes(options.file)  # a mistyped name is better told here than in the page
    launch(options.file, options.port, browser=not options.no_browser)


def _problem_parser(command: str, description: str) -> _Parser:
    parser = _Parser(f"vaccinate {command}", description)
    parser.add_argument("file", metavar="FILE")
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
    parser.add_argument("--spanning-forest", action="store_true", help="cut any cycles; results are upper bounds")
    parser.add_argument("--source", metavar="COLUMN", help="a table's column of edge starts, or of ids")
    parser.add_argument("--target", metavar="COLUMN", help="a table's column of edge ends, or of parents")
    parser.add_argument("--sheet", help="a workbook's sheet")
    parser.add_argument("--index", type=int, help="which of the file's trees, from 0")
    return parser


def _problem(options: argparse.Namespace) -> tuple[Graph, dict[str, Any], list[str], bool]:
    """The forest, the solver's arguments, the notes on how they were read, and whether results are only bounds."""
    reading = load(options.file, source=options.source, target=options.target, sheet=options.sheet, index=options.index)
    graph, notes = reading.graph, list(reading.notes)
    thresholds = _thresholds(graph, options.thresholds, notes)
    cut = spare_edges(graph) if options.spanning_forest else []
    if cut:
        if options.cap == "degree":
            raise VaccinateError("--cap degree gives no bound on a spanning forest, whose degrees are too small.")
        graph.remove_edges_from(cut)
        notes.append(f"A spanning forest, without {counted(len(cut), 'edge')}: results are upper bounds for the graph.")
    conditions = {name: _vertices(graph, getattr(options, name), name) for name in ("require", "forbid")}
    return graph, {"thresholds": thresholds, "mode": options.mode, "cap": options.cap, **conditions}, notes, bool(cut)


def _thresholds(graph: Graph, given: str | None, notes: list[str]) -> dict[str, Threshold]:
    try:
        if given is not None:
            as_rule(given)
    except VaccinateError as error:
        if not given or not os.path.isfile(given):  # noqa: PTH113 (Path.is_file raises on overlong names)
            raise VaccinateError(f"{error} No file has that name either.") from None
        table, table_notes = parse_thresholds(read_bytes(given), Path(given).name, graph)
        notes += table_notes
        return resolve(graph, None) | table
    return resolve(graph, given)


def _vertices(graph: Graph, texts: Sequence[str], flag: str) -> list[str]:
    """Vertices by id or by a label that only one has. Commas separate too, unless they are part of a name."""

    def matching(name: str) -> list[str]:
        return (
            [name] if name in graph else [vertex for vertex, data in graph.nodes.items() if data.get("label") == name]
        )

    vertices = []
    for name in (name for text in texts for name in ([text] if matching(text) else map(str.strip, text.split(",")))):
        found = matching(name)
        if len(found) > 1:
            raise VaccinateError(f"Several vertices are called {name!r}: give --{flag} one of the ids {listed(found)}.")
        vertices += found or [name]  # the solver names an unknown one
    return vertices


def _solve(arguments: Sequence[str]) -> None:
    parser = _problem_parser("solve", "Spend the budget so that reaching everyone takes the most seeds.")
    parser.add_argument("--budget", type=int, required=True, metavar="B")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args(arguments)
    graph, problem, notes, bound = _problem(options)
    best = solve(graph, options.budget, **problem)
    _note(" ".join(notes))
    place = {vertex: number for number, vertex in enumerate(graph)}.__getitem__
    labels = {vertex: data["label"] for vertex, data in graph.nodes.items() if data.get("label")}
    vaccinated, monopoly = sorted(best.vaccinated, key=place), sorted(best.monopoly, key=place)
    if options.json:
        rounds = spread(graph.subgraph(best.thresholds), best.monopoly, best.thresholds).rounds
        result = {
            "mode": options.mode,
            "budget": options.budget,
            "value": best.value,
            "upper_bound": bound,
            "vaccinated": vaccinated,
            "monopoly": monopoly,
            "rounds": [sorted(reached, key=place) for reached in rounds],
            "pockets": [sorted(pocket, key=place) for pocket in best.pockets],
            "thresholds": {vertex: "inf" if tau == math.inf else tau for vertex, tau in best.thresholds.items()},
            "labels": labels,
        }
        print(json.dumps(result))
        return

    def name(vertex: str) -> str:
        return f"{labels[vertex]} ({vertex})" if labels.get(vertex, vertex) not in vertex else vertex

    def chosen(vertex: str) -> str:
        return name(vertex) + (f" to {threshold_text(best.thresholds[vertex])}" if options.mode == "raise" else "")

    seeds = ("at most " if bound else "") + counted(best.value, "seed")
    print(f"With budget {options.budget}, it takes {seeds} to reach everyone.")
    print(f"{options.mode.capitalize()}: {', '.join(map(chosen, vaccinated)) or 'none'}")
    print(f"Seeds: {', '.join(map(name, monopoly)) or 'none'}")


def _curve(arguments: Sequence[str]) -> None:
    parser = _problem_parser("curve", "Print the seeds that each budget forces, as CSV.")
    parser.add_argument("--max-budget", type=int, metavar="B")
    parser.add_argument("--at-least", type=int, metavar="K", help="only the smallest budget that forces K seeds")
    options = parser.parse_args(arguments)
    graph, problem, notes, bound = _problem(options)
    curve = budget_curve(graph, max_budget=options.max_budget, **problem)
    budgets: Sequence[int] = range(len(curve.values))
    if options.at_least is not None:
        smallest = curve.smallest_budget(options.at_least)
        if smallest is None:
            notes.append(f"No budget up to {budgets[-1]:,} forces {counted(options.at_least, 'seed')}.")
        budgets = [] if smallest is None else [smallest]
    _note(" ".join(notes))
    print("budget,upper_bound" if bound else "budget,value")
    for budget in budgets:
        print(f"{budget},{'' if curve.values[budget] is None else curve.values[budget]}")
