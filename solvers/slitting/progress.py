"""Ticking coils off, and taking those that are slit out of the tables."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import floor

from solvers import words
from solvers.exact import Exact, decimal_text, ratio
from solvers.progress import Closed, Made, Tables, cells_by_id, done_pins, fresh_name, rewritten
from solvers.slitting.moves import CoilGrip, Slitter, rearranged
from solvers.slitting.plan import CoilPin, Pin, Plan, Run, StripPin, TrayPin
from solvers.slitting.problem import Problem
from solvers.slitting.tables import COILS, JOBS
from solvers.slitting.timetable import Delivery, TimedRun, deliveries, timetable
from solvers.tables.declare import MRP_ORDER
from solvers.tables.spelling import exact_text, has_decimal_form


def ticked(problem: Problem, plan: Plan, coil: str, done: bool = True) -> Plan:
    """What is slit heads the sequence, in the order in which it was slit."""
    behind_the_done = len(plan.done - {coil})
    moved = CoilGrip(Slitter(problem, plan), coil).dropped(behind_the_done, done=done)
    return moved if done else CoilGrip(Slitter(problem, moved), coil).with_pin(False)


def with_done_work(problem: Problem | None, plan: Plan, current: Plan) -> Plan:
    """The coils that are slit come first, and the strips that they make needless leave the others."""
    done = current.done
    head = [run for run in current.runs if run.coil in done]
    rest = [run for run in plan.runs if run.coil not in done]
    rest = _without_spare_strips(problem, head, rest) if problem else rest
    strips = Counter(StripPin(job, run.coil) for run in rest for job in run.strips)
    begun = {TrayPin(job) for run in head for job in run.strips}
    pins: list[Pin] = done_pins(current)
    for pin in plan.pins:
        if isinstance(pin, StripPin):
            strips[pin] -= 1
            holds = strips[pin] >= 0
        else:
            holds = pin.coil not in done if isinstance(pin, CoilPin) else pin not in begun
        if holds and not pin.done:
            pins.append(pin)
    return rearranged([*head, *rest], pins)


def _without_spare_strips(problem: Problem, head: Sequence[Run], rest: Sequence[Run]) -> list[Run]:
    lengths = {coil.id: coil.length for coil in problem.coils}
    spare = {job.id: -job.length for job in problem.jobs}
    for run in (*head, *rest):
        for job in (job for job in run.strips if job in spare):
            spare[job] += lengths.get(run.coil, 0)
    runs = []
    for run in reversed(rest):
        length, kept = lengths.get(run.coil, 0), []
        for job in run.strips:
            if length and spare.get(job, 0) >= length:
                spare[job] -= length
            else:
                kept.append(job)
        runs.append(replace(run, strips=tuple(kept)))
    return runs[::-1]


def closed_out(problem: Problem, plan: Plan, tables: Tables) -> Closed[Plan]:
    done = plan.done
    runs = timetable(problem, plan)
    slit = [run for run in runs if run.coil.id in done]
    to_come = deliveries(problem, [run for run in runs if run.coil.id not in done])
    begun = {name: each for name, each in deliveries(problem, slit).items() if each.lengths}
    left = {name: max(0, each.job.length - sum(each.lengths)) for name, each in begun.items()}
    jobs = {
        name: {"length": _metres_left(length, to_come[name]), "weight": ""} if length else None
        for name, length in left.items()
    }
    remnants = list(_remnants(slit, cells_by_id(COILS, tables)))
    rows = {
        "coils": rewritten(COILS, tables, dict.fromkeys(done), remnants),
        "jobs": rewritten(JOBS, tables, jobs),
    }
    orders = {name: cells[MRP_ORDER.name] for name, cells in cells_by_id(JOBS, tables).items()}
    start = problem.time_cell(slit[-1].end) if slit else ""
    start = start if isinstance(start, str) else decimal_text(start, 3)
    return Closed(
        {**tables, **rows},
        _without_done(plan) if any(map(any, rows["jobs"])) else None,
        lambda other: _without_done(with_done_work(problem, other, plan)),
        _summary(len(done), sum(not length for length in left.values()), len(remnants)),
        {"start": start} if start else {},
        (f"The slitter's start moves on to {problem.time_text(slit[-1].end)}.",) if slit else (),
        tuple(
            Made(orders[name], begun[name].job.length - left[name], left[name])
            for name in left
            if orders[name]
        ),
    )


def _without_done(plan: Plan) -> Plan:
    done = plan.done
    return rearranged(
        (run for run in plan.runs if run.coil not in done), [p for p in plan.pins if not p.done]
    )


def _to_the_millimetre(metres: Exact) -> Exact:
    """A length that comes from a weight has no end of decimals."""
    return metres if has_decimal_form(metres) else ratio(floor(metres * 1000), 1000) or metres


def _metres_left(length: Exact, to_come: Delivery) -> str:
    """It is rounded unless that would make one of the planned strips needless."""
    strips, short = to_come.lengths, _to_the_millimetre(length)
    return exact_text(length if strips and short <= sum(strips) - min(strips) else short)


def _remnants(runs: Sequence[TimedRun], typed: Mapping[str, Mapping[str, str]]) -> Iterator[dict[str, str]]:
    taken = set(typed)
    for run in (run for run in runs if run.keeps_remnant):
        name = fresh_name(re.sub(r" remnant( \d+)?$", "", run.coil.id) + " remnant", taken)
        taken.add(name)
        sizes = {
            "width": exact_text(run.spare_width),
            "length": exact_text(_to_the_millimetre(run.coil.length)),
        }
        yield {**typed[run.coil.id], **sizes, "id": name, "weight": ""}


def _summary(coils: int, jobs: int, remnants: int) -> str:
    back = f", and {words.counted(remnants, 'remnant goes', 'remnants go')} back to stock" if remnants else ""
    return f"{words.counted(coils, 'coil')} and {words.counted(jobs, 'finished job')} leave the tables{back}."
