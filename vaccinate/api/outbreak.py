"""A known outbreak: spend at most a budget so that the spread from given seeds reaches the fewest."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from vaccinate.core.curve import Curve
from vaccinate.core.errors import LimitExceeded, VaccinateError
from vaccinate.core.network import Graph
from vaccinate.core.outbreak.reduction import reached
from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, as_seconds
from vaccinate.core.solvers import solver_for
from vaccinate.core.thresholds import Threshold, Thresholds


@dataclass(frozen=True)
class Containment:
    """A plan against a known outbreak, and what follows from it.

    Attributes
    ----------
    value
        How many vertices are reached, the seeds included.
    bound
        No plan reaches fewer. It equals `value` if the plan is proved optimal.
    vaccinated
        The vertices immunized or raised.
    reached, saved
        The vertices that are reached, and those that would be with no budget but now are not.
    thresholds
        The threshold of each vertex afterwards.
    """

    value: int
    bound: int
    vaccinated: frozenset[Any]
    reached: frozenset[Any]
    saved: frozenset[Any]
    thresholds: Mapping[Any, Threshold]


class ContainmentCurve:
    """The fewest reached for every budget from 0, as `containment_curve` returns it."""

    def __init__(self, problem: Problem, curve: Curve) -> None:
        self._problem, self._curve = problem, curve

    def __repr__(self) -> str:
        return f"<ContainmentCurve of {self._problem.mode!r} for budgets 0 to {len(self.values) - 1}>"

    @property
    def values(self) -> tuple[int | None, ...]:
        """The fewest reached with each budget, all proved; None where it is too small for `require`."""
        return self._curve.values

    def solution(self, budget: int) -> Containment:
        """An optimal plan for one budget. A curve that ends since no more can be saved answers for larger ones too."""
        problem, last = self._problem, len(self.values) - 1
        budget = problem.check(budget)
        is_covered = budget <= last or self.values[last] == len(reached(problem, dict(enumerate(problem.most))))
        if is_covered and (outcome := self._curve.outcome(min(budget, last))):
            return _containment(outcome)
        error = LimitExceeded if self._curve.obstacle(last + 1) else VaccinateError
        raise error(f"Budget {budget:,} is beyond this curve, which max_budget or time_limit ended at {last:,}.")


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
    directed: bool = False,
) -> ContainmentCurve:
    """The fewest that an outbreak from `seeds` reaches, for every budget.

    Parameters
    ----------
    graph
        Any graph. Loops are ignored, and repeated edges count once.
    seeds
        Where the outbreak starts. They cannot be vaccinated. There may be none: a threshold of 0 starts one too.
    thresholds, mode, require, forbid, cap
        As for `budget_curve`. Here "remove" gives the same answer as "immunize".
    max_budget
        The last budget to solve. The curve ends earlier once no more can be saved.
    time_limit
        In seconds. It matters only with cycles: when it runs out, the curve ends at the last budget proved.
    directed
        Follow the arrows of a directed graph: a vertex counts only its predecessors, and threshold rules and `cap` go
        by its in-degree. Otherwise direction is ignored. An undirected edge always leads both ways.

    Returns
    -------
    ContainmentCurve

    Raises
    ------
    VaccinateError
        For bad input. `LimitExceeded` if the tables would exceed 1 GiB.

    Examples
    --------
    >>> import networkx as nx
    >>> containment_curve(nx.path_graph(7), [2], thresholds=1).values
    (7, 3, 1)
    >>> containment_curve(nx.path_graph(7, nx.DiGraph), [2], thresholds=1, directed=True).values
    (5, 1)
    """
    seconds, problem = as_seconds(time_limit), _problem(graph, seeds, thresholds, mode, require, forbid, cap, directed)
    return ContainmentCurve(
        problem, solver_for(problem).proved_curve(problem, problem.last_budget(max_budget), seconds)
    )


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
    directed: bool = False,
) -> Containment:
    """Spend at most `budget` so that an outbreak from `seeds` reaches the fewest, with the fewest units that do so.

    Parameters
    ----------
    budget
        How many vertices may be immunized, or how much the thresholds may be raised in all.
    graph, seeds, thresholds, mode, require, forbid, cap, time_limit, directed
        As for `containment_curve`. If time runs out, the plan is the best found, and its `bound` is below its `value`.

    Returns
    -------
    Containment

    Raises
    ------
    VaccinateError
        As for `containment_curve`, or if the budget is too small for `require`.

    Examples
    --------
    >>> import networkx as nx
    >>> plan = contain(nx.path_graph(7), [2], 1, thresholds=1)
    >>> plan.value, sorted(plan.vaccinated), sorted(plan.saved)
    (3, [3], [3, 4, 5, 6])
    """
    seconds, problem = as_seconds(time_limit), _problem(graph, seeds, thresholds, mode, require, forbid, cap, directed)
    return _containment(solver_for(problem).solve(problem, problem.check(budget), seconds))


def _problem(
    graph: Graph,
    seeds: Iterable[Hashable],
    thresholds: Thresholds,
    mode: str,
    require: Iterable[Hashable] | None,
    forbid: Iterable[Hashable] | None,
    cap: str,
    directed: bool,
) -> Problem:
    if seeds is None:  # which would make it a worst case
        raise VaccinateError("seeds must be a collection of vertices, or [] for none.")
    return Problem(graph, thresholds, mode, require, forbid, cap, seeds=seeds, allow_cycles=True, directed=directed)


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
