"""A cutting plan. It names stock and pieces by id, so that it outlives changes to the tables."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import partial
from typing import ClassVar

from solvers.findings import Subject, renamed

BarId = tuple[str, int]  # a bin, and which of its bars


@dataclass(frozen=True)
class Bar:
    bin: str
    copy: int
    pieces: tuple[str, ...]  # item ids, in the order of cutting


@dataclass(frozen=True)
class PiecePin:
    item: str
    bin: str
    copy: int
    place: int = field(compare=False)  # on the bar, from 0; it shifts when pieces before it go
    done: bool = False


@dataclass(frozen=True)
class TrayPin:
    """One piece that is not to be cut."""

    item: str
    done: ClassVar[bool] = False


@dataclass(frozen=True)
class GroupPin:
    group: str
    material: str
    batch: tuple[str, str]
    done: ClassVar[bool] = False


Pin = PiecePin | TrayPin | GroupPin


@dataclass(frozen=True)
class Plan:
    bars: tuple[Bar, ...] = ()
    pins: tuple[Pin, ...] = ()

    def piece_pins(self) -> dict[BarId, dict[int, PiecePin]]:
        """By bar, and by place on it."""
        pins: dict[BarId, dict[int, PiecePin]] = {}
        for pin in self.pins:
            if isinstance(pin, PiecePin):
                pins.setdefault((pin.bin, pin.copy), {})[pin.place] = pin
        return pins

    def held(self) -> Counter[str]:
        return Counter(pin.item for pin in self.pins if isinstance(pin, TrayPin))


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    stock, item = partial(renamed, "bins", old=old, new=new), partial(renamed, "items", old=old, new=new)

    def pin_renamed(pin: Pin) -> Pin:
        if isinstance(pin, GroupPin):
            return replace(pin, batch=(pin.batch[0], stock(pin.batch[1])))
        if isinstance(pin, TrayPin):
            return TrayPin(item(pin.item))
        return replace(pin, item=item(pin.item), bin=stock(pin.bin))

    bars = (Bar(stock(bar.bin), bar.copy, tuple(map(item, bar.pieces))) for bar in plan.bars)
    return Plan(tuple(bars), tuple(map(pin_renamed, plan.pins)))
