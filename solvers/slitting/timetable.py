"""Where each strip and knife lies, when each run takes place, and when each job is complete."""

from collections import defaultdict
from dataclasses import dataclass

from solvers.exact import Exact, ratio
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Coil, Job, Problem


@dataclass(frozen=True)
class Strip:
    job: Job
    offset: Exact

    @property
    def end(self) -> Exact:
        return self.offset + self.job.width


@dataclass(frozen=True)
class TimedRun:
    coil: Coil
    strips: tuple[Strip, ...]
    knives: tuple[Exact, ...]
    moved: frozenset[Exact]  # the knives that the run before did not have
    start: Exact
    slitting_from: Exact  # the end of its set-up
    end: Exact
    spare_width: Exact  # below 0 when the strips do not fit
    keeps_remnant: bool

    @property
    def remnant(self) -> Exact:
        return ratio(self.spare_width * self.coil.length, 1000) if self.keeps_remnant else 0

    @property
    def scrap(self) -> Exact:
        """In square metres."""
        return ratio((self.coil.edge_trim + max(0, self.spare_width)) * self.coil.length, 1000) - self.remnant


@dataclass(frozen=True)
class Delivery:
    job: Job
    lengths: tuple[Exact, ...]  # of its strips
    completion: Exact | None  # None while they do not cover its length

    @property
    def lateness(self) -> Exact:
        return 0 if self.completion is None else self.completion - self.job.due


def timetable(problem: Problem, plan: Plan) -> tuple[TimedRun, ...]:
    """Coils and jobs that the tables do not have are left out."""
    shifts, runs = problem.shifts, list[TimedRun]()
    work = shifts.work_by(problem.start)
    for run in plan.runs:
        coil = problem.coil_by_id.get(run.coil)
        if coil is None:
            continue
        strips, knives = _side_by_side(
            coil, [problem.job_by_id[job] for job in run.strips if job in problem.job_by_id]
        )
        moved = frozenset(knives).difference(runs[-1].knives if runs else ())
        waits = [coil.available, *([] if run.not_before is None else [ratio(run.not_before, 60)])]
        begins = max(work, *map(shifts.work_by, waits))
        set_up = begins + problem.setup_time + problem.knife_time * len(moved)
        work = set_up + coil.process_time
        start = shifts.start_of(begins)
        spare = coil.room - sum(strip.job.width for strip in strips)
        kept = spare > 0 and problem.min_remnant is not None and spare >= problem.min_remnant
        times = start, max(start, shifts.end_of(set_up)), max(start, shifts.end_of(work))
        runs.append(TimedRun(coil, strips, knives, moved, *times, spare, kept))
    return tuple(runs)


def _side_by_side(coil: Coil, jobs: list[Job]) -> tuple[tuple[Strip, ...], tuple[Exact, ...]]:
    """The strips follow half the trim. A knife stands at each of their edges that is not the coil's own."""
    edges, strips = [ratio(coil.edge_trim, 2)], []
    for job in jobs:
        strips.append(Strip(job, edges[-1]))
        edges.append(edges[-1] + job.width)
    return tuple(strips), tuple(edge for edge in edges if 0 < edge < coil.width)


def deliveries(problem: Problem, runs: tuple[TimedRun, ...]) -> dict[str, Delivery]:
    lengths: dict[str, list[Exact]] = defaultdict(list)
    ends = {}
    for run in runs:
        for strip in run.strips:
            lengths[strip.job.id].append(run.coil.length)
            ends[strip.job.id] = run.end
    return {
        job.id: Delivery(
            job, tuple(lengths[job.id]), ends[job.id] if sum(lengths[job.id]) >= job.length else None
        )
        for job in problem.jobs
    }
