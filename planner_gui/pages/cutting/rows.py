"""The rows of the cutting layout: the tray, and for each batch a heading, its bars and its spare stock."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from solvers import words
from solvers.cutting.evaluate import CuttingEvaluation
from solvers.cutting.layout import Layout
from solvers.cutting.plan import BarId
from solvers.cutting.problem import Bin, Item, Problem

SPARE_IN_A_ROW = 4


@dataclass(frozen=True)
class Heading:
    title: str
    detail: str
    warns: bool = False
    material: str = ""
    batch: str = ""
    groups: tuple[str, ...] = ()


@dataclass(frozen=True)
class Bars:
    """Bars that are cut and pinned alike, drawn once. They may be of different rows of stock."""

    layouts: tuple[Layout, ...]

    @property
    def count(self) -> int:
        return sum(len(layout.copies) for layout in self.layouts)

    @property
    def name(self) -> str:
        return ", ".join(layout.bin.id for layout in self.layouts)

    @property
    def numbers(self) -> str:
        """As messages and labels number them, where they are of one row of stock that has several."""
        first = self.layouts[0]
        if len(self.layouts) > 1 or first.bin.quantity == 1 == first.copies[-1]:
            return ""
        low, high = first.copies[0], first.copies[-1]
        if high - low + 1 > len(first.copies):
            return "no. " + ", ".join(map(str, first.copies[:12])) + " …" * (len(first.copies) > 12)
        return f"no. {words.numbers(low, high - low + 1)}"

    @property
    def bar(self) -> BarId:
        """The one that an edit changes."""
        return self.layouts[-1].bin.id, self.layouts[-1].copies[-1]


@dataclass(frozen=True)
class Uncut:
    item: Item
    count: int
    reason: str
    pinned: bool = False


@dataclass(frozen=True)
class Spare:
    stock: tuple[tuple[Bin, int | None], ...]  # with the bars that are left; None is unlimited


Row = Heading | Bars | Uncut | Spare


def rows_of(problem: Problem, evaluation: CuttingEvaluation) -> list[Row]:
    uncut = [
        Uncut(item, count, short.reason, short.held)
        for short in evaluation.shortfalls
        for item, count in short.pieces
    ]
    rows: list[Row] = []
    if uncut:
        rows += [
            Heading("Tray: not cut", words.counted(sum(row.count for row in uncut), "piece"), warns=True),
            *uncut,
        ]
    batches: dict[tuple[str, str], list[Layout]] = defaultdict(list)
    used: Counter[str] = Counter()
    for layout in evaluation.layouts:
        batches[layout.bin.material, layout.bin.batch].append(layout)
        used[layout.bin.id] += len(layout.copies)
    spare: dict[tuple[str, str], list[tuple[Bin, int | None]]] = defaultdict(list)
    materials = {item.material for item in problem.items}
    for stock in problem.bins:
        left = None if stock.quantity is None else stock.quantity - used[stock.id]
        if stock.material in materials and (left is None or left > 0):
            spare[stock.material, stock.batch].append((stock, left))
    # Batches keep the order of the table, so that an edit moves little on the screen.
    in_order = dict.fromkeys((stock.material, stock.batch) for stock in problem.bins)
    for batch in sorted(
        filter(lambda b: b in batches or b in spare, in_order), key=lambda b: (b not in batches, b[0])
    ):
        layouts, left_over = batches.get(batch, []), spare.get(batch, [])
        rows += [_heading(*batch, layouts), *_folded(layouts)]
        rows += [
            Spare(tuple(left_over[n : n + SPARE_IN_A_ROW])) for n in range(0, len(left_over), SPARE_IN_A_ROW)
        ]
    return rows


def _heading(material: str, batch: str, layouts: list[Layout]) -> Heading:
    title = (
        ", ".join(filter(None, (material, batch and f"{'batch' if material else 'Batch'} {batch}")))
        or "Stock"
    )
    groups = tuple(
        dict.fromkeys(group for layout in layouts for group, own in layout.groups if own == material)
    )
    bars = words.counted(sum(len(layout.copies) for layout in layouts), "bar") if layouts else "not used"
    return Heading(title, f"{bars} for" if groups else bars, False, material, batch, groups)


def _folded(layouts: list[Layout]) -> list[Bars]:
    alike: dict[object, list[Layout]] = defaultdict(list)
    for layout in layouts:
        alike[layout.bin.length, layout.pattern[1:], layout.totals.tardiness and layout.late].append(layout)
    return sorted(
        (Bars(tuple(same)) for same in alike.values()),
        key=lambda bars: (-bars.layouts[0].bin.length, -bars.count),
    )
