"""A kind's settings as a form. The method and the seed sit under Advanced."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QIntValidator, QWheelEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QScrollArea, QToolButton, QWidget

from planner_gui.document import Desk
from planner_gui.look.widgets import STRETCH, column, frame, label
from solvers.findings import Finding, Place
from solvers.tables.declare import Column
from solvers.tables.spelling import BadValue
from solvers.tables.values import Choice
from solvers.units import length_unit


class _Choices(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the form must not change a setting


class _Field:
    def __init__(self, desk: Desk, setting: Column) -> None:
        self._desk, self._setting = desk, setting
        self.caption, self.note = label(), label(role="muted", wrap=True)
        self.input: QComboBox | QLineEdit
        if isinstance(setting.type, Choice):
            choices = self.input = _Choices()
            for name, text in setting.type.labels.items():
                choices.addItem(text, name)
            choices.activated.connect(lambda: self._take(choices.currentData()))
        else:
            line = self.input = QLineEdit(placeholderText=setting.when_blank)
            line.editingFinished.connect(lambda: self._take(line.text().strip()))
        self.input.setAccessibleName(setting.label)

    def _take(self, text: str) -> None:
        name, desk = self._setting.name, self._desk
        if isinstance(self.input, QLineEdit):
            self.input.setModified(False)
        if text != desk.data.settings.get(name, self._setting.default):
            data = desk.data.with_settings({name: text})
            desk.edit(f"Change {self._setting.label.lower()}", data, Place("settings", None, name))

    def refresh(self, fault: Finding | None) -> None:
        setting, settings = self._setting, self._desk.data.settings
        text = settings.get(setting.name, "")
        if isinstance(self.input, QComboBox):
            try:
                chosen = setting.type.parse(text, "") if text else setting.default
            except BadValue:
                chosen = None
            self.input.setCurrentIndex(self.input.findData(chosen))
        elif not self.input.isModified():
            self.input.setText(text)
        self.caption.setText(setting.heading(length_unit(settings)))
        self.note.setText(fault.advice if fault else setting.help)
        if self.input.property("bad") != bool(fault):
            self.input.setProperty("bad", bool(fault))
            self.note.setProperty("role", "fault" if fault else "muted")
            for widget in (self.input, self.note):
                widget.style().polish(widget)


class SettingsForm(QScrollArea):
    def __init__(self, desk: Desk) -> None:
        super().__init__(widgetResizable=True)
        self._desk = desk
        self.fields = {setting.name: _Field(desk, setting) for setting in desk.kind.settings}
        self.method, self.seed = _Choices(), QLineEdit(placeholderText="0")
        self.seed.setValidator(QIntValidator(0, 2**31 - 1, self))
        for name, method in desk.kind.methods.items():
            self.method.addItem(method.label, name)
        basic, advanced = _grid(), _grid()
        for setting in desk.kind.settings:
            field = self.fields[setting.name]
            _add(advanced if setting.advanced else basic, field.caption, field.input, field.note)
        _add(
            advanced, label("Method"), self.method, label("How the plan is searched for.", "muted", wrap=True)
        )
        _add(
            advanced,
            label("Seed"),
            self.seed,
            label("Another seed tries other random choices.", "muted", wrap=True),
        )
        self._advanced = frame(advanced)
        self.more = QToolButton()
        self.more.setText("Advanced")
        self.more.setCheckable(True)
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.toggled.connect(self._show_advanced)
        sheet = frame(column(basic, self.more, self._advanced, STRETCH, margin=12))
        self.setWidget(sheet)
        self.setBackgroundRole(self.palette().ColorRole.Base)
        sheet.setAutoFillBackground(False)
        self._show_advanced(False)
        desk.changed.connect(self._refresh)
        self._refresh()

    @property
    def chosen_seed(self) -> int:
        return int("".join(filter(str.isdecimal, self.seed.text())) or 0)

    def reveal(self, place: Place) -> None:
        if field := self.fields.get(place.column or ""):
            self.more.setChecked(self.more.isChecked() or self._advanced.isAncestorOf(field.input))
            self.ensureWidgetVisible(field.input)
            field.input.setFocus()

    def _show_advanced(self, shown: bool) -> None:
        self._advanced.setVisible(shown)
        self.more.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)

    def _refresh(self) -> None:
        faults = {f.place.column: f for f in self._desk.faults if f.place and f.place.table == "settings"}
        for name, field in self.fields.items():
            field.refresh(faults.get(name))


def _grid() -> QGridLayout:
    grid = QGridLayout()
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setVerticalSpacing(2)
    grid.setColumnMinimumWidth(0, 150)
    grid.setColumnStretch(1, 1)
    return grid


def _add(grid: QGridLayout, caption: QWidget, entry: QWidget, note: QWidget) -> None:
    line = grid.rowCount()
    note.setContentsMargins(0, 0, 0, 8)
    grid.addWidget(caption, line, 0)
    grid.addWidget(entry, line, 1)
    grid.addWidget(note, line + 1, 1)
