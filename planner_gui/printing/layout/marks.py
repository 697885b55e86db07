"""The three things that get onto a page: text, shapes and QR codes."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import segno
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from planner_gui.printing.layout.lettering import FINENESS, LEADING, font, width_of

BLACK, KERF, RULE, KEPT, TINT, WHITE = 0, 70, 150, 205, 232, 255  # greys
QUIET_SHARE = 4 / 21  # of a QR code's side, to be kept clear around it
_MASK = 2  # scanners read any of the eight, and choosing among them takes most of a label's time


class Text(NamedTuple):
    x: float
    y: float  # the top of its line
    text: str
    size: float
    bold: bool = False
    grey: int = BLACK

    @property
    def width(self) -> float:
        return width_of(self.text, self.size, self.bold)

    @property
    def height(self) -> float:
        return self.size * LEADING

    def ending_at(self, x: float) -> "Text":
        return self._replace(x=x - self.width)

    def centred_on(self, x: float) -> "Text":
        return self._replace(x=x - self.width / 2)


class Shape(NamedTuple):
    x: float
    y: float
    corners: Sequence[tuple[float, float]]  # from x and y
    fill: int | None = None
    pen: float = 0
    grey: int = BLACK


class QrCode(NamedTuple):
    x: float
    y: float
    side: float
    text: str


Mark = Text | Shape | QrCode
Page = Callable[[int], list[Mark]]  # its marks, given the number of pages


def box(x: float, y: float, width: float, height: float, fill: int | None = None, pen: float = 0) -> Shape:
    return Shape(x, y, ((0, 0), (width, 0), (width, height), (0, height)), fill, pen)


def line(x: float, y: float, across: float, down: float, pen: float = 0.5, grey: int = BLACK) -> Shape:
    return Shape(x, y, ((0, 0), (across, down)), None, pen, grey)


def stacked(x: float, y: float, lines: Iterable[str], size: float, bold: bool = False) -> list[Text]:
    return [Text(x, y + n * size * LEADING, text, size, bold) for n, text in enumerate(lines)]


def moved(marks: Iterable[Mark], x: float, y: float) -> list[Mark]:
    return [mark._replace(x=mark.x + x, y=mark.y + y) for mark in marks]


def paint(painter: QPainter, marks: Iterable[Mark]) -> None:
    """The painter's unit is the point."""
    painter.save()
    painter.scale(1 / FINENESS, 1 / FINENESS)
    lettering = None
    for mark in marks:
        if isinstance(mark, Text):
            if lettering != (mark.size, mark.bold):
                lettering = mark.size, mark.bold
                painter.setFont(font(*lettering))
            painter.setPen(_colour(mark.grey))
            painter.drawText(QPointF(mark.x, mark.y + 0.98 * mark.size) * FINENESS, mark.text)
        elif isinstance(mark, Shape):
            _paint_shape(painter, mark)
        else:
            _paint_code(painter, mark)
    painter.restore()


def _colour(grey: int) -> QColor:
    return QColor(grey, grey, grey)


def _paint_shape(painter: QPainter, shape: Shape) -> None:
    pen = QPen(_colour(shape.grey), shape.pen * FINENESS, c=Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    painter.setPen(pen if shape.pen else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(Qt.BrushStyle.NoBrush if shape.fill is None else _colour(shape.fill))
    points = [QPointF((shape.x + x) * FINENESS, (shape.y + y) * FINENESS) for x, y in shape.corners]
    if len(points) == 2:
        painter.drawLine(points[0], points[1])
    else:
        painter.drawPolygon(points)


def _paint_code(painter: QPainter, code: QrCode) -> None:
    modules, path = _modules(code.text)
    painter.save()
    painter.translate(code.x * FINENESS, code.y * FINENESS)
    painter.scale(code.side * FINENESS / modules, code.side * FINENESS / modules)
    painter.fillPath(path, _colour(BLACK))
    painter.restore()


@lru_cache(maxsize=256)
def _modules(text: str) -> tuple[int, QPainterPath]:
    """As one path, so that no hairlines show between its rows. Many scanners cannot read micro codes."""
    matrix, path = segno.make_qr(text, error="q", mask=_MASK).matrix, QPainterPath()
    for y, row in enumerate(matrix):
        x = 0
        for dark, run in groupby(row):
            length = len(list(run))
            if dark:
                path.addRect(QRectF(x, y, length, 1))
            x += length
    return len(matrix), path
