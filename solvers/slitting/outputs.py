"""A plan as output tables, and back."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import cast

from solvers.exact import ROUNDING
from solvers.findings import Finding, broken_rule
from solvers.result import Output, Verdict
from solvers.slitting.evaluate import SlittingEvaluation
from solvers.slitting.plan import Plan, Run
from solvers.slitting.problem import Problem, minutes_of
from solvers.slitting.tables import SEQUENCE, STRIPS
from solvers.slitting.timetable import TimedRun, timetable
from solvers.tables.read import Record, Records

_SECOND = Fraction(1, 60)  # dates are written to the second


def outputs(verdict: Verdict) -> dict[str, Output]:
    evaluation, time = cast(SlittingEvaluation, verdict.evaluation), verdict.problem.time_cell
    runs = evaluation.runs
    return {
        "sequence": Output(
            SEQUENCE.column_names,
            [(n, run.coil.id, time(run.start), time(run.end)) for n, run in enumerate(runs, 1)],
        ),
        "strips": Output(
            STRIPS.column_names,
            [(run.coil.id, s.job.id, s.offset, s.job.width) for run in runs for s in run.strips],
        ),
        "jobs": Output(
            ("job", "completion", "tardiness", "earliness"),
            [
                (job, time(delivery.completion), max(0, delivery.lateness), max(0, -delivery.lateness))
                for job, delivery in evaluation.deliveries.items()
                if delivery.completion is not None
            ],
        ),
        "remnants": Output(
            ("coil", "width", "thickness", "length", "grade"),
            [
                (r.coil.id, r.spare_width, r.coil.thickness, r.coil.length, r.coil.grade)
                for r in runs
                if r.keeps_remnant
            ],
        ),
        "unmet": Output(
            ("job", "length", "reason", "remedy", "proven"),
            [
                (s.job.id, s.job.length, s.reason, s.remedy, verdict.proven_text(s.proven))
                for s in evaluation.shortfalls
            ],
        ),
    }


def read_plan(problem: Problem, records: Records) -> tuple[Plan, list[Finding]]:
    strips: dict[str, list[Record]] = defaultdict(list)
    for strip in sorted(records.tables["strips"], key=lambda strip: strip["offset"] or 0):
        strips[strip["coil"]].append(strip)
    sequence = sorted(records.tables["sequence"], key=lambda row: row["position"])
    plan = Plan(
        tuple(Run(row["coil"], tuple(strip["job"] for strip in strips[row["coil"]])) for row in sequence)
    )
    faults = [
        broken_rule(f"{coil} has strips, but is not in the sequence.", "Add it there.", "coils", coil)
        for coil in sorted(strips.keys() - {row["coil"] for row in sequence})
    ]
    if all(row["coil"] in problem.coil_by_id for row in sequence):
        plan = _with_stated_waits(problem, plan, sequence)
        for row, run in zip(sequence, timetable(problem, plan), strict=True):
            misstated = [
                *_misstated_times(problem, row, run),
                *_misplaced_strips(problem, strips[run.coil.id], run),
            ]
            faults += [
                broken_rule(f"On {run.coil.id}, {fault}.", "", "coils", run.coil.id) for fault in misstated
            ]
    return plan, faults


def _with_stated_waits(problem: Problem, plan: Plan, sequence: list[Record]) -> Plan:
    """A start that is stated later than need be is a wait. Rounding is not."""
    runs = (
        replace(run, not_before=round(60 * minutes_of(row["start"])))
        if row["start"] is not None and minutes_of(row["start"]) > timed.start + _SECOND
        else run
        for run, row, timed in zip(plan.runs, sequence, timetable(problem, plan), strict=True)
    )
    return Plan(tuple(runs))


def _misstated_times(problem: Problem, row: Record, run: TimedRun) -> Iterator[str]:
    start = run.start if row["start"] is None else minutes_of(row["start"])
    end = run.end if row["end"] is None else minutes_of(row["end"])
    if start < run.start - _SECOND:
        yield f"the run starts at {problem.time_text(start)}, before {problem.time_text(run.start)}"
    elif not -2 * _SECOND <= end - run.end <= 2 * _SECOND:
        yield f"the run ends at {problem.time_text(run.end)}, not at {problem.time_text(end)}"


def _misplaced_strips(problem: Problem, strips: list[Record], run: TimedRun) -> Iterator[str]:
    placed = []
    for strip in strips:
        if job := problem.job_by_id.get(strip["job"]):
            if strip["width"] is not None and abs(strip["width"] - job.width) > ROUNDING:
                yield f"the strip of {job.id} does not have its job's width"
            if strip["offset"] is not None:
                placed.append((job.id, strip["offset"], strip["offset"] + job.width))
    for (before, _, end), (after, offset, _) in pairwise(placed):
        if offset < end - ROUNDING:
            yield f"{after} overlaps {before}"
    if placed and (placed[0][1] < 0 or placed[-1][2] > run.coil.width + ROUNDING):
        yield "a strip lies beyond the edge"
