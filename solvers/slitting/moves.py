"""The hand edits of slitting: a coil along the sequence, and a strip to another coil or the tray."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, cast

from solvers import words
from solvers.edits import TRAY, Grip, Target
from solvers.findings import Subject
from solvers.result import Verdict
from solvers.slitting.evaluate import SlittingEvaluation
from solvers.slitting.plan import CoilPin, Pin, Plan, Run, StripPin, TrayPin
from solvers.slitting.problem import Job, Problem
from solvers.slitting.shortage import sheet_text

SLIT_ALREADY = "It is slit already."


class Onto(NamedTuple):
    coil: str


class Slitter:
    """A plan laid out for editing."""

    def __init__(self, problem: Problem, plan: Plan) -> None:
        self.problem, self.plan = problem, plan
        self.places = {run.coil: place for place, run in enumerate(plan.runs)}
        self.pinned_strips, self.positions, self.done = plan.pinned_strips, plan.positions, plan.done

    def strips(self, coil: str) -> tuple[str, ...]:
        return self.plan.runs[self.places[coil]].strips if coil in self.places else ()

    def is_pinned(self, coil: str, place: int) -> bool:
        """Of a job's strips on a coil, the first are those that are pinned."""
        job = self.strips(coil)[place]
        return self.strips(coil)[:place].count(job) < self.pinned_strips.get(coil, []).count(job)


def rearranged(runs: Iterable[Run], pins: Sequence[Pin]) -> Plan:
    """Empty runs go. Pinned coils are pinned where they now stand, while they have a pinned strip."""
    kept = tuple(run for run in runs if run.strips)
    places = {run.coil: place for place, run in enumerate(kept)}
    anchored = {pin.coil for pin in pins if isinstance(pin, StripPin)} & places.keys()
    staying = (pin for pin in pins if not isinstance(pin, CoilPin) or pin.coil in anchored)
    return Plan(
        kept, tuple(replace(p, position=places[p.coil]) if isinstance(p, CoilPin) else p for p in staying)
    )


@dataclass(frozen=True)
class StripGrip(Grip[Plan]):
    slitter: Slitter
    job: Job
    coil: str = ""  # none in the tray
    place: int = 0

    tray_label = "Leave the job out"

    @property
    def key(self) -> Hashable:
        return self.job.id, self.coil, self.place

    @property
    def name(self) -> str:
        return f"a strip of {self.job.id}"

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset([Subject("jobs", self.job.id), *[Subject("coils", self.coil)] * bool(self.coil)])

    @property
    def pinned(self) -> bool:
        slitter = self.slitter
        return slitter.is_pinned(self.coil, self.place) if self.coil else self.job.id in slitter.plan.held

    @property
    def fixed(self) -> str:
        return SLIT_ALREADY if self.coil in self.slitter.done else ""

    def _other_pins(self) -> list[Pin]:
        pins = [pin for pin in self.slitter.plan.pins if pin != TrayPin(self.job.id)]
        if self.coil and self.pinned:
            pins.remove(StripPin(self.job.id, self.coil))
        return pins

    def _held(self, pins: list[Pin]) -> list[Pin]:
        """A job that is begun on the slitter cannot be left out."""
        own = [pin for pin in pins if isinstance(pin, StripPin) and pin.job == self.job.id]
        if any(pin.done for pin in own):
            return pins
        return [*(pin for pin in pins if pin not in own), TrayPin(self.job.id)]

    def with_pin(self, pinned: bool) -> Plan:
        pins = self._other_pins()
        if pinned:
            pins = [*pins, StripPin(self.job.id, self.coil)] if self.coil else self._held(pins)
        return rearranged(self.slitter.plan.runs, pins)

    def targets(self) -> list[Target]:
        slitter, coils = self.slitter, self.slitter.problem.coils
        in_order = sorted(coils, key=lambda coil: slitter.places.get(coil.id, len(slitter.places)))
        return [TRAY, *(Onto(coil.id) for coil in in_order)]

    def target_name(self, target: Target) -> str:
        if target == TRAY:
            return self.tray_label
        place = self.slitter.places.get(target.coil)
        return f"Onto {target.coil} ({'not used yet' if place is None else f'run {place + 1}'})"

    def is_home(self, target: Target) -> bool:
        return not self.coil if target == TRAY else bool(target.coil == self.coil)

    def refusal(self, target: Target) -> str:
        if target == TRAY or self.is_home(target):
            return ""
        problem, job = self.slitter.problem, self.job
        coil = problem.coil_by_id[target.coil]
        jobs = [problem.job_by_id[name] for name in self.slitter.strips(coil.id) if name in problem.job_by_id]
        if coil.id in self.slitter.done:
            return f"{coil.id} is slit already."
        if coil.sheet != job.sheet:
            other = "thickness" if coil.thickness != job.thickness else "grade"
            return f"Other {other}: {coil.id} is of {sheet_text(coil.sheet)}."
        if (excess := job.width + sum(each.width for each in jobs) - coil.room) > 0:
            return f"{words.number(excess, 6)} mm too wide for {coil.id}."
        if coil.max_strips is not None and len(jobs) >= coil.max_strips:
            return f"{coil.id} has the {coil.max_strips} strips that the slitter allows."
        return ""

    def dropped(self, target: Target) -> Plan:
        """A coil that was not used yet runs right after the strip's own, or last."""
        slitter, pins, runs = self.slitter, self._other_pins(), list(self.slitter.plan.runs)
        if self.coil:
            own = runs[slitter.places[self.coil]]
            runs[slitter.places[self.coil]] = replace(
                own, strips=own.strips[: self.place] + own.strips[self.place + 1 :]
            )
        if target == TRAY:
            return rearranged(runs, self._held(pins) if self._is_needed(runs) else pins)
        if (place := slitter.places.get(target.coil)) is None:
            runs.insert(slitter.places.get(self.coil, len(runs)) + 1, Run(target.coil, (self.job.id,)))
        else:
            runs[place] = replace(runs[place], strips=(*runs[place].strips, self.job.id))
        # The job's strips that were there already are pinned too, or they could stand in for this one.
        count = (
            slitter.strips(target.coil).count(self.job.id)
            + 1
            - pins.count(StripPin(self.job.id, target.coil))
        )
        return rearranged(runs, [*pins, *[StripPin(self.job.id, target.coil)] * count])

    def _is_needed(self, runs: list[Run]) -> bool:
        coils = self.slitter.problem.coil_by_id
        covered = sum(
            coils[run.coil].length * run.strips.count(self.job.id) for run in runs if run.coil in coils
        )
        return covered < self.job.length


@dataclass(frozen=True)
class CoilGrip(Grip[Plan]):
    """A run with all its strips. Its targets are places in the sequence, from 0."""

    slitter: Slitter
    coil: str

    @property
    def key(self) -> Hashable:
        return self.coil

    @property
    def name(self) -> str:
        return f"coil {self.coil}"

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset([Subject("coils", self.coil)])

    @property
    def pinned(self) -> bool:
        return self.coil in self.slitter.positions

    @property
    def fixed(self) -> str:
        return SLIT_ALREADY if self.coil in self.slitter.done else ""

    def pins(self, pinned: bool, *, done: bool = False) -> list[Pin]:
        strips = self.slitter.strips(self.coil)
        others = [pin for pin in self.slitter.plan.pins if isinstance(pin, TrayPin) or pin.coil != self.coil]
        if not pinned:
            return others
        others = [pin for pin in others if not (isinstance(pin, TrayPin) and pin.job in strips)]
        return [*others, CoilPin(self.coil, 0, done), *(StripPin(job, self.coil, done) for job in strips)]

    def with_pin(self, pinned: bool) -> Plan:
        return rearranged(self.slitter.plan.runs, self.pins(pinned))

    def targets(self) -> list[Target]:
        return list(range(len(self.slitter.places)))

    def target_name(self, target: Target) -> str:
        side = "after" if target > self.slitter.places[self.coil] else "before"
        return f"Run {target + 1}, {side} {self.slitter.plan.runs[target].coil}"

    def is_home(self, target: Target) -> bool:
        return bool(target == self.slitter.places[self.coil])

    def refusal(self, target: Target) -> str:
        other = self.slitter.plan.runs[target].coil
        return f"{other} is slit already." if other in self.slitter.done else ""

    def dropped(self, target: Target, *, done: bool = False) -> Plan:
        runs = list(self.slitter.plan.runs)
        runs.insert(target, replace(runs.pop(self.slitter.places[self.coil]), not_before=None))
        return rearranged(runs, self.pins(True, done=done))


def grips(verdict: Verdict) -> Iterator[Grip[Plan]]:
    slitter, jobs = Slitter(verdict.problem, verdict.result.plan), verdict.problem.job_by_id
    for run in slitter.plan.runs:
        if run.coil in verdict.problem.coil_by_id:
            yield CoilGrip(slitter, run.coil)
            yield from (
                StripGrip(slitter, jobs[j], run.coil, n) for n, j in enumerate(run.strips) if j in jobs
            )
    deliveries = cast(SlittingEvaluation, verdict.evaluation).deliveries.values()
    yield from (StripGrip(slitter, each.job) for each in deliveries if each.completion is None)
