"""How quickly the heuristics, the command line and the window answer. Linux and macOS only."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project import Data, Work
from solvers.kinds import kind_named
from solvers.stop import Stop
from tests.support import CASES, case


def seconds(action, repeats=1):
    def once():
        began = time.perf_counter()
        action()
        return time.perf_counter() - began

    return statistics.median(once() for _ in range(repeats))


def heuristics():
    problems = [case(f"line-{name}") for name in "ABCDE"]
    for name in ("greedy", "knapsack"):
        solve = kind_named("line").method(name).solve
        slowest = max(seconds(lambda p=p, s=solve: s(p, Stop(60), 0, None, print), 5) for p in problems)
        yield f"`{name}` on the slowest of line-A to line-E", f"{1000 * slowest:.1f} ms"


def command(name, *options):
    """Its wall time, and the peak memory of its largest process in MB."""
    with tempfile.TemporaryDirectory() as out:
        arguments = ["solve", name.partition("-")[0], CASES / name, "--out", out, *options]
        began = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "planner_gui", *arguments], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{name} ended with exit code {process.returncode}")
    return time.perf_counter() - began, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def commands():
    for name in ("cutting-late-delivery", "slitting-pipe-mill", "mrp-valve-actuators"):
        times = " and ".join(f"{command(name, '--method', method)[0]:.1f} s" for method in ("auto", "milp"))
        yield f"`millplan solve` on {name}, by `auto` and by `milp`", times
    wall, memory = command("mrp-6000", "--time-limit", "60")
    yield "`millplan solve` on mrp-6000 with 60 s, and its largest process", f"{wall:.1f} s, {memory:,.0f} MB"


def window():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PySide6.QtCore import QSettings
    from PySide6.QtWidgets import QApplication

    from planner_gui.shell.window import MainWindow, dress

    application = QApplication([])
    with tempfile.TemporaryDirectory() as preferences:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, preferences)
        dress(application)
        main = MainWindow()
        main.show()
        for name in ("cutting-steel-1500", "slitting-2000", "mrp-6000"):
            yield from _page(application, main, name)
        main.document.undo_stack.setClean()
        main.close()


def _page(application, main, name):
    def wait(condition):
        while not condition():
            application.processEvents()
            time.sleep(0.002)

    kind = kind_named(name.partition("-")[0])
    imported = import_tables(kind, grids_at(CASES / name, kind.tables), {})
    main.document.start({kind.name: Work(Data(imported.tables, imported.settings))})
    page = main.show_kind(kind.name)
    page.bar.time.setCurrentText("1 min")
    page.solving.solve()
    wait(lambda: page.solving.best or not main.runner.busy)
    stop = seconds(lambda: (page.solving.stop(), wait(lambda: not main.runner.busy)))
    page.desk.settle()
    chart, model = page.pictures[0].chart, page.inputs.editor.model

    def scroll():
        for bar in (chart.horizontalScrollBar(), chart.verticalScrollBar()):
            bar.setValue(bar.value() + 40)
        chart.viewport().repaint()

    frame = seconds(scroll, 30)
    edit = seconds(lambda: (model.setData(model.index(0, 1), "1234"), application.processEvents()))
    page.desk.settle()
    times = f"{stop:.2f} s; {1000 * frame:.0f} ms; {1000 * edit:.0f} ms"
    yield f"The window on {name}: Stop; a frame while scrolling; a cell edit", times


def main():
    print("| Measure | Result |\n| --- | ---: |")
    for measures in (heuristics, commands, window):
        for what, result in measures():
            print(f"| {what} | {result} |", flush=True)


if __name__ == "__main__":
    main()
