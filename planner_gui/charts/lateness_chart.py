"""How early or late each order is: a bar to the left or right of its due time."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import LEFT, RIGHT, draw_label
from planner_gui.charts.named_rows import NamedRows
from planner_gui.look.theme import faded, theme
from solvers.findings import Subject


@dataclass(frozen=True)
class Lateness:
    name: str
    amount: float  # below 0 is early
    text: str
    details: tuple[str, ...]
    subjects: frozenset[Subject]


class LatenessChart(NamedRows[Lateness]):
    def __init__(self, unit: str) -> None:
        super().__init__()
        self._unit, self.right_margin = unit, 30

    def show_rows(self, rows: Sequence[Lateness]) -> None:
        amounts = [0, *(row.amount for row in rows)]
        low, high = min(amounts), max(amounts)
        room = max(1.0, high - low) / 3  # for the labels, which stand across the line from their bars
        self.set_rows(sorted(rows, key=lambda row: -row.amount), min(low, -room), max(high, room))

    def tick_text(self, value: float) -> str:
        return f"{value:+,g} {self._unit}" if abs(value) > 1e-9 else "due"

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        order = self.rows[row]
        return (f"{order.name}: {order.text}", *order.details), order.subjects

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
