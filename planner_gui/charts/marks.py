"""The marks that mean the same in every picture. Each differs by more than its colour."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from planner_gui.charts.drawing import fill_hatched, outline
from planner_gui.look.theme import INK, faded, series_colours, theme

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


def draw_set_up(painter: QPainter, area: QRectF) -> None:
    """A veil over what is being set up."""
    if area.width() > 0:
        painter.fillRect(area, QColor(255, 255, 255, 150))
        painter.fillRect(QRectF(area.right() - 1, area.top(), 1, area.height()), QColor(0, 0, 0, 50))


def draw_set_up_swatch(painter: QPainter, area: QRectF) -> None:
    painter.fillRect(area, series_colours([""])[""])
    draw_set_up(painter, area.adjusted(0, 0, -5, 0))


def draw_overload(painter: QPainter, area: QRectF, *, hatched: bool = True) -> None:
    if hatched:
        painter.fillRect(area, QColor(255, 255, 255, 120))
        painter.fillRect(area, QBrush(QColor(_LATE), Qt.BrushStyle.DiagCrossPattern))
    outline(painter, area, _LATE, 2)


def draw_due(painter: QPainter, area: QRectF, *, late: bool = False) -> None:
    """Solid when it is missed."""
    x, half = area.center().x(), min(area.width(), area.height()) / 2
    painter.setPen(QColor(theme().fault if late else theme().muted))
    painter.setBrush(QColor(theme().fault if late else theme().surface))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.drawPolygon(
        [QPointF(x, area.top()), QPointF(x + half, area.bottom()), QPointF(x - half, area.bottom())]
    )
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)


def draw_late(painter: QPainter, area: QRectF, *, framed: bool = True) -> None:
    if framed:
        outline(painter, area, "white", 3)
        outline(painter, area, _LATE, 2)
    size, corner = min(11.0, area.width(), area.height()), area.topRight()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(_LATE))
    painter.drawPolygon([corner, corner - QPointF(size, 0), corner + QPointF(0, size)])
