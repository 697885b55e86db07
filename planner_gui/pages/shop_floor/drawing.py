"""One bar or coil, as wide as the screen."""

from collections.abc import Mapping

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from planner_gui.charts.drawing import CENTRE, draw_label, fill_hatched, outline
from planner_gui.look.theme import INK, theme
from planner_gui.pages.shop_floor.work_list import Drawing, Part

_POINTS = (22, 17, 13)  # a label takes the largest at which it fits
_KNIFE_POINTS, _KNIFE_LINES = 14, 2


class LargeDrawing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Drawing of the work in hand")
        self.drawing: Drawing | None = None
        self._colours: Mapping[str, QColor] = {}

    def show_drawing(self, drawing: Drawing | None, colours: Mapping[str, QColor]) -> None:
        self.drawing, self._colours = drawing, colours
        knives = 50 * bool(drawing and drawing.knives)
        self.setMinimumHeight(55 + knives)
        self.setMaximumHeight(120 + knives)
        self.setVisible(drawing is not None)
        self.update()

    def _font(self, points: int, *, bold: bool = True) -> QFont:
        font = QFont(self.font())
        font.setPointSize(points)
        font.setBold(bold)
        return font

    def paintEvent(self, event: QPaintEvent) -> None:
        if (drawing := self.drawing) is None:
            return
        line = QFontMetricsF(self._font(_KNIFE_POINTS)).height()
        whole = QRectF(self.rect()).adjusted(1, (_KNIFE_LINES * line + 10) * bool(drawing.knives), -1, -1)
        scale = whole.width() / drawing.extent
        with QPainter(self) as painter:
            fill_hatched(painter, whole, theme().muted)
            for part in drawing.parts:
                area = QRectF(
                    whole.left() + part.start * scale, whole.top(), part.size * scale, whole.height()
                )
                self._draw_part(painter, area, part)
            self._draw_knives(painter, drawing, whole, line)

    def _draw_part(self, painter: QPainter, area: QRectF, part: Part) -> None:
        kept = part.colour is None
        painter.fillRect(area, QColor(theme().surface) if part.colour is None else self._colours[part.colour])
        if area.width() > 3:
            outline(painter, area, theme().good if kept else INK, 3 if kept else 1)
        inner = area.adjusted(3, 0, -3, 0)
        for text in part.texts if inner.width() > 10 else ():
            for points in _POINTS:
                painter.setFont(self._font(points))
                if draw_label(painter, inner, [text], theme().good if kept else INK):
                    return

    def _draw_knives(self, painter: QPainter, drawing: Drawing, whole: QRectF, line: float) -> None:
        """A position that finds no room on either line is left to the table below."""
        ends = [-100.0] * _KNIFE_LINES
        for position, text, moves in drawing.knives:
            x, colour = whole.left() + position * whole.width() / drawing.extent, QColor(theme().text)
            painter.setFont(self._font(_KNIFE_POINTS, bold=moves))
            width = QFontMetricsF(painter.font()).horizontalAdvance(text) + 2
            left = max(0, min(x - width / 2, self.width() - width))
            level = next((n for n, end in enumerate(ends) if end + 8 <= left), None)
            painter.setPen(QPen(colour, 3 if moves else 1.5, c=Qt.PenCapStyle.FlatCap))
            painter.drawLine(QPointF(x, whole.top() - 9), QPointF(x, whole.bottom()))
            if level is not None:
                ends[level] = left + width
                painter.drawText(
                    QRectF(left, whole.top() - 10 - (level + 1) * line, width, line), CENTRE, text
                )
