"""Closing out. All kinds go in one step, since what the saw and slitter finish also counts in MRP."""

from typing import Any, NamedTuple

from planner_gui.document import Desk, Document
from planner_gui.files.project import BY_HAND, Data, KeptPlan, Work
from solvers.cutting import progress as cutting
from solvers.kinds import TITLES
from solvers.mrp import made as mrp
from solvers.progress import Closed, Made, done_pins
from solvers.result import Result
from solvers.slitting import progress as slitting

_MOST_REMARKS = 4


class Closing(NamedTuple):
    changes: dict[str, Work]
    lines: list[str]  # what it does, and what it leaves


def has_ticks(work: Work) -> bool:
    return bool(work.plan and done_pins(work.plan.result.plan))


def closing_of(document: Document) -> Closing:
    document.settle()
    closing, made = Closing({}, []), list[Made]()
    for kind in ("cutting", "slitting", "mrp"):
        desk = document.desk(kind)
        kept, is_fed = desk.work.plan, kind == "mrp" and bool(made)
        if not (has_ticks(desk.work) or is_fed):
            continue
        if kept is None or desk.problem is None:
            why = "its tables have a fault" if kept else "it has no plan"
            warning = " Add what was cut or slit to its stock before you send again." * is_fed
            closing.lines.append(f"{TITLES[kind]}: nothing is booked, since {why}.{warning}")
            continue
        given = desk.problem, kept.result.plan, desk.data.tables
        if kind == "mrp":
            closed: Closed[Any] = mrp.closed_out(*given, made)
        else:
            closed = cutting.closed_out(*given) if kind == "cutting" else slitting.closed_out(*given)
        made += closed.made
        if closed.plan != kept.result.plan:
            closing.changes[kind] = _work_after(desk, kept, closed)
        if text := " ".join(filter(None, (closed.summary, *_first(closed.remarks)))):
            closing.lines.append(f"{TITLES[kind]}: {text}")
    return closing


def _first(remarks: tuple[str, ...]) -> list[str]:
    more = len(remarks) - _MOST_REMARKS
    return [*remarks[:_MOST_REMARKS], *[f"There are {more:,} more like these."] * (more > 0)]


def _work_after(desk: Desk, kept: KeptPlan, closed: Closed[Any]) -> Work:
    """What was proven was about the tables as they were."""
    data = Data(closed.tables, desk.data.settings).with_settings(closed.settings)

    def for_data(old: KeptPlan, plan: Any) -> KeptPlan:
        return KeptPlan(Result(plan), data.fingerprint, BY_HAND, old.seconds)

    if closed.plan is None:
        return Work(data)
    # Going back to a named plan must not order again what is in stock by now.
    named = {name: for_data(old, closed.carried(old.result.plan)) for name, old in desk.work.named.items()}
    return Work(data, for_data(kept, closed.plan), (), named)
