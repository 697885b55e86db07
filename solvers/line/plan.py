"""A line plan: the units of each product in each slot."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from solvers.findings import Subject, renamed
from solvers.period_moves import Pin


@dataclass(frozen=True)
class Plan:
    made: Mapping[str, tuple[int, ...]] = field(default_factory=dict)  # from slot 1
    pins: tuple[Pin, ...] = ()


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    made = {renamed("products", name, old, new): units for name, units in plan.made.items()}
    return Plan(made, tuple(replace(pin, name=renamed("products", pin.name, old, new)) for pin in plan.pins))
