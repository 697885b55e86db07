"""Diving: solve with orders split over periods, settle the surest, and solve again for the rest."""

from collections.abc import Generator
from itertools import count

import numpy as np

from solvers.milp import Relaxation, Values
from solvers.neighbourhood import Indexes
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.mill import Solution
from solvers.stop import Stop

_PRICED_EVERY = 4  # steps


def dive(
    compact: Compact, choices: np.ndarray, stop: Stop, hurry: Stop | None = None
) -> Generator[bool, None, Solution | None]:
    """An order that cannot ship stays unshipped. In a `hurry`, each split order waits for its last share."""
    mill, choices = compact.mill, choices.copy()
    settled: tuple[int, int, np.ndarray] | None = None
    for step in count():
        compact.allow(choices)
        relaxed = compact.model.relax(stop) if step % _PRICED_EVERY else None
        if not (relaxed and compact.is_real(relaxed) and _split(compact, relaxed)[1].size):
            relaxed = compact.solve(stop)
        if relaxed is None:
            break
        if settled and not compact.is_real(relaxed):
            order, period, choices[settled[0]] = settled
            choices[order, period], settled = False, None
            continue
        shares, split = _split(compact, relaxed)
        if not len(split):
            return compact.solution(relaxed, shares.argmax(axis=1))
        if hurry and hurry():
            return compact.cheapest_for(((shares > 1e-9) * np.arange(mill.periods + 1)).argmax(axis=1), stop)
        index, period = divmod(int(shares[split, :-1].argmax()), mill.periods)
        order = int(split[index])
        settled = order, period, choices[order].copy()
        choices[order] = np.arange(mill.periods + 1) == period
        yield False
    return None


def _split(compact: Compact, relaxed: Relaxation) -> tuple[Values, Indexes]:
    """Each order's share in each period, and the orders that are split."""
    shares = relaxed.values[compact.ships]
    return shares, np.flatnonzero(shares.max(axis=1) < 1 - 1e-9)
