"""The lessons: a list, and then one at a time."""

import streamlit as st

from vaccinate.explorer.teaching.games import Defence
from vaccinate.explorer.teaching.lessons import LESSONS
from vaccinate.explorer.ui import components
from vaccinate.explorer.ui.actions import queued
from vaccinate.explorer.ui.widgets import prose, table
from vaccinate.explorer.workspace import Workspace


def show(workspace: Workspace) -> None:
    attempt, start = workspace.lessons.attempt, workspace.lessons.start
    if attempt is None:
        prose("Each lesson has a small tree and one thing to do. Your own tree comes back when you leave.")
        for number, lesson in enumerate(LESSONS, 1):
            tick = " ✓" if lesson.title in workspace.lessons.done else ""
            st.button(f"Lesson {number}: {lesson.title}{tick}", on_click=start, args=[lesson], width="stretch")
        return

    def check() -> None:
        workspace.lessons.check(st.session_state.get("answer"))

    lesson, verdict = attempt.lesson, attempt.verdict
    said = verdict.text if verdict and not isinstance(attempt.game, Defence) else ""  # a defence's is the headline
    number = LESSONS.index(lesson) + 1
    # At the top, where a second click on Next lesson cannot land.
    st.button("Back to my tree", type="tertiary", icon=":material/arrow_back:", on_click=start, args=[None])
    prose(f"Lesson {number}: {lesson.title}", style="heading")
    steps = lesson.goal == "cells"  # its text and its questions are in the worksheet, which needs the room
    if not steps:
        prose(*attempt.filled(lesson.text).split("\n\n"))
    if rows := attempt.table():
        table(rows)
    if verdict and verdict.right:
        prose(said or "Right.", attempt.filled(lesson.moral), style="good")
    elif not steps:
        prose(attempt.filled(lesson.task), style="task")
        with st.form("check", border=False), st.container(horizontal=True):
            if lesson.goal == "total":
                st.number_input(
                    "Your answer", 0, value=None, key="answer", placeholder="Your answer", label_visibility="collapsed"
                )
            st.form_submit_button("Check", type="primary", on_click=queued(check))
        if verdict:
            prose(" ".join(filter(None, ["Not yet.", said, attempt.filled(lesson.hint)])), style="bad")
    if attempt.passed and number < len(LESSONS):
        st.button("Next lesson", type="primary", on_click=start, args=[LESSONS[number]])
    if steps:
        components.worksheet()
