"""Empty several bars, wasteful ones by preference, and pack their pieces again as an exact cover.

It takes about ten times as long as a round of `repack`, and goes on finding gains where that has stopped.
"""

from collections.abc import Sequence
from typing import NamedTuple

from solvers.cutting.search.cover import cover
from solvers.cutting.search.material import Bar, Packing
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.repack import draw_bar, spare_bins

_PIECES, _ALL_PIECES = 18, 26
_WIDTH = 200
_WASTEFUL_BARS = 6
_CELLS_PER_ROUND = 25_000


class Recut(NamedTuple):
    packing: Packing
    proven: bool  # these bins have no better packing of the pieces
    rounds: int  # of `repack` that the work is worth


def recut(packer: Packer, packing: Packing, bins: Sequence[int], whole: bool) -> Recut | None:
    """For the bins of one batch. With `whole`, a lot that is not too large is packed at once."""
    material, bars, emptied = packer.material, list(packing.bars), list[Bar]()
    whole = whole and sum(len(bar.pieces) for bar in bars) <= _ALL_PIECES
    while bars and (whole or sum(len(bar.pieces) for bar in emptied) < _PIECES):
        emptied.append(draw_bar(packer, bars, 3 if len(emptied) < _WASTEFUL_BARS else 1))
    spare, own = spare_bins(material, bins, bars), {bar.bin for bar in emptied}
    order = sorted(spare, key=lambda bin_: (bin_ not in own, packer.random.random()))
    pieces, cost = [piece for bar in emptied for piece in bar.pieces], sum(bar.cost for bar in emptied)
    # An equal packing lets a part drift on; of a whole lot only a better one is of use.
    found = cover(
        material, pieces, {b: spare[b] for b in order}, cost - (not bars), _WIDTH * (1 if bars else 3)
    )
    if found is None:
        return None
    better = material.packing([*bars, *found.packing.bars], packing.uncut) if found.packing else packing
    return Recut(better, found.proven and not (bars or packing.uncut), 2 + found.cells // _CELLS_PER_ROUND)
