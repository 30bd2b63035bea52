"""Why the worst case's answer is right: the pockets, and the dynamic program at the selected vertex."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from vaccinate.answers.blocks import Block, FormulaBlock, Row, TableBlock, text
from vaccinate.core.errors import counted, listed
from vaccinate.core.network import NO_PARENT
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Spending

if TYPE_CHECKING:
    from vaccinate.answers.analysis import Analysis

COLUMNS = 7  # budgets shown, around the one that the choice uses
CHILDREN = 8

_POCKET = (
    "Each shaded area is a pocket: every vertex in it has fewer neighbours outside than its threshold. So nothing can "
    "enter a pocket from outside, and each needs a seed of its own."
)
_DISJOINT = "The pockets do not overlap, so no fewer seeds will do, and Play shows that these are enough."
_FEWER_POCKETS = (
    "With cycles, separate pockets can be fewer than the seeds. In a triangle with every threshold 2, only one pocket "
    "fits, yet it takes two seeds."
)
_SUM = r"\sum_i x_1(v_i,b_i)"
_RECURRENCES = {
    "immunize": rf"""x_j(u,b) &= \max\{{z,\ z_j\}} \\
        z &= \max_{{\sum b_i=b-1}} 1+{_SUM} \\
        z_j &= \max_{{\sum b_i=b}} [h<\tau(u)-j]+{_SUM}""",
    "remove": r"""y_\in(u,b) &= \max_{\sum b_i=b-1} \sum_i \max\{y_\in,y_0\}(v_i,b_i) \\
        y_j(u,b) &= \max_{\sum b_i=b} [h<\tau(u)-j]+\sum_i w_i \\
        w_i &\in \{y_\in(v_i,b_i),\ y_1(v_i,b_i)\}""",
    "raise": rf"x_j(u,b) &= \max_{{\ell+\sum b_i=b}} [h<\tau(u)+\ell-j] \\ &\qquad +{_SUM}",
}
_X = "x₀ is the most seeds that a budget can force in the subtree alone; x₁ is the same when the parent helps."
_MEANINGS = {
    "immunize": (_X, "z vaccinates u, and zⱼ does not. h counts the children with x₀ = x₁, which help u for free."),
    "remove": (
        "The most seeds that a budget can force in the subtree: y∈ with its top vertex removed, y₀ with it kept, "
        "y₁ with it kept and helped by its parent.",
        "Each child is removed or kept. h counts the kept children with y₀ = y₁, which help u for free.",
    ),
    "raise": (_X, "ℓ is the lift of u. h counts the children with x₀ = x₁, which help u for free."),
}


def on_forest(outcome: Outcome, baseline: Outcome) -> Iterator[Block]:
    """The proof by pockets, and what the budget did to their number."""
    yield from _proof_by_pockets(outcome)
    if units := sum(outcome.spending.values()):
        limit = "An immune vertex is a pocket by itself, so each unit of budget adds at most one. "
        made = f"With no budget there {'is' if baseline.value == 1 else 'are'} {counted(baseline.value, 'pocket')}."
        allowed = "allowed " * bool(outcome.problem.required or outcome.problem.forbidden)
        best = f"No {allowed}way to spend {units:,} leaves more than {outcome.value:,}."
        yield text(f"{limit * (outcome.problem.mode == 'immunize')}{made} {best}")
    yield text("Click any vertex to see how the answer is built up from subtrees.", style="task")


def _proof_by_pockets(outcome: Outcome) -> Iterator[Block]:
    yield text(f"{counted(outcome.value, 'pocket')}, so {counted(outcome.value, 'seed')}", style="heading")
    if outcome.value:
        yield text(_POCKET, _DISJOINT)
    elif outcome.remaining:
        yield text("The spread starts by itself, at thresholds of 0, and reaches everyone with no seed.")
    else:
        yield text("Every vertex is removed, so there is no one left to reach.")


def with_cycles(outcome: Outcome, budget: int) -> Iterator[Block]:
    """What the pockets prove, and what only the search does."""
    pockets, seeds, shown = len(outcome.pockets), counted(outcome.value, "seed"), len(outcome.seeds)
    if pockets == shown:
        yield from _proof_by_pockets(outcome)
    else:
        needed = seeds if shown == outcome.value else f"{outcome.value:,} to {shown:,} seeds"
        yield text(f"{counted(pockets, 'pocket')}, and {needed}", style="heading")
        yield text(*[_POCKET] * bool(pockets), _FEWER_POCKETS)
        if outcome.value > pockets:
            yield text(f"A search has ruled out every set of fewer than {seeds}.")
        if shown > outcome.value:
            yield text(f"Play shows that {shown:,} are enough. Whether fewer would do is not known.")
    if budget and outcome.optimal:
        yield text("It is also proved that no other choice forces more.")
    elif budget:
        yield text(f"Another choice may force more, but it is proved that none forces more than {outcome.bound:,}.")
    yield text("The tables of the subtrees need a tree or a forest.", style="small")


def at_vertex(analysis: Analysis, spending: Spending, vertex: int) -> Iterator[Block]:
    """The table of a vertex's subtree, and how the choice shares its budget among the children."""
    forest, names, mode = analysis.problem.forest, analysis.names, analysis.problem.mode
    (meaning, legend), symbols = _MEANINGS[mode], ["y∈", "y₀", "y₁"] if mode == "remove" else ["x₀", "x₁"]
    root, name, own = vertex, names[vertex], spending.get(vertex, 0)
    while forest.parent[root] != NO_PARENT:
        root = forest.parent[root]
    shares = {child: sum(spending.get(v, 0) for v in forest.subtree(child)) for child in forest.children[vertex]}
    children, spent = sorted(shares, key=shares.__getitem__, reverse=True), own + sum(shares.values())

    def cells(values: tuple[int | None, ...]) -> Row:
        return ["−∞" if value is None else value for value in values[-len(symbols) :]]

    yield text(f"The subtree of {name}", style="heading")
    size = counted(len(forest.subtree(vertex)), "vertex", "vertices")
    yield text(f"It is shaded purple: {size}, under the root {names[root]}. {meaning}", style="small")
    table = analysis.curve.subtree_values(vertex)
    budgets = sorted(sorted(table, key=lambda budget: abs(budget - spent))[:COLUMNS])
    columns = [["Budget", *symbols], *([budget, *cells(table[budget])] for budget in budgets)]
    yield TableBlock(list(zip(*columns, strict=True)), marked_columns=[1 + budgets.index(spent)])
    itself = f"{own} to {'vaccinate' if mode == 'immunize' else mode} {name}" if own else f"none on {name}"
    yield text(f"The choice shown spends {spent} here: {itself} itself{', and on its children:' if children else '.'}")
    if children:
        rows = [(names[v], shares[v], *cells(analysis.curve.subtree_values(v)[shares[v]])) for v in children[:CHILDREN]]
        yield TableBlock([("Child", "Budget", *symbols), *rows])
    if others := children[CHILDREN:]:
        yield text(f"Also: {listed(map(names.__getitem__, others))}.", style="small")
    yield FormulaBlock(rf"\begin{{aligned}}{_RECURRENCES[mode]}\end{{aligned}}")
    yield text(f"{legend} […] is 1 if true, else 0. Click empty space to go back to the pockets.", style="small")
