"""One vaccination problem: a network, its thresholds, and what the budget may buy at each vertex."""

import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral, Real
from typing import Literal, TypeAlias, get_args

from vaccinate.core.errors import VaccinateError, counted, listed, quoted
from vaccinate.core.network import EdgeList, Forest, Graph, Network, any_network, checked_graph
from vaccinate.core.thresholds import Threshold, Thresholds, threshold_list, threshold_text

Mode: TypeAlias = Literal["immunize", "remove", "raise"]
Cap: TypeAlias = Literal["immune", "degree"]
Spending: TypeAlias = Mapping[int, int]  # units of budget by vertex, for the vertices that get any

MODES: tuple[Mode, ...] = get_args(Mode)
CAPS: tuple[Cap, ...] = get_args(Cap)
_THRESHOLD_ONCE_CHOSEN = {"immunize": math.inf, "remove": None}  # in the modes in which a vertex takes one unit
NO_DIRECTION = "The worst case has no direction: only a known outbreak, from given seeds, follows the arrows."


def as_count(value: object, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise VaccinateError(f"{name} must be a whole number, 0 or more, not {quoted(value)}.")
    return int(value)


def as_seconds(time_limit: object) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not float(time_limit) >= 0:
        raise VaccinateError(f"time_limit must be a number of seconds, 0 or more, not {time_limit!r}.")
    return float(time_limit)


def headroom(threshold: Threshold, degree: int, cap: str) -> int:
    """How far mode `raise` can lift a threshold."""
    return int(max(0, degree + (cap == "immune") - max(0, threshold)))


class Problem:
    """The checked input of every solver. The arguments are those of `vaccinate.budget_curve`.

    Vertex v takes from `least[v]` to `most[v]` units: conditions and modes differ only in these and in `after`.
    With `seeds` it is a known outbreak, where the budget is a ceiling and removing is the same as immunizing.
    Only that can be `directed`: a vertex then counts its predecessors, and its degree is its in-degree.
    """

    def __init__(
        self,
        graph: Graph | EdgeList,
        thresholds: Thresholds = None,
        mode: str = "immunize",
        require: Iterable[Hashable] | None = None,
        forbid: Iterable[Hashable] | None = None,
        cap: str = "immune",
        *,
        seeds: Iterable[Hashable] | None = None,
        allow_cycles: bool = False,
        directed: bool = False,
    ) -> None:
        if mode not in MODES:
            raise VaccinateError(f"Unknown mode {quoted(mode)}: use one of {listed(MODES)}.")
        if cap not in CAPS:
            raise VaccinateError(f"Unknown cap {quoted(cap)}: use one of {listed(CAPS)}.")
        if cap != "immune" and mode != "raise":
            raise VaccinateError(f"The cap {quoted(cap)} applies to mode 'raise' only, not to {quoted(mode)}.")
        if directed and seeds is None:
            raise VaccinateError(NO_DIRECTION)
        graph = graph._replace(directed=directed) if isinstance(graph, EdgeList) else checked_graph(graph, directed)
        self.cap = cap
        self.mode = "immunize" if seeds is not None and mode == "remove" else mode
        self.network: Network = any_network(graph) if allow_cycles else Forest(graph)
        network = self.network
        self.seeds = None if seeds is None else sorted(network.numbers(seeds, "seeds"))
        self.thresholds = threshold_list(graph, network.in_degrees(), thresholds)
        self.required = network.numbers(() if require is None else require, "require")
        self.forbidden = network.numbers(() if forbid is None else forbid, "forbid")
        self.least, self.most = [0] * len(network), [1] * len(network)
        if mode == "raise":
            self.thresholds = [max(0, threshold) for threshold in self.thresholds]
            degrees = network.in_degrees()
            self.most = [headroom(*pair, cap) for pair in zip(self.thresholds, degrees, strict=True)]
        for vertex in self.seeds or ():
            if vertex in self.required:
                raise VaccinateError(f"Vertex {quoted(network.vertices[vertex])} is a seed, so it cannot be required.")
            self.most[vertex] = 0
        self.capacity = sum(self.most)  # the largest budget without conditions
        for vertex in sorted(self.required):
            name = quoted(network.vertices[vertex])
            if vertex in self.forbidden:
                raise VaccinateError(f"Vertex {name} is both required and forbidden.")
            if not self.most[vertex]:
                threshold = threshold_text(self.thresholds[vertex])
                raise VaccinateError(f"Vertex {name} is required, but its threshold {threshold} cannot rise further.")
            self.least[vertex] = 1
        for vertex in self.forbidden:
            self.most[vertex] = 0
        self.budgets = range(len(self.required), sum(self.most) + 1)

    @property
    def has_cycles(self) -> bool:
        return not isinstance(self.network, Forest)

    @property
    def forest(self) -> Forest:
        """The network as a rooted forest. Only for a problem without cycles."""
        assert isinstance(self.network, Forest)
        return self.network

    def after(self, vertex: int, units: int) -> Threshold | None:
        """A vertex's threshold once it has had these units; None if they remove it."""
        if self.mode == "raise" or not units:
            return self.thresholds[vertex] + units
        return _THRESHOLD_ONCE_CHOSEN[self.mode]

    def thresholds_after(self, spending: Spending) -> list[Threshold | None]:
        thresholds: list[Threshold | None] = list(self.thresholds)
        for vertex, units in spending.items():
            thresholds[vertex] = self.after(vertex, units)
        return thresholds

    def objection(self, budget: int) -> str | None:
        """A message on why this budget cannot be spent and which can; None if it can be."""
        if budget in self.budgets or (self.seeds is not None and budget >= self.budgets.start):
            return None
        if budget < self.budgets.start:
            reason = f"too small for {counted(len(self.required), 'required vertex', 'required vertices')}"
        elif budget <= self.capacity:
            reason = f"too large with {counted(len(self.forbidden), 'forbidden vertex', 'forbidden vertices')}"
        elif self.mode == "raise":
            reason = f"too large: the thresholds can rise by {self.capacity:,} in all"
        else:
            reason = f"too large for {counted(len(self.network), 'vertex', 'vertices')}"
        end = f"to {self.budgets[-1]:,}" if self.seeds is None else "on"
        return f"Budget {budget:,} is {reason}. Budgets from {self.budgets[0]:,} {end} work."

    def last_budget(self, max_budget: object) -> int:
        """Where a curve ends: at the caller's `max_budget`, or at what the network can take."""
        return self.capacity if max_budget is None else min(self.capacity, as_count(max_budget, "max_budget"))

    def check(self, budget: object) -> int:
        """The caller's budget as an integer. Raises a VaccinateError if it cannot be spent."""
        count = as_count(budget, "The budget")
        if objection := self.objection(count):
            raise VaccinateError(objection)
        return count
