"""The hand edits of cutting: a piece, a bar's pieces or a whole group, moved and pinned."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solvers.cutting.group_moves import GroupGrip
from solvers.cutting.plan import BarId, Pin, Plan, TrayPin
from solvers.cutting.problem import Item
from solvers.cutting.rack import Piece, Rack
from solvers.edits import TRAY, Grip, Target
from solvers.exact import Exact
from solvers.findings import Subject
from solvers.result import Verdict

_CUT_ALREADY = "It is cut already."


class Onto(NamedTuple):
    """A place on a bar: before the piece that is there, or in its stead."""

    bar: BarId
    place: int
    swap: bool = False


def _misfit(rack: Rack, bar: BarId, items: Sequence[Item], freed: Exact = 0) -> str:
    """Why the bar cannot take the items, when so much of it is freed for them."""
    stock = rack.problem.bin_by_id[bar[0]]
    if rack.is_done(bar):
        return f"{rack.name(bar)} is cut already."
    if any(item.material != stock.material for item in items):
        return f"Other material: {rack.name(bar)} is of {stock.material or 'no named material'}."
    excess = sum(rack.size(item.id) for item in items) - freed - rack.room(bar)
    return f"{rack.problem.length_text(excess)} too long for {rack.name(bar)}." if excess > 0 else ""


def _bar_text(rack: Rack, bar: BarId) -> str:
    stock = rack.problem.bin_by_id[bar[0]]
    details = [stock.batch and stock.batch_name, "" if bar in rack.bars else "not used yet"]
    return f"{rack.name(bar)} ({', '.join(filter(None, [rack.problem.length_text(stock.length), *details]))})"


@dataclass(frozen=True)
class PieceGrip(Grip[Plan]):
    rack: Rack
    item: Item
    bar: BarId | None = None  # None in the tray
    place: int = 0

    tray_label = "Leave it uncut"

    @property
    def key(self) -> Hashable:
        return self.item.id, self.bar, self.place

    @property
    def name(self) -> str:
        return self.item.id

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset([Subject("items", self.item.id)])

    @property
    def pinned(self) -> bool:
        return (
            self.rack.pieces(self.bar)[self.place].pinned
            if self.bar
            else TrayPin(self.name) in self.rack.plan.pins
        )

    @property
    def fixed(self) -> str:
        return _CUT_ALREADY if self.bar and self.rack.is_done(self.bar) else ""

    def with_pin(self, pinned: bool) -> Plan:
        rack = self.rack
        if self.bar is None:
            others = (pin for pin in rack.plan.pins if pin != TrayPin(self.name))
            return replace(rack.plan, pins=(*others, *[TrayPin(self.name)] * rack.uncut[self.item] * pinned))
        pieces = rack.pieces(self.bar)
        pieces[self.place] = Piece(self.name, pinned)
        return rack.changed({self.bar: pieces})

    def targets(self) -> list[Target]:
        rack = self.rack
        own = [Onto(self.bar, place) for place in range(len(rack.pieces(self.bar)) + 1)] if self.bar else []
        others = [bar for bar in (*rack.stocked, *rack.spare.values()) if bar != self.bar]
        ends = [Onto(bar, len(rack.pieces(bar))) for bar in others]
        swaps = [Onto(end.bar, place, True) for end in ends for place in range(end.place)]
        return [TRAY, *ends, *own, *swaps]

    def target_name(self, target: Target) -> str:
        if target == TRAY:
            return self.tray_label
        pieces, bar = self.rack.pieces(target.bar), _bar_text(self.rack, target.bar)
        if target.place >= len(pieces):
            return f"To the end of {bar}" if pieces else f"Onto {bar}"
        return f"{'Swap with' if target.swap else 'Before'} {pieces[target.place].item} on {bar}"

    def is_home(self, target: Target) -> bool:
        if target == TRAY:
            return self.bar is None
        return bool(target.bar == self.bar and 0 <= target.place - self.place <= (not target.swap))

    def refusal(self, target: Target) -> str:
        rack = self.rack
        if target == TRAY or target.bar == self.bar:
            return ""
        other = (
            rack.problem.item_by_id.get(rack.bars[target.bar].pieces[target.place]) if target.swap else None
        )
        if other is None:
            return _misfit(rack, target.bar, [self.item])
        if reason := _misfit(rack, target.bar, [self.item], rack.size(other.id)):
            return reason
        reason = _misfit(rack, self.bar, [other], rack.size(self.name)) if self.bar else ""
        return reason and f"{other.id} cannot take its place. {reason}"

    def dropped(self, target: Target) -> Plan:
        rack, moved = self.rack, Piece(self.name, pinned=True)
        bars = {bar: rack.pieces(bar) for bar in (self.bar, target != TRAY and target.bar) if bar}
        pins: list[Pin] = list(rack.plan.pins)
        if self.bar is None and pins.count(TrayPin(self.name)) >= rack.uncut[self.item]:
            pins.remove(TrayPin(self.name))
        if target == TRAY:
            pins.append(TrayPin(self.name))
        elif target.swap:
            other, bars[target.bar][target.place] = bars[target.bar][target.place], moved
            if self.bar:
                bars[self.bar][self.place] = Piece(other.item, pinned=True)
            return rack.changed(bars, pins)
        else:
            bars[target.bar].insert(target.place, moved)
        if self.bar:
            pushed_on = target != TRAY and target.bar == self.bar and target.place <= self.place
            del bars[self.bar][self.place + pushed_on]
        return rack.changed(bars, pins)


@dataclass(frozen=True)
class BarGrip(Grip[Plan]):
    """All the pieces of one bar. Its targets are other bars."""

    rack: Rack
    bar: BarId

    @property
    def key(self) -> Hashable:
        return self.bar

    @property
    def name(self) -> str:
        return f"the pieces of {self.rack.name(self.bar)}"

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset([Subject("bins", self.bar[0])])

    @property
    def pinned(self) -> bool:
        return all(piece.pinned for piece in self.rack.pieces(self.bar))

    @property
    def fixed(self) -> str:
        return _CUT_ALREADY if self.rack.is_done(self.bar) else ""

    def _pieces(self, pinned: bool) -> list[Piece]:
        return [Piece(item, pinned) for item in self.rack.bars[self.bar].pieces]

    def with_pin(self, pinned: bool) -> Plan:
        return self.rack.changed({self.bar: self._pieces(pinned)})

    def targets(self) -> list[Target]:
        return [*self.rack.spare.values(), *self.rack.stocked]

    def target_name(self, target: Target) -> str:
        return f"Onto {_bar_text(self.rack, target)}"

    def is_home(self, target: Target) -> bool:
        return bool(target == self.bar)

    def refusal(self, target: Target) -> str:
        items = map(self.rack.problem.item_by_id.get, self.rack.bars[self.bar].pieces)
        return _misfit(self.rack, target, list(filter(None, items)))

    def dropped(self, target: Target) -> Plan:
        return self.rack.changed({self.bar: [], target: self.rack.pieces(target) + self._pieces(True)})


def grips(verdict: Verdict) -> Iterator[Grip[Plan]]:
    rack, items = Rack(verdict.problem, verdict.result.plan), verdict.problem.item_by_id
    for bar in rack.stocked:
        yield BarGrip(rack, bar)
        pieces = enumerate(rack.bars[bar].pieces)
        yield from (PieceGrip(rack, items[piece], bar, place) for place, piece in pieces if piece in items)
    yield from (PieceGrip(rack, item) for item in rack.uncut)
    yield from (GroupGrip(rack, *group) for group in dict.fromkeys(map(rack.group_of, items)) if group)
