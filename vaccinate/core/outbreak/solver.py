"""The `Solver` for a known outbreak: tables if what is left after reduction is a forest, and otherwise a search."""

import time
from collections.abc import Iterator

from vaccinate.core.curve import MEMORY_LIMIT, Curve, Effort, Obstacle, SearchCurve, Solver
from vaccinate.core.errors import LimitExceeded
from vaccinate.core.outbreak.heuristics import STRATEGIES
from vaccinate.core.outbreak.reduction import ReducedInstance, score
from vaccinate.core.outbreak.schedule import TableSchedule
from vaccinate.core.outbreak.search import ContainmentSearch
from vaccinate.core.outbreak.tables import ContainmentTables
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem

_PAUSE = 0.4  # seconds between curves, and for a proof before the first


def solve(problem: Problem, budget: int, seconds: float) -> Outcome:
    deadline, instance = time.monotonic() + seconds, ReducedInstance(problem)
    budget = min(budget, instance.full_budget)
    if instance.children is not None and budget < instance.full_budget:
        return _tables(instance, budget, "A budget of {} fits.").optimum(budget)
    search = ContainmentSearch(instance, seconds, MEMORY_LIMIT)
    search.settle(budget, deadline)
    return search.found[budget]


def proved_curve(problem: Problem, last: int, seconds: float) -> Curve:
    deadline, instance = time.monotonic() + seconds, ReducedInstance(problem)
    last = min(last, instance.full_budget)
    if instance.children is not None:
        return _tables(instance, last, "max_budget={} fits.")
    search = ContainmentSearch(instance, seconds, MEMORY_LIMIT)
    for budget in range(problem.budgets.start, last + 1):
        search.settle(budget, deadline)
        if not search.is_proved(budget):
            return SearchCurve(budget - 1, search.found, {budget: _unproved(search.found[budget])})
    return SearchCurve(last, search.found)


def _tables(instance: ReducedInstance, last: int, advice: str) -> ContainmentTables:
    """The tables up to budget `last`. If they are too large, `advice` gets the largest budget that fits."""
    schedule = TableSchedule(instance)
    if (memory := schedule.memory(last)) > MEMORY_LIMIT:
        raise LimitExceeded(
            f"Budgets up to {last:,} need {memory / 2**30:.2f} GiB of tables, and the limit is "
            f"{MEMORY_LIMIT / 2**30:g} GiB. {advice.format(schedule.largest_budget(MEMORY_LIMIT))}"
        )
    return ContainmentTables(schedule, last)


def _unproved(outcome: Outcome) -> Obstacle:
    doubt = f"The search could not prove in its time that no plan reaches fewer than {outcome.value:,}."
    return Obstacle(f"{doubt} None reaches fewer than {outcome.bound:,}.", timed_out=True)


def curves(problem: Problem, effort: Effort) -> Iterator[Curve]:
    began, instance = time.monotonic(), ReducedInstance(problem)
    start = problem.budgets.start
    if instance.children is not None:
        schedule = TableSchedule(instance)
        last = max(start, min(effort.last, schedule.largest_budget(effort.memory)))
        yield ContainmentTables(schedule, last, effort.progress)
        return
    last = max(start, min(effort.last, problem.capacity))
    first = max(start, min(effort.first, last, instance.full_budget))
    search = ContainmentSearch(instance, effort.seconds, effort.memory)
    for budget, outcome in sorted(effort.known.items()):
        if start < budget < instance.full_budget:
            search.record(budget, outcome)

    def snapshot(at_work: int | None = None) -> SearchCurve:
        outcomes = {budget: outcome for budget, outcome in search.found.items() if budget <= last}
        obstacles = {b: _unproved(found) for b, found in outcomes.items() if not found.optimal and b != at_work}
        outcomes |= dict.fromkeys(range(instance.full_budget, last + 1), search.found[instance.full_budget])
        return SearchCurve(last, outcomes, obstacles)

    if not search.is_proved(first):
        search.try_heuristics(first, began + min(effort.seconds, 4 * _PAUSE))
        search.prove(first, min(began + effort.seconds, time.monotonic() + _PAUSE))
    if not search.is_proved(first):
        yield snapshot(at_work=first)
        search.settle(first, began + effort.seconds)
    yield snapshot()

    # Budgets that earlier work gave up on come last, or they would use up the time again and again.
    others = [budget for budget in range(start, min(last + 1, instance.full_budget)) if budget != first]
    others = sorted((budget for budget in others if not search.is_proved(budget)), key=search.found.__contains__)
    shown = time.monotonic()
    deadline = shown + effort.seconds
    for done, budget in enumerate(others, 1):
        search.settle(budget, deadline)
        effort.progress(done / len(others))
        is_over = done == len(others) or time.monotonic() >= deadline
        if is_over or time.monotonic() >= shown + _PAUSE:
            shown = time.monotonic()
            yield snapshot()
        if is_over:
            return


SOLVER = Solver(lambda problem: problem.seeds is not None, solve, proved_curve, curves, score, STRATEGIES)
FOREST_SOLVER = SOLVER._replace(accepts=lambda problem: SOLVER.accepts(problem) and not problem.has_cycles, quick=True)
