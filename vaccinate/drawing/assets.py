"""The viewer's script and styles as text. They go inline in each page, so that it needs no network."""

import re
from functools import cache
from pathlib import Path

import pyvis

VIEWER = Path(__file__).parent / "viewer"

_VIS_NETWORK = Path(pyvis.__file__).parent / "templates/lib/vis-9.1.2/vis-network.min.js"
_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)


@cache
def text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def script(entry: Path) -> str:
    """Bundle vis-network, the module `entry` and all that it imports into one script.

    The modules then share a scope, so their top-level names must differ.
    """
    modules: dict[Path, str] = {}

    def include(path: Path) -> None:
        for imported in _IMPORT.findall(text(path)):
            include((path.parent / imported).resolve())
        modules.setdefault(path, _IMPORT.sub("", text(path)))

    include(entry)
    vis_network = re.sub(r"//# sourceMappingURL=.*", "", text(_VIS_NETWORK))
    return ";\n".join([vis_network, *modules.values()])
