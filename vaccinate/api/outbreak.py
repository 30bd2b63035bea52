"""The outbreak starts here: spend at most b so that the fewest are reached."""

import time
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from vaccinate.core.curve import MEMORY_LIMIT, Curve, SearchCurve
from vaccinate.core.errors import LimitExceeded, VaccinateError
from vaccinate.core.network import Graph
from vaccinate.core.outbreak.plan import Plan
from vaccinate.core.outbreak.risk import Risk, reached
from vaccinate.core.outbreak.search import Search
from vaccinate.core.outbreak.tables import Tables
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, as_count, as_seconds
from vaccinate.core.thresholds import Threshold, Thresholds


@dataclass(frozen=True)
class Containment:
    """A plan against a known outbreak, and what follows from it."""

    value: int  # how many are reached, the seeds included
    bound: int  # no plan reaches fewer; equal to `value` once that is proved
    vaccinated: frozenset[Any]  # the vertices immunized or raised
    reached: frozenset[Any]
    saved: frozenset[Any]  # reached with no budget, but not now
    thresholds: Mapping[Any, Threshold]  # afterwards


class ContainmentCurve:
    """The fewest reached for every budget from 0, as `containment_curve` returns it."""

    def __init__(self, risk: Risk, curve: Curve) -> None:
        self._problem, self._enough, self._curve = risk.problem, risk.enough, curve

    def __repr__(self) -> str:
        return f"<ContainmentCurve of {self._problem.mode!r} for budgets 0 to {len(self.values) - 1}>"

    @property
    def values(self) -> tuple[int | None, ...]:
        """The fewest reached with each budget, all proved; None where it is too small for `require`."""
        return self._curve.values

    def solution(self, budget: int) -> Containment:
        """An optimal plan for one budget. A curve that ends since no more can be saved answers for larger ones too."""
        needed, last = min(self._problem.check(budget), self._enough), len(self.values) - 1
        outcome = self._curve.outcome(needed) if needed <= last else None
        if outcome is None:
            raise VaccinateError(
                f"Budget {budget:,} is beyond this curve, which max_budget or time_limit ended at {last:,}."
            )
        return _containment(outcome)


def containment_curve(
    graph: Graph,
    seeds: Iterable[Hashable],
    thresholds: Thresholds = None,
    mode: str = "immunize",
    max_budget: int | None = None,
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
    time_limit: float = 10,
) -> ContainmentCurve:
    """The fewest that an outbreak from `seeds` reaches, for every budget.

    Parameters
    ----------
    graph
        Any graph. Direction and loops are ignored, and repeated edges count once.
    seeds
        Where the outbreak starts. They cannot be vaccinated. There may be none: a threshold of 0 starts one too.
    thresholds, mode, require, forbid, cap
        As for `budget_curve`. Here "remove" gives the same answer as "immunize".
    max_budget
        The last budget to solve. The curve ends earlier once no more can be saved.
    time_limit
        In seconds. It matters only with cycles: when it runs out, the curve ends at the last budget proved.

    Raises
    ------
    VaccinateError
        For bad input, or if the tables would exceed 1 GiB.

    Examples
    --------
    >>> import networkx as nx
    >>> containment_curve(nx.path_graph(7), [2], thresholds=1).values
    (7, 3, 1)
    """
    deadline = time.monotonic() + as_seconds(time_limit)
    risk = Risk(_problem(graph, seeds, thresholds, mode, require, forbid, cap))
    last = risk.enough if max_budget is None else min(risk.enough, as_count(max_budget, "max_budget"))
    if risk.children is not None:
        return ContainmentCurve(risk, _tables(risk, last, "max_budget={} fits".format))
    search = Search(risk, time_limit, MEMORY_LIMIT)
    for budget in range(risk.problem.budgets.start, last + 1):
        search.settle(budget, deadline)
        if not search.is_proved(budget):
            last = budget - 1
            break
    return ContainmentCurve(risk, SearchCurve(last, search.found))


def contain(
    graph: Graph,
    seeds: Iterable[Hashable],
    budget: int,
    thresholds: Thresholds = None,
    mode: str = "immunize",
    *,
    require: Iterable[Hashable] | None = None,
    forbid: Iterable[Hashable] | None = None,
    cap: str = "immune",
    time_limit: float = 10,
) -> Containment:
    """Spend at most `budget` so that an outbreak from `seeds` reaches the fewest, with the fewest units that do so.

    Other arguments are `containment_curve`'s. If `time_limit` runs out, the plan is the best found, and its `bound`
    is below its `value`.

    Examples
    --------
    >>> import networkx as nx
    >>> plan = contain(nx.path_graph(7), [2], 1, thresholds=1)
    >>> plan.value, sorted(plan.vaccinated), sorted(plan.saved)
    (3, [3], [3, 4, 5, 6])
    """
    deadline = time.monotonic() + as_seconds(time_limit)
    risk = Risk(_problem(graph, seeds, thresholds, mode, require, forbid, cap))
    budget = min(risk.problem.check(budget), risk.enough)
    if risk.children is not None and budget < risk.enough:
        return ContainmentCurve(risk, _tables(risk, budget, "A budget of {} fits".format)).solution(budget)
    search = Search(risk, time_limit, MEMORY_LIMIT)
    search.settle(budget, deadline)
    return _containment(search.found[budget])


def _problem(
    graph: Graph,
    seeds: Iterable[Hashable],
    thresholds: Thresholds,
    mode: str,
    require: Iterable[Hashable] | None,
    forbid: Iterable[Hashable] | None,
    cap: str,
) -> Problem:
    if seeds is None:  # which would make it a worst case
        raise VaccinateError("seeds must be a collection of vertices, or [] for none.")
    return Problem(graph, thresholds, mode, require, forbid, cap, seeds=seeds, allow_cycles=True)


def _tables(risk: Risk, last: int, advice: Callable[[int], str]) -> Tables:
    plan = Plan(risk)
    if (memory := plan.memory(last)) > MEMORY_LIMIT:
        raise LimitExceeded(
            f"Budgets up to {last:,} need {memory / 2**30:.2f} GiB of tables, and the limit is "
            f"{MEMORY_LIMIT / 2**30:g} GiB. {advice(plan.largest_budget(MEMORY_LIMIT))}."
        )
    return Tables(plan, last)


def _containment(outcome: Outcome) -> Containment:
    problem, network = outcome.problem, outcome.problem.network
    hit = network.named(reached(problem, outcome.spending))
    after = zip(network.vertices, problem.thresholds_after(outcome.spending), strict=True)
    return Containment(
        value=outcome.value,
        bound=outcome.value if outcome.bound is None else outcome.bound,
        vaccinated=network.named(outcome.spending),
        reached=hit,
        saved=network.named(reached(problem, {})) - hit,
        thresholds={vertex: threshold for vertex, threshold in after if threshold is not None},
    )
