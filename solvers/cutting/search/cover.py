"""The best packing of about twenty pieces, as an exact cover.

Every way to cut every bin that the budget allows is listed. What is left of pieces and bins is one integer
with a field of bits for each, so that NumPy tries all bars on all partial packings at once. The longest piece
that is left always goes next. Where the partial packings grow too many, the most wasteful are dropped.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.cutting.search.material import Bar, Material, Packing
from solvers.milp import Values

Codes = NDArray[np.int64]
_BITS = 63
_MOST_FILLS = 30_000
_MOST_TRIALS = 150_000  # of a bar on a partial packing, in one step


class Cover(NamedTuple):
    packing: Packing | None  # None if there is none within the budget
    proven: bool
    cells: int  # of arrays, a measure of the work


class _Bars(NamedTuple):
    codes: Codes
    waste: Values
    loads: Codes
    starts: list[int]  # of the bars that each piece leads, from the shortest piece up
    unavoidable: float  # waste that is left out of each bar's own


def cover(
    material: Material, pieces: Iterable[int], spare: Mapping[int, int], budget: int, width: int
) -> Cover | None:
    """For bins of the pieces' own batch, of which the first are used if there are too many.

    None if the pieces can be cut in too many ways.
    """
    task = _Task(material, pieces, spare, budget)
    if task.slack < 0:
        return Cover(None, True, 0)
    if not task.bins or (fills := task.fills()) is None:
        return None
    bars = task.bars(*fills)
    path = task.search(bars, width) if bars.unavoidable <= task.slack else None
    return Cover(
        None if path is None else material.packing([task.bar(code) for code in path]), task.proven, task.cells
    )


class _Task:
    def __init__(
        self, material: Material, pieces: Iterable[int], spare: Mapping[int, int], budget: int
    ) -> None:
        self._material, self.cells = material, 0
        counts = sorted(Counter(pieces).items(), key=lambda entry: -material.sizes[entry[0]])
        load = sum(material.sizes[piece] * count for piece, count in counts)
        self.slack = budget - material.rate * load + 1e-6
        most = sum(count for _, count in counts)
        fields = counts + [
            (
                bin_,
                min(
                    count,
                    most,
                    budget // material.prices[bin_]
                    if material.prices[bin_] and not material.credit
                    else most,
                ),
            )
            for bin_, count in spare.items()
        ]
        # Above each field is a guard bit, which a subtraction clears if it takes too much.
        shifts = list(accumulate((count.bit_length() + 1 for _, count in fields), initial=0))
        self._shifts = [shift for shift in shifts if shift <= _BITS]
        self._fields, self.proven = fields[: len(self._shifts) - 1], len(self._shifts) == len(shifts)
        self._pieces, self.bins = counts, [bin_ for bin_, _ in self._fields[len(counts) :]]

    def fills(self) -> tuple[Codes, Codes, list[int]] | None:
        """The codes and loads of all sets of pieces that fit the longest bin, by their longest piece."""
        room = max(self._material.rooms[bin_] for bin_ in self.bins)
        codes, loads, starts = np.zeros(1, dtype=np.int64), np.zeros(1, dtype=np.int64), [0]
        for (piece, count), shift in reversed(list(zip(self._pieces, self._shifts, strict=False))):
            size, more_codes, more_loads = self._material.sizes[piece], [codes], [loads]
            for _ in range(min(count, room // size)):
                fits = more_loads[-1] <= room - size
                more_codes.append(more_codes[-1][fits] + (1 << shift))
                more_loads.append(more_loads[-1][fits] + size)
            codes, loads = np.concatenate(more_codes), np.concatenate(more_loads)
            starts.append(len(codes) - 1)
            if len(codes) > _MOST_FILLS:
                return None
        self.cells += len(codes) * len(self.bins)
        return codes[1:], loads[1:], starts

    def bars(self, codes: Codes, loads: Codes, starts: list[int]) -> _Bars:
        material, kinds = self._material, len(self._pieces)
        rooms, prices, arrivals = (
            np.array([each[bin_] for bin_ in self.bins])
            for each in (material.rooms, material.prices, material.arrivals)
        )
        least = (prices - self.slack) / material.rate if material.rate and not material.credit else 0 * prices
        fill, bin_ = np.nonzero(
            (loads[:, None] <= rooms) & (loads[:, None] >= np.floor(least).astype(np.int64))
        )
        codes, loads = codes[fill], loads[fill]
        waste = prices[bin_] - material.rate * loads
        if material.credit:
            remainder = rooms[bin_] - loads - material.kerf
            waste -= np.where(remainder >= material.min_offcut, float(material.credit) * remainder, 0)
        masks = [(1 << count.bit_length()) - 1 for _, count in self._pieces]
        taken = ((codes[:, None] >> np.array(self._shifts[:kinds])) & np.array(masks)).astype(float)
        late = (arrivals[:, None] - np.array([material.dues[piece] for piece, _ in self._pieces])).clip(min=0)
        if late.any():
            lateness = (taken * late[bin_]).sum(axis=1)
            waste += np.where(lateness > 0, np.inf, 0) if material.hard else lateness
        kept = waste <= self.slack
        codes = (codes + (1 << np.array(self._shifts[kinds:-1]))[bin_])[kept]
        waste, loads, taken = waste[kept], loads[kept], taken[kept]
        # Each piece's least share of a bar's waste is as good as spent, which leaves less of the budget.
        shares = np.where(taken > 0, (waste / loads)[:, None], np.inf).min(axis=0, initial=np.inf)
        shares *= [material.sizes[piece] for piece, _ in self._pieces]
        unavoidable = float(shares @ [count for _, count in self._pieces])
        waste = waste - taken @ shares if unavoidable <= self.slack else waste
        return _Bars(codes, waste, loads, np.searchsorted(fill[kept], starts).tolist(), unavoidable)

    def search(self, bars: _Bars, width: int) -> list[int] | None:
        """The codes of the best bars."""
        shifts, slack = self._shifts, self.slack
        guards = sum(1 << shift - 1 for shift in shifts[1:])
        states = np.array(
            [guards + sum(count << shift for (_, count), shift in zip(self._fields, shifts, strict=False))]
        )
        spent, done, nodes = np.array([bars.unavoidable]), np.zeros(1), np.zeros(1, dtype=np.int64)
        parents, choices, known = [nodes], [nodes], 1
        for kind, (last, first) in enumerate(pairwise(reversed(bars.starts))):
            codes, waste, loads = bars.codes[first:last], bars.waste[first:last], bars.loads[first:last]
            field = (1 << shifts[kind + 1] - 1) - (1 << shifts[kind])
            while len(going := (states & field).nonzero()[0]):
                stay = (states & field) == 0
                if len(going) > (most := max(1, min(width, _MOST_TRIALS // max(1, len(codes))))):
                    going = going[
                        np.argpartition((spent[going] + slack / 20) / (done[going] + 1), most)[:most]
                    ]
                    self.proven = False
                left = states[going, None] - codes
                state, bar = (((left & guards) == guards) & (waste <= slack - spent[going, None])).nonzero()
                new, source = left[state, bar], going[state]
                total = spent[source] + waste[bar]
                self.cells += left.size + 10 * len(new) + 3000
                if len(new) > 40:
                    kept = _cheapest_of_each(new, total, 4 * width)
                    self.proven &= len(new) <= 4 * width
                    new, source, bar, total = new[kept], source[kept], bar[kept], total[kept]
                parents.append(nodes[source])
                choices.append(codes[bar])
                states, spent = np.concatenate((states[stay], new)), np.concatenate((spent[stay], total))
                done = np.concatenate((done[stay], done[source] + loads[bar]))
                nodes, known = (
                    np.concatenate((nodes[stay], np.arange(known, known + len(new)))),
                    known + len(new),
                )
            if not len(states):
                return None
        node, path, parent, choice = (
            nodes[spent.argmin()],
            [],
            np.concatenate(parents),
            np.concatenate(choices),
        )
        while node:
            path.append(int(choice[node]))
            node = parent[node]
        return path

    def bar(self, code: int) -> Bar:
        amounts = [code >> low & (1 << high - low) - 1 for low, high in pairwise(self._shifts)]
        pieces = (
            piece for (piece, _), amount in zip(self._pieces, amounts, strict=False) for _ in range(amount)
        )
        return self._material.bar(self.bins[amounts[len(self._pieces) :].index(1)], pieces)


def _cheapest_of_each(states: Codes, spent: Values, most: int) -> NDArray[np.intp]:
    order = spent.argsort() if len(spent) <= most else np.argpartition(spent, most)[:most]
    order = order[np.lexsort((spent[order], states[order]))]
    ranked = states[order]
    firsts: NDArray[np.intp] = order[np.concatenate(([True], ranked[1:] != ranked[:-1]))]
    return firsts
