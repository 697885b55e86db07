"""The import dialog's questions, and its list of problems."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QSize, Qt, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QGridLayout, QListView

from planner_gui.editors.cell_model import ROOT, Index, Role
from planner_gui.files.conventions import Doubt
from planner_gui.look.icons import icon
from planner_gui.look.widgets import empty, label, tip, with_role
from solvers.findings import Finding, Severity
from solvers.tables.declare import Column


class Questions(QFrame):
    """A question stays after it is answered, so that the answer can be changed."""

    answered = Signal()

    def __init__(self) -> None:
        super().__init__()
        with_role(self, "banner")
        self.answers: dict[str, str] = {}
        self.choices: dict[str, QComboBox] = {}
        self._lines = QGridLayout(self)
        self._lines.setContentsMargins(10, 6, 6, 6)
        self._lines.setColumnStretch(0, 1)
        self.hide()

    def ask(self, questions: Mapping[Column, Doubt], *, presumed: bool = False) -> None:
        """With `presumed`, the first choice holds until another is made."""
        for setting, doubt in questions.items():
            if setting.name not in self.choices:
                choice = self.choices[setting.name] = QComboBox(placeholderText="Choose…")
                choice.setAccessibleName(setting.label)
                for name, text in doubt.choices.items():
                    choice.addItem(text, name)
                choice.setCurrentIndex(0 if presumed else -1)
                choice.activated.connect(partial(self._answer, setting.name))
                text = f"{doubt.message} {'It is read as:' if presumed else 'Which is meant?'}"
                self._lines.addWidget(label(text, wrap=True), len(self.choices), 0)
                self._lines.addWidget(choice, len(self.choices), 1)
                self.show()

    def forget(self) -> None:
        empty(self._lines)
        self.answers, self.choices = {}, {}
        self.hide()

    def _answer(self, name: str, item: int) -> None:
        self.answers[name] = self.choices[name].itemData(item)
        self.answered.emit()


class _Findings(QAbstractListModel):
    findings: Sequence[Finding] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.findings)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        finding = self.findings[index.row()]
        if role == Role.DecorationRole:
            return icon("note", "muted") if finding.severity is Severity.NOTE else icon("fault", "fault")
        if role == Role.ToolTipRole:
            return tip(str(finding))
        return " ".join(str(finding).split()) if role == Role.DisplayRole else None


class FindingList(QListView):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__(uniformItemSizes=True, spacing=2)
        self._model = _Findings(self)
        self.setModel(self._model)
        self.setAccessibleName("Problems")
        self.setIconSize(QSize(16, 16))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    @property
    def findings(self) -> Sequence[Finding]:
        return self._model.findings

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self._model.beginResetModel()
        self._model.findings = findings
        self._model.endResetModel()
        self.setFixedHeight(min(len(findings), 6) * (self.sizeHintForRow(0) + 4) + 4)

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(self.findings[index.row()])
