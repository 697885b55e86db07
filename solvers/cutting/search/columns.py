"""Column generation, for a material without groups.

A linear program chooses how often to cut each known bar, and its prices for the pieces call up better bars.
Any prices give a true bound. They are mixed with the best so far, which keeps them from swinging.
"""

from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from solvers.anytime import Steps
from solvers.cutting.search.best import Best, whole_bound
from solvers.cutting.search.material import Bar, Material
from solvers.cutting.search.pricing import best_bars, grains
from solvers.milp import Model, Relaxation, Values
from solvers.stop import Stop

_NOISE = 1e-9
_STEADINESS = 0.7  # the share of the best prices so far in the next
_UNCUT = 1000  # what a piece left uncut costs, in dearest bars; it keeps the program feasible


class Fractions(NamedTuple):
    """A plan whose bars need not be whole."""

    uses: dict[Bar, float]
    cost: float
    bound: float


class Columns:
    def __init__(
        self,
        material: Material,
        bars: Iterable[Bar],
        stop: Stop,
        demand: Sequence[int] = (),
        spare: Sequence[int] = (),
    ) -> None:
        self.material, self._stop, self._grains = material, stop, grains(material)
        self._scale = max(1, *material.prices, max(material.arrivals) - min(material.dues))
        self.demand, self.spare = list(demand or material.counts), list(spare or material.stock)
        wanted = [piece for piece, count in enumerate(self.demand) if count]
        self._pieces, self._rows = (
            np.array(wanted, dtype=np.intp),
            {piece: row for row, piece in enumerate(wanted)},
        )
        self._model, rows, ones = Model(), np.arange(len(wanted)), np.ones(len(wanted))
        self._model.add_rows(*self._row_limits())
        self._model.add_columns(0 * ones, inf * ones, rows, rows, ones, _UNCUT * ones)
        self.bars: list[Bar] = []
        self._known: set[Bar] = set()
        self._entries: tuple[list[int], list[int], list[int]] = [], [], []  # bar, piece, count
        self.centre: Values = material.rate * np.array(material.sizes, dtype=float)
        self._add(bars)

    def _row_limits(self) -> tuple[Values, Values]:
        demand, spare = np.array(self.demand, dtype=float)[self._pieces], np.array(self.spare, dtype=float)
        return np.concatenate([demand, -inf + spare]), np.concatenate([demand + inf, spare])

    def _add(self, bars: Iterable[Bar]) -> int:
        new = [bar for bar in dict.fromkeys(bars) if bar not in self._known]
        starts, rows, factors = list[int](), list[int](), list[int]()
        for bar in new:
            starts.append(len(rows))
            for piece, count in Counter(bar.pieces).items():
                rows.append(self._rows[piece])
                factors.append(count)
                for entries, value in zip(self._entries, (len(self.bars), piece, count), strict=True):
                    entries.append(value)
            rows.append(len(self._rows) + bar.bin)
            factors.append(1)
            self.bars.append(bar)
        if new:
            self._known.update(new)
            costs = np.array([bar.cost / self._scale for bar in new])
            self._model.add_columns(
                0 * costs, costs + inf, starts, rows, np.array(factors, dtype=float), costs
            )
        return len(new)

    def _wanted(self) -> np.ndarray:
        bars, pieces, counts = (np.array(entries, dtype=np.intp) for entries in self._entries)
        wanted: np.ndarray = np.bincount(bars, counts > np.array(self.demand)[pieces], len(self.bars)) == 0
        return wanted

    def take(self, bar: Bar, times: int) -> None:
        """Cut the bar so often, or with a negative number put it back. Call `update` afterwards."""
        self.spare[bar.bin] -= times
        for piece in bar.pieces:
            self.demand[piece] -= times

    def most(self, bar: Bar) -> int:
        return min(
            self.spare[bar.bin], *(self.demand[piece] // n for piece, n in Counter(bar.pieces).items())
        )

    def update(self) -> None:
        lower, upper = self._row_limits()
        self._model.limit_rows(np.arange(len(lower)), lower, upper)
        wanted = self._wanted()
        self._model.limit_columns(
            len(self._rows) + np.arange(len(wanted)), 0.0 * wanted, np.where(wanted, inf, 0)
        )

    def shrunk(self, most: int) -> "Columns":
        """A smaller program for what is left, with the bars that were best at the last prices."""
        bars = [self.bars[index] for index in np.flatnonzero(self._wanted()).tolist()]
        if len(bars) > most:
            worth = self.centre.tolist()
            bars = sorted(bars, key=lambda bar: bar.cost - sum(worth[piece] for piece in bar.pieces))[:most]
        smaller = Columns(self.material, bars, self._stop, self.demand, self.spare)
        smaller.centre = self.centre
        return smaller

    def solve(
        self, enough: float = -inf, limit: float = inf, on_bound: "Best | None" = None
    ) -> Generator[bool, None, Fractions | None]:
        """It ends early with a cost that is low enough, or with a bound above the limit."""
        bound, grain = -inf, 0
        while relaxed := self._model.relax(self._stop):
            cost = relaxed.objective * self._scale
            if cost <= max(enough, bound) + 1e-6:
                break
            added, tries = (
                0,
                [(_STEADINESS, grain), *((0, finer) for finer in range(grain, len(self._grains)))],
            )
            for steadiness, grain in tries:
                added, bound = self._price(relaxed, steadiness, self._grains[grain], bound, limit)
                if added or bound > limit + 1e-6:
                    break
            if on_bound:
                on_bound.raise_bound(min(whole_bound(bound), on_bound.packing.cost, self.material.penalty))
            yield False
            if not added or bound > limit + 1e-6 or (on_bound and whole_bound(cost) <= on_bound.bound):
                break
        if relaxed is None:
            return None
        values = relaxed.values[len(self._rows) :]
        return Fractions({self.bars[n]: float(values[n]) for n in np.flatnonzero(values > 1e-6)}, cost, bound)

    def _price(
        self, relaxed: Relaxation, steadiness: float, grain: int, bound: float, limit: float
    ) -> tuple[int, float]:
        """Gives the number of bars added, and the bound."""
        duals, prices = relaxed.duals * self._scale, np.zeros(len(self.demand))
        prices[self._pieces] = duals[: len(self._rows)].clip(min=0)
        worth = steadiness * self.centre + (1 - steadiness) * prices
        bins = [bin_ for bin_, count in enumerate(self.spare) if count]
        floors, bars = best_bars(self.material, bins, worth, self.demand, grain)
        if (new := self._bound(worth, floors, min(limit, relaxed.objective * self._scale))) > bound:
            bound, self.centre = new, worth
        own, scarcity = prices.tolist(), duals[len(self._rows) :].tolist()
        gaining = (
            bar
            for bar in bars
            if bar.cost - sum(own[p] for p in bar.pieces) - scarcity[bar.bin] < -_NOISE * self._scale
        )
        return self._add(gaining), bound

    def _bound(self, worth: Values, floors: dict[int, float], ceiling: float) -> float:
        """Any plan costs the worth of its pieces, plus at least the floor of each bar that it cuts.

        A plan that costs more than the ceiling is of no interest, which limits the number of its bars.
        """
        material, bars_left = self.material, float(sum(self.demand))
        shortest = min(material.sizes)
        if cheapest := min(
            (min(material.bar_price(b, shortest), material.prices[b]) for b in floors), default=0
        ):
            bars_left = min(bars_left, (ceiling + 1) / cheapest)
        bound = float(worth @ self.demand)
        for bin_ in sorted(floors, key=floors.__getitem__):
            bars = min(bars_left, self.spare[bin_])
            bound += bars * min(0.0, floors[bin_])
            bars_left -= bars
        return min(bound, ceiling + 1)


def raise_bound(material: Material, best: Best, stop: Stop) -> Steps:
    """`material` is a relaxation of the best packing's own."""
    yield from Columns(material, (), stop).solve(limit=best.packing.cost, on_bound=best)
