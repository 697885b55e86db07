"""The bar that is worth most at given piece prices, for every bin: a bounded knapsack over length."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvers.cutting.search.material import Bar, Material
from solvers.exact import doubling
from solvers.milp import Values

_MOST_CELLS = 25_000


def best_bars(
    material: Material, bins: Sequence[int], worth: Values, demand: Sequence[int]
) -> Iterator[tuple[int, float, Bar | None]]:
    """For each bin: a floor on (cost - worth) of any of its bars, and a bar that comes near it.

    Very fine lengths are rounded down for the floor, which keeps it true, and up for a bar that must fit.
    """
    grain = max(material.rooms) // _MOST_CELLS + 1
    for arrival in sorted({material.arrivals[bin_] for bin_ in bins}):
        alike = [bin_ for bin_ in bins if material.arrivals[bin_] == arrival]
        widest = max(alike, key=material.rooms.__getitem__)
        gains = {
            piece: gain
            for piece, count in enumerate(demand)
            if count and material.takes(widest, piece)
            if (gain := worth[piece] - material.lateness(widest, piece)) > 0
        }
        loose = _Knapsack(material, gains, demand, widest, grain, round_up=False)
        tight = None
        for bin_ in alike:
            floor, bar = loose.best(bin_)
            if bar.load > material.rooms[bin_]:
                tight = tight or _Knapsack(material, gains, demand, widest, grain, round_up=True)
                bar = tight.best(bin_)[1]
            yield bin_, floor, bar if bar.pieces else None


class _Knapsack:
    def __init__(
        self,
        material: Material,
        gains: dict[int, float],
        demand: Sequence[int],
        widest: int,
        grain: int,
        *,
        round_up: bool,
    ) -> None:
        self._material, self._grain = material, grain
        room = material.rooms[widest]
        self._worth = worth = np.zeros(room // grain + 1)  # the most that fits within each length
        self._chunks = []
        for piece, gain in gains.items():
            size = material.sizes[piece]
            for count in doubling(min(demand[piece], room // size)):
                cells = (size * count + (grain - 1 if round_up else 0)) // grain
                if cells < len(worth):
                    grown = worth[: len(worth) - cells] + gain * count
                    self._chunks.append((piece, count, cells, grown > worth[cells:]))
                    np.maximum(worth[cells:], grown, out=worth[cells:])

    def best(self, bin_: int) -> tuple[float, Bar]:
        material = self._material
        cell = material.rooms[bin_] // self._grain
        worth = self._worth[: cell + 1]
        if material.credit:
            remainders = material.rooms[bin_] - material.kerf - float(self._grain) * np.arange(cell + 1)
            worth = worth + np.where(remainders >= material.min_offcut, material.credit * remainders, 0)
            cell = int(worth.argmax())
        floor = material.prices[bin_] - float(worth[cell])
        pieces = []
        for piece, count, cells, taken in reversed(self._chunks):
            if cell >= cells and taken[cell - cells]:
                pieces += [piece] * count
                cell -= cells
        return floor, material.bar(bin_, pieces)
