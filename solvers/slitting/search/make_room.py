"""Finding room for jobs that a plan leaves out, with few strips moved.

A job pushes its way onto a coil, and those in its way go wherever they can. Only a push that leaves less out
is kept. Should that fail, the sheet is annealed.
"""

from itertools import islice
from random import Random

from solvers.slitting.search.anneal import anneal
from solvers.slitting.search.best import Best
from solvers.slitting.search.moves import Moves
from solvers.slitting.search.sequence import Sequence
from solvers.stop import Stop

_PUSHES_PER_JOB, _STEPS_PER_JOB = 400, 10


def make_room(best: Best, random: Random, stop: Stop) -> None:
    sequence = Sequence(best.mill, best.runs)
    moves, half = Moves(sequence, random), stop.within(stop.seconds_left / 2)
    for job in [job for job, sources in enumerate(sequence.sources) if not sources]:
        for _ in range(_PUSHES_PER_JOB):
            unmet = sequence.unmet
            if not (sequence.sources[job] or half()) and moves.push_in(job):
                sequence.settle()
                if sequence.unmet < unmet and sequence.keeps_pins(only_touched=True):
                    sequence.commit()
                else:
                    sequence.undo()
    best.offer(sequence.runs)
    wider, steps = Best(best.mill, best.runs), _STEPS_PER_JOB * len(best.mill.jobs)
    for _ in islice(anneal(wider, random, stop), steps) if best.unmet else ():
        if stop() or not wider.unmet:
            break
    if wider.unmet < best.unmet:
        best.offer(wider.runs)
