"""The marks that mean the same in every picture. Each differs by more than its colour."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from planner_gui.charts.drawing import draw_label, draw_name, fill_hatched, outline
from planner_gui.look.theme import INK, faded, series_colours, theme

_LATE, _DONE = "#c01818", "#17754a"  # on a series colour, in both themes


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


def draw_broken(painter: QPainter, area: QRectF) -> None:
    """On what breaks a rule."""
    outline(painter, area, "white", 3)
    painter.setPen(QPen(QColor(_LATE), 2, Qt.PenStyle.DashLine, j=Qt.PenJoinStyle.MiterJoin))
    painter.drawRect(area.adjusted(1, 1, -1, -1))


def draw_pin(painter: QPainter, area: QRectF, *, done: bool = False) -> None:
    """In the top left corner: a pin that is stuck in, or a tick on what is done."""
    centre = area.topLeft() + QPointF(min(5.5, area.width() / 2), 2.5)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor("white"), 1.2 if done else 0.8))
    painter.setBrush(QColor(_DONE if done else INK))
    if done:
        painter.drawEllipse(centre + QPointF(0, 2), 5, 5)
        painter.drawPolyline([centre + QPointF(x, y) for x, y in ((-2.4, 2), (-0.6, 4), (2.4, 0))])
    else:
        shape = ((-3, -4), (3, -4), (2.2, -2), (2.2, 1), (4.5, 4), (1, 4), (0, 10), (-1, 4), (-4.5, 4))
        painter.drawPolygon([centre + QPointF(x, y) for x, y in (*shape, (-2.2, 1), (-2.2, -2))])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)


def draw_chip(painter: QPainter, area: QRectF, texts: Sequence[str], colour: QColor | None = None) -> None:
    """A name to pick up or to drop on. Without a colour it stands for something that is not in use."""
    if colour:
        painter.fillRect(area, colour)
    else:
        painter.setPen(QPen(QColor(theme().muted), 1, Qt.PenStyle.DotLine))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(area.adjusted(0, 0, -1, -1))
    ink = INK if colour else theme().muted
    if not draw_label(painter, area, texts, ink):
        draw_name(painter, area.adjusted(3, 0, -3, 0), texts[-1], ink)
