"""Another way to edit a table. A kind's package may give `other_views(desk) -> list[OtherView]`."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from planner_gui.document import Desk
from planner_gui.editors.table_editor import explanation_line, filter_box
from planner_gui.look.widgets import column, row


class OtherView(QWidget):
    """It is brought up to date only while it can be seen."""

    title = ""
    remarked = Signal(str)

    def __init__(self, desk: Desk, table: str) -> None:
        super().__init__()
        self.desk, self.table = desk, table
        self.filter, self.explanation = filter_box(self), explanation_line()
        self.head = row(self.filter, margin=8)
        self.filter.textChanged.connect(self._catch_up)
        desk.changed.connect(self._catch_up)

    def refresh(self) -> None:
        raise NotImplementedError

    @property
    def wanted(self) -> str:
        return self.filter.text().strip().casefold()

    def lay_out(self, view: QWidget, hint: str, *controls: QWidget) -> None:
        self.explanation.setText(hint)
        for control in controls:
            self.head.addWidget(control)
        self.setLayout(column(self.head, view, row(self.explanation, margin=8), gap=0))
        self.setFocusProxy(view)

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def _catch_up(self) -> None:
        if self.isVisible():
            self.refresh()
