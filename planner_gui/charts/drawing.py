"""Drawing labels that never overlap or get cut off, and the fills that tell areas apart without colour."""

from collections.abc import Iterable, Sequence
from functools import cache
from math import ceil, floor, log10

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPen

from planner_gui.look.theme import theme

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
_NO_BRUSH = Qt.BrushStyle.NoBrush
_SIZES: dict[tuple[str, str], tuple[float, float]] = {}  # of texts, by font; measuring is slow
_MOST_SIZES = 20_000


def smaller(font: QFont, *, bold: bool = False) -> QFont:
    small = QFont(font)
    small.setPointSizeF(max(7.5, font.pointSizeF() - 1))
    small.setBold(bold)
    return small


def draw_label(
    painter: QPainter, area: QRectF, texts: Iterable[str], colour: str, align: Qt.AlignmentFlag = CENTRE
) -> bool:
    """Draw the first of the texts that fits the area whole, if any does."""
    if area.width() < 10:
        return False
    font, width, height = painter.font().key(), area.width() - 3, area.height() + 3
    for text in texts:
        if (size := _SIZES.get((font, text))) is None:
            size = _measure(painter, font, text)
        if size[0] <= width and size[1] <= height:
            painter.setPen(colour_of(colour))
            painter.drawText(area, _unclipped(align), text)
            return True
    return False


def _measure(painter: QPainter, font: str, text: str) -> tuple[float, float]:
    if len(_SIZES) > _MOST_SIZES:
        _SIZES.clear()
    metrics, lines = QFontMetricsF(painter.font()), text.split("\n")
    size = _SIZES[font, text] = max(map(metrics.horizontalAdvance, lines)), len(lines) * metrics.height()
    return size


@cache
def _unclipped(align: Qt.AlignmentFlag) -> int:
    return int(align | Qt.TextFlag.TextDontClip)


@cache
def colour_of(name: str) -> QColor:
    """It is shared, and must not be changed."""
    return QColor(name)


@cache
def _pen(colour: str, width: float) -> QPen:
    return QPen(QColor(colour), width, j=Qt.PenJoinStyle.MiterJoin)


def draw_name(
    painter: QPainter, area: QRectF, text: str, colour: str, align: Qt.AlignmentFlag = LEFT
) -> None:
    """A name is shortened rather than left out; its tooltip has the whole of it."""
    painter.setPen(QColor(colour))
    one_line = " ".join(text.split())
    painter.drawText(
        area,
        align,
        QFontMetricsF(painter.font()).elidedText(one_line, Qt.TextElideMode.ElideMiddle, area.width()),
    )


def fill_hatched(
    painter: QPainter, area: QRectF, colour: str, pattern: Qt.BrushStyle = Qt.BrushStyle.BDiagPattern
) -> None:
    painter.fillRect(area, colour_of(theme().surface))
    painter.fillRect(area, QBrush(QColor(colour), pattern))
    outline(painter, area, colour, 1)


def outline(painter: QPainter, area: QRectF, colour: str, width: float) -> None:
    painter.setPen(_pen(colour, width))
    painter.setBrush(_NO_BRUSH)
    inset = min(width / 2, area.width() / 2)
    painter.drawRect(area.adjusted(inset, width / 2, -inset, -width / 2))


def ticks(low: float, high: float, most: int, steps: Sequence[float] = ()) -> list[float]:
    """Round values between low and high. `steps` are tried before the decimal ones."""
    least = (high - low) / max(1, most)
    if least <= 0:
        return []
    power = 10.0 ** floor(log10(least))
    step = next(
        step for step in (*steps, power, 2 * power, 5 * power, 10 * power, 20 * power) if step >= least
    )
    return [step * n for n in range(ceil(low / step), floor(high / step) + 1)]
