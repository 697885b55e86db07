"""The left side of a page: a tab for each table, and one for the settings."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QButtonGroup, QStackedWidget, QToolButton, QWidget

from planner_gui.document import Desk
from planner_gui.editors.other_view import OtherView
from planner_gui.editors.settings_form import SettingsForm
from planner_gui.editors.table_editor import TableEditor
from planner_gui.editors.table_view import TableView
from planner_gui.look.icons import icon
from planner_gui.look.widgets import STRETCH, column, frame, row, with_role
from solvers.findings import Place

_MOST_TABS_IN_A_LINE = 7


class Inputs(QWidget):
    remarked = Signal(str)

    def __init__(self, desk: Desk, other_views: Sequence[OtherView]) -> None:
        super().__init__()
        self._desk = desk
        self.editors = {table.name: TableEditor(desk, table) for table in desk.kind.tables}
        self.others = {view.table: view for view in other_views}
        self.settings = SettingsForm(desk)
        self._stack, self._group = QStackedWidget(), QButtonGroup(self)
        # The view that each tab shows; it stays as the planner left it.
        self._views: dict[str, QWidget] = {**self.editors, **self.others, "settings": self.settings}
        self._name = desk.kind.tables[0].name
        titles = {table.name: table.title for table in desk.kind.tables} | {"settings": "Settings"}
        self.tabs = {name: self._tab(name, title) for name, title in titles.items()}
        self.switches: dict[QWidget, QToolButton] = {}
        for view in (*self.editors.values(), *other_views, self.settings):
            self._stack.addWidget(view)
        for editor in self.editors.values():
            editor.view.remarked.connect(self.remarked)
        for other in other_views:
            other.remarked.connect(self.remarked)
            self._add_switch(other.table, other, self.editors[other.table], "Table")
            self._add_switch(other.table, self.editors[other.table], other, other.title)
        tabs = list(self.tabs.values())
        across = len(tabs) if len(tabs) <= _MOST_TABS_IN_A_LINE else (len(tabs) + 1) // 2
        lines = (row(*tabs[first : first + across], STRETCH, gap=0) for first in range(0, len(tabs), across))
        self.setLayout(column(frame(column(*lines, gap=0), "tabs"), self._stack, gap=0))
        self._show(self._name)
        desk.changed.connect(self._mark_faults)
        desk.selection_changed.connect(self._follow_selection)
        self._mark_faults()

    @property
    def current(self) -> QWidget:
        return self._views[self._name]

    @property
    def editor(self) -> TableEditor | None:
        """Of the table on show, in whichever view."""
        return self.editors.get(self._name)

    def reveal(self, place: Place) -> None:
        if place.row is not None and place.table in self.editors:
            self._views[place.table] = self.editors[place.table]
        self._show(place.table).setFocus()
        self.editors.get(place.table, self.settings).reveal(place)

    def step(self, by: int) -> None:
        names = list(self.tabs)
        self._show(names[(names.index(self._name) + by) % len(names)]).setFocus()

    def start_afresh(self) -> None:
        self._show(next(iter(self.tabs)))
        for editor in self.editors.values():
            editor.filter.clear()
        for other in self.others.values():
            other.filter.clear()

    def _show(self, name: str) -> QWidget:
        self._name = name
        self.tabs[name].setChecked(True)
        self._stack.setCurrentWidget(self.current)
        return self.current

    def _tab(self, name: str, title: str) -> QToolButton:
        tab = with_role(QToolButton(), "tab")
        tab.setText(title)
        tab.setCheckable(True)
        tab.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        tab.clicked.connect(lambda: self._show(name).setFocus())
        self._group.addButton(tab)
        return tab

    def _add_switch(self, name: str, source: TableEditor | OtherView, target: QWidget, title: str) -> None:
        def switch() -> None:
            self._views[name] = target
            self._show(name).setFocus()

        self.switches[source] = made = with_role(QToolButton(), "link")
        made.setText(f"Show as {title.lower()}")
        made.clicked.connect(switch)
        source.head.addWidget(made)

    def _mark_faults(self) -> None:
        faulty = {fault.place.table for fault in self._desk.faults if fault.place and fault.place.column}
        for name, tab in self.tabs.items():
            tab.setIcon(icon("fault", "fault") if name in faulty else QIcon())

    def _follow_selection(self, source: QObject | None) -> None:
        tables = {subject.table for subject in self._desk.selection}
        if tables and not isinstance(source, TableView | OtherView) and self._name not in self.others:
            self._show([name for name in self.editors if name in tables][-1])
