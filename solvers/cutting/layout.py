"""Where each piece lies on its bar, and what remains."""

from dataclasses import dataclass

from solvers.cutting.plan import Plan
from solvers.cutting.problem import Bin, Item, Problem
from solvers.exact import Exact


@dataclass(frozen=True)
class Cut:
    item: Item
    start: Exact
    tardiness: Exact

    @property
    def end(self) -> Exact:
        return self.start + self.item.length


@dataclass(frozen=True)
class Layout:
    """The bars of one bin that are cut alike."""

    bin: Bin
    copies: tuple[int, ...]
    cuts: tuple[Cut, ...]
    remainder: Exact  # after the cut that frees the last piece
    reusable: bool

    @property
    def overhang(self) -> Exact:
        return max(0, self.cuts[-1].end - self.bin.length)

    @property
    def name(self) -> str:
        return self.bin.id if self.bin.quantity == 1 else f"{self.bin.id} no. {self.copies[0]}"


def lay_out(problem: Problem, plan: Plan) -> tuple[Layout, ...]:
    """Stock and pieces that the tables do not have are left out."""
    alike: dict[tuple[str, tuple[str, ...]], list[int]] = {}
    for bar in plan.bars:
        alike.setdefault((bar.bin, bar.pieces), []).append(bar.copy)
    layouts = []
    for (bin_id, pieces), copies in alike.items():
        items = [problem.item_by_id[piece] for piece in pieces if piece in problem.item_by_id]
        if items and bin_id in problem.bin_by_id:
            layouts.append(_layout(problem, problem.bin_by_id[bin_id], items, tuple(copies)))
    return tuple(layouts)


def _layout(problem: Problem, stock: Bin, items: list[Item], copies: tuple[int, ...]) -> Layout:
    settings = problem.settings
    cuts, position = [], settings.trim
    for item in items:
        tardiness: Exact = 0
        if item.due is not None and settings.due_dates != "ignore":
            tardiness = max(0, stock.available - item.due)
        cuts.append(Cut(item, position, tardiness))
        position += item.length + settings.kerf
    remainder = max(0, stock.length - position)
    reusable = remainder > 0 and settings.min_offcut is not None and remainder >= settings.min_offcut
    return Layout(stock, copies, tuple(cuts), remainder, reusable)
