"""A spreadsheet's habits, for any model of cells."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import (
    QApplication,
    QMessageBox,
    QTableView,
)

from planner_gui.editors import clipboard
from planner_gui.editors.cell_model import CellModel, Index
from planner_gui.editors.typing_in_cells import ENTER, Typing
from planner_gui.files.sheets import Sheet
from planner_gui.look.widgets import add_action, ask
from solvers import words
from solvers.findings import Severity

Key = Qt.Key
Keys = QKeySequence.StandardKey
_Role = QMessageBox.ButtonRole
_MOST_FAULTS = 3


class CellView(QTableView):
    remarked = Signal(str)  # something that the planner should know about the last action

    def __init__(self, model: CellModel) -> None:
        super().__init__()
        self._model = model
        self._tab_start: int | None = None  # Enter returns to the column where a run of Tabs began
        self.setModel(model)
        self.setItemDelegate(Typing(self, model))
        self.setAccessibleName(model.table.title)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setHighlightSections(False)
        add_action(self, "Cu&t", Keys.Cut, self._cut)
        add_action(self, "&Copy", Keys.Copy, self._copy)
        add_action(
            self,
            "&Paste",
            Keys.Paste,
            lambda: self._paste(QApplication.clipboard().text()),
        )
        add_action(self, "Cle&ar cells", "Del", self._clear)
        add_action(self, "&Fill down", "Ctrl+D", self._fill_down)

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
        lines = self._filled_lines()
        if lines:
            block = ([self._model.text(line, column) for column in columns] for line in lines)
            QApplication.clipboard().setText(clipboard.copied(block))

    def _cut(self) -> None:
        self._copy()
        self._model.write("Cut", dict.fromkeys(self._cells(), ""))

    def _clear(self) -> None:
        self._model.write("Clear", dict.fromkeys(self._cells(), ""))

    def _fill_down(self) -> None:
        """From the first selected row, or from the row above when only one is selected."""
        lines = self._lines()
        source = lines[0] - (len(lines) == 1) if lines else -1
        if source >= 0:
            cells = {(line, column): self._model.text(source, column) for line, column in self._cells()}
            self._model.write("Fill down", cells)

    def _filled_lines(self) -> list[int]:
        return self._lines()

    def _settled(self, read: Callable[[Mapping[str, str]], Sheet]) -> Sheet | None:
        """Ask what is ambiguous. None if the planner cancels, or the text cannot be read."""
        answers: dict[str, str] = {}
        while (sheet := read(answers)).doubts:
            doubt = next(iter(sheet.doubts.values()))
            names = {text: name for name, text in doubt.choices.items()}
            roles = dict.fromkeys(names, _Role.AcceptRole) | {"Cancel": _Role.RejectRole}
            if (answer := ask(self, "Which is meant?", doubt.message, roles)) not in names:
                return None
            answers[doubt.setting.name] = names[answer]
        if faults := [str(finding) for finding in sheet.findings if finding.severity is Severity.INPUT]:
            self.remarked.emit("\n".join(["Nothing was pasted.", *faults[:_MOST_FAULTS]]))
        return None if faults else sheet

    def _paste(self, text: str) -> None:
        model, selected, block = self._model, self._cells() or [(0, 0)], clipboard.block_of(text)
        top, left = selected[0]
        beyond = left + max(map(len, block), default=0) - model.columnCount()
        columns = [model.declared(n) for n in range(left, model.columnCount())]
        sheet = self._settled(partial(clipboard.plain_sheet, model.desk, model.table, columns, block))
        if sheet is None:
            return
        cells = {(top + r, left + c): cell for r, row in enumerate(sheet.rows) for c, cell in enumerate(row)}
        model.write("Paste", dict.fromkeys(selected, sheet.rows[0][0]) if len(cells) == 1 else cells)
        below = top + len(block) - model.rowCount()
        lost = [
            words.counted(count, f"pasted {noun}")
            for count, noun in ((beyond, "column"), (below, "row"))
            if count > 0
        ]
        self._remark(sheet, f"{words.listed(lost)} fell outside the table." if lost else "")

    def _remark(self, sheet: Sheet, more: str = "") -> None:
        if remark := " ".join([*(finding.advice for finding in sheet.findings), more]).strip():
            self.remarked.emit(remark)
