"""The main window: a side bar, and the start screen or one kind's page."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QToolButton

from planner_gui.document import Document
from planner_gui.look.icons import ButtonIcon, icon
from planner_gui.look.preferences import preferences
from planner_gui.look.theme import apply_theme
from planner_gui.look.widgets import STRETCH, column, finish_typing, frame, row, with_role
from planner_gui.shell.export_actions import ExportActions
from planner_gui.shell.file_actions import FileActions
from planner_gui.shell.import_actions import ImportActions
from planner_gui.shell.manual import show_manual
from planner_gui.shell.menus import add_menus
from planner_gui.shell.recovery import Recovery
from planner_gui.shell.start_screen import StartScreen
from planner_gui.shell.watch import Watch
from planner_gui.solving.runner import Runner
from solvers.findings import Place
from solvers.kinds import KIND_NAMES, TITLES
from solvers.tables.declare import Table

if TYPE_CHECKING:
    from planner_gui.pages.page import Page
    from planner_gui.pages.shop_floor.floor import ShopFloor


def dress(application: QApplication) -> None:
    def follow_preference() -> None:
        apply_theme(str(preferences().value("theme", "system")))

    application.setApplicationName("Millplan")
    application.setStyle("Fusion")
    application.setWindowIcon(icon("millplan"))
    application.styleHints().colorSchemeChanged.connect(follow_preference)
    follow_preference()


class MainWindow(QMainWindow):
    page_shown = Signal(bool)  # whether what has come on show is a planning page

    def __init__(self) -> None:
        super().__init__()
        self.document, self.runner = Document(self), Runner(self)
        self.files = FileActions(self)
        self.recovery, self.watch = Recovery(self), Watch(self)
        self.imports, self.exports = ImportActions(self), ExportActions(self)
        self.pages: dict[str, Page] = {}
        self.floor: ShopFloor | None = None
        self._before_floor = "home", self.saveGeometry(), self.windowState()
        self.start_screen, self._stack = StartScreen(self.files, self.imports), QStackedWidget()
        self._stack.addWidget(self.start_screen)
        titles = {"home": "Start", **TITLES, "floor": "Shop floor"}
        self.places = {name: self._place(name, title) for name, title in titles.items()}
        self._sidebar = frame(column(*self.places.values(), STRETCH, margin=5, gap=3), "sidebar")
        self.setCentralWidget(frame(row(self._sidebar, self._stack, gap=0)))
        add_menus(self)
        self._stack.currentChanged.connect(lambda: self.page_shown.emit(self.page is not None))
        self.start_screen.guide.clicked.connect(lambda: show_manual(self, "first-plan"))
        self._solving_example = False
        self.files.opened.connect(self._show_opened)
        self.imports.imported.connect(self._show_opened)
        self.files.example_opened.connect(self._solve_example)
        self.files.saved.connect(self._retitle)
        self.runner.busy_changed.connect(self._settle_example)
        self.document.undo_stack.cleanChanged.connect(self._retitle)
        self.document.replaced.connect(self._start_afresh)
        self.setAcceptDrops(True)
        self._restore_geometry()
        self._retitle()
        self.show_start()

    @property
    def page(self) -> "Page | None":
        return next((page for page in self.pages.values() if page is self._stack.currentWidget()), None)

    def begin(self, file: Path | None, *, shop_floor: bool = False) -> None:
        """Work that an earlier run left unsaved is offered before anything else is opened."""
        if shop_floor:
            self.show_floor()
        if not self.recovery.offer() and file:
            self.files.open_path(file)

    def show_start(self) -> None:
        self._leave_full_screen()
        self.places["home"].setChecked(True)
        self._stack.setCurrentWidget(self.start_screen)
        self.start_screen.new.setFocus()

    def show_kind(self, kind: str) -> "Page":
        self._leave_full_screen()
        self.runner.warm_up()
        if kind not in self.pages:
            from planner_gui.pages.page import Page  # the charts load only when a page is wanted

            desk = self.document.desk(kind)
            self.pages[kind] = Page(desk, self.runner)
            self._stack.addWidget(self.pages[kind])
            desk.revisited.connect(partial(self._revisit, kind))
        self.places[kind].setChecked(True)
        if self._stack.currentWidget() is not self.pages[kind]:
            self._stack.setCurrentWidget(self.pages[kind])
            self.pages[kind].focus_inputs()
        return self.pages[kind]

    @property
    def on_floor(self) -> bool:
        return self.floor is not None and self._stack.currentWidget() is self.floor

    def show_floor(self) -> None:
        """An operator must not see the plan change, so a running solve is stopped."""
        if self.on_floor:
            return
        finish_typing()
        self.runner.stop_and_wait()
        if self.floor is None:
            from planner_gui.pages.shop_floor.floor import ShopFloor

            self.floor = ShopFloor(self.document, self.files.commit)
            self.floor.left.connect(lambda: self._go_to(self._before_floor[0]))
            self._stack.addWidget(self.floor)
        place = self.page.desk.kind.name if self.page else "home"
        self._before_floor = place, self.saveGeometry(), self.windowState()
        self.places["floor"].setChecked(True)
        self._stack.setCurrentWidget(self.floor)
        self._sidebar.hide()
        self.menuBar().hide()
        self.menuBar().setEnabled(False)  # and with it the planner's shortcuts
        self.showFullScreen()
        self.floor.enter(place)
        self.watch.timer.start()

    def _leave_full_screen(self) -> None:
        if self.on_floor:
            self.watch.timer.stop()
            self._sidebar.show()
            self.menuBar().setEnabled(True)
            self.menuBar().show()
            self.setWindowState(self._before_floor[2])

    def _go_to(self, place: str) -> None:
        {"home": self.show_start, "floor": self.show_floor}.get(place, partial(self.show_kind, place))()

    def _place(self, name: str, title: str) -> QToolButton:
        place = with_role(QToolButton(), "place")
        place.setText(title)
        place.setCheckable(True)
        place.setAutoExclusive(True)
        place.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        place.setIconSize(QSize(24, 24))
        place.setFixedWidth(self.fontMetrics().horizontalAdvance("Shop floor") + 8)
        ButtonIcon(place, name)
        place.clicked.connect(lambda: self._go_to(name))
        return place

    def on_show(self) -> tuple[str, Table | None]:
        """The kind and the table that the planner is looking at."""
        if self.page is None:
            return KIND_NAMES[0], None
        editor = self.page.inputs.editor
        return self.page.desk.kind.name, editor.model.table if editor else None

    def _show_opened(self, kind: str, remark: str) -> None:
        if self.floor and self.on_floor:
            self._before_floor = kind, *self._before_floor[1:]
            self.floor.enter(self.floor.station.desk.kind.name)
            return
        page = self.show_kind(kind)
        page.focus_inputs()
        if remark:
            page.banner.say(remark)

    def _solve_example(self, kind: str) -> None:
        self.show_kind(kind).solving.solve()
        self._solving_example = True

    def _settle_example(self) -> None:
        """An example that was only looked at has nothing worth saving."""
        if self._solving_example and not self.runner.busy:
            self._solving_example = False
            stack = self.document.undo_stack
            if stack.count() == 1 and stack.text(0) == "Solve" and self.document.path is None:
                stack.setClean()

    def _revisit(self, kind: str, place: Place | None) -> None:
        page = self.show_kind(kind)
        if place:
            page.inputs.reveal(place)

    def _start_afresh(self) -> None:
        for page in self.pages.values():
            page.start_afresh()
        self._retitle()

    def _retitle(self) -> None:
        self.setWindowTitle(f"{self.document.name.replace('[*]', '[*][*]')}[*] – Millplan")
        self.setWindowModified(not self.document.undo_stack.isClean())

    def _restore_geometry(self) -> None:
        geometry = preferences().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            screen = self.screen().availableSize()
            self.resize(QSize(1440, 900).boundedTo(screen * 0.92))
            if screen.width() < 1600:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        urls = event.mimeData().urls()
        event.setAccepted(len(urls) == 1 and urls[0].isLocalFile() and not self.on_floor)

    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(event.mimeData().urls()[0].toLocalFile())
        QTimer.singleShot(
            0, self, lambda: self.files.open_path(path)
        )  # a dialog here would hold up the drag's source

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            preferences().setValue(
                "geometry", self._before_floor[1] if self.on_floor else self.saveGeometry()
            )
            self.runner.close()
            for page in self.pages.values():
                page.adjusting.close()
            self.document.settle()
            self.watch.close()
            self.recovery.close()
            self.files.claim.release()
            self.document.undo_stack.clear()  # or its destructor would signal a window that is gone
