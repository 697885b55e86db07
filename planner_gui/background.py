"""Work on a thread beside the window. Only plain data crosses between them."""

import gc
import sys
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QThread

T = TypeVar("T")
# Qt calls into Python thousands of times for one repaint, and each call waits this long for the other thread.
_SWITCH_SECONDS = 0.00005
_MOST_OBJECTS_COLLECTED = 20_000


def _collect_again() -> None:
    """Looking through all that a large job has made would stall the window, so that is put aside."""
    if len(gc.get_objects()) > _MOST_OBJECTS_COLLECTED:
        gc.freeze()
    gc.enable()


def collect_everything() -> None:
    """For when nobody is waiting."""
    if gc.isenabled() and gc.get_freeze_count():
        gc.unfreeze()
        gc.collect()
        gc.freeze()


class Background(QThread, Generic[T]):
    """Starts at once, and hands the result to `done` on the window's thread."""

    _running = 0

    def __init__(self, work: Callable[[], T], done: Callable[[T], None], parent: QObject) -> None:
        super().__init__(parent)
        self._work, self._done = work, done
        self._result: T | Exception = RuntimeError("The work has not ended.")
        self._handed_over = False
        # The collector runs on whichever thread allocates, and a Qt object freed on the wrong one aborts.
        gc.disable()
        sys.setswitchinterval(_SWITCH_SECONDS)
        Background._running += 1
        self.finished.connect(self.finish)
        self.start()

    def run(self) -> None:
        try:
            self._result = self._work()
        except Exception as error:
            self._result = error

    def finish(self) -> None:
        """Wait for the work, and hand its result over now."""
        if self._handed_over:
            return
        self.wait()
        self._handed_over = True
        Background._running -= 1
        if not Background._running:
            _collect_again()
        self.deleteLater()
        if isinstance(self._result, Exception):
            raise self._result
        self._done(self._result)
