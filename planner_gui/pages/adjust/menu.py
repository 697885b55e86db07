"""The menu's twin of a drag: pinning, and choosing a place from a list."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QListWidget, QMenu, QSpinBox, QWidget

from planner_gui.charts.report_table import Line, ReportTable
from planner_gui.look.widgets import STRETCH, button, column, label, row, with_role, without_shortcuts
from planner_gui.pages.adjust.adjusting import Adjusting
from planner_gui.pages.adjust.handles import AnyGrip
from solvers.edits import TRAY, Target
from solvers.result import Verdict

_MOST_PLACES = 300


def show_menu(adjusting: Adjusting, grips: Sequence[AnyGrip], parent: QWidget, position: QPoint) -> None:
    """The first grip is the one that the keys act on. A mere part of it is left to the dialog."""
    menu, first = QMenu(parent), grips[0]
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for grip in (grip for grip in grips if grip is first or type(grip) is not type(first)):
        name = without_shortcuts(" ".join(grip.name.split()))
        entries = [
            (f"Move {name}…", "M", partial(choose_place, adjusting, grip, parent)),
            (f"{'Free' if grip.pinned else 'Pin'} {name}", "P", partial(adjusting.toggle_pin, grip)),
        ]
        if grip.tray_label and not grip.is_home(TRAY):
            entries.append((grip.tray_label, "Del", partial(adjusting.drop, grip, TRAY)))
        for text, keys, act in entries:
            action = menu.addAction(text)
            action.setShortcut(QKeySequence(keys if grip is first else ""))
            action.setEnabled(not grip.fixed)
            action.triggered.connect(lambda _=False, act=act: act())
        menu.addSeparator()
    adjusting.interrupted.connect(menu.close)
    menu.popup(position)


def adjust_rows(adjusting: Adjusting, table: ReportTable, grip: Callable[[Verdict, Line], AnyGrip]) -> None:
    """Gives each row of a table the menu of its grip."""

    def open_menu(point: QPoint) -> None:
        index = table.currentIndex()
        if index.isValid() and (verdict := adjusting.verdict):
            grips = [grip(verdict, table.lines[index.row()])]
            show_menu(adjusting, grips, table, table.viewport().mapToGlobal(point))

    table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
    table.customContextMenuRequested.connect(open_menu)


def choose_place(adjusting: Adjusting, grip: AnyGrip, parent: QWidget) -> None:
    if adjusting.may_move(grip):
        dialog = PlaceDialog(adjusting, grip, parent)
        accepted, chosen, target = dialog.exec(), dialog.grip, dialog.target
        dialog.deleteLater()
        if accepted and target is not None:
            adjusting.drop(chosen, target)


class PlaceDialog(QDialog):
    def __init__(self, adjusting: Adjusting, grip: AnyGrip, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Move")
        self._adjusting, self._whole, self._every = adjusting, grip, grip.targets()
        self._listed: list[Target] = []
        self.search, self.list, self.count = QLineEdit(), with_role(QListWidget(), "lines"), QSpinBox()
        self.search.setPlaceholderText("Type to find a place")
        self.list.setAccessibleName("Places")
        self.count.setRange(1, min(grip.amount, 2**31 - 1))
        self.count.setValue(self.count.maximum())
        self.count.setSuffix(f" of {grip.amount:,}")
        self.count.setAccessibleName("How many")
        self.count.setMinimumHeight(self.search.sizeHint().height() + 8)
        self.effect, self.trouble = label(wrap=True), label(role="fault", wrap=True)
        self.accept_button = button("Move", self.accept, "primary")
        self.accept_button.setDefault(True)
        head = row(label(f"Move {grip.name}", "heading", wrap=True), *[self.count] * (grip.amount > 1))
        head.setStretch(0, 1)
        foot = row(STRETCH, button("Cancel", self.reject), self.accept_button)
        self.setLayout(column(head, self.search, self.list, self.effect, self.trouble, foot, margin=14))
        self.effect.setMinimumHeight(3 * self.fontMetrics().height())
        self.effect.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.resize(520, 480)
        self.search.textChanged.connect(self._fill)
        self.list.currentRowChanged.connect(self._show_effect)
        self.list.itemDoubleClicked.connect(self.accept_button.click)
        self.count.valueChanged.connect(self._show_effect)
        adjusting.previewed.connect(self._show_effect)
        adjusting.interrupted.connect(self.reject)
        self.search.setFocus()
        self._fill()

    @property
    def grip(self) -> AnyGrip:
        return self._whole.part(self.count.value())

    @property
    def target(self) -> Target:
        return (
            self._listed[self.list.currentRow()] if 0 <= self.list.currentRow() < len(self._listed) else None
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.search.hasFocus():
            QApplication.sendEvent(self.list, QKeyEvent(event.type(), event.key(), event.modifiers()))
        else:
            super().keyPressEvent(event)

    def _fill(self) -> None:
        """The places that take it. Where none matches, those that do not, so that they can say why."""
        grip, wanted = self._whole, self.search.text().casefold().split()
        matching = [
            target
            for target in self._every
            if not grip.is_home(target) and (not wanted or _matches(grip.target_name(target), wanted))
        ]
        taking = self._named(target for target in matching if not grip.refusal(target))
        named = sorted((taking or self._named(matching)).items(), key=lambda pair: pair[1] == TRAY)
        self.list.clear()
        self._listed = [target for _, target in named]
        self.list.addItems([name for name, _ in named])
        self.list.setCurrentRow(0 if wanted else self._row_before_home())
        self._show_effect()

    def _named(self, targets: Iterable[Target]) -> dict[str, Target]:
        """Of places that read alike, such as like pieces on one bar, the first stands for all."""
        named: dict[str, Target] = {}
        for target in targets:
            named.setdefault(self._whole.target_name(target), target)
            if len(named) == _MOST_PLACES:
                break
        return named

    def _row_before_home(self) -> int:
        """Most moves are short, so the choice starts next to where it is now."""
        homes = [position for position, target in enumerate(self._every) if self._whole.is_home(target)]
        earlier = set(self._every[: homes[0]]) - {TRAY} if len(homes) == 1 else set()
        return max((line for line, target in enumerate(self._listed) if target in earlier), default=0)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.list.scrollTo(self.list.currentIndex(), QListWidget.ScrollHint.PositionAtCenter)

    def _show_effect(self) -> None:
        preview = None if self.target is None else self._adjusting.preview(self.grip, self.target)
        self.effect.setText("; ".join(preview.figures) if preview else "No place matches.")
        self.trouble.setText(preview.refusal or " ".join(preview.warnings) if preview else "")
        self.accept_button.setEnabled(bool(preview and not preview.refusal))


def _matches(name: str, words: Sequence[str]) -> bool:
    return all(word in name.casefold() for word in words)
