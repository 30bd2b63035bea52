"""Lessons: the texts and trees are data, in lessons.toml; here their numbers are computed and answers checked."""

import tomllib
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from vaccinate.answers import wording
from vaccinate.answers.analysis import Analysis, solved
from vaccinate.core import heuristics
from vaccinate.core.worst_case.counting import TieCount
from vaccinate.explorer.document.value import from_graph
from vaccinate.explorer.study import Study
from vaccinate.explorer.teaching.explanation import Row, branch_table
from vaccinate.explorer.teaching.games import Attack, Defence, Verdict
from vaccinate.formats import parse


@dataclass(frozen=True)
class Lesson:
    title: str
    goal: Literal["attack", "defend", "peak", "total"]
    text: str
    task: str
    hint: str
    moral: str
    tree: str
    rule: str = "majority"
    mode: Literal["immunize", "remove"] = "immunize"
    budget: int = 0
    pockets: bool = False
    table: Literal["", "branches", "ties"] = ""


LESSONS = [Lesson(**entry) for entry in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))["lesson"]]


class Attempt:
    """One go at a lesson, on a document of its own."""

    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        tree = from_graph(parse(lesson.tree.encode()).graph, lesson.title)
        self.document = replace(tree, rule=lesson.rule, mode=lesson.mode, budget=lesson.budget)
        if lesson.goal == "total":
            self.document = self.document.arranged("layered")
        self.analysis = solved(self.document)
        self.study = Study(self.analysis)
        games: dict[str, Attack | Defence] = {"attack": Attack(self.analysis), "defend": Defence(self.analysis)}
        self.game = games.get(lesson.goal)
        self.verdict: Verdict | None = None
        self.solved = False

    def set_budget(self, budget: int) -> None:
        self.document, self.verdict = replace(self.document, budget=min(budget, self.analysis.max_budget)), None

    def filled(self, text: str) -> str:
        """A text of the lesson, with its names and numbers worked out from the tree."""
        analysis, budget, peak = self.analysis, self.lesson.budget, self.analysis.peak or 0
        hubs = heuristics.picks(analysis.problem, heuristics.by_degree, max(1, budget))
        best = analysis.curve.outcome(budget)
        return text.format(
            budget=budget,
            value=analysis.values[budget],
            pockets=len(best.pockets) if best else 0,
            unvaccinated=analysis.values[0],
            vertices=len(analysis.names),
            root=analysis.names[0],
            hub=analysis.names[hubs[0]],
            hubs_value=analysis.score(Counter(hubs[:budget])).value,
            peak=peak,
            peak_value=analysis.values[peak],
        )

    def table(self) -> list[Row]:
        if self.lesson.table != "ties":
            return branch_table(self.analysis, self.lesson.budget) if self.lesson.table else []
        rows: list[Row] = [["Mode", "Seeds forced", "Best choices"]]
        for mode in ("immunize", "remove"):
            ties = TieCount(Analysis(replace(self.document, mode=mode)).problem, self.lesson.budget)
            rows.append([mode.capitalize(), ties.value, f"{ties.count} of {ties.choices}"])
        return rows

    def check(self, answer: int | None = None) -> Verdict:
        analysis, budget = self.analysis, self.document.budget
        value = analysis.values[budget] or 0
        if self.game:
            verdict = self.game.verdict(budget)
        elif self.lesson.goal == "peak":
            right = value == analysis.values[analysis.peak or 0]
            result = f"{wording.spent(analysis, budget)} {wording.result(analysis, value)}"
            verdict = Verdict(right, f"Right: {result}." if right else f"{result}, and another budget does better.")
        elif answer is None:
            verdict = Verdict(False, "Type a number first.")
        else:
            verdict = Verdict(answer == value, f"Right: {value}." if answer == value else f"It is not {answer}.")
        self.verdict, self.solved = verdict, self.solved or verdict.right
        return verdict
