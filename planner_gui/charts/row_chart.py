"""A chart of rows along one axis, with names at the left. Only the rows in view are drawn.

It zooms along the axis (Ctrl and the wheel, + and -), pans (drag, arrows), fits (0) and gives tooltips.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QToolTip

from planner_gui.charts.drawing import draw_label, smaller, ticks
from planner_gui.look.theme import theme
from planner_gui.look.widgets import tip
from solvers.findings import Subject

ZOOM_STEP = 1.5


class RowChart(QAbstractScrollArea):
    picked = Signal(object)  # the Subjects that were clicked
    clicked = Signal(QPointF)
    view_changed = Signal()
    empty_text = ""
    ruler_height = 24
    most_zoom = 2000.0
    tick_width = 90  # the room for one label of the ruler

    def __init__(self) -> None:
        super().__init__()
        self.left_margin, self.right_margin = 100, 16
        self.selection: frozenset[Subject] = frozenset()
        self.faulty: frozenset[Subject] = frozenset()  # what breaks a rule
        self.cover: Callable[[QPainter], None] | None = None  # it draws in place of `draw`
        self._layouts = 0
        self._low, self._high, self._zoom = 0.0, 1.0, 1.0
        self._tops = [0]
        # Drawing asks for these thousands of times, and asking Qt is slow.
        self.plot_width, self.plot_height, self.scale, self._origin, self._top_of_rows = 40, 0, 40.0, 0, 0
        self._pressed: tuple[QPoint, QPoint] | None = None  # where, and the scroll position then
        self._dragged = False
        self.verticalScrollBar().setSingleStep(24)
        self.horizontalScrollBar().setSingleStep(40)

    # What a chart supplies.

    def row_heights(self) -> Sequence[int]:
        raise NotImplementedError

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        """Draw what does not pan. The area spans the whole width."""
        raise NotImplementedError

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        """Draw what lies along the axis. The area is the part between the margins."""
        raise NotImplementedError

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        """The tooltip's lines and the subjects at a point."""
        raise NotImplementedError

    def subjects_in(self, row: int) -> frozenset[Subject]:
        return frozenset()

    def tick_text(self, value: float) -> str:
        return f"{value:,.10g}"

    def tick_steps(self) -> Sequence[float]:
        return ()

    # Geometry.

    def set_span(self, low: float, high: float) -> None:
        """Call after the rows have changed. The zoom and the scroll position stay."""
        self._low, self._high = low, high if high > low else low + 1
        self._lay_out()

    def x_of(self, value: float) -> float:
        return self._origin + (value - self._low) * self.scale

    def value_at(self, x: float) -> float:
        return self._low + (x - self._origin) / self.scale

    def span_area(self, start: float, end: float, area: QRectF) -> QRectF:
        """The part of the area between two values, cut to just beyond it so that labels stay in view."""
        left, right = max(self.x_of(start), area.left() - 4), min(self.x_of(end), area.right() + 4)
        return QRectF(left, area.top(), max(0.0, right - left), area.height())

    def row_area(self, row: int) -> QRectF:
        top = self._top_of_rows + self._tops[row]
        return QRectF(self.left_margin, top, self.plot_width, self._tops[row + 1] - self._tops[row])

    def row_at(self, y: float) -> int | None:
        row = bisect_right(self._tops, y - self._top_of_rows) - 1
        return row if y >= self.ruler_height and 0 <= row < len(self._tops) - 1 else None

    def rows_in_view(self) -> range:
        last = self.row_at(self.viewport().height())
        return range(self.row_at(self.ruler_height) or 0, len(self._tops) - 1 if last is None else last + 1)

    @property
    def scrolled(self) -> QPointF:
        return QPointF(self.horizontalScrollBar().value(), self.verticalScrollBar().value())

    @property
    def view(self) -> object:
        """It differs whenever anything may be drawn elsewhere."""
        return self._layouts, self.scrolled, self.selection

    def scroll_by(self, right: int, down: int) -> bool:
        """Whether the view could move."""
        before = self.scrolled
        self.horizontalScrollBar().setValue(round(before.x()) + right)
        self.verticalScrollBar().setValue(round(before.y()) + down)
        return self.scrolled != before

    def reveal_area(self, area: QRectF) -> None:
        """With some room beyond it."""
        view = QRectF(self.viewport().rect()).adjusted(
            self.left_margin + 30, self.ruler_height + 30, -30, -30
        )
        right = min(0.0, area.right() - view.left()) + max(0.0, area.left() - view.right())
        down = min(0.0, area.top() - view.top()) or max(0.0, area.bottom() - view.bottom())
        self.scroll_by(round(right) * (area.right() > self.left_margin), round(down))

    def zoom(self, factor: float, x: float | None = None) -> None:
        x = self.left_margin + self.plot_width / 2 if x is None else x
        anchor = self.value_at(x)
        self._zoom = min(self.most_zoom, max(1.0, self._zoom * factor))
        self._lay_out()
        self.horizontalScrollBar().setValue(round((anchor - self._low) * self.scale - x + self.left_margin))

    def fit(self) -> None:
        self.zoom(0)

    def select(self, subjects: frozenset[Subject], *, reveal: bool) -> None:
        self.selection = subjects
        if reveal and subjects:
            self.reveal_subjects(subjects)
        self.viewport().update()

    def reveal_subjects(self, subjects: frozenset[Subject]) -> None:
        row = next((row for row in range(len(self._tops) - 1) if subjects & self.subjects_in(row)), None)
        if (
            row is not None
            and not self.ruler_height <= self.row_area(row).top() < self.viewport().height() - 30
        ):
            self.verticalScrollBar().setValue(self._tops[row] - self.plot_height // 3)

    def reveal_span(self, start: float, end: float) -> None:
        if self.x_of(start) < self.left_margin or self.x_of(end) > self.left_margin + self.plot_width:
            self.horizontalScrollBar().setValue(round((start - self._low) * self.scale - self.plot_width / 3))

    def _lay_out(self) -> None:
        self.plot_width = max(40, self.viewport().width() - self.left_margin - self.right_margin)
        self.plot_height = self.viewport().height() - self.ruler_height
        self.scale = self.plot_width * self._zoom / (self._high - self._low)
        self._tops = [0, *accumulate(self.row_heights())]
        for bar, whole, seen in (
            (self.verticalScrollBar(), self._tops[-1], self.plot_height),
            (self.horizontalScrollBar(), round(self.plot_width * self._zoom), self.plot_width),
        ):
            bar.setPageStep(seen)
            bar.setRange(0, max(0, whole - seen))
        self._layouts += 1
        self.scrollContentsBy(0, 0)

    # Painting.

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            (self.cover or self.draw)(painter)

    def draw(self, painter: QPainter) -> None:
        whole = QRectF(self.viewport().rect())
        painter.fillRect(whole, QColor(theme().surface))
        if len(self._tops) == 1:
            painter.setPen(theme().muted)
            centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(whole.adjusted(24, 0, -24, 0), centred, self.empty_text)
            return
        painter.setFont(smaller(self.font()))
        if self.ruler_height:
            self._draw_ruler(painter)
        for row in self.rows_in_view():
            area = self.row_area(row)
            painter.setClipRect(whole.adjusted(0, self.ruler_height, 0, 0))
            self.draw_margins(painter, row, QRectF(0, area.top(), whole.width(), area.height()))
            painter.setClipRect(area.adjusted(-1, 0, 1, 0), Qt.ClipOperation.IntersectClip)
            self.draw_row(painter, row, area)

    def _draw_ruler(self, painter: QPainter) -> None:
        left, right = self.left_margin, self.left_margin + self.plot_width
        line, muted = QColor(theme().line), QColor(theme().muted)
        painter.fillRect(QRectF(left, self.ruler_height - 2, self.plot_width, 1), line)
        for value in ticks(
            self.value_at(left),
            self.value_at(right + 0.5),
            self.plot_width // self.tick_width,
            self.tick_steps(),
        ):
            x = self.x_of(value)
            painter.fillRect(QRectF(x, self.ruler_height - 6, 1, 5), muted)
            half = min(self.tick_width / 2, x, self.viewport().width() - x)
            draw_label(
                painter,
                QRectF(x - half, 2, 2 * half, self.ruler_height - 8),
                [self.tick_text(value)],
                theme().muted,
            )

    # Events.

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self._origin = self.left_margin - self.horizontalScrollBar().value()
        self._top_of_rows = self.ruler_height - self.verticalScrollBar().value()
        self.viewport().update()
        self.view_changed.emit()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tip(*self._at(QPointF(event.pos()))[0]), self.viewport())
            return True
        return super().viewportEvent(event)

    def _at(self, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        row = self.row_at(point.y())
        return ((), frozenset()) if row is None else self.describe(row, point)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 240), event.position().x())
        elif self.verticalScrollBar().maximum():
            super().wheelEvent(event)
        else:
            turned, bar = event.angleDelta(), self.horizontalScrollBar()
            bar.setValue(bar.value() - (turned.x() or turned.y()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        factor = {"+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, "0": 0}.get(event.text())
        if factor is not None:
            self.zoom(factor)
        elif event.key() == Qt.Key.Key_Escape:
            self.picked.emit(frozenset())
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            scrolled = QPoint(self.horizontalScrollBar().value(), self.verticalScrollBar().value())
            self._pressed, self._dragged = (event.position().toPoint(), scrolled), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed:
            start, scrolled = self._pressed
            moved = event.position().toPoint() - start
            self._dragged |= moved.manhattanLength() >= QApplication.startDragDistance()
            if self._dragged:
                self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.horizontalScrollBar().setValue(scrolled.x() - moved.x())
                self.verticalScrollBar().setValue(scrolled.y() - moved.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed and not self._dragged and event.button() == Qt.MouseButton.LeftButton:
            self.click_at(event.position())
        self.forget_press()

    def click_at(self, point: QPointF) -> None:
        self.picked.emit(self._at(point)[1])
        self.clicked.emit(point)

    def forget_press(self) -> None:
        self._pressed = None
        self.viewport().unsetCursor()
