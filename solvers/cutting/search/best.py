"""The best packing of one material so far, and how far below it a better one could lie."""

from math import ceil, inf

from solvers.cutting.search.material import Material, Packing


class Best:
    def __init__(self, material: Material, packing: Packing) -> None:
        self.material, self.packing, self.bound = (
            material,
            packing,
            min(material.least_price, material.penalty),
        )

    @property
    def proven(self) -> bool:
        return self.packing.cost <= self.bound

    @property
    def shortage_proven(self) -> bool:
        penalty = self.material.penalty
        return self.packing.cost // penalty <= self.bound // penalty

    def offer(self, packing: Packing | None) -> None:
        if packing is not None and packing.cost < self.packing.cost:
            self.packing = packing

    def raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, bound)


def whole_bound(bound: float) -> int:
    """A floating-point bound on a whole cost, rounded up after allowing for noise."""
    if bound <= 0 or bound == inf:
        return 0
    return ceil(bound - 1e-5 - bound * 1e-10)
