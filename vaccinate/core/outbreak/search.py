"""The best plan and the best bound so far for each budget, from rules of thumb and the integer program."""

import time
from bisect import bisect_right
from collections import Counter
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, islice

from vaccinate.core.heuristics import by_degree
from vaccinate.core.outbreak.heuristics import greedily, in_rings
from vaccinate.core.outbreak.program import ContainmentProgram
from vaccinate.core.outbreak.reduction import ReducedInstance, reached
from vaccinate.core.outcome import Method, Outcome
from vaccinate.core.problem import Spending

# HiGHS looks at its clock only between steps, and those grow with the program, as its memory does.
_EDGES_A_SECOND, _FEWEST_EDGES, _BYTES_AN_EDGE = 1500, 4000, 12_000
_GREEDY_CORE = 10_000  # on a larger core, a single greedy step takes too long
_GREEDY_SHARE = 0.25  # of the time that is left


class ContainmentSearch:
    """Solves a known outbreak one budget at a time. `found` has the best outcome so far for each budget tried."""

    def __init__(self, instance: ReducedInstance, seconds: float, memory: int) -> None:
        self.instance, problem = instance, instance.problem
        self._size = min(max(_FEWEST_EDGES, seconds * _EDGES_A_SECOND), memory / _BYTES_AN_EDGE)
        self._start = start = instance.spent.total()
        self._source_totals = list(accumulate(sorted(instance.source_costs.values())))
        self._orders = [list(islice(rule(problem), instance.full_budget - start)) for rule in (in_rings, by_degree)]
        self._greedy = greedily(problem) if len(instance.residual) <= _GREEDY_CORE else iter(())
        self._picks: list[int] = []  # greedy's so far
        seeds = problem.seeds or []
        self.found = {
            start: Outcome(problem, dict(instance.spent), seeds, instance.most_reached, method="bound"),
            instance.full_budget: Outcome(
                problem,
                dict(instance.spent + Counter(instance.source_costs)),
                seeds,
                instance.fewest_reached,
                method="bound",
            ),
        }

    @cached_property
    def _program(self) -> ContainmentProgram:
        return ContainmentProgram(self.instance, self._size)

    def is_proved(self, budget: int) -> bool:
        return budget in self.found and self.found[budget].bound is None

    def record(self, budget: int, outcome: Outcome) -> None:
        """Store a plan for a budget and its bound. A plan holds for larger budgets too, and a bound for smaller."""
        outcome = replace(outcome, problem=self.instance.problem)
        for units, other in self.found.items():
            outcome = _improved(outcome, budget, other, units)
        self.found = {units: _improved(other, units, outcome, budget) for units, other in self.found.items()}
        self.found[budget] = outcome

    def try_heuristics(self, budget: int, deadline: float) -> None:
        """Try the plans of the rules of thumb for this budget."""
        spare, now = budget - self._start, time.monotonic()
        for vertex in islice(self._greedy, max(0, spare - len(self._picks))):
            self._picks.append(vertex)
            if time.monotonic() - now > (deadline - now) * _GREEDY_SHARE:
                break
        # Every source that the budget cannot pay for is reached.
        bound = self.instance.fewest_reached + len(self._source_totals) - bisect_right(self._source_totals, spare)
        for order in (self._picks, *self._orders):
            self._try(budget, self.instance.spent + Counter(order[:spare]), bound, "bound")

    def prove(self, budget: int, deadline: float) -> None:
        """Run the integer program, from the best plan so far."""
        # A rule of thumb that raises thresholds may meet the bound with more units than it takes.
        if time.monotonic() < deadline and (self.instance.increment == 1 or not self.is_proved(budget)):
            self._try(budget, *self._program.solve(budget, self.found[budget].spending, deadline), "integer program")

    def settle(self, budget: int, deadline: float) -> None:
        """Work on a budget until it is proved or the deadline passes."""
        if not self.is_proved(budget):
            self.try_heuristics(budget, deadline)
            self.prove(budget, deadline)

    def _try(self, budget: int, spending: Spending, bound: int, method: Method) -> None:
        """Score a plan by running the spread, drop the units that it does not need, and record it."""
        problem, hit = self.instance.problem, set(reached(self.instance.problem, spending))
        needed = dict(self.instance.spent)
        for vertex in sorted(spending.keys() - hit):
            hits = len(hit.intersection(problem.network.predecessors[vertex]))
            if hits >= problem.thresholds[vertex]:
                needed[vertex] = min(spending[vertex], int(hits + 1 - problem.thresholds[vertex]))
        self.record(budget, Outcome(problem, needed, problem.seeds or [], len(hit), bound=bound, method=method))


def _improved(current: Outcome, budget: int, other: Outcome, other_budget: int) -> Outcome:
    """One budget's outcome, improved by the plan of a smaller budget or the bound of a larger one."""
    plans = (current, other) if other_budget <= budget else (current,)
    proofs = (current, other) if other_budget >= budget else (current,)
    best = min(plans, key=lambda plan: (plan.value, sum(plan.spending.values())))
    proof = max(proofs, key=lambda outcome: (_lower_bound(outcome), outcome.optimal))
    bound = None if _lower_bound(proof) >= best.value else _lower_bound(proof)
    method: Method = proof.method if bound is None else "bound"
    return best if (bound, method) == (best.bound, best.method) else replace(best, bound=bound, method=method)


def _lower_bound(outcome: Outcome) -> int:
    return outcome.value if outcome.bound is None else outcome.bound
