"""The dynamic program at one vertex, in the paper's terms, as rows for a table."""

from vaccinate.answers.analysis import Analysis
from vaccinate.core.network import NO_PARENT
from vaccinate.core.problem import Spending

COLUMNS = 7  # budgets shown, around the one that the optimum uses
CHILDREN = 8

Row = list[object]


class Explanation:
    def __init__(self, analysis: Analysis, spending: Spending, vertex: int) -> None:
        forest = analysis.problem.forest
        self.analysis, self.vertex = analysis, vertex
        self.name = analysis.names[vertex]
        root = vertex
        while forest.parent[root] != NO_PARENT:
            root = forest.parent[root]
        self.root = analysis.names[root]
        self.size = len(forest.subtree(vertex))
        self.own = spending.get(vertex, 0)
        self._shares = {
            child: sum(spending.get(member, 0) for member in forest.subtree(child)) for child in forest.children[vertex]
        }
        self.children = sorted(self._shares, key=self._shares.__getitem__, reverse=True)
        self.budget = self.own + sum(self._shares.values())  # what the optimum spends in the subtree
        self._symbols = ["y∈", "y₀", "y₁"] if analysis.problem.mode == "remove" else ["x₀", "x₁"]

    def _cells(self, values: tuple[int | None, ...]) -> Row:
        return ["−∞" if value is None else value for value in values[-len(self._symbols) :]]

    def values(self) -> list[Row]:
        """A column for each budget near the optimum's, and a row for each of the paper's values."""
        values = self.analysis.curve.subtree_values(self.vertex)
        budgets = sorted(sorted(values, key=lambda budget: abs(budget - self.budget))[:COLUMNS])
        columns: list[Row] = [["Budget", *self._symbols], *([b, *self._cells(values[b])] for b in budgets)]
        return [list(row) for row in zip(*columns, strict=True)]

    def split(self) -> list[Row]:
        """A row for each of the children that get most: its share of the budget, and its values at that share."""
        rows: list[Row] = [["Child", "Budget", *self._symbols]]
        for child in self.children[:CHILDREN]:
            share = self._shares[child]
            values = self.analysis.curve.subtree_values(child)[share]
            rows.append([self.analysis.names[child], share, *self._cells(values)])
        return rows


def branch_table(analysis: Analysis, budget: int) -> list[Row]:
    """x₁ of each child of the root, for the budgets up to this one."""
    forest, budgets = analysis.problem.forest, range(budget + 1)
    rows: list[Row] = [["Budget in the branch", *budgets]]
    for child in forest.children[forest.roots[0]]:
        values = analysis.curve.subtree_values(child)
        rows.append([f"Seeds under {analysis.names[child]}", *(values[share][-1] for share in budgets)])
    return rows
