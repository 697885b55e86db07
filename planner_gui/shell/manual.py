"""The Help menu. Its windows load only when they are wanted."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

from planner_gui.look.widgets import menu_action

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow


def add_help_menu(bar: QMenuBar, window: "MainWindow") -> QMenu:
    menu = bar.addMenu("&Help")
    menu_action(
        menu, "&Manual", lambda: show_manual(window, window.page.desk.kind.name if window.page else ""), "F1"
    )
    about = menu_action(menu, "&About Millplan", lambda: _show_about(window))
    about.setMenuRole(QAction.MenuRole.AboutRole)
    return menu


def show_manual(window: "MainWindow", name: str) -> None:
    from planner_gui.shell.manual_window import ManualWindow

    manual = window.findChild(ManualWindow) or ManualWindow(window)
    manual.show()
    manual.turn_to(name)
    manual.raise_()
    manual.activateWindow()


def _show_about(window: "MainWindow") -> None:
    from planner_gui.shell.about import About

    About(window).open()
