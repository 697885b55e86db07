"""The rule that a planner uses by hand.

Take the jobs by due date. Put each strip on the first coil of the sequence that has room for it. When none
has, add the next suitable coil: the first to arrive, and of those the first in the table.
"""

from itertools import chain

from solvers.slitting.search.mill import Mill, Runs
from solvers.slitting.search.sequence import IDLE, Sequence


def by_due_date(mill: Mill, begun: Runs | None = None) -> Runs:
    """`begun` are runs to keep, which gain the jobs that they lack."""
    sequence = Sequence(mill, begun or [])
    running = [
        [coil for coil in sequence.order if mill.coil_sheets[coil] == sheet]
        for sheet in range(len(mill.coils_of))
    ]
    waiting = [sorted(coils, key=mill.arrivals.__getitem__) for coils in mill.coils_of]
    for job in sorted(range(len(mill.jobs)), key=lambda job: (mill.dues[job], -mill.priorities[job])):
        sheet, width, lacking = mill.job_sheets[job], mill.widths[job], sequence.lacks(job)
        roomy = (coil for coil in running[sheet] if sequence.free[coil] >= width)
        fresh = (coil for coil in waiting[sheet] if sequence.free[coil] == IDLE and mill.rooms[coil] >= width)
        for coil in chain(roomy, fresh):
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
