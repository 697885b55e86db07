"""A cutting plan laid out for editing: what is on each bar, what room is left, and which stock is spare."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count, islice
from typing import NamedTuple

from solvers.cutting.layout import bar_name
from solvers.cutting.plan import Bar, BarId, GroupPin, PiecePin, Pin, Plan
from solvers.cutting.problem import Bin, Item, Problem
from solvers.exact import Exact


class Piece(NamedTuple):
    item: str
    pinned: bool = False
    done: bool = False


class Rack:
    def __init__(self, problem: Problem, plan: Plan) -> None:
        self.problem, self.plan = problem, plan
        self.bars = {(bar.bin, bar.copy): bar for bar in plan.bars}
        self._pins = plan.piece_pins()

    def pieces(self, bar: BarId) -> list[Piece]:
        pins, items = self._pins.get(bar, {}), self.bars[bar].pieces if bar in self.bars else ()
        return [
            Piece(item, place in pins, place in pins and pins[place].done) for place, item in enumerate(items)
        ]

    def is_done(self, bar: BarId) -> bool:
        return any(pin.done for pin in self._pins.get(bar, {}).values())

    def name(self, bar: BarId) -> str:
        stock = self.problem.bin_by_id.get(bar[0])
        return bar_name(stock, bar[1]) if stock else bar[0]

    def size(self, item: str) -> Exact:
        """With its saw cut. What the cut list no longer has takes no room."""
        known = self.problem.item_by_id.get(item)
        return known.length + self.problem.settings.kerf if known else 0

    def capacity(self, stock: Bin) -> Exact:
        """The last piece needs no saw cut."""
        return stock.length - self.problem.settings.trim + self.problem.settings.kerf

    def room(self, bar: BarId) -> Exact:
        taken = sum(map(self.size, self.bars[bar].pieces)) if bar in self.bars else 0
        return self.capacity(self.problem.bin_by_id[bar[0]]) - taken

    def spare_bars(self, stock: Bin) -> Iterator[BarId]:
        bars = ((stock.id, copy) for copy in islice(count(1), stock.quantity))
        return (bar for bar in bars if bar not in self.bars)

    @cached_property
    def spare(self) -> dict[str, BarId]:
        """For each bin that has one, the first bar that the plan does not cut."""
        firsts = (next(self.spare_bars(stock), None) for stock in self.problem.bins)
        return {bar[0]: bar for bar in firsts if bar}

    @cached_property
    def stocked(self) -> list[BarId]:
        """The bars of the plan whose bin the tables have."""
        return [bar for bar in self.bars if bar[0] in self.problem.bin_by_id]

    @cached_property
    def uncut(self) -> dict[Item, int]:
        made = Counter(piece for bar in self.stocked for piece in self.bars[bar].pieces)
        return {i: i.quantity - made[i.id] for i in self.problem.items if i.quantity > made[i.id]}

    def group_of(self, item: str) -> tuple[str, str] | None:
        known = self.problem.item_by_id.get(item)
        return (known.group, known.material) if known and known.group else None

    def changed(self, bars: Mapping[BarId, Sequence[Piece]], pins: Iterable[Pin] | None = None) -> Plan:
        """With these bars cut anew, and perhaps other pins. A group's pin gives way to a piece's."""
        new = {**self.bars, **{bar: Bar(*bar, tuple(p.item for p in pieces)) for bar, pieces in bars.items()}}
        homes = {
            self.group_of(piece.item): self.problem.bin_by_id[bar[0]].batch_key
            for bar, pieces in bars.items()
            for piece in pieces
            if piece.pinned and bar[0] in self.problem.bin_by_id
        }

        def stays(pin: Pin) -> bool:
            if isinstance(pin, GroupPin):
                return homes.get((pin.group, pin.material), pin.batch) == pin.batch
            return not isinstance(pin, PiecePin) or (pin.bin, pin.copy) not in bars

        kept = filter(stays, self.plan.pins if pins is None else pins)
        added = (
            PiecePin(piece.item, *bar, place, piece.done)
            for bar, pieces in bars.items()
            for place, piece in enumerate(pieces)
            if piece.pinned
        )
        return Plan(tuple(bar for bar in new.values() if bar.pieces), (*kept, *added))

    def without(self, goes: Callable[[BarId, Piece], bool]) -> dict[BarId, list[Piece]]:
        """The bars that lose pieces, with those that stay."""
        left = {bar: [piece for piece in self.pieces(bar) if not goes(bar, piece)] for bar in self.bars}
        return {bar: pieces for bar, pieces in left.items() if len(pieces) < len(self.bars[bar].pieces)}
