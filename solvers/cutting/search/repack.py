"""Ruin and recreate: empty a few bars, wasteful ones by preference, and pack their pieces again.

An equal cost is accepted too. The packer leaves its waste in the last bar, so waste gathers until a bar
can go or a shorter one will do.
"""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from solvers.cutting.search.material import Bar, Material, Packing
from solvers.cutting.search.packer import Packer

T = TypeVar("T")
_BARS_EMPTIED = (2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 6)
_MOST_UNCUT_TRIED = 6
_BARS_SEARCHED = 20  # for one that could take an uncut piece


def spare_bins(material: Material, bins: Iterable[int], bars: Iterable[Bar]) -> dict[int, int]:
    spare = {bin_: material.stock[bin_] for bin_ in bins}
    for bar in bars:
        spare[bar.bin] -= 1
    return {bin_: count for bin_, count in spare.items() if count}


def repack(packer: Packer, packing: Packing, bins: Sequence[int], rounds: int, floor: int = 0) -> Packing:
    """A packing of the same pieces in these bins that costs no more. It ends early at `floor`."""
    material, random = packer.material, packer.random
    bars, uncut, cost = list(packing.bars), list(packing.uncut), packing.cost
    spare = spare_bins(material, bins, bars)
    for _ in range(rounds):
        if cost <= floor:
            break
        emptied = [
            draw_bar(packer, bars, 3 if n < 2 else 1)
            for n in range(min(len(bars), random.choice(_BARS_EMPTIED)))
        ]
        tried = [_pop(uncut, random.randrange(len(uncut))) for _ in range(min(len(uncut), _MOST_UNCUT_TRIED))]
        if tried and bars:
            near = [random.randrange(len(bars)) for _ in range(_BARS_SEARCHED)]
            if takers := [index for index in near if material.takes(bars[index].bin, tried[0])]:
                emptied.append(_pop(bars, takers[0]))
        old = material.packing(emptied, tried)
        _restock(spare, emptied, 1)
        pieces = [*tried, *(piece for bar in emptied for piece in bar.pieces)]
        waste = sum(map(material.waste, emptied))
        new = packer.pack(pieces, spare, old.cost, waste) or old
        _restock(spare, new.bars, -1)
        bars += new.bars
        uncut += new.uncut
        cost += new.cost - old.cost
    return Packing(bars, uncut, cost)


def draw_bar(packer: Packer, bars: list[Bar], candidates: int) -> Bar:
    """Remove the most wasteful of a few random bars; of more where there are many."""
    waste, chance, count = packer.material.waste, packer.random.random, len(bars)
    if candidates > 1:
        candidates = 1 + int(chance() * min(40, 2 + count / 3))
    drawn = [int(chance() * count) for _ in range(candidates)]
    return _pop(bars, max(drawn, key=lambda index: waste(bars[index])))


def _pop(things: list[T], index: int) -> T:
    things[index], things[-1] = things[-1], things[index]
    return things.pop()


def _restock(spare: dict[int, int], bars: Iterable[Bar], change: int) -> None:
    for bar in bars:
        spare[bar.bin] = spare.get(bar.bin, 0) + change
        if not spare[bar.bin]:
            del spare[bar.bin]
