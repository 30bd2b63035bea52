"""Try it yourself, as defender or attacker."""

import streamlit as st

from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.ui.widgets import bound, prose, table
from vaccinate.explorer.workspace import Workspace

_SIDES = {"defend": "As defender", "attack": "As attacker"}


def show(workspace: Workspace) -> None:
    study, budget = workspace.study, workspace.document.budget
    side = bound("side", workspace.side, lambda side: setattr(workspace, "side", side))
    st.segmented_control(
        "Play",
        _SIDES,
        format_func=_SIDES.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **side,
    )
    if not study.analysis.names or budget not in study.analysis.budgets:
        prose("There is nothing to play with this tree and budget.")
        return
    game = study.defence if workspace.side == "defend" else study.attack
    if isinstance(game, Defence):
        _defence(game, budget)
    else:
        _attack(game, budget)
    with st.container(horizontal=True):
        label = "Back to my choice" if game.revealed else "Reveal the optimum"
        st.button(label, key="reveal", on_click=setattr, args=[game, "revealed", not game.revealed])
        st.button("Start again", on_click=game.reset)


def _defence(game: Defence, budget: int) -> None:
    prose(
        "Spend the budget yourself by clicking vertices, so that reaching everyone takes as many seeds as possible. "
        "Any optimal choice counts as perfect."
    )
    if game.spending.total() != budget:
        prose(f"Spent so far: {game.spending.total()} of {budget}.", style="task")
        return
    verdict = game.verdict(budget)
    table(
        [
            ("", "Your choice", "Best possible"),
            ("Seeds forced", game.outcome(budget).value, game.analysis.values[budget]),
        ]
    )
    prose(verdict.text, style="good" if verdict.right else "bad")


def _attack(game: Attack, budget: int) -> None:
    immune = (
        " A vaccinated vertex can only be reached by making it a seed."
        if game.analysis.problem.mode == "immunize" and budget
        else ""
    )
    prose(
        f"The budget is spent in the best way. Click vertices to make them seeds, then press Play.{immune}",
        "Where the spread stalls, you see what each waiting vertex lacks, and a pocket that holds no seed.",
    )
    prose(f"Seeds placed: {len(game.outcome(budget).seeds)}.", style="task")
