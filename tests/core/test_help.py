"""`help()` on any public name is enough to use it."""

import dataclasses
import doctest
import inspect
import re

import networkx as nx
import pytest

import vaccinate

PUBLIC = {name: getattr(vaccinate, name) for name in vaccinate.__all__}


def section(documented, title):
    found = re.search(rf"^{title}\n-+\n(.*?)(?=^\w+\n-+$|\Z)", inspect.getdoc(documented), re.MULTILINE | re.DOTALL)
    return found[1] if found else ""


def entries(documented, title):
    """The names that a numpy-style section explains."""
    heads = re.findall(r"^(\w[\w, ]*?)(?: :.*)?\n +\S", section(documented, title), re.MULTILINE)
    return {name for head in heads for name in head.split(", ")}


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_function_explains_its_parameters_result_and_errors_with_an_example(name, tmp_path, monkeypatch):
    function = PUBLIC[name]
    assert entries(function, "Parameters") == set(inspect.signature(function).parameters)
    assert section(function, "Returns").strip()
    assert entries(function, "Raises")
    monkeypatch.chdir(tmp_path)
    (examples,) = doctest.DocTestFinder().find(function)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted
    assert not results.failed


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isclass(PUBLIC[name])])
def test_a_class_explains_each_member(name):
    kind = PUBLIC[name]
    assert kind.__doc__
    fields = {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    if kind is vaccinate.Ties:
        fields = {field for field in vars(vaccinate.ties(nx.path_graph(3), 1)) if not field.startswith("_")}
    assert entries(kind, "Attributes") == fields
    for member in vars(kind).keys() - fields:
        assert member.startswith("_") or getattr(kind, member).__doc__, member
