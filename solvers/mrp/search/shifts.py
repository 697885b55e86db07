"""The small ways to move one part's lots across the end of a period, each with the components it affects."""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from solvers.milp import Values
from solvers.mrp.search.plant import NOISE, Plant

_AMOUNTS = (1, 2)
_MOST_PARTS_SHIFTED = 8
Change = dict[int, float]  # of the lots so far, by part; above 0 is earlier


class Shifts(NamedTuple):
    changes: list[Change]
    costs: Values
    loads: Values  # [shift, resource] for the period, and then for the next


class Boundary:
    """The end of one period in a complete plan."""

    def __init__(self, plant: Plant, so_far: Values, period: int) -> None:
        self._plant, self._period = plant, period
        now = so_far[:, period]
        self._lots = now - (so_far[:, period - 1] if period else 0), so_far[:, period + 1] - now
        self._can_wait, self._can_hurry = (
            (self._lots[n] - plant.pinned[:, period + n]).tolist() for n in (0, 1)
        )
        self._spare = (now * plant.covers - plant.own_needs[:, period] - plant.used(now)).tolist()
        self._covers, self._whole = plant.covers.tolist(), plant.whole.tolist()

    def shifts(self, parts: list[int]) -> Shifts:
        plant = self._plant
        changes = [change for part in parts for change in self._changes(part) if change]
        sizes = [len(change) for change in changes]
        owners = np.repeat(np.arange(len(changes)), sizes)
        moved = np.array([part for change in changes for part in change], dtype=np.intp)
        amounts = np.array([amount for change in changes for amount in change.values()], dtype=float)
        if not changes:
            return Shifts([], np.zeros(0), np.zeros((0, 2 * len(plant.capacities))))
        starts, loads = np.cumsum([0, *sizes[:-1]]), []
        allowed = np.ones(len(changes), dtype=bool)
        for lots, more in ((self._lots[0][moved], amounts), (self._lots[1][moved], -amounts)):
            set_ups = (lots + more > 0).astype(float) - (lots > 0)
            each = plant.lot_times[:, moved] * more + plant.setup_times[:, moved] * set_ups
            loads.append(np.add.reduceat(each, starts, axis=1))
            allowed[owners[(lots + more > 0) & (lots + more < plant.least[moved])]] = False
        costs = np.add.reduceat(plant.costs[moved, self._period] * amounts, starts)
        kept = np.flatnonzero(allowed)
        return Shifts([changes[n] for n in kept], costs[kept], np.concatenate(loads).T[kept])

    def _changes(self, part: int) -> Iterator[Change]:
        for amount in _up_to(self._can_hurry[part]):
            yield self._with_components(part, amount)
        for amount in _up_to(
            min(self._can_wait[part], floor(self._spare[part] / self._covers[part] + NOISE))
        ):
            yield (change := self._with_components(part, -amount))
            if len(change) != 1:
                yield {part: -amount}

    def _with_components(self, part: int, amount: float) -> Change:
        """They come as early as they must, and as late as they can. Nothing, if that is too much."""
        change: Change = {}
        more_needed: dict[int, float] = defaultdict(float)
        waiting = [part]
        while waiting and len(change) < _MOST_PARTS_SHIFTED:
            own = heappop(waiting)  # parents come before their components
            if own != part:
                lots = (more_needed[own] - self._spare[own]) / self._covers[own]
                lots = ceil(lots - NOISE) if self._whole[own] else lots
                amount = max(lots, 0 if more_needed[own] > 0 else -self._can_wait[own])
                if amount > self._can_hurry[own] + NOISE:
                    return {}
            if amount:
                change[own] = amount
                for component, use in self._plant.components_of[own]:
                    if component not in more_needed:
                        heappush(waiting, component)
                    more_needed[component] += use * amount
        return {} if waiting else change


def _up_to(most: float) -> list[float]:
    return [*(amount for amount in _AMOUNTS if amount < most), most] if most > 0 else []
