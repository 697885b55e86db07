"""The part of the File menu that takes a plan out."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu, QMessageBox

from planner_gui.document import Desk
from planner_gui.files.atomic import write_atomically
from planner_gui.files.export import file_stem, plan_files, refuse_to_overwrite, write_files
from planner_gui.look.widgets import ask, finish_typing, menu_action, tell
from planner_gui.shell.dialogs import file_to_save, folder_to_use, may_replace
from planner_gui.shell.progress import waited_for, writing
from solvers.kinds import TITLES

if TYPE_CHECKING:
    from planner_gui.printing.reports import Source
    from planner_gui.shell.window import MainWindow

Role = QMessageBox.ButtonRole
_CAUTIONS = {"partial": " The plan is incomplete.", "invalid": " The plan breaks rules."}


class ExportActions(QObject):
    """Printing and workbooks load on first use, so that the window starts quickly."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window

    def add_to(self, menu: QMenu) -> None:
        menu_action(menu, "&Print or save as PDF…", self.print_plan, "Ctrl+P")
        menu_action(menu, "Print &labels…", self.print_labels, "Ctrl+Shift+P")
        menu_action(menu, "Export the plan as a &workbook…", self.export_workbook, "Ctrl+Shift+E")
        menu_action(menu, "&Export the plan as CSVs…", self.export_plan, "Ctrl+E")
        menu_action(menu, "Export the &chart as PNG…", self.export_chart)

    def print_plan(self, *, labels: bool = False) -> None:
        from planner_gui.shell.print_dialog import PrintDialog

        if source := self._source("print"):
            dialog = PrintDialog(self._window, source, labels=labels)
            dialog.finished.connect(dialog.deleteLater)
            dialog.open()

    def print_labels(self) -> None:
        from solvers.labels import LABELS

        if self._desk.kind.name in LABELS:
            self.print_plan(labels=True)
        else:
            tell(self._window, "This kind of plan has no labels.", "Cutting and slitting plans have them.")

    def export_workbook(self) -> None:
        from planner_gui.files.plan_workbook import plan_workbook

        if source := self._source("export"):
            kind, data = self._desk.kind, self._desk.data

            def content() -> bytes:
                return waited_for(
                    self._window,
                    "Making the workbook…",
                    lambda cancelled: plan_workbook(kind, source.verdict, data, source.project, cancelled),
                )

            self._save(source, f"{TITLES[kind.name]} plan", "Excel workbook", ".xlsx", content)

    def export_chart(self) -> None:
        from planner_gui.printing.chart_image import chart_png

        if (source := self._source("export")) and (page := self._window.page):
            tabs = page.picture_tabs
            picture, title = tabs.currentWidget(), tabs.tabText(tabs.currentIndex())
            self._save(source, title, "PNG picture", ".png", lambda: chart_png(picture, title, source))

    def export_plan(self) -> None:
        window, source = self._window, self._source("export")
        kind, kept = self._desk.kind, self._desk.work.plan
        if not (source and kept and (folder := folder_to_use(window, "Export the plan to a folder"))):
            return
        verdict = source.verdict
        with writing(window, "The plan was not exported."):
            if all((folder / f"{table.name}.csv").exists() for table in kind.tables if table.required):
                refuse_to_overwrite(kind, folder, folder)
            taken = [f"{name}.csv" for name in kind.output_names if (folder / f"{name}.csv").exists()]
            if not taken or may_replace(window, "Replace these files?", ", ".join(taken)):
                summary = verdict.summary(kind.name, kept.method, kept.seconds)
                files = waited_for(
                    window, "Making the files…", lambda _: plan_files(kind.outputs(verdict), summary)
                )
                write_files(folder, files)
                self._confirm(source, folder)

    @property
    def _desk(self) -> Desk:
        return self._window.document.desk(self._window.on_show()[0])

    def _source(self, verb: str) -> "Source | None":
        """The plan on show. If there is none, the planner is told why."""
        from planner_gui.printing.reports import Source

        finish_typing()
        window, desk = self._window, self._desk
        if window.page and window.page.solving.running:
            detail = f"Its best plan so far is the one to {verb}."
            if (
                ask(window, "Stop the solve?", detail, {"Stop": Role.AcceptRole, "Cancel": Role.RejectRole})
                != "Stop"
            ):
                return None
            window.runner.stop_and_wait()
        desk.settle()
        if window.page and desk.verdict:
            return Source(desk.kind.name, desk.verdict, window.document.name, datetime.now())
        remedy = "Correct the problems that are listed, and solve." if desk.faults else "Solve first."
        tell(window, f"There is no plan to {verb}.", remedy if window.page else "Open a plan first.")
        return None

    def _save(
        self, source: "Source", what: str, sort: str, suffix: str, content: Callable[[], bytes]
    ) -> None:
        stem = file_stem(source.project, what)
        if path := file_to_save(self._window, f"Export as {sort}", f"{sort} (*{suffix})", stem, suffix):
            with writing(self._window, f"{path.name} was not saved."):
                write_atomically(path, content())
                self._confirm(source, path)

    def _confirm(self, source: "Source", path: Path) -> None:
        if page := self._window.page:
            page.banner.say(f"Exported to {path.name}.{_CAUTIONS.get(source.verdict.status, '')}")
