"""Annealing over which batch each group is cut from.

A move sends groups to another batch or swaps groups between two. The least price of bins with room for the
new load rejects most moves for nothing. For the others only the two batches are repacked, for longer the
closer they come to being accepted.
"""

from functools import cache
from math import exp, log

from solvers.anytime import Steps
from solvers.cutting.search.best import Best
from solvers.cutting.search.floors import group_floor, pieces_by_group
from solvers.cutting.search.material import FREE, Bar, Packing
from solvers.cutting.search.memory import Lot, Memory
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.repack import repack
from solvers.stop import Stop

_WARMING = 0.2  # the share of a run that finds its temperature
_COLD = 0.12  # the last temperature, as a share of the gap to the bound per batch
_ROUNDS = (3, 9, 27, 81)
_HOPE = 8  # how many times the usual waste a first packing may miss by and still be improved
_MOVES_PER_ROUND = 10  # what a round of packing costs, in moves
_MOVES_PER_STEP = 200


class Annealer:
    def __init__(self, best: Best, packer: Packer, memory: Memory) -> None:
        material = self._material = best.material
        self._best, self._packer, self._random, self._memory = best, packer, packer.random, memory
        members = pieces_by_group(material)
        self._has_free = bool(members.pop(FREE, None))
        self._pieces = {group: material.every_piece(pieces) for group, pieces in members.items()}
        self._loads = {
            group: sum(material.sizes[p] for p in pieces) for group, pieces in self._pieces.items()
        }
        self._group_floor = cache(
            lambda g, batch: group_floor(material, members[g], material.batch_bins[batch])
        )
        self._hottest = max(material.prices) + max(0, max(material.arrivals) - min(material.dues))
        self._paid = [sum(material.paid[b] * material.stock[b] for b in bins) for bins in material.batch_bins]
        self._lots: dict[int, Lot] = {}
        self._residents: list[list[int]] = []

    def cool(self, effort: float, accepted_when_hot: float, stop: Stop) -> Steps:
        """One run from the best packing. It warms up until about that share of moves is accepted, then cools.

        Effort counts in moves. The run cools sooner if it would otherwise outlast the stop.
        """
        self._start_at(self._best.packing)
        hot, seconds, began = self._gap_per_batch(), stop.seconds_left + 1e-9, self._memory.work
        spent, moves = 0, 0
        while (done := max(spent / effort, 1 - stop.seconds_left / seconds)) < 1:
            cold, step_ends = self._gap_per_batch() * _COLD, spent + _MOVES_PER_STEP
            cooled = max(0.0, (done - _WARMING) / (1 - _WARMING))
            while spent < step_ends:
                accepted = self._shift(hot * (cold / hot) ** cooled)
                if not cooled:
                    hot = max(cold, min(self._hottest, hot * exp(0.01 * (1 - accepted / accepted_when_hot))))
                if (self._random.random() < (0.4 if self._has_free else 0.1) and self._polish()) or accepted:
                    self._offer()
                moves += 1
                spent = moves + _MOVES_PER_ROUND * (self._memory.work - began)
            yield False

    def _offer(self) -> None:
        if sum(lot.packing.cost for lot in self._lots.values()) < self._best.packing.cost:
            self._best.offer(_joined(list(self._lots.values())))

    def _start_at(self, packing: Packing) -> None:
        material, homes = self._material, self._packer.homes
        for bar in packing.bars:
            for group in material.groups_on(bar):
                homes[group] = material.batches[bar.bin]
        self._residents = [[] for _ in material.batch_bins]
        for group, home in enumerate(homes):
            self._residents[home].append(group)
        self._spread(packing, list(range(len(self._residents))))

    def _spread(self, packing: Packing, batches: list[int]) -> None:
        """Take a packing that spans these batches as theirs."""
        material = self._material
        bars: dict[int, list[Bar]] = {batch: [] for batch in batches}
        uncut: dict[int, list[int]] = {batch: [] for batch in batches}
        for bar in packing.bars:
            bars[material.batches[bar.bin]].append(bar)
        for piece in packing.uncut:
            group = material.groups[piece]
            uncut[self._random.choice(batches) if group == FREE else self._packer.homes[group]].append(piece)
        for batch in batches:
            self._lots[batch] = self._memory.note(batch, material.packing(bars[batch], uncut[batch]))

    def _gap_per_batch(self) -> float:
        best, penalty = self._best, self._material.penalty
        used = sum(1 for lot in self._lots.values() if lot.pieces)
        return max(1.0, (best.packing.cost % penalty - best.bound % penalty) / used)

    def _polish(self) -> bool:
        """Repack one batch, or a few together so that free pieces can change batch."""
        random, count = self._random, len(self._lots)
        if self._has_free and random.random() < 0.7:
            batches = random.sample(range(count), min(count, random.randint(2, 6)))
            batches = list({*batches, *[b for b, lot in self._lots.items() if lot.packing.uncut][:2]})
            bins = [bin_ for batch in batches for bin_ in self._material.batch_bins[batch]]
            self._spread(repack(self._packer, _joined([self._lots[b] for b in batches]), bins, 12), batches)
            self._memory.work += 12
            return True
        lot = self._lots[random.randrange(count)]
        if (
            lot.settled
            or random.random() * lot.rounds > len(lot.pieces)
            or lot.packing.cost <= (floor := self._floor(lot, [], []))
        ):
            return False
        self._memory.improve(lot, 12, floor)
        return True

    def _shift(self, temperature: float) -> bool:
        random, homes, lots = self._random, self._packer.homes, self._lots
        group, rival = int(random.random() * len(homes)), int(random.random() * len(homes))
        if self._waste(lots[homes[rival]]) > self._waste(lots[homes[group]]):
            group = rival
        source, target = lots[homes[group]], lots[int(random.random() * len(lots))]
        if source is target:
            return False
        going = list(
            {group, random.choice(self._residents[source.batch])} if random.random() < 0.2 else {group}
        )
        residents = self._residents[target.batch]
        coming = random.sample(residents, min(len(residents), random.choice((0, 0, 1, 1, 1, 2))))
        if self._material.homes and not self._material.homes.keys().isdisjoint(going + coming):
            return False
        limit = source.packing.cost + target.packing.cost - int(temperature * log(1 - random.random()))
        floors = self._floor(source, going, coming), self._floor(target, coming, going)
        if sum(floors) > limit:
            return False
        self._rehome(going, coming, source.batch, target.batch)
        pair = self._changed(source, going, coming), self._changed(target, coming, going)
        if self._reaches(
            limit, pair, floors, max(temperature, (self._waste(source) + self._waste(target)) / 2)
        ):
            lots[source.batch], lots[target.batch] = pair
            return True
        self._rehome(coming, going, source.batch, target.batch)
        return False

    def _waste(self, lot: Lot) -> int:
        return lot.packing.cost - int(self._material.rate * lot.load - self._paid[lot.batch])

    def _floor(self, lot: Lot, going: list[int], coming: list[int]) -> int:
        load, floor = lot.load, 0
        for group in coming:
            load += self._loads[group]
        for group in self._residents[lot.batch] + coming:
            if group in going:
                load -= self._loads[group]
            else:
                floor += self._group_floor(group, lot.batch)
        return floor + self._memory.stock_floor(lot.batch)(load)

    def _changed(self, lot: Lot, going: list[int], coming: list[int]) -> Lot:
        return self._memory.changed(lot, going, [piece for group in coming for piece in self._pieces[group]])

    def _rehome(self, going: list[int], coming: list[int], source: int, target: int) -> None:
        for groups, old, new in ((going, source, target), (coming, target, source)):
            for group in groups:
                self._packer.homes[group] = new
                self._residents[old].remove(group)
                self._residents[new].append(group)

    def _reaches(
        self, limit: int, pair: tuple[Lot, Lot], floors: tuple[int, int], usual_waste: float
    ) -> bool:
        """Improve the pair until it costs no more than the limit, or is unlikely to."""
        for stage, rounds in enumerate(_ROUNDS):
            excess = pair[0].packing.cost + pair[1].packing.cost - limit
            if excess <= 0 or (stage and excess > usual_waste * _HOPE / 2**stage):
                break
            for lot, floor in zip(pair, floors, strict=True):
                if lot.packing.cost > floor and lot.rounds < rounds:
                    self._memory.improve(lot, rounds - lot.rounds, floor)
        return pair[0].packing.cost + pair[1].packing.cost <= limit


def _joined(lots: list[Lot]) -> Packing:
    parts = [lot.packing for lot in lots]
    bars = [bar for part in parts for bar in part.bars]
    return Packing(bars, [piece for part in parts for piece in part.uncut], sum(part.cost for part in parts))
