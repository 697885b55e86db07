"""Key figures of several plans side by side. Each figure has its own scale."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import LEFT, draw_label, draw_name, smaller
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import faded, theme
from solvers.findings import Subject
from solvers.result import Figure

_LONGEST_BAR = 0.72  # the rest of the width is for its label


@dataclass(frozen=True)
class Bar:
    plan: str
    share: float  # of the largest in its group
    text: str
    is_own: bool


class FigureBars(RowChart):
    ruler_height = 0

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Figure | Bar] = []

    def show_plans(self, plans: Sequence[tuple[str, Sequence[Figure]]]) -> None:
        """The first plan is the one on show; all have the same figures."""
        self.rows = []
        for figures in zip(*(figures for _, figures in plans), strict=True):
            largest = max(figure.value for figure in figures) or 1
            self.rows.append(figures[0])
            for position, ((name, _), figure) in enumerate(zip(plans, figures, strict=True)):
                self.rows.append(Bar(name, float(figure.value / largest), figure.text, position == 0))
        self.left_margin = 30 + max(
            (self.fontMetrics().horizontalAdvance(name) for name, _ in plans), default=0
        )
        self.set_span(0, 1 / _LONGEST_BAR)

    def row_heights(self) -> Sequence[int]:
        return [self.fontMetrics().height() + (7 if isinstance(row, Bar) else 13) for row in self.rows]

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        shown = self.rows[row]
        return (f"{shown.plan}: {shown.text}",) if isinstance(shown, Bar) else (
            shown.label,
            shown.help,
        ), frozenset()

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        shown = self.rows[row]
        if isinstance(shown, Bar):
            draw_name(
                painter,
                area.adjusted(20, 0, 0, 0),
                shown.plan,
                theme().text if shown.is_own else theme().muted,
            )
        else:
            painter.setFont(smaller(self.font(), bold=True))
            draw_name(painter, area.adjusted(12, 8, 0, 0), shown.label, theme().text)
            painter.setFont(smaller(self.font()))

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        if isinstance(bar := self.rows[row], Bar):
            colours = theme()
            drawn = self.span_area(0, max(0, bar.share), area.adjusted(0, 3, 0, -3))
            painter.fillRect(
                drawn,
                QColor(colours.accent)
                if bar.is_own
                else faded(QColor(colours.muted), QColor(colours.surface), 0.55),
            )
            draw_label(
                painter,
                QRectF(drawn.topRight() + QPointF(7, 0), area.bottomRight() - QPointF(0, 3)),
                [bar.text],
                colours.text,
                LEFT,
            )
