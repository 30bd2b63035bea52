"""Try it yourself, as defender or attacker."""

import streamlit as st

from vaccinate.answers.wording import scope
from vaccinate.core.errors import readable
from vaccinate.explorer.study import Study
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.ui.panels.waiting import concealed, usable_study
from vaccinate.explorer.ui.widgets import bound, prose, table
from vaccinate.explorer.workspace import Workspace

_SIDES = {"defend": "As defender", "attack": "As attacker"}


def show(workspace: Workspace) -> None:
    if (workspace.attempt and concealed(workspace)) or not (study := usable_study(workspace)):
        return
    game, budget = workspace.game or study.defence, workspace.pictured.budget
    if not study.analysis.outbreak:
        playing = "attack" if isinstance(game, Attack) else "defend"
        st.segmented_control(
            "Play",
            _SIDES,
            format_func=_SIDES.__getitem__,
            required=True,
            disabled=not workspace.can_attack,
            label_visibility="collapsed",
            width="stretch",
            **bound("side", playing, lambda side: setattr(workspace, "side", side), "default"),
        )

    def reveal() -> None:
        game.revealed = workspace.concealed or not game.revealed
        workspace.history.set_hidden(False)

    with st.container(horizontal=True):
        label = "Back to my choice" if game.revealed and not workspace.concealed else "Reveal the answer"
        st.button(label, key="reveal", on_click=reveal, disabled=not study.analysis.best(budget), width="stretch")
        st.button("Start again", on_click=game.reset, width="stretch")
    if isinstance(game, Defence):
        _defence(study, game, budget)
    else:
        _attack(game, budget)


def _defence(study: Study, game: Defence, budget: int) -> None:
    analysis, verdict, scored = game.analysis, game.verdict(budget), game.scored(budget)
    aim = "the outbreak reaches as few" if analysis.outbreak else "reaching everyone takes as many seeds"
    prose(
        f"Spend the budget yourself by clicking vertices, so that {aim} as possible. Any best choice counts as perfect."
    )
    if game.picks.total() != budget and not verdict.right:
        prose(f"Spent so far: {game.picks.total()} of {budget}.", style="task")
        return
    if scored:
        best = "not known" if analysis.values[budget] is None else analysis.values[budget]
        table(
            [
                (scope(analysis).strip().capitalize(), "Your choice", "Best possible"),
                ("Reached" if analysis.outbreak else "Seeds forced", scored.value, best),
            ]
        )
    shown, differs = analysis.best(budget), ""
    if verdict.right and shown and dict(shown.spending) != dict(game.picks):
        so_many = f"one of {readable(study.ties.count.count)} equally good choices" if study.ties else "just as good"
        differs = f" It differs from the answer shown, and is {so_many}."
    prose(verdict.text + differs, style="good" if verdict.right else "bad")


def _attack(game: Attack, budget: int) -> None:
    immune = (
        " A vaccinated vertex can only be reached by making it a seed."
        if game.analysis.problem.mode == "immunize" and budget
        else ""
    )
    prose(
        f"The budget is spent as in the answer. Click vertices to make them seeds, then press Play.{immune}",
        "Where the spread stalls, you see what each waiting vertex lacks, and a pocket that holds no seed.",
    )
    prose(f"Seeds placed: {len(game.outcome(budget).seeds)}.", style="task")
