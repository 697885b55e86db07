"""The knife set-up of one coil, with positions in mm from its edge."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import draw_label, draw_name, smaller
from planner_gui.charts.marks import draw_offcut, draw_part, draw_scrap
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import INK, theme
from solvers import words
from solvers.findings import Subject
from solvers.slitting.shortage import sheet_text
from solvers.slitting.timetable import TimedRun

TITLE, COIL, POSITIONS = range(3)


class KnifeChart(RowChart):
    ruler_height = 0

    def __init__(self) -> None:
        super().__init__()
        self.left_margin, self.right_margin = 52, 20
        self.run: TimedRun | None = None
        self.colours: Mapping[str, QColor] = {}
        self.setAccessibleName("Knife set-up")
        self.setFixedHeight(5 * self.fontMetrics().height() + 40)

    @property
    def title(self) -> str:
        if self.run is None:
            return ""
        coil, knives = self.run.coil, len(self.run.knives)
        size = f"{words.number(coil.width)} mm wide, {sheet_text(coil.sheet)}"
        return f"Knives for {coil.id} ({size}): {len(self.run.moved)} of {knives} to set, marked in bold"

    def show_run(self, run: TimedRun | None) -> None:
        self.run = run
        self.set_span(0, float(max([run.coil.width, *(strip.end for strip in run.strips)])) if run else 1)

    def row_heights(self) -> Sequence[int]:
        line = self.fontMetrics().height()
        return [line + 12, max(line, self.plot_height - 3 * line - 20), 2 * line + 8] if self.run else []

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        if row == TITLE:
            painter.fillRect(QRectF(0, 0, area.width(), 1), QColor(theme().line))
            draw_name(painter, area.adjusted(10, 0, -10, 0), self.title, theme().text)
        elif row == POSITIONS and self.run:
            draw_name(painter, QRectF(10, area.top() + 6, 30, area.height() / 2 - 4), "mm", theme().muted)
            self._draw_positions(painter, self.run, area)

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        run = self.run
        if row != COIL or run is None:
            return
        draw_scrap(painter, self.span_area(0, float(run.coil.width), area))
        if run.keeps_remnant and run.strips:
            remnant = self.span_area(
                float(run.strips[-1].end), float(run.strips[-1].end + run.spare_width), area
            )
            draw_offcut(painter, remnant)
            draw_label(
                painter,
                remnant,
                [f"Remnant\n{words.number(run.spare_width)}", words.number(run.spare_width)],
                theme().good,
            )
        for strip in run.strips:
            band, width = (
                self.span_area(float(strip.offset), float(strip.end), area),
                words.number(strip.job.width),
            )
            draw_part(
                painter, band, self.colours[strip.job.id], selected=("jobs", strip.job.id) in self.selection
            )
            draw_label(painter, band, [f"{' '.join(strip.job.id.split())}\n{width}", width], INK)
        for knife in run.knives:
            pen = 3 if knife in run.moved else 1
            painter.fillRect(
                QRectF(self.x_of(float(knife)) - pen / 2, area.top(), pen, area.height()), QColor(INK)
            )

    def _draw_positions(self, painter: QPainter, run: TimedRun, area: QRectF) -> None:
        """On two lines, so that close knives both get their figure."""
        line, taken = (area.height() - 8) / 2, [34.0, 0.0]
        for knife in run.knives:
            x, text, moved = self.x_of(float(knife)), words.number(knife, 3), knife in run.moved
            painter.setFont(smaller(self.font(), bold=moved))
            width = painter.fontMetrics().horizontalAdvance(text) + 6
            level = next((level for level in (0, 1) if x - width / 2 >= taken[level]), None)
            if level is not None and self.left_margin <= x <= area.right() - self.right_margin:
                taken[level] = x + width / 2
                colour = theme().text if moved else theme().muted
                painter.fillRect(QRectF(x - 0.5, area.top(), 1, 6), QColor(colour))
                draw_label(
                    painter,
                    QRectF(
                        min(x - width / 2, area.right() - width), area.top() + 6 + level * line, width, line
                    ),
                    [text],
                    colour,
                )
        painter.setFont(smaller(self.font()))

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        if self.run is None:
            return (), frozenset()
        coil = Subject("coils", self.run.coil.id)
        for strip in self.run.strips if row == COIL else ():
            if strip.offset <= self.value_at(point.x()) <= strip.end:
                place = f"From {words.number(strip.offset, 3)} to {words.number(strip.end, 3)} mm"
                return (strip.job.id, place), frozenset([Subject("jobs", strip.job.id), coil])
        return (
            self.title,
            "At " + "; ".join(words.number(knife, 3) for knife in self.run.knives) + " mm",
        ), frozenset([coil])
