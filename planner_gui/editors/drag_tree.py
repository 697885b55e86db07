"""A tree whose items can be dragged onto one another. It only reports the drop; Esc cancels."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QTreeWidget, QTreeWidgetItem, QWidget

from planner_gui.look.theme import theme

_EDGE = 24


class DragTree(QTreeWidget):
    hovered = Signal(str)  # what a drop here would do, or why it is refused
    typed = Signal(object)  # the item whose cell was typed in
    dropped = Signal(object, object)  # the item, and its target

    def __init__(self, refusal: Callable[[QTreeWidgetItem, QTreeWidgetItem], str]) -> None:
        super().__init__()
        self.setUniformRowHeights(True)
        self._refusal = refusal
        self._pressed: QPoint | None = None
        self._held: QTreeWidgetItem | None = None
        self._target: QTreeWidgetItem | None = None
        self._refused, self._pointer = "", QPoint()
        self._scrolling = QTimer(self, interval=60)
        self._scrolling.timeout.connect(self._scroll_at_edge)

    def clear(self) -> None:
        self._end_drag()
        super().clear()

    def commitData(self, editor: QWidget) -> None:
        super().commitData(editor)
        self.typed.emit(self.currentItem())

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab goes on to the item's next cell."""
        super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        item, column = self.currentItem(), self.currentColumn() + 1
        if hint == QAbstractItemDelegate.EndEditHint.EditNextItem and item and column < self.columnCount():
            self.setCurrentItem(item, column)
            self.editItem(item, column)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._pressed = event.position().toPoint() if event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position().toPoint()
        if (
            self._pressed
            and (self._pointer - self._pressed).manhattanLength() >= QApplication.startDragDistance()
        ):
            self._held, self._pressed = self.itemAt(self._pressed), None
            self._scrolling.start()
        self._aim()

    def _aim(self) -> None:
        target = self.itemAt(self._pointer)
        if self._held and target is not self._target:
            self._target = None if target is self._held else target
            self._refused = self._refusal(self._held, self._target) if self._target else ""
            allowed = f"Move {self._held.text(0)} to {self._target.text(0)}." if self._target else ""
            self.hovered.emit(self._refused or allowed)
            self.viewport().setCursor(
                Qt.CursorShape.ForbiddenCursor if self._refused else Qt.CursorShape.ClosedHandCursor
            )
            self.viewport().update()

    def _scroll_at_edge(self) -> None:
        bar, y = self.verticalScrollBar(), self._pointer.y()
        bar.setValue(bar.value() + (y > self.viewport().height() - _EDGE) - (y < _EDGE))
        self._aim()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, target, refused = self._held, self._target, self._refused
        self._end_drag()
        if held is None:
            super().mouseReleaseEvent(event)
        elif refused:
            self.hovered.emit(refused)
        elif target:
            target.setExpanded(True)
            self.dropped.emit(held, target)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._held and event.key() == Qt.Key.Key_Escape:
            self._end_drag()
        else:
            super().keyPressEvent(event)

    def _end_drag(self) -> None:
        self._pressed = self._held = self._target = None
        self._refused = ""
        self._scrolling.stop()
        self.hovered.emit("")
        self.viewport().unsetCursor()
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._target:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QPen(QColor(theme().fault if self._refused else theme().accent), 2))
                painter.drawRect(QRectF(self.visualItemRect(self._target)).adjusted(1, 1, -1, -1))
