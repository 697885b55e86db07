"""Chains of small shifts: lots that are made early go later, and others go earlier to make room for them.

Most gains move only a few parts, and a beam search finds those far sooner than HiGHS does.
"""

from random import Random

import numpy as np

from solvers.anytime import Steps
from solvers.milp import Values
from solvers.mrp.search.beam import Beam
from solvers.mrp.search.best import Best
from solvers.mrp.search.plant import NOISE
from solvers.mrp.search.shifts import Boundary, Change
from solvers.neighbourhood import Indexes
from solvers.stop import Stop

_LENGTHS = (1, 1, 2)
_MOST_PARTS = 500
_TRIES = 12
_SPREAD = 0.5  # of prices; it raises them on the whole too, since an overload is relieved in whole lots
_ITERATIONS = 6  # that one search counts as


def exchange(best: Best, prices: Values, random: Random, stop: Stop) -> Steps:
    """For a complete plan. `prices` are what a minute of each resource and period is worth, if known."""
    plant = best.plant
    minutes = plant.lot_times.sum(axis=0)
    if plant.horizon > 1 and minutes.any():
        usual = prices.max() or np.quantile(
            plant.costs.mean(axis=1)[minutes > 0] / minutes[minutes > 0], 0.25
        )
        prices = prices + 0.2 * usual + NOISE  # capacity that the relaxation leaves free may still be tight
        while True:
            if best.complete:
                periods = best.periods_to_improve(random.choice(_LENGTHS), random, plant.horizon - 1)
                _improve(best, prices, periods, random, stop)
            yield False


def _improve(best: Best, prices: Values, periods: Indexes, random: Random, stop: Stop) -> None:
    plant, so_far, resources = best.plant, best.solution, len(prices)
    parts = np.flatnonzero(plant.whole).tolist()
    parts = random.sample(parts, min(len(parts), _MOST_PARTS))
    each = [Boundary(plant, so_far, period).shifts(parts) for period in periods.tolist()]
    changes = [
        (period, change) for period, shifts in zip(periods, each, strict=True) for change in shifts.changes
    ]
    costs = np.concatenate([shifts.costs for shifts in each])
    pads = [((0, 0), (n * resources, (len(each) - 1 - n) * resources)) for n in range(len(each))]
    loads = np.concatenate([np.pad(shifts.loads, pad) for shifts, pad in zip(each, pads, strict=True)])
    owners = np.array(
        [period * len(so_far) + next(iter(change)) for period, change in changes], dtype=np.intp
    )
    span, gained = slice(periods[0], periods[-1] + 2), True
    while gained and not stop(_ITERATIONS):
        moved = set(np.flatnonzero((best.solution != so_far).any(axis=1)).tolist())
        valid = np.flatnonzero([moved.isdisjoint(change) for _, change in changes])
        free = (plant.capacities - plant.loads(np.diff(best.solution, prepend=0)))[:, span].T.ravel() + NOISE
        worth = prices[:, span].T.ravel() * [random.lognormvariate(_SPREAD, _SPREAD) for _ in free]
        chains, before = Beam(costs[valid], loads[valid], owners[valid], free, worth).search(), best.rank
        for chain in chains[:_TRIES]:  # shifts that share a component may not add up, so each is judged
            best.offer(_shifted(best.solution, [changes[n] for n in valid[chain]]))
        gained = best.rank < before


def _shifted(so_far: Values, changes: list[tuple[int, Change]]) -> Values:
    so_far = so_far.copy()
    for period, change in changes:
        so_far[list(change), period] += list(change.values())
    return so_far
