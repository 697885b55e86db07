"""Annealing: a move that costs more is accepted the less often, the colder it gets."""

from math import log
from random import Random

from solvers.anytime import Steps
from solvers.slitting.search.best import Best
from solvers.slitting.search.moves import Moves
from solvers.slitting.search.sequence import Sequence
from solvers.stop import Stop

_HOT, _COLD = 0.8, 0.08  # temperatures, in runs' worth of one job's tardiness
_FIRST_MOVES_PER_JOB = 150.0
_MOVES_PER_STEP = 200


def anneal(best: Best, random: Random, stop: Stop) -> Steps:
    """Runs from hot to cold, each from the best plan and longer than the last."""
    mill = best.mill
    run_time = sum(mill.durations) / len(mill.durations) + 3 * mill.knife_time
    scrap = mill.scrap_price * sum(
        mill.scrap(c, 0) + mill.areas[c] * mill.rooms[c] / 20 for c in range(len(mill.coils))
    )
    effort = _FIRST_MOVES_PER_JOB * len(mill.jobs)
    while True:
        tardiness = run_time * sum(mill.priorities) / len(mill.priorities) * (not best.proven)
        # The larger the problem, the less of the ground lost to heat can be won back in the time.
        scale = (tardiness + scrap / len(mill.coils)) * min(1, (60 / len(mill.jobs)) ** 0.35)
        yield from _cool(best, Moves(Sequence(mill, best.runs), random), scale, effort, stop)
        effort *= 1.3


def _cool(best: Best, moves: Moves, scale: float, effort: float, stop: Stop) -> Steps:
    sequence, random = moves.sequence, moves.random
    seconds, spent = stop.seconds_left + 1e-9, 0
    record, record_runs = (sequence.unmet, sequence.cost), None
    small = len(sequence.sources) <= 100
    while (done := max(spent / effort, 1 - stop.seconds_left / seconds)) < 1:
        temperature = scale * _HOT * (_COLD / _HOT) ** done
        for move in random.choices(moves.kinds, moves.weights, k=_MOVES_PER_STEP):
            unmet, cost = sequence.unmet, sequence.cost
            moves.allowance = -temperature * log(1 - random.random())
            if not move():
                continue
            sequence.settle()
            if (sequence.unmet, sequence.cost) > (unmet, cost + moves.allowance):
                sequence.undo()
                continue
            sequence.commit()
            if small and (sequence.unmet, sequence.cost) < record:
                record, record_runs = (sequence.unmet, sequence.cost - 1e-9), sequence.runs
        spent += _MOVES_PER_STEP
        if record_runs is not None:
            best.offer(record_runs)
            record_runs = None
        elif spent % (_MOVES_PER_STEP * (1 + len(sequence.sources) // 40)) == 0:
            _offer(best, sequence)
        yield False
    _offer(best, sequence)


def _offer(best: Best, sequence: Sequence) -> None:
    if (sequence.unmet, sequence.cost) < (best.unmet, best.cost - 1e-9):
        best.offer(sequence.runs)
