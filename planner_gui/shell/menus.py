"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from planner_gui.look.preferences import preferences, recent_projects
from planner_gui.look.theme import apply_theme
from planner_gui.look.widgets import finish_typing, menu_action, without_shortcuts
from planner_gui.shell.manual import add_help_menu
from solvers.kinds import TITLES

if TYPE_CHECKING:
    from planner_gui.pages.page import Page
    from planner_gui.shell.window import MainWindow


def add_menus(window: "MainWindow") -> None:
    bar = window.menuBar()
    _file_menu(bar.addMenu("&File"), window)
    _edit_menu(bar.addMenu("&Edit"), window)
    _plan_menu(bar.addMenu("&Plan"), window)
    _view_menu(bar.addMenu("&View"), window)
    add_help_menu(bar, window)


def _page_action(
    menu: QMenu, window: "MainWindow", text: str, act: Callable[["Page"], None], *keys: str
) -> None:
    """It is greyed out while no planning page is on show."""
    action = menu_action(menu, text, lambda: act(window.page) if window.page else None, *keys)
    action.setEnabled(False)
    window.page_shown.connect(action.setEnabled)


def _step_tab(by: int, page: "Page") -> None:
    page.step_tab(by)


def _file_menu(menu: QMenu, window: "MainWindow") -> None:
    files = window.files
    menu_action(menu, "&New", files.new, "Ctrl+N")
    menu_action(menu, "&Open…", files.open, "Ctrl+O")
    recent = menu.addMenu("Open &recent")

    def list_recent() -> None:
        recent.clear()
        for path in recent_projects():
            menu_action(recent, without_shortcuts(str(path)), partial(files.open_path, path))
        recent.setEnabled(not recent.isEmpty())

    menu.aboutToShow.connect(list_recent)
    menu_action(menu, "&Save", files.save, "Ctrl+S")
    menu_action(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    window.imports.add_to(menu)
    menu.addSeparator()
    window.exports.add_to(menu)
    menu.addSeparator()
    menu_action(menu, "&Quit", window.close, "Ctrl+Q")


def _edit_menu(menu: QMenu, window: "MainWindow") -> None:
    stack = window.document.undo_stack
    undo, redo = stack.createUndoAction(menu, "&Undo"), stack.createRedoAction(menu, "&Redo")
    undo.setShortcut(QKeySequence("Ctrl+Z"))
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    menu.addActions([undo, redo])
    menu.addSeparator()

    def lend_table_actions() -> None:
        finish_typing()
        for action in menu.actions()[3:]:
            menu.removeAction(action)
        if window.page and (view := window.page.inputs.current.focusProxy()):
            menu.addActions(view.actions())

    menu.aboutToShow.connect(lend_table_actions)


def _plan_menu(menu: QMenu, window: "MainWindow") -> None:
    _page_action(menu, window, "&Solve", lambda page: page.solving.solve(), "F5")
    _page_action(menu, window, "&Keep improving", lambda page: page.solving.improve(), "Shift+F5")
    menu_action(menu, "S&top", window.runner.stop, "F6")
    menu.addSeparator()
    _page_action(menu, window, "&Repair", lambda page: page.solving.repair(), "F7")
    _page_action(menu, window, "&Free all pins", lambda page: page.adjusting.free_all())
    _page_action(menu, window, "Keep or &compare plans", lambda page: page.compare(), "Ctrl+K")


def _view_menu(menu: QMenu, window: "MainWindow") -> None:
    menu_action(menu, "&Start screen", window.show_start, "Ctrl+0")
    for number, (kind, title) in enumerate(TITLES.items(), 1):
        menu_action(menu, title, partial(window.show_kind, kind), f"Ctrl+{number}")
    menu_action(menu, "Shop &floor", window.show_floor, "F11")
    menu.addSeparator()
    _page_action(menu, window, "&Next pane", lambda page: page.focus_next_pane(), "F8")
    for text, by, keys in (
        ("Next &tab", 1, ("Ctrl+PgDown", "Ctrl+Tab")),
        ("&Previous tab", -1, ("Ctrl+PgUp", "Ctrl+Shift+Tab")),
    ):
        _page_action(menu, window, text, partial(_step_tab, by), *keys)
    menu.addSeparator()
    themes = QActionGroup(menu)
    for choice, text in (("system", "Follow the s&ystem"), ("light", "&Light"), ("dark", "&Dark")):
        action = themes.addAction(menu_action(menu, text, partial(_choose_theme, choice)))
        action.setCheckable(True)
        action.setChecked(choice == preferences().value("theme", "system"))


def _choose_theme(choice: str) -> None:
    preferences().setValue("theme", choice)
    apply_theme(choice)
