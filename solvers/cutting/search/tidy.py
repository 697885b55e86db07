"""Among plans of equal cost: fewer distinct patterns, then one long remainder over several short ones.

Two kinds of bar share their pieces out again in every way, for as many pairs of them as there are.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement, islice, product

from solvers.cutting.search.material import Bar, Material, Packing
from solvers.stop import Stop

_MOST_SHARES = 512
Pattern = tuple[int, ...]


def tidy(material: Material, packing: Packing, stop: Stop) -> Packing:
    tidier = _Tidier(material, packing)
    while tidier.sweep(stop):
        pass
    return material.packing(list(tidier.bars.elements()), packing.uncut)


class _Tidier:
    def __init__(self, material: Material, packing: Packing) -> None:
        self._material = material
        self.bars = Counter(packing.bars)
        self._patterns: Counter[Pattern] = Counter()
        for bar, count in self.bars.items():
            self._patterns[self._pattern(bar)] += count

    def sweep(self, stop: Stop) -> bool:
        material, changed = self._material, False
        batches: dict[int, list[Bar]] = {}
        for bar in sorted(+self.bars, key=lambda bar: bar.load - material.rooms[bar.bin]):
            batches.setdefault(material.batches[bar.bin], []).append(bar)
        for bars in batches.values():
            for pair in combinations_with_replacement(bars, 2):
                if stop.glance():
                    return False
                changed |= self._reshare(*pair)
        return changed

    def _reshare(self, one: Bar, other: Bar) -> bool:
        times = self.bars[one] // 2 if one == other else min(self.bars[one], self.bars[other])
        if not times:
            return False
        old = [one, other]
        self._count(old, -times)
        new = min([old, *self._shares(one, other)], key=self._untidiness)
        self._count(new, times)
        return new is not old

    def _count(self, bars: list[Bar], change: int) -> None:
        for bar in bars:
            self.bars[bar] += change
            self._patterns[self._pattern(bar)] += change

    def _shares(self, one: Bar, other: Bar) -> Iterator[list[Bar]]:
        material = self._material
        pool = Counter(one.pieces + other.pieces)
        sizes = [material.sizes[piece] for piece in pool]
        least, most = one.load + other.load - material.rooms[other.bin], material.rooms[one.bin]
        for counts in islice(product(*(range(count + 1) for count in pool.values())), _MOST_SHARES):
            if least <= sum(map(int.__mul__, sizes, counts)) <= most:
                first = Counter(dict(zip(pool, counts, strict=True)))
                shares = ((one.bin, +first), (other.bin, pool - first))
                if all(material.takes(bin_, piece) for bin_, pieces in shares for piece in pieces):
                    yield [material.bar(bin_, pieces.elements()) for bin_, pieces in shares if pieces]

    def _untidiness(self, bars: list[Bar]) -> tuple[int, int, int, int]:
        new_patterns = {pattern for pattern in map(self._pattern, bars) if not self._patterns[pattern]}
        spread = -sum((self._material.rooms[bar.bin] - bar.load) ** 2 for bar in bars)
        return sum(bar.cost for bar in bars), len(bars), len(new_patterns), spread

    def _pattern(self, bar: Bar) -> Pattern:
        return self._material.rooms[bar.bin], *sorted(self._material.sizes[piece] for piece in bar.pieces)
