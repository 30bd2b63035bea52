"""When a search must stop."""

import math
import time
from numbers import Real

from vaccinate.core.errors import VaccinateError


def as_seconds(time_limit: object) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not float(time_limit) >= 0:
        raise VaccinateError(f"time_limit must be a number of seconds, 0 or more, not {time_limit!r}.")
    return float(time_limit)


class OutOfTime(Exception):
    pass


class Clock:
    """A limit on seconds, and one on steps for the attempts that should end alike on every machine."""

    def __init__(self, seconds: float, steps: float = math.inf) -> None:
        self.end, self.steps = time.monotonic() + seconds, steps

    @property
    def seconds(self) -> float:
        return self.end - time.monotonic()

    def tick(self, steps: int = 0) -> None:
        self.steps -= steps
        if self.steps < 0 or self.seconds < 0:
            raise OutOfTime
