"""When a search must end."""

import time
from collections.abc import Callable


class Stop:
    """Call it to learn whether the time is up or someone has asked to stop."""

    def __init__(self, seconds: float, asked: Callable[[], bool] = lambda: False) -> None:
        self._deadline = time.monotonic() + seconds
        self._asked = asked

    def __call__(self) -> bool:
        return time.monotonic() >= self._deadline or self._asked()

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def with_overtime(self) -> "Stop":
        """A stop for the first plan, which is worth a moment more than none at all."""
        return Stop(self.seconds_left + 1.5, lambda: self._asked() and self.seconds_left > 0.1)

    def within(self, seconds: float) -> "Stop":
        """A stop for one step of the search."""
        return Stop(min(seconds, self.seconds_left), self._asked)
