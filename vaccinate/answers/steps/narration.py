"""The words and formulas for the steps of the dynamic program."""

import math
import operator
from collections.abc import Sequence

from vaccinate.answers.steps.messages import Recurrence, RowLabel, SplitRow, SplitTable, Verdict, WorkingLine
from vaccinate.answers.steps.splits import ALONE, HELPED, REMOVED, Candidates, Share, Split
from vaccinate.core.errors import counted, readable, shortened
from vaccinate.core.network import NO_PARENT
from vaccinate.core.problem import Problem
from vaccinate.core.thresholds import threshold_text

MOST_NAMED = 4  # children in one sentence or sum
LONGEST_NAME = 18

_VERBS = {"immunize": "vaccinate {name}", "remove": "remove {name}", "raise": "raise {name} by {units}"}
_NEEDS = {
    "immunize": "The vertex’s threshold, or ∞ if the split spends 1 on vaccinating it.",
    "remove": "The vertex’s threshold.",
    "raise": "The vertex’s threshold, plus what the split spends on raising it.",
}
_MEANINGS = {
    "immunize": "τ is the threshold, or ∞ if vaccinated.",
    "remove": "w is a child’s y₁ or y∈, and τ the threshold.",
    "raise": "τ is the threshold once raised.",
}


def joined(parts: Sequence[str], most: int = MOST_NAMED) -> str:
    """Join the parts of a sentence, and count those beyond `most`.

    >>> joined("abc"), joined("abcdef")
    ('a, b and c', 'a, b, c and 3 more')
    """
    *start, last = parts if len(parts) <= most else [*parts[: most - 1], f"{len(parts) - most + 1} more"]
    return f"{', '.join(start)} and {last}" if start else last


def _line(label: str, words: str, symbols: str = "") -> WorkingLine:
    return WorkingLine(label=label, words=words, symbols=symbols)


def _verdict(split: Split, taken: Split) -> Verdict:
    if split.values == taken.values:
        return "taken" if split == taken else "ties"
    if split.values > taken.values:
        return "better"
    return "partly" if any(map(operator.eq, split.values, taken.values)) else "loses"


class Narrator:
    """Describes the splits of one problem. The vertex None stands for the whole forest."""

    def __init__(self, problem: Problem, names: Sequence[str]) -> None:
        self.problem = problem
        # Among so many numbers, a name that is one needs a sign.
        self.names = [shortened(f"#{name}" if name.isdigit() else name, LONGEST_NAME) for name in names]
        self.removing = problem.mode == "remove"
        self.letter = "y" if self.removing else "x"
        rows = [("alone", "₀"), ("helped", "₁"), ("removed", "∈")][: 3 if self.removing else 2]
        self.rows = [RowLabel(word=word, symbol=self.letter + index) for word, index in rows]
        self._term = "w" if self.removing else "x₁"  # the paper's name for what a child adds

    def definitions(self) -> list[WorkingLine]:
        """What the tables mean, and how they are filled."""
        subtree = "The most seeds that a budget, all spent in the subtree, can force with no help from outside:"
        parent = "The same if the vertex’s parent is reached first, which lowers the vertex’s need by 1:"
        return [
            _line("The aim", "Force as many seeds as possible: make it take that many to reach everyone."),
            _line(
                "Subtree", "A vertex and all that hangs from it. Its table goes up to the budget, if it can spend it."
            ),
            _line("Alone", subtree, self.rows[ALONE]["symbol"]),
            _line("Helped", parent, self.rows[HELPED]["symbol"]),
            *self.rules(ALONE),
            *(self.rules(REMOVED) if self.removing else ()),
        ]

    def rules(self, row: int) -> list[WorkingLine]:
        """How the cells of a row are worked out."""
        if row == REMOVED:
            words = (
                "Spend 1 on removing the vertex, and try each split of the rest. Nothing helps the children now, so "
                "add up each child’s alone or removed cell for its share. Keep the largest:"
            )
            return [_line("Removed", words, "y∈")]
        helper = (
            f"A child {'that stays and ' * self.removing}whose alone and helped cells are equal for its share. It "
            "gains nothing by waiting, so it is reached first and counts towards its parent’s need. Their number:"
        )
        among = "the" if self.removing else "the vertex and its"
        rule = (
            f"Try each split of the budget between {among} children’s subtrees. Add up each child’s helped "
            f"{'or removed ' * self.removing}cell for its share. Add 1 if the vertex has fewer helpers than it needs, "
            "as it is then a seed. Each cell keeps its largest."
        )
        need = f"{_NEEDS[self.problem.mode]} Helped, it is 1 less."
        return [_line("Need", need), _line("Helper", helper, "h"), _line("The rule", rule)]

    def action(self, vertex: int | None, split: Split) -> str:
        """What a split does with the budget, such as "vaccinate Ben and give 1 to Dev"; empty if it is 0."""
        own, gifts = self._parts(vertex, split)
        given = [f"give {joined(gifts)}"] if gifts else []
        return (" and " if len(gifts) == 1 else ", and ").join([*own, *given])

    def _label(self, vertex: int | None, split: Split) -> str:
        """The same for a table, such as "vaccinate Ben, 1 to Dev"."""
        own, gifts = self._parts(vertex, split)
        return ", ".join([*own, *gifts]) or "nothing to spend"

    def _parts(self, vertex: int | None, split: Split) -> tuple[list[str], list[str]]:
        """What a split does to the vertex itself, if anything, and what it gives to each child."""
        given = [share for share in split.shares if share.budget]
        gifts = [f"{share.budget} to {self._child(share)}" for share in given]
        if len(given) > 3:
            gifts[2:] = [f"{sum(share.budget for share in given[2:])} among {len(given) - 2} others"]
        if vertex is None or not split.units:
            return [], gifts
        return [_VERBS[self.problem.mode].format(name=self.names[vertex], units=split.units)], gifts

    def _child(self, share: Share) -> str:
        return self.names[share.vertex] + (" (removed)" if share.row == REMOVED else "")

    def _parent(self, vertex: int) -> str:
        parent = self.problem.forest.parent[vertex]
        return "outside" if parent == NO_PARENT else self.names[parent]

    def decision(self, vertex: int, found: Candidates) -> str:
        """One sentence on the cells that a step on the way up writes."""
        split, name, parent = found.taken, self.names[vertex], self._parent(vertex)
        action, (value, *helped) = self.action(vertex, split), split.values
        if not split.shares:
            return self._leaf(name, parent, split)
        seeds = counted(value, "seed")
        result = f"{seeds} in what is left of the subtree"
        if helped:
            result = f"{seeds} with no help, and {helped[0]} with help from {parent}"
        if not action:
            return f"With nothing to spend, {name}’s subtree takes {result}."
        ties = sum(other.values[0] == value for other in found.listed) > 1
        may_tie = ties or found.total > len(found.listed)
        rank = "The only split" if found.total == 1 else "A best split" if may_tie else "The best split"
        return f"{rank} is to {action}: that forces {result}."

    def _leaf(self, name: str, parent: str, split: Split) -> str:
        if split.threshold is None:
            return f"Removing the leaf {name} leaves nothing, so it takes no seed."
        if split.threshold == math.inf:
            leaf = f"Vaccinated, the leaf {name}" if split.units else f"The leaf {name}"
            return f"{leaf} ignores its neighbours, so the attacker must spend a seed on it, helped or not."
        needs = f"Raised by {split.units}, the leaf {name}" if split.units else f"The leaf {name}"
        if split.threshold <= 0:
            return f"{needs} needs no neighbour, so it is reached without a seed."
        needs += f" needs {counted(int(split.threshold), 'neighbour')}"
        if split.threshold == 1:
            return f"{needs}: alone it must be a seed, but help from {parent} is enough to reach it."
        return f"{needs}, so it must be a seed even with help from {parent}."

    def working(self, vertex: int, budget: int, split: Split) -> list[WorkingLine]:
        """The calculation of one split's values."""
        name = self.names[vertex]
        if split.threshold is None:
            words = f"With {name} gone, each child stands alone or is removed: {self._sum(split)}."
            words = words if split.shares else f"With {name} gone, nothing is left."
            return [_line("Removed", words, f"y∈({name}, {budget}) = {split.seeds}")]
        helpers = [self.names[share.vertex] for share in split.shares if share.helps]
        cells = "helped or removed" if any(share.row == REMOVED for share in split.shares) else "helped"
        below = f"{name} is reached in the end, and a child can wait for that, so add their {cells} cells: "
        below += f"{self._sum(split)}."
        equal = f"Children with alone = helped need not wait, so they help: {joined(helpers) if helpers else 'none'}."
        if not split.shares:
            below, equal = "None, as a leaf has no children.", "None, as helpers are children."
        return [
            _line("Seeds below", below, f"Σ{self._term} = {split.seeds}"),
            _line("Helpers", equal, f"h = {split.helpers}"),
            *(self._bracket(vertex, budget, split, row) for row in (ALONE, HELPED)),
        ]

    def _sum(self, split: Split) -> str:
        """The children's terms, such as "1 for Dev + 0 for Eli". Those that get budget are named first."""
        named = split.shares
        if len(named) > MOST_NAMED:
            named = tuple(sorted(named, key=lambda share: -share.budget)[: MOST_NAMED - 1])
        terms = [f"{share.seeds} for {self.names[share.vertex]}" for share in named]
        if others := len(split.shares) - len(named):
            terms.append(f"{split.seeds - sum(share.seeds for share in named)} for the other {others}")
        return " + ".join(terms)

    def _bracket(self, vertex: int, budget: int, split: Split, row: int) -> WorkingLine:
        """Whether the vertex is a seed itself, alone or helped."""
        assert split.threshold is not None
        name, value, need = self.names[vertex], split.values[row], split.threshold - row
        verdict = "a seed, add 1" if value > split.seeds else "reached, add 0"
        subject = f"With help from {self._parent(vertex)}, {name}" if row == HELPED else name
        if need == math.inf:
            words = f"{subject} is {'still ' * row}immune: {verdict}."
        else:
            raised = " once raised" if split.units and row == ALONE else ""
            words = f"{subject} needs {max(0, need)}{raised} and has {counted(split.helpers, 'helper')}: {verdict}."
        test = f"{split.helpers} < {threshold_text(split.threshold)}{' − 1' * row}"
        symbols = f"{self.rows[row]['symbol']}({name}, {budget}) = {split.seeds} + [{test}] = {value}"
        return _line(self.rows[row]["word"].capitalize(), words, symbols)

    def recurrence(self, vertex: int, budget: int, found: Candidates) -> Recurrence:
        """The paper's formula for each cell of a step, and the same with the value of each split listed."""
        formulas = {ALONE: f"Σ{self._term} + [h < τ]", HELPED: f"Σ{self._term} + [h < τ − 1]"}
        key = f"{_MEANINGS[self.problem.mode]} […] is 1 if true, else 0."
        if found.taken.threshold is None:
            formulas, key = {REMOVED: "Σ y₀ or y∈"}, "Σ adds one cell of each child."
        lines = []
        for at, (row, formula) in enumerate(formulas.items()):
            terms = [str(split.values[at]) for split in found.listed] + ["…"] * (found.total > len(found.listed))
            general = f"{self.rows[row]['symbol']}({self.names[vertex]}, {budget}) = max({formula})"
            lines.append((general, f"= max({', '.join(terms)}) = {found.taken.values[at]}"))
        return Recurrence(lines=lines, key=f"The maximum is over the splits. {key}")

    def table(self, vertex: int | None, found: Candidates) -> SplitTable:
        """The splits side by side."""
        stays = found.taken.threshold is not None
        below = RowLabel(word="seeds below", symbol=f"Σ{self._term}"), RowLabel(word="helpers", symbol="h")
        results = self.rows[:2] if stays else [RowLabel(word="seeds", symbol="")] if vertex is None else self.rows[2:]
        omitted = found.total - len(found.listed)
        more = (
            f"And {readable(omitted)} more, none above the best. It is found one "
            f"{'tree' if vertex is None else 'child'} at a time, without trying them all."
        )
        rows = [self._row(vertex, split, found.taken) for split in found.listed]
        return SplitTable(inputs=list(below) if stays else [], results=results, rows=rows, omitted=more * (omitted > 0))

    def _row(self, vertex: int | None, split: Split, taken: Split) -> SplitRow:
        verdict = _verdict(split, taken)
        terms = "+".join(str(share.seeds) for share in split.shares) if 1 < len(split.shares) <= 3 else ""
        label = self._label(vertex, split)
        if split.threshold is None:
            return SplitRow(label=label, inputs=[], results=[(terms, split.seeds)], verdict=verdict)
        results = [(f"{split.seeds}+{value - split.seeds}", value) for value in split.values]
        inputs = [terms or str(split.seeds), str(split.helpers)]
        return SplitRow(label=label, inputs=inputs, results=results, verdict=verdict)
