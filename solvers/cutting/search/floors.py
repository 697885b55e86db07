"""Quick lower bounds, which treat pieces as a fluid that the cheapest bins must hold."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

from solvers.cutting.search.material import FREE, Material
from solvers.exact import doubling

_MOST_CHOICES = 1500
_Choice = tuple[int, int, tuple[tuple[int, int], ...]]  # room, price, and (bin, copies) pairs


class StockFloor:
    """The least price of whole bins that have room for a load."""

    def __init__(self, material: Material, bins: Sequence[int]) -> None:
        self._material = material
        self._cheapest = sorted(bins, key=lambda bin_: Fraction(material.prices[bin_], material.rooms[bin_]))
        self.room = sum(material.rooms[bin_] * material.stock[bin_] for bin_ in bins)
        self._choices = self._unbeaten_choices()
        self._rooms = [room for room, _, _ in self._choices]

    def _unbeaten_choices(self) -> list[_Choice]:
        """Each choice of bins that no other beats on both room and price, unless there are too many."""
        material = self._material
        if material.credit:  # an offcut makes a bar cheaper than its price
            return []
        needed = material.load
        front: list[_Choice] = [(0, 0, ())]
        for bin_ in self._cheapest:
            room, price = material.rooms[bin_], material.prices[bin_]
            for copies in doubling(min(material.stock[bin_], -(-needed // room))):
                grown = [
                    (min(needed, held + room * copies), paid + price * copies, (*bins, (bin_, copies)))
                    for held, paid, bins in front
                ]
                front = _unbeaten(front + grown)
                if len(front) > _MOST_CHOICES:
                    return []
        return front

    def bins_for(self, load: int) -> Counter[int]:
        """The bins that give the floor, where they are known."""
        bins: Counter[int] = Counter()
        if self._choices and load <= self.room:
            for bin_, copies in self._choices[bisect_left(self._rooms, load)][2]:
                bins[bin_] += copies
        return bins

    def __call__(self, load: int) -> int:
        material = self._material
        if load > self.room:
            return material.penalty * max(1, (load - self.room) // (1 + material.kerf))
        if self._rooms:
            return self._choices[bisect_left(self._rooms, load)][1]
        price = 0
        for bin_ in self._cheapest:
            room = material.rooms[bin_]
            if load <= room * material.stock[bin_]:
                return price - (-load * material.prices[bin_] // room)
            load -= room * material.stock[bin_]
            price += material.prices[bin_] * material.stock[bin_]
        return price


def _unbeaten(choices: list[_Choice]) -> list[_Choice]:
    front: list[_Choice] = []
    for choice in sorted(choices, key=lambda choice: (-choice[0], choice[1])):
        if not front or choice[1] < front[-1][1]:
            front.append(choice)
    return front[::-1]


def group_floor(material: Material, pieces: Sequence[int], bins: Sequence[int]) -> int:
    """The least that the pieces pay, in lateness or for staying uncut, among these bins."""
    floor = 0
    for piece in pieces:
        takers = (material.lateness(bin_, piece) for bin_ in bins if material.takes(bin_, piece))
        # Bins come in order of arrival, so the first is the least late.
        floor += material.counts[piece] * next(takers, material.penalty * material.lengths[piece])
    return floor


def least(floors: Iterator[int]) -> int:
    """The minimum, without working out the rest once one is 0."""
    lowest = next(floors)
    while lowest and (floor := next(floors, None)) is not None:
        lowest = min(lowest, floor)
    return lowest


def pieces_by_group(material: Material) -> dict[int, list[int]]:
    members = defaultdict(list)
    for piece, group in enumerate(material.groups):
        members[group].append(piece)
    return members


def quick_bound(material: Material) -> int:
    bins = range(len(material.rooms))
    price = max(StockFloor(material, bins)(material.load), material.least_price)
    if price >= material.penalty:
        return price
    lateness = 0
    for group, pieces in pieces_by_group(material).items():
        sources: Sequence[Sequence[int]] = [bins] if group == FREE else material.batch_bins
        lateness += least(group_floor(material, pieces, source) for source in sources)
    # Once something stays uncut, the price of the whole load no longer applies.
    return price + lateness if lateness < material.penalty else lateness - lateness % material.penalty
