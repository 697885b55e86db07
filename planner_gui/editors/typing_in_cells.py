"""Typing in a cell, with completion."""

from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from planner_gui.editors.cell_model import CellModel, Index
from planner_gui.editors.completions import Completions

Key = Qt.Key
ENTER = (Key.Key_Return, Key.Key_Enter)
_HAS_TEXT = QStyleOptionViewItem.ViewItemFeature.HasDisplay


def _is_press(event: QEvent, *keys: Key) -> bool:
    return isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in keys


class Typing(QStyledItemDelegate):
    """Enter and the up and down arrows end the typing, and then move as they do outside it."""

    def __init__(self, view: QTableView, model: CellModel) -> None:
        super().__init__(view)
        self._view, self._model = view, model
        self.completions: Completions | None = None  # of the cell that is being typed in

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        """Qt would ask the model seven times for each cell that it draws."""
        if (look := self._model.plain_look(index.row(), index.column())) is None:
            super().initStyleOption(option, index)
            return
        style: Any = option
        style.text, style.displayAlignment, style.features = *look, _HAS_TEXT

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent)
        known = self._known(index.column())
        self.completions = Completions(editor, known) if known else None
        return editor

    def _known(self, index: int) -> list[str]:
        desk, column = self._model.desk, self._model.declared(index)
        known = set(column.type.completions)
        for table, name in (*column.suggests, *([(column.refers, "id")] if column.refers else [])):
            position = desk.kind.table(table).index(name)
            known.update(row[position] for row in desk.data.rows(table))
        return sorted(known - {""})

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # A solve that ends in the meantime must not wipe what is being typed.
        if isinstance(editor, QLineEdit) and not editor.isModified():
            editor.setText(self._model.text(index.row(), index.column()))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if _is_press(event, *ENTER, Key.Key_Up, Key.Key_Down) and isinstance(event, QKeyEvent):
            if self.completions is not None and self.completions.step(event):
                return True
            self.commitData.emit(watched)
            self.closeEditor.emit(watched, QAbstractItemDelegate.EndEditHint.NoHint)
            self._view.keyPressEvent(event)
            return True
        return super().eventFilter(watched, event)
