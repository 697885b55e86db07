"""The part of the File menu that takes a plan out."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu

from planner_gui.files.export import write_plan
from planner_gui.look.widgets import finish_typing, menu_action, tell
from planner_gui.shell.dialogs import folder_to_use, may_replace, reporting

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow


class ExportActions(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window

    def add_to(self, menu: QMenu) -> None:
        menu_action(menu, "&Export the plan as CSVs…", self.export_plan, "Ctrl+E")

    def export_plan(self) -> None:
        finish_typing()
        window = self._window
        desk = window.document.desk(window.on_show()[0])
        desk.settle()
        verdict, kept = desk.verdict, desk.work.plan
        if verdict is None or kept is None or verdict.status == "invalid":
            tell(
                window,
                "There is no valid plan to export.",
                "Correct the problems that are listed, and solve.",
            )
        elif folder := folder_to_use(window, "Export the plan to a folder"):
            taken = [f"{name}.csv" for name in desk.kind.output_names if (folder / f"{name}.csv").exists()]
            if not taken or may_replace(window, "Replace these files?", ", ".join(taken)):
                with reporting(window, "The plan was not exported."):
                    summary = verdict.summary(desk.kind.name, kept.method, kept.seconds)
                    write_plan(folder, desk.kind.outputs(verdict), summary)
