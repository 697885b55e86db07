"""Slitter set-up sheets with their run list, and when each job is complete."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import cast

from planner_gui.printing.content import (
    Card,
    Diagram,
    Field,
    Listing,
    Note,
    Part,
    Report,
    Section,
    Stretch,
    facts,
    figure,
)
from solvers import words
from solvers.exact import Exact
from solvers.labels import coil_code
from solvers.result import Verdict
from solvers.slitting.evaluate import SlittingEvaluation
from solvers.slitting.problem import Problem
from solvers.slitting.timetable import TimedRun


def _evaluation(verdict: Verdict) -> SlittingEvaluation:
    return cast(SlittingEvaluation, verdict.evaluation)


def _mm(value: Exact) -> str:
    return words.number(value, 4)


def _run_list(verdict: Verdict) -> Iterator[Part]:
    time = verdict.problem.time_text
    fields = (
        figure("Run"),
        Field("Coil", bold=True),
        figure("Width × gauge (mm)"),
        figure("Length (m)"),
        Field("Grade", optional=True),
        Field("Set-up begins"),
        Field("Slit by"),
    )
    rows = [
        (
            str(number),
            run.coil.id,
            f"{_mm(run.coil.width)} × {_mm(run.coil.thickness)}",
            words.number(run.coil.length, 1),
            run.coil.grade,
            time(run.start),
            time(run.end),
        )
        for number, run in enumerate(_evaluation(verdict).runs, 1)
    ]
    yield Section("Coils to fetch", f"{words.counted(len(rows), 'coil')}, in the order of the runs.")
    yield Listing(fields, rows, ticks=True)


def _set_up_sheets(verdict: Verdict) -> Iterator[Part]:
    yield from _run_list(verdict)
    yield Section(
        "Set-ups",
        "Positions count from the coil's left edge. A black knife, starred in the list, is new in that run. "
        "White: strips, numbered as on their labels. Grey: remnant to keep. Hatched: scrap.",
    )
    for number, run in enumerate(_evaluation(verdict).runs, 1):
        yield _card(verdict.problem, number, run)
        yield from _strips(verdict, run)


def _card(problem: Problem, number: int, run: TimedRun) -> Card:
    coil = run.coil
    about = facts(
        f"{_mm(coil.width)} × {_mm(coil.thickness)} mm",
        f"{words.number(coil.length, 1)} m",
        coil.grade,
        f"edge trim {_mm(coil.edge_trim)} mm" if coil.edge_trim else "",
        f"TOO WIDE by {_mm(-run.spare_width)} mm" if run.spare_width < 0 else "",
        f"keep the remnant of {_mm(run.spare_width)} mm" if run.keeps_remnant else "",
        f"{problem.time_text(run.start)} to {problem.time_text(run.end)}",
    )
    return Card(f"Run {number}: coil {coil.id}", about, coil_code(coil.id))


def _strips(verdict: Verdict, run: TimedRun) -> Iterator[Part]:
    stretches, rows, first = [], [], 1
    for job, alike in groupby(run.strips, lambda strip: strip.job):
        strips = list(alike)
        start, end, count, width = strips[0].offset, strips[-1].end, len(strips), _mm(job.width)
        stretches.append(Stretch(float(start), float(job.width), job.id, f"{width} mm", first, count))
        due = verdict.problem.time_text(job.due) + (", LATE" if run.end > job.due else "")
        rows.append((words.numbers(first, count), job.id, width, str(count), _mm(start), _mm(end), due))
        first += count
    if run.keeps_remnant and run.strips:
        spare = run.spare_width
        stretches.append(Stretch(float(run.strips[-1].end), float(spare), "Remnant", f"{_mm(spare)} mm"))
    yield Diagram(
        float(run.coil.width),
        stretches,
        [(float(k), "moved" if k in run.moved else "kept") for k in run.knives],
    )
    if run.knives:
        knives = "    ".join(_mm(knife) + "*" * (knife in run.moved) for knife in run.knives)
        yield Note(f"Knives (mm):    {knives}", bold=True)
    fields = Field("No."), Field("Job"), figure("Width (mm)", bold=True), figure("Strips", bold=True)
    yield Listing((*fields, figure("From (mm)"), figure("To (mm)"), Field("Due")), rows, ticks=True)


def _jobs(verdict: Verdict) -> Iterator[Part]:
    evaluation, time = _evaluation(verdict), verdict.problem.time_text
    runs: dict[str, dict[str, None]] = defaultdict(dict)
    for number, run in enumerate(evaluation.runs, 1):
        for strip in run.strips:
            runs[strip.job.id][str(number)] = None
    fields = (
        Field("Job", bold=True),
        figure("Width × gauge (mm)"),
        figure("Strips"),
        Field("Runs"),
        Field("Due"),
        Field("Complete"),
        figure("Late (min)", bold=True, optional=True),
    )
    rows = [
        (
            each.job.id,
            f"{_mm(each.job.width)} × {_mm(each.job.thickness)}",
            str(len(each.lengths)),
            ", ".join(runs[each.job.id]),
            time(each.job.due),
            "NOT SLIT" if each.completion is None else time(each.completion),
            words.number(each.lateness, 1) if each.lateness > 0 else "",
        )
        for each in sorted(evaluation.deliveries.values(), key=lambda each: each.job.due)
    ]
    yield Section("Jobs by due time")
    yield Listing(fields, rows, ticks=True)


def unmet(verdict: Verdict) -> Listing:
    rows = [
        (each.job.id, _mm(each.job.width), words.number(each.job.length, 1), each.reason)
        for each in _evaluation(verdict).shortfalls
    ]
    fields = Field("Job not slit", bold=True), figure("Width (mm)"), figure("Length (m)"), Field("Why")
    return Listing(fields, rows)


REPORTS = (
    Report("Set-up sheets", _set_up_sheets, with_figures=True),
    Report("Run list", _run_list),
    Report("Job list", _jobs),
)
