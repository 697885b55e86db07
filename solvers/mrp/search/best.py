"""The best lots so far, and what is proven about them."""

from solvers.milp import Values
from solvers.mrp.search.plant import Plant


class Best:
    def __init__(self, plant: Plant) -> None:
        self.plant = plant
        self.so_far = plant.nothing()
        self.rank = plant.rank(self.so_far)
        # Every complete plan has at least the lots of the one that ignores capacity and minimum orders.
        self.floor = plant.raised(self.so_far, plant.own_needs)
        self.bound = float((plant.costs * self.floor).sum())
        self.fractional = self.floor  # the best lots that need not be whole, once they are known
        self.least_late = 0.0
        self.late_bound = 0.0  # on the cost of plans with the least late demand, where that is above 0

    @property
    def shortage_proven(self) -> bool:
        return self.rank[0] <= self.least_late * (1 + 1e-9) + (1e-4 if self.least_late else 0)

    @property
    def proven(self) -> bool:
        bound = self.late_bound if self.rank[0] else self.bound
        return self.shortage_proven and self.rank[1] <= bound * (1 + 1e-11) + 1e-6

    def offer(self, so_far: Values) -> bool:
        """Whether it is better. An equal plan is taken too, so that the search drifts on."""
        so_far = self.plant.settled(so_far)
        before, rank = self.rank, self.plant.rank(so_far)
        if rank <= before:
            self.so_far, self.rank = so_far, rank
        return rank < before

    def note_bounds(self, late: float, cost: float) -> None:
        """From a model of everything: `cost` holds for plans with no more late demand than the best has."""
        self.least_late = max(self.least_late, late if late > 1e-6 else 0)
        if not self.rank[0]:
            self.bound = max(self.bound, cost)
        elif self.shortage_proven:
            self.late_bound = max(self.late_bound, cost)
