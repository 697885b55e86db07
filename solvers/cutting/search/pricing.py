"""The bars that are worth most at given piece prices: a bounded knapsack over length.

One table serves every bin that arrives at the same time. It also gives the best bar around each piece, which
saves many rounds of column generation.
"""

from collections.abc import Sequence

import numpy as np

from solvers.cutting.search.material import Bar, Material
from solvers.exact import doubling
from solvers.milp import Values

_QUICK_CELLS = 6_000
_MOST_CELLS = 25_000
_LARGEST_TABLE = 30_000_000
_BARS_WANTED = 40


def grains(material: Material) -> list[int]:
    """The steps of length to price with: a quick one, and the finest that can be afforded."""
    room = max(material.rooms)
    finest = (
        room // max(_MOST_CELLS, _LARGEST_TABLE // (len(material.sizes) * len(set(material.arrivals)))) + 1
    )
    quick = room // _QUICK_CELLS + 1
    return [quick, finest] if quick > 3 * finest else [finest]


def best_bars(
    material: Material, bins: Sequence[int], worth: Values, demand: Sequence[int], grain: int
) -> tuple[dict[int, float], list[Bar]]:
    """For each bin a floor on (cost - worth) of any of its bars, and bars that come near the floors.

    Lengths finer than the grain are rounded down for the floor, which keeps it true, and up for bars that
    must fit.
    """
    floors, bars = {}, []
    for arrival in sorted({material.arrivals[bin_] for bin_ in bins}):
        alike = [bin_ for bin_ in bins if material.arrivals[bin_] == arrival]
        widest = max(alike, key=material.rooms.__getitem__)
        gains = {
            piece: gain
            for piece, (count, value) in enumerate(zip(demand, worth.tolist(), strict=True))
            if count and value > 0 and material.takes(widest, piece)
            if (gain := value - material.lateness(widest, piece)) > 0
        }
        loose = _Knapsack(material, gains, demand, widest, grain, round_up=False)
        tight = loose if grain == 1 else _Knapsack(material, gains, demand, widest, grain, round_up=True)
        for bin_ in alike:
            floors[bin_], bar = loose.best(bin_)
            bars += [bar if bar.load <= material.rooms[bin_] else tight.best(bin_)[1]]
            bars += tight.around_pieces(bin_, -(-_BARS_WANTED // len(bins)))
    return floors, [bar for bar in bars if bar.pieces]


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
        self._material, self._grain, self._demand = material, grain, demand
        room, extra = material.rooms[widest], grain - 1 if round_up else 0
        self._pieces, self._gains = list(gains), np.array(list(gains.values()))
        self._cells = np.array([(material.sizes[piece] + extra) // grain for piece in gains], dtype=np.intp)
        self._worth = worth = np.zeros(room // grain + 1)  # the most that fits within each length
        self._chunks = [
            (piece, count, cells)
            for piece in gains
            for count in doubling(min(demand[piece], room // material.sizes[piece]))
            if (cells := (material.sizes[piece] * count + extra) // grain) < len(worth)
        ]
        self._taken = np.zeros((len(self._chunks), len(worth)), dtype=bool)
        for taken, (piece, count, cells) in zip(self._taken, self._chunks, strict=True):
            grown, old = worth[: len(worth) - cells] + gains[piece] * count, worth[cells:]
            np.greater(grown, old, out=taken[cells:])
            np.maximum(old, grown, out=old)

    def best(self, bin_: int) -> tuple[float, Bar]:
        material = self._material
        cell = material.rooms[bin_] // self._grain
        worth = self._worth[: cell + 1]
        if material.credit:
            remainders = material.rooms[bin_] - material.kerf - float(self._grain) * np.arange(cell + 1)
            worth = worth + np.where(remainders >= material.min_offcut, material.credit * remainders, 0)
            cell = int(worth.argmax())
        return material.prices[bin_] - float(worth[cell]), material.bar(bin_, self._within(cell))

    def around_pieces(self, bin_: int, count: int) -> list[Bar]:
        """For the pieces whose best bar is worth most, unless they are on one of the others."""
        rest = self._material.rooms[bin_] // self._grain - self._cells
        values = np.where(rest >= 0, self._gains + self._worth[rest.clip(min=0)], -np.inf)
        bars, seen = list[Bar](), set[int]()
        for index in np.argsort(-values)[: 4 * count].tolist():
            lead = self._pieces[index]
            if rest[index] >= 0 and lead not in seen and len(bars) < count:
                others = self._within(int(rest[index]))
                if others.count(lead) < self._demand[lead]:
                    bars.append(self._material.bar(bin_, [lead, *others]))
                    seen.update(others)
        return bars

    def _within(self, cell: int) -> list[int]:
        pieces, index = [], len(self._chunks)
        while (index := self._taken[:index, cell].tobytes().rfind(1)) >= 0:
            piece, count, cells = self._chunks[index]
            pieces += [piece] * count
            cell -= cells
        return pieces
