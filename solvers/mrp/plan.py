"""An MRP plan: the lots of each part in each period."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from solvers.findings import Subject, renamed
from solvers.period_moves import Pin


@dataclass(frozen=True)
class Plan:
    lots: Mapping[str, tuple[int, ...]] = field(default_factory=dict)  # from period 1
    classic: bool = False  # made parts, too, are released a lead time early, and capacity is ignored
    pins: tuple[Pin, ...] = ()


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    pins = tuple(replace(pin, name=renamed("parts", pin.name, old, new)) for pin in plan.pins)
    return Plan(
        {renamed("parts", part, old, new): lots for part, lots in plan.lots.items()}, plan.classic, pins
    )
