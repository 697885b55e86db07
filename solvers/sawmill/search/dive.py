"""Diving: solve with orders split over periods, settle the surest, and solve again for the rest."""

from collections.abc import Generator

import numpy as np

from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.mill import Solution
from solvers.stop import Stop


def dive(compact: Compact, choices: np.ndarray, stop: Stop) -> Generator[bool, None, Solution | None]:
    """An order that cannot ship stays unshipped."""
    mill, choices = compact.mill, choices.copy()
    settled: tuple[int, int, np.ndarray] | None = None
    while True:
        compact.allow(choices)
        if (relaxed := compact.solve(stop)) is None:
            return None
        if settled and not compact.is_real(relaxed):
            order, period, choices[settled[0]] = settled
            choices[order, period], settled = False, None
            continue
        shares = relaxed.values[compact.ships]
        split = np.flatnonzero(shares.max(axis=1) < 1 - 1e-9)
        if not len(split):
            return compact.solution(relaxed, shares.argmax(axis=1))
        index, period = divmod(int(shares[split, :-1].argmax()), mill.periods)
        order = int(split[index])
        settled = order, period, choices[order].copy()
        choices[order] = np.arange(mill.periods + 1) == period
        yield False
