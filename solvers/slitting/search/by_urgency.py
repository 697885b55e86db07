"""Building the sequence run by run, each time with the coil that serves the most urgency per minute.

A job's urgency is its priority once it is due, and falls off with its slack (apparent tardiness cost). A
knapsack over the coil's width picks the jobs. When the slitter is overloaded, that favours narrow jobs.
"""

from collections.abc import Generator
from itertools import islice

import numpy as np

from solvers.slitting.search.by_due_date import by_due_date
from solvers.slitting.search.mill import Mill, Runs

_CANDIDATES = 16
_MOST_CELLS = 2000
Choice = tuple[float, int, list[int]]  # urgency per minute, the coil, and its strips


def by_urgency(mill: Mill, foresight: float) -> Generator[bool, None, Runs]:
    """`foresight` is the slack, in runs, over which urgency falls to about a third."""
    builder = _Builder(mill, foresight * max(1e-6, sum(mill.durations) / len(mill.durations)))
    choices = {sheet: builder.best_run(sheet) for sheet in range(len(mill.coils_of))}
    while open_choices := {sheet: choice for sheet, choice in choices.items() if choice}:
        # Urgencies change slowly, so only the leading choice is worked out afresh.
        sheet = max(open_choices, key=open_choices.__getitem__)
        if choice := builder.best_run(sheet):
            builder.run(*choice[1:])
        stale = min(open_choices, key=builder.looked_at.__getitem__)
        choices.update({each: builder.best_run(each) for each in {sheet, stale}})
        yield False
    return by_due_date(mill, builder.runs)


class _Builder:
    def __init__(self, mill: Mill, falloff: float) -> None:
        self._mill, self._falloff, self._work = mill, falloff, 0.0
        self._lacking = list(mill.needs)
        self._dues, self._priorities = np.array(mill.dues), np.array(mill.priorities) + 1e-9
        self._weights = np.array([float(job.width * job.length) for job in mill.jobs])
        self._jobs = [np.array(jobs) for jobs in mill.jobs_of]
        self._coils = [list(coils) for coils in mill.coils_of]
        self._sorted_at, self._last_arrival = [-1.0 for _ in mill.coils_of], max(mill.arrivals)
        self._coils_tried = 2 if len(mill.coils) < 200 else 1
        self.looked_at = [0 for _ in mill.coils_of]
        self.runs: Runs = []

    def best_run(self, sheet: int) -> Choice | None:
        self.looked_at[sheet] = len(self.runs)
        if not len(self._jobs[sheet]):
            return None
        mill, coils = self._mill, self._coils[sheet]
        if self._sorted_at[sheet] < self._last_arrival:  # from then on the order stands
            self._sorted_at[sheet] = self._work
            coils.sort(key=lambda coil: self._time_for(coil) / (mill.rooms[coil] * mill.areas[coil]))
        choices = (choice for coil in coils if (choice := self._fill(coil)))
        return max(islice(choices, self._coils_tried), default=None)

    def _time_for(self, coil: int) -> float:
        return max(0.0, self._mill.arrivals[coil] - self._work) + self._mill.durations[coil] + 1e-6

    def _fill(self, coil: int) -> Choice | None:
        mill, jobs = self._mill, self._jobs[self._mill.coil_sheets[coil]]
        room, length = mill.rooms[coil], mill.lengths[coil]
        slack = (self._dues[jobs] - mill.clock(self._work + self._time_for(coil))).clip(min=0)
        urgency = self._priorities[jobs] * (np.exp(-slack / self._falloff) + 1e-9)
        offers = []
        for index in np.argsort(self._weights[jobs] / urgency)[: 3 * _CANDIDATES]:
            job = int(jobs[index])
            wanted = -(-self._lacking[job] // length)
            if count := min(wanted, room // mill.widths[job], mill.slots[coil]):
                offers.append((float(urgency[index]) * count / wanted, job, count))
        offers.sort(key=lambda offer: -offer[0] / (mill.widths[offer[1]] * offer[2]))
        taken = self._knapsack(offers[:_CANDIDATES], room)
        strips, worth = list[int](), 0.0
        for value, job, count in [*taken, *(offer for offer in offers if offer not in taken)]:
            if count * mill.widths[job] <= room and len(strips) + count <= mill.slots[coil]:
                strips += [job] * count
                room -= count * mill.widths[job]
                worth += value
        return (worth / self._time_for(coil), coil, strips) if strips else None

    def _knapsack(self, offers: list[tuple[float, int, int]], room: int) -> list[tuple[float, int, int]]:
        grain = room // _MOST_CELLS + 1
        worth, steps = np.zeros(room // grain + 1), []
        for offer in offers:
            cells = -(-self._mill.widths[offer[1]] * offer[2] // grain)
            if cells < len(worth):
                grown = worth[: len(worth) - cells] + offer[0]
                steps.append((offer, cells, grown > worth[cells:]))
                np.maximum(worth[cells:], grown, out=worth[cells:])
        cell, taken = len(worth) - 1, []
        for offer, cells, better in reversed(steps):
            if cell >= cells and better[cell - cells]:
                taken.append(offer)
                cell -= cells
        return taken[::-1]

    def run(self, coil: int, strips: list[int]) -> None:
        mill, sheet = self._mill, self._mill.coil_sheets[coil]
        self._work += self._time_for(coil)
        self.runs.append((coil, tuple(strips)))
        self._coils[sheet].remove(coil)
        for job in strips:
            self._lacking[job] -= mill.lengths[coil]
            self._weights[job] = (
                float(mill.jobs[job].width * mill.jobs[job].length) * self._lacking[job] / mill.needs[job]
            )
        self._jobs[sheet] = self._jobs[sheet][self._weights[self._jobs[sheet]] > 0]
