"""One material's problem in whole numbers.

Materials share no stock, so each is searched alone. Lengths are scaled to integers and the kerf is added
to every piece and bar, which turns the fit rule into a plain sum. Rows that no rule tells apart are merged,
so work follows distinct lengths and not rows. Costs count in the smallest step that the objective can take.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, islice
from typing import NamedTuple, TypeVar

from solvers.cutting import plan
from solvers.cutting.problem import Batch, Bin, Item, Settings
from solvers.cutting.rest import BegunBar, Rest
from solvers.exact import Exact, common_step

FREE = -1  # the group of a piece that may come from any batch
Row = TypeVar("Row", Bin, Item)


class Bar(NamedTuple):
    bin: int
    pieces: tuple[int, ...]
    load: int
    cost: int


class Packing(NamedTuple):
    bars: Sequence[Bar]
    uncut: Sequence[int]
    cost: int  # of the bars, plus a penalty for uncut length that outweighs any saving


class Material:
    """Pieces and bins are indexes into the lists here."""

    def __init__(
        self, bins: Sequence[Bin], items: Sequence[Item], settings: Settings, homes: Mapping[str, Batch]
    ) -> None:
        """`homes` are the batches that groups are bound to."""
        self._source = bins, items, settings
        self.hard = settings.due_dates == "hard"
        self._times = _Times(bins, settings)
        self._scale(bins, items, settings)
        groups = _binding_groups(bins, items, homes)
        self.group_count = len(groups)
        self._merge_items(items, groups, settings)
        self._merge_bins(bins, settings)
        worst_bar = max(self.prices) + (0 if self.hard else max(0, max(self.arrivals) - min(self.dues)))
        self.penalty = worst_bar * sum(self.counts) + 1
        self._rate_stock()
        numbers = {rows[0].batch_key: batch for rows, batch in zip(self.bin_rows, self.batches, strict=True)}
        self.homes = {number: numbers[homes[name]] for name, number in groups.items() if name in homes}

    def _rate_stock(self) -> None:
        """A bar that is begun costs nothing more, but room that is left on it is waste all the same."""
        begun = [isinstance(rows[0], BegunBar) for rows in self.bin_rows]
        rates = (self.prices[bin_] / room for bin_, room in enumerate(self.rooms) if not begun[bin_])
        self.rate = min(rates, default=0.0)
        self.paid = [self.rate * room * is_begun for room, is_begun in zip(self.rooms, begun, strict=True)]
        self.has_paid = any(self.paid)

    def waste(self, bar: Bar) -> float:
        return bar.cost + self.paid[bar.bin] - self.rate * bar.load

    def _scale(self, bins: Sequence[Bin], items: Sequence[Item], settings: Settings) -> None:
        lengths = [row.length for row in bins] + [row.length for row in items]
        self._unit = common_step([settings.kerf, settings.trim, *lengths])
        self.kerf = settings.kerf // self._unit
        leftover = settings.objective == "leftover"
        credited = leftover and settings.min_offcut is not None
        credit = settings.leftover_weight * settings.offcut_credit * self._unit if credited else 0
        times = [self._times.arrival(row) for row in bins] + [self._times.due(row) for row in items]
        self.step = common_step(
            [credit, *(_price(row, settings) for row in bins), *([] if self.hard else times)]
        )
        self._time_step = 1 if self.hard else self.step
        self.credit = credit // self.step
        self.min_offcut = max(1, -(-(settings.min_offcut or 0) // self._unit))
        # The objective is `cost * step - offset`.
        self.offset = settings.leftover_weight * sum(i.length * i.quantity for i in items) if leftover else 0
        begun = settings.leftover_weight * sum(row.length for row in bins if isinstance(row, BegunBar))
        self.least_price = -(-max(0, self.offset - begun) // self.step)  # leftover is never negative

    def _merge_items(self, items: Sequence[Item], groups: dict[str, int], settings: Settings) -> None:
        keys = [
            (
                item.length // self._unit,
                self._times.due(item) // self._time_step,
                groups.get(item.group, FREE),
            )
            for item in items
        ]
        merged = _merged(keys, items)
        self.item_rows = list(merged.values())
        self.lengths = [length for length, _, _ in merged]
        self.sizes = [length + self.kerf for length in self.lengths]
        self.dues = [due for _, due, _ in merged]
        self.groups = [group for _, _, group in merged]
        self.counts = [sum(item.quantity for item in rows) for rows in self.item_rows]
        self.load = sum(size * n for size, n in zip(self.sizes, self.counts, strict=True))

    def _merge_bins(self, bins: Sequence[Bin], settings: Settings) -> None:
        numbers: dict[Hashable, int] = {}
        keys = [
            (
                (bin_.length - settings.trim) // self._unit + self.kerf,
                _price(bin_, settings) // self.step,
                self._times.arrival(bin_) // self._time_step,
                numbers.setdefault(bin_.batch_key if self.group_count else None, len(numbers)),
            )
            for bin_ in bins
        ]
        merged = _merged(keys, bins)
        self.bin_rows = list(merged.values())
        self.rooms, self.prices, self.arrivals, self.batches = ([key[n] for key in merged] for n in range(4))
        pieces = sum(self.counts)
        self.stock = [
            min(pieces, sum(pieces if row.quantity is None else row.quantity for row in rows))
            for rows in self.bin_rows
        ]
        self.batch_bins: list[list[int]] = [[] for _ in numbers]
        for bin_, batch in enumerate(self.batches):
            self.batch_bins[batch].append(bin_)

    def without_groups(self) -> "Material":
        """A relaxation, with the same cost step."""
        bins, items, settings = self._source
        return Material(bins, [replace(item, group="") for item in items], settings, {})

    def every_piece(self, pieces: Iterable[int]) -> list[int]:
        return [piece for piece in pieces for _ in range(self.counts[piece])]

    def takes(self, bin_: int, piece: int) -> bool:
        if self.homes and self.homes.get(self.groups[piece], self.batches[bin_]) != self.batches[bin_]:
            return False
        late = self.hard and self.arrivals[bin_] > self.dues[piece]
        return self.sizes[piece] <= self.rooms[bin_] and not late

    def lateness(self, bin_: int, piece: int) -> int:
        return max(0, self.arrivals[bin_] - self.dues[piece])

    def bar_price(self, bin_: int, load: int) -> int:
        remainder = self.rooms[bin_] - load - self.kerf
        return self.prices[bin_] - (self.credit * remainder if remainder >= self.min_offcut else 0)

    def bar(self, bin_: int, pieces: Iterable[int]) -> Bar:
        ordered = tuple(sorted(pieces))
        arrival, load, lateness = self.arrivals[bin_], 0, 0
        for piece in ordered:
            load += self.sizes[piece]
            if arrival > self.dues[piece]:
                lateness += arrival - self.dues[piece]
        return Bar(bin_, ordered, load, self.bar_price(bin_, load) + lateness)

    def packing(self, bars: Sequence[Bar], uncut: Sequence[int] = ()) -> Packing:
        penalty = self.penalty * sum(self.lengths[piece] for piece in uncut)
        return Packing(bars, uncut, sum(bar.cost for bar in bars) + penalty)

    def whole_packing(self, bars: Iterable[Bar]) -> Packing | None:
        """The bars less any surplus pieces, with the rest uncut. None if they break a rule."""
        left, kept = list(self.counts), []
        for bar in bars:
            pieces = []
            for piece in bar.pieces:
                if left[piece]:
                    left[piece] -= 1
                    pieces.append(piece)
            if pieces:
                kept.append(bar if len(pieces) == len(bar.pieces) else self.bar(bar.bin, pieces))
        uncut = [piece for piece, n in enumerate(left) for _ in range(n)]
        return self.packing(kept, uncut) if self._is_allowed(kept) else None

    def _is_allowed(self, bars: Sequence[Bar]) -> bool:
        homes: dict[int, int] = {}
        for bar in set(bars):
            batch = self.batches[bar.bin]
            if bar.load > self.rooms[bar.bin] or not all(self.takes(bar.bin, piece) for piece in bar.pieces):
                return False
            if any(homes.setdefault(group, batch) != batch for group in self.groups_on(bar)):
                return False
        return all(used <= self.stock[bin_] for bin_, used in Counter(bar.bin for bar in bars).items())

    def groups_on(self, bar: Bar) -> set[int]:
        return {self.groups[piece] for piece in bar.pieces} - {FREE}

    def named_bars(self, packing: Packing) -> Iterator[plan.Bar]:
        """Hand out the ids of the merged rows, so that like bars get like ids."""
        item_ids = [(row.id for row in rows for _ in range(row.quantity)) for rows in self.item_rows]
        copies = [
            ((row.id, copy) for row in rows for copy in islice(count(1), row.quantity))
            for rows in self.bin_rows
        ]
        for bar in sorted(packing.bars, key=lambda bar: (bar.bin, -bar.load, bar.pieces)):
            longest_first = sorted(bar.pieces, key=lambda piece: -self.sizes[piece])
            yield plan.Bar(*next(copies[bar.bin]), tuple(next(item_ids[piece]) for piece in longest_first))

    def packing_of(self, named: plan.Plan) -> Packing | None:
        bins = {row.id: bin_ for bin_, rows in enumerate(self.bin_rows) for row in rows}
        pieces = {row.id: piece for piece, rows in enumerate(self.item_rows) for row in rows}
        return self.whole_packing(
            self.bar(bins[bar.bin], (pieces[name] for name in bar.pieces if name in pieces))
            for bar in named.bars
            if bar.bin in bins
        )


class _Times:
    """Times as the search compares them: ranks when due dates are hard, else what they cost."""

    def __init__(self, bins: Sequence[Bin], settings: Settings) -> None:
        self._hard = settings.due_dates == "hard"
        self._weight = settings.tardiness_weight if settings.due_dates == "soft" else 0
        self._arrivals = sorted({bin_.available for bin_ in bins})

    def arrival(self, bin_: Bin) -> Exact:
        return self._measure(bin_.available)

    def due(self, item: Item) -> Exact:
        last = self._arrivals[-1]
        return self._measure(last if item.due is None else min(item.due, last))

    def _measure(self, time: Exact) -> Exact:
        return (
            bisect_right(self._arrivals, time) if self._hard else (time - self._arrivals[-1]) * self._weight
        )


def _price(bin_: Bin, settings: Settings) -> Exact:
    if isinstance(bin_, BegunBar):
        return settings.leftover_weight * bin_.credit
    return (
        settings.leftover_weight
        * {"leftover": bin_.length, "bins": 1, "cost": bin_.price}[settings.objective]
    )


def _binding_groups(bins: Sequence[Bin], items: Sequence[Item], homes: Mapping[str, Batch]) -> dict[str, int]:
    """A group binds nothing when it has one piece, or when there is one batch."""
    if len({bin_.batch_key for bin_ in bins}) == 1:
        return {}
    pieces: Counter[str] = Counter()
    for item in items:
        pieces[item.group] += item.quantity
    names = [name for name in pieces if name and (pieces[name] > 1 or name in homes)]
    if 2 * len(names) >= len(pieces) and "" not in pieces:
        names = list(pieces)  # the search is stronger when no piece is free, so a few single ones stay groups
    return {name: number for number, name in enumerate(names)}


def _merged(keys: Sequence[tuple[int, ...]], rows: Sequence[Row]) -> dict[tuple[int, ...], list[Row]]:
    merged: dict[tuple[int, ...], list[Row]] = defaultdict(list)
    for key, row in zip(keys, rows, strict=True):
        merged[key].append(row)
    return merged


def split_by_material(rest: Rest) -> list[Material]:
    """Pieces that no bin can take are left out: no search could place them."""
    problem, settings = rest.problem, rest.problem.settings
    bins: dict[str, list[Bin]] = defaultdict(list)
    items: dict[str, list[Item]] = defaultdict(list)
    for bin_ in problem.bins:
        if bin_.quantity != 0 and bin_.length > settings.trim:
            bins[bin_.material].append(bin_)
    for stock in bins.values():
        stock.sort(key=lambda bin_: bin_.available)
    for item in problem.items:
        due = item.due if settings.due_dates == "hard" else None
        home = rest.homes[item.material].get(item.group)
        if item.quantity and any(
            item.length + settings.trim <= bin_.length
            and (due is None or bin_.available <= due)
            and (home is None or home == bin_.batch_key)
            for bin_ in bins[item.material]
        ):
            items[item.material].append(item)
    return [Material(bins[name], rows, settings, rest.homes[name]) for name, rows in items.items()]
