"""The viewer's script and styles as text. They go inline in each page, so that it needs no network."""

import json
import re
from functools import cache
from pathlib import Path

import pyvis

VIEWER = Path(__file__).parent / "viewer"

_VIS_NETWORK = Path(pyvis.__file__).parent / "templates/lib/vis-9.1.2"
_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)


@cache
def text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def library_script() -> str:
    """The vis-network that pyvis ships, after its full licence. It is ASCII: pyvis writes in the locale's encoding."""
    code = re.sub(r"//# sourceMappingURL=.*", "", text(_VIS_NETWORK / "vis-network.min.js"))
    code = re.sub(r"[^\x00-\x7f]+", lambda letters: json.dumps(letters[0])[1:-1], code)
    return f"/*!\n{text(VIEWER / 'vis-network-licence.txt')}*/\n{code}"


def library_styles() -> str:
    """The styles of vis-network's own tooltips and buttons, which the viewer does not use."""
    return text(_VIS_NETWORK / "vis-network.css")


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
    return ";\n".join([library_script(), *modules.values()])
