"""Starting the window."""

import os
import signal
import sys
from pathlib import Path

from planner_gui.shell.system_libraries import missing_libraries_advice


def run_window(file: Path | None, *, shop_floor: bool = False) -> int:
    if trouble := _no_display() or missing_libraries_advice():
        print(trouble, file=sys.stderr)
        return 1
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtWidgets import QApplication

    from planner_gui.background import collect_everything
    from planner_gui.shell.mishaps import Mishaps
    from planner_gui.shell.window import MainWindow, dress

    application = QApplication(sys.argv[:1])
    dress(application)
    window = MainWindow()
    window.show()
    Mishaps(window).install()
    application.applicationStateChanged.connect(
        lambda state: collect_everything() if state != Qt.ApplicationState.ApplicationActive else None
    )
    QTimer.singleShot(0, window, lambda: window.begin(file, shop_floor=shop_floor))
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would keep Python from seeing Ctrl-C
    return application.exec()


def _no_display() -> str:
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        return "There is no display for the window. Without one, use millplan solve: see millplan --help."
    return ""
