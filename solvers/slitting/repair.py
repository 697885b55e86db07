"""Mending a slitting plan. Strips that break a rule come off, and each job that lacks strips gets them where
that costs least. Then coils that are new, or that keep the slitter waiting, take their best place.

Other strips move only if a job finds no room otherwise.
"""

from collections.abc import Iterable
from random import Random

from solvers.anytime import OnProgress
from solvers.pins import pins_of
from solvers.result import Result
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Problem
from solvers.slitting.search.best import Best
from solvers.slitting.search.by_due_date import by_due_date, first_runs
from solvers.slitting.search.mill import NOISE, Mill, Runs
from solvers.slitting.search.sequence import IDLE, Sequence
from solvers.stop import Stop

_NEW_COILS_TRIED = 3


def repair(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    mill = Mill(problem, pins_of(start))
    afresh, sound = first_runs(mill), _sound_part(mill, mill.runs_of(start or Plan()))
    completed = Sequence(mill, by_due_date(mill, sound, begun_only=True))
    if not completed.keeps_pins():
        return Result(mill.plan_of(afresh))
    sequence = Sequence(mill, completed.runs)
    for job in sorted(range(len(mill.jobs)), key=mill.dues.__getitem__):
        if not (sequence.sources[job] or stop()):
            sequence = _inserted(sequence, job, stop)
    best = Best(mill, by_due_date(mill, sequence.runs))
    if best.unmet:
        from solvers.slitting.search.make_room import make_room  # NumPy is slow to load

        make_room(best, Random(seed), stop.within(min(3, stop.seconds_left / 2)))
    sequence, known = Sequence(mill, best.runs), {coil for coil, _ in sound}
    for coil in sorted(sequence.order, key=mill.arrivals.__getitem__, reverse=True):
        if (coil not in known or _is_awaited(sequence, coil)) and not stop():
            _take_best_place(sequence, coil, stop)
    return Result(mill.plan_of(sequence.runs))


def _sound_part(mill: Mill, runs: Runs) -> Runs:
    """Pinned strips stay before others."""
    sound = []
    for coil, strips in runs:
        kept = [job for job in strips if mill.job_sheets[job] == mill.coil_sheets[coil]]
        while (excess := sum(mill.widths[job] for job in kept) - mill.rooms[coil]) > 0 or len(
            kept
        ) > mill.slots[coil]:
            pinned = mill.pinned_strips.get(coil, [])
            loose = sorted(
                (job for job in kept if kept.count(job) > pinned.count(job)), key=mill.widths.__getitem__
            )
            kept.remove(next((job for job in loose if mill.widths[job] >= excess), loose[-1]))
        sound.append((coil, tuple(kept)))
    return sound


def _is_awaited(sequence: Sequence, coil: int) -> bool:
    place = sequence.order.index(coil)
    return sequence.mill.arrivals[coil] > (sequence.ends[sequence.order[place - 1]] if place else 0) + NOISE


def _inserted(sequence: Sequence, job: int, stop: Stop) -> Sequence:
    """Into the room on the earliest coils, or onto a new coil at its best place."""
    mill = sequence.mill
    coils = [coil for coil in mill.coils_of[mill.job_sheets[job]] if mill.rooms[coil] >= mill.widths[job]]
    running = sorted((coil for coil in coils if sequence.free[coil] != IDLE), key=sequence.ends.__getitem__)
    idle = sorted((coil for coil in coils if sequence.free[coil] == IDLE), key=mill.arrivals.__getitem__)
    trials: list[tuple[tuple[float, float], int, Sequence]] = []
    for order in [running + idle, *([coil, *running, *idle] for coil in idle[:_NEW_COILS_TRIED])]:
        trial = Sequence(mill, sequence.runs)
        for coil in _fill(trial, job, order):
            _take_best_place(trial, coil, stop)
        trials.append(((trial.unmet, trial.cost), len(trials), trial))
        if trial.sources[job] and not trial.job_costs[job] and len(trial.order) == len(sequence.order):
            break
    return min(trials)[2]


def _fill(sequence: Sequence, job: int, coils: Iterable[int]) -> list[int]:
    """Gives the coils that it adds to the sequence."""
    opened = []
    for coil in coils:
        if sequence.lacks(job) > 0 and sequence.free[coil] == IDLE:
            sequence.open(coil, len(sequence.order))
            opened.append(coil)
        while sequence.lacks(job) > 0 and sequence.takes(coil, job):
            sequence.add(job, coil)
    sequence.trim(job)
    sequence.settle()
    sequence.commit()
    return [coil for coil in opened if sequence.free[coil] != IDLE]


def _take_best_place(sequence: Sequence, coil: int, stop: Stop) -> None:
    """It passes through every place; where costs are equal it stays nearest to its own."""
    mill = sequence.mill
    if coil in mill.positions:
        return

    def shift(to: int) -> None:
        sequence.move(sequence.order.index(coil), to)
        sequence.settle()
        sequence.commit()

    home = sequence.order.index(coil)
    costs = [(round(sequence.cost, 4), 0, home)]
    for place in range(len(sequence.order)):
        if not (stop() or sequence.order[place] in mill.positions):
            shift(place)
            costs.append((round(sequence.cost, 4), abs(place - home), place))
    shift(min(costs)[2])
