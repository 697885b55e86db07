"""A declared table as a Qt model, with a blank last row and a filter."""

from collections.abc import Collection, Sequence
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor

from planner_gui.document import Desk
from planner_gui.editors import row_edits
from planner_gui.editors.cell_model import LEFT, RIGHT, ROOT, CellModel, Index, Role
from planner_gui.look.icons import icon
from planner_gui.look.theme import theme
from planner_gui.look.widgets import tip
from solvers.findings import Finding, Place, Subject
from solvers.tables.declare import Column, Rows, Table
from solvers.tables.values import Number, Text

_HEADER_ROLES = frozenset(map(int, (Role.DisplayRole, Role.TextAlignmentRole, Role.ToolTipRole)))


class TableModel(CellModel):
    def __init__(self, desk: Desk, table: Table, parent: QObject) -> None:
        super().__init__(desk, table, parent)
        self._shown: Sequence[int] = ()
        self._filter = ""
        self._faults: dict[tuple[int, int], Finding] = {}
        self._source: tuple[object, object] = None, None
        desk.changed.connect(self._refresh)
        self._refresh()

    def declared(self, column: int) -> Column:
        return self.table.columns[column]

    def row_of(self, line: int) -> int:
        return self._shown[line] if line < len(self._shown) else len(self.rows) + line - len(self._shown)

    def line_of(self, row: int) -> int | None:
        if row >= len(self.rows):
            return len(self._shown)
        return self._shown.index(row) if row in self._shown else None

    def text(self, line: int, column: int) -> str:
        return self.rows[self._shown[line]][column] if line < len(self._shown) else ""

    def plain_look(self, line: int, column: int) -> tuple[str, Qt.AlignmentFlag] | None:
        text, declared = self.text(line, column), self.table.columns[column]
        if (declared.default and not text) or "\n" in text or (self.row_of(line), column) in self._faults:
            return None
        return text, RIGHT if isinstance(declared.type, Number) else LEFT

    def fault(self, index: Index) -> Finding | None:
        return self._faults.get((self.row_of(index.row()), index.column()))

    def subjects(self, lines: Collection[int]) -> frozenset[Subject]:
        if (key := self.table.name_column) is None:
            return frozenset()
        return frozenset(Subject(self.table.name, name) for line in lines if (name := self.text(line, key)))

    def lines_of(self, subjects: frozenset[Subject]) -> list[int]:
        names = {subject.id for subject in subjects if subject.table == self.table.name}
        if not names or (key := self.table.name_column) is None:
            return []
        return [line for line, row in enumerate(self._shown) if self.rows[row][key] in names]

    def filter(self, text: str) -> None:
        self.beginResetModel()
        self._filter = text.strip().casefold()
        self._shown = self._matching()
        self._lines = len(self._shown) + 1
        self.endResetModel()

    def write(self, text: str, cells: row_edits.Cells) -> None:
        if cells:
            line, column = min(cells)
            by_row = {(self.row_of(line), column): text for (line, column), text in cells.items()}
            place = Place(self.table.name, self.row_of(line) + 1, self.table.columns[column].name)
            self.set_rows(text, row_edits.written(self.table, self.rows, by_row), place)

    def _matching(self) -> Sequence[int]:
        if not self._filter:
            return range(len(self.rows))
        return [index for index, row in enumerate(self.rows) if self._filter in "\t".join(row).casefold()]

    def _refresh(self) -> None:
        if self._source[0] is self.desk.data and self._source[1] == self.desk.faults:
            return  # only the plan has changed, and a repaint is slow
        self._source = self.desk.data, self.desk.faults
        old, self.rows = self.rows, self.desk.data.rows(self.table.name)
        if self._filter and len(self.rows) >= len(old) and self._keeps_rows(old):
            # As in a spreadsheet, a row does not vanish because it was edited.
            self._shown = [*self._shown, *range(len(old), len(self.rows))]
        else:
            self._shown = self._matching()
        self._faults = {
            (fault.place.row - 1, self.table.index(fault.place.column)): fault
            for fault in self.desk.faults
            if fault.place and fault.place.table == self.table.name and fault.place.row and fault.place.column
        }
        self._renew(len(self._shown) + 1)
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.table.columns) - 1)

    def _keeps_rows(self, old: Rows) -> bool:
        shown = set(self._shown)
        return all(row is self.rows[index] for index, row in enumerate(old) if index not in shown)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role not in _HEADER_ROLES:
            return None
        if orientation == Qt.Orientation.Vertical:
            if role == Role.DisplayRole:
                return str(self._shown[section] + 1) if section < len(self._shown) else "+"
            return RIGHT if role == Role.TextAlignmentRole else None
        column = self.table.columns[section]
        if role == Role.DisplayRole:
            return column.heading(self.unit).replace(" (", "\n(")
        if role == Role.ToolTipRole:
            return tip(column.help, column.when_blank and f"Blank: {column.when_blank}.", "Click to sort.")
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        text, column = self.text(index.row(), index.column()), self.table.columns[index.column()]
        if role == Role.EditRole:
            return text
        if role == Role.DisplayRole:
            # A blank that stands for something other than 0 shows it, in grey.
            shows_default = not text and column.default and index.row() < len(self._shown)
            return str(column.default) if shows_default else text
        if role == Role.TextAlignmentRole:
            return RIGHT if isinstance(column.type, Number) else None
        if role == Role.ForegroundRole:
            return None if text else QColor(theme().muted)
        fault = self.fault(index) if self._faults else None
        if role == Role.ToolTipRole:
            return tip(fault.message, fault.remedy) if fault else tip(text) if len(text) > 12 else None
        if fault and role == Role.BackgroundRole:
            return QColor(theme().fault_tint)
        return icon("fault", "fault") if fault and role == Role.DecorationRole else None

    def _type(self, line: int, column: int, text: str) -> None:
        old, new = self.text(line, column), text
        if self._is_renaming(column, old, new):
            row = self.row_of(line)
            data = self.desk.data.with_rows(
                self.table.name, row_edits.written(self.table, self.rows, {(row, column): new})
            )
            self.desk.rename(
                Subject(self.table.name, old), new, data, Place(self.table.name, row + 1, self.table.key)
            )
        else:
            self.write("Typing", {(line, column): new})

    def _is_renaming(self, column: int, old: str, new: str) -> bool:
        if not (old and new and self.table.columns[column].name == self.table.key):
            return False
        if not isinstance(self.table.columns[column].type, Text):
            return False
        names = [row[column] for row in self.rows]
        return names.count(old) == 1 and new not in names
