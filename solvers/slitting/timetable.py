"""Where each strip and knife lies, when each run takes place, and when each job is complete."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from solvers.exact import Exact, ratio
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Coil, Job, Problem


class Strip(NamedTuple):
    job: Job
    offset: Exact

    @property
    def end(self) -> Exact:
        return self.offset + self.job.width


class Slit(NamedTuple):
    """What is true of a run wherever it stands in the sequence."""

    jobs: tuple[str, ...]  # as the plan names them
    strips: tuple[Strip, ...]
    knives: tuple[Exact, ...]
    spare_width: Exact  # below 0 when the strips do not fit
    keeps_remnant: bool
    lost: Exact  # scrap in mm × m, which mostly adds up without fractions
    strangers: tuple[Job, ...]  # of another thickness or grade


class TimedRun(NamedTuple):
    coil: Coil
    slit: Slit
    moved: frozenset[Exact]  # the knives that the run before did not have
    start: Exact
    slitting_from: Exact  # the end of its set-up
    end: Exact
    follows: tuple[object, ...]  # all that its times depend on, besides its strips
    work: Exact  # the minutes within shifts by its end

    @property
    def strips(self) -> tuple[Strip, ...]:
        return self.slit.strips

    @property
    def knives(self) -> tuple[Exact, ...]:
        return self.slit.knives

    @property
    def spare_width(self) -> Exact:
        return self.slit.spare_width

    @property
    def keeps_remnant(self) -> bool:
        return self.slit.keeps_remnant

    @property
    def scrap(self) -> Exact:
        """In square metres."""
        return ratio(self.slit.lost, 1000)


class Cover(NamedTuple):
    """What is true of a job's strips wherever their coils stand in the sequence."""

    job: Job
    coils: tuple[Coil, ...]  # one for each strip
    complete: bool
    has_spare_strip: bool


class Delivery(NamedTuple):
    job: Job
    lengths: tuple[Exact, ...]  # of its strips
    completion: Exact | None  # None while they do not cover its length
    lateness: Exact


def timetable(problem: Problem, plan: Plan, earlier: Sequence[TimedRun] = ()) -> tuple[TimedRun, ...]:
    """Coils and jobs that the tables do not have are left out. Earlier runs are used again."""
    shifts, runs, known = problem.shifts, list[TimedRun](), {run.coil.id: run for run in earlier}
    work, knives = shifts.work_by(problem.start), tuple[Exact, ...]()
    for run in plan.runs:
        coil, old = problem.coil_by_id.get(run.coil), known.get(run.coil)
        if coil is None:
            continue
        slit = old.slit if old and old.slit.jobs == run.strips else _side_by_side(problem, coil, run.strips)
        follows = work, knives, run.not_before
        if old and old.slit is slit and old.follows == follows:
            runs.append(old)
            work, knives = old.work, slit.knives
            continue
        same_knives = old and old.slit is slit and old.follows[1] is knives
        moved, knives = (
            old.moved if old and same_knives else frozenset(slit.knives).difference(knives),
            slit.knives,
        )
        begins = max(work, shifts.work_by(coil.available)) if coil.available else work
        if run.not_before is not None:
            begins = max(begins, shifts.work_by(ratio(run.not_before, 60)))
        set_up = begins + problem.setup_time + problem.knife_time * len(moved)
        work = set_up + coil.process_time
        times = begins, set_up, work
        if shifts.starts:
            start = shifts.start_of(begins)
            times = start, max(start, shifts.end_of(set_up)), max(start, shifts.end_of(work))
        runs.append(TimedRun(coil, slit, moved, *times, follows, work))
    return tuple(runs)


def _side_by_side(problem: Problem, coil: Coil, names: tuple[str, ...]) -> Slit:
    """The strips follow half the trim. A knife stands at each of their edges that is not the coil's own."""
    jobs = [problem.job_by_id[job] for job in names if job in problem.job_by_id]
    edges, strips = [ratio(coil.edge_trim, 2) if coil.edge_trim else 0], []
    for job in jobs:
        strips.append(Strip(job, edges[-1]))
        edges.append(edges[-1] + job.width)
    knives = tuple(edge for edge in edges if 0 < edge < coil.width)
    spare = coil.room - (edges[-1] - edges[0])
    kept = spare > 0 and problem.min_remnant is not None and spare >= problem.min_remnant
    lost = (coil.edge_trim + (0 if kept else max(0, spare))) * coil.length
    strangers = tuple(dict.fromkeys(job for job in jobs if job.sheet != coil.sheet))
    return Slit(names, tuple(strips), knives, spare, kept, lost, strangers)


def covers(
    problem: Problem,
    runs: Sequence[TimedRun],
    earlier_runs: Sequence[TimedRun] = (),
    earlier: Mapping[str, Cover] | None = None,
) -> dict[str, Cover]:
    """Of the earlier ones, only those with a strip on a coil that has changed are worked out again."""
    old, new = ({id(run.slit): run for run in each} for each in (earlier_runs, runs))
    gone, come = (
        [old[key] for key in old.keys() - new.keys()],
        [run for key, run in new.items() if key not in old],
    )
    changed = {run.coil.id for run in gone}
    touched = problem.job_by_id if earlier is None else {job for run in gone + come for job in run.slit.jobs}
    coils = {
        job: [coil for coil in earlier[job].coils if coil.id not in changed] if earlier else []
        for job in touched
        if job in problem.job_by_id
    }
    for run in come:
        for job in run.slit.jobs:
            if job in coils:
                coils[job].append(run.coil)
    return {**(earlier or {}), **{job: _cover(problem.job_by_id[job], own) for job, own in coils.items()}}


def _cover(job: Job, coils: list[Coil]) -> Cover:
    lengths = [coil.length for coil in coils]
    spare = sum(lengths) - job.length
    return Cover(job, tuple(coils), spare >= 0, spare >= 0 and spare >= min(lengths))


def delivery(cover: Cover, end: Exact | None) -> Delivery:
    """`end` is that of its last run."""
    lengths = tuple([coil.length for coil in cover.coils])
    if end is None or not cover.complete:
        return Delivery(cover.job, lengths, None, 0)
    return Delivery(cover.job, lengths, end, end - cover.job.due)


def deliveries(problem: Problem, runs: Sequence[TimedRun]) -> dict[str, Delivery]:
    ends = last_ends(runs)
    return {job: delivery(cover, ends.get(job)) for job, cover in covers(problem, runs).items()}


def last_ends(runs: Sequence[TimedRun]) -> dict[str, Exact]:
    """By job."""
    return {job: run.end for run in runs for job in run.slit.jobs}
