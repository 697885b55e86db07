"""Mending an MRP plan. What is lacking is ordered in time, and the backward sweep relieves the periods that
are overloaded. A whole-number program over the parts that were touched then takes back what it can.
"""

import numpy as np

from solvers.anytime import OnProgress, finished
from solvers.milp import Values
from solvers.mrp.clashes import clashes
from solvers.mrp.netting import with_purchases
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Problem
from solvers.mrp.search.backward import sweep_back
from solvers.mrp.search.best import Best
from solvers.mrp.search.plant import Plant
from solvers.mrp.search.program import PlantProgram
from solvers.mrp.solve import auto, classic
from solvers.neighbourhood import nearest
from solvers.pins import pins_of, refuse
from solvers.result import Result
from solvers.stop import Stop

_MOST_SECONDS = 4
_MOST_CELLS = 4000  # up to which every part may change


def repair(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    if start and start.classic:
        return classic(problem, stop, seed, start, on_progress)
    refuse(clashes(problem, pins_of(start)))
    plant = Plant(problem, pins_of(start))
    old, best, program = plant.so_far_of(start or Plan()), Best(plant), PlantProgram(plant, seed)
    best.offer(old)
    if not best.complete:
        best.offer(
            finished(
                sweep_back(program, 0 * plant.capacities, stop, min(1, stop.seconds_left / 5), begun=old)
            )
        )
        if not best.complete:
            _complete(best, stop.within(min(2 * _MOST_SECONDS, stop.seconds_left / 2)), seed)
        closer = _nearest(program, best.solution, old, stop.within(_MOST_SECONDS))
        if plant.rank(closer)[0] <= best.rank[0]:
            return Result(with_purchases(problem, plant.plan_of(closer)))
    return Result(with_purchases(problem, plant.plan_of(best.solution)))


def _complete(best: Best, stop: Stop, seed: int) -> None:
    """Search until nothing is late."""
    plant = best.plant

    def take(result: Result[Plan]) -> None:
        best.offer(plant.so_far_of(result.plan))

    until = Stop(stop.seconds_left, lambda: stop() or best.complete)
    take(auto(plant.problem, until, seed, plant.plan_of(best.solution), take))


def _nearest(program: PlantProgram, so_far: Values, old: Values, stop: Stop) -> Values:
    plant, horizon = program.plant, program.plant.horizon
    touched = (so_far != old).any(axis=1) | (so_far.size <= _MOST_CELLS)
    if not (touched & plant.whole).any():
        return so_far
    free = np.concatenate([program.lots[touched].ravel(), program.made[touched[program.switched]].ravel()])
    part = program.part(program.values_of(so_far, plant.owed(so_far)), free)
    # The old plan may make more than any new one would.
    most = np.maximum(program.most, np.maximum(so_far, old)[:, -1:])[touched].ravel()
    part.model.limit_columns(np.arange(most.size), np.zeros(most.size), most)
    cells = np.flatnonzero(plant.whole[touched].repeat(horizon)).tolist()
    lots = [{cell: 1, cell - 1: -1} if cell % horizon else {cell: 1} for cell in cells]
    before = np.diff(old[touched & plant.whole], prepend=0)
    return plant.settled(nearest(part, lots, before, program.factors(plant.costs), stop)[program.lots])
