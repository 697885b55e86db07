"""Solving again for a few periods and parts, with the rest fixed; or for everything, which is a proof.

The part that is freed grows while it is solved in time, and shrinks while it is not. That time grows while
nothing is found.
"""

from collections.abc import Callable
from math import inf
from random import Random

import numpy as np

from solvers.anytime import Steps
from solvers.milp import Values
from solvers.mrp.search.best import Best
from solvers.mrp.search.program import PlantProgram
from solvers.neighbourhood import Indexes
from solvers.stop import Stop

_SECONDS = 0.08
_LENGTHS = (1, 2, 3, 4, 4, 6)
_FIRST_CELLS = 80.0


def polish(program: PlantProgram, best: Best, random: Random, stop: Stop) -> Steps:
    cells, patience = _FIRST_CELLS, 1.0
    while True:
        periods = _periods(best, random)
        parts = _parts(best, periods, max(4, int(cells / len(periods))), random)
        free = np.zeros(best.so_far.shape, dtype=bool)
        free[np.ix_(parts, periods)] = True
        step = stop.within(_SECONDS * patience + best.so_far.size / 1e6)
        before = best.rank
        _solve(program, best, free, step, random.getrandbits(30))
        cells = max(30.0, min(best.so_far.size, cells * (0.8 if step() else 1.06)))
        patience = max(1.0, patience / 1.5) if best.rank < before else min(10.0, patience * 1.03)
        yield False


def prove(program: PlantProgram, best: Best, stop: Stop, improved: Callable[[], None]) -> Steps:
    """HiGHS cannot resume, so each try gets twice the time of the last."""
    seconds = 1.0
    while True:
        yield True
        late, cost = _solve(
            program, best, np.ones(best.so_far.shape, dtype=bool), stop.within(seconds), 0, improved
        )
        best.note_bounds(late, cost)
        seconds *= 2


def _solve(
    program: PlantProgram,
    best: Best,
    free: np.ndarray,
    stop: Stop,
    seed: int,
    improved: Callable[[], None] | None = None,
) -> tuple[float, float]:
    """First the least late demand, then the least cost. Gives the bounds on both."""
    plant, owing = program.plant, best.rank[0] > 0
    switches = free[program.switched] | np.roll(free[program.switched], 1, axis=1)
    affected = free.copy()
    np.logical_or.at(affected, plant.components, free[plant.parents])
    columns = [
        program.lots[free],
        program.made[switches],
        program.owed[affected & (plant.can_wait > 0) & owing],
    ]

    def present() -> Values:
        return program.values_of(best.so_far, plant.owed(best.so_far) if owing else 0)

    part = program.part(present(), np.concatenate(columns), seed=seed)
    part.model.make_whole(np.flatnonzero(part.whole))
    if not owing:
        part.model.limit_columns(np.arange(free.sum()), best.floor[free], program.most[free])

    def offer(values: Values) -> None:
        so_far = part.joined(values)[program.lots]
        if not np.array_equal(so_far, best.so_far) and best.offer(so_far) and improved:
            improved()

    def minimise(factors: Values, until: Stop) -> float:
        part.model.minimise(part.terms(factors))
        return part.model.search(until, part.terms(present()), offer, at_once=improved is not None)

    late = 0.0
    if owing:
        owed = program.factors(owed=1)
        late = minimise(owed, stop.within(0.7 * stop.seconds_left))
        left = best.plant.owed(best.so_far)[affected & (plant.can_wait > 0)].sum()
        part.model.add_row(-inf, float(left) + 1e-7, part.terms(owed))
    return late, minimise(program.factors(plant.costs), stop)


def _excess(best: Best) -> Values:
    """Where there is something to gain: demand that is owed, or else lots that are made early."""
    plant = best.plant
    return (plant.owed(best.so_far) if best.rank[0] else plant.costs * (best.so_far - best.floor)).clip(min=0)


def _periods(best: Best, random: Random) -> Indexes:
    horizon, length = best.plant.horizon, random.choice(_LENGTHS)
    (centre,) = random.choices(range(horizon), (np.sqrt(_excess(best).sum(axis=0)) + 1e-9).tolist())
    first = max(0, min(horizon - length, centre - random.randrange(length)))
    return np.arange(first, min(horizon, first + length))


def _parts(best: Best, periods: Indexes, count: int, random: Random) -> Indexes:
    """Parts with something to gain, others on their resources, and the parents and components of both."""
    plant, chance = best.plant, np.random.default_rng(random.getrandbits(32))
    excess = _excess(best)[:, periods].sum(axis=1)
    span = best.so_far[:, min(plant.horizon - 1, periods[-1] + 1)] - (
        best.so_far[:, periods[0] - 1] if periods[0] else 0
    )
    active = (span > 0) | (excess > 0)
    if active.sum() <= count and not best.rank[0]:
        return np.flatnonzero(active | (chance.random(len(active)) < (count - active.sum()) / len(active)))
    weights = (plant.lot_times > 0) @ excess + 1e-9
    resources = (
        random.choices(range(len(weights)), weights.tolist(), k=random.randint(1, 2)) if len(weights) else []
    )
    in_doubt = np.abs(best.so_far - best.fractional)[:, periods].sum(axis=1) > 0.01
    shared = plant.lot_times[resources].any(axis=0)
    chosen = np.zeros(len(active), dtype=bool)
    for part in np.argsort(
        -chance.random(len(active)) * active * (1 + 3 * shared) * (1 + (excess > 0) + 6 * in_doubt)
    ):
        if chosen.sum() >= count:
            break
        family = np.zeros_like(chosen)
        family[part] = True
        family[plant.parents[(plant.components == part) & (excess[plant.parents] > 0)]] = True
        chosen |= plant.with_components(family) & (active | bool(best.rank[0]))
        chosen[part] = True
    return np.flatnonzero(chosen)
