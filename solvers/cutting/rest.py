"""What the pins leave to plan. The remainder of a bar with pinned pieces is stock that is paid for."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from solvers.cutting.clashes import clashes
from solvers.cutting.evaluate import evaluate
from solvers.cutting.layout import Layout
from solvers.cutting.plan import Bar, BarId, GroupPin, PiecePin, Pin, Plan
from solvers.cutting.problem import Batch, Bin, Item, Problem
from solvers.exact import Exact
from solvers.pins import refuse


@dataclass(frozen=True)
class BegunBar(Bin):
    source: Batch = ("", "")
    credit: Exact = 0  # that its remainder earns while nothing more is cut from it

    @property
    def batch_key(self) -> Batch:
        return self.source


class Rest:
    def __init__(self, whole: Problem, pins: Sequence[Pin]) -> None:
        """Raises PinsClash."""
        self._whole, self._pins = whole, Plan(pins=tuple(pins))
        self._pinned = {
            bar: [own[place] for place in sorted(own)] for bar, own in self._pins.piece_pins().items()
        }
        self.problem = whole
        self.objective: Exact = 0  # of the pinned pieces alone
        self.homes: dict[str, dict[str, Batch]] = defaultdict(dict)  # by material and group
        self._begun: dict[str, BarId] = {}
        if pins:
            alone = self.whole_plan(())
            judged = evaluate(whole, alone, brief=True)
            refuse(clashes(whole, alone, judged.layouts))
            self.objective = judged.objective
            self._bind_groups(judged.layouts)
            self.problem = self._remaining(judged.layouts)
        if any(item.batch for item in whole.items):
            self.problem = replace(self.problem, items=tuple(map(self._bound, self.problem.items)))

    def _bound(self, item: Item) -> Item:
        """Free pieces that are bound to a batch are as good as a group."""
        if not item.batch:
            return item
        group = item.group or f"\0{item.batch}"
        self.homes[item.material][group] = item.batch, ""
        return replace(item, group=group)

    def _bind_groups(self, layouts: Iterable[Layout]) -> None:
        for pin in self._pins.pins:
            if isinstance(pin, GroupPin):
                self.homes[pin.material][pin.group] = pin.batch
        for layout in layouts:
            for group, material in layout.groups:
                self.homes[material][group] = layout.bin.batch_key

    def _remaining(self, layouts: Iterable[Layout]) -> Problem:
        whole, used = self._whole, Counter(stock for stock, _ in self._pinned)
        taken = self._pins.held() + Counter(pin.item for own in self._pinned.values() for pin in own)
        bins = [
            replace(stock, quantity=stock.quantity - used[stock.id])
            if stock.quantity and stock.id in used
            else stock
            for stock in whole.bins
        ]
        bins += [self._begin(layout, copy) for layout in layouts if not layout.done for copy in layout.copies]
        items = (
            replace(item, quantity=item.quantity - taken[item.id]) if item.id in taken else item
            for item in whole.items
            if item.quantity > taken[item.id]
        )
        return replace(whole, bins=tuple(bins), items=tuple(items))

    def _begin(self, layout: Layout, copy: int) -> BegunBar:
        settings, stock, name = self._whole.settings, layout.bin, f"\0{len(self._begun)}"
        self._begun[name] = stock.id, copy
        credited = layout.reusable and settings.objective == "leftover"
        return BegunBar(
            name,
            layout.remainder + settings.trim,
            material=stock.material,
            available=stock.available,
            source=stock.batch_key,
            credit=settings.offcut_credit * layout.remainder if credited else 0,
        )

    def part_of(self, plan: Plan) -> Plan:
        """The part of a whole plan that is not pinned."""
        names, bars = {bar: name for name, bar in self._begun.items()}, []
        for bar in plan.bars:
            if (own := self._pinned.get((bar.bin, bar.copy))) is None:
                bars.append(bar)
            elif name := names.get((bar.bin, bar.copy)):
                others = Counter(bar.pieces) - Counter(pin.item for pin in own)
                bars.append(Bar(name, 1, tuple(others.elements())))
        return Plan(tuple(bars))

    def whole_plan(self, rest: Iterable[Bar]) -> Plan:
        """The bars of a bin must come in the order of their numbers."""
        pieces: dict[BarId, list[str]] = {bar: [] for bar in self._pinned}
        last: Counter[str] = Counter()
        for bar in rest:
            last[bar.bin] += 1
            while (bar.bin, last[bar.bin]) in self._pinned:
                last[bar.bin] += 1
            pieces[self._begun.get(bar.bin, (bar.bin, last[bar.bin]))] = list(bar.pieces)
        pins: list[Pin] = [pin for pin in self._pins.pins if not isinstance(pin, PiecePin)]
        for bar_id, own in self._pinned.items():
            for pin in own:
                pins.append(replace(pin, place=min(pin.place, len(pieces[bar_id]))))
                pieces[bar_id].insert(pin.place, pin.item)
        order = {stock.id: position for position, stock in enumerate(self._whole.bins)}
        bar_ids = sorted(pieces, key=lambda bar: (order.get(bar[0], -1), bar[1]))
        return Plan(tuple(Bar(*bar, tuple(pieces[bar])) for bar in bar_ids), tuple(pins))
