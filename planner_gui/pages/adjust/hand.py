"""The mouse on a chart: picking something up, carrying it, and putting it down."""

import time
from collections.abc import Callable, Hashable

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication

from planner_gui.charts.drawing import outline
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import theme
from planner_gui.pages.adjust.adjusting import Adjusting
from planner_gui.pages.adjust.carry import Carry
from planner_gui.pages.adjust.handles import Handle, Handles, Place
from planner_gui.pages.adjust.menu import show_menu
from solvers.edits import TRAY
from solvers.result import Verdict

_EDGE, _FASTEST = 26, 160  # pixels, and pixels for each step of scrolling
_EDGE_PATIENCE = 0.2  # seconds, so that passing an edge does not scroll


class Hand(QObject):
    def __init__(
        self, chart: RowChart, handles: Handles, adjusting: Adjusting, shown: Callable[[], Verdict | None]
    ) -> None:
        """`shown` gives the plan that the chart has drawn."""
        super().__init__(chart)
        self._chart, self._handles, self._adjusting, self._shown = chart, handles, adjusting, shown
        self.carry: Carry | None = None
        self._pressed: tuple[QPointF, Handle] | None = None
        self.by_mouse = False
        self.cursor: Hashable = None  # the key of the grip that the keyboard is on
        self._known: tuple[object, Verdict | None, list[Handle]] = None, None, []
        self._scroller, self._at_edge_since = QTimer(self, interval=16), 0.0
        self._scroller.timeout.connect(self._scroll_at_edges)
        chart.cover = self._draw
        chart.installEventFilter(self)
        chart.viewport().installEventFilter(self)
        chart.viewport().setMouseTracking(True)
        chart.view_changed.connect(self._follow_view)
        adjusting.interrupted.connect(self.cancel)
        adjusting.previewed.connect(self._hover_again)

    @property
    def handles(self) -> list[Handle]:
        verdict = self._adjusting.verdict
        if verdict is None or verdict is not self._shown():
            return []
        if self._known[0] != self._chart.view or self._known[1] is not verdict:
            self._known = self._chart.view, verdict, list(self._handles.handles(verdict))
        return self._known[2]

    def _handle_at(self, point: QPointF) -> Handle | None:
        if point.y() < self._chart.ruler_height:
            return None
        return next((handle for handle in reversed(self.handles) if handle.area.contains(point)), None)

    @property
    def current(self) -> Handle | None:
        if self.cursor is None:
            return None
        return next((handle for handle in self.handles if handle.grips[0].key == self.cursor), None)

    def _draw(self, painter: QPainter) -> None:
        if self.carry:
            self.carry.draw(painter)
            return
        self._chart.draw(painter)
        if self._chart.hasFocus() and (handle := self.current):
            painter.setClipRect(self._chart.viewport().rect().adjusted(0, self._chart.ruler_height, 0, 0))
            outline(painter, handle.area.adjusted(-2, -2, 2, 2), theme().accent, 2)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        sort = event.type()
        if isinstance(event, QMouseEvent) and watched is not self._chart:
            if sort == QEvent.Type.MouseMove:
                return self._mouse_moved(event)
            return self._released(event) if sort == QEvent.Type.MouseButtonRelease else self._press(event)
        if isinstance(event, QContextMenuEvent):
            return self._open_menu(event)
        if sort in (QEvent.Type.FocusOut, QEvent.Type.Hide):
            self.cancel()
        return sort == QEvent.Type.ToolTip and self.carry is not None

    def pick_up(self, handle: Handle, event: QKeyEvent | QMouseEvent) -> None:
        second = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier) and len(handle.grips) > 1
        grip, verdict = handle.grips[second], self._adjusting.verdict
        if verdict and self._adjusting.may_move(grip):
            self.carry = Carry(self._chart, self._handles, verdict, handle, grip)
            self.by_mouse = isinstance(event, QMouseEvent)
            self._chart.viewport().update()

    def hover(self, point: QPointF, place: Place | None = None) -> None:
        if carry := self.carry:
            carry.point, carry.place = point, place or carry.place_at(point)
            carry.preview = self._adjusting.preview(carry.grip, carry.place.target) if carry.place else None
            refused = bool(carry.preview and carry.preview.refusal)
            self._chart.viewport().setCursor(
                Qt.CursorShape.ForbiddenCursor if refused else Qt.CursorShape.ClosedHandCursor
            )
            self._chart.viewport().update()

    def _hover_again(self) -> None:
        if self.carry:
            self.hover(self.carry.point, self.carry.place)

    def _follow_view(self) -> None:
        if self.carry and self.by_mouse:
            self.hover(self.carry.point)
        elif self.carry:
            self.carry.place = self.carry.preview = None

    def put_down(self) -> None:
        carry = self.carry
        self.cancel()
        if carry and carry.place:
            self._adjusting.drop(carry.grip, carry.place.target)
            landed = None if self.by_mouse else self._handle_at(carry.point)
            self.cursor = landed.grips[0].key if landed else None

    def cancel(self) -> None:
        self.carry = self._pressed = None
        self._scroller.stop()
        self._chart.viewport().unsetCursor()
        self._chart.viewport().update()

    def _press(self, event: QMouseEvent) -> bool:
        if self.carry:
            if event.button() == Qt.MouseButton.LeftButton:
                self.by_mouse = True
                self.hover(event.position())
            else:
                self.cancel()
            return True
        handle = self._handle_at(event.position())
        self.cursor = handle.grips[0].key if handle else None
        self._pressed = (
            (event.position(), handle) if handle and event.button() == Qt.MouseButton.LeftButton else None
        )
        self._chart.viewport().update()
        return False

    def _mouse_moved(self, event: QMouseEvent) -> bool:
        point = event.position()
        if self._pressed:
            start, handle = self._pressed
            if (point - start).manhattanLength() < QApplication.startDragDistance():
                return True
            self._pressed = None
            self._chart.forget_press()
            self.pick_up(handle, event)
        if self.carry and self.by_mouse:
            self.hover(point)
            if not self._scroller.isActive():
                self._at_edge_since = time.monotonic()
                self._scroller.start()
        elif not (self.carry or event.buttons()):
            self._chart.viewport().setCursor(
                Qt.CursorShape.OpenHandCursor if self._handle_at(point) else Qt.CursorShape.ArrowCursor
            )
        return self.carry is not None

    def _released(self, event: QMouseEvent) -> bool:
        self._pressed, carrying = None, self.carry is not None
        if carrying and self.by_mouse and event.button() == Qt.MouseButton.LeftButton:
            self.hover(event.position())
            self.put_down()
        return carrying

    def _scroll_at_edges(self) -> None:
        carry, chart = self.carry, self._chart
        if carry is None:
            return
        x, y, view = carry.point.x(), carry.point.y(), chart.viewport().rect()
        right = _beyond(x, chart.left_margin, view.width())
        down = _beyond(y, chart.ruler_height, view.height())
        if not (right or down) or (carry.place and carry.place.target == TRAY):
            self._at_edge_since = time.monotonic()
        elif time.monotonic() > self._at_edge_since + _EDGE_PATIENCE:
            chart.scroll_by(right, down)

    def _open_menu(self, event: QContextMenuEvent) -> bool:
        viewport = self._chart.viewport()
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            point = QPointF(viewport.mapFromGlobal(event.globalPos()))
            handle = self._handle_at(point)
        else:
            handle = self.current
            point = handle.area.center() if handle else QPointF()
        if handle and not self.carry:
            show_menu(self._adjusting, handle.grips, self._chart, viewport.mapToGlobal(point.toPoint()))
        return True


def _beyond(position: float, low: float, high: float) -> int:
    """How far to scroll: the further out the pointer is, the faster."""
    depth = min(0.0, position - low - _EDGE) + max(0.0, position - high + _EDGE)
    return round(max(-_FASTEST, min(_FASTEST, depth * max(0.6, abs(depth) / 40))))
