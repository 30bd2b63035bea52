"""The steps of the dynamic program in order: the tables from the leaves up, and the walk back down to a choice."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from vaccinate.answers.steps.messages import Cell, SubtreeTable, Trace, TraceStep, WorkingLine
from vaccinate.answers.steps.narration import Narrator, joined
from vaccinate.answers.steps.splits import ALONE, HELPED, REMOVED, Candidates, SplitFinder
from vaccinate.core.errors import counted
from vaccinate.core.outcome import Outcome

if TYPE_CHECKING:
    from vaccinate.answers.analysis import Answer

MOST_VERTICES = 100
MOST_COLUMNS = 5600  # of all tables together; any 60 vertices have fewer, at any budget


def why_too_large(answer: Answer) -> str:
    """Why a forest is too large to play; empty if it is not."""
    size, curve = len(answer.analysis.names), answer.analysis.curve
    if size > MOST_VERTICES:
        return f"Step by step plays up to {MOST_VERTICES} vertices, and this has {size:,}: its tables would not fit."
    if sum(budget <= answer.budget for vertex in range(size) for budget in curve.subtree_values(vertex)) > MOST_COLUMNS:
        return f"At this budget, Step by step would take more than {MOST_COLUMNS:,} steps. Lower the budget."
    return ""


class Tracer:
    """Lists the steps that lead to an optimal outcome on a forest."""

    def __init__(self, answer: Answer, outcome: Outcome) -> None:
        self.answer, self.outcome, analysis = answer, outcome, answer.analysis
        self.forest = analysis.problem.forest
        self.finder = SplitFinder(analysis.problem, analysis.curve, outcome.spending)
        self.narrator = Narrator(analysis.problem, analysis.names)
        self.names = self.narrator.names

    def trace(self) -> Trace:
        rows, roots = self.narrator.rows, self.forest.roots
        tables = [
            SubtreeTable(name=name, first=min(table), columns=[list(column[: len(rows)]) for column in table.values()])
            for name, table in zip(self.names, self.finder.tables, strict=True)
        ]
        up = [step for root in roots for step in self._up(root)]
        down = [step for root in roots for step in self._down(root)]
        steps = [self._start(), *up, self._answer(), *down, self._end()]
        if self.answer.analysis.cut_edges:
            for step in steps:
                step["title"] += " · without the dashed edges, so an upper bound"
        rules, children = [self.narrator.rules(row) for row in range(len(rows))], list(map(list, self.forest.children))
        return Trace(rows=rows, rules=rules, tables=tables, children=children, roots=roots, steps=steps)

    def _start(self) -> TraceStep:
        roots = [self.names[root] for root in self.forest.roots]
        sentence = (
            "Each vertex gets a table of the most seeds that each budget can force in its subtree, working from the "
            f"leaves up to the {'roots' if roots[1:] else 'root'}, {joined(roots)}."
        )
        return TraceStep(phase="start", title="The idea", sentence=sentence, working=self.narrator.definitions())

    def _up(self, vertex: int) -> Iterator[TraceStep]:
        """Fill the tables of a subtree: the children's, and then the vertex's own from left to right."""
        for child in self.forest.children[vertex]:
            yield from self._up(child)
        name = self.names[vertex]
        for budget, column in self.finder.tables[vertex].items():
            for removed in (False, True):
                if column[REMOVED if removed else ALONE] is None:
                    continue
                found = self.finder.candidates(vertex, budget, removed)
                case = f", with {name} {'removed' if removed else 'kept'}" if self.narrator.removing else ""
                step = TraceStep(
                    phase="up",
                    title=f"Going up: {name}’s table, budget {budget}{case}",
                    sentence=self.narrator.decision(vertex, found),
                    question=f"How many seeds can budget {budget} force in {name}’s subtree{case}?",
                    working=self.narrator.working(vertex, budget, found.taken),
                    recurrence=self.narrator.recurrence(vertex, budget, found),
                    vertex=vertex,
                    cells=_cells(vertex, budget, removed),
                )
                yield self._with_splits(step, found)

    def _answer(self) -> TraceStep:
        found, budget = self.finder.candidates(None, self.answer.budget, True), self.answer.budget
        seeds, (root, *other_roots) = counted(found.taken.seeds, "seed"), found.taken.shares
        cell = "the better of its alone and removed cells" if self.narrator.removing else "its alone cell"
        if other_roots:
            action = self.narrator.action(None, found.taken)
            best = f"a best split is to {action}, which forces" if action else "with no budget they take"
            sentence = f"The trees do not touch, so their seeds add up: {best} {seeds}."
        else:
            name = self.names[root.vertex]
            sentence = f"The root {name} has no parent to help it, so the answer is {cell} at budget {budget}: {seeds}."
        words = f"A root’s subtree is its whole tree, and nothing outside can help it. So read {cell}."
        terms = [
            f"{self.narrator.rows[s.row]['symbol']}({self.names[s.vertex]}, {s.budget})" for s in found.taken.shares
        ]
        symbols = f"{' + '.join(terms[:2] + ['…'] * (len(terms) > 2))} = {found.taken.seeds}"
        working = [WorkingLine(label="The answer", words=words, symbols=symbols)]
        step = TraceStep(phase="answer", title="At the top: read the answer", sentence=sentence, working=working)
        return self._with_splits(step, found)

    def _down(self, vertex: int) -> Iterator[TraceStep]:
        """Hand out what the choice spends in a subtree. One that gets nothing has no steps."""
        if not (budget := self.finder.spent[vertex]):
            return
        found, name = self.finder.of_choice(vertex), self.names[vertex]
        words = "Follow a split that gave this column its values. A child that gets nothing needs no visit."
        if any(split.values > found.taken.values for split in found.listed):
            words = (
                "The choice shown is one of several that tie. It does not take the best split of this subtree, yet the "
                "total is the same: the rest of the tree makes up the difference, or does not feel it."
            )
        step = TraceStep(
            phase="down",
            title=f"Back down: {name}’s subtree, budget {budget}",
            sentence=f"{name}’s subtree has {budget} to spend, so {self.narrator.action(vertex, found.taken)}.",
            working=[WorkingLine(label="Handing out", words=words, symbols="")],
            vertex=vertex,
            cells=_cells(vertex, budget, self.finder.is_removed(vertex)),
            chosen=found.taken.units > 0,
        )
        yield self._with_splits(step, found)
        for child in self.forest.children[vertex]:
            yield from self._down(child)

    def _end(self) -> TraceStep:
        analysis, outcome = self.answer.analysis, self.outcome
        groups = {analysis.words.done.capitalize(): outcome.spending, "Seeds": outcome.seeds}
        working = [
            WorkingLine(label=label, words=f"{joined([self.names[v] for v in sorted(group)], 20)}.", symbols="")
            for label, group in groups.items()
            if group
        ]
        title = "The choice that Answer shows" if outcome.spending else "Nothing to hand out"
        sentence = analysis.question.headline(self.answer, outcome)
        return TraceStep(phase="end", title=title, sentence=sentence, working=working)

    def _with_splits(self, step: TraceStep, found: Candidates) -> TraceStep:
        """Add the splits that compete in a step, and the cells that they read."""
        step["read"] = [(share.vertex, share.budget, share.row) for share in found.taken.shares]
        step["tried"] = found.tried
        if step["phase"] != "answer" or found.total > 1:
            step["splits"] = self.narrator.table(step.get("vertex"), found)
        return step


def _cells(vertex: int, budget: int, removed: bool) -> list[Cell]:
    return [(vertex, budget, row) for row in ([REMOVED] if removed else [ALONE, HELPED])]
