"""Finished work, as the kinds that have a shop floor share it. Each has its rules in `KIND/progress.py`."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from itertools import count
from typing import Any, Generic, NamedTuple

from solvers.exact import Exact
from solvers.pins import pins_of, same_pins
from solvers.result import PlanT
from solvers.tables.declare import Row, Rows, Table

FLOOR_KINDS = ("cutting", "slitting", "mrp")
Tables = Mapping[str, Rows]


class Made(NamedTuple):
    """Progress on a row that MRP sent: pieces that were cut, or metres that were slit."""

    order: str
    amount: Exact
    left: Exact


@dataclass(frozen=True)
class Closed(Generic[PlanT]):
    """One kind's tables and plan once its finished work has left them."""

    tables: Tables
    plan: PlanT | None  # None where no demand is left
    carried: Callable[[PlanT], PlanT]  # takes the same work out of another plan for the old tables
    summary: str  # blank where nothing could be closed
    settings: Mapping[str, str] = field(default_factory=dict)  # those that change
    remarks: tuple[str, ...] = ()
    made: tuple[Made, ...] = ()


def done_pins(plan: Any) -> list[Any]:
    return [pin for pin in pins_of(plan) if pin.done]


def with_done_work(kind: str, problem: Any, plan: PlanT, current: PlanT | None) -> PlanT:
    """`plan`, with just that done which is done in the current plan. `problem` may be None."""
    if kind not in FLOOR_KINDS or same_pins(done_pins(plan), done_pins(current)):
        return plan
    progress = import_module(f"solvers.{kind}.progress")
    joined: PlanT = progress.with_done_work(problem, plan, current or type(plan)())
    return joined


def cells_by_id(table: Table, tables: Tables) -> dict[str, dict[str, str]]:
    key = table.index("id")
    return {
        row[key].strip(): dict(zip(table.column_names, row, strict=True))
        for row in tables.get(table.name, ())
    }


def rewritten(
    table: Table,
    tables: Tables,
    changes: Mapping[str, Mapping[str, str] | None],
    added: Iterable[Mapping[str, str]] = (),
) -> Rows:
    """`changes` has the new cells by id, or None for a row that goes. Other cells stay as typed."""
    key, rows = table.index("id"), list[Row]()
    for row in tables.get(table.name, ()):
        if cells := changes.get(row[key].strip(), {}):
            rows.append(table.row({**dict(zip(table.column_names, row, strict=True)), **cells}))
        elif cells is not None:
            rows.append(row)
    return *rows, *map(table.row, added)


def fresh_name(name: str, taken: Collection[str]) -> str:
    names = (name if number == 1 else f"{name} {number}" for number in count(1))
    return next(each for each in names if each not in taken)
