"""The optimum beside the rules of thumb, for a range of budgets."""

from collections import Counter
from statistics import fmean

from vaccinate.core import rivals
from vaccinate.core.curve import Progress
from vaccinate.core.outcome import Outcome
from vaccinate.core.worst_case.on_forests import score
from vaccinate.explorer.answers.analysis import Analysis

MOST_VERTICES = 5000
VERTICES_TIMES_BUDGETS = 250_000  # every strategy is scored afresh at every budget
DRAWS = 20

OPTIMAL, GREEDY, RANDOM = "Optimal", "Greedy", "Random"
_STRATEGIES = {
    GREEDY: rivals.greedily,
    "Highest degree": rivals.by_degree,
    "Highest betweenness": rivals.by_betweenness,
}


class Comparison:
    def __init__(self, analysis: Analysis, progress: Progress) -> None:
        self.problem = problem = analysis.problem
        size = len(problem.forest)
        self.max_budget = min(analysis.max_budget, VERTICES_TIMES_BUDGETS // max(1, size))
        strategies = [*_STRATEGIES.values(), *map(rivals.at_random, range(DRAWS))]
        orders, scores = [], []
        for done, strategy in enumerate(strategies):
            progress(done / len(strategies))
            orders.append(rivals.picks(problem, strategy, self.max_budget))
            scores.append(rivals.scores(problem, orders[-1], self.max_budget))
        self._orders = dict(zip([*_STRATEGIES, RANDOM], orders, strict=False))  # of the draws, the first is shown
        draws = [[value for value in values if value is not None] for values in zip(*scores[-DRAWS:], strict=True)]
        self.random_range = [(min(values), max(values)) if values else None for values in draws]
        self.curves: dict[str, list[float | None]] = {
            OPTIMAL: list(analysis.values[: self.max_budget + 1]),
            **{name: list(values) for name, values in zip(_STRATEGIES, scores, strict=False)},
            RANDOM: [round(fmean(values), 2) if values else None for values in draws],
        }

    def outcome(self, strategy: str, budget: int) -> Outcome:
        return score(self.problem, Counter(self._orders[strategy][:budget]))

    def _shortfalls(self, strategy: str) -> list[float]:
        """Behind the optimum, at each budget that leaves a choice to make."""
        budgets = [budget for budget in self.problem.budgets[1:-1] if budget <= self.max_budget]
        return [(self.curves[OPTIMAL][budget] or 0) - (self.curves[strategy][budget] or 0) for budget in budgets]

    def ties(self, strategy: str) -> str:
        shortfalls = self._shortfalls(strategy)
        return f"{shortfalls.count(0)} of {len(shortfalls)}"

    def summary(self, strategy: str) -> str:
        if worst := max(self._shortfalls(strategy), default=0):
            return (
                f"{strategy} ties the optimum at {self.ties(strategy)} budgets, and falls short by {worst:g} at worst."
            )
        return f"{strategy} ties the optimum at every budget here. It often does, but not on every tree."
