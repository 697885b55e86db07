"""Drawing labels that never overlap or get cut off, and the fills that tell areas apart without colour."""

from collections.abc import Iterable, Sequence
from math import ceil, floor, log10

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPen

from planner_gui.look.theme import theme

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter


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
    metrics = QFontMetricsF(painter.font())
    for text in texts:
        lines = text.split("\n")
        if (
            len(lines) * metrics.height() <= area.height() + 3
            and max(map(metrics.horizontalAdvance, lines)) <= area.width() - 3
        ):
            painter.setPen(QColor(colour))
            painter.drawText(area, align | Qt.TextFlag.TextDontClip, text)
            return True
    return False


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
    painter.fillRect(area, QColor(theme().surface))
    painter.fillRect(area, QBrush(QColor(colour), pattern))
    outline(painter, area, colour, 1)


def outline(painter: QPainter, area: QRectF, colour: str, width: float) -> None:
    painter.setPen(QPen(QColor(colour), width, j=Qt.PenJoinStyle.MiterJoin))
    painter.setBrush(Qt.BrushStyle.NoBrush)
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
