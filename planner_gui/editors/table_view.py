"""The table view with a spreadsheet's habits."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QApplication,
    QTableView,
)

from planner_gui.editors import clipboard, row_edits
from planner_gui.editors.table_model import Index, TableModel
from planner_gui.editors.typing_in_cells import ENTER, Typing
from planner_gui.look.theme import theme
from solvers import words
from solvers.findings import Place, Severity

Key = Qt.Key
Keys = QKeySequence.StandardKey
_WAYS_TO_FILL = "Type in the first row, paste from a spreadsheet, or use File > Import."


class TableView(QTableView):
    remarked = Signal(str)  # something that the planner should know about the last action

    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self._model = model
        self._tab_start: int | None = None  # Enter returns to the column where a run of Tabs began
        self._following = False
        self.setModel(model)
        self.setItemDelegate(Typing(self, model))
        self.setAccessibleName(model.table.title)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setHighlightSections(False)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(50)
        header.sectionPressed.disconnect()  # a click sorts, and selects nothing
        header.sectionClicked.connect(self._sort)
        self._add_actions()
        model.desk.selection_changed.connect(self._follow_selection)
        self._sharing = QTimer(self, singleShot=True, interval=0)
        self._sharing.timeout.connect(self._share_selection)

    def _add_actions(self) -> None:
        actions: list[tuple[str, QKeySequence, Callable[[], None]]] = [
            ("Cu&t", QKeySequence(Keys.Cut), self._cut),
            ("&Copy", QKeySequence(Keys.Copy), self._copy),
            ("&Paste", QKeySequence(Keys.Paste), self._paste),
            ("Cle&ar cells", QKeySequence(Key.Key_Delete), self._clear),
            ("&Fill down", QKeySequence("Ctrl+D"), self._fill_down),
            ("&Insert row", QKeySequence("Ctrl+Shift+="), self._insert_row),
            ("&Delete rows", QKeySequence("Ctrl+-"), self._delete_rows),
            (
                "&Sort by this column",
                QKeySequence(),
                lambda: self._sort(max(0, self.currentIndex().column())),
            ),
        ]
        for text, keys, slot in actions:
            action = QAction(text, self)
            action.setShortcut(keys)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.triggered.connect(slot)
            self.addAction(action)

    def go_to(self, line: int, column: int) -> None:
        index = self._model.index(min(line, self._model.rowCount() - 1), column)
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.scrollTo(index)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index = self.currentIndex()
        if event.key() in ENTER and index.isValid():
            step = -1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            self.go_to(
                max(0, index.row() + step), index.column() if self._tab_start is None else self._tab_start
            )
            self._tab_start = None
        elif event.key() == Key.Key_Backspace:
            self._clear()
        else:
            super().keyPressEvent(event)

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> Index:  # type: ignore[override]
        if action != self.CursorAction.MoveNext:
            self._tab_start = None
        elif self._tab_start is None:
            self._tab_start = max(0, self.currentIndex().column())
        return super().moveCursor(action, modifiers)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._tab_start = None
        super().mousePressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._model.rows:
            hint = f"{self._model.table.hint}\n\n{_WAYS_TO_FILL}"
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme().muted)
                area = self.viewport().rect().adjusted(24, 70, -24, 0)
                painter.drawText(area, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, hint)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._following and self.hasFocus():
            self._sharing.start()

    def _share_selection(self) -> None:
        self._model.desk.select(self._model.subjects(self._lines()), self)

    def _follow_selection(self, source: object) -> None:
        if source is self:
            return
        model, selection = self._model, QItemSelection()
        lines = model.lines_of(model.desk.selection)
        for line in lines:
            selection.select(model.index(line, 0), model.index(line, model.columnCount() - 1))
        self._following = True
        if lines:
            self.go_to(lines[0], 0)
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._following = False

    def _cells(self) -> list[tuple[int, int]]:
        return sorted(
            {
                (line, column)
                for block in self.selectionModel().selection().toList()
                for line in range(block.top(), block.bottom() + 1)
                for column in range(block.left(), block.right() + 1)
            }
        )

    def _lines(self) -> list[int]:
        blocks = self.selectionModel().selection().toList()
        return sorted({line for block in blocks for line in range(block.top(), block.bottom() + 1)})

    def _copy(self) -> None:
        columns = sorted({column for _, column in self._cells()})
        lines = [line for line in self._lines() if line < self._model.rowCount() - 1]
        if lines:
            block = ([self._model.text(line, column) for column in columns] for line in lines)
            QApplication.clipboard().setText(clipboard.copied(block))

    def _cut(self) -> None:
        self._copy()
        self._model.write("Cut", dict.fromkeys(self._cells(), ""))

    def _clear(self) -> None:
        self._model.write("Clear", dict.fromkeys(self._cells(), ""))

    def _paste(self) -> None:
        model, selected = self._model, self._cells() or [(self._model.rowCount() - 1, 0)]
        block = clipboard.block_of(QApplication.clipboard().text())
        top, left = selected[0]
        if sheet := clipboard.headed_sheet(model.table, block, model.unit):
            remark = " ".join(
                finding.advice for finding in sheet.findings if finding.severity is Severity.NOTE
            )
            named = [model.table.index(name) for name in sheet.columns]
            cells = {(top + line, c): row[c] for line, row in enumerate(sheet.rows) for c in named}
        else:
            beyond = left + max(map(len, block), default=0) - model.columnCount()
            remark = f"{words.counted(beyond, 'pasted column')} fell outside the table." if beyond > 0 else ""
            block = clipboard.settled(model.table, block, left)
            cells = {(top + r, left + c): text for r, row in enumerate(block) for c, text in enumerate(row)}
            if len(cells) == 1:
                cells = dict.fromkeys(selected, block[0][0])
        model.write("Paste", cells)
        if remark:
            self.remarked.emit(remark)

    def _fill_down(self) -> None:
        """From the first selected row, or from the row above when only one is selected."""
        lines = self._lines()
        source = lines[0] - (len(lines) == 1) if lines else -1
        if source >= 0:
            cells = {(line, column): self._model.text(source, column) for line, column in self._cells()}
            self._model.write("Fill down", cells)

    def _insert_row(self) -> None:
        model = self._model
        row = model.row_of(max(0, self.currentIndex().row()))
        if row < len(model.rows):
            rows = (*model.rows[:row], model.table.row({}), *model.rows[row:])
            model.set_rows("Insert row", rows, Place(model.table.name, row + 1))

    def _delete_rows(self) -> None:
        model, lines = self._model, self._lines()
        if lines:
            rows = row_edits.without(model.rows, set(map(model.row_of, lines)))
            model.set_rows("Delete rows", rows, Place(model.table.name, model.row_of(lines[0]) + 1))
            self.go_to(lines[0], max(0, self.currentIndex().column()))

    def _sort(self, column: int) -> None:
        """A second click turns the order round."""
        model = self._model
        rows = row_edits.sorted_by(model.table, model.rows, column, model.unit, descending=False)
        if rows == model.rows:
            rows = row_edits.sorted_by(model.table, model.rows, column, model.unit, descending=True)
        self.clearSelection()
        model.set_rows("Sort", rows)
