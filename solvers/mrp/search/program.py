"""The whole problem as one program, of which the sweeps and the polish solve parts."""

from math import inf

import numpy as np

from solvers.milp import Values
from solvers.mrp.search.plant import Plant
from solvers.neighbourhood import Program


class PlantProgram(Program):
    def __init__(self, plant: Plant, seed: int) -> None:
        super().__init__()
        self.plant, self.seed = plant, seed % 2**31
        self.most, self.switched = plant.most_lots()[:, None] * np.ones(plant.horizon), plant.switched
        self.lots = self.add_columns(0, self.most, plant.whole[:, None])
        self.owed = self.add_columns(0, plant.can_wait, False)
        self.made = self.add_columns(plant.pinned[self.switched] > 0, 1, True)
        self._orders_cover_requirements()
        self._orders_are_none_or_enough()
        self._loads_fit_capacity()
        self.close()

    def _orders_cover_requirements(self) -> None:
        plant = self.plant
        rows = self.need_rows = self.add_rows(lower=plant.own_needs / plant.covers[:, None])
        self.put(rows, self.lots, 1)
        self.put(rows, self.owed, (plant.can_wait > 0) / plant.covers[:, None])
        self.put(
            rows[plant.components],
            self.lots[plant.parents],
            -(plant.uses / plant.covers[plant.components])[:, None],
        )

    def _orders_are_none_or_enough(self) -> None:
        plant, switched = self.plant, self.switched
        pinned = plant.pinned.copy()
        pinned[switched] -= (pinned[switched] > 0) * plant.least[switched, None]
        self.least_rows = self.add_rows(lower=pinned)
        self.most_rows = self.add_rows(upper=np.zeros(self.made.shape))
        for rows, lots in ((self.least_rows, self.lots), (self.most_rows, self.lots[switched])):
            self.put(rows, lots, 1)
            self.put(rows[:, 1:], lots[:, :-1], -1)
        self.put(self.least_rows[switched], self.made, -plant.least[switched, None])
        self.put(self.most_rows, self.made, -self.most[switched])

    def _loads_fit_capacity(self) -> None:
        plant = self.plant
        rows = self.load_rows = self.add_rows(-inf, plant.capacities)
        resources, parts = np.nonzero(plant.lot_times)
        self.put(rows[resources], self.lots[parts], plant.lot_times[resources, parts, None])
        self.put(rows[resources, 1:], self.lots[parts, :-1], -plant.lot_times[resources, parts, None])
        resources, parts = np.nonzero(plant.setup_times[:, self.switched])
        self.put(rows[resources], self.made[parts], plant.setup_times[resources, self.switched[parts], None])

    def values_of(self, so_far: Values, owed: Values | float = 0) -> Values:
        values = np.zeros(len(self.lower))
        values[self.lots], values[self.owed] = so_far, owed
        values[self.made] = np.diff(so_far[self.switched], prepend=0) > 0
        return values

    def factors(self, lots: Values | float = 0, owed: float = 0) -> Values:
        factors = np.zeros(len(self.lower))
        factors[self.lots], factors[self.owed] = lots, owed
        return factors
