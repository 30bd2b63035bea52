"""The `vaccinate` command."""

import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from vaccinate import NotAForest, VaccinateError
from vaccinate.cli.commands import COMMANDS
from vaccinate.cli.launch import launch
from vaccinate.cli.terminal import Parser, note
from vaccinate.formats import read_bytes

_OTHERS = """\
other commands, each with its own --help:
  vaccinate solve FILE --budget B                  a best choice against the worst case
  vaccinate contain FILE --seeds A B --budget B    a best choice against a known outbreak
  vaccinate curve FILE                             the optimum for every budget, as CSV
  vaccinate export FILE --output PAGE              the picture with its slider, as one HTML file"""
_CYCLES = "Add --allow-cycles to search for the exact answer. For bounds on any network, use solve --estimate."


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack the letters of a name
    try:
        if arguments and arguments[0] in COMMANDS:
            COMMANDS[arguments[0]](arguments[1:])
        else:
            _explore(arguments)
    except VaccinateError as error:
        note(f"vaccinate: {error.reason} {_CYCLES}" if isinstance(error, NotAForest) else f"vaccinate: {error}")
        return 2
    except KeyboardInterrupt:
        if argv is None:  # run as a program, which would otherwise wait for HiGHS to finish its step
            os._exit(130)
        raise
    return 0


def _explore(arguments: Sequence[str]) -> None:
    parser = Parser("vaccinate", "Open the explorer in a browser, on this computer only.", _OTHERS)
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a network or a saved document to open")
    parser.add_argument("--port", type=int, help="default: the first free one from 8501")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--version", action="version", version=f"vaccinate {version('vaccinate')}")
    options = parser.parse_args(arguments)
    if options.port is not None and not 0 < options.port < 2**16:
        parser.error(f"--port must be from 1 to 65535, not {options.port}")
    if options.file:
        read_bytes(options.file)  # a mistyped name is better told here than in the page
    launch(options.file, options.port, browser=not options.no_browser)
