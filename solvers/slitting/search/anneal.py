"""Annealing: a move that costs more is accepted the less often, the colder it gets."""

from math import log
from random import Random

from solvers.anytime import Steps
from solvers.slitting.search.best import Best
from solvers.slitting.search.moves import Moves
from solvers.slitting.search.sequence import Sequence
from solvers.stop import Stop

_HOT, _COLD = 1.5, 0.2  # temperatures, in runs' worth of one job's tardiness
_FIRST_MOVES_PER_JOB, _GROWTH = 60.0, 1.15
_FEW_JOBS = 100
_LONG_RUN_MOVES_PER_JOB, _LONG_RUN_SHARE = 3000.0, 0.75
_MOVES_PER_STEP = 100


def anneal(best: Best, random: Random, stop: Stop) -> Steps:
    """Runs from hot to cold, each from the best plan and longer than the last.

    Most heat one sheet only, so that bad luck with one does not undo good luck with another. With many jobs
    the first is over all sheets and takes most of the time, since one slow cooling beats many quick ones.
    """
    mill = best.mill
    run_time = sum(mill.durations) / len(mill.durations) + 3 * mill.knife_time
    scrap = mill.scrap_price * sum(
        mill.scrap(c, 0) + mill.areas[c] * mill.rooms[c] / 20 for c in range(len(mill.coils))
    )
    sheets: list[int | None] = [None]
    moves_per_job = _FIRST_MOVES_PER_JOB
    while True:
        for sheet in sheets:
            if best.unmet:
                yield from _pack(best, random, moves_per_job, stop)
            tardiness = run_time * sum(mill.priorities) / len(mill.priorities) * (not best.proven)
            moves = Moves(Sequence(mill, best.runs), random, sheet)
            # The more jobs, the less of the ground lost to heat can be won back in the time.
            scale = (tardiness + scrap / len(mill.coils)) * min(1, (100 / len(moves.jobs)) ** 0.6)
            if sheet is None and len(mill.jobs) > _FEW_JOBS:
                until = stop.within(_LONG_RUN_SHARE * stop.seconds_left)
                yield from _cool(best, moves, scale, _LONG_RUN_MOVES_PER_JOB * len(moves.jobs), until)
            else:
                heat = random.uniform(0.5, 1.2)
                yield from _cool(best, moves, scale * heat, moves_per_job * len(moves.jobs), stop)
        yield False  # once the time is up, the runs above take no step at all
        sheets = [*range(len(mill.jobs_of)), *[None] * (len(mill.jobs) <= _FEW_JOBS)]
        moves_per_job *= _GROWTH


def _pack(best: Best, random: Random, moves_per_job: float, stop: Stop) -> Steps:
    """Where jobs are left out, look for room for them whatever the tardiness."""
    mill, planned = best.mill.for_packing(), {job for _, strips in best.runs for job in strips}
    for sheet, jobs in enumerate(mill.jobs_of):
        if not planned.issuperset(jobs):
            tight = Best(mill, best.runs)
            others = tight.unmet - sum(mill.importances[job] for job in jobs if job not in planned)
            for step in _cool(
                tight,
                Moves(Sequence(mill, best.runs), random, sheet),
                0.02,
                3 * moves_per_job * len(jobs),
                stop,
            ):
                yield step
                if tight.unmet <= others:
                    break
            best.offer(tight.runs)


def _cool(best: Best, moves: Moves, scale: float, effort: float, stop: Stop) -> Steps:
    sequence, random = moves.sequence, moves.random
    seconds, spent = stop.seconds_left + 1e-9, 0
    record, record_runs = (sequence.unmet, sequence.cost), None
    small, pinned = len(sequence.sources) <= _FEW_JOBS, bool(sequence.mill.pinned_sources)
    while (done := max(spent / effort, 1 - stop.seconds_left / seconds)) < 1:
        temperature = scale * _HOT * (_COLD / _HOT) ** done
        for move in random.choices(moves.kinds, moves.weights, k=_MOVES_PER_STEP):
            unmet, cost = sequence.unmet, sequence.cost
            moves.allowance = -temperature * log(1 - random.random())
            if not move():
                continue
            sequence.settle()
            if (sequence.unmet, sequence.cost) > (unmet, cost + moves.allowance) or (
                pinned and not sequence.keeps_pins(only_touched=True)
            ):
                sequence.undo()
                continue
            sequence.commit()
            if small and (sequence.unmet, sequence.cost) < record:
                record, record_runs = (sequence.unmet, sequence.cost - 1e-9), sequence.runs
        spent += _MOVES_PER_STEP
        if record_runs is not None:
            best.offer(record_runs)
            record_runs = None
        elif spent % (_MOVES_PER_STEP * (1 + len(sequence.sources) // 20)) == 0:
            _offer(best, sequence)
        yield False
    _offer(best, sequence)


def _offer(best: Best, sequence: Sequence) -> None:
    if (sequence.unmet, sequence.cost) < (best.unmet, best.cost - 1e-9):
        best.offer(sequence.runs)
