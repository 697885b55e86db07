"""The forward sweep, for when not all demand can be met in time.

Period by period, make what leaves least demand owed, and with the capacity that is left, get as near as
possible to the lots that the backward sweep wanted by then.
"""

from collections.abc import Generator

import numpy as np

from solvers.milp import Values
from solvers.mrp.search.plant import NOISE
from solvers.mrp.search.program import PlantProgram
from solvers.neighbourhood import Part
from solvers.stop import Stop


def sweep_forward(
    program: PlantProgram, wanted: Values, base: Values, stop: Stop, seconds: float
) -> Generator[bool, None, Values]:
    """The lots of `base` are made in any case."""
    plant, budget, so_far = program.plant, stop.within(seconds), base.copy()
    for period in range(plant.horizon):
        before = so_far[:, period].copy()
        lots = np.maximum(wanted[:, period], before)
        if _faulty(program, _until(so_far, period), lots, period).any():
            lots = _choose(
                program,
                so_far,
                lots,
                period,
                stop,
                budget.within(budget.seconds_left / (plant.horizon - period)),
            )
        later = so_far[:, period:] + ((lots - before) * plant.whole)[:, None]
        so_far[:, period:] = np.maximum(later, lots[:, None])
        yield False
    return so_far


def _until(so_far: Values, period: int) -> Values:
    return so_far[:, period - 1] if period else np.zeros(len(so_far))


def _choose(
    program: PlantProgram, so_far: Values, wanted: Values, period: int, stop: Stop, share: Stop
) -> Values:
    plant, before, until = program.plant, so_far[:, period], _until(so_far, period)
    relaxed = _part(program, so_far, wanted, period).model.relax(stop)
    lots = before if relaxed is None else relaxed.values[: len(before)]
    lots = np.maximum(before, np.where(plant.whole, np.floor(lots + 1e-6), lots))
    while (faulty := _faulty(program, until, lots, period) & (lots > before)).any():
        # Where there are set-ups, it is better to drop a few small orders than to shrink them all.
        slow = np.flatnonzero(faulty & plant.setup_times.any(axis=0))
        if len(slow):
            dropped = slow[np.argsort(((lots - before) * plant.covers)[slow])[: 1 + len(slow) // 10]]
            lots[dropped] = before[dropped]
        else:
            lots = np.maximum(before, lots - faulty * np.ceil((lots - before) / 8))
    if share.seconds_left < 0.01:
        return lots
    part, trial = _part(program, so_far, wanted, period), so_far.copy()
    trial[:, period] = lots
    part.model.make_whole(np.flatnonzero(part.whole))
    outcome = part.model.solve(share, part.terms(program.values_of(trial, plant.owed(trial))), gap=1e-3)
    better = lots if outcome.values is None else part.joined(outcome.values)[program.lots[:, period]]
    return lots if _faulty(program, until, better, period).any() else better


def _part(program: PlantProgram, so_far: Values, wanted: Values, period: int) -> Part:
    plant = program.plant
    free = np.concatenate([program.lots[:, period], program.owed[:, period], program.made[:, period]])
    rows = (program.need_rows, program.load_rows, program.least_rows, program.most_rows)
    part = program.part(program.values_of(so_far), free, np.concatenate([each[:, period] for each in rows]))
    most = np.where(wanted > so_far[:, period], np.maximum(wanted, so_far[:, period] + plant.least), wanted)
    part.model.limit_columns(np.arange(len(wanted)), so_far[:, period], most)
    minutes = plant.lot_times.sum(axis=0) + plant.whole
    ahead = 0.01 * plant.covers[plant.whole].min() * minutes / minutes.max()
    part.model.minimise(part.terms(program.factors(-ahead[:, None], owed=1)))
    return part


def _faulty(program: PlantProgram, before: Values, so_far: Values, period: int) -> np.ndarray:
    """The parts whose lots lack a component, overload a resource, or are below their minimum."""
    plant, lots = program.plant, so_far - before
    owed = plant.own_needs[:, period] + plant.used(so_far) - so_far * plant.covers
    lacking = owed > plant.can_wait[:, period] + NOISE * plant.covers
    overloaded = plant.loads(lots) > plant.capacities[:, period] + NOISE
    faulty: np.ndarray = (plant.lot_times + plant.setup_times)[overloaded].any(axis=0) | (
        (lots > 0) & (lots < plant.least)
    )
    faulty[plant.parents[lacking[plant.components]]] = True
    return faulty
