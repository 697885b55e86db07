"""The part of the File menu that brings tables in."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu

from planner_gui.files.atomic import write_atomically
from planner_gui.files.grids import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from planner_gui.look.widgets import finish_typing, menu_action
from planner_gui.shell.dialogs import file_to_open, file_to_save, folder_to_use, reporting
from solvers.kinds import TITLES, kind_named

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow

_MOST_NOTES = 3
_TABLES = (
    f"Workbooks and tables ({' '.join('*' + suffix for suffix in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES))})"
)


class ImportActions(QObject):
    imported = Signal(str, str)  # the kind to show, and a remark for its page

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window

    def add_to(self, menu: QMenu) -> None:
        menu_action(menu, "&Import a workbook or table…", self.import_file, "Ctrl+I")
        menu_action(menu, "Import a &folder of CSVs…", self.import_folder, "Ctrl+Shift+I")
        self.add_templates_to(menu.addMenu("Save a &template workbook"))
        menu_action(menu, "Send &MRP orders to cutting and slitting", self.send_orders, "Ctrl+M")

    def send_orders(self) -> None:
        from planner_gui.shell.sending import send_orders  # it loads the tables of three kinds

        send_orders(self._window)

    def offer_to_send(self) -> None:
        self._window.show_kind("mrp").banner.say(
            "Some of these parts are sawn or slit. Send their orders on, to plan the bars and coils.",
            "Send orders",
            self.send_orders,
        )

    def import_file(self) -> None:
        if path := file_to_open(self._window, "Import a workbook or a table", _TABLES):
            self.import_path(path)

    def import_folder(self) -> None:
        if path := folder_to_use(self._window, "Import a folder of CSV files"):
            self.import_path(path)

    def import_path(self, path: Path) -> None:
        """Bad cells come in as they are, and are marked in the editors. The plans stay, to be judged anew."""
        from planner_gui.shell.import_dialog import ImportDialog

        finish_typing()
        window = self._window
        dialog = ImportDialog(path, window.document, *window.on_show(), window)
        accepted = dialog.exec()
        dialog.deleteLater()
        with reporting(window, f"{path.name} was not imported."):
            if dialog.failure:
                raise dialog.failure
        if accepted and dialog.preview:
            window.document.desk(dialog.kind.name).edit("Import", dialog.preview.data)
            self.imported.emit(dialog.kind.name, "\n".join(map(str, dialog.preview.notes[:_MOST_NOTES])))

    def save_template(self, kind: str) -> None:
        from planner_gui.files.templates import template

        title = f"Save a template for {TITLES[kind]}"
        if path := file_to_save(self._window, title, "Workbooks (*.xlsx)", f"{kind}-template", ".xlsx"):
            with reporting(self._window, f"{path.name} was not saved."):
                write_atomically(path, template(kind_named(kind)))

    def add_templates_to(self, menu: QMenu) -> QMenu:
        for kind, title in TITLES.items():
            menu_action(menu, f"{title}…", partial(self.save_template, kind))
        return menu
