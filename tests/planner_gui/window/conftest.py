import gc
import multiprocessing
import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, Qt, QThread
from PySide6.QtWidgets import QApplication

from planner_gui.look.widgets import finish_typing
from planner_gui.shell.window import MainWindow, dress
from tests.planner_gui.window.planner import Planner


def python_threads():
    """Python keeps a placeholder for each QThread that it has met, even after that has ended."""
    return {thread for thread in threading.enumerate() if not thread.name.startswith("Dummy")}


@pytest.fixture(scope="session")
def application(qapp):
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    qapp.setQuitOnLastWindowClosed(False)
    return qapp


@pytest.fixture
def planner(application, qtbot, tmp_path):
    """Someone at a fresh window. The test fails if a thread, process or window outlives it."""
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "preferences"))
    dress(application)
    threads = python_threads()
    window = MainWindow()
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(1366, 730)
    with qtbot.waitActive(window):
        window.show()
    yield Planner(qtbot, window)
    finish_typing()
    window.runner.stop_and_wait()
    window.document.undo_stack.setClean()
    assert window.close()
    assert not any(thread.isRunning() for thread in window.findChildren(QThread))
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert gc.isenabled()
    gc.collect()
    assert multiprocessing.active_children() == []
    assert python_threads() <= threads
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
