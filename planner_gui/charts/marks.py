"""The marks that mean the same in every picture. Each differs by more than its colour."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import fill_hatched, outline
from planner_gui.look.theme import INK, faded, theme

_LATE = "#c01818"  # on a series colour, in both themes


def draw_part(painter: QPainter, area: QRectF, colour: QColor, *, selected: bool = False) -> None:
    painter.fillRect(area, colour)
    if selected:
        painter.fillRect(area, QColor(255, 255, 255, 110))
        outline(painter, area, INK, 2)


def draw_scrap(painter: QPainter, area: QRectF) -> None:
    if area.width():
        fill_hatched(painter, area, theme().muted)


def draw_offcut(painter: QPainter, area: QRectF) -> None:
    if area.width():
        painter.fillRect(area, faded(QColor(theme().good), QColor(theme().surface), 0.88))
        outline(painter, area, theme().good, 1)


def draw_saw_cut(painter: QPainter, area: QRectF) -> None:
    painter.fillRect(area, QColor("#4a5463"))


def draw_late(painter: QPainter, area: QRectF) -> None:
    outline(painter, area, "white", 3)
    outline(painter, area, _LATE, 2)
    size, corner = min(11.0, area.width(), area.height()), area.topRight()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(_LATE))
    painter.drawPolygon([corner, corner - QPointF(size, 0), corner + QPointF(0, size)])
