"""Lists in large type, with lines that a finger can hit. They read only the lines on show."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QHeaderView, QScroller, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from planner_gui.charts.drawing import draw_name
from planner_gui.look.icons import icon
from planner_gui.look.theme import theme
from planner_gui.pages.shop_floor.work_list import Key, WorkList

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_WIDEST_COLUMN = 300


class _Cells(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.heads: Sequence[str] = ()
        self._count = 0
        self._text: Callable[[int, int], str] = lambda *_: ""

    def show(self, heads: Sequence[str], count: int, text: Callable[[int, int], str]) -> None:
        self.beginResetModel()
        self.heads, self._count, self._text = heads, count, text
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.heads)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        return self._text(index.row(), index.column()) if role == Qt.ItemDataRole.DisplayRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        across = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self.heads[section] if across and section < len(self.heads) else None


class _LargeTable(QTableView):
    def __init__(self, name: str, line_height: int) -> None:
        super().__init__()
        self.cells = _Cells(self)
        self.setModel(self.cells)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the keyboard belongs to the scanner
        self.setSelectionMode(self.SelectionMode.NoSelection)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(line_height)
        self.horizontalHeader().setStretchLastSection(True)
        QScroller.grabGesture(self.viewport(), QScroller.ScrollerGestureType.TouchGesture)


class Steps(_LargeTable):
    """The cuts, strips or components of the work in hand."""

    def __init__(self) -> None:
        super().__init__("Steps of the work in hand", 36)
        self.setAlternatingRowColors(True)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.lines: Sequence[Sequence[str]] = ()

    def show_lines(self, heads: Sequence[str], lines: Sequence[Sequence[str]]) -> None:
        self.lines = lines
        used = [n for n in range(len(heads)) if any(line[n] for line in lines)]
        self.cells.show(
            [heads[n] for n in used], len(lines), lambda line, n: " ".join(lines[line][used[n]].splitlines())
        )
        self.resizeColumnsToContents()
        for n in range(len(used) - 1):
            self.setColumnWidth(n, min(_WIDEST_COLUMN, self.columnWidth(n) + 26))


class Queue(_LargeTable):
    """All the work in its order."""

    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__("What comes next", 66)
        self.horizontalHeader().hide()
        self.setItemDelegate(_QueueLine(self))
        self.work: WorkList | None = None
        self.key: Key | None = None
        self.clicked.connect(lambda index: self.work and self.chosen.emit(self.work.keys[index.row()]))

    def show_work(self, work: WorkList | None, key: Key | None) -> None:
        if work is not self.work:
            self.cells.show(
                [""],
                len(work.keys) if work else 0,
                lambda line, _: work.name(work.keys[line]) if work else "",
            )
        self.work, self.key = work, key
        self.viewport().update()

    def reveal(self) -> None:
        """One line of what came before stays in view."""
        if self.work and self.key is not None:
            line = max(0, self.work.keys.index(self.key) - 1)
            self.scrollTo(self.cells.index(line, 0), self.ScrollHint.PositionAtTop)


class _QueueLine(QStyledItemDelegate):
    def __init__(self, queue: Queue) -> None:
        super().__init__(queue)
        self._queue = queue

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if (work := self._queue.work) is None:
            return
        key, colours, area = work.keys[index.row()], theme(), QRectF(self._queue.visualRect(index))
        done, font = key in work.done, QFont(self._queue.font())
        painter.save()
        painter.fillRect(area.adjusted(0, area.height() - 1, 0, 0), QColor(colours.line))
        if key == self._queue.key:
            painter.fillRect(area, QColor(colours.tint))
            painter.fillRect(area.adjusted(0, 0, 6 - area.width(), 0), QColor(colours.accent))
        if done:
            icon("good", "good").paint(painter, int(area.right()) - 42, int(area.center().y()) - 16, 32, 32)
        text = area.adjusted(16, 5, -46 if done else -8, -5)
        font.setBold(True)
        painter.setFont(font)
        draw_name(
            painter, text.adjusted(0, 0, 0, -25), work.name(key), colours.muted if done else colours.text
        )
        font.setBold(False)
        font.setPointSize(13)
        painter.setFont(font)
        draw_name(painter, text.adjusted(0, 30, 0, 0), work.about(key), colours.muted)
        painter.restore()
