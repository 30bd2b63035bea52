"""Share the time among several methods. Each works in short steps, so that a search can stop at any moment.

The shares go by estimated work, not by measured time. So equal input gives equal output, unless the deadline passes.
"""

import time
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from vaccinate.core.highs import Constraint, ProgramResult, minimize

Step: TypeAlias = Callable[[], bool]  # does a little work, or returns False if it has none to do at present
Work: TypeAlias = Iterator[None]  # a computation that yields wherever it can be paused

# On these programs HiGHS's heuristics, its pool of cuts and its strong branching cost more than they bring.
_HIGHS_OPTIONS = {"mip_pool_soft_limit": 1, "mip_pscost_minreliable": 0, "mip_allow_restart": False} | {
    f"mip_heuristic_run_{name}": False for name in ("feasibility_jump", "rins", "rens", "root_reduced_cost")
}


def stepwise(work: Work) -> Step:
    """The step function that advances a computation to its next pause."""
    return lambda: next(work, "finished") is None


@dataclass
class Task:
    """A method that competes for time. It gets a share in proportion to `weight`, once the others have had `delay`."""

    step: Step
    weight: float = 1
    delay: float = 0  # work over the weight; it grows as the task runs


class Clock:
    """What all parts of one search share: a deadline on `time.monotonic`, and the `work` done, in rough seconds."""

    def __init__(self, seconds: float = 0) -> None:
        self.deadline, self.work = time.monotonic() + seconds, 0.0

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    def charge(self, microseconds: float) -> None:
        """Count work that takes about so long on an ordinary processor."""
        self.work += microseconds / 1e6

    def run(self, step: Step) -> None:
        """Take steps until there are none left or the deadline has passed."""
        while self.seconds_left > 0 and step():
            pass

    def step_fairly(self, tasks: list[Task]) -> bool:
        """Take one step of the task that is furthest behind its share. Returns False if none has work to do."""
        waiting = sorted(tasks, key=lambda task: task.delay)
        for place, task in enumerate(waiting):
            began = self.work
            if task.step():
                self.charge(10)
                for idle in waiting[:place]:  # time without work is not saved up
                    idle.delay = task.delay
                task.delay += (self.work - began) / task.weight
                return True
        return False

    def minimize(
        self,
        costs: Sequence[float],
        upper: Sequence[float],
        rows: Sequence[Constraint],
        continuous: Collection[int],
        nodes: int,
    ) -> ProgramResult:
        """Run HiGHS for at most so many nodes of its search or until the deadline, and count its work."""
        options = {**_HIGHS_OPTIONS, "mip_max_nodes": nodes}
        result = minimize(costs, upper, rows, self.deadline, None, continuous, options)
        terms = sum(len(row.coefficients) for row in rows)
        setup, iteration = (3000, 20) if len(continuous) == len(costs) else (20_000, 250)
        self.charge(setup + 4 * terms + result.iterations * (iteration + terms / 300))
        return result
