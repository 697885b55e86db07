"""What the pins of all kinds share. Every plan has `pins`, and every pin says whether its work is `done`."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from solvers.findings import Finding, Severity, Subject

PlanT = TypeVar("PlanT", bound=Any)
HELD = "It is pinned to the tray.", "Drag it into the plan, or free it and solve."  # a reason and its remedy


class Clash(NamedTuple):
    """Pins that cannot hold together, and why."""

    message: str
    pins: tuple[Any, ...]
    subjects: tuple[Subject, ...] = ()

    @property
    def finding(self) -> Finding:
        if all(pin.done for pin in self.pins):
            remedy = "This work is done: close it out on the shop floor, or correct the tables."
        else:
            remedy = f"Free the {'pin' if len(self.pins) == 1 else 'pins'}, or change the tables."
        return Finding(Severity.BROKEN, self.message, remedy, None, self.subjects)


class PinsClash(Exception):
    """No plan was made, since its pins cannot all hold."""

    def __init__(self, clashes: Sequence[Clash]) -> None:
        super().__init__(clashes)
        self.clashes = tuple(clashes)

    def __str__(self) -> str:
        return " ".join(clash.message for clash in self.clashes)


def clash(message: str, pins: Iterable[Any], table: str = "", *ids: str) -> Clash:
    return Clash(message, tuple(pins), tuple(Subject(table, id_) for id_ in ids))


def refuse(clashes: Iterable[Clash]) -> None:
    if found := list(clashes):
        raise PinsClash(found)


def pins_of(start: Any) -> tuple[Any, ...]:
    return tuple(start.pins) if start else ()


def only_pins(plan: PlanT) -> PlanT:
    """The start for a solve that begins afresh around the pins."""
    bare: PlanT = type(plan)(pins=plan.pins)
    return bare


def freed(plan: PlanT, pins: Collection[Any]) -> PlanT:
    """Work that is done stays pinned."""
    going = set(pins)
    without: PlanT = replace(plan, pins=tuple(pin for pin in plan.pins if pin.done or pin not in going))
    return without


def same_pins(one: Sequence[Any], other: Sequence[Any]) -> bool:
    return one == other or Counter(one) == Counter(other)
