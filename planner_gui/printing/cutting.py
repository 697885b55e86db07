"""Cut sheets with their pick list, and the pieces of each order."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import cast

from planner_gui.printing.content import (
    Card,
    Diagram,
    Field,
    Listing,
    Part,
    Report,
    Section,
    Stretch,
    facts,
    figure,
)
from solvers import words
from solvers.cutting.evaluate import CuttingEvaluation
from solvers.cutting.layout import Layout
from solvers.cutting.problem import Bin, Item, Problem
from solvers.exact import Exact
from solvers.labels import pattern_codes, printed_length
from solvers.result import Verdict

_MATERIAL, _BATCH = Field("Material", optional=True), Field("Batch", optional=True)


def _layouts(verdict: Verdict) -> tuple[Layout, ...]:
    return cast(CuttingEvaluation, verdict.evaluation).layouts


def _length(problem: Problem, value: Exact) -> str:
    return printed_length(value, problem.settings.unit)


def _pick_list(verdict: Verdict) -> Iterator[Part]:
    problem: Problem = verdict.problem
    bars: Counter[Bin] = Counter()
    layout_numbers: dict[Bin, list[int]] = defaultdict(list)
    for number, layout in enumerate(_layouts(verdict), 1):
        bars[layout.bin] += len(layout.copies)
        layout_numbers[layout.bin].append(number)
    yield Section("Stock to fetch", f"{words.counted(bars.total(), 'bar')} in all.")
    fields = Field("Stock", bold=True), figure("Bars", bold=True), figure("Length"), _MATERIAL, _BATCH
    rows = [
        (
            stock.id,
            words.number(bars[stock]),
            _length(problem, stock.length),
            stock.material,
            stock.batch,
            problem.day_text(stock.available) if stock.available else "",
            words.ranges(layout_numbers[stock]),
        )
        for stock in sorted(bars, key=lambda stock: (stock.material, stock.batch))
    ]
    yield Listing((*fields, Field("Arrives", optional=True), Field("For layout")), rows, ticks=True)


def _cut_sheets(verdict: Verdict) -> Iterator[Part]:
    problem: Problem = verdict.problem
    settings, layouts, codes = problem.settings, _layouts(verdict), pattern_codes(verdict.result.plan)
    yield from _pick_list(verdict)
    yield Section(
        "Layouts",
        f"Kerf {_length(problem, settings.kerf)}, trim {_length(problem, settings.trim)}. "
        "White: pieces, numbered as on their labels. Grey: offcut to keep. Hatched: scrap.",
    )
    for number, layout in enumerate(layouts, 1):
        yield _card(problem, number, layout, codes[layout.bin.id, layout.copies[0]])
        yield from _cuts(problem, layout)
    offcuts = [
        (
            str(number),
            layout.bin.id,
            words.number(len(layout.copies)),
            _length(problem, layout.remainder),
            layout.bin.material,
            layout.bin.batch,
        )
        for number, layout in enumerate(layouts, 1)
        if layout.reusable
    ]
    if offcuts:
        yield Section("Offcuts to put back")
        fields = Field("Layout"), Field("Stock"), figure("Offcuts"), figure("Length", bold=True)
        yield Listing((*fields, _MATERIAL, _BATCH), offcuts, ticks=True)


def _card(problem: Problem, number: int, layout: Layout, code: str) -> Card:
    stock, rest = layout.bin, _length(problem, layout.remainder)
    about = facts(
        _length(problem, stock.length),
        stock.material,
        f"batch {stock.batch}" if stock.batch else "",
        "" if stock.quantity == 1 else f"no. {words.ranges(layout.copies)}",
        f"arrives {problem.day_text(stock.available)}" if stock.available else "",
        f"TOO LONG by {problem.length_text(layout.overhang)}" if layout.overhang else "",
        f"keep the offcut of {rest}" if layout.reusable else f"{rest} left" if layout.remainder else "",
    )
    return Card(f"Layout {number}: {words.counted(len(layout.copies), 'bar')} of {stock.id}", about, code)


def _cuts(problem: Problem, layout: Layout) -> Iterator[Part]:
    stretches, rows, first, bars = [], [], 1, len(layout.copies)
    for item, alike in groupby(layout.cuts, lambda cut: cut.item):
        cuts = list(alike)
        cut, count, length = cuts[0], len(cuts), _length(problem, item.length)
        gap = float(problem.settings.kerf)
        stretches.append(Stretch(float(cut.start), float(item.length), item.id, length, first, count, gap))
        rows.append(
            (
                words.numbers(first, count),
                item.id,
                length,
                words.number(count),
                words.number(count * bars) if bars > 1 else "",
                _length(problem, cut.start),
                item.group,
                _due(problem, item, cut.tardiness),
            )
        )
        first += count
    if layout.reusable:
        start, rest = layout.bin.length - layout.remainder, layout.remainder
        stretches.append(Stretch(float(start), float(rest), "Offcut", _length(problem, rest)))
    yield Diagram(float(layout.bin.length), stretches)
    fields = (
        Field("No."),
        Field("Item"),
        figure("Length", bold=True),
        figure("Pieces per bar", bold=True),
        figure("Pieces in all", optional=True),
        figure("Starts at"),
        Field("Order", optional=True),
        Field("Due", optional=True),
    )
    yield Listing(fields, rows, ticks=True)


def _due(problem: Problem, item: Item, tardiness: Exact) -> str:
    late = f", {words.counted(tardiness, 'day')} LATE" if tardiness else ""
    return "" if item.due is None else problem.day_text(item.due) + late


def _orders(verdict: Verdict) -> Iterator[Part]:
    problem: Problem = verdict.problem
    pieces: dict[str, dict[tuple[Item, str, Exact], Counter[int]]] = {
        item.group: defaultdict(Counter) for item in problem.items
    }
    for number, layout in enumerate(_layouts(verdict), 1):
        for cut in layout.cuts:
            pieces[cut.item.group][cut.item, layout.bin.batch, cut.tardiness][number] += len(layout.copies)
    fields = Field("Item", bold=True), figure("Length"), figure("Pieces", bold=True), _MATERIAL, _BATCH
    for group, lines in pieces.items():
        rows = [
            (
                item.id,
                _length(problem, item.length),
                words.number(counts.total()),
                item.material,
                batch,
                _due(problem, item, tardiness),
                words.ranges(counts),
            )
            for (item, batch, tardiness), counts in lines.items()
        ]
        if rows:
            total = words.counted(sum(counts.total() for counts in lines.values()), "piece")
            yield Card(f"Order {group}" if group else "Without an order", total)
            yield Listing((*fields, Field("Due", optional=True), Field("Layout")), rows, ticks=True)


def unmet(verdict: Verdict) -> Listing:
    fields = (
        Field("Item", bold=True),
        figure("Length"),
        figure("Pieces not cut"),
        Field("Order", optional=True),
    )
    rows = [
        (item.id, _length(verdict.problem, item.length), words.number(count), item.group, short.reason)
        for short in cast(CuttingEvaluation, verdict.evaluation).shortfalls
        for item, count in short.pieces
    ]
    return Listing((*fields, Field("Why")), rows)


REPORTS = (
    Report("Cut sheets", _cut_sheets, with_figures=True),
    Report("Pick list", _pick_list),
    Report("Pieces by order", _orders),
)
