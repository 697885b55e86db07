"""A slitting problem. Widths are in mm, lengths in m and times in minutes, all exact."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from functools import cached_property

from solvers import words
from solvers.exact import Exact, ratio, simplest
from solvers.findings import Finding, InputError, Place, bad_input
from solvers.slitting.shifts import Shifts
from solvers.tables.limits import MOST_STRIPS, MOST_STRIPS_ACROSS
from solvers.tables.read import ROW, Record, Records
from solvers.units import MINUTES_A_DAY, date_of, days_of

Sheet = tuple[Exact, str]  # thickness and grade, which a job and its coils share


@dataclass(frozen=True)
class Coil:
    id: str
    width: Exact
    thickness: Exact
    length: Exact
    process_time: Exact
    grade: str = ""
    available: Exact = 0
    edge_trim: Exact = 0
    max_strips: int | None = None

    @property
    def sheet(self) -> Sheet:
        return self.thickness, self.grade

    @property
    def room(self) -> Exact:
        return self.width - self.edge_trim

    def most_strips(self, width: Exact) -> int:
        fitting = max(0, self.room // width)
        return fitting if self.max_strips is None else min(fitting, self.max_strips)


@dataclass(frozen=True)
class Job:
    id: str
    width: Exact
    thickness: Exact
    length: Exact
    due: Exact
    grade: str = ""
    priority: Exact = 1

    @property
    def importance(self) -> Exact:
        """What leaving it out counts. Even a job of no priority is wanted."""
        return self.priority or Fraction(1, 1000)

    @property
    def sheet(self) -> Sheet:
        return self.thickness, self.grade


@dataclass(frozen=True)
class Problem:
    coils: tuple[Coil, ...]
    jobs: tuple[Job, ...]
    setup_time: Exact = 0
    knife_time: Exact = 0
    scrap_weight: Exact = 0
    min_remnant: Exact | None = None
    start: Exact = 0
    shifts: Shifts = field(default_factory=Shifts)
    dated: bool = False

    @cached_property
    def coil_by_id(self) -> dict[str, Coil]:
        return {coil.id: coil for coil in self.coils}

    @cached_property
    def job_by_id(self) -> dict[str, Job]:
        return {job.id: job for job in self.jobs}

    def time_cell(self, minutes: Exact) -> str | Exact:
        return words.date(date_of(ratio(minutes, MINUTES_A_DAY))) if self.dated else minutes

    def time_text(self, minutes: Exact) -> str:
        return str(self.time_cell(round(minutes))) if self.dated else f"minute {words.number(minutes, 1)}"


def minutes_of(time: Exact | datetime) -> Exact:
    return simplest(days_of(time) * MINUTES_A_DAY) if isinstance(time, datetime) else time


def build(records: Records) -> Problem:
    tables, settings = records.tables, records.settings
    gauges = sorted(tables["gauges"], key=lambda gauge: gauge["thickness"])
    if faults := list(_faults(records, gauges)):
        raise InputError(faults)
    coils = tuple(_coil(coil, _gauge(gauges, coil), settings["density"]) for coil in tables["coils"])
    jobs = tuple(
        Job(
            job["id"],
            job["width"],
            job["thickness"],
            _length(job, settings["density"]),
            minutes_of(job["due"]),
            job["grade"],
            job["priority"],
        )
        for job in tables["jobs"]
    )
    if faults := list(_too_many_strips(coils, jobs, tables["jobs"])):
        raise InputError(faults)
    first_arrival = (
        min((coil.available for coil in coils if coil.available), default=0) if records.dated else 0
    )
    return Problem(
        coils,
        jobs,
        settings["setup_time"],
        settings["knife_time"],
        settings["scrap_weight"],
        settings["min_remnant"],
        first_arrival if settings["start"] is None else minutes_of(settings["start"]),
        Shifts.of((int(day), row["from"], row["to"]) for row in tables["shifts"] for day in row["weekday"]),
        records.dated,
    )


def _gauge(gauges: list[Record], coil: Record) -> Record:
    none = {"speed": None, "max_strips": None, "edge_trim": 0}
    return next((gauge for gauge in gauges if coil["thickness"] <= gauge["thickness"]), none)


def _length(row: Record, density: Exact) -> Exact:
    length: Exact = row["length"] or ratio(row["weight"] * 10**6, density * row["width"] * row["thickness"])
    return length


def _coil(coil: Record, gauge: Record, density: Exact) -> Coil:
    length = _length(coil, density)
    time = ratio(length, gauge["speed"]) if coil["process_time"] is None else coil["process_time"]
    available = minutes_of(coil["available"])
    return Coil(
        coil["id"],
        coil["width"],
        coil["thickness"],
        length,
        time,
        coil["grade"],
        available,
        gauge["edge_trim"],
        gauge["max_strips"],
    )


def _too_many_strips(coils: tuple[Coil, ...], jobs: tuple[Job, ...], rows: list[Record]) -> Iterator[Finding]:
    by_sheet: dict[Sheet, list[Coil]] = defaultdict(list)
    for coil in coils:
        by_sheet[coil.sheet].append(coil)
    ends = {
        sheet: (min(c.length for c in each), max(c.length for c in each), max(each, key=lambda c: c.room))
        for sheet, each in by_sheet.items()
    }
    needs = []
    for job, row in zip(jobs, rows, strict=True):
        if job.sheet in ends:
            shortest, longest, widest = ends[job.sheet]
            needs.append((-(-job.length // longest), row))
            if min(widest.most_strips(job.width), job.length // shortest) > MOST_STRIPS_ACROSS:
                yield bad_input(
                    Place("jobs", row[ROW], "width"),
                    f"It could take more than {MOST_STRIPS_ACROSS:,} strips from one coil.",
                    "Check its width, which is in mm, and its length, which is in m.",
                )
    if (strips := sum(need for need, _ in needs)) > MOST_STRIPS:
        need, row = max(needs, key=lambda pair: pair[0])
        yield bad_input(
            Place("jobs", row[ROW], "length" if row["length"] else "weight"),
            f"The jobs need {strips:,} strips, {need:,} for this one. The most is {MOST_STRIPS:,}.",
            "Check this cell and the coils' lengths, or plan the jobs in parts.",
        )


def _faults(records: Records, gauges: list[Record]) -> Iterator[Finding]:
    tables = records.tables
    for name in ("coils", "jobs"):
        for row in tables[name]:
            if row["length"] is None and row["weight"] is None:
                yield bad_input(
                    Place(name, row[ROW], "length"), "It has neither length nor weight.", "Enter one of them."
                )
    for coil in tables["coils"]:
        if coil["process_time"] is None and _gauge(gauges, coil)["speed"] is None:
            yield bad_input(
                Place("coils", coil[ROW], "process_time"),
                f"It is empty, and the gauges give no speed for {words.number(coil['thickness'], 4)} mm.",
                "Enter the minutes here, or a speed in the table gauges.",
            )
    if tables["shifts"] and not records.dated:
        place = Place("shifts", tables["shifts"][0][ROW], "weekday")
        yield bad_input(place, "Shifts need dates.", "Give the jobs due dates, or remove the shifts.")
    if (
        records.dated
        and records.settings["start"] is None
        and not any(c["available"] for c in tables["coils"])
    ):
        place = Place("settings", None, "start")
        yield bad_input(
            place, "With dates, the plan needs a start.", "Enter the date and time when the slitter is free."
        )
