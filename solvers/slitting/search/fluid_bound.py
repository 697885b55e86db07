"""A lower bound that treats each job as an amount of the slitter's time.

The jobs that are complete by some time cannot have needed more than that time. Put a price on the slitter's
time at a number of points, and each job picks its cheapest completion alone. Any prices give a true bound;
subgradient steps look for the best.
"""

import numpy as np

from solvers.anytime import Steps
from solvers.slitting.search.best import Best
from solvers.slitting.search.mill import Mill

_POINTS = 400
_ROUNDS = 500


def raise_fluid_bound(best: Best) -> Steps:
    mill = best.mill
    work, earliest = _work_and_earliest(mill)
    times = np.linspace(0, max(1e-6, min(mill.horizon, 1.5 * work.sum() + earliest.max())), _POINTS + 1)
    # A job in column k is complete after times[k], and by times[k + 1]; the last column has no end.
    clocks = np.array([mill.clock(time) for time in times])
    completions = np.maximum(clocks, np.array([mill.clock(time) for time in earliest])[:, None])
    costs = np.array(mill.priorities)[:, None] * (completions - np.array(mill.dues)[:, None]).clip(min=0)
    costs[:, :-1][times[1:] < earliest[:, None] - 1e-9] = np.inf
    prices, direction, boldness, record = np.zeros(_POINTS), np.zeros(_POINTS), 1.0, -np.inf
    for _ in range(_ROUNDS):
        charged = costs + work[:, None] * np.append(prices[::-1].cumsum()[::-1], 0)
        chosen = charged.argmin(axis=1)
        bound = float(charged[np.arange(len(work)), chosen].sum() - prices @ times[1:])
        boldness *= 1.05 if bound > record else 0.96
        record = max(record, bound)
        if not best.least_unmet:
            best.bound = max(best.bound, bound * (1 - 1e-12))
        excess = np.bincount(chosen, work, _POINTS + 1)[:-1].cumsum() - times[1:]
        direction = 0.3 * np.where((prices > 0) | (excess > 0), excess, 0) + 0.7 * direction
        if not direction.any():
            return
        prices = (
            prices
            + min(1.0, boldness)
            * 0.3
            * max(1.0, best.objective - bound)
            * direction
            / (direction @ direction)
        ).clip(min=0)
        yield False


def _work_and_earliest(mill: Mill) -> tuple[np.ndarray, np.ndarray]:
    """The least share of run time that each job's strips take up, and the soonest that one can be slit."""
    work, earliest = np.zeros(len(mill.jobs)), np.zeros(len(mill.jobs))
    for coils, jobs in zip(mill.coils_of, mill.jobs_of, strict=True):
        rooms = np.array([float(mill.coils[coil].room) for coil in coils])
        lengths = np.array([float(mill.coils[coil].length) for coil in coils])
        durations = np.array([mill.durations[coil] for coil in coils])
        ends = durations + [mill.arrivals[coil] for coil in coils]
        longest = max(mill.lengths[coil] for coil in coils)
        for job in jobs:
            width, length = float(mill.jobs[job].width), float(mill.jobs[job].length)
            fits = rooms >= width
            strip = (durations * width / rooms)[fits]
            work[job] = max(
                -(-mill.needs[job] // longest) * strip.min(), length * (strip / lengths[fits]).min()
            )
            earliest[job] = ends[fits].min()
    return work, earliest
