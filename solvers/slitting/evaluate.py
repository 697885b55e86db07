"""The judge of any slitting plan: its figures and the rules it breaks."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from solvers import words
from solvers.exact import Exact
from solvers.findings import Finding, Severity, Subject, broken_rule
from solvers.result import Evaluation, Figure
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Problem
from solvers.slitting.shortage import Shortfall, explain, sheet_text
from solvers.slitting.timetable import Delivery, TimedRun, deliveries, timetable


@dataclass(frozen=True)
class SlittingEvaluation(Evaluation):
    runs: tuple[TimedRun, ...]
    deliveries: Mapping[str, Delivery]
    shortfalls: tuple[Shortfall, ...]

    @property
    def rank(self) -> tuple[Exact, ...]:
        return self.shortage, self.objective, self.figure("scrap").value


def evaluate(problem: Problem, plan: Plan) -> SlittingEvaluation:
    runs = timetable(problem, plan)
    delivered = deliveries(problem, runs)
    shortfalls = tuple(explain(problem, runs, delivered))
    late = sorted((d for d in delivered.values() if d.lateness > 0), key=lambda delivery: -delivery.lateness)
    figures = _figures(problem, runs, late, len(shortfalls))
    scrap = next(figure.value for figure in figures if figure.key == "scrap")
    objective = sum(d.job.priority * d.lateness for d in late) + problem.scrap_weight * scrap
    in_minutes = not problem.scrap_weight and all(job.priority == 1 for job in problem.jobs)
    findings = (
        *_ids_are_known(problem, plan),
        *(finding for run in runs for finding in _strips_suit_their_coil(run)),
        *_no_strip_is_spare(delivered),
        *(shortfall.finding for shortfall in shortfalls),
        *(_lateness(problem, delivery) for delivery in late),
    )
    unit = "min" if in_minutes else "points"
    return SlittingEvaluation(
        objective,
        unit,
        sum(short.job.importance for short in shortfalls),
        figures,
        findings,
        runs,
        delivered,
        shortfalls,
    )


def _figures(
    problem: Problem, runs: tuple[TimedRun, ...], late: list[Delivery], unmet: int
) -> tuple[Figure, ...]:
    keeps_remnants = problem.min_remnant is not None
    return (
        Figure.of(
            "tardiness", "Tardiness", sum(d.lateness for d in late), "min", "Minutes late, over all jobs."
        ),
        Figure.of("late_jobs", "Late", len(late), "job(s)", "Jobs that are complete after they are due."),
        Figure.of("unmet_jobs", "Not slit", unmet, "job(s)", "Jobs that are left out.", unmet > 0),
        Figure.of("coils", "Slit", len(runs), "coil(s)", "The number of runs."),
        Figure.of(
            "scrap",
            "Scrap",
            sum(run.scrap for run in runs),
            "m²",
            "Edge trim and side remnants too narrow to keep.",
        ),
        Figure.of(
            "remnants",
            "Remnants",
            sum(run.remnant for run in runs),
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
            sum(len(run.strips) for run in runs),
            "strip(s)",
            "The paper's sub-jobs.",
            False,
        ),
    )


def _ids_are_known(problem: Problem, plan: Plan) -> Iterator[Finding]:
    for coil, count in Counter(run.coil for run in plan.runs).items():
        if coil not in problem.coil_by_id:
            yield broken_rule(
                f"The plan slits {coil}, which is not among the coils.", "Add it, or solve again."
            )
        elif count > 1:
            yield broken_rule(f"{coil} is run {count} times.", "Run each coil once.", "coils", coil)
    for job in sorted({job for run in plan.runs for job in run.strips} - problem.job_by_id.keys()):
        yield broken_rule(f"The plan has a strip for {job}, which is not among the jobs.", "Solve again.")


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
    for job in dict.fromkeys(strip.job for strip in run.strips if strip.job.sheet != coil.sheet):
        message = f"{job.id} is of {sheet_text(job.sheet)}, but {coil.id} is of {sheet_text(coil.sheet)}."
        yield broken_rule(message, "Slit it from a coil of its own thickness and grade.", "jobs", job.id)


def _no_strip_is_spare(delivered: Mapping[str, Delivery]) -> Iterator[Finding]:
    for delivery in delivered.values():
        job = delivery.job
        if delivery.lengths and sum(delivery.lengths) - min(delivery.lengths) >= job.length:
            yield broken_rule(
                f"{job.id} has more strips than its length needs.",
                "Take one off, or solve again.",
                "jobs",
                job.id,
            )


def _lateness(problem: Problem, delivery: Delivery) -> Finding:
    job = delivery.job
    message = (
        f"{job.id} is {words.duration(delivery.lateness)} late: it is due at {problem.time_text(job.due)}, "
        f"and complete at {problem.time_text(job.due + delivery.lateness)}."
    )
    return Finding(Severity.LATE, message, subjects=(Subject("jobs", job.id),))
