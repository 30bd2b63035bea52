"""The paper's own dynamic program in plain Python: a baseline for speed, and a second opinion on the values.

It keeps the paper's tables M, which count the children with x₀ = x₁ (the helpers) and, for `remove`, the removed
children. Only finite cells are stored or visited, one pass serves every budget, and no set is recovered.
Two slips are corrected: the table of no children is finite at budget 0 only, and δ follows its definition.
"""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

import networkx as nx

from vaccinate.core.network import Graph

Row = dict[int, int]  # the finite values, by budget
Counts = TypeVar("Counts")


def curve(tree: Graph, thresholds: Mapping[Any, float], mode: str) -> list[int]:
    """vacc₁ (`immunize`) or vacc₂ (`remove`) of a tree, for the budgets 0 to n."""
    best = {"immunize": _immunize, "remove": _remove}[mode](tree, thresholds)
    return [best[budget] for budget in range(len(tree) + 1)]


def _immunize(tree: Graph, thresholds: Mapping[Any, float]) -> Row:
    x: dict[Any, tuple[Row, Row]] = {}
    for vertex, children in _leaves_first(tree):
        table: dict[int, Row] = {0: {0: 0}}  # M(p, p₌, b), by p₌
        for child in children:
            helping, waiting = _split(*x.pop(child))
            previous, table = table, {}
            for helpers, row in previous.items():
                _combine(table, helpers + 1, row, helping)
                _combine(table, helpers, row, waiting)
        x0: Row = {}
        for row in table.values():
            _improve(x0, row, budget=1, value=1)  # z: the vertex itself is immunized
        x1 = x0.copy()
        for helpers, row in table.items():
            _improve(x0, row, budget=0, value=int(helpers < thresholds[vertex]))
            _improve(x1, row, budget=0, value=int(helpers < thresholds[vertex] - 1))
        x[vertex] = x0, x1
    return x0


def _remove(tree: Graph, thresholds: Mapping[Any, float]) -> Row:
    y: dict[Any, tuple[Row, Row, Row, Row]] = {}
    for vertex, children in _leaves_first(tree):
        table: dict[tuple[int, int], Row] = {(0, 0): {0: 0}}  # M(p, p∈, p₌, b), by p∈ and p₌
        y_in = {1: 0}
        for child in children:
            child_in, child_y0, child_y1, child_best = y.pop(child)
            helping, waiting = _split(child_y0, child_y1)
            previous, table = table, {}
            for (removed, helpers), row in previous.items():
                _combine(table, (removed + 1, helpers), row, child_in)
                _combine(table, (removed, helpers + 1), row, helping)
                _combine(table, (removed, helpers), row, waiting)
            y_in = _convolve({}, y_in, child_best)
        y0: Row = {}
        y1: Row = {}
        for (_, helpers), row in table.items():
            _improve(y0, row, budget=0, value=int(helpers < thresholds[vertex]))
            _improve(y1, row, budget=0, value=int(helpers < thresholds[vertex] - 1))
        best = y_in.copy()
        _improve(best, y0, budget=0, value=0)
        y[vertex] = y_in, y0, y1, best
    return best


def _leaves_first(tree: Graph) -> Iterator[tuple[Any, list[Any]]]:
    """Each vertex with its children, the root last."""
    root = next(iter(tree))
    children = dict(nx.bfs_successors(tree, root))
    for vertex in reversed([root, *(child for family in children.values() for child in family)]):
        yield vertex, children.get(vertex, [])


def _split(unhelped: Row, helped: Row) -> tuple[Row, Row]:
    """A child's values with help: at the budgets where it is a helper, and at those where it is not."""
    helping: Row = {}
    waiting: Row = {}
    for budget, value in helped.items():
        (helping if unhelped[budget] == value else waiting)[budget] = value
    return helping, waiting


def _combine(table: dict[Counts, Row], counts: Counts, row: Row, child: Row) -> None:
    if child:
        _convolve(table.setdefault(counts, {}), row, child)


def _convolve(target: Row, first: Row, second: Row) -> Row:
    if len(first) > len(second):
        first, second = second, first
    for budget, value in first.items():
        _improve(target, second, budget, value)
    return target


def _improve(target: Row, row: Row, budget: int, value: int) -> None:
    """Raise `target` to at least `row`, with this much more budget and value."""
    for row_budget, row_value in row.items():
        if row_value + value > target.get(row_budget + budget, -1):
            target[row_budget + budget] = row_value + value
