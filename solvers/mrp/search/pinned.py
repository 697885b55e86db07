"""The least plan around pins: the pinned lots and their components, with all demand left waiting.

If there is none, the pins are tried in the order of their periods, to name the first that cannot hold.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import islice

from solvers import words
from solvers.anytime import finished
from solvers.milp import Values
from solvers.mrp.problem import Problem
from solvers.mrp.search.backward import sweep_back
from solvers.mrp.search.best import Best
from solvers.mrp.search.plant import Plant
from solvers.mrp.search.polish import prove
from solvers.mrp.search.program import PlantProgram
from solvers.period_moves import Pin
from solvers.pins import PinsClash, clash
from solvers.stop import Stop


def pinned_alone(plant: Plant, stop: Stop) -> Values:
    """Raises PinsClash."""
    if not plant.pinned.any():
        return plant.nothing()
    if (so_far := _least_plan(plant.problem, plant.pins, stop)) is not None:
        return so_far
    pins = sorted(plant.pins, key=lambda pin: (pin.period, not pin.done))
    counts = range(1, len(pins))
    first = bisect_left(
        counts, True, key=lambda count: _least_plan(plant.problem, pins[:count], stop) is None
    )
    pin, beside = pins[first], ", beside the earlier pins" if first else ""
    order = (
        f"{words.counted(pin.amount, 'lot')} of {pin.name} pinned to {plant.problem.periods.text(pin.period)}"
    )
    message = f"No way was found to make the components in time for the {order}{beside}."
    raise PinsClash([clash(message, [pin], "parts", pin.name)])


def _least_plan(problem: Problem, pins: Sequence[Pin], stop: Stop) -> Values | None:
    plant = Plant(problem, pins)
    plant.own_needs, plant.can_wait = plant.own_needs - plant.can_wait, 0 * plant.can_wait
    best, program = Best(plant), PlantProgram(plant, 0)
    best.offer(finished(sweep_back(program, 0 * plant.capacities, stop.apart(max(1, stop.seconds_left)), 0)))
    if not best.complete:
        until = Stop(max(1, stop.seconds_left / 4), lambda: best.complete, stop.clock)
        for _ in islice(prove(program, best, until, lambda: None), 3):
            pass
    return best.solution if best.complete else None
