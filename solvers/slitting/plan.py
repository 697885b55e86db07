"""A slitting plan: the runs in order, each with its strips from one edge to the other."""

from dataclasses import dataclass, replace

from solvers.findings import Subject, renamed


@dataclass(frozen=True)
class Run:
    coil: str
    strips: tuple[str, ...]  # job ids
    not_before: int | None = None  # in seconds; a plan from elsewhere may let the slitter wait


@dataclass(frozen=True)
class Plan:
    runs: tuple[Run, ...] = ()


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    runs = (
        replace(
            run,
            coil=renamed("coils", run.coil, old, new),
            strips=tuple(renamed("jobs", job, old, new) for job in run.strips),
        )
        for run in plan.runs
    )
    return replace(plan, runs=tuple(runs))
