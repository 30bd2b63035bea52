"""The choice that does best against all orders so far, where choices are too many to list (Benders' master problem)."""

import math
import random
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from vaccinate.core.highs import Constraint
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.ordering import OrderBound
from vaccinate.core.worst_case.cycles.scheduling import Clock, Work

CELLS = 600_000  # weights in all cuts together
EXCHANGES = 40  # of one unit for another, in the search for a proposal
SHARPNESS = 3  # of the smooth minimum over the cuts that guides the exchanges
FIRST_NODES = 500  # of HiGHS's search in one solve; each solve gets twice as many as the last
FIRST_CUTS = 50  # before the integer program is solved unasked; until then its relaxation does about as well
_ROUNDING = 1e-6


class ChoiceProgram:
    """The ways to add `units` to `start`, bounded by linear cuts. Column (v, k) is 1 if v gets k or more of them."""

    def __init__(self, problem: Problem, start: Spending, units: int, clock: Clock) -> None:
        self._start, self._units, self._clock, self._draws = start, units, clock, random.Random(0)
        rooms = (min(units, most - start.get(vertex, 0)) for vertex, most in enumerate(problem.most))
        self._columns = [(vertex, unit + 1) for vertex, room in enumerate(rooms) for unit in range(room)]
        self._is_first = np.array([unit == 1 for _, unit in self._columns])
        # A row for each cut. When all are in use, a new cut replaces the oldest.
        self._constants = np.empty(max(4, CELLS // len(self._columns)))
        self._weights, self._factors = np.empty((2, len(self._constants), len(self._columns)))
        self._chosen = np.zeros(len(self._columns), bool)  # where the exchanges start
        self._nodes, self._added, self._next_linear, self._next_integer = FIRST_NODES, 0, 3, FIRST_CUTS
        self.ceiling = len(problem.network)  # no choice that beats the best so far forces more seeds

    def add(self, bound: OrderBound, source: Spending, _best: int) -> Work:
        """Add an order's cut, which is exact for the spending that the order came from."""
        added = Counter(source) - Counter(self._start)
        constant, weights = bound.linear(self._units, added)
        row, self._added = self._added % len(self._constants), self._added + 1
        self._constants[row], self._weights[row] = constant, [weights.get(column, 0.0) for column in self._columns]
        self._factors[row] = np.exp(-SHARPNESS * self._weights[row].clip(-1, 20))
        self._chosen = np.array([unit <= added.get(vertex, 0) for vertex, unit in self._columns])
        yield

    def propose(self, best: int) -> Spending | None:
        """A choice that the cuts allow to beat `best`, if one is found. HiGHS is asked only now and then."""
        constants, weights = self._constants[: self._added], self._weights[: self._added]
        self._clock.charge(weights.size / 1000)
        chosen: NDArray[np.bool_] | None
        if self._units == 1:
            values = np.where(self._is_first, (constants[:, None] + weights).min(0), -1)
            self.ceiling, chosen = int(values.max() + _ROUNDING), np.arange(len(values)) == values.argmax()
        else:
            chosen, value = self._exchanged(constants, weights)
            if value + _ROUNDING < best + 1 or self._added >= self._next_integer:
                self._next_integer = max(self._next_integer, 2 * self._added)
                chosen = self._solved(constants, weights, best, integer=True)
                self._nodes = min(2 * self._nodes, 2**30)
            elif self._added >= self._next_linear:
                self._next_linear = self._added + 2 + self._added // 5
                self._solved(constants, weights, best, integer=False)
        if chosen is None or self.ceiling <= best:
            return None
        return Counter(self._start) + Counter(self._columns[column][0] for column in chosen.nonzero()[0])

    def _exchanged(
        self, constants: NDArray[np.float64], weights: NDArray[np.float64]
    ) -> tuple[NDArray[np.bool_], float]:
        """A good choice and its bound, by local search: take back a unit, and spend it where it does most."""
        chosen, best, best_value = self._chosen.copy(), self._chosen, -math.inf
        values, factors = constants + weights @ chosen, self._factors[: len(weights)]
        for _ in range(min(EXCHANGES, 4 * self._units)):
            for _ in range(self._units - int(chosen.sum())):
                is_next = ~chosen & (self._is_first | np.roll(chosen, 1))
                column = np.where(is_next, np.exp(SHARPNESS * (values.min() - values)) @ factors, np.inf).argmin()
                chosen[column], values = True, values + weights[:, column]
            if values.min() > best_value:
                best, best_value = chosen.copy(), values.min()
            self._clock.charge(100 + weights.size / 1000)
            if best_value + _ROUNDING >= self.ceiling:
                break
            last_units = (chosen & ~np.roll(chosen & ~self._is_first, -1)).nonzero()[0].tolist()
            for column in self._draws.sample(last_units, min(len(last_units), self._draws.randint(1, 2))):
                chosen[column], values = False, values - weights[:, column]
        return best, best_value

    def _solved(
        self, constants: NDArray[np.float64], weights: NDArray[np.float64], best: int, integer: bool
    ) -> NDArray[np.bool_] | None:
        """Lower the ceiling by HiGHS, and return the best choice that it finds."""
        # Leave out each unit that falls short on some cut even beside that cut's best other units.
        others = np.sort(weights)[:, weights.shape[1] - self._units + 1 :].sum(1)
        useful: NDArray[np.bool_] = ((constants + others)[:, None] + weights).min(0) + _ROUNDING >= best + 1
        for column in (~self._is_first).nonzero()[0]:
            useful[column] &= useful[column - 1]
        columns = useful.nonzero()[0]
        # After the columns come the seeds, and the value of a typical cut, from which each cut differs in few weights.
        seeds, common, typical = len(columns), len(columns) + 1, np.median(weights[:, columns], 0)
        lowest = typical[typical < 0].sum()  # variables cannot be negative
        rows = [
            Constraint(dict.fromkeys(range(seeds), 1), self._units, self._units),
            Constraint({seeds: 1}, at_least=best + 1),
            Constraint(_terms(-typical) | {common: 1}, at_most=-lowest),
            *(
                Constraint({place: 1, place - 1: -1}, at_most=0)
                for place in np.flatnonzero(~self._is_first[columns]).tolist()
            ),
            *(
                Constraint(_terms(typical - row) | {seeds: 1, common: -1}, at_most=constant + lowest + _ROUNDING)
                for constant, row in zip(constants, weights[:, columns], strict=True)
            ),
        ]
        upper = [*[1] * seeds, self.ceiling, math.inf]
        continuous = range(common if integer else 0, common + 1)
        values, bound, _ = self._clock.minimize([*[0] * seeds, -1, 0], upper, rows, continuous, self._nodes)
        if bound > -math.inf:
            self.ceiling = min(self.ceiling, math.floor(max(best, 0.01 - bound)))
        if values is None:
            return None
        useful[columns] = np.array(values[:seeds]) > 0.5
        return useful


def _terms(coefficients: NDArray[np.float64]) -> dict[int, float]:
    places = (abs(coefficients) > 1e-12).nonzero()[0]
    return dict(zip(places.tolist(), coefficients[places].tolist(), strict=True))
