"""The view of a table's rows: adding, deleting and sorting them, and sharing the selection."""

from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent

from planner_gui.editors import clipboard, row_edits
from planner_gui.editors.cell_view import CellView
from planner_gui.editors.table_model import TableModel
from planner_gui.look.theme import theme
from planner_gui.look.widgets import add_action
from solvers.findings import Place

_WAYS_TO_FILL = "Type in the first row, paste from a spreadsheet, or use File > Import."


class TableView(CellView):
    _model: TableModel
    _following = False  # the selection is being set from elsewhere

    def __init__(self, model: TableModel) -> None:
        super().__init__(model)
        self.horizontalHeader().sectionPressed.disconnect()  # a click sorts, and selects nothing
        self.horizontalHeader().sectionClicked.connect(self._sort)
        add_action(self, "&Insert row", "Ctrl+Shift+=", self._insert_row)
        add_action(self, "&Delete rows", "Ctrl+-", self._delete_rows)
        add_action(self, "&Sort by this column", "", lambda: self._sort(max(0, self.currentIndex().column())))
        model.desk.selection_changed.connect(self._follow_selection)
        self._sharing = QTimer(self, singleShot=True, interval=0)
        self._sharing.timeout.connect(self._share_selection)

    def _filled_lines(self) -> list[int]:
        return [line for line in self._lines() if line < self._model.rowCount() - 1]

    def _paste(self, text: str) -> None:
        model = self._model
        if not self.selectionModel().hasSelection():
            self.go_to(model.rowCount() - 1, 0)
        top = self._lines()[0]
        if (grid := clipboard.headed_grid(model.table, text)) is None:
            super()._paste(text)
        elif sheet := self._settled(partial(clipboard.headed_sheet, model.desk, model.table, grid)):
            named = [model.table.index(name) for name in sheet.columns]
            cells = {(top + line, n): row[n] for line, row in enumerate(sheet.rows) for n in named}
            model.write("Paste", cells)
            self._remark(sheet)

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
        rows = row_edits.sorted_by(model.table, model.rows, column, model.unit)
        self.clearSelection()
        model.set_rows("Sort", rows)
