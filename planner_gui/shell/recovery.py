"""A copy of unsaved work, kept up to date, which the next start offers back after a crash."""

import json
import uuid
from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QMessageBox

from planner_gui.background import Background
from planner_gui.files.atomic import remove_abandoned_drafts, write_atomically
from planner_gui.files.project import SUFFIX, Project
from planner_gui.files.shared_file import digest_on_disk, read_project, write_project
from planner_gui.look.preferences import preferences
from planner_gui.look.widgets import ask
from planner_gui.shell.claim import lock_at
from planner_gui.shell.dialogs import reporting
from planner_gui.shell.waiting import awaited

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow

_AFTER_MS = 2000
Role = QMessageBox.ButtonRole


def own_folder() -> Path:
    """Where the preferences are, which is on this computer and needs no administrator."""
    return Path(preferences().fileName()).parent


class _Origin(NamedTuple):
    """The project that a copy belongs to."""

    name: str = "Untitled"
    path: str = ""
    digest: str = ""


class Recovery(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.copy = own_folder() / "recovery" / f"{uuid.uuid4().hex}{SUFFIX}"
        self._lock = lock_at(self.copy.with_suffix(".lock"))  # tells other windows that this one lives
        self._writer: Background[str] | None = None
        self._warned = self._closed = False
        self.timer = QTimer(self, singleShot=True, interval=_AFTER_MS)
        self.timer.timeout.connect(self._write)
        self._document.undo_stack.indexChanged.connect(self._follow)
        self._document.undo_stack.cleanChanged.connect(self._follow)

    def close(self) -> None:
        self._closed = True
        if self._writer:
            self._writer.finish()
        self._forget()
        self._lock.unlock()

    def _follow(self) -> None:
        if self._closed:
            return
        if self._document.undo_stack.isClean():
            self._forget()
        elif not self.timer.isActive():  # it is not put off, or steady typing would never be copied
            self.timer.start()

    def _forget(self) -> None:
        """A copy that is being written goes when it is done, since waiting would stall the window."""
        self.timer.stop()
        if self._lock.isLocked() and not self._writer:
            _remove(self.copy)

    def _write(self) -> None:
        if self._writer:
            self.timer.start()
            return
        with suppress(OSError):  # writing the copy then fails too, and says why
            self.copy.parent.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        path = self._document.path
        digest = self._window.files.claim.digest_of(path) if path else None
        origin = _Origin(self._document.name, str(path.absolute()) if path else "", digest or "")
        self._writer = Background(
            partial(_keep, self.copy, self._document.project, origin), self._written, self
        )

    def _written(self, failure: str) -> None:
        self._writer = None
        if self._document.undo_stack.isClean():
            self._forget()
        elif failure and not self._warned and (page := self._window.page):
            page.banner.say(f"No recovery copy can be kept ({failure}). Save your work often.")
        self._warned = bool(failure)

    def offer(self) -> bool:
        """Asks about each copy whose window is gone, the newest first, until one is taken."""
        remove_abandoned_drafts(self.copy.parent)
        for copy in sorted(self.copy.parent.glob(f"*{SUFFIX}"), key=_saved_at, reverse=True):
            lock = lock_at(copy.with_suffix(".lock"))
            if lock.tryLock(0):
                try:
                    if self._offer(copy):
                        return True
                finally:
                    lock.unlock()
        return False

    def _offer(self, copy: Path) -> bool:
        origin, window = _origin_of(copy), self._window
        detail = f"Millplan ended before it was saved. The copy is of {_saved_at(copy):%Y-%m-%d %H:%M}."
        with suppress(OSError):
            if origin.path and digest_on_disk(Path(origin.path)) not in (origin.digest, None):
                detail += " The project's file has changed since then."
        answers = {"Restore": Role.AcceptRole, "Discard": Role.DestructiveRole, "Later": Role.RejectRole}
        answer = ask(window, f"Restore the unsaved work on {origin.name}?", detail, answers)
        if answer == "Discard":
            _remove(copy)
        elif answer == "Restore":
            with reporting(window, "The copy cannot be opened."):
                project, _ = awaited(window, partial(read_project, copy))
                path = Path(origin.path) if origin.path else None
                window.files.start(project, origin.name, path, origin.digest or None)
                self._document.undo_stack.resetClean()
                self._adopt(copy)
                return True
        return False

    def _adopt(self, copy: Path) -> None:
        """It becomes this window's own, so that the work is never without a copy."""
        if self._lock.isLocked() or self._lock.tryLock(0):
            for suffix in (SUFFIX, ".json"):
                with suppress(OSError):
                    copy.with_suffix(suffix).replace(self.copy.with_suffix(suffix))


def _keep(copy: Path, project: Project, origin: _Origin) -> str:
    """Gives what went wrong, or nothing."""
    try:
        write_atomically(copy.with_suffix(".json"), json.dumps(origin).encode())
        write_project(copy, project)
    except OSError as error:
        return error.strerror or str(error)
    return ""


def _origin_of(copy: Path) -> _Origin:
    try:
        return _Origin(*map(str, json.loads(copy.with_suffix(".json").read_bytes())))
    except (OSError, ValueError, TypeError):
        return _Origin()


def _saved_at(copy: Path) -> datetime:
    try:
        return datetime.fromtimestamp(copy.stat().st_mtime)
    except OSError:
        return datetime.min


def _remove(copy: Path) -> None:
    for suffix in (SUFFIX, ".json"):
        with suppress(OSError):
            copy.with_suffix(suffix).unlink()
