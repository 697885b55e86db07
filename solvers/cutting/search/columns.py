"""Column generation, for a material without groups.

A linear program chooses how often to cut each known bar, and its prices for the pieces call up better
bars. Those prices give a true bound at every step. Diving then fixes the bars that the program uses most
and solves again for the rest.
"""

from collections import Counter
from collections.abc import Generator, Iterable
from math import inf

from solvers.anytime import Steps
from solvers.cutting.search.best import Best, whole_bound
from solvers.cutting.search.material import Bar, Material
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.pricing import best_bars
from solvers.cutting.search.repack import repack
from solvers.milp import Model, Relaxation, Values
from solvers.stop import Stop

_NOISE = 1e-9


class Columns:
    """`material` may be a relaxation of the best packing's own; then it serves for the bound alone."""

    def __init__(self, material: Material, best: Best, bars: Iterable[Bar], stop: Stop) -> None:
        self._material, self._best, self._stop = material, best, stop
        self._scale = max(1, *material.prices, max(material.arrivals) - min(material.dues))
        self._demand, self._spare = list(material.counts), list(material.stock)
        self._model = Model()
        self._columns: dict[Bar, int] = {}
        for count in material.counts:
            row = self._model.add_row(count, inf)
            self._model.add_column(1000, {row: 1})  # leaving a piece uncut keeps the program feasible
        for count in material.stock:
            self._model.add_row(-inf, count)
        for bar in bars:
            self._add(bar)

    def bound(self) -> Steps:
        yield from self._generate(at_root=True)

    def dive(self, packer: Packer, daring: float) -> Steps:
        """`daring` is how far the choice of bar may stray from the one that the program uses most."""
        material, fixed = self._material, list[Bar]()
        while any(self._demand) and (relaxed := (yield from self._generate(at_root=False))):
            paid = sum(bar.cost for bar in fixed)
            if fixed and paid + whole_bound(relaxed.objective * self._scale) >= self._best.packing.cost:
                break
            uses = {
                bar: use for bar, column in self._columns.items() if (use := relaxed.values[column]) > 1e-6
            }
            if not uses:
                break
            times = {
                bar: int(use + 1e-6) - (daring > 0 and not fixed)
                for bar, use in uses.items()
                if use > 1 - 1e-6
            }
            if not any(times.values()):
                times = {max(uses, key=lambda bar: uses[bar] + daring * packer.random.random()): 1}
            for bar, count in times.items():
                fixed += [bar] * self._fix(bar, count)
            self._update_limits()
            self._complete(packer, fixed)
        self._demand, self._spare = list(material.counts), list(material.stock)
        self._update_limits()

    def _complete(self, packer: Packer, fixed: list[Bar]) -> None:
        pieces = [piece for piece, count in enumerate(self._demand) for _ in range(count)]
        rest = packer.pack_all(pieces, {bin_: count for bin_, count in enumerate(self._spare) if count})
        whole = self._material.packing([*fixed, *rest.bars], rest.uncut)
        self._best.offer(repack(packer, whole, range(len(self._spare)), 10, self._best.bound))

    def _fix(self, bar: Bar, times: int) -> int:
        pieces = Counter(bar.pieces)
        times = min(times, self._spare[bar.bin], *(self._demand[piece] // n for piece, n in pieces.items()))
        self._spare[bar.bin] -= times
        for piece, count in pieces.items():
            self._demand[piece] -= count * times
        return times

    def _update_limits(self) -> None:
        demand = self._demand
        for piece, count in enumerate(demand):
            self._model.limit_row(piece, count, inf)
        for bin_, count in enumerate(self._spare):
            self._model.limit_row(len(demand) + bin_, -inf, count)
        for bar, column in self._columns.items():
            wanted = all(demand[piece] >= bar.pieces.count(piece) for piece in set(bar.pieces))
            self._model.limit_column(column, 0, inf if wanted else 0)

    def _add(self, bar: Bar) -> bool:
        if bar in self._columns:
            return False
        terms = {**Counter(bar.pieces), len(self._demand) + bar.bin: 1}
        self._columns[bar] = self._model.add_column(bar.cost / self._scale, terms)
        return True

    def _generate(self, *, at_root: bool) -> Generator[bool, None, Relaxation | None]:
        material, pieces = self._material, len(self._demand)
        bins = [bin_ for bin_, count in enumerate(self._spare) if count]
        while relaxed := self._model.relax(self._stop):
            duals = relaxed.duals * self._scale
            worth = duals[:pieces].clip(min=0)
            floors, added = {}, False
            for bin_, floors[bin_], bar in best_bars(material, bins, worth, self._demand):
                if (
                    bar
                    and bar.cost - worth[list(bar.pieces)].sum() - duals[pieces + bin_]
                    < -_NOISE * self._scale
                ):
                    added |= self._add(bar)
            if at_root:
                self._raise_bound(worth, floors)
            yield False
            if not added:
                break
        return relaxed

    def _raise_bound(self, worth: Values, floors: dict[int, float]) -> None:
        """Any plan costs the worth of its pieces, plus at least the floor of each bar that it cuts."""
        material, best = self._material, self._best
        bars_left = sum(material.counts)
        if cheapest := min(material.bar_price(bin_, min(material.sizes)) for bin_ in floors):
            bars_left = min(bars_left, best.packing.cost // min(cheapest, *material.prices))
        bound = float(worth @ material.counts)
        for bin_ in sorted(floors, key=floors.__getitem__):
            bars = min(bars_left, material.stock[bin_])
            bound += bars * min(0.0, floors[bin_])
            bars_left -= bars
        best.raise_bound(min(whole_bound(bound), best.packing.cost, material.penalty))
