"""The backward sweep. Where a period is overloaded, the cheapest lots move one period earlier, and their
components with them. A linear program picks them, rounded up; given time, a whole-number program does better.

What does not fit piles up in period 1, which may end overloaded.
"""

from collections.abc import Generator
from math import inf

import numpy as np

from solvers.milp import Values
from solvers.mrp.search.plant import NOISE
from solvers.mrp.search.program import PlantProgram
from solvers.neighbourhood import Indexes, Part
from solvers.stop import Stop

_MOST_PARTS = 150
_CORE_OVERLOAD = 1.0
_GAP = 1e-4


def sweep_back(
    program: PlantProgram,
    prices: Values,
    stop: Stop,
    seconds: float,
    every: int = 1,
    begun: Values | None = None,
) -> Generator[bool, None, Values]:
    """`seconds` are shared among the whole-number programs.

    `prices` are what a minute of each resource and period is worth, where that is known.
    They steer lots away from periods that are overloaded in turn. `every` saves set-ups: see `Plant.raised`.
    No lots come later than those that are `begun`.
    """
    plant, budget = program.plant, stop.within(seconds)
    so_far = plant.raised(
        plant.nothing() if begun is None else begun, plant.own_needs, minimums=True, every=every
    )
    for period in range(plant.horizon - 1, 0, -1):
        if not _holds(program, so_far, period):
            costs = plant.costs[:, period - 1] + 1e-6 * plant.whole + prices[:, period - 1] @ plant.lot_times
            overloaded = (plant.loads(np.diff(so_far[:, :period])) > plant.capacities[:, 1:period]).any(
                axis=0
            )
            share = budget.within(budget.seconds_left / (1.5 + 1.2 * overloaded.sum()))
            so_far[:, period - 1] = _Relief(program, so_far, period, costs / costs.max()).choose(stop, share)
            yield False
    return so_far


def _holds(program: PlantProgram, so_far: Values, period: int) -> bool:
    plant, lots = program.plant, so_far[:, period] - so_far[:, period - 1]
    too_few = (lots > 0) & (lots < plant.least)
    return not (too_few.any() or (plant.loads(lots) > plant.capacities[:, period] + NOISE).any())


class _Relief:
    """Choosing the lots so far at the end of the period before an overloaded one."""

    def __init__(self, program: PlantProgram, so_far: Values, period: int, costs: Values) -> None:
        self._program, self._plant, self._so_far, self._period = program, program.plant, so_far, period
        self._least, self._end = so_far[:, period - 1], so_far[:, period]
        self._most = self._end - self._plant.pinned[:, period]
        self._movable = np.flatnonzero(self._most > self._least)
        self._costs = costs

    def choose(self, stop: Stop, share: Stop) -> Values:
        part = self._part(whole=False)
        relaxed = part.model.relax(stop)
        rounded = self._most if relaxed is None else self._rounded_up(relaxed.values)
        if share.seconds_left < 0.01 and relaxed is not None:
            return rounded
        if relaxed is not None and len(self._movable) > _MOST_PARTS and not self._plant.setup_times.any():
            self._movable = self._core(part, rounded, stop)
        part, program, trial = self._part(whole=True), self._program, self._so_far.copy()
        trial[:, self._period - 1] = rounded
        until = share if relaxed is not None else stop.within(0.2 + share.seconds_left)
        values = part.model.solve(until, part.terms(program.values_of(trial)), gap=_GAP).values
        return (
            rounded
            if values is None
            else part.joined(values[: len(part.free)])[program.lots[:, self._period - 1]]
        )

    def _core(self, part: Part, rounded: Values, stop: Stop) -> Indexes:
        """The parts that would move if the overload were much larger. The others are not worth deciding."""
        plant, rows = self._plant, self._program.load_rows[:, self._period]
        capacities, loads = plant.capacities[:, self._period], plant.loads(self._end - self._least)
        more = np.maximum(0, loads - capacities) * _CORE_OVERLOAD + loads * 0.01 * (loads > capacities)
        fixed = plant.lot_times @ (self._end - np.where(self._most > self._least, 0, self._least))
        for resource in np.flatnonzero(np.isin(rows, part.rows)):
            limit = max(0, capacities[resource] - more[resource]) - fixed[resource]
            part.model.limit_row(int(np.searchsorted(part.rows, rows[resource])), -inf, limit)
        relaxed = part.model.relax(stop)
        if relaxed is None:
            return self._movable
        core = rounded > self._least
        core[self._movable] |= relaxed.values[: len(self._movable)] > self._least[self._movable] + 1e-6
        return np.flatnonzero(plant.with_components(core) & (self._most > self._least))

    def _part(self, *, whole: bool) -> Part:
        program, plant, period, movable = self._program, self._plant, self._period, self._movable
        free = np.concatenate(
            [program.lots[movable, period - 1], program.made[:, period] if whole else []]
        ).astype(np.intp)
        rows = [program.need_rows[:, period - 1], program.load_rows[:, period]]
        rows += [program.least_rows[program.switched, period], program.most_rows[:, period]] if whole else []
        part = program.part(program.values_of(self._so_far), free, np.concatenate(rows), program.seed)
        part.model.limit_columns(np.arange(len(movable)), self._least[movable], self._most[movable])
        part.model.minimise(dict(enumerate(self._costs[movable].tolist())))
        # Moving work earlier must leave the periods before it able to hold it, if that can be done.
        fixed = self._least.copy()
        fixed[movable] = 0
        room = plant.capacities[:, :period].sum(axis=1) - plant.lot_times @ fixed
        for times, minutes in zip(plant.lot_times[:, movable], room, strict=True):
            if times @ self._most[movable] > minutes:
                row = part.model.add_row(-inf, minutes, {int(n): times[n] for n in np.flatnonzero(times)})
                part.model.add_column(100 / times[times > 0].min(initial=1e9), {row: -1})
        if whole:
            part.model.make_whole(np.flatnonzero(part.whole))
        else:
            self._spread_set_ups(part)
        return part

    def _spread_set_ups(self, part: Part) -> None:
        """Each lot that moves takes its share of the set-up along, as is true once the whole order moves."""
        plant, rows = self._plant, self._program.load_rows[:, self._period]
        shares = plant.setup_times[:, self._movable] / (self._most - self._least)[self._movable]
        shares *= plant.pinned[self._movable, self._period] == 0
        for resource in np.flatnonzero(shares.any(axis=1) & np.isin(rows, part.rows)):
            times = plant.lot_times[resource, self._movable] + shares[resource]
            row = int(np.searchsorted(part.rows, rows[resource]))
            part.model.limit_row(row, -inf, inf)
            fixed = plant.loads(self._end - self._least)[resource] + times @ self._least[self._movable]
            part.model.add_row(
                fixed - plant.capacities[resource, self._period], inf, dict(enumerate(times.tolist()))
            )

    def _rounded_up(self, relaxed: Values) -> Values:
        plant, lots = self._plant, self._least.copy()
        lots[self._movable] = relaxed[: len(self._movable)]
        lots = np.where(plant.whole, np.ceil(lots - 1e-6), lots)
        while True:
            lots = np.minimum(
                self._most, plant.raised(lots[:, None], plant.own_needs[:, self._period - 1, None])[:, 0]
            )
            lots = np.where(lots > 0, np.maximum(lots, np.minimum(plant.least, self._most)), lots)
            too_few = (self._most > lots) & (self._end - lots < plant.least)
            covered = plant.raised(lots[:, None], plant.own_needs[:, self._period - 1, None])[:, 0]
            if not too_few.any() and (np.minimum(covered, self._most) <= lots).all():
                overloaded = plant.loads(self._end - lots) > plant.capacities[:, self._period] + NOISE
                # An order that has moved in part still takes its whole set-up.
                too_few = (
                    plant.setup_times[overloaded].any(axis=0) & (self._least < lots) & (lots < self._most)
                )
                if not too_few.any():
                    return lots
            lots = np.where(too_few, self._most, lots)
