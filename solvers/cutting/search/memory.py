"""The best packing known for each set of pieces in each batch, and the work that went into it."""

from dataclasses import dataclass
from functools import cache

from solvers.cutting.search.floors import StockFloor
from solvers.cutting.search.material import Packing
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.recut import recut
from solvers.cutting.search.repack import repack, spare_bins

_MOST_PIECES_KEPT = 3_000_000
_MOST_PIECES_AIMED = 80
_QUICK_ROUNDS = 6


@dataclass
class Lot:
    """Pieces that are cut from one batch."""

    batch: int
    pieces: tuple[int, ...]
    load: int
    packing: Packing
    rounds: int = 0
    settled: bool = False  # no packing is better
    recuts: int = 0


class Memory:
    def __init__(self, packer: Packer) -> None:
        material = self._material = packer.material
        self._packer = packer
        self.stock_floor = cache(lambda batch: StockFloor(material, material.batch_bins[batch]))
        self.lots: dict[tuple[int, tuple[int, ...]], Lot] = {}
        self.work = 0  # rounds of packing so far
        self._pieces_kept = 0

    def note(self, batch: int, packing: Packing) -> Lot:
        pieces = tuple(sorted([*packing.uncut, *(piece for bar in packing.bars for piece in bar.pieces)]))
        if lot := self.lots.get((batch, pieces)):
            lot.packing = min(packing, lot.packing, key=lambda known: known.cost)
            return lot
        self._pieces_kept += len(pieces)
        if self._pieces_kept > _MOST_PIECES_KEPT:
            self.lots.clear()
            self._pieces_kept = 0
        lot = self.lots[batch, pieces] = Lot(
            batch, pieces, sum(self._material.sizes[p] for p in pieces), packing
        )
        return lot

    def changed(self, lot: Lot, going: list[int], coming: list[int]) -> Lot:
        """The lot without the groups that go and with the pieces that come: remembered, or else mended."""
        material, groups, old = self._material, self._material.groups, lot.packing
        pieces = sorted([piece for piece in lot.pieces if groups[piece] not in going] + coming)
        if known := self.lots.get((lot.batch, tuple(pieces))):
            return known
        kept, loose = [], [piece for piece in old.uncut if groups[piece] not in going]
        worst = max(old.bars, key=material.waste, default=None)
        for bar in old.bars:
            staying = [piece for piece in bar.pieces if groups[piece] not in going]
            if len(staying) == len(bar.pieces) and bar is not worst:
                kept.append(bar)
            else:
                loose += staying
        new = self._packer.pack_all(
            coming + loose, spare_bins(material, material.batch_bins[lot.batch], kept)
        )
        self.work += 2
        return self.note(lot.batch, material.packing([*kept, *new.bars], new.uncut))

    def improve(self, lot: Lot, rounds: int, floor: int) -> None:
        """Quick rounds while there is much to gain, and then exact covers."""
        bins, enough = self._material.batch_bins[lot.batch], lot.rounds + rounds
        while lot.rounds < enough and lot.packing.cost > floor and not lot.settled:
            exact = lot.rounds >= _QUICK_ROUNDS and not (
                lot.packing.uncut or any(self._material.paid[b] for b in bins)
            )
            if exact and (found := recut(self._packer, lot.packing, bins, whole=lot.recuts % 8 == 0)):
                lot.packing, lot.settled, spent = found
                lot.recuts += 1
            else:
                spent = min(enough - lot.rounds, 12 if lot.rounds >= _QUICK_ROUNDS else _QUICK_ROUNDS)
                self._repack(lot, spent, floor)
            lot.rounds += spent
            self.work += spent

    def _repack(self, lot: Lot, rounds: int, floor: int) -> None:
        """Aim at the very bins that give the floor, then repack."""
        packer, small = self._packer, len(lot.pieces) <= _MOST_PIECES_AIMED
        aim = self.stock_floor(lot.batch).bins_for(lot.load) if small else None
        for _ in range(2 + rounds // 4 if aim else 0):
            if lot.packing.cost > floor:
                lot.packing = packer.pack(lot.pieces, aim or {}, lot.packing.cost) or lot.packing
        lot.packing = repack(packer, lot.packing, self._material.batch_bins[lot.batch], rounds, floor)
