"""The small curve of the objective while a solve runs."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from planner_gui.look.theme import theme


class Convergence(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedSize(110, 30)
        self.setToolTip("How the plan has improved over the time so far")
        self.points: list[tuple[float, float]] = []  # the share of the time, and the objective
        self._now = 0.0

    def clear(self) -> None:
        self.points, self._now = [], 0.0

    def add(self, share: float, objective: float) -> None:
        self.points.append((share, objective))

    def advance(self, share: float) -> None:
        self._now = min(1.0, share)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        width, height = self.width() - 2, self.height() - 10
        with QPainter(self) as painter:
            painter.fillRect(QRectF(0, height + 7, width, 3), QColor(theme().line))
            painter.fillRect(QRectF(0, height + 7, width * self._now, 3), QColor(theme().accent))
            if self.points:
                values = [value for _, value in self.points]
                low, span = min(values), max(values) - min(values) or 1
                steps = []
                for (share, value), (until, _) in zip(
                    self.points, [*self.points[1:], (self._now, 0)], strict=True
                ):
                    y = 2 + height * (1 - (value - low) / span)
                    steps += [
                        QPointF(1 + width * min(share, 1), y),
                        QPointF(1 + width * min(max(share, until), 1), y),
                    ]
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(QColor(theme().accent), 1.5))
                painter.drawPolyline(steps)
