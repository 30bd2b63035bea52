"""Try it yourself, as defender or attacker."""

import streamlit as st

from vaccinate.answers.analysis import Answer
from vaccinate.core.errors import readable
from vaccinate.explorer.solved import SolvedQuestion
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.ui.panels.waiting import concealed, playable_answer
from vaccinate.explorer.ui.widgets import bound, prose
from vaccinate.explorer.workspace import Workspace

_SIDES: dict[str, str] = {"defend": "As defender", "attack": "As attacker"}


def show(workspace: Workspace) -> None:
    if (workspace.lessons.attempt and concealed(workspace)) or not (answer := playable_answer(workspace)):
        return
    if not (game := workspace.game) or not (solved := workspace.solved):
        return
    if len(sides := answer.analysis.question.sides) > 1:
        playing = "attack" if isinstance(game, Attack) else "defend"
        st.segmented_control(
            "Play",
            sides,
            format_func=_SIDES.__getitem__,
            required=True,
            disabled=not workspace.can_attack,
            label_visibility="collapsed",
            width="stretch",
            **bound("side", playing, lambda side: workspace.select(side=side), "default"),
        )

    def reveal() -> None:
        game.revealed = workspace.concealed or not game.revealed
        workspace.history.set_hidden(False)

    with st.container(horizontal=True):
        label = "Back to my choice" if game.revealed and not workspace.concealed else "Reveal the answer"
        st.button(label, key="reveal", on_click=reveal, disabled=not answer.outcome, width="stretch")
        st.button("Start again", on_click=game.reset, width="stretch")
    if isinstance(game, Defence):
        _defence(solved, game, answer)
    elif isinstance(game, Attack):
        _attack(game, answer)


def _defence(solved: SolvedQuestion, game: Defence, answer: Answer) -> None:
    """The instructions. The verdict is the picture's headline."""
    aim, shown = answer.analysis.question.game_aim, answer.outcome
    prose(f"Spend the budget yourself by clicking vertices, so that {aim}. Any best choice counts as perfect.")
    prose(f"Spent so far: {game.picks.total()} of {answer.budget}.", style="task")
    if game.verdict(answer).right and shown and dict(shown.spending) != dict(game.picks):
        so_many = f"one of {readable(solved.ties.count.count)} equally good choices" if solved.ties else "no worse"
        prose(f"Your choice differs from the answer shown, and is {so_many}.", style="good")


def _attack(game: Attack, answer: Answer) -> None:
    immune = (
        " The vaccinated ignore their neighbours, so you must seed each of them."
        if answer.analysis.problem.mode == "immunize" and answer.budget
        else ""
    )
    prose(
        f"The budget is spent as in the answer. Click vertices to make them seeds, then press Play.{immune}",
        "Where the spread stalls, you see what each waiting vertex lacks, and a pocket that holds no seed.",
    )
    prose(f"Seeds placed: {len(game.outcome(answer).seeds)}.", style="task")
