"""The files or sheets of an import: where each goes, and which of its columns is which."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QWidget

from planner_gui.files.grids import Grid, Placing
from planner_gui.files.headers import ROWS_SEARCHED, Header, header_in
from planner_gui.files.placing import Habit, habit_of, placing_in
from planner_gui.files.preview import Preview, placed_tables
from planner_gui.files.sheets import Reading
from planner_gui.files.sources import layouts
from planner_gui.look.icons import icon
from planner_gui.look.widgets import STRETCH, button, column, frame, label, row, tip, with_role
from planner_gui.shell.import_grid import LEAVE_OUT, GridView
from solvers import words
from solvers.findings import Finding
from solvers.kind import AnyKind
from solvers.tables.declare import Table


class Sheets(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.grids: list[Grid] = []
        self._tables: dict[str, Table] = {}
        self._preview: Preview | None = None
        self._touched: set[int] = set()
        self.list = with_role(QListWidget(), "choices")
        self.list.setSpacing(2)
        self.list.setIconSize(QSize(18, 18))
        self.list.setAccessibleName("Files and sheets")
        self.list.setFixedWidth(26 * self.fontMetrics().horizontalAdvance("n") + 30)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.table, self.header_row, self.view = QComboBox(), QComboBox(), GridView()
        self.table.setAccessibleName("Goes to")
        self.table.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.header_row.setAccessibleName("Column names")
        self.header_row.addItems(["none", *(f"in row {number}" for number in range(1, ROWS_SEARCHED + 1))])
        self.recalled = label("Columns as you chose them before.", "muted")
        self.reset = button("Match by names", lambda: self._choose_table(self.table.currentIndex()), "link")
        self.reset.setAutoDefault(False)
        head = row(
            *(label("Goes to"), self.table, label("  Column names"), self.header_row),
            *(STRETCH, self.recalled, self.reset),
            margin=8,
        )
        cards = column(self.list, margin=4), column(head, self.view, margin=2, gap=0)
        layout = row(*(frame(card, "card") for card in cards))
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.list.currentRowChanged.connect(self._show_current)
        self.table.activated.connect(self._choose_table)
        self.header_row.activated.connect(self._choose_header_row)
        self.view.column_chosen.connect(self._choose_column)

    def take(self, kind: AnyKind, grids: list[Grid]) -> None:
        self.grids, self._preview, self._touched = [], None, set()
        self._tables = {table.name: table for table in layouts(kind.tables)}
        self.table.clear()
        for table in self._tables.values():
            self.table.addItem(table.title, table.name)
        self.table.addItem(LEAVE_OUT, "")
        self.list.clear()
        self.grids = grids
        for grid in grids:
            QListWidgetItem(grid.name, self.list).setToolTip(tip(grid.name))
        self.list.setCurrentRow(next((n for n, grid in enumerate(grids) if self._table_of(grid)), 0))

    def show_preview(self, preview: Preview) -> None:
        first, self._preview = self._preview is None, preview
        for number, grid in enumerate(self.grids):
            table, reading = self._table_of(grid), self._reading_of(grid)
            rows = f", {words.counted(len(reading.sheet.rows), 'row')}" if reading else ""
            item = self.list.item(number)
            item.setText(f"{grid.name}\n{table.title + rows if table else 'Left out'}")
            item.setIcon(
                icon("fault", "fault")
                if self._faults_of(grid)
                else icon("good", "good")
                if table
                else QIcon()
            )
        faulty = [number for number, grid in enumerate(self.grids) if self._faults_of(grid)]
        if first and faulty:
            self.list.setCurrentRow(faulty[0])
        self._show_current()

    def go_to(self, finding: Finding) -> None:
        place = finding.place
        for number, grid in enumerate(self.grids):
            if place and place.table in placed_tables([grid]):
                self.list.setCurrentRow(number)
                self.view.go_to(place.row or 1, place.column)

    def habits(self, kind: AnyKind) -> list[Habit]:
        """Of the grids that the planner has placed."""
        headers = ((self.grids[number], self._header_of(self.grids[number])) for number in self._touched)
        return [habit for grid, header in headers if header and (habit := habit_of(kind, grid, header))]

    def _table_of(self, grid: Grid) -> Table | None:
        return self._tables.get(grid.placing.table) if grid.placing else None

    def _reading_of(self, grid: Grid) -> Reading | None:
        readings = self._preview.imported.readings.values() if self._preview else ()
        return next((reading for reading in readings if reading.grid.placing is grid.placing), None)

    def _header_of(self, grid: Grid) -> Header | None:
        table, reading = self._table_of(grid), self._reading_of(grid)
        return reading.header if reading else header_in(table, grid) if table else None

    def _faults_of(self, grid: Grid) -> list[Finding]:
        faults = [*self._preview.blocking, *self._preview.bad_cells] if self._preview else []
        names = placed_tables([grid])
        return [fault for fault in faults if fault.place and fault.place.table in names]

    def _show_current(self) -> None:
        if not self.grids or self.list.currentRow() < 0:
            return
        grid = self.grids[self.list.currentRow()]
        table, reading, header = self._table_of(grid), self._reading_of(grid), self._header_of(grid)
        self.table.setCurrentIndex(self.table.findData(table.name if table else ""))
        self.header_row.setCurrentIndex(header.row + 1 if header else 0)
        self.header_row.setEnabled(table is not None)
        self.recalled.setVisible(bool(grid.placing and grid.placing.remembered))
        self.reset.setVisible(bool(grid.placing and grid.placing.columns is not None))
        shown, sheet = (reading.grid, reading.sheet) if reading else (grid, None)
        self.view.show_grid(shown, table, header, sheet, self._faults_of(grid))

    def _place(self, placing: Placing) -> None:
        number = self.list.currentRow()
        self.grids = [replace(g, placing=placing) if n == number else g for n, g in enumerate(self.grids)]
        self._touched.add(number)
        self._show_current()
        self.changed.emit()

    def _choose_table(self, item: int) -> None:
        self._place(
            placing_in(self._tables.get(self.table.itemData(item)), self.grids[self.list.currentRow()])
        )

    def _choose_header_row(self, item: int) -> None:
        self._place(Placing(self.table.currentData(), item - 1))

    def _choose_column(self, position: int, name: str) -> None:
        columns = {
            n: other for n, other in self.view.cells.columns.items() if n != position and other != name
        }
        columns |= {position: name} if name else {}
        self._place(Placing(self.table.currentData(), self.header_row.currentIndex() - 1, columns))
