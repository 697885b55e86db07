"""The judge of any slitting plan: its figures and the rules it breaks."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from operator import itemgetter

from solvers import words
from solvers.exact import Exact, ratio
from solvers.findings import Finding, Severity, Subject, broken_rule, lost_pin
from solvers.result import Evaluation, Figure
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Job, Problem
from solvers.slitting.shortage import Shortfall, explain, sheet_text
from solvers.slitting.timetable import Cover, Delivery, TimedRun, covers, delivery, last_ends, timetable


@dataclass(frozen=True)
class SlittingEvaluation(Evaluation):
    runs: tuple[TimedRun, ...]
    covers: Mapping[str, Cover]
    deliveries: Mapping[str, Delivery]  # none in a brief one
    shortfalls: tuple[Shortfall, ...]

    @property
    def rank(self) -> tuple[Exact, ...]:
        return self.shortage, self.objective, self.figure("scrap").value


def evaluate(
    problem: Problem, plan: Plan, earlier: SlittingEvaluation | None = None, *, brief: bool = False
) -> SlittingEvaluation:
    runs = timetable(problem, plan, earlier.runs if earlier else ())
    covered = covers(problem, runs, earlier.runs, earlier.covers) if earlier else covers(problem, runs)
    ends = last_ends(runs)
    unmet, oversupplied, late = list[Job](), list[str](), list[tuple[Exact, Job]]()
    for name, (job, _, complete, has_spare_strip) in covered.items():
        if not complete:
            unmet.append(job)
        elif (minutes := ends[name] - job.due) > 0:
            late.append((minutes, job))
        if has_spare_strip:
            oversupplied.append(name)
    delivered = {} if brief else {name: delivery(cover, ends.get(name)) for name, cover in covered.items()}
    shortfalls = tuple(explain(problem, runs, delivered, plan.held))
    figures = _figures(problem, runs, [minutes for minutes, _ in late], len(unmet))
    scrap = next(figure.value for figure in figures if figure.key == "scrap")
    objective = sum([job.priority * minutes for minutes, job in late]) + problem.scrap_weight * scrap
    findings = (
        *_ids_are_known(problem, plan, runs),
        *_strips_suit_their_coils(runs),
        *map(_spare_strip, oversupplied),
        *_pins_hold(plan, covered),
        *(shortfall.finding for shortfall in shortfalls),
        *(() if brief else _lateness(problem, late)),
    )
    unit = earlier.objective_unit if earlier else _objective_unit(problem)
    shortage = sum(job.importance for job in unmet)
    return SlittingEvaluation(
        objective, unit, shortage, figures, findings, runs, covered, delivered, shortfalls
    )


def _objective_unit(problem: Problem) -> str:
    return "points" if problem.scrap_weight or any(job.priority != 1 for job in problem.jobs) else "min"


def _figures(
    problem: Problem, runs: tuple[TimedRun, ...], late: list[Exact], unmet: int
) -> tuple[Figure, ...]:
    keeps_remnants = problem.min_remnant is not None
    return (
        Figure.of("tardiness", "Tardiness", sum(late), "min", "Minutes late, over all jobs."),
        Figure.of("late_jobs", "Late", len(late), "job(s)", "Jobs that are complete after they are due."),
        Figure.of("unmet_jobs", "Not slit", unmet, "job(s)", "Jobs that are left out.", unmet > 0),
        Figure.of("coils", "Slit", len(runs), "coil(s)", "The number of runs."),
        Figure.of(
            "scrap",
            "Scrap",
            ratio(sum(run.slit.lost for run in runs), 1000),
            "m²",
            "Edge trim and side remnants too narrow to keep.",
        ),
        Figure.of(
            "remnants",
            "Remnants",
            ratio(sum(run.spare_width * run.coil.length for run in runs if run.slit.keeps_remnant), 1000),
            "m²",
            "Side remnants that go back to stock.",
            keeps_remnants,
        ),
        Figure.of(
            "knife_moves",
            "Knives",
            sum(len(run.moved) for run in runs),
            "move(s)",
            "New knife positions, over all runs.",
            problem.knife_time > 0,
        ),
        Figure.of(
            "makespan",
            "Done after",
            runs[-1].end - problem.start if runs else 0,
            "min",
            "From the start to the end of the last run.",
            False,
        ),
        Figure.of(
            "strips",
            "Strips",
            sum(len(run.slit.strips) for run in runs),
            "strip(s)",
            "The paper's sub-jobs.",
            False,
        ),
    )


def _ids_are_known(problem: Problem, plan: Plan, runs: tuple[TimedRun, ...]) -> Iterator[Finding]:
    for coil, count in Counter(run.coil for run in plan.runs).items():
        if coil not in problem.coil_by_id:
            yield broken_rule(
                f"The plan slits {coil}, which is not among the coils.", "Add it, or solve again."
            )
        elif count > 1:
            yield broken_rule(f"{coil} is run {count} times.", "Run each coil once.", "coils", coil)
    doubtful = [run.slit.jobs for run in runs if len(run.slit.jobs) > len(run.slit.strips)]
    for job in sorted(set[str]().union(*doubtful).difference(problem.job_by_id)):
        yield broken_rule(f"The plan has a strip for {job}, which is not among the jobs.", "Solve again.")


def _pins_hold(plan: Plan, covered: Mapping[str, Cover]) -> Iterator[Finding]:
    if not plan.pins:
        return
    strips, done, positions = {run.coil: run.strips for run in plan.runs}, plan.done, plan.positions
    for coil, jobs in plan.pinned_strips.items():
        for job in Counter(jobs) - Counter(strips.get(coil, ())):
            yield lost_pin(job, "jobs", job)
        if coil in done and tuple(jobs) != strips.get(coil):
            yield lost_pin(coil, "coils", coil)
    order = list(strips)
    last_free = max((n for n, coil in enumerate(order) if coil not in positions), default=-1)
    for place, coil in enumerate(order):
        if coil in positions and place != positions[coil] and not last_free < place < positions[coil]:
            yield lost_pin(coil, "coils", coil)
    for job in sorted(plan.held & covered.keys()):
        if covered[job].complete:
            yield lost_pin(job, "jobs", job)


def _strips_suit_their_coils(runs: tuple[TimedRun, ...]) -> Iterator[Finding]:
    for run in runs:
        slit = run.slit
        if slit.strangers or slit.spare_width < 0 or not slit.strips or run.coil.max_strips is not None:
            yield from _strips_suit_their_coil(run)


def _strips_suit_their_coil(run: TimedRun) -> Iterator[Finding]:
    coil, remedy = run.coil, "Take a strip off, or solve again."
    if not run.strips:
        yield broken_rule(f"{coil.id} is run, but no job needs it.", "Solve again.", "coils", coil.id)
    elif run.spare_width < 0:
        message = f"The strips on {coil.id} are {words.number(-run.spare_width, 6)} mm too wide for it."
        yield broken_rule(message, remedy, "coils", coil.id)
    if coil.max_strips is not None and len(run.strips) > coil.max_strips:
        message = (
            f"{coil.id} has {len(run.strips)} strips; the slitter allows {coil.max_strips} at its thickness."
        )
        yield broken_rule(message, remedy, "coils", coil.id)
    for job in run.slit.strangers:
        message = f"{job.id} is of {sheet_text(job.sheet)}, but {coil.id} is of {sheet_text(coil.sheet)}."
        yield broken_rule(message, "Slit it from a coil of its own thickness and grade.", "jobs", job.id)


def _spare_strip(job: str) -> Finding:
    return broken_rule(
        f"{job} has more strips than its length needs.", "Take one off, or solve again.", "jobs", job
    )


def _lateness(problem: Problem, late: list[tuple[Exact, Job]]) -> Iterator[Finding]:
    """The latest first."""
    time = cache(problem.time_text)
    for minutes, job in sorted(late, key=itemgetter(0), reverse=True):
        message = (
            f"{job.id} is {words.duration(minutes)} late: it is due at {time(job.due)}, "
            f"and complete at {time(job.due + minutes)}."
        )
        yield Finding(Severity.LATE, message, "", None, (Subject("jobs", job.id),))
