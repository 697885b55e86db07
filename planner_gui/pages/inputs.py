"""The left side of a page: a tab for each table, and one for the settings."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QTabWidget

from planner_gui.document import Desk
from planner_gui.editors.settings_form import SettingsForm
from planner_gui.editors.table_editor import TableEditor
from planner_gui.editors.table_view import TableView
from planner_gui.look.icons import icon
from solvers.findings import Place


class Inputs(QTabWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.editors = {table.name: TableEditor(desk, table) for table in desk.kind.tables}
        self.settings = SettingsForm(desk)
        for editor in self.editors.values():
            self.addTab(editor, editor.model.table.title)
        self.addTab(self.settings, "Settings")
        self.tabBarClicked.connect(self._focus_tab)
        desk.changed.connect(self._mark_faults)
        desk.selection_changed.connect(self._follow_selection)
        self._mark_faults()

    @property
    def editor(self) -> TableEditor | None:
        current = self.currentWidget()
        return current if isinstance(current, TableEditor) else None

    def reveal(self, place: Place) -> None:
        tab = self.editors.get(place.table, self.settings)
        self.setCurrentWidget(tab)
        tab.setFocus()
        tab.reveal(place)

    def _focus_tab(self, index: int) -> None:
        if tab := self.widget(index):
            tab.setFocus()

    def _mark_faults(self) -> None:
        faulty = {fault.place.table for fault in self._desk.faults if fault.place and fault.place.column}
        for index, name in enumerate([*self.editors, "settings"]):
            self.setTabIcon(index, icon("fault", "fault") if name in faulty else QIcon())

    def _follow_selection(self, source: QObject | None) -> None:
        tables = {subject.table for subject in self._desk.selection}
        if tables and not isinstance(source, TableView):
            self.setCurrentWidget([editor for name, editor in self.editors.items() if name in tables][-1])
