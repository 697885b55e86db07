"""Packing every small set of groups in every batch where its floor is low, the most promising first.

Annealing reaches only sets near the plan in hand. With few groups, the best plan may be made of others.
"""

from itertools import chain, combinations, islice

from solvers.anytime import Steps
from solvers.cutting.search.best import Best
from solvers.cutting.search.floors import group_floor, pieces_by_group
from solvers.cutting.search.material import FREE, Packing
from solvers.cutting.search.memory import Memory
from solvers.cutting.search.packer import Packer

_MOST_FLOORS = 30_000


def survey(best: Best, packer: Packer, memory: Memory, rounds: int) -> Steps:
    """Spend about so many rounds of packing."""
    material, members = best.material, pieces_by_group(best.material)
    if FREE in members:
        return
    pieces = {group: material.every_piece(kinds) for group, kinds in members.items()}
    loads = {group: sum(material.sizes[piece] for piece in pieces[group]) for group in pieces}
    gap, candidates = best.packing.cost - material.rate * material.load, []
    for batch, bins in enumerate(material.batch_bins):
        floors = {group: group_floor(material, members[group], bins) for group in members}
        suited = [group for group in members if floors[group] < material.penalty]
        sets = chain.from_iterable(combinations(suited, size) for size in range(1, len(suited) + 1))
        for groups in islice(sets, _MOST_FLOORS // len(material.batch_bins)):
            load = sum(loads[group] for group in groups)
            floor = memory.stock_floor(batch)(load) + sum(floors[group] for group in groups)
            if (waste := floor - material.rate * load) < gap:
                candidates.append((round(waste), packer.random.random(), floor, batch, groups))
        yield False
    enough, unsettled = memory.work + rounds, 0
    for _, _, floor, batch, groups in sorted(candidates):
        if memory.work > enough:
            return
        for group in groups:
            packer.homes[group] = batch
        lot = memory.changed(
            memory.note(batch, Packing([], [], 0)), [], [p for g in groups for p in pieces[g]]
        )
        if lot.packing.cost > floor:
            unsettled += 1
            memory.improve(lot, max(4, rounds // (4 * unsettled + 4)), floor)
        yield False
