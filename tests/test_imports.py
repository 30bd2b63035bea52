"""Imports point one way, and the library and the command stand without the explorer."""

import ast
import subprocess
import sys
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "vaccinate"
ALLOWED = {
    "core": set(),
    "formats": {"core"},
    "drawing": {"core"},
    "answers": {"core", "formats", "drawing"},
    "explorer": {"core", "formats", "drawing", "answers", "home"},
    "api": {"core", "formats", "drawing", "answers"},
    "cli": {"core", "formats", "api", "home", ""},  # "" is the public names
}
# The only places that may import these.
LIBRARIES = {"streamlit": ("explorer/ui/", "cli/launch.py"), "pyvis": ("drawing/", "api/view.py")}


@cache
def nodes(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def imports(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_every_package_has_a_rule():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(ALLOWED)


@pytest.mark.parametrize("package", ALLOWED)
def test_no_package_imports_from_above(package):
    used = {module for path in (PACKAGE / package).rglob("*.py") for module in imports(path)}
    ours = {[*module.split("."), ""][1] for module in used if module.split(".")[0] == "vaccinate"}
    assert ours - {package} <= ALLOWED[package]


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_library_stays_in_its_place(library):
    users = [path for path in PACKAGE.rglob("*.py") if library in {name.split(".")[0] for name in imports(path)}]
    assert users
    assert [path for path in users if not path.relative_to(PACKAGE).as_posix().startswith(LIBRARIES[library])] == []


def test_benchmarks_and_scripts_do_not_import_the_tests():
    paths = [*PACKAGE.parent.glob("benchmarks/*.py"), *PACKAGE.parent.glob("scripts/*.py")]
    assert paths
    assert [path.name for path in paths if "tests" in {name.split(".")[0] for name in imports(path)}] == []


def test_no_class_name_is_defined_twice():
    classes = (node for path in PACKAGE.rglob("*.py") for node in nodes(path) if isinstance(node, ast.ClassDef))
    assert [name for name, count in Counter(node.name for node in classes).items() if count > 1] == []


def test_a_view_loads_nothing_of_the_explorer_and_leaves_multiprocessing_alone():
    program = "import sys, networkx, vaccinate.cli; vaccinate.view(networkx.path_graph(3), 1); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "pyvis" in loaded
    assert [name for name in loaded if name.startswith(("streamlit", "vaccinate.explorer"))] == []
    assert "multiprocessing.forkserver" not in loaded
