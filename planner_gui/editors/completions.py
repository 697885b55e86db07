"""The known values that begin with what is being typed in a cell.

The list lies inside the window. A popup would take the focus from the cell and give it back late, and keys
that came in between would be lost.
"""

from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget

from planner_gui.look.widgets import with_role

_MOST_LISTED, _MOST_IN_VIEW = 200, 7
_STEPS = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}


class Completions(QListWidget):
    def __init__(self, editor: QLineEdit, known: Sequence[str]) -> None:
        super().__init__(editor.window())
        self._editor, self._known = editor, known
        with_role(self, "completions")
        self.setAccessibleName("Completions")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.viewport().setFocusProxy(editor)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.hide()
        editor.textEdited.connect(self._offer)
        editor.destroyed.connect(self.deleteLater)
        editor.installEventFilter(self)
        self.currentTextChanged.connect(self._take)
        self.clicked.connect(self.hide)

    def step(self, event: QKeyEvent) -> bool:
        """Whether the key was for this list."""
        step = _STEPS.get(Qt.Key(event.key()), 0) if self.isVisible() else 0
        if step:
            self.setCurrentRow((max(self.currentRow(), min(0, -step)) + step) % self.count())
        return bool(step)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Hide, QEvent.Type.Move) and watched is self._editor:
            self.hide()
        return super().eventFilter(watched, event)

    def _take(self, text: str) -> None:
        if text:
            self._editor.setText(text)
            self._editor.setModified(True)

    def _offer(self, typed: str) -> None:
        matches = (text for text in self._known if typed and text.casefold().startswith(typed.casefold()))
        listed = list(islice(matches, _MOST_LISTED))
        self.setCurrentRow(-1)
        self.clear()
        self.addItems(listed)
        if listed in ([], [typed]):
            self.hide()
            return
        editor, window = self._editor, self.window()
        height = self.sizeHintForRow(0) * min(len(listed), _MOST_IN_VIEW) + 4
        width = min(window.width() // 2, max(editor.width(), self.sizeHintForColumn(0) + 24))
        below = editor.mapTo(window, QPoint(0, editor.height()))
        top = below.y() if below.y() + height <= window.height() else below.y() - editor.height() - height
        self.setGeometry(min(below.x(), window.width() - width), top, width, height)
        self.raise_()
        self.show()
