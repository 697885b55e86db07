"""A table of amounts shown as a grid, such as demand by part and period."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor

from planner_gui.document import Desk
from planner_gui.editors.cell_model import RIGHT, ROOT, CellModel, Index, Role
from planner_gui.editors.cell_view import CellView
from planner_gui.editors.other_view import OtherView
from planner_gui.editors.row_edits import Cells
from planner_gui.files.project import Data
from planner_gui.look.theme import theme
from planner_gui.look.widgets import tip
from solvers.exact import decimal_text
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column
from solvers.tables.spelling import BadValue, parse_number

Key = tuple[str, ...]


@dataclass(frozen=True)
class Axes:
    lines: dict[Key, str]  # each with what a blank cell in it stands for
    columns: dict[str, str]  # each with its heading
    column_of: Callable[[str], str] = str  # for a cell that is spelt in another way, such as a date


@dataclass(frozen=True)
class GridShape:
    table: str
    down: tuple[str, ...]
    across: str
    value: str
    axes: Callable[[Data], Axes]
    hint: str


def ids_in(data: Data, table: str) -> list[str]:
    return list(dict.fromkeys(row[0] for row in data.rows(table) if row[0]))


class GridModel(CellModel):
    def __init__(self, desk: Desk, shape: GridShape, parent: QObject) -> None:
        super().__init__(desk, desk.kind.table(shape.table), parent)
        self._shape, self._axes = shape, Axes({}, {})
        self._keys: list[Key] = []
        self._columns: list[str] = []
        self._found: dict[tuple[Key, str], list[int]] = {}
        self._faults: dict[int, str] = {}
        self._value = self.table.index(shape.value)

    def refresh(self, wanted: str) -> None:
        shape, axes, rows = (
            self._shape,
            self._shape.axes(self.desk.data),
            self.desk.data.rows(self.table.name),
        )
        if rows is not self.rows or axes.columns != self._axes.columns:
            down, across = [self.table.index(name) for name in shape.down], self.table.index(shape.across)
            columns = {text: axes.column_of(text) for text in {row[across] for row in rows}}
            self._found = {}
            for number, row in enumerate(rows):
                self._found.setdefault((tuple([row[n] for n in down]), columns[row[across]]), []).append(
                    number
                )
        reshaped = list(axes.columns.items()) != list(self._axes.columns.items())
        if reshaped:
            self.beginResetModel()
        self.rows, self._axes, self._columns = rows, axes, list(axes.columns)
        self._keys = [key for key in axes.lines if wanted in " ".join(key).casefold()]
        places = ((fault.place, fault) for fault in self.desk.faults if fault.place)
        self._faults = {
            place.row - 1: fault.advice
            for place, fault in places
            if place.table == self.table.name and place.row
        }
        if reshaped:
            self.endResetModel()
        self._renew(len(self._keys))

    def _rows_at(self, line: int, column: int) -> Sequence[int]:
        return (
            self._found.get((self._keys[line], self._columns[column]), ()) if line < len(self._keys) else ()
        )

    def declared(self, column: int) -> Column:
        return self.table.columns[self._value]

    def text(self, line: int, column: int) -> str:
        """Several rows for one cell show as their sum."""
        texts = [self.rows[row][self._value] for row in self._rows_at(line, column)]
        try:
            return decimal_text(sum(map(parse_number, texts))) if len(texts) > 1 else "".join(texts)
        except BadValue:
            return " + ".join(texts)

    def write(self, text: str, cells: Cells) -> None:
        rows, shape = dict(enumerate(self.rows)), self._shape
        for (line, column), typed in cells.items():
            if line < len(self._keys) and (value := cell_text(typed)) != self.text(line, column):
                first, *others = self._rows_at(line, column) or [-1 - line * len(self._columns) - column]
                named = {
                    **dict(zip(shape.down, self._keys[line], strict=True)),
                    shape.across: self._columns[column],
                }
                row = rows.get(first) or self.table.row(named)
                rows[first] = (*row[: self._value], value, *row[self._value + 1 :])
                for gone in others if value else (first, *others):
                    del rows[gone]
        self.set_rows(text, tuple(rows.values()))

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Horizontal:
            return self._axes.columns[self._columns[section]]
        return " · ".join(self._keys[section]) if section < len(self._keys) else ""

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        line, column = index.row(), index.column()
        if not index.isValid() or line >= len(self._keys):
            return None
        if role in (Role.EditRole, Role.DisplayRole):
            return self.text(line, column) or (
                self._axes.lines[self._keys[line]] if role == Role.DisplayRole else ""
            )
        if role == Role.ForegroundRole:
            return None if self._rows_at(line, column) else QColor(theme().muted)
        if role in (Role.BackgroundRole, Role.ToolTipRole):
            faults = [self._faults[row] for row in self._rows_at(line, column) if row in self._faults]
            return (
                None
                if not faults
                else tip(*faults)
                if role == Role.ToolTipRole
                else QColor(theme().fault_tint)
            )
        return RIGHT if role == Role.TextAlignmentRole else None


class GridEditor(OtherView):
    title = "Grid"

    def __init__(self, desk: Desk, shape: GridShape) -> None:
        super().__init__(desk, shape.table)
        self.model = GridModel(desk, shape, self)
        self.view = CellView(self.model)
        self.view.horizontalHeader().setDefaultSectionSize(
            self.fontMetrics().horizontalAdvance("8888888") + 12
        )
        self.view.verticalHeader().setMaximumWidth(180)
        self.view.remarked.connect(self.remarked)
        self.lay_out(self.view, shape.hint)

    def refresh(self) -> None:
        self.model.refresh(self.wanted)
