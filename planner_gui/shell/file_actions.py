"""Opening and saving projects. Nothing here drops unsaved work without asking."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project import SUFFIX, Data, Project, Work
from planner_gui.files.shared_file import ChangedOnDisk, read_project, write_project
from planner_gui.look.preferences import note_recent
from planner_gui.look.widgets import ask, finish_typing
from planner_gui.shell.claim import Claim
from planner_gui.shell.dialogs import file_to_open, file_to_save, may_replace, reporting
from planner_gui.shell.waiting import awaited, is_waiting
from resources import Example
from solvers.kinds import KIND_NAMES, kind_named

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow

_PROJECTS = f"Millplan projects (*{SUFFIX})"
Role = QMessageBox.ButtonRole


class FileActions(QObject):
    opened = Signal(str, str)  # the kind to show, and a remark for its page
    example_opened = Signal(str)
    saved = Signal()

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document, self._runner = window, window.document, window.runner
        self.claim = Claim()
        self._document.replaced.connect(self.claim.release)

    @property
    def _asker(self) -> QWidget:
        """A question on the shop floor takes its large buttons."""
        window = self._window
        return window.floor if window.floor and window.on_floor else window

    def may_discard(self) -> bool:
        """A running solve is stopped first, so that its plan is among what can be saved."""
        if is_waiting():
            return False
        finish_typing()
        self._runner.stop_and_wait()
        if self._document.undo_stack.isClean():
            return True
        answers = {"Save": Role.AcceptRole, "Discard": Role.DestructiveRole, "Cancel": Role.RejectRole}
        question = f"Save the changes to {self._document.name}?"
        answer = ask(self._asker, question, "They are lost if you discard them.", answers)
        return answer == "Discard" or (answer == "Save" and self.save())

    def new(self) -> None:
        if self.may_discard():
            self._document.start({})
            self.opened.emit(self._window.on_show()[0], "")

    def open(self) -> None:
        if path := file_to_open(self._window, "Open a project", _PROJECTS):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        if path.suffix.lower() != SUFFIX:
            self._window.imports.import_path(path)
            return
        if self.may_discard():
            self._open(path, self.claim.holder_of(path))

    def _open(self, path: Path, holder: str = "") -> None:
        answer = ""
        if holder:
            answers = {
                "Open a copy": Role.AcceptRole,
                "Open it anyway": Role.ActionRole,
                "Cancel": Role.RejectRole,
            }
            detail = f"It is in use on {holder}. If both windows save it, the second is warned first."
            answer = ask(self._asker, f"{path.name} is open in another Millplan window.", detail, answers)
            if not answer.startswith("Open"):
                return
        with reporting(self._asker, f"{path.name} cannot be opened."):
            project, digest = awaited(self._window, partial(read_project, path))
            if answer == "Open a copy":
                self.start(project, f"{path.stem} (copy)")
            else:
                self.start(project, path.stem, path, digest)
            note_recent(path)

    def start(self, project: Project, name: str, path: Path | None = None, digest: str | None = None) -> None:
        """`digest` is that of the file as this project knows it."""
        self._document.start(project, name, path)
        if path:
            self.claim.take(path, digest)
        self.opened.emit(next((kind for kind in KIND_NAMES if kind in project), KIND_NAMES[0]), "")

    def open_example(self, example: Example) -> None:
        if self.may_discard():
            project = {}
            for name, folder in example.folders.items():
                kind = kind_named(name)
                imported = import_tables(kind, grids_at(folder, kind.tables), {})
                project[name] = Work(Data(imported.tables, imported.settings))
            self._document.start(project, example.title)
            self.example_opened.emit(example.kind)
            if example.feeds:
                self._window.imports.offer_to_send()

    def save(self) -> bool:
        finish_typing()
        return self._save({}, self._document.path)

    def save_as(self) -> bool:
        finish_typing()
        return self._save({}, None)

    def commit(self, text: str, changes: Mapping[str, Work]) -> bool:
        """One undo step, which is taken only once the project is on disk with it."""
        document = self._document
        if document.path is None and not self._agrees_to_save():
            return False
        return self._save(changes, document.path, text)

    def _agrees_to_save(self) -> bool:
        answers = {"Save…": Role.AcceptRole, "Cancel": Role.RejectRole}
        detail = "A tick counts only once it is on disk, and this project has no file yet."
        return ask(self._asker, "Save the project first?", detail, answers) == "Save…"

    def _save(self, changes: Mapping[str, Work], own_path: Path | None, text: str = "") -> bool:
        document, window = self._document, self._window
        path = own_path or file_to_save(window, "Save the project", _PROJECTS, document.name, SUFFIX)
        if path is None or is_waiting() or not (own_path or self._may_write_over(path)):
            return False
        headline = f"{path.name} was not saved" + (", so this does not count yet." if changes else ".")
        before, known = document.project, self.claim.digest_of(path)
        with reporting(self._asker, headline):
            try:
                digest = awaited(window, partial(write_project, path, {**before, **changes}, known))
            except ChangedOnDisk:
                return self._settle_conflict(changes, path, text)
            unchanged = all(document.desk(kind).work is work for kind, work in before.items())
            document.change(text, changes)
            document.path, document.name = path, path.stem
            self.claim.take(path, digest)
            if unchanged:  # a solve may have ended meanwhile
                document.undo_stack.setClean()
            else:
                document.undo_stack.resetClean()
            note_recent(path)
            self.saved.emit()
            return True
        return False

    def _may_write_over(self, path: Path) -> bool:
        holder = self.claim.holder_of(path)
        return not holder or may_replace(
            self._window, f"Replace {path.name}?", f"It is open in another Millplan window, on {holder}."
        )

    def _settle_conflict(self, changes: Mapping[str, Work], path: Path, text: str) -> bool:
        """An operator is not offered to write over a planner's newer plan."""
        answers = {
            "Cancel": Role.RejectRole,
            "Save a copy…": Role.AcceptRole,
            "Open that version": Role.ActionRole,
            **({} if changes else {"Replace it": Role.DestructiveRole}),
        }
        detail = "Someone else has saved it since this window did. Nothing was written."
        answer = ask(self._asker, f"{path.name} has changed on disk.", detail, answers)
        if answer == "Open that version":
            self.reopen()
        elif answer == "Replace it":
            self.claim.take(path, None)
            return self._save(changes, path, text)
        return answer == "Save a copy…" and self._save(changes, None, text)

    def reopen(self) -> None:
        """Take the version that is on disk."""
        if self._document.path and self._may_drop_edits():
            self._runner.stop_and_wait()
            self._open(self._document.path)

    def _may_drop_edits(self) -> bool:
        answers = {"Cancel": Role.RejectRole, "Discard": Role.DestructiveRole}
        question = "Discard the changes in this window?"
        return (
            self._document.undo_stack.isClean()
            or ask(self._asker, question, "They are in no file.", answers) == "Discard"
        )
