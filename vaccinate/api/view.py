"""The viewer without the explorer: in a notebook's cell, or as a file."""

import html
import os
from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import networkx as nx

from vaccinate.core.errors import LimitExceeded, VaccinateError
from vaccinate.core.network import Graph, checked_graph
from vaccinate.core.problem import Cap, Mode, Problem, as_seconds
from vaccinate.core.thresholds import Thresholds

if TYPE_CHECKING:
    import pyvis.network

    from vaccinate.answers.instance import Instance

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

    @cached_property
    def network(self) -> "pyvis.network.Network":
        """The picture at the opening budget as a pyvis Network, to restyle or to write as a page of its own.

        Node ids are text. The chosen vertices have the group "vaccinated", in every mode; the others have "seed",
        "reached", "saved" or "unreached". Each vertex has the `round` in which it is reached: 0 for a seed, and None
        if it never is. A graph too large to draw whole is folded, with nodes of the group "stub" for the rest.
        `generate_html` and `write_html` give a page that works offline. Changes do not affect the View's own page.

        Examples
        --------
        >>> import networkx as nx
        >>> network = view(nx.path_graph(4), 1, thresholds=1, seeds=[0], forbid=[1]).network
        >>> [(node["id"], node["group"], node["round"]) for node in network.nodes]
        [('0', 'seed', 0), ('1', 'reached', 1), ('2', 'vaccinated', None), ('3', 'saved', None)]
        """
        from vaccinate.drawing.pyvis_network import network_with_answer
        from vaccinate.drawing.standalone import page_content

        page = page_content(self._page)
        return network_with_answer(page["drawing"], page["frames"][page["budget"]])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page as one HTML file. Raises a VaccinateError if it cannot be written."""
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
    directed: bool = False,
    exercise: bool = False,
) -> View:
    """Draw the answer as a page with a budget slider and the animated spread.

    Parameters
    ----------
    graph, thresholds, mode, require, forbid, cap, allow_cycles
        As for `budget_curve`. A vertex is shown by its `label` attribute, or else as text.
    budget
        Where the slider starts.
    seeds
        Where a known outbreak starts, as for `contain`. Left out, the page shows the worst case.
    directed
        With `seeds`, follow the arrows of a directed graph, and draw them.
    time_limit
        With cycles, the seconds for `budget`. The other budgets get as many again together.
    title
        The page's title. Left out, it is the graph's name.
    exercise
        Hide the answer until it is asked for, and score the reader's own choice at `budget`. It covers the worst
        case on a forest, and a known outbreak on any graph.

    Returns
    -------
    View
        The page, which says so wherever a choice is not proved the best.

    Raises
    ------
    VaccinateError
        For what `solve` refuses, for an empty graph, and for an exercise that cannot be scored or leaves nothing to
        pick. `LimitExceeded` if there is no answer at `budget`.

    Examples
    --------
    >>> import networkx as nx
    >>> view(nx.path_graph(5), 2, thresholds=1, mode="remove")
    <View: show it in a notebook, or save it>
    """
    question = {"thresholds": thresholds, "mode": mode, "require": require, "forbid": forbid, "cap": cap}
    instance, budget = as_instance(graph, budget, title, seeds, allow_cycles, directed=directed, **question)
    return view_of(instance, budget, time_limit, exercise)


def as_instance(
    graph: Graph, budget: int, title: str, seeds: Iterable[Hashable] | None, allow_cycles: bool, **question: Any
) -> tuple["Instance", int]:
    """Check the arguments of `view`, and give the vertices text for ids. Returns the budget to open at, too."""
    # Imported here and below, so that `import vaccinate` loads no pyvis.
    from vaccinate.answers.instance import Condition, Instance, storable

    graph = checked_graph(graph, question.get("directed", False))
    problem = Problem(graph, **question, seeds=seeds, allow_cycles=allow_cycles or seeds is not None)
    budget = min(problem.check(budget), problem.capacity)
    if not graph:
        raise VaccinateError("The graph has no vertices, so there is nothing to show.")
    if problem.seeds == []:
        raise VaccinateError("seeds is empty: name a vertex where the outbreak starts, or leave it out.")
    ids = _told_apart([storable(vertex) or "''" for vertex in graph])
    conditions: dict[str, Condition] = {ids[vertex]: "always" for vertex in problem.required}
    conditions |= {ids[vertex]: "never" for vertex in problem.forbidden}
    relabelled = nx.relabel_nodes(graph, dict(zip(graph, ids, strict=True)))
    return replace(
        Instance.from_graph(relabelled, title or graph.name or "Vaccinate"),
        overrides=dict(zip(ids, problem.thresholds, strict=True)),
        conditions=conditions,
        seeds=frozenset(ids[vertex] for vertex in problem.seeds or ()),
        question="worst-case" if seeds is None else "outbreak",
        follow_arrows=True,
        mode=question["mode"],
        cap=question["cap"],
    ), budget


def view_of(instance: "Instance", budget: int, time_limit: float, exercise: bool = False) -> View:
    from vaccinate.answers.analysis import Analysis, solved
    from vaccinate.answers.exercise import exercise_page, why_no_exercise
    from vaccinate.answers.page import page
    from vaccinate.drawing.standalone import standalone_page

    if exercise and (reason := why_no_exercise(instance, Analysis(instance), budget)):  # before a long search
        raise VaccinateError(reason)
    analysis = solved(instance, budget, as_seconds(time_limit))
    if budget > analysis.max_budget:
        raise LimitExceeded(f"At this size a view holds budgets up to {analysis.max_budget:,}, not {budget:,}.")
    if not (answer := analysis.answer(budget)).outcome:
        raise LimitExceeded(analysis.obstacles[budget].reason)
    return View(standalone_page((exercise_page if exercise else page)(instance, answer, underlines=False)))


def _told_apart(texts: list[str]) -> list[str]:
    """Make texts unique by numbering the repeats, since vertices such as 1 and "1" read the same."""
    taken, copies, unique = set(texts), Counter[str](), []
    for text in texts:
        copies[text] += 1
        while copies[text] > 1 and f"{text} ({copies[text]})" in taken:
            copies[text] += 1
        unique.append(text if copies[text] == 1 else f"{text} ({copies[text]})")
    return unique
