"""The best lots so far, and what is proven about them."""

from random import Random

import numpy as np

from solvers.milp import Values
from solvers.mrp.search.plant import Plant
from solvers.neighbourhood import Indexes, stretches
from solvers.standing import Standing


class Best(Standing[Values]):
    def __init__(self, plant: Plant) -> None:
        nothing = plant.nothing()
        super().__init__(nothing, plant.rank(nothing), (1e-4, 1e-6))
        self.plant = plant
        # Every complete plan has at least the lots of the one that ignores capacity and minimum orders.
        self.floor = plant.raised(nothing, plant.own_needs)
        self.bound = float((plant.costs * self.floor).sum())
        self.fractional = self.floor  # the best lots that need not be whole, once they are known

    def offer(self, so_far: Values) -> bool:
        if (so_far == self.solution).all():
            return False
        so_far = self.plant.settled(so_far)
        return self.take(so_far, self.plant.rank(so_far))

    @property
    def excess(self) -> Values:
        """Where there is something to gain: demand that is owed, or else lots that are made early."""
        early = self.plant.costs * (self.solution - self.floor)
        return (early if self.complete else self.plant.owed(self.solution)).clip(min=0)

    def periods_to_improve(self, length: int, random: Random, end: int) -> Indexes:
        """A run of periods before `end`, likelier where there is more to gain."""
        (centre,) = random.choices(range(end), (np.sqrt(self.excess.sum(axis=0)[:end]) + 1e-9).tolist())
        first = max(0, min(end - length, centre - random.randrange(length)))
        return np.arange(first, min(end, first + length))

    def merge(self, other: Values) -> None:
        """Take the stretches of periods in which another plan is better."""
        for stretch in stretches(self.solution, other):
            so_far = self.solution.copy()
            so_far[:, stretch] = other[:, stretch]
            self.offer(so_far)
        self.offer(other)
