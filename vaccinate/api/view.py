"""The viewer without the explorer: in a notebook's cell, or as a file."""

import html
import os
from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import networkx as nx

from vaccinate.core.errors import VaccinateError
from vaccinate.core.network import Graph, undirected
from vaccinate.core.problem import Cap, Mode, Problem, as_seconds
from vaccinate.core.thresholds import Thresholds

if TYPE_CHECKING:
    from vaccinate.explorer.document.value import Document

HEIGHT = 640  # pixels


class View:
    """A page that needs neither Python nor a network. A notebook shows it in a frame of its own."""

    def __init__(self, page: bytes) -> None:
        self._page = page

    def __repr__(self) -> str:
        return "<View: show it in a notebook, or save it>"

    def _repr_html_(self) -> str:
        style = f"width: 100%; height: {HEIGHT}px; border: 0"
        page = html.escape(self._page.decode())
        return (
            f'<iframe title="Vaccinate" style="{style}" allow="fullscreen; clipboard-write" srcdoc="{page}"></iframe>'
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        try:
            Path(path).write_bytes(self._page)
        except OSError as error:
            raise VaccinateError(f"Cannot write {os.fspath(path)}: {error.strerror}.") from None


def view(
    graph: Graph,
    budget: int = 0,
    thresholds: Thresholds = None,
    mode: Mode = "immunize",
    *,
    seeds: Iterable[Hashable] | None = None,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: Cap = "immune",
    allow_cycles: bool = False,
    time_limit: float = 10,
    title: str = "",
) -> View:
    """The picture with its slider and animation, opened at `budget`. With `seeds` it shows a known outbreak.

    Other arguments are those of `solve` and `contain`. A vertex is shown by its `label`, or else as text. With cycles
    the slider holds the budgets that `time_limit` allowed, and the page says so where a choice is not proved the best.

    Examples
    --------
    >>> import networkx as nx
    >>> view(nx.path_graph(5), 2, thresholds=1, mode="remove")
    <View: show it in a notebook, or save it>
    """
    question = {"thresholds": thresholds, "mode": mode, "require": require, "forbid": forbid, "cap": cap}
    return view_of(as_document(graph, budget, title, seeds, allow_cycles, **question), time_limit)


def as_document(
    graph: Graph, budget: int, title: str, seeds: Iterable[Hashable] | None, allow_cycles: bool, **question: Any
) -> "Document":
    # Imported here and below, so that `import vaccinate` loads no pyvis.
    from vaccinate.explorer.document.value import Condition, from_graph, storable

    graph = undirected(graph)
    problem = Problem(graph, **question, seeds=seeds, allow_cycles=allow_cycles or seeds is not None)
    budget = min(problem.check(budget), problem.capacity)
    if not graph:
        raise VaccinateError("The graph has no vertices, so there is nothing to show.")
    if problem.seeds == []:
        raise VaccinateError("seeds is empty: name a vertex where the outbreak starts, or leave it out.")
    ids = _told_apart([storable(vertex) or "''" for vertex in graph])
    document = from_graph(
        nx.relabel_nodes(graph, dict(zip(graph, ids, strict=True))), title or graph.name or "Vaccinate"
    )
    conditions: dict[str, Condition] = {ids[vertex]: "always" for vertex in problem.required}
    conditions |= {ids[vertex]: "never" for vertex in problem.forbidden}
    return replace(
        document,
        own=dict(zip(ids, problem.thresholds, strict=True)),
        conditions=conditions,
        seeds=frozenset(ids[vertex] for vertex in problem.seeds or ()),
        outbreak=seeds is not None,
        mode=question["mode"],
        cap=question["cap"],
        budget=budget,
    )


def view_of(document: "Document", time_limit: float) -> View:
    from vaccinate.answers import analysis, exports
    from vaccinate.drawing.standalone import standalone_page

    budget, solved = document.budget, analysis.solved(document, as_seconds(time_limit))
    if budget > solved.max_budget:
        raise VaccinateError(f"At this size a view holds budgets up to {solved.max_budget:,}, not {budget:,}.")
    if not solved.best(budget):
        raise VaccinateError(solved.obstacles[budget].reason)
    return View(standalone_page(exports.page(document, solved, underlines=False)))


def _told_apart(texts: list[str]) -> list[str]:
    """Different vertices can read the same, as 1 and "1" do. Each after the first gets a number."""
    taken, copies, unique = set(texts), Counter[str](), []
    for text in texts:
        copies[text] += 1
        while copies[text] > 1 and f"{text} ({copies[text]})" in taken:
            copies[text] += 1
        unique.append(text if copies[text] == 1 else f"{text} ({copies[text]})")
    return unique
