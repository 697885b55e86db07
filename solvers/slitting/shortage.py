"""Why a job is missing from a plan, and what would cure it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import ceil

from solvers import words
from solvers.exact import Exact, ratio
from solvers.findings import Finding, Severity, Subject
from solvers.pins import HELD
from solvers.slitting.problem import Coil, Job, Problem, Sheet
from solvers.slitting.timetable import Delivery, TimedRun


@dataclass(frozen=True)
class Shortfall:
    job: Job
    reason: str
    remedy: str
    proven: bool  # the reason alone shows that not everything it names can be slit

    @property
    def finding(self) -> Finding:
        subjects = (Subject("jobs", self.job.id),)
        return Finding(Severity.UNMET, f"Not slit: {self.job.id}. {self.reason}", self.remedy, None, subjects)


def sheet_text(sheet: Sheet) -> str:
    return f"{words.number(sheet[0], 4)} mm" + (f" {sheet[1]}" if sheet[1] else "")


def explain(
    problem: Problem, runs: tuple[TimedRun, ...], delivered: Mapping[str, Delivery], held: set[str]
) -> Iterator[Shortfall]:
    supplies: dict[Sheet, _Supply] = {}
    for delivery in delivered.values():
        if delivery.completion is None and delivery.job.id in held:
            yield Shortfall(delivery.job, *HELD, False)
        elif delivery.completion is None:
            job = delivery.job
            if job.sheet not in supplies:
                supplies[job.sheet] = _Supply(problem, job.sheet, runs)
            yield supplies[job.sheet].shortfall(delivery)


class _Supply:
    """The coils and jobs of one thickness and grade."""

    def __init__(self, problem: Problem, sheet: Sheet, runs: tuple[TimedRun, ...]) -> None:
        self._name = sheet_text(sheet)
        self._coils = [coil for coil in problem.coils if coil.sheet == sheet]
        grades = sorted({coil.grade or "blank" for coil in problem.coils if coil.thickness == sheet[0]})
        blank = "" if sheet[1] else " with a blank grade"
        self._other_grades = f"{blank}; those of its thickness are {words.listed(grades)}" if grades else ""
        self._jobs = [job for job in problem.jobs if job.sheet == sheet]
        self._widths: dict[str, list[Exact]] = defaultdict(list)
        for run in runs:
            self._widths[run.coil.id] += [strip.job.width for strip in run.strips]

    def shortfall(self, delivery: Delivery) -> Shortfall:
        job = delivery.job
        missing = job.length - sum(delivery.lengths)
        width = job.width + (self._coils[0].edge_trim if self._coils else 0)
        remedy = f"Add {_metres(missing)} of {self._name} coil, at least {words.number(width)} mm wide."
        if reason := self._alone_is_short(job):
            return Shortfall(job, reason, remedy, True)
        if sum(self._still_takes(coil, job) * coil.length for coil in self._coils) >= missing:
            return Shortfall(
                job, f"It lacks {_metres(missing)}, and there is room on the coils.", "Solve again.", False
            )
        if self._all_is_short:
            return Shortfall(job, self._all_is_short, remedy, True)
        return Shortfall(
            job, f"The other jobs leave too little room on the {self._name} coils.", remedy, False
        )

    def _still_takes(self, coil: Coil, job: Job) -> int:
        widths = self._widths[coil.id]
        fitting = max(0, (coil.room - sum(widths)) // job.width)
        return fitting if coil.max_strips is None else max(0, min(fitting, coil.max_strips - len(widths)))

    def _alone_is_short(self, job: Job) -> str:
        if not self._coils:
            return f"There is no coil of {self._name}{self._other_grades}."
        widest = max(self._coils, key=lambda coil: coil.room)
        if job.width > widest.room:
            trim = f", less {words.number(widest.edge_trim)} mm of edge trim" if widest.edge_trim else ""
            coil = f"the widest {self._name} coil is {words.number(widest.width)} mm"
            return f"It is {words.number(job.width)} mm wide; {coil}{trim}."
        most = sum(coil.most_strips(job.width) * coil.length for coil in self._coils)
        if most < job.length:
            return f"It needs {_metres(job.length)}; the {self._name} coils can give {_metres(most)}."
        return ""

    @cached_property
    def _all_is_short(self) -> str:
        longest = max(coil.length for coil in self._coils)
        strips = Counter(
            {job: ceil(ratio(job.length, longest)) for job in self._jobs if not self._alone_is_short(job)}
        )
        need = sum(job.width * count for job, count in strips.items())
        have = sum(max(0, coil.room) for coil in self._coils)
        if need > have:
            needed = f"The {self._name} jobs need strips {words.number(need)} mm wide in all"
            return f"{needed}; the coils have {words.number(have)} mm."
        if (limit := self._coils[0].max_strips) and strips.total() > limit * len(self._coils):
            allowed = limit * len(self._coils)
            return f"The {self._name} jobs need {strips.total():,} strips; the coils allow {allowed:,}."
        return ""


def _metres(length: Exact) -> str:
    return f"{words.number(ratio(ceil(length * 10), 10))} m"
