"""The best lots so far, and what is proven about them."""

from solvers.milp import Values
from solvers.mrp.search.plant import Plant
from solvers.neighbourhood import stretches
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

    def merge(self, other: Values) -> None:
        """Take the stretches of periods in which another plan is better."""
        for stretch in stretches(self.solution, other):
            so_far = self.solution.copy()
            so_far[:, stretch] = other[:, stretch]
            self.offer(so_far)
        self.offer(other)
