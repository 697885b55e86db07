"""When a search must end: after some seconds, or after some iterations, which makes it repeat exactly."""

import time
from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

_SECONDS_PER_ITERATION = 0.005
_GLANCE = 1 / 32  # of an iteration


class Tip(NamedTuple):
    plan: Any
    objective: float


class Clock:
    """All that a search knows of time."""

    counts = False

    def now(self) -> float:
        return time.monotonic()

    def tick(self, iterations: float) -> None:
        pass


class Counter(Clock):
    """Time that passes only as the search asks whether to stop. Schedules that share out seconds share
    out iterations instead, and know no difference."""

    counts = True

    def __init__(self) -> None:
        self._iterations = 0.0

    def now(self) -> float:
        return self._iterations * _SECONDS_PER_ITERATION

    def tick(self, iterations: float) -> None:
        self._iterations += iterations


class Stop:
    """Call it to learn whether the time is up or someone has asked to stop."""

    def __init__(
        self, seconds: float, asked: Callable[[], bool] = lambda: False, clock: Clock | None = None
    ) -> None:
        self.clock, self._asked = clock or Clock(), asked
        self._deadline = self.clock.now() + seconds
        self.tips: deque[Tip] = deque(maxlen=1)  # the latest from a search on another core

    def __call__(self, iterations: float = 1) -> bool:
        self.clock.tick(iterations)
        return self.clock.now() >= self._deadline or self._asked()

    def glance(self) -> bool:
        """For a loop whose steps are very short."""
        return self(_GLANCE)

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._deadline - self.clock.now())

    def counting(self, iterations: int | None) -> "Stop":
        """A stop after so many iterations, if any are given, or when this one comes."""
        return self if iterations is None else Stop(iterations * _SECONDS_PER_ITERATION, self, Counter())

    def with_overtime(self) -> "Stop":
        """A stop for the first plan, which is worth a moment more than none at all."""
        return Stop(self.seconds_left + 1.5, lambda: self._asked() and self.seconds_left > 0.1, self.clock)

    def within(self, seconds: float) -> "Stop":
        """A stop for one step of the search."""
        return Stop(min(seconds, self.seconds_left), self._asked, self.clock)

    def apart(self, seconds: float) -> "Stop":
        """A stop for a step that is worth its time even when this one has come."""
        return Stop(seconds, clock=self.clock)
