"""When a search must stop."""

import math
import time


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
