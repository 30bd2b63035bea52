"""Lessons: the texts and trees are data, in lessons.toml; here their numbers are computed and answers checked."""

import tomllib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from vaccinate.core import rivals
from vaccinate.explorer.answers import wording
from vaccinate.explorer.answers.analysis import Analysis
from vaccinate.explorer.document.value import from_graph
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


LESSONS = [Lesson(**entry) for entry in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))["lesson"]]


class Attempt:
    """One go at a lesson, on a document of its own."""

    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        tree = from_graph(parse(lesson.tree.encode()).graph, lesson.title)
        self.document = replace(tree, rule=lesson.rule, mode=lesson.mode, budget=lesson.budget)
        if lesson.goal == "total":
            self.document = self.document.arranged("layered")
        self.analysis = Analysis(self.document)
        games: dict[str, Attack | Defence] = {"attack": Attack(self.analysis), "defend": Defence(self.analysis)}
        self.game = games.get(lesson.goal)
        self.verdict: Verdict | None = None

    def filled(self, text: str) -> str:
        """A text of the lesson, with its names and numbers worked out from the tree."""
        analysis, budget = self.analysis, self.lesson.budget
        hubs = rivals.picks(analysis.problem, rivals.by_degree, max(1, budget))
        return text.format(
            budget=budget,
            value=analysis.values[budget],
            unvaccinated=analysis.unvaccinated,
            vertices=len(analysis.names),
            root=analysis.names[0],
            hub=analysis.names[hubs[0]],
            hub_threshold=analysis.problem.thresholds[hubs[0]],
            hubs_value=rivals.scores(analysis.problem, hubs, budget)[budget],
            peak=analysis.peak,
            peak_value=analysis.values[analysis.peak],
        )

    def check(self, answer: int | None = None) -> Verdict:
        analysis, budget = self.analysis, self.document.budget
        value = analysis.values[budget] or 0
        if self.game:
            self.verdict = self.game.verdict(budget)
        elif self.lesson.goal == "peak":
            right = value == analysis.values[analysis.peak]
            result = f"{wording.spent(analysis, budget)} forces {wording.seeds(analysis, value)}"
            self.verdict = Verdict(
                right, f"Right: {result}." if right else f"{result}, and another budget does better."
            )
        elif answer is None:
            self.verdict = Verdict(False, "Type a number first.")
        else:
            self.verdict = Verdict(answer == value, f"Right: {value}." if answer == value else f"It is not {answer}.")
        return self.verdict
