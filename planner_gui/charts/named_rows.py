"""A row chart in which each row has a name at the left, and stands for some subjects."""

from collections.abc import Sequence
from typing import Generic, Protocol, TypeVar

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import draw_name
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import theme
from solvers.findings import Subject


class Named(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def subjects(self) -> frozenset[Subject]: ...


RowT = TypeVar("RowT", bound=Named)


class NamedRows(RowChart, Generic[RowT]):
    tallest_row = 34

    def __init__(self) -> None:
        super().__init__()
        self.rows: Sequence[RowT] = ()

    def set_rows(self, rows: Sequence[RowT], low: float, high: float) -> None:
        self.rows = rows
        longest = max((row.name for row in rows), key=len, default="")
        self.left_margin = min(190, self.fontMetrics().horizontalAdvance(longest) + 30)
        self.set_span(low, high)

    def row_heights(self) -> Sequence[int]:
        share = (self.plot_height - 2) // max(1, len(self.rows))
        return [max(self.fontMetrics().height() + 6, min(self.tallest_row, share))] * len(self.rows)

    def subjects_in(self, row: int) -> frozenset[Subject]:
        return self.rows[row].subjects

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        if self.selection & self.rows[row].subjects:
            painter.fillRect(area, QColor(theme().tint))
        draw_name(
            painter,
            QRectF(12, area.top(), self.left_margin - 18, area.height()),
            self.rows[row].name,
            theme().text,
        )
