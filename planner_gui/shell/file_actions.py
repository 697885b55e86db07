"""Opening and saving projects. Nothing here drops unsaved work without asking."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox

from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project import SUFFIX, Data, Work
from planner_gui.look.preferences import note_recent
from planner_gui.look.widgets import ask, finish_typing
from planner_gui.shell.dialogs import file_to_open, file_to_save, reporting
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

    def may_discard(self) -> bool:
        """A running solve is stopped first, so that its plan is among what can be saved."""
        finish_typing()
        self._runner.stop_and_wait()
        if self._document.undo_stack.isClean():
            return True
        answers = {"Save": Role.AcceptRole, "Discard": Role.DestructiveRole, "Cancel": Role.RejectRole}
        question = f"Save the changes to {self._document.name}?"
        answer = ask(self._window, question, "They are lost if you discard them.", answers)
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
        from planner_gui.files.project_file import load_project  # pydantic is slow to load

        if self.may_discard():
            with reporting(self._window, f"{path.name} cannot be opened."):
                project = load_project(path)
                self._document.start(project, path.stem, path)
                note_recent(path)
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
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        finish_typing()
        path = file_to_save(self._window, "Save the project", _PROJECTS, self._document.name, SUFFIX)
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        from planner_gui.files.project_file import save_project

        finish_typing()
        document = self._document
        with reporting(self._window, f"{path.name} was not saved."):
            save_project(path, document.project)
            document.path, document.name = path, path.stem
            document.undo_stack.setClean()
            note_recent(path)
            self.saved.emit()
            return True
        return False
