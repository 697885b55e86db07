"""A line plan: the units of each product in each slot."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from solvers.findings import Subject, renamed


@dataclass(frozen=True)
class Plan:
    made: Mapping[str, tuple[int, ...]] = field(default_factory=dict)  # from slot 1


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    return replace(
        plan, made={renamed("products", name, old, new): units for name, units in plan.made.items()}
    )
