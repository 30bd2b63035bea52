"""Why the answer is right: the pockets, and the dynamic program at the selected vertex."""

import streamlit as st

from vaccinate.answers.analysis import Analysis
from vaccinate.core.errors import counted, listed
from vaccinate.core.outcome import Outcome
from vaccinate.explorer.teaching.explanation import Explanation
from vaccinate.explorer.ui.panels import why_outbreak
from vaccinate.explorer.ui.panels.waiting import concealed, usable_study
from vaccinate.explorer.ui.widgets import prose, table
from vaccinate.explorer.workspace import Workspace

_POCKET = (
    "Each shaded area is a pocket: every vertex in it has fewer neighbours outside than its threshold. So nothing can "
    "enter a pocket from outside, and each needs a seed of its own."
)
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
    if concealed(workspace) or not (study := usable_study(workspace)):
        return
    analysis = study.analysis
    outcome, selected = analysis.best(workspace.pictured.budget), analysis.problem.network.index.get(workspace.selected)
    if not outcome:
        prose("There is no answer to explain at this budget.")
    elif analysis.outbreak:
        why_outbreak.show(analysis, outcome, selected)
    elif analysis.problem.has_cycles:
        _search(outcome)
    elif selected is not None:
        _vertex(Explanation(analysis, outcome.spending, selected))
    else:
        _pockets(analysis, outcome)


def _pockets(analysis: Analysis, outcome: Outcome) -> None:
    forest = " in the forest" if analysis.cut_edges else ""
    prose(f"{counted(outcome.value, 'pocket')}, so {counted(outcome.value, 'seed')}{forest}", style="heading")
    if analysis.cut_edges:
        prose(
            f"Leave out the dashed edges. {_POCKET}",
            "So in the forest no fewer seeds will do. The real network's other edges lead into these pockets, and it "
            "may take far fewer.",
        )
    else:
        prose(_POCKET, "The pockets do not overlap, so no fewer seeds will do, and Play shows that these are enough.")
    if analysis.problem.mode == "immunize":
        prose(
            "An immune vertex is a pocket by itself, and spoils no pocket that it is not in. So any vertices outside "
            "the smallest pockets will do. That is why so many choices tie, and the curve is nearly a straight line."
        )
    else:
        prose("Spending the budget well means making many pockets. Drag it and watch them multiply.")
    prose(
        "Why can no other choice make more? Click any vertex to see how the optimum is built up from subtrees.",
        style="task",
    )


def _search(outcome: Outcome) -> None:
    pockets, seeds = counted(len(outcome.pockets), "pocket"), counted(outcome.value, "seed")
    if len(outcome.pockets) == outcome.value:
        prose(f"{pockets}, so {seeds}", style="heading")
        prose(_POCKET, "The pockets do not overlap, so no fewer seeds will do, and Play shows that these are enough.")
    else:
        prose(f"{pockets}, yet {seeds}", style="heading")
        prose(
            _POCKET,
            f"With cycles, pockets can be fewer than the seeds, as here. The proof that it takes {seeds} is a search, "
            "which ruled out every smaller set. The smallest example is a triangle with every threshold 2: one pocket "
            "fits, and it takes two seeds.",
        )
    if outcome.bound is None:
        prose("No other choice forces more: the search ruled those out as well.")
    else:
        prose(f"This is the best choice found so far. It is proved only that none forces more than {outcome.bound:,}.")
    prose("The tables of the subtrees, and the count of ties, need a tree or a forest.", style="small")


def _vertex(explanation: Explanation) -> None:
    analysis, name = explanation.analysis, explanation.name
    mode = analysis.problem.mode
    meaning, symbols = _MEANINGS[mode]
    prose(f"The subtree of {name}", style="heading")
    where = " of the spanning forest" if analysis.cut_edges else ""
    size = counted(explanation.size, "vertex", "vertices")
    prose(f"It is shaded purple: {size}, under the root {explanation.root}{where}. {meaning}", style="small")
    rows = explanation.values()
    table(rows, lambda _, column: rows[0][column] == explanation.budget)
    own = (
        f"{explanation.own} to {'vaccinate' if mode == 'immunize' else mode} {name} itself"
        if explanation.own
        else f"none on {name} itself"
    )
    rest = ", and on its children:" if explanation.children else "."
    prose(f"The choice shown spends {explanation.budget} here: {own}{rest}")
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
