"""What a table and a grid have in common: cells of text that can be written many at a time."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from planner_gui.document import Desk
from planner_gui.editors.row_edits import Cells
from solvers.findings import Place
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Rows, Table
from solvers.units import length_unit

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


class CellModel(QAbstractTableModel):
    """A *line* is a row on screen; a *row* is its place in the table."""

    def __init__(self, desk: Desk, table: Table, parent: QObject) -> None:
        super().__init__(parent)
        self.desk, self.table = desk, table
        self.rows: Rows = ()
        self._lines = 0

    def text(self, line: int, column: int) -> str:
        raise NotImplementedError

    def plain_look(self, line: int, column: int) -> tuple[str, Qt.AlignmentFlag] | None:
        """The text and alignment of a cell that has no colour or mark."""
        return None

    def declared(self, column: int) -> Column:
        raise NotImplementedError

    def write(self, text: str, cells: Cells) -> None:
        """Write cells, given by line and column, as one undo step."""
        raise NotImplementedError

    @property
    def unit(self) -> str:
        return length_unit(self.desk.data.settings)

    def set_rows(self, text: str, rows: Rows, place: Place | None = None) -> None:
        if rows != self.rows:
            self.desk.edit(
                text, self.desk.data.with_rows(self.table.name, rows), place or Place(self.table.name)
            )

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._lines

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS if index.isValid() else Qt.ItemFlag.NoItemFlags

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role != Role.EditRole or not index.isValid():
            return False
        self._type(index.row(), index.column(), cell_text(value))
        return True

    def _type(self, line: int, column: int, text: str) -> None:
        self.write("Typing", {(line, column): text})

    def _renew(self, lines: int) -> None:
        """Tell the views, without a reset, so that the current cell and any typing stay."""
        if lines > self._lines:
            self.beginInsertRows(ROOT, self._lines, lines - 1)
            self._lines = lines
            self.endInsertRows()
        elif lines < self._lines:
            self.beginRemoveRows(ROOT, lines, self._lines - 1)
            self._lines = lines
            self.endRemoveRows()
        if lines and self.columnCount():
            self.dataChanged.emit(self.index(0, 0), self.index(lines - 1, self.columnCount() - 1))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, lines - 1)
