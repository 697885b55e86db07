"""MRP orders as rows of the cut list and as slitting jobs.

A row that was sent names its order in the column `mrp_order`. Sending again rewrites only those rows.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from math import ceil

from solvers import words
from solvers.cutting import tables as cutting
from solvers.exact import Exact, decimal_text
from solvers.findings import Finding, InputError, Place, bad_input, refusal
from solvers.mrp.made import order_name
from solvers.mrp.periods import Periods
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.progress import Tables
from solvers.slitting import tables as slitting
from solvers.tables.declare import MRP_ORDER, Column, Rows, Table
from solvers.tables.read import value_or_default
from solvers.tables.spelling import exact_text, has_decimal_form
from solvers.tables.values import Time
from solvers.units import DAYS_IN, MINUTES_A_DAY, convert, length_unit

Settings = Mapping[str, str]
_STRIP = ("strip_width", "strip_thickness", "strip_length")


@dataclass(frozen=True)
class Order:
    name: str
    part: Part
    period: int
    quantity: Exact


@dataclass(frozen=True)
class Sent:
    table: Table
    rows: Rows  # all of the table
    settings: Settings  # that the rows need, and that were not set
    added: int
    updated: int
    removed: int
    unchanged: int
    remark: str = ""


def to_cut_list(problem: Problem, plan: Plan, tables: Tables, settings: Settings) -> Sent:
    """`tables` and `settings` are those of cutting, as typed."""
    orders = [order for order in _orders(problem, plan) if order.part.cut_length]
    unit = length_unit(settings)
    sorts = _sorts_of_time((cutting.BINS, cutting.ITEMS), tables)
    dated = bool(orders) and _is_dated(problem.periods, sorts, "Cutting")
    wanted = {
        order.name: {
            "length": _length_text(order.part.cut_length or 0, "mm", unit),
            "quantity": str(ceil(order.quantity)),
            "material": order.part.material,
            "group": order.name,
            "due": _due(problem.periods, order.period, dated, 1),
        }
        for order in orders
    }
    remark = "" if dated or not orders else "Due days count from the start of period 1."
    return _merged(cutting.ITEMS, tables, wanted, {}, remark)


def to_slitting_jobs(problem: Problem, plan: Plan, tables: Tables, settings: Settings) -> Sent:
    """`tables` and `settings` are those of slitting, as typed."""
    orders = [order for order in _orders(problem, plan) if order.part.strip_width]
    start = next(setting for setting in slitting.SETTINGS if setting.name == "start")
    beginnings = _sorts_of_time((slitting.COILS,), tables) | _sorts(start, [settings.get("start", "")])
    sorts = beginnings | _sorts_of_time((slitting.JOBS,), tables)
    if any(map(any, tables.get("shifts", ()))):
        sorts.add("dates")
    dated = bool(orders) and _is_dated(problem.periods, sorts, "Slitting")
    wanted = {
        order.name: {
            "width": _length_text(order.part.strip_width or 0, "mm", "mm"),
            "thickness": _length_text(order.part.strip_thickness or 0, "mm", "mm"),
            "length": _length_text(order.quantity * (order.part.strip_length or 0), "m", "m"),
            "weight": "",
            "grade": order.part.material,
            "due": _due(problem.periods, order.period, dated, MINUTES_A_DAY),
        }
        for order in orders
    }
    needed = {"start": str(problem.periods.start)} if dated and "dates" not in beginnings else {}
    remark = "" if dated or not orders else "Due minutes count from the start of period 1."
    return _merged(slitting.JOBS, tables, wanted, needed, remark)


def _orders(problem: Problem, plan: Plan) -> list[Order]:
    if faults := list(_faults(problem)):
        raise InputError(faults)
    orders = [
        Order(order_name(problem, part.id, period), part, period, lots * part.lot_size)
        for part in problem.parts.values()
        if part.source != "phantom" and (part.cut_length or part.strip_width)
        for period, lots in enumerate(plan.lots.get(part.id, ())[: problem.horizon], 1)
        if lots
    ]
    return sorted(orders, key=lambda order: order.period)


def _faults(problem: Problem) -> Iterator[Finding]:
    for part in problem.parts.values():
        name, lacking = words.quoted(part.id), [size for size in _STRIP if getattr(part, size) is None]
        is_strip = len(lacking) < len(_STRIP)
        if part.cut_length and is_strip:
            message = f"{name} has both a cut length and the size of a strip."
            yield bad_input(Place("parts", part.row, "cut_length"), message, "Clear one of the two.")
        elif is_strip and lacking:
            remedy = "Enter the strip's width, thickness and length, or none of them."
            yield bad_input(Place("parts", part.row, lacking[0]), f"It is empty for {name}.", remedy)
        elif part.source == "phantom" and (part.cut_length or is_strip):
            message = f"{name} is a phantom, so it has no orders to cut or slit."
            yield bad_input(Place("parts", part.row, "source"), message, "Change it to make.")


def _sorts_of_time(declared: Sequence[Table], tables: Tables) -> set[str]:
    """Whether the planner's own rows have dates or numbers."""
    sorts: set[str] = set()
    for table in declared:
        rows = tables.get(table.name, ())
        if MRP_ORDER in table.columns:
            mark = table.index(MRP_ORDER.name)
            rows = tuple(row for row in rows if not row[mark])
        for index, column in enumerate(table.columns):
            if isinstance(column.type, Time):
                sorts |= _sorts(column, [row[index] for row in rows])
    return sorts


def _sorts(column: Column, texts: Sequence[str]) -> set[str]:
    times = {value_or_default(column, text) for text in set(texts)} - {None, column.default}
    return {"dates" if isinstance(time, datetime) else "numbers" for time in times}


def _is_dated(periods: Periods, sorts: set[str], title: str) -> bool:
    if "dates" in sorts and periods.start is None:
        raise refusal(
            f"{title} plans with dates, but the MRP periods have none.",
            "Enter the first day of period 1.",
            Place("settings", None, "start"),
        )
    return periods.start is not None and sorts != {"numbers"}


def _due(periods: Periods, period: int, dated: bool, steps_a_day: int) -> str:
    """The first day of the period, since the order's parents may use it at any time in that period."""
    day = periods.first_day(period)
    if dated:
        return str(day)
    days = (day - periods.start).days if day and periods.start else (period - 1) * DAYS_IN[periods.length]
    return str(days * steps_a_day)


def _length_text(length: Exact, unit: str, into: str) -> str:
    """Never rounded: 100 mm has no end in inches, so it keeps its unit."""
    converted = convert(length, unit, into)
    if has_decimal_form(length) and not has_decimal_form(converted):
        return f"{decimal_text(length)} {unit}"
    return exact_text(converted)


def _merged(
    table: Table, tables: Tables, wanted: Mapping[str, Mapping[str, str]], settings: Settings, remark: str
) -> Sent:
    """A row that stays keeps its place, its id and the cells that MRP does not give, so its pins hold."""
    old, mark = tables.get(table.name, ()), table.index(MRP_ORDER.name)
    rows, waiting, updated = [], dict(wanted), 0
    for row in old:
        if row[mark] in waiting:
            rows.append(
                table.row({**dict(zip(table.column_names, row, strict=True)), **waiting.pop(row[mark])})
            )
            updated += rows[-1] != row
        elif not row[mark] or row[mark] in wanted:
            rows.append(row)
    removed, key = len(old) - len(rows), table.index("id")
    taken = {row[key] for row in rows}
    for name, cells in waiting.items():
        ids = (name if n == 1 else f"{name} ({n})" for n in count(1))
        id_ = next(id_ for id_ in ids if id_ not in taken)
        taken.add(id_)
        rows.append(table.row({**cells, "id": id_, MRP_ORDER.name: name}))
    unchanged = len(wanted) - len(waiting) - updated
    return Sent(table, tuple(rows), settings, len(waiting), updated, removed, unchanged, remark)
