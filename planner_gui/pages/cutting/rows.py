"""The rows of the cutting layout: for each batch a heading and its bars, and the pieces not cut."""

from dataclasses import dataclass

from solvers import words
from solvers.cutting.evaluate import CuttingEvaluation
from solvers.cutting.layout import Layout
from solvers.cutting.problem import Item


@dataclass(frozen=True)
class Heading:
    title: str
    detail: str
    warns: bool = False


@dataclass(frozen=True)
class Bars:
    """Bars that are cut alike, drawn once. They may be of different rows of stock."""

    layouts: tuple[Layout, ...]

    @property
    def count(self) -> int:
        return sum(len(layout.copies) for layout in self.layouts)

    @property
    def name(self) -> str:
        return ", ".join(layout.bin.id for layout in self.layouts)


@dataclass(frozen=True)
class Uncut:
    item: Item
    count: int
    reason: str


Row = Heading | Bars | Uncut


def rows_of(evaluation: CuttingEvaluation) -> list[Row]:
    uncut = [
        Uncut(item, count, short.reason) for short in evaluation.shortfalls for item, count in short.pieces
    ]
    rows: list[Row] = []
    if uncut:
        rows += [
            Heading("Not cut", words.counted(sum(row.count for row in uncut), "piece"), warns=True),
            *uncut,
        ]
    batches: dict[tuple[str, str], list[Layout]] = {}
    for layout in evaluation.layouts:
        batches.setdefault((layout.bin.material, layout.bin.batch), []).append(layout)
    for (material, batch), layouts in sorted(batches.items(), key=lambda entry: entry[0][0]):
        rows += [_heading(material, batch, layouts), *_folded(layouts)]
    return rows


def _heading(material: str, batch: str, layouts: list[Layout]) -> Heading:
    title = (
        ", ".join(filter(None, (material, batch and f"{'batch' if material else 'Batch'} {batch}")))
        or "Stock"
    )
    groups = list(
        dict.fromkeys(cut.item.group for layout in layouts for cut in layout.cuts if cut.item.group)
    )
    bars = words.counted(sum(len(layout.copies) for layout in layouts), "bar")
    return Heading(title, f"{bars} for {words.listed(groups, 6)}" if groups else bars)


def _folded(layouts: list[Layout]) -> list[Bars]:
    alike: dict[object, list[Layout]] = {}
    for layout in layouts:
        cuts = tuple((cut.item.id, cut.tardiness) for cut in layout.cuts)
        alike.setdefault((layout.bin.length, cuts), []).append(layout)
    return sorted(
        (Bars(tuple(same)) for same in alike.values()),
        key=lambda bars: (-bars.layouts[0].bin.length, -bars.count),
    )
