"""Where each piece lies on its bar, and what remains."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solvers.cutting.plan import Plan
from solvers.cutting.problem import Bin, Item, Problem
from solvers.exact import Exact

Pattern = tuple[str, tuple[str, ...], tuple[int, ...], bool]  # bin, pieces, pinned places, whether done


@dataclass(frozen=True)
class Cut:
    item: Item
    start: Exact
    tardiness: Exact
    place: int = 0  # among the pieces of its bar in the plan
    pinned: bool = False

    @property
    def end(self) -> Exact:
        return self.start + self.item.length


class Totals(NamedTuple):
    bars: Exact = 0
    pieces: Exact = 0
    late_pieces: Exact = 0
    tardiness: Exact = 0
    price: Exact = 0
    stock_length: Exact = 0
    cut_length: Exact = 0
    offcut_length: Exact = 0


@dataclass(frozen=True)
class Layout:
    """The bars of one bin that are cut alike."""

    bin: Bin
    copies: tuple[int, ...]
    cuts: tuple[Cut, ...]
    remainder: Exact  # after the cut that frees the last piece
    reusable: bool
    pattern: Pattern = ("", (), (), False)

    @property
    def done(self) -> bool:
        return self.pattern[-1]

    @cached_property
    def totals(self) -> Totals:
        """Over all its copies."""
        cuts, late, offcut = self.cuts, self.late, self.remainder if self.reusable else 0
        lengths = self.bin.length, sum(cut.item.length for cut in cuts), offcut
        one = 1, len(cuts), len(late), sum(cut.tardiness for cut in late), self.bin.price, *lengths
        return Totals(*(amount * len(self.copies) for amount in one))

    @cached_property
    def late(self) -> tuple[Cut, ...]:
        return tuple(cut for cut in self.cuts if cut.tardiness)

    @cached_property
    def set_up(self) -> tuple[object, ...]:
        """The same for bars that the saw cuts alike."""
        return self.bin.material, self.bin.length, *sorted(cut.item.length for cut in self.cuts)

    @cached_property
    def groups(self) -> tuple[tuple[str, str], ...]:
        """With their material."""
        return tuple(
            dict.fromkeys((cut.item.group, cut.item.material) for cut in self.cuts if cut.item.group)
        )

    @cached_property
    def strays(self) -> tuple[Item, ...]:
        """The items that are bound to another batch."""
        return tuple(
            dict.fromkeys(cut.item for cut in self.cuts if cut.item.batch not in ("", self.bin.batch))
        )

    @cached_property
    def strangers(self) -> tuple[Item, ...]:
        """The items of another material."""
        return tuple(dict.fromkeys(cut.item for cut in self.cuts if cut.item.material != self.bin.material))

    @cached_property
    def overhang(self) -> Exact:
        return max(0, self.cuts[-1].end - self.bin.length)

    @property
    def name(self) -> str:
        return bar_name(self.bin, self.copies[0])


def bar_name(stock: Bin, copy: int) -> str:
    return stock.id if stock.quantity == 1 == copy else f"{stock.id} no. {copy}"


def lay_out(problem: Problem, plan: Plan, earlier: Sequence[Layout] = ()) -> tuple[Layout, ...]:
    """Stock and pieces that the tables do not have are left out. Earlier layouts are used again."""
    alike: dict[Pattern, list[int]] = {}
    pins = plan.piece_pins()
    for bar in plan.bars:
        own = pins.get((bar.bin, bar.copy))
        marks = (tuple(sorted(own)), any(pin.done for pin in own.values())) if own else ((), False)
        alike.setdefault((bar.bin, bar.pieces, *marks), []).append(bar.copy)
    known = {(layout.pattern, layout.copies): layout for layout in earlier}
    keys = ((pattern, tuple(copies)) for pattern, copies in alike.items() if pattern[0] in problem.bin_by_id)
    layouts = (known.get(key) or _layout(problem, *key) for key in keys)
    return tuple(layout for layout in layouts if layout.cuts)


def _layout(problem: Problem, pattern: Pattern, copies: tuple[int, ...]) -> Layout:
    settings, stock, (_, pieces, pinned, _) = problem.settings, problem.bin_by_id[pattern[0]], pattern
    cuts, position = [], settings.trim
    for place, piece in enumerate(pieces):
        if item := problem.item_by_id.get(piece):
            tardiness: Exact = 0
            if item.due is not None and settings.due_dates != "ignore":
                tardiness = max(0, stock.available - item.due)
            cuts.append(Cut(item, position, tardiness, place, place in pinned))
            position += item.length + settings.kerf
    remainder = max(0, stock.length - position)
    reusable = remainder > 0 and settings.min_offcut is not None and remainder >= settings.min_offcut
    return Layout(stock, copies, tuple(cuts), remainder, reusable, pattern)
