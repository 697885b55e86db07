"""How early or late each order is: a bar to the left or right of its due time."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import LEFT, RIGHT, draw_label, draw_name
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import faded, theme
from solvers.findings import Subject


@dataclass(frozen=True)
class Lateness:
    name: str
    amount: float  # below 0 is early
    text: str
    details: tuple[str, ...]
    subjects: frozenset[Subject]


class LatenessChart(RowChart):
    def __init__(self, unit: str) -> None:
        super().__init__()
        self.rows: list[Lateness] = []
        self._unit = unit

    def show_rows(self, rows: Sequence[Lateness]) -> None:
        self.rows = sorted(rows, key=lambda row: -row.amount)
        longest = max((row.name for row in rows), key=len, default="")
        self.left_margin = min(200, self.fontMetrics().horizontalAdvance(longest) + 30)
        self.right_margin = 30
        amounts = [0, *(row.amount for row in rows)]
        low, high = min(amounts), max(amounts)
        room = max(1.0, high - low) / 3  # for the labels, which stand across the line from their bars
        self.set_span(min(low, -room), max(high, room))

    def row_heights(self) -> Sequence[int]:
        return [max(22, min(34, self.plot_height // max(1, len(self.rows))))] * len(self.rows)

    def tick_text(self, value: float) -> str:
        return f"{value:+,g} {self._unit}" if abs(value) > 1e-9 else "due"

    def subjects_in(self, row: int) -> frozenset[Subject]:
        return self.rows[row].subjects

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        order = self.rows[row]
        return (f"{order.name}: {order.text}", *order.details), order.subjects

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        if self.selection & self.rows[row].subjects:
            painter.fillRect(area, QColor(theme().tint))
        draw_name(
            painter,
            QRectF(12, area.top(), self.left_margin - 18, area.height()),
            self.rows[row].name,
            theme().text,
        )

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        order, colours, due = self.rows[row], theme(), self.x_of(0)
        bar = self.span_area(min(0, order.amount), max(0, order.amount), area.adjusted(0, 4, 0, -4))
        if order.amount > 0:
            painter.fillRect(bar, QColor(colours.fault))
            draw_label(
                painter,
                QRectF(area.topLeft(), QPointF(due - 8, area.bottom())),
                [order.text],
                colours.fault,
                RIGHT,
            )
        else:
            painter.fillRect(bar, faded(QColor(colours.accent), QColor(colours.surface), 0.45))
            draw_label(
                painter,
                QRectF(QPointF(due + 8, area.top()), area.bottomRight()),
                [order.text],
                colours.muted,
                LEFT,
            )
        painter.fillRect(QRectF(due, area.top(), 1, area.height()), QColor(colours.text))
