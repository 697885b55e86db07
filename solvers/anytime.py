"""What every search shares: taking turns, reporting progress, and turning a float bound into a true one."""

import time
from collections.abc import Callable, Generator, Iterator, Sequence
from fractions import Fraction
from math import ceil, floor, isfinite
from typing import Generic, TypeVar

from solvers.exact import Exact, simplest
from solvers.result import PlanT, Result
from solvers.stop import Stop

# An algorithm yields between short steps, so that others get their turn and progress gets out.
# It yields True before a step that may be long, to have the best plan reported first.
Steps = Generator[bool, None, None]
OnProgress = Callable[[Result[PlanT]], None]
T = TypeVar("T")
TOO_LARGE = "The paper's model is too large for these tables, so this is only a first plan. Use auto."
_REPORT_SECONDS = 0.15


def finished(steps: Generator[bool, None, T]) -> T:
    """What a stepwise algorithm returns, run to its end."""
    while True:
        try:
            next(steps)
        except StopIteration as end:
            result: T = end.value
            return result


def take_turns(shares: Sequence[tuple[Iterator[bool], float]], stop: Stop) -> Steps:
    """The next step goes to whichever has had least of its share of the time."""
    spent = dict.fromkeys(range(len(shares)), 0.0)
    while spent:
        turn = min(spent, key=spent.__getitem__)
        steps, share = shares[turn]
        began = stop.clock.now()
        step = next(steps, None)
        stop.clock.tick(1)
        spent[turn] += (stop.clock.now() - began) / share
        if step is None:
            del spent[turn]
        else:
            yield step


class Reporter(Generic[PlanT]):
    """Passes on the result whenever `state` has changed, spending at most a tenth of the time on it."""

    def __init__(
        self,
        on_progress: OnProgress[PlanT],
        state: Callable[[], object],
        result: Callable[[], Result[PlanT]],
        seconds: float = _REPORT_SECONDS,
        adopt: Callable[[PlanT, float], object] = lambda *_: None,
    ) -> None:
        """Between steps, `adopt` is given the plans of another core, with their objectives."""
        self._adopt = adopt
        self._on_progress, self._state, self._result = on_progress, state, result
        self._reported: object = None
        self._seconds, self._next = seconds, 0.0

    def __call__(self, at_once: bool = True) -> None:
        began = time.monotonic()
        if (at_once or began >= self._next) and (state := self._state()) != self._reported:
            self._reported = state
            self._on_progress(self._result())
            now = time.monotonic()
            self._next = now + max(self._seconds, 10 * (now - began))

    def follow(self, steps: Iterator[bool], stop: Stop, done: Callable[[], bool] = lambda: False) -> None:
        while not (stop() or done()) and (long_step := next(steps, None)) is not None:
            if stop.tips:
                self._adopt(*stop.tips.pop())
            self(at_once=long_step)


def true_bound(bound: float, step: Exact | None = None) -> Exact | None:
    """A floating-point bound as an exact one. Every objective is a whole multiple of `step`, if given."""
    if not isfinite(bound):
        return None
    noise = 1e-6 + abs(bound) * 1e-11
    if step is not None and step > 10 * noise:
        return simplest(ceil((bound - noise) / step) * step)
    return simplest(Fraction(floor((bound - noise) * 100), 100))
