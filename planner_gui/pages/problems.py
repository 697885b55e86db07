"""The list of what is wrong. Each line leads to its cell or its bar."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from planner_gui.look.icons import icon
from planner_gui.look.widgets import column, label, row, with_role
from solvers import words
from solvers.findings import Finding, Severity
from solvers.kind import AnyKind
from solvers.tables.declare import column_named

_MOST_LINES = 200
_MARKS = {
    Severity.INPUT: ("fault", "fault"),
    Severity.BROKEN: ("fault", "fault"),
    Severity.UNMET: ("warning", "warning"),
    Severity.CHANGE: ("moved", "accent"),
    Severity.LATE: ("late", "warning"),
    Severity.NOTE: ("note", "accent"),
}


class Problems(QFrame):
    chosen = Signal(object)  # a Finding

    def __init__(self, kind: AnyKind) -> None:
        super().__init__()
        with_role(self, "card")
        self._kind = kind
        self.findings: list[Finding] = []
        self.heading = label()
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setSpacing(2)
        self.list.setIconSize(QSize(18, 18))
        self.list.setAccessibleName("Problems")
        self.list.setMinimumHeight(40)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setLayoutMode(QListWidget.LayoutMode.Batched)
        self.list.setBatchSize(25)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        self.setLayout(column(row(self.heading, margin=2), self.list, margin=7, gap=2))
        self._fill()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        if list(findings) != self.findings:
            self.findings = list(findings)
            self._fill()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.layout():
            self._fill()

    def _fill(self) -> None:
        count = len(self.findings)
        shown = f" (the first {_MOST_LINES} are listed)" if count > _MOST_LINES else ""
        others = [finding.severity for finding in self.findings if finding.severity is not Severity.CHANGE]
        counts = {
            "note" if set(others) == {Severity.NOTE} else "problem": len(others),
            "change": count - len(others),
        }
        self.heading.setText(", ".join(words.counted(n, noun) for noun, n in counts.items() if n) + shown)
        self.list.clear()
        icons = {severity: icon(*mark) for severity, mark in _MARKS.items()}
        for finding in self.findings[:_MOST_LINES]:
            self.list.addItem(QListWidgetItem(icons[finding.severity], self._text(finding)))
        self.setHidden(not count)

    def _text(self, finding: Finding) -> str:
        """With the names that the editors show."""
        place = finding.place
        if place is None:
            return finding.advice
        table = None if place.table == "settings" else self._kind.table(place.table)
        declared = column_named(table.columns if table else self._kind.settings, place.column or "")
        parts = [
            table.title if table else "Settings",
            place.row and f"row {place.row}",
            declared and declared.label,
        ]
        return f"{', '.join(str(part) for part in parts if part)}: {finding.advice}"

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self.findings[self.list.row(item)])
