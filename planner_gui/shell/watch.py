"""Telling the operator when someone else has saved the project, before an outdated bar is cut."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from planner_gui.background import Background
from planner_gui.files.shared_file import digest_on_disk
from planner_gui.shell.waiting import is_waiting

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow

_EVERY_MS = 5000  # shared drives do not announce their changes


class Watch(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self._reader: Background[str | None] | None = None
        self.timer = QTimer(self, interval=_EVERY_MS)
        self.timer.timeout.connect(self._look)

    def close(self) -> None:
        self.timer.stop()
        if self._reader:
            self._reader.finish()

    def _look(self) -> None:
        path = self._window.document.path
        if path and not self._reader and not is_waiting():
            known = self._window.files.claim.digest_of(path)
            self._reader = Background(partial(_digest, path), partial(self._compare, path, known), self)

    def _compare(self, path: Path, known: str | None, found: str | None) -> None:
        """The plan stays until the operator asks, or Done could land on a bar that was never seen."""
        self._reader, window = None, self._window
        saved_meanwhile = is_waiting() or window.files.claim.digest_of(path) != known
        if window.floor and known and found not in (known, None) and not saved_meanwhile:
            message = "Someone else has saved this project. The plan on show may be out of date."
            window.floor.banner.say(message, "Load the new plan", window.files.reopen)


def _digest(path: Path) -> str | None:
    try:
        return digest_on_disk(path)
    except OSError:  # the next tick says what is wrong with the drive
        return None
