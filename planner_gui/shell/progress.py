"""Long exports show their progress, keep the window alive, can be cancelled, and say why they failed."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressDialog, QWidget

from planner_gui.background import Background
from planner_gui.look.widgets import tell
from planner_gui.shell.dialogs import reporting

T = TypeVar("T")
PATIENCE_MS = 700  # before anything shows
_REMEDY = (
    "Your work is still in the window. Close the file if it is open elsewhere, or choose another folder."
)


class Cancelled(Exception):
    pass


@contextmanager
def writing(parent: QWidget, headline: str, remedy: str = _REMEDY) -> Iterator[None]:
    """A failure is reported, and a cancelled export just ends."""
    with suppress(Cancelled), reporting(parent, headline):
        try:
            yield
        except OSError as error:
            # The name of a draft would mean nothing to the planner.
            name = Path(error.filename or "").name
            cause = error.strerror if name[:1] in ("", ".") else f"{name}: {error.strerror}"
            tell(parent, headline, f"{cause}. {remedy}")


def counted_off(parent: QWidget, text: str, items: Sequence[T]) -> Iterator[T]:
    """For work that must stay on the window's thread. Raises Cancelled."""
    dialog = _dialog(parent, text, len(items))
    dialog.rejected.connect(dialog.cancel)  # or Esc might only hide it
    try:
        for number, item in enumerate(items):
            dialog.setValue(number)
            if dialog.wasCanceled():
                raise Cancelled
            yield item
    finally:
        dialog.reset()
        dialog.deleteLater()


def waited_for(parent: QWidget, text: str, work: Callable[[Callable[[], bool]], T]) -> T:
    """`work` runs on a thread, and may ask whether it was cancelled. Raises Cancelled, or what it raises."""
    cancelled, results, failures = threading.Event(), list[T](), list[Exception]()

    def attempt() -> None:
        try:
            results.append(work(cancelled.is_set))
        except Exception as error:
            failures.append(error)

    thread = Background(attempt, lambda _: None, parent)
    if not thread.wait(PATIENCE_MS):
        dialog = _dialog(parent, text, 0)
        dialog.canceled.connect(cancelled.set)
        thread.finished.connect(dialog.accept)
        if thread.isRunning() and not dialog.exec():
            cancelled.set()
        dialog.reset()
        dialog.deleteLater()
    thread.finish()
    if failures:
        raise failures[0]
    if cancelled.is_set():
        raise Cancelled
    return results[0]


def _dialog(parent: QWidget, text: str, steps: int) -> QProgressDialog:
    dialog = QProgressDialog(text, "Cancel", 0, steps, parent)
    dialog.setWindowTitle("Millplan")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setMinimumDuration(PATIENCE_MS)
    dialog.setMinimumWidth(340)
    return dialog
