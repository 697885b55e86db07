"""Waiting for the disk while the window goes on drawing."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt
from PySide6.QtGui import QGuiApplication

from planner_gui.background import Background

T = TypeVar("T")
_loops: list[QEventLoop] = []


def is_waiting() -> bool:
    """A request to close the window still gets through, and must not cut into a save."""
    return bool(_loops)


def awaited(parent: QObject, work: Callable[[], T]) -> T:
    """`work` runs on a thread. Clicks and keys are held back until it ends. Raises what it raises."""
    results, failures, loop = list[T](), list[Exception](), QEventLoop()

    def attempt() -> None:
        try:
            results.append(work())
        except Exception as error:
            failures.append(error)

    thread = Background(attempt, lambda _: loop.quit(), parent)
    _loops.append(loop)
    QGuiApplication.setOverrideCursor(Qt.CursorShape.BusyCursor)
    try:
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        if not (results or failures):  # the application is quitting, which ends every loop
            thread.finish()
    finally:
        QGuiApplication.restoreOverrideCursor()
        _loops.remove(loop)
    if failures:
        raise failures[0]
    return results[0]
