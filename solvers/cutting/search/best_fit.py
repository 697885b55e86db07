"""Best fit decreasing: a plan in about the time it takes to sort the pieces.

Each piece, the most urgent and longest first, goes to the open bar that it fills best, or opens the bin
with the lowest price for its room. A group goes whole to the batch in use that has least room for it. At the
end each bar changes to the cheapest spare bin that holds it.
"""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, count, islice
from typing import TypeVar

from solvers.cutting.search.floors import pieces_by_group
from solvers.cutting.search.material import FREE, Material, Packing

T = TypeVar("T")
_BARS_TRIED = 30
_PLACINGS_TRIED = 40_000


@dataclass(eq=False)
class _Bar:
    bin: int
    room: int
    pieces: list[int] = field(default_factory=list)


class _Shelf:
    """The open bars and spare bins that a piece may go to."""

    def __init__(
        self, material: Material, bins: Iterable[int], spare: list[int], bars: Iterable[_Bar] = ()
    ) -> None:
        self._material, self._spare = material, spare
        rooms, prices = material.rooms, material.prices
        self._bins = sorted(
            bins, key=lambda b: (round(prices[b] / rooms[b] / (material.rate or 1), 2), -rooms[b])
        )
        self._rooms: list[int] = []
        self._open: dict[int, dict[_Bar, None]] = {}
        self.bars = list(bars)
        for bar in self.bars:
            self._file(bar)

    def place(self, piece: int) -> _Bar | None:
        material = self._material
        bar = _least_late(
            material, piece, ((bar.bin, bar) for bar in islice(self._fitting(piece), _BARS_TRIED))
        )
        if bar is None or material.lateness(bar.bin, piece):
            bin_ = _least_late(material, piece, ((b, b) for b in self._bins if self._spare[b]))
            if bin_ is not None and (bar is None or material.arrivals[bin_] < material.arrivals[bar.bin]):
                self._spare[bin_] -= 1
                bar = _Bar(bin_, material.rooms[bin_])
                self.bars.append(bar)
                self._file(bar)
        if bar:
            self._resize(bar, -material.sizes[piece])
            bar.pieces.append(piece)
        return bar

    def take_back(self, bar: _Bar) -> None:
        """Undo the last placing that is left."""
        self._resize(bar, self._material.sizes[bar.pieces.pop()])
        if not bar.pieces:
            self._unfile(self.bars.pop())
            self._spare[bar.bin] += 1

    def _fitting(self, piece: int) -> Iterator[_Bar]:
        for index in range(bisect_left(self._rooms, self._material.sizes[piece]), len(self._rooms)):
            yield from reversed(self._open[self._rooms[index]])

    def _resize(self, bar: _Bar, change: int) -> None:
        self._unfile(bar)
        bar.room += change
        self._file(bar)

    def _file(self, bar: _Bar) -> None:
        if bar.room not in self._open:
            insort(self._rooms, bar.room)
        self._open.setdefault(bar.room, {})[bar] = None

    def _unfile(self, bar: _Bar) -> None:
        alike = self._open[bar.room]
        if next(reversed(alike)) is bar:
            alike.popitem()  # unlike del, this leaves no gap for the next look to step over
        else:
            del alike[bar]
        if not alike:
            del self._open[bar.room], self._rooms[bisect_left(self._rooms, bar.room)]


def _least_late(material: Material, piece: int, choices: Iterable[tuple[int, T]]) -> T | None:
    """The first choice whose bin takes the piece on time, or else the least late."""
    best, least = None, 0
    for bin_, choice in choices:
        if material.takes(bin_, piece):
            if not (late := material.lateness(bin_, piece)):
                return choice
            if best is None or late < least:
                best, least = choice, late
    return best


def best_fit(material: Material) -> Packing:
    members, spare = pieces_by_group(material), list(material.stock)
    free = _in_order(material, members.pop(FREE, []))
    groups = sorted(
        (_in_order(material, pieces) for pieces in members.values()),
        key=lambda g: (material.groups[g[0]] not in material.homes, material.dues[g[0]], -_load(material, g)),
    )
    batches = _Batches(material, spare)
    uncut = [piece for pieces in groups for piece in batches.place(pieces)]
    shelf = _Shelf(material, range(len(spare)), spare, batches.bars)
    uncut += [piece for piece in free if not shelf.place(piece)]
    _use_cheaper_bins(material, shelf.bars, spare)
    return material.packing([material.bar(bar.bin, bar.pieces) for bar in shelf.bars], uncut)


def _in_order(material: Material, pieces: list[int]) -> list[int]:
    return material.every_piece(
        sorted(pieces, key=lambda piece: (material.dues[piece], -material.sizes[piece]))
    )


def _load(material: Material, pieces: list[int]) -> int:
    return sum(material.sizes[piece] for piece in pieces)


class _Batches:
    def __init__(self, material: Material, spare: list[int]) -> None:
        self._material = material
        self._shelves = [
            _Shelf(material, bins, spare) for bins in material.batch_bins if material.group_count
        ]
        rooms = (sum(material.rooms[b] * material.stock[b] for b in bins) for bins in material.batch_bins)
        arrivals = [max(material.arrivals[bin_] for bin_ in bins) for bins in material.batch_bins]
        self._untouched = sorted(zip(rooms, count()), key=lambda entry: (arrivals[entry[1]], -entry[0]))
        self._trials = max(3, min(40, _PLACINGS_TRIED // sum(material.counts)))
        self._in_use: list[tuple[int, int]] = []

    @property
    def bars(self) -> list[_Bar]:
        return [bar for shelf in self._shelves for bar in shelf.bars]

    def place(self, pieces: list[int]) -> list[int]:
        """Gives the pieces that stay uncut."""
        load, trials = _load(self._material, pieces), []
        tightest = self._in_use[bisect_left(self._in_use, (load, 0)) :][: self._trials // 2]
        entries: Iterable[tuple[int, int]] = chain(tightest, self._in_use[-1:], self._untouched)
        if (home := self._material.homes.get(self._material.groups[pieces[0]])) is not None:
            entries = [entry for entry in self._in_use + self._untouched if entry[1] == home]
        for entry in entries:
            trials.append((self._try(pieces, self._shelves[entry[1]]), entry))
            least = min(trials)[0]
            # A group that does not fit is worth more trials than one that is late.
            if not least or len(trials) >= self._trials * (1 if least < self._material.penalty else 10):
                break
        room, batch = entry = min(trials)[1]
        (self._in_use if entry in self._in_use else self._untouched).remove(entry)
        insort(self._in_use, (room - load, batch))
        return [piece for piece in pieces if not self._shelves[batch].place(piece)]

    def _try(self, pieces: list[int], shelf: _Shelf) -> int:
        """What the pieces would pay there in lateness and for staying uncut."""
        material, placed = self._material, [(piece, shelf.place(piece)) for piece in pieces]
        for _, bar in reversed(placed):
            if bar:
                shelf.take_back(bar)
        return sum(
            material.lateness(bar.bin, p) if bar else material.penalty * material.lengths[p]
            for p, bar in placed
        )


def _use_cheaper_bins(material: Material, bars: list[_Bar], spare: list[int]) -> None:
    rooms = material.rooms
    batches = [sorted(bins, key=rooms.__getitem__) for bins in material.batch_bins]
    for bar in sorted(bars, key=lambda bar: -bar.room):
        bins, load = batches[material.batches[bar.bin]], rooms[bar.bin] - bar.room
        if len(bins) > 1:
            latest = max(min(material.dues[piece] for piece in bar.pieces), material.arrivals[bar.bin])
            first = bisect_left(bins, load, key=rooms.__getitem__)
            others = [
                b for b in bins[first : first + _BARS_TRIED] if spare[b] and material.arrivals[b] <= latest
            ]
            spare[bar.bin] += 1
            bar.bin = min([bar.bin, *others], key=lambda bin_: material.bar_price(bin_, load))
            spare[bar.bin] -= 1
