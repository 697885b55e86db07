"""Small widgets. Qt reads `<b>` as markup and `&` as a shortcut; these show a user's text as it is."""

import html
import textwrap
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QMessageBox,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from planner_gui.look.icons import ButtonIcon

WidgetT = TypeVar("WidgetT", bound=QWidget)
STRETCH = None
Part = QWidget | QLayout | None


def tip(*lines: str) -> str:
    text = "<br>".join(html.escape(part) for line in lines for part in textwrap.wrap(line, 70))
    return f"<p style='white-space: pre'>{text}</p>" if text else ""


def without_shortcuts(text: str) -> str:
    return text.replace("&", "&&")


def with_role(widget: WidgetT, role: str) -> WidgetT:
    widget.setProperty("role", role)
    return widget


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    made = with_role(QLabel(), role)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    return made


def button(text: str, action: Callable[[], object], role: str = "", icon: str = "") -> QPushButton:
    made = with_role(QPushButton(without_shortcuts(text)), role)
    made.setAutoDefault(True)  # Enter presses it while it has the focus, also outside dialogs
    made.clicked.connect(lambda: action())
    if icon:
        ButtonIcon(made, icon, "on_accent" if role == "primary" else "text")
    return made


def icon_button(icon: str, about: str, action: Callable[[], object]) -> QToolButton:
    made = QToolButton()
    made.setToolTip(about)
    made.setAccessibleName(about)
    made.clicked.connect(lambda: action())
    ButtonIcon(made, icon)
    return made


def add_action(
    widget: QWidget, text: str, keys: QKeySequence.StandardKey | str, act: Callable[[], object]
) -> None:
    """For the widget's context menu, the Edit menu, and its keys while it has the focus."""
    action = QAction(text, widget)
    action.setShortcut(QKeySequence(keys))
    action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    action.triggered.connect(lambda: act())
    widget.addAction(action)
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)


def menu_action(menu: QMenu, text: str, slot: Callable[[], object], *keys: str) -> QAction:
    action = menu.addAction(text)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.triggered.connect(lambda: slot())
    return action


class Chooser(QComboBox):
    """A choice among names that change. It keeps the planner's choice while that is on offer."""

    def __init__(self, name: str, *, searchable: bool = False) -> None:
        super().__init__()
        self.chosen = ""
        self._names: list[str] = []
        self.setAccessibleName(name)
        self.setMinimumContentsLength(14)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setEditable(searchable)
        self.setInsertPolicy(self.InsertPolicy.NoInsert)
        if completer := self.completer():
            completer.setCompletionMode(completer.CompletionMode.PopupCompletion)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.activated.connect(lambda index: self.choose(self._names[index]))

    def offer(self, names: list[str], otherwise: str) -> str:
        if names != self._names:
            self._names = names
            self.clear()
            self.addItems(names)
        self.setEnabled(bool(names))
        self.choose(self.chosen if self.chosen in names or not names else otherwise)
        return self.chosen

    def choose(self, name: str) -> bool:
        """Whether that changes the choice."""
        changed, self.chosen = name != self.chosen, name
        if name in self._names:
            self.setCurrentIndex(self._names.index(name))
        return changed


def row(*parts: Part, margin: int = 0, gap: int = 8) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, margin, gap)


def column(*parts: Part, margin: int = 0, gap: int = 8) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, gap)


def _filled(layout: QBoxLayout, parts: tuple[Part, ...], margin: int, gap: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(gap)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout


def frame(layout: QLayout, role: str = "") -> QFrame:
    made = with_role(QFrame(), role)
    made.setLayout(layout)
    return made


def empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def finish_typing() -> None:
    """A cell or field that is being typed in takes its text, so that a save or a solve includes it."""
    # A view that has the focus itself is not being typed in, and is slow to draw again.
    if (focused := QApplication.focusWidget()) and not isinstance(focused, QAbstractItemView):
        window = focused.window()
        focused.clearFocus()
        if window.focusWidget() is None and focused.isVisible():
            focused.setFocus()


def ask(parent: QWidget, text: str, detail: str, answers: dict[str, QMessageBox.ButtonRole]) -> str:
    """The answer that was chosen. The first is the default."""
    box = QMessageBox(QMessageBox.Icon.NoIcon, "Millplan", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.RichText)
    box.setText(f"<b>{html.escape(text)}</b><p>{html.escape(detail).replace(chr(10), '<br>')}</p>")
    buttons = {answer: box.addButton(without_shortcuts(answer), role) for answer, role in answers.items()}
    box.setDefaultButton(next(iter(buttons.values())))
    box.exec()
    box.deleteLater()
    return next((answer for answer, made in buttons.items() if made is box.clickedButton()), "")


def tell(parent: QWidget, text: str, detail: str) -> None:
    ask(parent, text, detail, {"OK": QMessageBox.ButtonRole.AcceptRole})
