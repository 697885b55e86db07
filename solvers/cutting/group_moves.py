"""Moving a whole group to another batch. Its targets are batches; the other groups' pieces stay put."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from solvers.cutting.plan import BarId, GroupPin, Pin, Plan, TrayPin
from solvers.cutting.problem import Batch, Bin, Item
from solvers.cutting.rack import Piece, Rack
from solvers.edits import Grip, Target
from solvers.exact import Exact
from solvers.findings import Subject


@dataclass(frozen=True)
class GroupGrip(Grip[Plan]):
    rack: Rack
    group: str
    material: str

    @property
    def key(self) -> Hashable:
        return self.group, self.material

    @property
    def name(self) -> str:
        return f"group {self.group}"

    @cached_property
    def _items(self) -> dict[str, Item]:
        """The longest first."""
        members = (item for item in self.rack.problem.items if (item.group, item.material) == self.key)
        return {item.id: item for item in sorted(members, key=lambda item: -item.length) if item.quantity}

    @cached_property
    def _bars(self) -> list[BarId]:
        return [bar for bar, own in self.rack.bars.items() if not self._items.keys().isdisjoint(own.pieces)]

    @cached_property
    def _homes(self) -> Counter[Batch]:
        bins = self.rack.problem.bin_by_id
        return Counter(bins[name].batch_key for name, _ in self._bars if name in bins)

    @cached_property
    def _stock(self) -> dict[Batch, list[Bin]]:
        stock: dict[Batch, list[Bin]] = defaultdict(list)
        for bin_ in self.rack.problem.bins:
            if bin_.material == self.material and bin_.quantity != 0:
                stock[bin_.batch_key].append(bin_)
        return dict(stock)

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset(Subject("items", item) for item in self._items)

    def _is_own(self, pin: Pin) -> bool:
        return isinstance(pin, GroupPin) and (pin.group, pin.material) == self.key

    @property
    def pinned(self) -> bool:
        return any(map(self._is_own, self.rack.plan.pins))

    @property
    def fixed(self) -> str:
        return "Some of it is cut already." if any(map(self.rack.is_done, self._bars)) else ""

    def with_pin(self, pinned: bool) -> Plan:
        """A group that lies in no batch, or in several, has none to be pinned to."""
        pins = [pin for pin in self.rack.plan.pins if not self._is_own(pin)]
        if pinned and len(self._homes) == 1:
            pins.append(GroupPin(self.group, self.material, next(iter(self._homes))))
        return replace(self.rack.plan, pins=tuple(pins))

    def targets(self) -> list[Target]:
        return list(self._stock)

    def target_name(self, target: Target) -> str:
        return f"To {'batch' if target[0] else 'stock'} {''.join(target)}"

    def is_home(self, target: Target) -> bool:
        return list(self._homes) == [target]

    def refusal(self, target: Target) -> str:
        rack, bins, length = self.rack, self._stock.get(target), self.rack.problem.length_text
        if bins is None:
            return "Other material."
        longest = max(map(rack.capacity, bins))
        for item in list(self._items)[:1]:
            if (excess := rack.size(item) - longest) > 0:
                return f"{item} is {length(excess)} too long for its bars."
        if any(bin_.quantity is None for bin_ in bins):
            return ""
        need = sum(rack.size(item.id) * item.quantity for item in self._items.values())
        excess = need - sum(rack.capacity(bin_) * (bin_.quantity or 0) for bin_ in bins)
        return f"{length(excess)} too long for the whole batch." if excess > 0 else ""

    def dropped(self, target: Target) -> Plan:
        """What finds no room beside the other groups waits in the tray, for a solve to make room."""
        rack = self.rack
        bars = {bar: [p for p in rack.pieces(bar) if p.item not in self._items] for bar in self._bars}
        bins = {bin_.id: bin_ for bin_ in self._stock[target]}
        rooms = {
            bar: rack.capacity(bins[bar[0]]) - sum(rack.size(p.item) for p in bars.get(bar, rack.pieces(bar)))
            for bar in rack.bars
            if bar[0] in bins and not rack.is_done(bar)
        }
        fresh = {name: rack.spare_bars(bin_) for name, bin_ in bins.items()}
        spare = {name: next(each, None) for name, each in fresh.items()}
        left = sum(rack.size(item.id) * item.quantity for item in self._items.values())
        for item in self._items.values():
            for _ in range(item.quantity):
                unused = {bar: rack.capacity(bins[bar[0]]) for bar in spare.values() if bar}
                if bar := self._best_bar(item, rooms, unused, left):
                    if bar in unused:
                        rooms[bar], spare[bar[0]] = unused[bar], next(fresh[bar[0]], None)
                    rooms[bar] -= rack.size(item.id)
                    bars.setdefault(bar, rack.pieces(bar)).append(Piece(item.id))
                left -= rack.size(item.id)
        others = (
            pin
            for pin in rack.plan.pins
            if not (self._is_own(pin) or (isinstance(pin, TrayPin) and pin.item in self._items))
        )
        return rack.changed(bars, [*others, GroupPin(self.group, self.material, target)])

    def _best_bar(
        self, item: Item, rooms: dict[BarId, Exact], unused: dict[BarId, Exact], left: Exact
    ) -> BarId | None:
        """On time if possible; then the fullest bar in use; then the shortest new one for all the rest."""
        problem, size = self.rack.problem, self.rack.size(item.id)

        def rank(bar: BarId, room: Exact) -> tuple[object, ...]:
            timed = item.due is not None and problem.settings.due_dates != "ignore"
            late = timed and problem.bin_by_id[bar[0]].available > (item.due or 0)
            return (
                (late, 1, room < left, room if room >= left else -room) if bar in unused else (late, 0, room)
            )

        fitting = [(rank(bar, room), bar) for bar, room in (rooms | unused).items() if room >= size]
        return min(fitting)[1] if fitting else None
