"""The strip under a chart: what its marks mean, and the zoom buttons."""

from collections.abc import Callable, Sequence
from typing import Protocol

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QWidget

from planner_gui.charts.drawing import LEFT, draw_label, smaller
from planner_gui.charts.row_chart import ZOOM_STEP
from planner_gui.look.theme import theme
from planner_gui.look.widgets import icon_button, row

Entry = tuple[str, Callable[[QPainter, QRectF], None] | None]  # a text, and how to draw its swatch


class Zoomable(Protocol):
    def zoom(self, factor: float) -> None: ...

    def fit(self) -> None: ...


class Legend(QWidget):
    def __init__(self, entries: Sequence[Entry] = ()) -> None:
        super().__init__()
        self._entries = entries
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)

    def show_entries(self, entries: Sequence[Entry]) -> None:
        self._entries = entries
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(smaller(self.font()))
            x = 8.0
            for text, swatch in self._entries:
                indent = 22 if swatch else 0
                if not draw_label(
                    painter,
                    QRectF(x + indent, 0, self.width() - x - indent, self.height()),
                    [text],
                    theme().muted,
                    LEFT,
                ):
                    break
                if swatch:
                    swatch(painter, QRectF(x, self.height() // 2 - 6, 17, 12))
                x += indent + painter.fontMetrics().horizontalAdvance(text) + 16


def chart_footer(chart: Zoomable, legend: QWidget) -> QBoxLayout:
    return row(
        legend,
        icon_button("zoom-out", "Zoom out (-)", lambda: chart.zoom(1 / ZOOM_STEP)),
        icon_button("zoom-in", "Zoom in (+, or Ctrl and the wheel)", lambda: chart.zoom(ZOOM_STEP)),
        icon_button("fit", "Fit (0)", chart.fit),
        margin=3,
        gap=2,
    )
