"""One file or sheet as it will be read, with a choice of column above each of its own."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView

from planner_gui.editors.cell_model import ROOT, Index, Role
from planner_gui.files.grids import Grid
from planner_gui.files.headers import Header
from planner_gui.files.sheets import Sheet
from planner_gui.look.icons import icon
from planner_gui.look.theme import theme
from planner_gui.look.widgets import tip
from solvers.findings import Finding
from solvers.tables.cells import cell_text
from solvers.tables.declare import Table

LEAVE_OUT = "Leave out"
_MOST_COLUMNS = 300
_ROWS_MEASURED = 60
_WIDEST_COLUMN = 230


class GridModel(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.columns: dict[int, str] = {}  # the declared column at each position
        self._cells: Sequence[Sequence[object]] = ()
        self._width, self._header_row = 0, -1
        self._read: dict[int, Sequence[str]] = {}
        self._indexes: dict[int, int] = {}
        self._faults: dict[tuple[int, str | None], Finding] = {}

    def show(
        self,
        grid: Grid,
        table: Table | None,
        header: Header | None,
        sheet: Sheet | None,
        faults: list[Finding],
    ) -> None:
        self.beginResetModel()
        self._cells = grid.rows
        self._width = min(_MOST_COLUMNS, max(map(len, grid.rows), default=0))
        self._header_row = header.row if header else -1
        self.columns = {h.position: h.column.name for h in header.headings} if header else {}
        self._indexes = {n: table.index(name) for n, name in self.columns.items()} if table else {}
        self._read = dict(zip(sheet.numbers, sheet.rows, strict=True)) if sheet else {}
        self._faults = {(f.place.row, f.place.column): f for f in faults if f.place and f.place.row}
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._cells)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return (
            str(section + 1) if (orientation, role) == (Qt.Orientation.Vertical, Role.DisplayRole) else None
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        row, position = index.row(), index.column()
        cells, name = self._cells[row], self.columns.get(position)
        typed = cell_text(cells[position]) if position < len(cells) else ""
        taken = name is not None and row + 1 in self._read
        text = self._read[row + 1][self._indexes[position]] if taken else typed
        fault = self._faults.get((row + 1, name)) or self._faults.get((row + 1, None))
        if role == Role.DisplayRole:
            return text[:200]
        if role == Role.ToolTipRole:
            return tip(
                fault.advice[:400] if fault else "", f"In the file: {typed[:200]}" if text != typed else ""
            )
        if role == Role.FontRole and row == self._header_row:
            font = QFont()
            font.setBold(True)
            return font
        if role == Role.ForegroundRole and not (taken or (name and row == self._header_row)):
            return QColor(theme().muted)
        if fault and role == Role.BackgroundRole:
            return QColor(theme().fault_tint)
        return icon("fault", "fault") if fault and name and role == Role.DecorationRole else None


class _ColumnChoice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling past it must not move a column


class GridView(QTableView):
    column_chosen = Signal(int, str)  # a position, and the declared column or ""

    def __init__(self) -> None:
        super().__init__()
        self.cells = GridModel(self)
        self.choices: list[_ColumnChoice] = []
        self.setModel(self.cells)
        self.setAccessibleName("Preview")
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.horizontalHeader().setFixedHeight(self.fontMetrics().height() + 22)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalScrollBar().valueChanged.connect(self._place_choices)

    def show_grid(
        self,
        grid: Grid,
        table: Table | None,
        header: Header | None,
        sheet: Sheet | None,
        faults: list[Finding],
    ) -> None:
        self.cells.show(grid, table, header, sheet, faults)
        width = self.cells.columnCount()
        for position in range(len(self.choices), width):
            choice = _ColumnChoice(self.horizontalHeader())
            choice.setAccessibleName(f"Column {position + 1} is")
            choice.setMaxVisibleItems(24)
            choice.activated.connect(partial(self._chosen, position))
            self.choices.append(choice)
        for position, choice in enumerate(self.choices):
            choice.setVisible(position < width)
            if position < width:
                self._fill(choice, table, self.cells.columns.get(position, ""))
                self.setColumnWidth(position, self._width_of(position))
        self._place_choices()

    def go_to(self, row: int, column: str | None) -> None:
        position = next((n for n, name in self.cells.columns.items() if name == column), 0)
        self.setCurrentIndex(self.cells.index(row - 1, position))
        self.scrollTo(self.currentIndex(), self.ScrollHint.PositionAtCenter)

    def sizeHint(self) -> QSize:
        return QSize(600, 300)

    def _fill(self, choice: QComboBox, table: Table | None, name: str) -> None:
        choice.clear()
        choice.addItem(LEAVE_OUT, "")
        for column in table.columns if table else ():
            choice.addItem(column.label + " *" * column.required, column.name)
            choice.setItemData(choice.count() - 1, tip(column.help), Role.ToolTipRole)
        choice.setCurrentIndex(max(0, choice.findData(name)))
        choice.setEnabled(table is not None)
        choice.view().setMinimumWidth(choice.view().sizeHintForColumn(0) + 30)

    def _width_of(self, position: int) -> int:
        rows = range(min(_ROWS_MEASURED, self.cells.rowCount()))
        texts = (self.cells.index(row, position).data() for row in rows)
        cells = max((self.fontMetrics().horizontalAdvance(text) for text in texts), default=0) + 40
        choice = self.fontMetrics().horizontalAdvance(self.choices[position].currentText()) + 54
        return max(min(cells, _WIDEST_COLUMN), choice)

    def _place_choices(self) -> None:
        header = self.horizontalHeader()
        for position, choice in enumerate(self.choices[: self.cells.columnCount()]):
            left, width = header.sectionViewportPosition(position), header.sectionSize(position)
            choice.setGeometry(left + 2, 3, width - 5, header.height() - 7)

    def _chosen(self, position: int, item: int) -> None:
        self.column_chosen.emit(position, self.choices[position].itemData(item))
