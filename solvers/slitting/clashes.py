"""Which pins of a slitting plan cannot hold, whatever is done with the other strips."""

from collections import defaultdict
from collections.abc import Iterator

from solvers import words
from solvers.pins import Clash, clash
from solvers.slitting.plan import CoilPin, Pin, Plan, StripPin
from solvers.slitting.problem import Problem
from solvers.slitting.shortage import sheet_text


def clashes(problem: Problem, pinned: Plan) -> Iterator[Clash]:
    by_coil: dict[str, list[Pin]] = defaultdict(list)
    by_job: dict[str, list[StripPin]] = defaultdict(list)
    for pin in pinned.pins:
        if isinstance(pin, StripPin | CoilPin):
            by_coil[pin.coil].append(pin)
        if isinstance(pin, StripPin):
            by_job[pin.job].append(pin)
    strips, held = pinned.pinned_strips, pinned.held
    for coil, pins in by_coil.items():
        if reason := _coil_cannot(problem, coil, strips.get(coil, [])):
            yield clash(reason, pins, "coils", coil)
    for job, own in by_job.items():
        if reason := "is pinned to the tray too" if job in held else _job_cannot(problem, job, own):
            coils = list(dict.fromkeys(pin.coil for pin in own))
            # A coil's place cannot stay pinned without a strip.
            places = (
                p for coil in coils if set(strips[coil]) == {job} for p in by_coil[coil] if p not in own
            )
            yield clash(
                f"{job} is pinned to {words.listed(coils)}, but {reason}.", [*own, *places], "jobs", job
            )


def _coil_cannot(problem: Problem, name: str, names: list[str]) -> str:
    coil, jobs = problem.coil_by_id.get(name), [problem.job_by_id[j] for j in names if j in problem.job_by_id]
    if coil is None:
        return f"{name} has pins, but is not among the coils."
    if not names:
        return f"{name} is pinned in the sequence, but none of its strips is."
    strips = f"The strips of {words.listed(list(dict.fromkeys(names)))} that are pinned to {name}"
    if (excess := sum(job.width for job in jobs) - coil.room) > 0:
        return f"{strips} are {words.number(excess, 6)} mm too wide for it."
    if coil.max_strips is not None and len(jobs) > coil.max_strips:
        return f"{strips} are more than the {coil.max_strips} that the slitter allows."
    return ""


def _job_cannot(problem: Problem, name: str, pins: list[StripPin]) -> str:
    job = problem.job_by_id.get(name)
    if job is None:
        return "is not among the jobs"
    coils = [problem.coil_by_id[pin.coil] for pin in pins if pin.coil in problem.coil_by_id]
    if any(coil.sheet != job.sheet for coil in coils):
        return f"needs a coil of {sheet_text(job.sheet)}"
    lengths = sorted(coil.length for coil in coils)
    if sum(lengths[1:]) >= job.length:
        return "needs fewer strips than that"
    if sum(lengths) < job.length:
        most = sum(c.most_strips(job.width) * c.length for c in problem.coils if c.sheet == job.sheet)
        return "the coils are too few to complete it" if most < job.length else ""
    return ""
