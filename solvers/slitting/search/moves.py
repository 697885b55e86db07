"""The annealer's moves: exchange strips, push a job in, shift, change or add a coil, rearrange knives."""

from collections import Counter
from collections.abc import Callable
from math import inf
from random import Random

from solvers.slitting.search.reshare import best_share
from solvers.slitting.search.sequence import IDLE, Sequence

_NOISE = 0.7  # in allowances


class Moves:
    """Each gives False if it has changed nothing."""

    def __init__(self, sequence: Sequence, random: Random, sheet: int | None = None) -> None:
        """With a sheet, only its jobs and coils are moved."""
        self.sequence, self.random, self._mill = sequence, random, sequence.mill
        self._chance, self._sheet = random.random, sheet
        self._coils = list(range(len(self._mill.coils))) if sheet is None else self._mill.coils_of[sheet]
        self.jobs = list(range(len(self._mill.jobs))) if sheet is None else self._mill.jobs_of[sheet]
        self.allowance = (
            inf  # the most that the next move may cost; one that is sure to exceed it is not made
        )
        self.kinds: list[Callable[[], bool]] = [
            self._exchange,
            self._push_in,
            self._shift_coil,
            self._change_coil,
            self._add_coil,
            self._rearrange,
            self._reshare,
        ]
        rare = min(1.0, 30 / len(self._mill.coils))  # these retime everything after them
        self.weights = [12, 12, 20, 5, 2 * rare, 15 if self._mill.knife_time else 0, 55]

    def _pick(self, things: list[int]) -> int:
        return things[int(self._chance() * len(things))]

    def _position(self) -> int:
        order, sheets = self.sequence.order, self._mill.coil_sheets
        for _ in range(30):
            position = int(self._chance() * len(order))
            if self._sheet in (None, sheets[order[position]]):
                break
        return position

    def _near(self, position: int) -> int:
        count = len(self.sequence.order)
        reach = 1 + int(count * self._chance() ** 4 * self._chance() + 4 * self._chance())
        to = position + (reach if self._chance() < 0.5 else -reach)
        return to if 0 <= to < count else int(self._chance() * count)

    def _like_coil_near(self, position: int, sheet: int) -> int:
        order, sheets = self.sequence.order, self._mill.coil_sheets
        to = self._near(position)
        for coil in order[to : to + 30] if to > position else order[to::-1][:30]:
            if sheets[coil] == sheet:
                return coil
        return self._pick(self._mill.coils_of[sheet])

    def _some_strips(self, coil: int, jobs: int) -> list[int]:
        strips = self.sequence.strips[coil]
        chosen = {self._pick(strips) for _ in range(jobs)}
        return [job for job in strips if job in chosen] if self._chance() < 0.8 else list(chosen)

    def _pair(self) -> tuple[int, int] | None:
        """Two like coils that are run near each other."""
        order = self.sequence.order
        if not order:
            return None
        position = self._position()
        other = self._like_coil_near(position, self._mill.coil_sheets[order[position]])
        return (
            None
            if other == order[position] or self.sequence.free[other] == IDLE
            else (order[position], other)
        )

    def _exchange(self) -> bool:
        sequence, mill = self.sequence, self._mill
        if (pair := self._pair()) is None:
            return False
        one, other = pair
        for _ in range(4):
            going = self._some_strips(one, 1 + (self._chance() < 0.3))
            coming = self._some_strips(other, int(0.8 + 2 * self._chance()))
            gain = sum(map(mill.widths.__getitem__, coming)) - sum(map(mill.widths.__getitem__, going))
            more = len(coming) - len(going)
            if -sequence.free[other] <= gain <= sequence.free[one] and (
                len(sequence.strips[other]) - mill.slots[other]
                <= more
                <= mill.slots[one] - len(sequence.strips[one])
            ):
                break
        else:
            return False
        same_times = not mill.knife_time and len(going) - len(coming) < len(sequence.strips[one])
        plain = same_times and not mill.scrap_weight and mill.lengths[one] == mill.lengths[other]
        if plain and sequence.cost_of_exchange(going, one, coming, other) > self.allowance:
            return False
        return self._swap(going, one, coming, other)

    def _swap(self, going: list[int], one: int, coming: list[int], other: int) -> bool:
        sequence, mill = self.sequence, self._mill
        for jobs, source, target in ((going, one, other), (coming, other, one)):
            for job in jobs:
                sequence.drop(job, source)
                sequence.add(job, target)
        if mill.lengths[one] != mill.lengths[other]:
            for job in {*going, *coming}:
                self._complete(job)
        return self._aligned(one, other)

    def _reshare(self) -> bool:
        """Two coils share their strips out in the best way, after trading places or not."""
        sequence, mill = self.sequence, self._mill
        if (pair := self._pair()) is None:
            return False
        one, other = pair
        trade = mill.rooms[one] != mill.rooms[other] and self._chance() < 0.3
        first, second = (other, one) if trade else pair
        clocks = sequence.clocks[first], sequence.clocks[second]
        share = best_share(sequence, one, other, clocks, min(_NOISE * self.allowance, 1e6), self.random)
        if share is None or (not trade and sorted(share) == sorted(sequence.strips[one])):
            return False
        wanted, present = Counter(share), Counter(sequence.strips[one])
        if trade:
            self._trade_places(one, other)
        return self._swap(
            list((present - wanted).elements()), one, list((wanted - present).elements()), other
        )

    def _trade_places(self, one: int, other: int) -> None:
        here, there = self.sequence.order.index(one), self.sequence.order.index(other)
        self.sequence.move(here, there)
        self.sequence.move(there + (1 if there < here else -1), here)

    def _push_in(self) -> bool:
        sequence = self.sequence
        job = self._pick(self.jobs)
        if sequence.unmet and self._chance() < 0.3:
            job = self._pick([job for job in self.jobs if not sequence.sources[job]] or [job])
        return self.push_in(job)

    def push_in(self, job: int) -> bool:
        """A job goes to a coil, and the jobs in its way go wherever they can."""
        sequence, mill = self.sequence, self._mill
        sheet, sources = mill.job_sheets[job], sequence.sources[job]
        coil = (
            self._like_coil_near(sequence.order.index(sources[-1]), sheet)
            if sources
            else self._pick(mill.coils_of[sheet])
        )
        most = min(
            -(-mill.needs[job] // mill.lengths[coil]), mill.rooms[coil] // mill.widths[job], mill.slots[coil]
        )
        if not most:
            return False
        if sequence.free[coil] == IDLE:
            sequence.open(coil, len(sequence.order))
        sequence.withdraw(job)
        pushed = []
        for _ in range(most if self._chance() < 0.7 else 1):
            while not sequence.takes(coil, job):
                pushed.append(self._pick([other for other in sequence.strips[coil] if other != job]))
                sequence.withdraw(pushed[-1])
            sequence.add(job, coil)
        for each in (job, *pushed):
            self._complete(each)
        return self._aligned(coil)

    def _complete(self, job: int, barred: int = -1) -> None:
        """Give the job the strips that it lacks, on the earliest coils with room or on new ones."""
        sequence, mill = self.sequence, self._mill
        lacking, width, free = sequence.lacks(job), mill.widths[job], sequence.free
        coils = mill.coils_of[mill.job_sheets[job]]
        roomy = sorted(
            [coil for coil in coils if free[coil] >= width], key=sequence.ends.__getitem__, reverse=True
        )
        if len(roomy) > 1 and self._chance() < 0.15:
            self.random.shuffle(roomy)
        while lacking > 0:
            if roomy:
                coil = roomy.pop()
            elif fresh := [c for c in coils if free[c] == IDLE and mill.rooms[c] >= width and c != barred]:
                sequence.open(coil := self._pick(fresh), len(sequence.order))
            else:
                break
            while lacking > 0 and sequence.takes(coil, job):
                sequence.add(job, coil)
                lacking -= mill.lengths[coil]
        sequence.trim(job)

    def _shift_coil(self) -> bool:
        count = len(self.sequence.order)
        if count < 2:
            return False
        position = self._position()
        to = self._near(position)
        if abs(to - position) > 12 and self._chance() > 12 / abs(to - position):
            return False
        self.sequence.move(position, to)
        return self._aligned(self.sequence.order[to])

    def _change_coil(self) -> bool:
        """Another coil takes this one's place and as many of its jobs as it can, or the place is given up."""
        sequence, mill = self.sequence, self._mill
        if not sequence.order:
            return False
        position = self._position()
        old = sequence.order[position]
        new = self._pick(mill.coils_of[mill.coil_sheets[old]])
        jobs = list(dict.fromkeys(sequence.strips[old] + sequence.strips[new]))
        for job in jobs:
            sequence.withdraw(job)
        if new != old and sequence.free[new] != IDLE:
            self._trade_places(old, new)
        elif new != old or self._chance() < 0.5:
            sequence.close(old)
            if new != old:
                sequence.open(new, position)
        else:
            self.random.shuffle(jobs)
        for job in jobs:
            self._complete(job, barred=old)
        return self._aligned(new)

    def _add_coil(self) -> bool:
        """An idle coil is run for jobs that come later."""
        sequence, mill = self.sequence, self._mill
        coil = self._pick(self._coils)
        if sequence.free[coil] != IDLE:
            return False
        sequence.open(coil, int(self._chance() * (len(sequence.order) + 1)))
        jobs = mill.jobs_of[mill.coil_sheets[coil]]
        for job in self.random.sample(jobs, min(len(jobs), self.random.randint(1, 8))):
            sequence.withdraw(job)
            while sequence.lacks(job) > 0 and sequence.takes(coil, job):
                sequence.add(job, coil)
            self._complete(job)
        return self._aligned(coil)

    def _rearrange(self) -> bool:
        sequence = self.sequence
        if not sequence.order:
            return False
        position = self._position()
        for coil in sequence.order[position : position + self.random.randint(1, 2)]:
            sequence.touch(coil)
            self.random.shuffle(sequence.strips[coil])
            self._aligned(coil)
        return True

    def _aligned(self, *coils: int) -> bool:
        """Mostly, lay strips that match a neighbouring run's first in the same order, so that knives stay."""
        sequence, widths = self.sequence, self._mill.widths
        for coil in coils if self._mill.knife_time else ():
            if sequence.free[coil] != IDLE and self._chance() < 0.8:
                position = sequence.order.index(coil) + (-1 if self._chance() < 0.6 else 1)
                sequence.touch(coil)
                rest, matched = sequence.strips[coil], []
                for model in sequence.strips[sequence.order[position % len(sequence.order)]].copy():
                    if (match := next((job for job in rest if widths[job] == widths[model]), None)) is None:
                        break
                    rest.remove(match)
                    matched.append(match)
                rest[:0] = matched
        return True
