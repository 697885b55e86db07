"""The shop floor: a station for each kind, the scanner's field, and Done and Undo."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QLineEdit, QMessageBox, QStackedWidget

from planner_gui.document import Document
from planner_gui.look.banner import Banner
from planner_gui.look.widgets import ask, column, row, tell, with_role, without_shortcuts
from planner_gui.pages.shop_floor.bars import Bars
from planner_gui.pages.shop_floor.closing import closing_of, has_ticks
from planner_gui.pages.shop_floor.coils import Coils
from planner_gui.pages.shop_floor.controls import TouchButton, line_of_text
from planner_gui.pages.shop_floor.orders import Orders
from planner_gui.pages.shop_floor.station import Commit, Station
from planner_gui.pages.shop_floor.work_list import WorkList
from solvers import words
from solvers.kinds import TITLES

_WORK_LISTS: dict[str, type[WorkList]] = {"cutting": Bars, "slitting": Coils, "mrp": Orders}
Role = QMessageBox.ButtonRole


class ShopFloor(QFrame):
    left = Signal()

    def __init__(self, document: Document, commit: Commit) -> None:
        super().__init__()
        with_role(self, "floor")
        self._document, self._commit = document, commit
        self.stations = {k: Station(document.desk(k), listed, commit) for k, listed in _WORK_LISTS.items()}
        self.station, self._stack = self.stations["cutting"], QStackedWidget()
        self.tabs = {
            kind: TouchButton(TITLES[kind], partial(self.show_station, kind)) for kind in self.stations
        }
        for kind, station in self.stations.items():
            self.tabs[kind].setCheckable(True)
            self.tabs[kind].setAutoExclusive(True)
            self._stack.addWidget(station)
            station.changed.connect(self._refresh)
        self.state, self.message, self.code = line_of_text("small"), line_of_text("strong"), QLineEdit()
        self.code.setPlaceholderText("Scan or type a label")
        self.code.setAccessibleName("The code of a label, or a part number")
        self.code.returnPressed.connect(self._find)
        self.done, self.undo = (
            TouchButton("Done  (F9)", self._tick, "primary"),
            TouchButton("Undo  (F7)", self._undo),
        )
        self.close_out, self.leave = (
            TouchButton("Close out…", self._close_out),
            TouchButton("Leave", self.left.emit),
        )
        self.banner = Banner()
        self.banner.offer.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._lay_out()
        self._add_keys()

    def _lay_out(self) -> None:
        for tall, width in ((self.code, 290), (self.undo, 260), (self.done, 350)):
            tall.setMinimumWidth(200)
            tall.setMaximumWidth(width)
            tall.setProperty("tall", True)
        head = row(*self.tabs.values(), self.state, self.close_out, self.leave, gap=12)
        head.setStretchFactor(self.state, 1)
        foot = row(self.code, self.message, self.undo, self.done, gap=12)
        for place, share in enumerate((30, 29, 27, 36)):
            foot.setStretch(place, share)
        whole = column(head, self.banner, self._stack, foot, margin=12, gap=12)
        whole.setStretchFactor(self._stack, 1)
        self.setLayout(whole)

    def _add_keys(self) -> None:
        keys: dict[str, Callable[[], object]] = {
            "F9": self.done.click,
            "F7": self.undo.click,
            "F12": self.close_out.click,
            "F11": self.left.emit,
            "Esc": lambda: self.code.clear() if self.code.text() else self.left.emit(),
            "Up": lambda: self.station.step(-1),
            "Down": lambda: self.station.step(1),
            **{f"Ctrl+{n}": partial(self.show_station, kind) for n, kind in enumerate(self.stations, 1)},
        }
        for key, act in keys.items():
            shortcut = QShortcut(QKeySequence(key), self, autoRepeat=key in ("Up", "Down"))
            shortcut.setContext(Qt.ShortcutContext.WindowShortcut)
            shortcut.activated.connect(act)

    def enter(self, wanted: str) -> None:
        """At the wanted kind if it has a plan, or else at the first that has."""
        planned = [kind for kind, station in self.stations.items() if station.desk.work.plan]
        kinds = planned or list(self.stations)
        self.code.clear()
        self.banner.dismiss()
        self.show_station(wanted if wanted in kinds else kinds[0])

    def show_station(self, kind: str) -> None:
        self.station = self.stations[kind]
        self.tabs[kind].setChecked(True)
        self._stack.setCurrentWidget(self.station)
        self.station.catch_up()
        self._say("")

    def _refresh(self) -> None:
        station = self.station
        self.done.setEnabled(station.can_tick)
        self.undo.setEnabled(station.to_undo is not None)
        name = station.work.name(station.to_undo) if station.work and self.undo.isEnabled() else ""
        name = self.undo.fontMetrics().elidedText(
            " ".join(name.split()), Qt.TextElideMode.ElideMiddle, self.undo.width() - 48
        )
        self.undo.setText(without_shortcuts(f"Undo  (F7)\n{name}".strip()))
        self.close_out.setEnabled(any(has_ticks(each.desk.work) for each in self.stations.values()))
        partial_plan = station.work is not None and station.work.verdict.status == "partial"
        remark = "\nThe plan is incomplete: it does not meet all demand." * partial_plan
        unsaved = "" if self._document.undo_stack.isClean() else ": the next tick saves its changes"
        self.state.setText(words.quoted(self._document.name, 24) + unsaved + remark)

    def _say(self, message: str) -> None:
        self.message.setText(message if len(message) < 90 else f"{message[:30]}…{message[-55:]}")
        self._refresh()
        self.code.setFocus()

    def _tick(self) -> None:
        self._say(self.station.tick())

    def _undo(self) -> None:
        self._say(self.station.undo())

    def _find(self) -> None:
        """A label only ever finds its work. Ticking it off takes Done."""
        code = self.code.text().strip()
        self.code.clear()
        if not code:
            return
        for kind in sorted(self.stations, key=lambda kind: self.stations[kind] is not self.station):
            station = self.stations[kind]
            station.catch_up()
            if station.work and (key := station.work.find(code)) is not None:
                self.show_station(kind)
                station.choose(key, reveal=True)
                self._say(f"Found {station.work.name(key)}.")
                return
        # The bar on show must not be taken for the one that was scanned.
        if self.station.work:
            self.station.show_nothing(f"No work has the label {words.quoted(code, 24)}")
        self._say("Not found.")

    def _close_out(self) -> None:
        closing = closing_of(self._document)
        detail, answers = (
            "\n\n".join(closing.lines),
            {"Cancel": Role.RejectRole, "Close out": Role.AcceptRole},
        )
        if not closing.changes:
            tell(self, "Nothing can be closed out yet.", detail)
        elif ask(self, "Close out the finished work?", detail, answers) == "Close out":
            saved = self._commit("Close out", closing.changes)
            self._say("Closed out and saved." if saved else "Not closed out: it could not be saved.")
