"""A sawmill plan: what is sawn, and when each order ships."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

from solvers.findings import Subject, renamed

PARTS_OF_A_CUBIC_METRE = 10**9


@dataclass(frozen=True)
class Sawing:
    period: int
    log: str
    pattern: str
    amount: int  # in parts of a cubic metre


@dataclass(frozen=True)
class Pin:
    """The order ships in this period."""

    order: str
    period: int
    done: ClassVar[bool] = False


@dataclass(frozen=True)
class Plan:
    sawing: tuple[Sawing, ...] = ()
    deliveries: Mapping[str, int] = field(default_factory=dict)  # the period of each order that ships
    pins: tuple[Pin, ...] = ()


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    return replace(
        plan, sawing=tuple(replace(each, log=renamed("logs", each.log, old, new)) for each in plan.sawing)
    )
