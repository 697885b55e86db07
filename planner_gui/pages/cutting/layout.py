"""The cutting layout: bars to scale, framed by batch."""

from collections.abc import Sequence
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import LEFT, RIGHT, draw_label, draw_name, outline, smaller
from planner_gui.charts.legend import Entry
from planner_gui.charts.marks import draw_late, draw_offcut, draw_part, draw_saw_cut, draw_scrap
from planner_gui.charts.row_chart import RowChart
from planner_gui.document import Desk
from planner_gui.look.theme import INK, series_colours, theme
from planner_gui.pages.cutting.rows import Bars, Heading, Row, Uncut, rows_of
from planner_gui.pages.picture import RowPicture
from solvers import words
from solvers.cutting.evaluate import CuttingEvaluation
from solvers.cutting.layout import Cut, Layout
from solvers.cutting.problem import Item, Problem
from solvers.exact import Exact
from solvers.findings import Subject

_HEADING_HEIGHT = 30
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

    def show_rows(self, problem: Problem, rows: list[Row]) -> None:
        if problem is not self._problem:
            self._problem, self._colours = problem, series_colours(map(_colour_name, problem.items))
        self.rows = rows
        bars = [row for row in rows if isinstance(row, Bars)]
        uncut = [row for row in rows if isinstance(row, Uncut)]
        width = self.fontMetrics().horizontalAdvance
        name = max([row.name for row in bars] + [row.item.id for row in uncut], key=len, default="")
        most = max((row.count for row in rows if not isinstance(row, Heading)), default=1)
        self._count_width = width(f"× {most:,}") + 10 if most > 1 else 0
        self.left_margin = 26 + min(130, width(name)) + self._count_width
        self.right_margin = 24 + max(
            (width(self._length(row.layouts[0].remainder)) for row in bars), default=0
        )
        ends = [max(row.layouts[0].bin.length, row.layouts[0].cuts[-1].end) for row in bars]
        self.set_span(0, float(max(ends + [row.item.length for row in uncut], default=1)))

    def _length(self, length: Exact) -> str:
        return words.length(length, self._problem.settings.unit)

    def row_heights(self) -> Sequence[int]:
        headings = sum(isinstance(row, Heading) for row in self.rows)
        share = (self.plot_height - headings * _HEADING_HEIGHT - 8) // max(1, len(self.rows) - headings)
        height = max(2 * self.fontMetrics().height() + 6, min(60, share))
        return [
            _HEADING_HEIGHT if isinstance(row, Heading) else height + 4 * self._ends_frame(n)
            for n, row in enumerate(self.rows)
        ]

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
        return frozenset([Subject("items", shown.item.id)] if isinstance(shown, Uncut) else [])

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        shown, colours = self.rows[row], theme()
        inside = area.adjusted(8, 0, -8, 0)
        if isinstance(shown, Heading):
            self._draw_heading(painter, shown, inside.adjusted(0, 6, 0, 0))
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
        band = self._band(row, area)
        names = QRectF(17, band.top(), self.left_margin - 23 - self._count_width, band.height())
        draw_name(painter, names, shown.name if isinstance(shown, Bars) else shown.item.id, colours.text)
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

    def _draw_heading(self, painter: QPainter, heading: Heading, area: QRectF) -> None:
        colours = theme()
        painter.fillRect(area, QColor(colours.warning_tint if heading.warns else colours.window))
        outline(painter, area, colours.line, 1)
        text = area.adjusted(9, 0, -8, 0)
        if not heading.warns:
            draw_label(painter, text, ["Remainder"], colours.muted, RIGHT)
        painter.setFont(smaller(self.font(), bold=True))
        text.setRight(text.right() - 80)
        draw_name(painter, text, heading.title, colours.text)
        text.setLeft(text.left() + painter.fontMetrics().horizontalAdvance(heading.title) + 12)
        painter.setFont(smaller(self.font()))
        draw_label(painter, text, [heading.detail, heading.detail.partition(" for ")[0]], colours.muted, LEFT)

    def _band(self, row: int, area: QRectF) -> QRectF:
        return area.adjusted(0, 4, 0, -4 * self._ends_frame(row))

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        shown, band = self.rows[row], self._band(row, area)
        if isinstance(shown, Uncut):
            self._draw_piece(painter, Cut(shown.item, 0, 0), band)
        elif isinstance(shown, Bars):
            self._draw_bar(painter, shown.layouts[0], band)

    def _draw_bar(self, painter: QPainter, layout: Layout, band: QRectF) -> None:
        end = float(layout.bin.length)
        draw_saw_cut(painter, self.span_area(0, end, band))
        for cut in layout.cuts:
            self._draw_piece(painter, cut, band)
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

    def _draw_piece(self, painter: QPainter, cut: Cut, band: QRectF) -> None:
        area, item = self.span_area(float(cut.start), float(cut.end), band), cut.item
        if not area.width():
            return
        selected = ("items", item.id) in self.selection
        if area.width() > 3 and float(self._problem.settings.kerf) * self.scale < 1:
            area.setRight(area.right() - 1)  # a cut too thin to see still parts the pieces
        draw_part(painter, area, self._colours[_colour_name(item)], selected=selected)
        if cut.tardiness:
            draw_late(painter, area)
        if area.width() >= 14:
            length, name = (
                words.bare_length(item.length, self._problem.settings.unit),
                " ".join(item.id.split()),
            )
            named = [f"{name} · {' '.join(item.group.split())}\n{length}"] if item.group else []
            draw_label(
                painter, area, [*named, f"{name}\n{length}", length, name, name.replace(" ", "\n", 1)], INK
            )

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        shown = self.rows[row]
        if isinstance(shown, Heading):
            return (shown.title, shown.detail), frozenset()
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
            f"{names}: {words.counted(bars.count, 'bar')} of {self._length(layout.bin.length)}",
            f"Available from {problem.day_text(layout.bin.available)}" if layout.bin.available else "",
            f"Too full by {problem.length_text(layout.overhang)}" if layout.overhang else rest,
        )


class LayoutPicture(RowPicture):
    title = "Layout"

    def __init__(self, desk: Desk) -> None:
        self.chart = LayoutChart()
        super().__init__(desk, self.chart)

    def draw(self) -> None:
        if (evaluation := self.evaluation(CuttingEvaluation)) is None:
            self.chart.show_rows(Problem((), ()), [])
            self.legend.show_entries([])
            return
        problem = self.problem
        self.chart.show_rows(problem, rows_of(evaluation))
        entries: list[Entry] = [("Scrap", draw_scrap)]
        if problem.settings.min_offcut is not None:
            entries.append(("Reusable offcut", draw_offcut))
        if problem.settings.kerf or problem.settings.trim:
            entries.append(("Kerf and trim", draw_saw_cut))
        if evaluation.figure("late_pieces").value:
            entries.append(("Late", draw_late))
        grouped = any(item.group for item in problem.items)
        self.legend.show_entries([*entries, (f"Colours follow the {'group' if grouped else 'length'}", None)])
