"""The optimum beside the rules of thumb, for a range of budgets."""

from collections import Counter
from statistics import fmean

from vaccinate.core import rivals
from vaccinate.core.outcome import Outcome
from vaccinate.core.tables import Progress
from vaccinate.explorer.analysis import Analysis

MOST_VERTICES = 5000
VERTICES_TIMES_BUDGETS = 250_000  # every strategy is scored afresh at every budget
DRAWS = 20

OPTIMAL, RANDOM = "Optimal", "Random"
_STRATEGIES = {
    "Greedy": rivals.greedily,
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
        return Outcome(self.problem, Counter(self._orders[strategy][:budget]))

    def summary(self, strategy: str) -> str:
        """How a strategy does over all budgets at which there is a choice to make."""
        pairs = list(zip(self.curves[OPTIMAL], self.curves[strategy], strict=True))
        budgets = [budget for budget in self.problem.budgets[1:-1] if budget <= self.max_budget]
        gaps = [(pairs[budget][0] or 0) - (pairs[budget][1] or 0) for budget in budgets]
        if not any(gaps):
            return f"{strategy} ties the optimum at every budget."
        ties = f"{strategy} ties the optimum at {gaps.count(0)} of {len(gaps)} budgets"
        return f"{ties}, and falls short by at most {max(gaps):g}."
