"""A table with its filter box, and a line that explains the current cell."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLabel, QLineEdit, QWidget

from planner_gui.document import Desk
from planner_gui.editors.table_model import TableModel
from planner_gui.editors.table_view import TableView
from planner_gui.look.widgets import column, label, row
from solvers import words
from solvers.findings import Place
from solvers.tables.declare import Table

_WIDEST_COLUMN = 170


def filter_box(editor: QWidget) -> QLineEdit:
    box = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
    box.setAccessibleName("Filter")
    QShortcut(QKeySequence.StandardKey.Find, editor).activated.connect(box.setFocus)
    return box


def explanation_line() -> QLabel:
    line = label(role="muted", wrap=True)
    line.setFixedHeight(2 * line.fontMetrics().lineSpacing() + 2)
    line.setAlignment(Qt.AlignmentFlag.AlignTop)
    return line


class TableEditor(QWidget):
    def __init__(self, desk: Desk, table: Table) -> None:
        super().__init__()
        self.model = TableModel(desk, table, self)
        self.view = TableView(self.model)
        self.filter, self._count, self.explanation = filter_box(self), label(role="muted"), explanation_line()
        self.head = row(self.filter, self._count, margin=8)
        self.setLayout(column(self.head, self.view, row(self.explanation, margin=8), gap=0))
        self.setFocusProxy(self.view)
        self._contents: list[int] = []
        self.filter.textChanged.connect(self._filter)
        self.view.selectionModel().currentChanged.connect(self._explain)
        desk.changed.connect(self._refresh)
        self._refresh()
        self.view.go_to(0, 0)

    def reveal(self, place: Place) -> None:
        if place.row is not None:
            if self.model.line_of(place.row - 1) is None:
                self.filter.clear()
            line = self.model.line_of(place.row - 1) or 0
            self.view.go_to(line, self.model.table.index(place.column) if place.column else 0)

    def _filter(self, text: str) -> None:
        self.model.filter(text)
        self._refresh()

    def _refresh(self) -> None:
        total, shown = len(self.model.rows), self.model.rowCount() - 1
        self._count.setText(("" if shown == total else f"{shown:,} of ") + words.counted(total, "row"))
        self._fit_columns()
        self._explain()

    def _fit_columns(self) -> None:
        """A width that the planner has dragged stays until the column's contents change."""
        model, header, metrics = self.model, self.view.horizontalHeader(), self.view.fontMetrics()
        sample = model.rows[:: len(model.rows) // 200 + 1]
        faulty = {
            fault.place.column
            for fault in model.desk.faults
            if fault.place and fault.place.table == model.table.name
        }
        contents = []
        for index, declared in enumerate(model.table.columns):
            longest = max((row[index] for row in sample), key=len, default="")
            width = metrics.horizontalAdvance(longest) + (38 if declared.name in faulty else 16)
            contents.append(
                max(
                    min(width, _WIDEST_COLUMN),
                    metrics.size(0, model.headerData(index, Qt.Orientation.Horizontal)).width() + 16,
                    48,
                )
            )
            if self._contents[index : index + 1] != contents[-1:]:
                header.resizeSection(index, contents[-1])
        self._contents = contents

    def _explain(self) -> None:
        index = self.view.currentIndex()
        text = self.model.table.hint if self.model.rows else ""
        if index.isValid() and (self.model.rows or index.column()):
            fault = self.model.fault(index)
            text = fault.advice if fault else self.model.table.columns[index.column()].help
        self.explanation.setText(text)
