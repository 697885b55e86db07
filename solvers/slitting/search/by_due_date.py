"""The rule that a planner uses by hand.

Take the jobs by due date. Put each strip on the first coil of the sequence that has room for it. When none
has, add the next suitable coil: the first to arrive, and of those the first in the table.
"""

from collections.abc import Iterable
from itertools import chain

from solvers.pins import PinsClash, clash
from solvers.slitting.plan import StripPin
from solvers.slitting.search.mill import Mill, Runs
from solvers.slitting.search.sequence import IDLE, Sequence


def by_due_date(
    mill: Mill, begun: Runs | None = None, *, short_first: bool = False, begun_only: bool = False
) -> Runs:
    """`begun` are runs to keep, which gain the pinned strips and the jobs that they lack, or with
    `begun_only` the strips that their own jobs lack."""
    sequence, jobs = Sequence(mill, []), set(mill.pinned_sources if begun_only else range(len(mill.jobs)))
    for coil, strips in begun or []:
        sequence.open(coil, len(sequence.order))
        for job in strips:
            sequence.add(job, coil)
            jobs.add(job)
    _impose_pins(sequence)
    running = [
        [coil for coil in sequence.order if mill.coil_sheets[coil] == sheet]
        for sheet in range(len(mill.coils_of))
    ]
    waiting = [sorted(coils, key=mill.arrivals.__getitem__) for coils in mill.coils_of]
    for job in sorted(
        jobs, key=lambda job: (job not in mill.pinned_sources, mill.dues[job], -mill.priorities[job], job)
    ):
        sheet, width, lacking = mill.job_sheets[job], mill.widths[job], sequence.lacks(job)
        roomy = (coil for coil in running[sheet] if sequence.free[coil] >= width)
        fresh = (coil for coil in waiting[sheet] if sequence.free[coil] == IDLE and mill.rooms[coil] >= width)
        coils: Iterable[int] = chain(roomy, fresh)
        if short_first and job in mill.pinned_sources:
            coils = sorted(coils, key=mill.lengths.__getitem__)
        for coil in coils:
            if lacking <= 0:
                break
            if sequence.free[coil] == IDLE:
                sequence.open(coil, len(sequence.order))
                running[sheet].append(coil)
            while lacking > 0 and sequence.takes(coil, job):
                sequence.add(job, coil)
                lacking -= mill.lengths[coil]
        sequence.trim(job)
    sequence.settle()
    return sequence.runs


def first_runs(mill: Mill) -> Runs:
    """Raises PinsClash if a job with a pinned strip cannot be completed."""
    if not mill.pinned_sources:
        return by_due_date(mill)
    for short_first in (False, True):  # a long strip could make a short, pinned one needless
        sequence = Sequence(mill, by_due_date(mill, short_first=short_first))
        if sequence.keeps_pins():
            return sequence.runs
    jobs = [mill.jobs[job].id for job in mill.pinned_sources if not sequence.keeps_pins_of(job)]
    raise PinsClash(
        [
            clash(
                f"No way was found to complete {job} beside the pinned strips, with none to spare.",
                (pin for pin in mill.pins if isinstance(pin, StripPin) and pin.job == job),
                "jobs",
                job,
            )
            for job in jobs
        ]
    )


def _impose_pins(sequence: Sequence) -> None:
    """Strips that are in the way come off."""
    mill = sequence.mill
    lacking = [
        job
        for job, coils in mill.pinned_sources.items()
        if any(sequence.sources[job].count(coil) < count for coil, count in coils.items())
    ]
    for job in lacking:
        sequence.withdraw(job)
    for job in sorted(lacking, key=mill.dues.__getitem__):
        for coil in mill.pinned_sources[job].elements():
            if sequence.free[coil] == IDLE:
                sequence.open(coil, len(sequence.order))
            while not sequence.takes(coil, job):
                sequence.drop(
                    next(j for j in reversed(sequence.strips[coil]) if not sequence.is_pinned(j, coil)), coil
                )
            sequence.add(job, coil)
