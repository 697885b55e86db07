"""The saw's work: one bar after another."""

from collections import Counter
from itertools import groupby
from typing import Any

from planner_gui.pages.shop_floor.work_list import Drawing, Key, Part, Task, WorkList, titled
from solvers import words
from solvers.cutting import progress
from solvers.cutting.layout import Layout, bar_name, lay_out
from solvers.cutting.plan import Plan
from solvers.exact import Exact
from solvers.labels import bar_code, find_bar, printed_length, spaced
from solvers.result import Verdict


class Bars(WorkList):
    noun, finished = "bar", "cut"

    def __init__(self, verdict: Verdict, earlier: Any = None) -> None:
        super().__init__(verdict)
        self._bars = {(bar.bin, bar.copy): bar for bar in progress.bars_in_order(self.plan) if bar.pieces}
        self.keys, self.begun = list(self._bars), progress.done_bars(self.plan)
        self.done = set(self.begun)

    def _length(self, value: Exact) -> str:
        return printed_length(value, self.problem.settings.unit)

    def name(self, key: Key) -> str:
        return bar_name(self.problem.bin_by_id[key[0]], key[1])

    def about(self, key: Key) -> str:
        stock, pieces = self.problem.bin_by_id[key[0]], words.counted(len(self._bars[key].pieces), "piece")
        return " · ".join(filter(None, (pieces, self._length(stock.length), stock.material)))

    def task(self, key: Key) -> Task:
        bar = self._bars[key]
        (layout,) = lay_out(self.problem, Plan((bar,)))
        stock, trim = layout.bin, self.problem.settings.trim
        alike = Counter(
            k in self.done for k, b in self._bars.items() if (b.bin, b.pieces) == (bar.bin, bar.pieces)
        )
        more = alike[False] - (key not in self.done)
        facts = (
            self._length(stock.length),
            stock.material,
            f"batch {stock.batch}" if stock.batch else "",
            f"arrives {self.problem.day_text(stock.available)}" if stock.available else "",
            f"label {spaced(bar_code(bar))}",
        )
        rest = self._length(layout.remainder)
        notes = (
            f"Trim {self._length(trim)}." if trim else "",
            f"Keep the offcut of {rest}."
            if layout.reusable
            else f"{rest} is scrap."
            if layout.remainder
            else "",
            f"{words.counted(more, 'more bar is', 'more bars are')} cut like this." if more else "",
        )
        heads = "No.", "Pieces", "Length", "Item", "Order"
        note = " ".join(filter(None, notes))
        return Task(
            titled(self.noun, self.name(key)), facts, heads, self._lines(layout), note, self._drawing(layout)
        )

    def _lines(self, layout: Layout) -> list[tuple[str, ...]]:
        lines, first = list[tuple[str, ...]](), 1
        for item, alike in groupby(cut.item for cut in layout.cuts):
            count = len(list(alike))
            numbers = words.numbers(first, count)
            lines.append(
                (numbers, f"{words.number(count)} ×", self._length(item.length), item.id, item.group)
            )
            first += count
        return lines

    def _drawing(self, layout: Layout) -> Drawing:
        parts = []
        for number, cut in enumerate(layout.cuts, 1):
            item, length = cut.item, self._length(cut.item.length)
            bare = length.removesuffix(f" {self.problem.settings.unit}")
            texts = f"{bare}\n{item.id}", bare, f"#{number}"
            parts.append(Part(float(cut.start), float(item.length), texts, item.group or item.id))
        if layout.reusable:
            names = f"{self._length(layout.remainder)}\nOffcut", "Offcut", "Keep"
            parts.append(Part(float(layout.bin.length - layout.remainder), float(layout.remainder), names))
        return Drawing(float(layout.bin.length), parts)

    def colour_names(self) -> list[str]:
        return [item.group or item.id for item in self.problem.items]

    def ticked(self, key: Key, lots: int) -> Plan:
        return progress.ticked(self.problem, self.plan, key)

    def unticked(self, key: Key) -> Plan:
        return progress.ticked(self.problem, self.plan, key, done=False)

    def find(self, code: str) -> Key | None:
        bar = find_bar(self.plan, code, lambda bar: (bar.bin, bar.copy) in self.done)
        return bar and (bar.bin, bar.copy)
