"""A table to read, not to edit. Its rows may lead to subjects."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QTableView, QWidget

from planner_gui.look.widgets import column, label, row
from solvers import words
from solvers.exact import Exact

Index = QModelIndex | QPersistentModelIndex
Line = Sequence[str | Exact]
_ROOT = QModelIndex()


class _Lines(QAbstractTableModel):
    headings: Sequence[str] = ()
    lines: Sequence[Line] = ()
    names: Sequence[str] = ()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.headings)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        texts = self.headings if orientation == Qt.Orientation.Horizontal else self.names
        return texts[section] if role == Qt.ItemDataRole.DisplayRole and section < len(texts) else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        cell = self.lines[index.row()][index.column()]
        if role == Qt.ItemDataRole.DisplayRole:
            return cell if isinstance(cell, str) else words.number(cell)
        if role == Qt.ItemDataRole.TextAlignmentRole and not isinstance(cell, str):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None


class ReportTable(QTableView):
    def __init__(self, name: str, narrowest: int = 54) -> None:
        super().__init__()
        self._narrowest = narrowest
        self._lines = _Lines(self)
        self.setModel(self._lines)
        self.setAccessibleName(name)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setResizeContentsPrecision(40)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setHighlightSections(False)

    @property
    def lines(self) -> Sequence[Line]:
        return self._lines.lines

    def fit_height(self) -> None:
        parts = self.horizontalHeader().sizeHint(), self.horizontalScrollBar().sizeHint()
        self.setMaximumHeight(self.verticalHeader().length() + sum(part.height() for part in parts) + 2)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToContents)

    def show_lines(self, headings: Sequence[str], lines: Sequence[Line], names: Sequence[str] = ()) -> None:
        """`names` head the rows."""
        self._lines.beginResetModel()
        self._lines.headings, self._lines.lines, self._lines.names = headings, lines, names
        self._lines.endResetModel()
        self.verticalHeader().setVisible(bool(names))
        self.resizeColumnsToContents()
        for index in range(len(headings)):
            self.setColumnWidth(index, max(self._narrowest, min(220, self.columnWidth(index) + 8)))


class BarDetails(QWidget):
    """What is in the chosen bar of a chart."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.table, self._title = ReportTable(name), label()
        self.setLayout(column(row(self._title, margin=5), self.table, gap=0))
        self.setFixedHeight(150)

    def show_lines(self, title: str, headings: Sequence[str], lines: Sequence[Line]) -> None:
        self._title.setText(title)
        self.table.show_lines(headings, lines)
