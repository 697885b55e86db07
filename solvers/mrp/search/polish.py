"""Solving again for a few periods and parts, with the rest fixed; or for everything, which is a proof."""

from collections.abc import Callable
from random import Random

import numpy as np

from solvers.anytime import Steps
from solvers.milp import Values
from solvers.mrp.search.best import Best
from solvers.mrp.search.program import PlantProgram
from solvers.neighbourhood import Effort, Indexes, proofs
from solvers.stop import Stop

_LENGTHS = (1, 2, 3, 4, 4, 6)


def polish(program: PlantProgram, best: Best, random: Random, stop: Stop) -> Steps:
    effort = Effort(80, best.solution.size, 0.08 + best.solution.size / 1e6)
    while True:
        periods = best.periods_to_improve(random.choice(_LENGTHS), random, best.plant.horizon)
        free = np.zeros(best.solution.shape, dtype=bool)
        free[np.ix_(_parts(best, periods, max(4, effort.size // len(periods)), random), periods)] = True
        with effort.step(best, stop) as step:
            _solve(program, best, free, step, random.getrandbits(30))
        yield False


def prove(program: PlantProgram, best: Best, stop: Stop, improved: Callable[[], None]) -> Steps:
    everything = np.ones(best.solution.shape, dtype=bool)
    return proofs(best, stop, lambda until: _solve(program, best, everything, until, 0, improved))


def _solve(
    program: PlantProgram,
    best: Best,
    free: np.ndarray,
    stop: Stop,
    seed: int,
    improved: Callable[[], None] | None = None,
) -> list[float]:
    plant, owing = program.plant, not best.complete
    switches = free[program.switched] | np.roll(free[program.switched], 1, axis=1)
    affected = free.copy()
    np.logical_or.at(affected, plant.components, free[plant.parents])
    columns = [
        program.lots[free],
        program.made[switches],
        program.owed[affected & (plant.can_wait > 0) & owing],
    ]

    def present() -> Values:
        return program.values_of(best.solution, plant.owed(best.solution) if owing else 0)

    part = program.part(present(), np.concatenate(columns), seed=seed)
    if not owing:
        part.model.limit_columns(np.arange(free.sum()), best.floor[free], program.most[free])
    objectives = [program.factors(owed=1), program.factors(plant.costs)]
    return part.improve(objectives, present, lambda values: best.offer(values[program.lots]), stop, improved)


def _parts(best: Best, periods: Indexes, count: int, random: Random) -> Indexes:
    """Parts with something to gain, others on their resources, and the parents and components of both."""
    plant, chance = best.plant, np.random.default_rng(random.getrandbits(32))
    excess = best.excess[:, periods].sum(axis=1)
    span = best.solution[:, min(plant.horizon - 1, periods[-1] + 1)] - (
        best.solution[:, periods[0] - 1] if periods[0] else 0
    )
    active = (span > 0) | (excess > 0)
    if active.sum() <= count and best.complete:
        return np.flatnonzero(active | (chance.random(len(active)) < (count - active.sum()) / len(active)))
    weights = (plant.lot_times > 0) @ excess + 1e-9
    resources = (
        random.choices(range(len(weights)), weights.tolist(), k=random.randint(1, 2)) if len(weights) else []
    )
    in_doubt = np.abs(best.solution - best.fractional)[:, periods].sum(axis=1) > 0.01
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
        chosen |= plant.with_components(family) & (active | (not best.complete))
        chosen[part] = True
    return np.flatnonzero(chosen)
