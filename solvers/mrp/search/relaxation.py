"""The whole problem with lots that need not be whole. It gives a bound, a guide, and prices for capacity."""

import numpy as np

from solvers.milp import Values
from solvers.mrp.search.best import Best
from solvers.mrp.search.program import PlantProgram
from solvers.stop import Stop


def price_capacity(program: PlantProgram, best: Best, stop: Stop) -> Values:
    """What a minute of each resource and period is worth; nothing if the time runs out."""
    lots = program.lots.ravel()
    part = program.part(program.values_of(best.floor), np.concatenate([lots, program.made.ravel()]))
    part.model.limit_columns(np.arange(len(lots)), best.floor.ravel(), program.most.ravel())
    part.model.minimise(part.terms(program.factors(program.plant.costs)))
    duals = np.zeros(len(program.row_lower))
    if relaxed := part.model.relax(stop, afresh=True):
        best.bound = max(best.bound, relaxed.objective * (1 - 1e-9))
        best.fractional = relaxed.values[: len(lots)].reshape(program.lots.shape)
        duals[part.rows] = -relaxed.duals
    return duals[program.load_rows]
