"""An error that nobody foresaw: it is logged and told, and the work can still be saved."""

import logging
import sys
import threading
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QMessageBox

from planner_gui.look.widgets import ask
from planner_gui.shell.recovery import own_folder
from planner_gui.shell.waiting import is_waiting

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow

_LOG_BYTES = 1_000_000
_QUIET_MS = 5000  # after a dialog; an error in drawing comes again as soon as that closes
Role = QMessageBox.ButtonRole


class Mishaps(QObject):
    _happened = Signal(str, bool)  # the error, and whether it is in the log

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self.log = window, own_folder() / "millplan.log"
        self._telling, self._told = False, ""
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_MS)
        # Queued, since the error may come from another thread or from the middle of a repaint.
        self._happened.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self._note
        threading.excepthook = lambda hook: self._note(hook.exc_type, hook.exc_value, hook.exc_traceback)

    def _note(
        self, sort: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        text, logged = "".join(traceback.format_exception(sort, error, trace)), False
        with suppress(OSError):
            self.log.parent.mkdir(parents=True, exist_ok=True)
            handler = RotatingFileHandler(self.log, "a", _LOG_BYTES, 1, "utf-8", errors="backslashreplace")
            handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            handler.emit(logging.makeLogRecord({"msg": text}))
            handler.close()
            logged = True
        if sys.stderr:  # a windowed program has none
            with suppress(OSError):
                sys.stderr.write(text)
        with suppress(RuntimeError):  # the window is gone
            self._happened.emit(f"{sort.__name__}: {error}"[:300], logged)

    def _tell(self, error: str, logged: bool) -> None:
        if is_waiting():
            QTimer.singleShot(100, self, lambda: self._tell(error, logged))
            return
        if self._telling or (error == self._told and self._quiet.isActive()):
            self._quiet.start()
            return
        self._telling, self._told = True, error
        try:
            log = f"The details are in {self.log}." if logged else "No log could be written."
            detail = (
                f"Your work is still in the window. Save it, then start Millplan again.\n\n{error}\n{log}"
            )
            answers = {"Save as…": Role.AcceptRole, "Carry on": Role.RejectRole}
            if ask(self._window, "Something went wrong in Millplan.", detail, answers) == "Save as…":
                self._window.files.save_as()
        finally:
            self._telling = False
            self._quiet.start()
