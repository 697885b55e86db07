import errno
import gc
import multiprocessing
import os
import random
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from hypothesis import settings
from PySide6.QtCore import QEvent, QObject, QThread, QTimer
from PySide6.QtWidgets import QApplication

from planner_gui.files import project_file
from planner_gui.files.project_file import load_project, project_from, save_project
from planner_gui.shell.claim import Claim
from planner_gui.shell.mishaps import Mishaps
from solvers.cutting.progress import done_bars
from solvers.kinds import KIND_NAMES
from tests.planner_gui.damage import unless_refused, with_values_damaged
from tests.support import PATIENCE, SAMPLES


@pytest.fixture
def path(tmp_path):
    (tmp_path / "drive").mkdir()
    project = load_project(SAMPLES / "version-1.millplan")
    save_project(tmp_path / "drive" / "a.millplan", {"cutting": project["cutting"]})
    return tmp_path / "drive" / "a.millplan"


def kerf_in(project):
    return project["cutting"].data.settings.get("kerf")


def open_and_edit(planner, path):
    planner.window.runner.warm_up = lambda: None  # nothing is solved
    planner.window.files.open_path(path)
    planner.set("kerf", "2")


KILLED = """
import sys
from pathlib import Path
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication
from planner_gui import cli
from planner_gui.shell.window import MainWindow
from planner_gui.solving.child import Job
from tests.support import case

def work(window, *given, begin=MainWindow.begin, **options):
    begin(window, *given, **options)
    window.recovery.timer.setInterval(0)
    window.floor.done.click()
    desk = window.document.desk("cutting")
    desk.edit("Kerf", desk.data.with_settings({"kerf": "2"}))
    window.runner.start([Job("slitting", case("slitting-50"), seconds=500)])
    watch = QTimer(window, interval=20)
    watch.timeout.connect(lambda: solving and window.recovery.copy.exists() and print("ready", flush=True))
    window.runner.progressed.connect(solving.append)
    watch.start()

MainWindow.begin, solving = work, []
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
cli.main([sys.argv[2], "--shop-floor"])
"""


def test_a_killed_window_leaves_its_ticks_and_its_edits_but_no_process(planner, path, tmp_path):
    command = [sys.executable, "-c", KILLED, tmp_path / "preferences", path]
    planner.window.runner.warm_up = lambda: None
    with subprocess.Popen(command, cwd=SAMPLES.parents[1], stdout=subprocess.PIPE) as other:
        try:
            assert other.stdout.readline().strip() == b"ready"
            with planner.answering():  # its copy is not offered while it lives
                planner.window.begin(None)
            with planner.answering("Open a copy") as texts:
                planner.window.files.open_path(path)
            assert (planner.window.document.path, planner.window.document.name) == (None, "a (copy)")
            assert texts[0].startswith("a.millplan is open in another Millplan window.")
        finally:
            other.kill()
        other.communicate(timeout=PATIENCE)  # its solver shares the pipe, which ends only when both have
    saved = load_project(path)
    assert (len(done_bars(saved["cutting"].plan.result.plan)), kerf_in(saved)) == (1, None)
    with planner.answering("Later"):
        planner.window.begin(None)
    with planner.answering("Restore") as texts:
        planner.window.begin(path)
    assert texts[0].startswith("Restore the unsaved work on a?") and planner.window.isWindowModified()
    assert kerf_in(load_project(planner.window.recovery.copy)) == "2"
    planner.press("Ctrl+S")
    assert load_project(path)["cutting"].plan == saved["cutting"].plan and kerf_in(load_project(path)) == "2"
    assert not list(planner.window.recovery.copy.parent.glob("*.millplan"))


def test_a_failed_save_says_why_and_keeps_the_file_and_the_work(planner, path, monkeypatch):
    def fails_with(cause):
        with planner.answering("OK") as texts:
            planner.press("Ctrl+S")
        assert cause in texts[0] and planner.window.isWindowModified()
        assert not path.parent.exists() or (path.read_bytes() == old and not list(path.parent.glob("*.tmp")))

    def refuse(number):
        raise OSError(number, os.strerror(number))

    def read_only(file, mode, plain_open=Path.open):
        return plain_open(file, mode) if "r" in mode else refuse(errno.EACCES)

    old = path.read_bytes()
    open_and_edit(planner, path)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", lambda _: refuse(errno.ENOSPC))
        fails_with("The disk is full")
    with monkeypatch.context() as patch:  # an administrator may write in any folder
        patch.setattr(Path, "open", read_only)
        fails_with("its folder is read-only")
    path.chmod(0o444)
    fails_with("read-only")
    path.chmod(0o644)
    planner.window.files.claim.release()
    shutil.rmtree(path.parent)
    fails_with("Its folder is gone")
    path.parent.mkdir()
    planner.press("Ctrl+S")
    assert kerf_in(load_project(path)) == "2"


def test_a_file_that_changed_on_disk_is_replaced_only_on_request(planner, path):
    open_and_edit(planner, path)
    save_project(path, {})
    with planner.answering("Cancel") as texts:
        planner.press("Ctrl+S")
    with planner.answering("Open that version", "Cancel"):
        planner.press("Ctrl+S")
    assert texts[0].startswith("a.millplan has changed on disk.") and load_project(path) == {}
    with planner.answering("Replace it"):
        planner.press("Ctrl+S")
    assert kerf_in(load_project(path)) == "2"
    save_project(path, {})
    with planner.answering("Save a copy", path.with_stem("mine")):
        planner.press("Ctrl+S")
    assert (load_project(path), kerf_in(load_project(path.with_stem("mine")))) == ({}, "2")
    assert not Claim().holder_of(path) and Claim().holder_of(path.with_stem("mine"))


def test_the_window_goes_on_during_a_save_and_loses_no_change_made_meanwhile(planner, path, monkeypatch):
    open_and_edit(planner, path)
    desk, changed, project_bytes = planner.page.desk, threading.Event(), project_file.project_bytes
    monkeypatch.setattr(project_file, "project_bytes", lambda p: changed.wait(PATIENCE) and project_bytes(p))

    def meanwhile():
        desk.edit("Kerf", desk.data.with_settings({"kerf": "3"}))
        refused.append(not planner.window.close())
        changed.set()

    refused = []
    QTimer.singleShot(0, meanwhile)
    planner.press("Ctrl+S")
    assert (kerf_in(load_project(path)), refused) == ("2", [True]) and planner.window.isWindowModified()


def test_an_unexpected_error_is_told_and_logged_and_the_work_can_be_saved(planner, path, monkeypatch):
    open_and_edit(planner, path)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    mishaps = Mishaps(planner.window)
    mishaps.install()
    monkeypatch.setattr(planner.page.solving, "solve", lambda: {}["<b>"])
    with planner.answering("Save as", path.with_stem("rescued")) as texts:
        planner.press("F5")
        planner.wait(path.with_stem("rescued").exists)
    assert "KeyError: '<b>'" in texts[0] and "Traceback" in mishaps.log.read_text()
    assert kerf_in(load_project(path.with_stem("rescued"))) == "2"


def test_solve_and_stop_200_times_leaks_nothing_and_closing_in_mid_solve_ends_the_solver(planner):
    def at_rest():
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return not planner.window.findChildren(QThread)

    def in_use():
        planner.solve()
        planner.window.document.undo_stack.clear()  # each solve is an undo step
        planner.wait(at_rest)  # the recovery copy may be half written
        gc.unfreeze()
        gc.collect()
        sys._clear_type_cache()  # it keeps up to 4,096 names that Qt has looked up
        counts = len(planner.window.findChildren(QObject)), len(multiprocessing.active_children())
        return (*counts, len(sys._current_frames())), sys.getallocatedblocks()

    def solve_and_stop(times):
        for _ in range(times):
            planner.page.bar.solve.click()
            assert planner.window.runner.busy
            planner.window.runner.stop_and_wait()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if not multiprocessing.active_children():  # a cold solver would be killed at every Stop
                planner.solve()

    planner.start_with("cutting", bins="id,length; B,10", items="id,length; A,4")
    planner.wait(planner.window.recovery.copy.exists)  # the first copy fills caches
    solve_and_stop(10)
    counts, blocks = in_use()
    solve_and_stop(200)
    counts_after, blocks_after = in_use()
    assert counts_after == counts and blocks_after - blocks < 200 * 5
    planner.page.bar.solve.click()
    with planner.answering("Discard"):
        planner.window.document.undo_stack.resetClean()
        QTimer.singleShot(0, planner.window.close)
        planner.wait(lambda: not planner.window.isVisible())
        planner.window.show()
    assert multiprocessing.active_children() == []


def test_a_damaged_project_that_opens_can_be_drawn(planner, path):
    window, chance, drawn = planner.window, random.Random(0), 0
    window.runner.warm_up = lambda: None
    for kind in KIND_NAMES:
        page = window.show_kind(kind)
        for _ in range(settings.default.max_examples // 33):
            content = with_values_damaged(kind, chance)
            if project := unless_refused(lambda: project_from(content, path)):  # noqa: B023
                window.document.start(project)
                for picture in page.pictures:
                    page.picture_tabs.setCurrentWidget(picture)
                    drawn += not picture.grab().isNull()
    assert drawn > 15
