"""A slitting plan: the runs in order, each with its strips from one edge to the other."""

from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar

from solvers.findings import Subject, renamed


@dataclass(frozen=True)
class Run:
    coil: str
    strips: tuple[str, ...]  # job ids
    not_before: int | None = None  # in seconds; a plan from elsewhere may let the slitter wait


@dataclass(frozen=True)
class StripPin:
    job: str
    coil: str
    done: bool = False


@dataclass(frozen=True)
class CoilPin:
    """The coil has this place in the sequence, or the last that there is. It needs a pinned strip."""

    coil: str
    position: int  # from 0
    done: bool = False


@dataclass(frozen=True)
class TrayPin:
    """A job that is not to be slit."""

    job: str
    done: ClassVar[bool] = False


Pin = StripPin | CoilPin | TrayPin


@dataclass(frozen=True)
class Plan:
    runs: tuple[Run, ...] = ()
    pins: tuple[Pin, ...] = ()

    @property
    def pinned_strips(self) -> dict[str, list[str]]:
        """The jobs, by coil. On a coil that is done they are in the order in which they lie."""
        strips: dict[str, list[str]] = {}
        for pin in self.pins:
            if isinstance(pin, StripPin):
                strips.setdefault(pin.coil, []).append(pin.job)
        return strips

    @property
    def positions(self) -> dict[str, int]:
        return {pin.coil: pin.position for pin in self.pins if isinstance(pin, CoilPin)}

    @property
    def done(self) -> set[str]:
        return {pin.coil for pin in self.pins if isinstance(pin, CoilPin) and pin.done}

    @property
    def held(self) -> set[str]:
        return {pin.job for pin in self.pins if isinstance(pin, TrayPin)}


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    coil, job = partial(renamed, "coils", old=old, new=new), partial(renamed, "jobs", old=old, new=new)

    def pin_renamed(pin: Pin) -> Pin:
        if isinstance(pin, StripPin):
            return StripPin(job(pin.job), coil(pin.coil), pin.done)
        return TrayPin(job(pin.job)) if isinstance(pin, TrayPin) else replace(pin, coil=coil(pin.coil))

    runs = (replace(run, coil=coil(run.coil), strips=tuple(map(job, run.strips))) for run in plan.runs)
    return Plan(tuple(runs), tuple(map(pin_renamed, plan.pins)))
