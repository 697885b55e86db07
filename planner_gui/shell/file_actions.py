"""What the File menu does. Nothing here drops unsaved work without asking."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from planner_gui.document import Document
from planner_gui.files.export import write_plan
from planner_gui.files.grids import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project import SUFFIX, Data, Work
from planner_gui.look.preferences import note_recent, preferences
from planner_gui.look.widgets import ask, finish_typing, tell
from planner_gui.shell.imports import find_tables, import_into
from planner_gui.solving.runner import Runner
from resources import Example
from solvers.findings import InputError
from solvers.kinds import KIND_NAMES, kind_named
from solvers.tables.declare import Table

_PROJECTS = f"Millplan projects (*{SUFFIX})"
_TABLES = (
    f"Workbooks and tables ({' '.join('*' + suffix for suffix in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES))})"
)
_MOST_LINES = 12
Role = QMessageBox.ButtonRole


class FileActions(QObject):
    opened = Signal(str, str)  # the kind to show, and a remark for its page
    example_opened = Signal(str)
    saved = Signal()

    def __init__(
        self,
        window: QWidget,
        document: Document,
        runner: Runner,
        on_show: Callable[[], tuple[str, Table | None]],
    ) -> None:
        """`on_show` gives the kind and the table that the planner is looking at."""
        super().__init__(window)
        self._window, self._document, self._runner, self._on_show = window, document, runner, on_show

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
            self.opened.emit(self._on_show()[0], "")

    def open(self) -> None:
        if path := self._choose("Open a project", QFileDialog.FileMode.ExistingFile, _PROJECTS):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        if path.suffix.lower() != SUFFIX:
            self.import_path(path)
            return
        from planner_gui.files.project_file import load_project  # pydantic is slow to load

        if self.may_discard():
            with self._reporting(f"{path.name} cannot be opened."):
                project = load_project(path)
                self._document.start(project, path.stem, path)
                note_recent(path)
                self.opened.emit(next((kind for kind in KIND_NAMES if kind in project), KIND_NAMES[0]), "")

    def open_example(self, example: Example) -> None:
        if self.may_discard():
            kind = kind_named(example.kind)
            imported = import_tables(kind, grids_at(example.folder, kind.tables), {})
            self._document.start({kind.name: Work(Data(imported.tables, imported.settings))}, example.title)
            self.example_opened.emit(kind.name)

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        finish_typing()
        path = self._choose("Save the project", QFileDialog.FileMode.AnyFile, _PROJECTS)
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        from planner_gui.files.project_file import save_project

        finish_typing()
        document = self._document
        with self._reporting(f"{path.name} was not saved."):
            save_project(path, document.project)
            document.path, document.name = path, path.stem
            document.undo_stack.setClean()
            note_recent(path)
            self.saved.emit()
            return True
        return False

    def import_file(self) -> None:
        if path := self._choose("Import a workbook or a table", QFileDialog.FileMode.ExistingFile, _TABLES):
            self.import_path(path)

    def import_folder(self) -> None:
        if path := self._choose("Import a folder of CSV files", QFileDialog.FileMode.Directory):
            self.import_path(path)

    def import_path(self, path: Path) -> None:
        finish_typing()
        shown, table = self._on_show()
        with self._reporting(f"{path.name} was not imported."):
            kind, found = find_tables(path, kind_named(shown), table)
            if imported := import_into(self._document.desk(kind.name), found, self._window):
                self.opened.emit(kind.name, "\n".join(map(str, imported.findings[:4])))

    def export_plan(self) -> None:
        finish_typing()
        desk = self._document.desk(self._on_show()[0])
        desk.settle()
        verdict, kept = desk.verdict, desk.work.plan
        if verdict is None or kept is None or verdict.status == "invalid":
            tell(
                self._window,
                "There is no valid plan to export.",
                "Correct the problems that are listed, and solve.",
            )
        elif folder := self._choose("Export the plan to a folder", QFileDialog.FileMode.Directory):
            taken = [f"{name}.csv" for name in desk.kind.output_names if (folder / f"{name}.csv").exists()]
            answers = {"Cancel": Role.RejectRole, "Replace": Role.AcceptRole}
            if not taken or ask(self._window, "Replace these files?", ", ".join(taken), answers) == "Replace":
                with self._reporting("The plan was not exported."):
                    write_plan(
                        folder,
                        desk.kind.outputs(verdict),
                        verdict.summary(desk.kind.name, kept.method, kept.seconds),
                    )

    def _choose(self, title: str, mode: QFileDialog.FileMode, names: str = "") -> Path | None:
        dialog = QFileDialog(self._window, title, str(preferences().value("folder", str(Path.home()))), names)
        dialog.setFileMode(mode)
        if mode == QFileDialog.FileMode.AnyFile:
            dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
            dialog.setDefaultSuffix(SUFFIX)
            dialog.selectFile(self._document.name + SUFFIX)
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if path is None:
            return None
        preferences().setValue("folder", str(path.parent))
        if mode == QFileDialog.FileMode.AnyFile and path.suffix.lower() != SUFFIX:  # as in "Week 12.3"
            path = path.with_name(path.name + SUFFIX)
            answers = {"Cancel": Role.RejectRole, "Replace": Role.AcceptRole}
            if (
                path.exists()
                and ask(self._window, f"Replace {path.name}?", "It exists already.", answers) != "Replace"
            ):
                return None
        return path

    @contextmanager
    def _reporting(self, headline: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            lines = str(error).splitlines()
            more = [f"… and {len(lines) - _MOST_LINES:,} more."] if len(lines) > _MOST_LINES else []
            tell(self._window, headline, "\n".join(lines[:_MOST_LINES] + more))
        except OSError as error:
            tell(
                self._window,
                headline,
                f"{error.strerror}. Your work is still in the window; choose another folder.",
            )
