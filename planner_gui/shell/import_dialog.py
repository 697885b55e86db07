"""The preview of an import. Files are read and checked beside the window, after every choice."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QComboBox, QDialog, QWidget

from planner_gui.background import Background
from planner_gui.document import Document
from planner_gui.files.conventions import ENCODING
from planner_gui.files.grids import Grid
from planner_gui.files.placing import Habit, grids_to_import, likeliest_kind, placed
from planner_gui.files.preview import Mode, Preview, placed_tables, preview, usual_mode
from planner_gui.look.widgets import button, column, frame, label, row
from planner_gui.shell.import_habits import habits, remember
from planner_gui.shell.import_parts import FindingList, Questions
from planner_gui.shell.import_sheets import Sheets
from solvers import words
from solvers.kind import AnyKind
from solvers.kinds import KIND_NAMES, TITLES, kind_named
from solvers.tables.declare import Table

_MODES = {
    Mode.REPLACE: "Replace these tables",
    Mode.APPEND: "Add to these tables",
    Mode.EVERYTHING: "Replace all tables and settings",
}


class ImportDialog(QDialog):
    def __init__(
        self, path: Path, document: Document, kind: str, table: Table | None, parent: QWidget
    ) -> None:
        """`kind` and `table` are those on show."""
        super().__init__(parent)
        self.kind = kind_named(kind)
        self.preview: Preview | None = None
        self.failure: Exception | None = None  # why it closed by itself
        self._document, self._on_show, self._habits = document, table, habits()
        self._job: Background[Any] | None = None
        self._outdated = self._closing = self._mode_chosen = False
        self.kinds, self.mode = _chooser("Kind of plan", TITLES), _chooser("Replace or add", _MODES)
        self.sheets, self.questions, self.problems = Sheets(), Questions(), FindingList()
        self.status, self.effect = label(f"Reading {path.name}…", wrap=True), label(role="muted", wrap=True)
        self.go, self.cancel = button("Import", self.accept, "primary"), button("Cancel", self.reject)
        self._lay_out(path)
        self.kinds.activated.connect(self._choose_kind)
        self.mode.activated.connect(self._choose_mode)
        self.sheets.changed.connect(self._check)
        self.questions.answered.connect(self._check)
        self.problems.chosen.connect(self.sheets.go_to)
        self._start(partial(_read, path, kind, table, self._habits), self._take_grids)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def accept(self) -> None:
        if self.go.isEnabled():
            remember(self.sheets.habits(self.kind))
            super().accept()

    def reject(self) -> None:
        """A thread cannot be dropped, so the dialog closes when it ends."""
        if self.busy:
            self._closing = True
            self.status.setText("Cancelling…")
        else:
            super().reject()

    def _lay_out(self, path: Path) -> None:
        self.setWindowTitle(f"Import {path.name}")
        self._problem_card = frame(column(self.problems, margin=5), "card")
        head = row(label("Import into"), self.kinds, self.mode, self.effect)
        head.setStretch(3, 1)
        self._choices = frame(head)
        self.effect.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        self.cancel.setAutoDefault(False)
        self.go.setDefault(True)
        foot = row(self.status, self.cancel, self.go)
        foot.setStretch(0, 1)
        layout = column(self._choices, self.sheets, self.questions, self._problem_card, foot, margin=12)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        for part in (self._choices, self.sheets):
            part.setEnabled(False)
        self._problem_card.hide()
        self.resize(QSize(1120, 660).boundedTo(self.screen().availableSize() * 0.92))

    def _start(self, work: Callable[[], Any], take: Callable[[Any], None]) -> None:
        self.go.setEnabled(False)
        self._job = Background(partial(_outcome, work), partial(self._ended, take), self)

    def _ended(self, take: Callable[[Any], None], outcome: tuple[object, Exception | None]) -> None:
        self._job = None
        result, self.failure = outcome
        if self._closing or self.failure:
            self.reject()
        elif self._outdated:
            self._check()
        else:
            take(result)

    def _take_grids(self, outcome: tuple[AnyKind, list[Grid]]) -> None:
        self.kind, grids = outcome
        self.kinds.setCurrentIndex(KIND_NAMES.index(self.kind.name))
        self.questions.forget()
        self.sheets.take(self.kind, grids)
        for part in (self._choices, self.sheets):
            part.setEnabled(True)
        self._check()

    def _choose_kind(self, item: int) -> None:
        kind = kind_named(KIND_NAMES[item])
        if kind is not self.kind:
            self._take_grids((kind, placed(kind, self.sheets.grids, self._on_show, self._habits)))

    def _choose_mode(self) -> None:
        self._mode_chosen = True
        self._check()

    def _check(self) -> None:
        self._outdated = self.busy
        if self.busy:
            return
        grids, old = self.sheets.grids, self._document.desk(self.kind.name).data
        if not self._mode_chosen:
            self.mode.setCurrentIndex(list(_MODES).index(usual_mode(self.kind, grids)))
        mode = list(_MODES)[self.mode.currentIndex()]
        self.status.setText("Checking…")
        self._start(partial(preview, self.kind, grids, old, mode, dict(self.questions.answers)), self._show)

    def _show(self, result: Preview) -> None:
        first, self.preview = self.preview is None, result
        self.sheets.show_preview(result)
        self.questions.ask(result.questions)
        if result.imported.code_page:
            self.questions.ask({ENCODING: result.imported.code_page}, presumed=True)
        self.problems.show_findings(result.listed)
        self._problem_card.setVisible(bool(self.problems.findings))
        self.effect.setText(result.effect)
        anything = bool(placed_tables(self.sheets.grids))
        self.status.setText(
            _verdict(result) if anything else "Choose the table that a file or sheet goes to."
        )
        self.go.setEnabled(anything and not result.blocking)
        if first:
            self.sheets.list.setFocus()


def _chooser(name: str, texts: Mapping[Any, str]) -> QComboBox:
    chooser = QComboBox()
    chooser.setAccessibleName(name)
    chooser.addItems(list(texts.values()))
    return chooser


def _outcome(work: Callable[[], object]) -> tuple[object, Exception | None]:
    try:
        return work(), None
    except Exception as error:  # the dialog must close, whatever went wrong
        return None, error


def _read(path: Path, shown: str, table: Table | None, known: list[Habit]) -> tuple[AnyKind, list[Grid]]:
    kinds = [kind_named(name) for name in dict.fromkeys((shown, *KIND_NAMES))]
    found = grids_to_import(path, kinds)
    kind = likeliest_kind(kinds, found, known)
    return kind, placed(kind, found, table, known)


def _verdict(result: Preview) -> str:
    if result.questions:
        return f"Answer the {'questions' if len(result.questions) > 1 else 'question'} above."
    if result.blocking:
        return (
            f"{words.counted(len(result.blocking), 'problem')} must be put right first, here or in the file."
        )
    if result.bad_cells:
        return f"{words.counted(len(result.bad_cells), 'problem')} to put right, now or after the import."
    return "Ready to import."
