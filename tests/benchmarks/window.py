"""How quickly the window answers on the largest cases. It is drawn off screen, at 1366 × 768."""

import os
import statistics
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project import Data, Work
from planner_gui.files.project_file import save_project
from planner_gui.shell.window import MainWindow, dress
from solvers.kinds import kind_named
from tests.benchmarks import dragging, generate
from tests.benchmarks.runs import print_table
from tests.support import CASES

LARGEST = (
    "cutting-planted-2840",
    "cutting-steel-1500",
    "slitting-2000",
    "mrp-600",
    "mrp-6000",
    "line-C-240",
    "sawmill-L",
)
HEADINGS = ("Case", "Stall: open", "Stall: solve", "Stall: save", "Pan", "Zoom", "Hover", "Drop")
clock = time.perf_counter


def wait(condition):
    loop, timer = QEventLoop(), QTimer(interval=10)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()


def longest_stall(action, done):
    """The longest gap in a heartbeat, in milliseconds."""
    beats, heart = [clock()], QTimer(interval=4, timerType=Qt.TimerType.PreciseTimer)
    heart.timeout.connect(lambda: beats.append(clock()))
    heart.start()
    action()
    wait(done)
    QTest.qWait(150)
    heart.stop()
    return f"{1000 * max(b - a for a, b in zip(beats, [*beats[1:], clock()], strict=True)):.0f}"


def frame(change, count=30):
    """The median milliseconds from a change of view to its picture."""

    def once(step):
        began = clock()
        change(step)
        QApplication.processEvents()
        return 1000 * (clock() - began)

    return f"{statistics.median(map(once, range(count))):.0f}"


@contextmanager
def opened():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["QT_LOGGING_RULES"] = "default.warning=false"
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_DATA_HOME"] = os.environ["XDG_STATE_HOME"] = folder
        application = QApplication.instance() or QApplication([])
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        dress(application)
        window = MainWindow()
        window.showNormal()
        window.resize(1366, 768)
        yield window, Path(folder)
        window.document.undo_stack.setClean()
        window.close()


def is_quiet(window):
    return not (window.runner.busy or window.page.desk.checking)


def load(window, folder, kind, data):
    save_project(folder / "case.millplan", {kind: Work(data)})
    window.document.undo_stack.setClean()
    window.files.new()
    window.show_kind(kind)
    QTest.qWait(1000)
    window.files.open_path(folder / "case.millplan")
    wait(lambda: is_quiet(window))
    return window.page


def line(window, folder, name):
    kind = kind_named(name.partition("-")[0])
    imported = import_tables(kind, grids_at(CASES / name, kind.tables), {})
    page = load(window, folder, kind.name, Data(imported.tables, imported.settings))
    page.bar.time.setCurrentText("30 s" if name == "mrp-6000" else "10 s")
    solve = longest_stall(page.solving.solve, lambda: is_quiet(window))
    save = longest_stall(window.files.save, lambda: True)
    window.files.new()
    opening = longest_stall(
        lambda: window.files.open_path(folder / "case.millplan"), lambda: is_quiet(window)
    )
    drags = [*map(dragging.spread, dragging.drags(page))] if name in dragging.CASES else ["", ""]
    chart = page.pictures[0].chart
    zoom = frame(lambda step: chart.zoom(1.1 if step < 20 else 1 / 1.1))
    pan = frame(lambda step: chart.scroll_by(*[20 if step < 15 else -20] * 2))
    return name, opening, solve, save, pan, zoom, *drags


def others(window, folder):
    page = load(window, folder, "cutting", generate.cut_list(1, 10, 50_000))
    began = clock()
    page.solving.solve()
    wait(lambda: is_quiet(window))
    window.files.save()
    yield (
        f"50,000 pieces of 10 lengths: solved ({page.bar.headline.text()}), drawn and saved",
        f"{clock() - began:.1f} s",
    )
    page = load(window, folder, "cutting", generate.cut_list(1, 50_000, 50_000))
    page.inputs.tabs["items"].click()
    view = page.inputs.editor.view
    yield (
        "A table of 50,000 rows: a page of scrolling",
        frame(lambda n: view.verticalScrollBar().setValue(1000 * n)) + " ms",
    )
    for column, title in enumerate(("id", "length")):
        yield (
            f"The same: sorting by {title}",
            frame(lambda _, c=column: view.horizontalHeader().sectionClicked.emit(c), 3) + " ms",
        )


def main(names):
    with opened() as (window, folder):
        print_table(HEADINGS, (line(window, folder, name) for name in LARGEST if name.startswith(names)))
        if "window".startswith(names):
            print_table(("Measure", "Result"), others(window, folder))
