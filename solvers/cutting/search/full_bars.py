"""A second quick plan, of bars filled by subset sums. The most urgent group takes the roomiest batch."""

from collections.abc import Generator, Sequence

from solvers.cutting.search.floors import group_floor, pieces_by_group
from solvers.cutting.search.material import FREE, Bar, Material, Packing
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.repack import spare_bins

_BATCHES_TRIED = 4
_MOST_FREE_LENGTHS = 1000


def full_bars(packer: Packer) -> Generator[bool, None, Packing]:
    material = packer.material
    members = pieces_by_group(material)
    free = material.every_piece(members.pop(FREE, []))
    batches = [Packing([], [], 0) for _ in material.batch_bins]
    rooms = [sum(material.rooms[b] * material.stock[b] for b in bins) for bins in material.batch_bins]
    for group in sorted(members, key=lambda group: _urgency(material, members[group])):
        _place_group(packer, group, members[group], batches, rooms)
        yield False
    bars = [bar for batch in batches for bar in batch.bars]
    if len(set(free)) > _MOST_FREE_LENGTHS:  # it would take long, and best fit does well on so many
        return material.packing(bars, [*free, *(piece for batch in batches for piece in batch.uncut)])
    rest = packer.pack_all(free, spare_bins(material, range(len(material.rooms)), bars))
    return material.packing([*bars, *rest.bars], [piece for part in (*batches, rest) for piece in part.uncut])


def _load(material: Material, pieces: Sequence[int]) -> int:
    return sum(material.sizes[piece] * material.counts[piece] for piece in pieces)


def _urgency(material: Material, pieces: Sequence[int]) -> tuple[bool, int, int]:
    return (
        material.groups[pieces[0]] not in material.homes,
        min(material.dues[piece] for piece in pieces),
        -_load(material, pieces),
    )


def _suitable(material: Material, pieces: list[int], rooms: list[int]) -> list[int]:
    """The batches that promise the least lateness and shortage, the roomiest first."""
    if (home := material.homes.get(material.groups[pieces[0]])) is not None:
        return [home]
    load, floors = _load(material, pieces), {}
    for batch in sorted(range(len(rooms)), key=rooms.__getitem__, reverse=True):
        shortage = material.penalty * max(0, load - rooms[batch])
        floors[batch] = shortage + group_floor(material, pieces, material.batch_bins[batch])
        if sum(not floor for floor in floors.values()) == _BATCHES_TRIED:
            break
    return sorted(floors, key=floors.__getitem__)[:_BATCHES_TRIED]


def _place_group(
    packer: Packer, group: int, pieces: list[int], batches: list[Packing], rooms: list[int]
) -> None:
    material = packer.material
    trials = []
    for batch in _suitable(material, pieces, rooms):
        packer.homes[group] = batch
        grown = _add(packer, batches[batch], material.every_piece(pieces), batch)
        trials.append((grown.cost - batches[batch].cost, batch, grown))
        if len(grown.uncut) <= len(batches[batch].uncut):
            break
    _, batch, batches[batch] = min(trials)
    rooms[batch] -= _load(material, pieces)
    packer.homes[group] = batch


def _add(packer: Packer, packing: Packing, pieces: list[int], batch: int) -> Packing:
    """The pieces are packed together with those of the two emptiest bars."""
    material = packer.material
    bars: list[Bar] = sorted(packing.bars, key=lambda bar: bar.load - material.rooms[bar.bin])
    pool = [*pieces, *packing.uncut, *(piece for bar in bars[:2] for piece in bar.pieces)]
    added = packer.pack_all(pool, spare_bins(material, material.batch_bins[batch], bars[2:]))
    return material.packing([*bars[2:], *added.bars], added.uncut)
