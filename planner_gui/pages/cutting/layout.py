"""The cutting layout: bars to scale, framed by batch."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from planner_gui.charts.drawing import LEFT, RIGHT, draw_label, draw_name, outline, smaller
from planner_gui.charts.marks import (
    draw_broken,
    draw_chip,
    draw_late,
    draw_offcut,
    draw_part,
    draw_pin,
    draw_saw_cut,
    draw_scrap,
)
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import INK, series_colours, theme
from planner_gui.pages.cutting.rows import SPARE_IN_A_ROW, Bars, Heading, Row, Spare, Uncut
from solvers import words
from solvers.cutting.layout import Cut, Layout
from solvers.cutting.problem import Bin, Item, Problem
from solvers.exact import Exact
from solvers.findings import Subject

_HEADING_HEIGHT, _SPARE_HEIGHT = 30, 26
_INCH_STEPS = (1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 3, 6, 12, 24, 48, 120, 240)


def _colour_name(item: Item) -> str:
    """Pieces without a group are told apart by length."""
    return item.group or f"\0{item.length}"


class LayoutChart(RowChart):
    empty_text = "The cutting layout appears here.\nFill in the stock and the cut list, then press Solve."

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._problem = Problem((), ())
        self._colours: dict[str, QColor] = {}
        self._count_width = 0
        self.pinned_groups: set[tuple[str, str]] = set()

    def show_rows(self, problem: Problem, rows: list[Row]) -> None:
        if problem is not self._problem:
            self._problem, self._colours = problem, series_colours(map(_colour_name, problem.items))
        self.rows = rows
        bars = [row for row in rows if isinstance(row, Bars)]
        uncut = [row for row in rows if isinstance(row, Uncut)]
        width = self.fontMetrics().horizontalAdvance
        name = max([row.name for row in bars] + [row.item.id for row in uncut], key=len, default="Spare")
        numbers = min(
            width("no. 100–100"), width(max((row.numbers for row in bars), key=len, default="")) + 4
        )
        most = max((row.count for row in rows if isinstance(row, Bars | Uncut)), default=1)
        self._count_width = width(f"× {most:,}") + 10 if most > 1 else 0
        self.left_margin = 26 + min(130, max(width("Spare"), width(name), numbers)) + self._count_width
        remainders = map(self._length, {row.layouts[0].remainder for row in bars})
        self.right_margin = 28 + width(max(remainders, key=len, default=""))
        ends = [max(row.layouts[0].bin.length, row.layouts[0].cuts[-1].end) for row in bars]
        self.set_span(0, float(max(ends + [row.item.length for row in uncut], default=1)))

    def _length(self, length: Exact) -> str:
        return words.length(length, self._problem.settings.unit)

    def row_heights(self) -> Sequence[int]:
        fixed = [{Heading: _HEADING_HEIGHT, Spare: _SPARE_HEIGHT}.get(type(row), 0) for row in self.rows]
        share = (self.plot_height - sum(fixed) - 8) // max(1, fixed.count(0))
        height = max(2 * self.fontMetrics().height() + 6, min(60, share))
        return [(own or height) + 4 * self._ends_frame(n) for n, own in enumerate(fixed)]

    def _ends_frame(self, row: int) -> bool:
        return row + 1 == len(self.rows) or isinstance(self.rows[row + 1], Heading)

    def tick_steps(self) -> Sequence[float]:
        return _INCH_STEPS if self._problem.settings.unit == "in" else ()

    def tick_text(self, value: float) -> str:
        return self._length(Fraction(value))

    def subjects_in(self, row: int) -> frozenset[Subject]:
        shown = self.rows[row]
        if isinstance(shown, Bars):
            items = (Subject("items", cut.item.id) for cut in shown.layouts[0].cuts)
            return frozenset([*items, *(Subject("bins", layout.bin.id) for layout in shown.layouts)])
        if isinstance(shown, Spare):
            return frozenset(Subject("bins", stock.id) for stock, _ in shown.stock)
        return frozenset([Subject("items", shown.item.id)] if isinstance(shown, Uncut) else [])

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        shown, colours = self.rows[row], theme()
        inside = area.adjusted(8, 0, -8, 0)
        if isinstance(shown, Heading):
            self._draw_heading(painter, shown, row)
            return
        if isinstance(shown, Bars) and any(
            ("bins", layout.bin.id) in self.selection for layout in shown.layouts
        ):
            painter.fillRect(inside, QColor(colours.tint))
        line = QColor(colours.line)
        painter.fillRect(QRectF(inside.left(), inside.top(), 1, inside.height()), line)
        painter.fillRect(QRectF(inside.right() - 1, inside.top(), 1, inside.height()), line)
        if self._ends_frame(row):
            painter.fillRect(QRectF(inside.left(), inside.bottom() - 1, inside.width(), 1), line)
        band = self.band(row)
        names = QRectF(17, band.top(), self.left_margin - 23 - self._count_width, band.height())
        if isinstance(shown, Spare):
            draw_name(painter, names, "" if isinstance(self.rows[row - 1], Spare) else "Spare", colours.muted)
            self._draw_spare(painter, shown, row)
            return
        self._draw_names(painter, shown, names)
        if shown.count > 1:
            painter.setFont(smaller(self.font(), bold=True))
            draw_label(
                painter,
                names.adjusted(0, 0, self._count_width, 0),
                [f"× {shown.count:,}"],
                colours.accent,
                RIGHT,
            )
            painter.setFont(smaller(self.font()))
        if isinstance(shown, Bars):
            rest = QRectF(area.right() - self.right_margin, band.top(), self.right_margin - 15, band.height())
            layout = shown.layouts[0]
            draw_label(
                painter,
                rest,
                [self._length(layout.remainder)],
                colours.good if layout.reusable else colours.muted,
                RIGHT,
            )

    def _draw_names(self, painter: QPainter, shown: Bars | Uncut, area: QRectF) -> None:
        if isinstance(shown, Uncut) or not shown.numbers:
            draw_name(painter, area, shown.item.id if isinstance(shown, Uncut) else shown.name, theme().text)
            return
        line = painter.fontMetrics().height()
        upper = QRectF(area.left(), area.center().y() - line, area.width(), line)
        draw_name(painter, upper, shown.name, theme().text)
        texts = shown.numbers, f"no. {shown.layouts[0].copies[0]} …"
        draw_label(painter, upper.translated(0, line), texts, theme().muted, LEFT)

    def band(self, row: int) -> QRectF:
        return self.row_area(row).adjusted(0, 4, 0, -4 * self._ends_frame(row))

    def heading_area(self, row: int) -> QRectF:
        return QRectF(8, self.row_area(row).top() + 6, self.viewport().width() - 16, _HEADING_HEIGHT - 6)

    def _title_width(self, heading: Heading) -> float:
        width = QFontMetricsF(smaller(self.font(), bold=True)).horizontalAdvance(heading.title)
        return min(width + 2, self.viewport().width() / 2)

    def group_chips(self, row: int) -> Iterator[tuple[str, QRectF]]:
        """As many as fit in the heading."""
        heading, area = self.rows[row], self.heading_area(row).adjusted(9, 3, -80, -3)
        assert isinstance(heading, Heading)
        width = QFontMetricsF(smaller(self.font())).horizontalAdvance
        left = area.left() + self._title_width(heading) + width(heading.detail) + 18
        for group in heading.groups:
            chip = QRectF(left, area.top(), min(120, width(group) + 26), area.height())
            if chip.right() > area.right():
                return
            yield group, chip
            left = chip.right() + 4

    def stock_chips(self, row: int) -> list[QRectF]:
        shown, band = self.rows[row], self.band(row)
        assert isinstance(shown, Spare)
        width = (band.width() + self.right_margin - 12) / SPARE_IN_A_ROW
        return [
            QRectF(band.left() + n * width, band.top(), width - 4, band.height())
            for n in range(len(shown.stock))
        ]

    def _draw_heading(self, painter: QPainter, heading: Heading, row: int) -> None:
        colours, area = theme(), self.heading_area(row)
        painter.fillRect(area, QColor(colours.warning_tint if heading.warns else colours.window))
        outline(painter, area, colours.line, 1)
        text = area.adjusted(9, 0, -8, 0)
        if isinstance(self.rows[row + 1], Bars):
            draw_label(painter, text, ["Remainder"], colours.muted, RIGHT)
        painter.setFont(smaller(self.font(), bold=True))
        draw_name(
            painter,
            QRectF(text.left(), text.top(), self._title_width(heading), text.height()),
            heading.title,
            colours.text,
        )
        painter.setFont(smaller(self.font()))
        draw_label(
            painter,
            text.adjusted(self._title_width(heading) + 12, 0, -72, 0),
            [heading.detail],
            colours.muted,
            LEFT,
        )
        for group, chip in self.group_chips(row):
            draw_chip(painter, chip, [" ".join(group.split())], self._colours[group])
            if (group, heading.material) in self.pinned_groups:
                draw_pin(painter, chip)

    def _draw_spare(self, painter: QPainter, spare: Spare, row: int) -> None:
        for (stock, left), chip in zip(spare.stock, self.stock_chips(row), strict=True):
            if ("bins", stock.id) in self.selection:
                painter.fillRect(chip, QColor(theme().tint))
            name, count = (
                " ".join(stock.id.split()),
                "" if left == 1 else f" × {left:,}" if left else ", unlimited",
            )
            text = f"{name} · {self._length(stock.length)}"
            draw_chip(painter, chip, [text + count, text, name])

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        shown, band = self.rows[row], self.band(row)
        if isinstance(shown, Uncut):
            self._draw_piece(painter, Cut(shown.item, 0, 0, pinned=shown.pinned), band)
        elif isinstance(shown, Bars):
            self._draw_bar(painter, shown.layouts[0], band)

    def _draw_bar(self, painter: QPainter, layout: Layout, band: QRectF) -> None:
        end = float(layout.bin.length)
        draw_saw_cut(painter, self.span_area(0, end, band))
        for cut in layout.cuts:
            self._draw_piece(painter, cut, band, done=layout.done)
        if layout.remainder:
            rest = self.span_area(end - float(layout.remainder), end, band)
            (draw_offcut if layout.reusable else draw_scrap)(painter, rest)
            if layout.reusable:
                draw_label(painter, rest, ["Offcut"], theme().good)
        if layout.overhang:
            painter.fillRect(
                QRectF(self.x_of(end) - 1, band.top() - 4, 3, band.height() + 8), QColor(theme().fault)
            )
            outline(painter, self.span_area(0, end + float(layout.overhang), band), theme().fault, 2)

    def _draw_piece(self, painter: QPainter, cut: Cut, band: QRectF, *, done: bool = False) -> None:
        area, item = self.span_area(float(cut.start), float(cut.end), band), cut.item
        if not area.width():
            return
        selected = ("items", item.id) in self.selection
        if area.width() > 3 and float(self._problem.settings.kerf) * self.scale < 1:
            area.setRight(area.right() - 1)  # a cut too thin to see still parts the pieces
        draw_part(painter, area, self._colours[_colour_name(item)], selected=selected)
        if cut.tardiness:
            draw_late(painter, area)
        elif ("items", item.id) in self.faulty:
            draw_broken(painter, area)
        if area.width() >= 14:
            length, name = (
                words.bare_length(item.length, self._problem.settings.unit),
                " ".join(item.id.split()),
            )
            named = [f"{name} · {' '.join(item.group.split())}\n{length}"] if item.group else []
            draw_label(
                painter, area, [*named, f"{name}\n{length}", length, name, name.replace(" ", "\n", 1)], INK
            )
        if cut.pinned:
            draw_pin(painter, area, done=done)

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        shown = self.rows[row]
        if isinstance(shown, Heading):
            return (shown.title, f"{shown.detail} {words.listed(shown.groups, 30)}"), frozenset()
        if isinstance(shown, Spare):
            under = (
                s
                for (s, _), chip in zip(shown.stock, self.stock_chips(row), strict=True)
                if chip.contains(point)
            )
            return next(
                ((self._about_stock(s, "not used"), frozenset([Subject("bins", s.id)])) for s in under),
                ((), frozenset()),
            )
        if isinstance(shown, Uncut):
            return (*self._about_item(shown.item), f"Not cut. {shown.reason}"), self.subjects_in(row)
        layout, position = shown.layouts[0], self.value_at(point.x())
        if self.row_area(row).contains(point):
            for cut in layout.cuts:
                if cut.start <= position <= cut.end:
                    late = f"{words.counted(cut.tardiness, 'day')} late" if cut.tardiness else ""
                    place = f"From {self._length(cut.start)} to {self._length(cut.end)} on {layout.bin.id}"
                    return (*self._about_item(cut.item), place, late), frozenset(
                        [Subject("items", cut.item.id)]
                    )
        return self._about_bars(shown), frozenset(Subject("bins", layout.bin.id) for layout in shown.layouts)

    def _about_stock(self, stock: Bin, state: str) -> tuple[str, ...]:
        arrival = f"Available from {self._problem.day_text(stock.available)}" if stock.available else ""
        return f"{stock.id}: {self._length(stock.length)}, {state}", arrival

    def _about_item(self, item: Item) -> tuple[str, ...]:
        due = "" if item.due is None else f"Due by {self._problem.day_text(item.due)}"
        return (
            f"{item.id}: {self._problem.length_text(item.length)}",
            item.group and f"Group {item.group}",
            due,
        )

    def _about_bars(self, bars: Bars) -> tuple[str, ...]:
        layout, problem = bars.layouts[0], self._problem
        names = words.listed([each.bin.id for each in bars.layouts], 8)
        rest = f"{'Reusable offcut' if layout.reusable else 'Scrap'}: {self._length(layout.remainder)}"
        return (
            f"{names} {bars.numbers}".rstrip()
            + f": {words.counted(bars.count, 'bar')} of {self._length(layout.bin.length)}",
            f"Available from {problem.day_text(layout.bin.available)}" if layout.bin.available else "",
            f"Too full by {problem.length_text(layout.overhang)}" if layout.overhang else rest,
        )
