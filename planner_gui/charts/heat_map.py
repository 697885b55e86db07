"""Shares by row and period, as shades."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil, floor, inf

from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import draw_label
from planner_gui.charts.marks import draw_overload
from planner_gui.charts.named_rows import NamedRows
from planner_gui.look.theme import faded, theme
from solvers.findings import Subject


@dataclass(frozen=True)
class HeatRow:
    name: str
    subjects: frozenset[Subject]
    shares: Sequence[float | None]  # above 1 is an overload
    details: Callable[[int], Sequence[str]]  # for a period from 1


def shade(share: float) -> QColor:
    return faded(QColor(theme().window), QColor(theme().accent), min(1.0, share) ** 2)


class HeatMap(NamedRows[HeatRow]):
    tick_width, most_zoom, tallest_row = 34, 40.0, 48
    cell_chosen = Signal(str, int)

    def __init__(self, blank: str) -> None:
        """`blank` is the label of a cell without a share."""
        super().__init__()
        self._blank = blank
        self.clicked.connect(self._choose_at)

    def show_rows(self, rows: Sequence[HeatRow]) -> None:
        fresh = not self.rows
        self.set_rows(rows, 0.5, len(rows[0].shares) + 0.5 if rows else 1)
        if fresh:  # wide enough for the figures
            self.zoom(self._label_width / self.scale, self.left_margin)

    @property
    def _label_width(self) -> int:
        return self.fontMetrics().horizontalAdvance("100") + 5

    def tick_steps(self) -> Sequence[float]:
        return (1,)

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        shares, colours = self.rows[row].shares, theme()
        first, last = floor(self.value_at(area.left()) - 0.5), ceil(self.value_at(area.right()) - 0.5)
        for period in range(max(0, first), min(len(shares), last)):
            cell = self.span_area(period + 0.5, period + 1.5, area).adjusted(0, 1, -1 * (self.scale > 4), 0)
            share = shares[period] or 0
            painter.fillRect(cell, QColor(colours.fault_tint) if share > 1 else shade(share))
            if share > 1:
                draw_overload(painter, cell, hatched=cell.width() < 30)
            texts = [self._blank] if shares[period] is None else [f"{share:.0%}", f"{100 * share:.0f}"]
            texts = ["over"] if share == inf else texts
            if self.scale >= self._label_width - 1:
                draw_label(painter, cell, texts, colours.on_accent if 0.82 < share <= 1 else colours.text)

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        shown, period = self.rows[row], round(self.value_at(point.x()))
        return (
            shown.name,
            *(shown.details(period) if 1 <= period <= len(shown.shares) else ()),
        ), shown.subjects

    def _choose_at(self, point: QPointF) -> None:
        if (row := self.row_at(point.y())) is not None and point.x() >= self.left_margin:
            self.cell_chosen.emit(self.rows[row].name, round(self.value_at(point.x())))
