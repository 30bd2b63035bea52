"""Lessons: the texts and trees are data, in lessons.toml; here their numbers are computed and answers checked."""

import tomllib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from vaccinate.answers import frames
from vaccinate.answers.analysis import Analysis, solved
from vaccinate.answers.blocks import Row
from vaccinate.answers.steps.messages import Trace, WorkingLine
from vaccinate.core import heuristics
from vaccinate.core.errors import listed
from vaccinate.core.worst_case.counting import TieCount
from vaccinate.drawing.scene import Showing
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.solved import SolvedQuestion
from vaccinate.explorer.teaching.games import Verdict
from vaccinate.formats import parse


@dataclass(frozen=True)
class Lesson:
    title: str
    goal: Literal["attack", "defend", "peak", "total", "cells"]
    text: str
    task: str
    moral: str
    tree: str
    hint: str = ""
    rule: str = "majority"
    mode: Literal["immunize", "remove"] = "immunize"
    budget: int = 0
    pockets: bool = False
    arrows: bool = False  # the outbreak follows the tree's arrows
    table: Literal["", "branches", "ties"] = ""
    asked: Sequence[str] = ()  # the vertices whose tables the student fills in


LESSONS = [Lesson(**entry) for entry in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))["lesson"]]


class LessonAttempt:
    """One go at a lesson, on a document of its own."""

    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        tree = Document.from_graph(parse(lesson.tree.encode(), directed=lesson.arrows).graph, lesson.title)
        self.document = replace(
            tree, rule=lesson.rule, mode=lesson.mode, budget=lesson.budget, follow_arrows=lesson.arrows
        )
        if lesson.goal in ("total", "cells"):
            self.document = self.document.arranged("layered")
        self.analysis = solved(self.document, lesson.budget)
        self.solved = SolvedQuestion(self.analysis)
        self.game = SolvedQuestion(self.analysis).games.get(lesson.goal)  # apart from those of "Try it"
        self.verdict: Verdict | None = None
        self.passed = False

    def set_budget(self, budget: int) -> None:
        self.document, self.verdict = replace(self.document, budget=min(budget, self.analysis.max_budget)), None

    def filled(self, text: str) -> str:
        """A text of the lesson, with its names and numbers worked out from the tree."""
        analysis, budget, peak = self.analysis, self.lesson.budget, self.analysis.best_budget or 0
        hubs = heuristics.picks(analysis.problem, heuristics.by_degree, max(1, budget))
        best = analysis.curve.outcome(budget)
        ignoring = (
            solved(replace(self.document, follow_arrows=False)).answer(budget).outcome if self.lesson.arrows else None
        )
        return text.format(
            undirected=listed(analysis.names[vertex] for vertex in ignoring.spending) if ignoring else "",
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
        """The table that the lesson's text refers to, if any."""
        tables = {"branches": self._branch_table, "ties": self._tie_table}
        return tables[self.lesson.table]() if self.lesson.table else []

    def _branch_table(self) -> list[Row]:
        """x₁ of each child of the root, for the budgets up to the lesson's."""
        forest, budgets = self.analysis.problem.forest, range(self.lesson.budget + 1)
        rows: list[Row] = [["Budget in the branch", *budgets]]
        for child in forest.children[forest.roots[0]]:
            values = self.analysis.curve.subtree_values(child)
            rows.append([f"Seeds under {self.analysis.names[child]}", *(values[share][-1] for share in budgets)])
        return rows

    def _tie_table(self) -> list[Row]:
        rows: list[Row] = [["Mode", "Seeds forced", "Best choices"]]
        for mode in ("immunize", "remove"):
            ties = TieCount(Analysis(replace(self.document, mode=mode)).problem, self.lesson.budget)
            rows.append([mode.capitalize(), ties.value, f"{ties.count} of {ties.choices}"])
        return rows

    def trace(self) -> Trace:
        """The algorithm's steps on the lesson's tree. Until it is passed, those that the student does are marked."""
        analysis, lesson = self.analysis, self.lesson
        trace = analysis.question.trace(self.solved.answer(lesson.budget))
        assert trace is not None
        for step in trace["steps"]:
            step["asked"] = not self.passed and step["phase"] == "up" and analysis.names[step["vertex"]] in lesson.asked
        words = self.filled(f"{lesson.text} {lesson.task}")
        trace["steps"][0]["working"].insert(0, WorkingLine(label="Your task", words=words, symbols=""))
        return trace

    def _asked_values(self) -> list[int | None]:
        trace = self.trace()
        cells = (cell for step in trace["steps"] if step["asked"] for cell in step["cells"])
        return [trace["tables"][vertex]["columns"][budget][row] for vertex, budget, row in cells]

    def check(self, answer: int | list[int] | None = None) -> Verdict:
        analysis, budget = self.analysis, self.document.budget
        value = analysis.values[budget] or 0
        if self.game:
            verdict = self.game.verdict(self.solved.answer(budget))
        elif self.lesson.goal == "peak":
            right = value == analysis.values[analysis.best_budget or 0]
            result = f"{analysis.words.spent.format(budget)} {analysis.question.result(value)}"
            verdict = Verdict(right, f"Right: {result}." if right else f"{result}, and another budget does better.")
        elif self.lesson.goal == "cells":
            right = self.passed or answer == self._asked_values()
            verdict = Verdict(right, "Every cell is right." if right else "Some cells are not right.")
        elif answer is None:
            verdict = Verdict(False, "Type a number first.")
        else:
            verdict = Verdict(answer == value, f"Right: {value}." if answer == value else f"It is not {answer}.")
        self.verdict, self.passed = verdict, self.passed or verdict.right
        return verdict

    def showing(self) -> Showing:
        """The picture of the exercise."""
        answer, goal = self.solved.answer(self.document.budget), self.lesson.goal
        if self.game:
            shown = self.game.showing(answer)
        elif goal == "peak" or self.passed:
            shown = frames.of_answer(answer, pockets=goal == "total")
            shown = replace(shown, notes=shown.notes[-1:])  # the others would name the peak
        else:
            task = "Fill in the tables." if goal == "cells" else "Work out the optimum from the two branches."
            shown = frames.unanswered(self.analysis, task)
        return replace(shown, pockets=answer.outcome.pockets) if self.lesson.pockets and answer.outcome else shown


class LessonProgress:
    """The titles of the lessons passed, and the lesson that is open."""

    def __init__(self) -> None:
        self.done: set[str] = set()
        self.attempt: LessonAttempt | None = None

    def start(self, lesson: Lesson | None) -> None:
        """Open a lesson, or with None go back to the user's own document."""
        self.attempt = LessonAttempt(lesson) if lesson else None

    def check(self, answer: int | list[int] | None) -> None:
        """Check the open lesson, given the number or the cells that it asks for, and note it if it is passed."""
        if self.attempt and self.attempt.check(answer).right:
            self.done.add(self.attempt.lesson.title)
