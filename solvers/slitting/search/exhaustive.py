"""Branch and bound for small problems: try every next run, with every order of its strips that matters.

A branch ends when the jobs left cannot be done cheaply enough, or when the same state has been reached
sooner at no more cost. If the search runs out, the best plan is proven under every rule.
"""

from collections.abc import Iterator
from itertools import compress, permutations
from typing import NamedTuple

from solvers.anytime import Steps
from solvers.slitting.search.best import Best
from solvers.slitting.search.mill import NOISE, Runs

MOST_JOBS, MOST_COILS, MOST_STRIPS = 14, 12, 9
_NODES_PER_STEP = 100


class _State(NamedTuple):
    lacking: tuple[int, ...]  # 0 once complete
    shortest: tuple[int, ...]  # the shortest strip of each job that is begun, else 0
    idle: frozenset[int]
    knives: frozenset[int]
    closing: bool = False  # a coil has run before its pinned place, so only pinned coils may follow


def is_small(best: Best) -> bool:
    mill = best.mill
    strips = (
        min(
            mill.slots[coil],
            mill.rooms[coil] // min(mill.widths[job] for job in jobs),
            sum(-(-mill.needs[job] // mill.lengths[coil]) for job in jobs),
        )
        for coils, jobs in zip(mill.coils_of, mill.jobs_of, strict=True)
        for coil in coils
    )
    return (
        len(mill.jobs) <= MOST_JOBS
        and len(mill.coils) <= MOST_COILS
        and max(strips) <= (MOST_STRIPS if mill.knife_time else 40)
    )


class Exhaustive:
    def __init__(self, best: Best) -> None:
        self._best, self._mill, self._nodes = best, best.mill, 0
        self._reached: dict[_State, list[tuple[float, float]]] = {}

    def search(self) -> Steps:
        mill = self._mill
        start = _State(
            tuple(mill.needs), (0,) * len(mill.needs), frozenset(range(len(mill.coils))), frozenset()
        )
        yield from self._branch(start, 0.0, 0.0, [])
        self._best.exhausted = True

    def _branch(self, state: _State, work: float, cost: float, runs: Runs) -> Steps:
        self._nodes += 1
        if self._nodes % _NODES_PER_STEP == 0:
            yield False
        best = self._best
        if not any(state.shortest) and (sum(compress(self._mill.importances, state.lacking)), cost) < (
            best.unmet,
            best.cost,
        ):
            best.offer(runs)
        if self._is_hopeless(state, work, cost) or self._was_reached(state, work, cost):
            return
        tried = set()
        for coil in self._next_coils(state, len(runs)):
            if (twin := self._twin(coil)) not in tried:
                tried.add(twin)
                for strips in self._patterns(coil, state):
                    yield from self._run(coil, strips, state, work, cost, runs)

    def _next_coils(self, state: _State, position: int) -> list[int]:
        positions = self._mill.positions
        pinned = [coil for coil in positions if coil in state.idle][:1]
        if state.closing or (pinned and positions[pinned[0]] <= position):
            return pinned
        return [*sorted(state.idle - positions.keys()), *pinned]

    def _twin(self, coil: int) -> tuple[float, ...]:
        mill = self._mill
        return (
            coil if coil in mill.pinned_strips else -1,
            mill.coil_sheets[coil],
            mill.rooms[coil],
            mill.lengths[coil],
            mill.durations[coil],
            mill.arrivals[coil],
        )

    def _run(
        self, coil: int, strips: tuple[int, ...], state: _State, work: float, cost: float, runs: Runs
    ) -> Steps:
        mill, length = self._mill, self._mill.lengths[coil]
        lacking, shortest = list(state.lacking), list(state.shortest)
        for job in strips:
            lacking[job] -= length
            shortest[job] = min(shortest[job] or length, length)
        done = [job for job in set(strips) if lacking[job] <= 0]
        if any(shortest[job] <= -lacking[job] for job in done):
            return  # an earlier, shorter strip would be spare
        for job in done:
            lacking[job] = shortest[job] = 0
        cost += mill.scrap_price * mill.scrap(
            coil, mill.rooms[coil] - sum(mill.widths[job] for job in strips)
        )
        for knives, order in self._layouts(coil, strips):
            end = (
                max(work, mill.arrivals[coil])
                + mill.durations[coil]
                + mill.knife_time * len(knives - state.knives)
            )
            late = sum(mill.priorities[job] * max(0.0, mill.clock(end) - mill.dues[job]) for job in done)
            after = _State(
                tuple(lacking),
                tuple(shortest),
                state.idle - {coil},
                knives,
                len(runs) < mill.positions.get(coil, 0),
            )
            yield from self._branch(after, end, cost + late, [*runs, (coil, order)])

    def _layouts(
        self, coil: int, strips: tuple[int, ...]
    ) -> Iterator[tuple[frozenset[int], tuple[int, ...]]]:
        if not self._mill.knife_time:
            yield frozenset(), strips
            return
        seen = set()
        for order in (
            [tuple(self._mill.pinned_strips[coil])] if coil in self._mill.done else permutations(strips)
        ):
            if (knives := self._mill.knives(coil, order)) not in seen:
                seen.add(knives)
                yield knives, order

    def _patterns(self, coil: int, state: _State) -> Iterator[tuple[int, ...]]:
        mill = self._mill
        jobs = sorted(
            (job for job in mill.jobs_of[mill.coil_sheets[coil]] if state.lacking[job]),
            key=mill.dues.__getitem__,
        )

        pinned = mill.pinned_strips.get(coil, [])

        def fill(index: int, room: int, strips: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
            if index == len(jobs):
                yield from [strips] if strips else []
                return
            job = jobs[index]
            most = min(
                -(-state.lacking[job] // mill.lengths[coil]),
                room // mill.widths[job],
                mill.slots[coil] - len(strips),
            )
            for count in range(most, pinned.count(job) - 1, -1):
                yield from fill(index + 1, room - count * mill.widths[job], strips + (job,) * count)

        return fill(0, mill.rooms[coil], ()) if set(pinned) <= set(jobs) else iter(())

    def _is_hopeless(self, state: _State, work: float, cost: float) -> bool:
        """Each job takes at least one more run, and a sheet whose coils are too narrow in all loses a job."""
        mill, unmet = self._mill, 0
        for coils, jobs in zip(mill.coils_of, mill.jobs_of, strict=True):
            idle, left = (
                [coil for coil in coils if coil in state.idle],
                [job for job in jobs if state.lacking[job]],
            )
            if not idle:
                if any(state.shortest[job] for job in left):
                    return True
                unmet += sum(mill.importances[job] for job in left)
            elif left:
                longest = max(mill.lengths[coil] for coil in idle)
                width = sum(-(-state.lacking[job] // longest) * mill.widths[job] for job in left)
                if width > sum(mill.rooms[coil] for coil in idle):
                    unmet += min(mill.importances[job] for job in left)
                clock = mill.clock(
                    min(max(work, mill.arrivals[coil]) + mill.durations[coil] for coil in idle)
                )
                # Where jobs may be left out, only those that are begun are sure to be paid for.
                paid = [job for job in left if state.shortest[job] or not self._best.unmet]
                cost += sum(mill.priorities[job] * max(0.0, clock - mill.dues[job]) for job in paid)
        return (unmet, cost) >= (self._best.unmet, self._best.cost - NOISE / 100)

    def _was_reached(self, state: _State, work: float, cost: float) -> bool:
        visits = self._reached.setdefault(state, [])
        if any(then <= work + 1e-9 and paid <= cost + 1e-10 for then, paid in visits):
            return True
        visits.append((work, cost))
        if len(self._reached) > 500_000:
            self._reached.clear()
        return False
