"""The best plan and the best bound so far for each budget, from rules of thumb and the integer program."""

import time
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, islice

from vaccinate.core.heuristics import by_degree
from vaccinate.core.outbreak.heuristics import greedily, in_rings
from vaccinate.core.outbreak.program import Program
from vaccinate.core.outbreak.risk import Risk, reached
from vaccinate.core.outcome import Method, Outcome
from vaccinate.core.problem import Spending

# HiGHS looks at its clock only between steps, and those grow with the program, as its memory does.
_EDGES_A_SECOND, _FEWEST_EDGES, _BYTES_AN_EDGE = 1500, 4000, 12_000
_GREEDY_CORE = 10_000  # on a larger core, a single greedy step takes too long
_GREEDY_SHARE = 0.25  # of the time that is left


class Search:
    def __init__(self, risk: Risk, seconds: float, memory: int) -> None:
        self.risk, problem = risk, risk.problem
        self._size = min(max(_FEWEST_EDGES, seconds * _EDGES_A_SECOND), memory / _BYTES_AN_EDGE)
        self._start = start = risk.spent.total()
        self._prices = list(accumulate(sorted(risk.rescue.values())))
        self._orders = [list(islice(rule(problem), risk.enough - start)) for rule in (in_rings, by_degree)]
        self._greedy = greedily(problem) if len(risk.lack) <= _GREEDY_CORE else iter(())
        self._picks: list[int] = []  # greedy's so far
        seeds = problem.seeds or []
        self.found = {
            start: Outcome(problem, dict(risk.spent), seeds, risk.worst, method="bound"),
            risk.enough: Outcome(problem, dict(risk.spent + Counter(risk.rescue)), seeds, risk.best, method="bound"),
        }

    @cached_property
    def _program(self) -> Program:
        return Program(self.risk, self._size)

    def is_proved(self, budget: int) -> bool:
        return budget in self.found and self.found[budget].bound is None

    def learn(self, budget: int, outcome: Outcome) -> None:
        """Take in a plan for a budget and its bound. A plan holds for larger budgets too, and a bound for smaller."""
        outcome = replace(outcome, problem=self.risk.problem)
        for units, other in self.found.items():
            outcome = _improved(outcome, budget, other, units)
        self.found = {units: _improved(other, units, outcome, budget) for units, other in self.found.items()}
        self.found[budget] = outcome

    def guess(self, budget: int, deadline: float) -> None:
        """Try the rules of thumb."""
        spare, now = budget - self._start, time.monotonic()
        for vertex in islice(self._greedy, max(0, spare - len(self._picks))):
            self._picks.append(vertex)
            if time.monotonic() - now > (deadline - now) * _GREEDY_SHARE:
                break
        # Every source that the budget cannot pay for is reached.
        bound = self.risk.best + len(self._prices) - bisect_right(self._prices, spare)
        for order in (self._picks, *self._orders):
            self._try(budget, self.risk.spent + Counter(order[:spare]), bound, "bound")

    def prove(self, budget: int, deadline: float) -> None:
        """Run the integer program, from the best plan so far."""
        # A rule of thumb that raises thresholds may meet the bound with more units than it takes.
        if time.monotonic() < deadline and (self.risk.lift == 1 or not self.is_proved(budget)):
            self._try(budget, *self._program.solve(budget, self.found[budget].spending, deadline), "integer program")

    def settle(self, budget: int, deadline: float) -> None:
        if not self.is_proved(budget):
            self.guess(budget, deadline)
            self.prove(budget, deadline)

    def _try(self, budget: int, spending: Spending, bound: int, method: Method) -> None:
        """Run the spread for the plan's value, and take back the units that hold nothing off."""
        problem, hit = self.risk.problem, set(reached(self.risk.problem, spending))
        needed = dict(self.risk.spent)
        for vertex in sorted(spending.keys() - hit):
            hits = len(hit.intersection(problem.network.neighbours[vertex]))
            if hits >= problem.thresholds[vertex]:
                needed[vertex] = min(spending[vertex], int(hits + 1 - problem.thresholds[vertex]))
        self.learn(budget, Outcome(problem, needed, problem.seeds or [], len(hit), bound=bound, method=method))


def _improved(mine: Outcome, budget: int, other: Outcome, other_budget: int) -> Outcome:
    """What is known of one budget, with what follows for it from another."""
    plans = (mine, other) if other_budget <= budget else (mine,)
    proofs = (mine, other) if other_budget >= budget else (mine,)
    best = min(plans, key=lambda plan: (plan.value, sum(plan.spending.values())))
    proof = max(proofs, key=lambda outcome: (_lower_bound(outcome), outcome.optimal))
    bound = None if _lower_bound(proof) >= best.value else _lower_bound(proof)
    method: Method = proof.method if bound is None else "bound"
    return best if (bound, method) == (best.bound, best.method) else replace(best, bound=bound, method=method)


def _lower_bound(outcome: Outcome) -> int:
    return outcome.value if outcome.bound is None else outcome.bound
