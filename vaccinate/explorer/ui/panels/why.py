"""Why the answer is right: the pockets, and the dynamic program at the selected vertex."""

import streamlit as st

from vaccinate.core.errors import counted, listed
from vaccinate.explorer.teaching.explanation import Explanation
from vaccinate.explorer.ui.widgets import prose, table
from vaccinate.explorer.workspace import Workspace

_CHILDREN = r"\sum_i x_1(v_i,b_i)"
_RECURRENCES = {
    "immunize": rf"""x_j(u,b) &= \max\{{z,\ z_j\}} \\
        z &= \max_{{\sum b_i=b-1}} 1+{_CHILDREN} \\
        z_j &= \max_{{\sum b_i=b}} [h<\tau(u)-j]+{_CHILDREN}""",
    "remove": r"""y_\in(u,b) &= \max_{\sum b_i=b-1} \sum_i \max\{y_\in,y_0\}(v_i,b_i) \\
        y_j(u,b) &= \max_{\sum b_i=b} [h<\tau(u)-j]+\sum_i w_i \\
        w_i &\in \{y_\in(v_i,b_i),\ y_1(v_i,b_i)\}""",
    "raise": rf"x_j(u,b) &= \max_{{\ell+\sum b_i=b}} [h<\tau(u)+\ell-j] \\ &\qquad +{_CHILDREN}",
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


def show(workspace: Workspace) -> None:
    document, analysis = workspace.pictured()
    budget, forest = document.budget, analysis.problem.forest
    if not analysis.names or budget not in analysis.budgets:
        prose("There is no answer to explain for this tree and budget.")
    elif workspace.selected in forest.index:
        _vertex(Explanation(analysis, budget, forest.index[workspace.selected]))
    else:
        value = analysis.best(budget).value
        prose(f"{counted(value, 'pocket')}, so {counted(value, 'seed')}", style="heading")
        prose(
            "Each shaded area is a pocket: every vertex in it has fewer neighbours outside than its threshold. "
            "So nothing can enter a pocket from outside, and each needs a seed of its own.",
            "The pockets do not overlap, so no fewer seeds will do, and Play shows that these are enough.",
            "Spending the budget well means making many pockets. Drag it and watch them multiply.",
        )
        prose(
            "Why can no other choice make more? Click any vertex to see how the optimum is built up from subtrees.",
            style="task",
        )


def _vertex(explanation: Explanation) -> None:
    analysis, name = explanation.analysis, explanation.name
    mode = analysis.problem.mode
    meaning, symbols = _MEANINGS[mode]
    prose(f"The subtree of {name}", style="heading")
    size = counted(explanation.size, "vertex", "vertices")
    prose(f"It is shaded purple: {size}, under the root {explanation.root}. {meaning}", style="small")
    rows = explanation.values()
    table(rows, lambda _, column: rows[0][column] == explanation.budget)
    own = (
        f"{explanation.own} to {'vaccinate' if mode == 'immunize' else mode} {name} itself"
        if explanation.own
        else f"none on {name} itself"
    )
    rest = ", and on its children:" if explanation.children else "."
    prose(f"The optimum spends {explanation.budget} here: {own}{rest}")
    if explanation.children:
        shown = explanation.split()
        table(shown)
        if len(shown) <= len(explanation.children):
            prose(
                f"Also: {listed(analysis.names[child] for child in explanation.children[len(shown) - 1 :])}.",
                style="small",
            )
    st.latex(rf"\begin{{aligned}}{_RECURRENCES[mode]}\end{{aligned}}")
    prose(f"{symbols} […] is 1 if true, else 0. Click empty space to go back to the pockets.", style="small")
