"""Packing pieces bar by bar.

One piece leads each bar. Every length that the other pieces can add up to is a bit in one integer, so the
fullest way to fill each bin is a mask away. Bins that waste little are chosen at random, and the last two
bars are chosen together.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping
from random import Random

from solvers.cutting.search.material import FREE, Bar, Material, Packing
from solvers.exact import doubling

_MOST_BITS = 1 << 16  # finer lengths are rounded up while filling
_MOST_COMPANIONS = 60
_MOST_BINS = 24


class Packer:
    def __init__(self, material: Material, random: Random) -> None:
        self.material, self.random = material, random
        self.homes = [
            material.homes.get(group, 0) for group in range(material.group_count)
        ]  # the batch of each group
        self._widest = max(material.rooms)
        self._grain = self._widest // _MOST_BITS + 1
        self._bits = [-(-size // self._grain) for size in material.sizes]
        self._timed = max(material.arrivals) > min(material.dues)

    def pack_all(self, pieces: Iterable[int], spare: Mapping[int, int]) -> Packing:
        return self.pack(pieces, spare, plain=True) or Packing([], [], 0)

    def pack(
        self,
        pieces: Iterable[int],
        spare: Mapping[int, int],
        budget: int | None = None,
        allowance: float = 0,
        *,
        plain: bool = False,
    ) -> Packing | None:
        """Pack into the spare bins; None once the cost must exceed the budget.

        Bars that waste less than a random part of `allowance` count as equally good. `plain` takes the most
        urgent and longest pieces first, and repeats each bar as often as it can.
        """
        material, pool, left = self.material, Counter(pieces), dict(spare)
        load = sum(material.sizes[piece] * count for piece, count in pool.items())
        bars: list[Bar] = []
        uncut: list[int] = []
        cost = 0
        paid = sum(material.paid[bin_] * count for bin_, count in left.items()) if material.has_paid else 0
        for lead in self._leads(pool, plain):
            while lead in pool:
                bar = self._best_bar(lead, pool, left, load, allowance * self.random.random() ** 2)
                if bar is None:
                    count = pool.pop(lead)
                    uncut += [lead] * count
                    cost += material.penalty * material.lengths[lead] * count
                    load -= material.sizes[lead] * count
                else:
                    count = self._take(bar, pool, left, plain)
                    bars += [bar] * count
                    cost += bar.cost * count
                    load -= bar.load * count
                    allowance -= material.waste(bar)
                    paid -= material.paid[bar.bin] * count
                if budget is not None and cost + int(max(0, material.rate * load - paid)) - 1 > budget:
                    return None
        return Packing(bars, uncut, cost) if budget is None or cost <= budget else None

    def _leads(self, pool: Mapping[int, int], plain: bool) -> list[int]:
        """Pieces bound to a batch mostly go first, so that free ones cannot take their bins."""
        material, chance = self.material, self.random.random
        sizes, dues, groups = material.sizes, material.dues, material.groups
        urgent = self._timed and (plain or chance() < 0.5)
        bound_first = plain or not urgent or chance() < 0.3
        noise = 0 if plain else 4 * chance() ** 2
        return sorted(
            pool,
            key=lambda p: (
                bound_first and groups[p] == FREE,
                urgent and dues[p],
                -sizes[p] * (1 + noise * chance()),
            ),
        )

    def _take(self, bar: Bar, pool: Counter[int], spare: dict[int, int], repeat: bool) -> int:
        times = 1
        if repeat:
            times = min(
                spare[bar.bin], *(pool[piece] // count for piece, count in Counter(bar.pieces).items())
            )
        spare[bar.bin] -= times
        if not spare[bar.bin]:
            del spare[bar.bin]
        for piece in bar.pieces:
            pool[piece] -= times
            if not pool[piece]:
                pool.pop(piece)
        return times

    def _best_bar(
        self, lead: int, pool: Counter[int], spare: dict[int, int], load: int, slack: float
    ) -> Bar | None:
        material = self.material
        bins = self._bins_for(lead, spare)
        if not bins:
            return None
        home = FREE
        if material.group_count and any(material.groups[piece] != FREE for piece in pool):
            home = material.batches[self.random.choice(bins)]
            bins = [bin_ for bin_ in bins if material.batches[bin_] == home]
        size, rooms, arrivals = material.sizes[lead], material.rooms, material.arrivals
        widest = max(map(rooms.__getitem__, bins)) - size
        chunks, patience = self._companions(lead, pool, bins, widest, home)
        sums = self._sums(chunks, widest)
        fills = []
        for bin_ in bins:
            reach = bisect_right(patience, -arrivals[bin_]) if patience else len(chunks)
            bits = (sums[reach] & ((2 << (rooms[bin_] - size) // self._grain) - 1)).bit_length() - 1
            fills.append((bin_, reach, bits))
        bin_, reach, bits = self._choose(lead, fills, spare, load, slack)
        pieces = [lead]
        for index in range(reach - 1, -1, -1):
            if bits and not sums[index] >> bits & 1:
                piece, count = chunks[index]
                bits -= self._bits[piece] * count
                pieces += [piece] * count
        if self._grain > 1:
            self._top_up(bin_, pieces, chunks[:reach])
        return material.bar(bin_, pieces)

    def _bins_for(self, lead: int, spare: Mapping[int, int]) -> list[int]:
        material = self.material
        size, due, group = material.sizes[lead], material.dues[lead], material.groups[lead]
        rooms, arrivals, batches = material.rooms, material.arrivals, material.batches
        bins = [b for b in spare if rooms[b] >= size and (group == FREE or batches[b] == self.homes[group])]
        if self._timed and (material.hard or len(bins) > _MOST_BINS):
            on_time = [bin_ for bin_ in bins if arrivals[bin_] <= due]
            bins = (
                on_time if material.hard else on_time or sorted(bins, key=arrivals.__getitem__)[:_MOST_BINS]
            )
        return self.random.sample(bins, _MOST_BINS) if len(bins) > _MOST_BINS else bins

    def _companions(
        self, lead: int, pool: Counter[int], bins: list[int], room: int, home: int
    ) -> tuple[list[tuple[int, int]], list[int]]:
        """The (piece, count) chunks that may join the lead, latest due first, and minus their due times."""
        material = self.material
        sizes, groups, homes = material.sizes, material.groups, self.homes
        pieces = [p for p in pool if sizes[p] <= room and (groups[p] == FREE or homes[groups[p]] == home)]
        if len(pieces) > _MOST_COMPANIONS:
            pieces = self.random.sample(pieces, _MOST_COMPANIONS)
        # The fill prefers early chunks. Long pieces go early on the whole, as short ones fit in later.
        chance = self.random.random
        pieces.sort(key=lambda piece: -sizes[piece] * chance())
        dues = None
        if self._timed and (material.hard or chance() < 0.8):
            # A piece that is late in any case may as well take the first bin to arrive.
            first = min(material.arrivals[bin_] for bin_ in bins)
            dues = material.dues if material.hard else {p: max(first, material.dues[p]) for p in pieces}
            pieces.sort(key=dues.__getitem__, reverse=True)
        chunks = []
        for piece in pieces:
            count = pool[piece] - (piece == lead)
            if count == 1:
                chunks.append((piece, 1))
            elif count:
                chunks += [(piece, part) for part in doubling(min(count, room // sizes[piece]))]
        return chunks, [-dues[piece] for piece, _ in chunks] if dues else []

    def _sums(self, chunks: list[tuple[int, int]], room: int) -> list[int]:
        """For each number of leading chunks, the lengths that they can make."""
        mask, bits = (2 << room // self._grain) - 1, self._bits
        sums, reached = [1], 1
        for piece, count in chunks:
            reached |= reached << bits[piece] * count & mask
            sums.append(reached)
        return sums

    def _choose(
        self, lead: int, fills: list[tuple[int, int, int]], spare: Mapping[int, int], load: int, slack: float
    ) -> tuple[int, int, int]:
        material, chance = self.material, self.random.random
        rooms, prices, arrivals = material.rooms, material.prices, material.arrivals
        rate, size, due = material.rate, material.sizes[lead], material.dues[lead]
        by_room = sorted(spare, key=rooms.__getitem__) if load <= 2 * self._widest else []
        spare_rooms = [rooms[bin_] for bin_ in by_room]
        options, endings = [], []
        for fill in fills:
            bin_, filled = fill[0], size + fill[2] * self._grain
            cost = material.bar_price(bin_, filled) if material.credit else prices[bin_]
            if arrivals[bin_] > due:
                cost += arrivals[bin_] - due
            waste = cost - rate * filled
            options.append((-chance() if waste <= slack else waste / filled, fill))
            if filled >= load:
                endings.append((cost, fill))
            elif by_room:
                shortest = bisect_left(spare_rooms, load - filled)
                for last in by_room[shortest : shortest + 2]:
                    if spare[last] > (last == bin_):
                        endings.append((cost + material.bar_price(last, load - filled), fill))
        return min(endings if endings and chance() < 0.8 else options)[1]

    def _top_up(self, bin_: int, pieces: list[int], chunks: list[tuple[int, int]]) -> None:
        """Add what fits exactly but was rounded out."""
        sizes = self.material.sizes
        room = self.material.rooms[bin_] - sum(sizes[piece] for piece in pieces)
        taken = Counter(pieces[1:])
        for piece, count in chunks:
            extra = min(max(0, count - taken[piece]), room // sizes[piece])
            taken[piece] = max(0, taken[piece] - count)
            pieces += [piece] * extra
            room -= sizes[piece] * extra
