"""A plan that can be changed, costed by looking only at what was touched, and changed back."""

from collections.abc import Iterable

from solvers.slitting.search.mill import Mill, Runs

IDLE = -1  # the free width of a coil that is not run


class Sequence:
    def __init__(self, mill: Mill, runs: Runs) -> None:
        self.mill = mill
        coils, jobs = range(len(mill.coils)), range(len(mill.jobs))
        self.order: list[int] = []
        self.strips: list[list[int]] = [[] for _ in coils]  # the jobs on each coil
        self.sources: list[list[int]] = [[] for _ in jobs]  # the coils of each job, once for each strip
        self.free = [IDLE for _ in coils]
        self.ends, self.clocks, self._scrap_costs = ([0.0 for _ in coils] for _ in range(3))
        self._knives = [frozenset[int]() for _ in coils]
        self.job_costs = [0.0 for _ in jobs]
        self.cost, self.unmet = 0.0, sum(mill.importances)
        self._met = [False for _ in jobs]
        self.commit()
        for coil, strips in runs:
            self.open(coil, len(self.order))
            for job in strips:
                self.add(job, coil)
        for job in jobs:
            self.trim(job)
        self.settle()
        self.commit()

    def commit(self) -> None:
        """Forget what was overwritten."""
        self._old_coils: dict[int, tuple[list[int], int, frozenset[int], float]] = {}
        self._old_sources: dict[int, tuple[list[int], bool]] = {}
        self._old_ends: dict[int, tuple[float, float]] = {}
        self._old_costs: list[tuple[int, float]] = []
        self._old_order: list[int] | None = None
        self._old_totals = self.cost, self.unmet
        self._first, self._last = len(self.free), -1

    @property
    def runs(self) -> Runs:
        return [(coil, tuple(self.strips[coil])) for coil in self.order]

    def lacks(self, job: int) -> int:
        return self.mill.needs[job] - sum(map(self.mill.lengths.__getitem__, self.sources[job]))

    def takes(self, coil: int, job: int) -> bool:
        return self.free[coil] >= self.mill.widths[job] and len(self.strips[coil]) < self.mill.slots[coil]

    def is_pinned(self, job: int, coil: int) -> bool:
        """Whether the job has no strip on the coil that it could do without."""
        pinned = self.mill.pinned_sources.get(job)
        return pinned is not None and self.sources[job].count(coil) <= pinned[coil]

    def keeps_pins(self, *, only_touched: bool = False) -> bool:
        """Positions need no check: `settle` restores them."""
        pinned = self.mill.pinned_sources
        return all(
            map(self.keeps_pins_of, self._old_sources.keys() & pinned.keys() if only_touched else pinned)
        )

    def keeps_pins_of(self, job: int) -> bool:
        sources, lengths = self.sources[job], self.mill.lengths
        there = all(sources.count(coil) >= count for coil, count in self.mill.pinned_sources[job].items())
        return there and 0 <= -self.lacks(job) < min(lengths[coil] for coil in sources)

    def cost_of_exchange(self, going: list[int], one: int, coming: list[int], other: int) -> float:
        """The change in tardiness if these strips changed coils and no run changed its time."""
        mill, clocks, change = self.mill, self.clocks, 0.0
        for job in {*going, *coming}:
            sources = self.sources[job]
            moved = going.count(job) - coming.count(job)
            end = max([clocks[coil] for coil in sources if coil != one and coil != other], default=-1e18)
            if sources.count(one) > moved and clocks[one] > end:
                end = clocks[one]
            if sources.count(other) > -moved and clocks[other] > end:
                end = clocks[other]
            change += mill.priorities[job] * max(0.0, end - mill.dues[job]) - self.job_costs[job]
        return change

    # Changes. Each notes what it overwrites.

    def add(self, job: int, coil: int) -> None:
        self.touch(coil)
        self._touch_job(job)
        self.strips[coil].append(job)
        self.sources[job].append(coil)
        self.free[coil] -= self.mill.widths[job]

    def drop(self, job: int, coil: int) -> None:
        self.touch(coil)
        self._touch_job(job)
        self.strips[coil].remove(job)
        self.sources[job].remove(coil)
        self.free[coil] += self.mill.widths[job]

    def withdraw(self, job: int) -> None:
        for coil in self.sources[job][::-1]:
            self.drop(job, coil)

    def trim(self, job: int) -> None:
        """Leave the job with no strip to spare, or with none if they do not cover it."""
        spare, lengths = -self.lacks(job), self.mill.lengths
        if spare < 0:
            self.withdraw(job)
        elif len(self.sources[job]) > 1:
            for coil in sorted(self.sources[job], key=self.ends.__getitem__, reverse=True):
                if lengths[coil] <= spare and not self.is_pinned(job, coil):
                    spare -= lengths[coil]
                    self.drop(job, coil)

    def open(self, coil: int, position: int) -> None:
        self.touch(coil)
        self.free[coil] = self.mill.rooms[coil]
        self._reorder(position, position)
        self.order.insert(position, coil)
        before = self.ends[self.order[position - 1]] if position else 0
        self._set_end(coil, max(before, self.mill.arrivals[coil]) + self.mill.durations[coil])

    def close(self, coil: int) -> None:
        position = self.order.index(coil)
        self.touch(coil)
        self.free[coil] = IDLE
        self._reorder(position, position)
        del self.order[position]

    def move(self, position: int, to: int) -> None:
        self._reorder(min(position, to), max(position, to))
        self.order.insert(to, self.order.pop(position))

    def touch(self, coil: int) -> None:
        if coil not in self._old_coils:
            self._old_coils[coil] = (
                self.strips[coil],
                self.free[coil],
                self._knives[coil],
                self._scrap_costs[coil],
            )
            self.strips[coil] = self.strips[coil].copy()

    def _touch_job(self, job: int) -> None:
        if job not in self._old_sources:
            self._old_sources[job] = self.sources[job], self._met[job]
            self.sources[job] = self.sources[job].copy()

    def _reorder(self, first: int, last: int) -> None:
        if self._old_order is None:
            self._old_order, self.order = self.order, self.order.copy()
        # One more for each change, since an insertion shifts the positions noted before it.
        self._first, self._last = min(self._first, first), max(self._last + 1, last + 1)

    def _set_end(self, coil: int, end: float) -> None:
        self._old_ends.setdefault(coil, (self.ends[coil], self.clocks[coil]))
        self.ends[coil], self.clocks[coil] = end, self.mill.clock(end)

    # Costing.

    def settle(self) -> None:
        """Close the coils that have emptied, and bring the times and the cost up to date."""
        mill = self.mill
        for coil in self._old_coils:
            if not self.strips[coil] and self.free[coil] != IDLE:
                self.close(coil)
        if mill.positions:
            self._restore_pins()
        for coil in self._old_coils:
            running = self.free[coil] != IDLE
            cost = mill.scrap_price * mill.scrap(coil, self.free[coil]) if running else 0.0
            self.cost += cost - self._scrap_costs[coil]
            self._scrap_costs[coil] = cost
            if mill.knife_time and running:
                self._knives[coil], position = mill.knives(coil, self.strips[coil]), self.order.index(coil)
                self._first, self._last = min(self._first, position), max(self._last, position + 1)
        self._retime()
        for job in self._old_sources:
            self.unmet += mill.importances[job] * (self._met[job] - bool(self.sources[job]))
            self._met[job] = bool(self.sources[job])
        self._recost({*self._old_sources, *(job for coil in self._old_ends for job in self.strips[coil])})

    def _restore_pins(self) -> None:
        mill = self.mill
        for coil in self._old_coils.keys() & mill.done:
            if sorted(self.strips[coil]) == sorted(mill.pinned_strips[coil]):
                self.strips[coil] = mill.pinned_strips[coil].copy()
        if self._old_order is not None:
            order = [coil for coil in self.order if coil not in mill.positions]
            for coil, position in mill.positions.items():
                if self.free[coil] != IDLE:
                    order.insert(position, coil)
            if shifted := [position for position, coil in enumerate(order) if coil != self.order[position]]:
                self._reorder(shifted[0], shifted[-1])
                self.order = order

    def _retime(self) -> None:
        mill, order, first = self.mill, self.order, min(self._first, len(self.order))
        work, knives = (
            (self.ends[order[first - 1]], self._knives[order[first - 1]]) if first else (0.0, frozenset())
        )
        for position in range(first, len(order)):
            coil = order[position]
            work = max(work, mill.arrivals[coil]) + mill.durations[coil]
            if mill.knife_time:
                work += mill.knife_time * len(self._knives[coil] - knives)
                knives = self._knives[coil]
            if abs(work - self.ends[coil]) > 1e-9:
                self._set_end(coil, work)
            elif position >= self._last:
                break

    def _recost(self, jobs: Iterable[int]) -> None:
        dues, priorities, clock, costs = (
            self.mill.dues,
            self.mill.priorities,
            self.clocks.__getitem__,
            self.job_costs,
        )
        for job in jobs:
            sources = self.sources[job]
            late = max(map(clock, sources)) - dues[job] if sources else 0
            cost = priorities[job] * late if late > 0 else 0.0
            if cost != costs[job]:
                self._old_costs.append((job, costs[job]))
                self.cost += cost - costs[job]
                costs[job] = cost

    def undo(self) -> None:
        for coil, old in self._old_coils.items():
            self.strips[coil], self.free[coil], self._knives[coil], self._scrap_costs[coil] = old
        for job, sources in self._old_sources.items():
            self.sources[job], self._met[job] = sources
        for coil, ends in self._old_ends.items():
            self.ends[coil], self.clocks[coil] = ends
        for job, cost in self._old_costs:
            self.job_costs[job] = cost
        self.order = self.order if self._old_order is None else self._old_order
        self.cost, self.unmet = self._old_totals
        self.commit()
