"""Printing and exporting, by mouse and keyboard."""

import re
import shutil
import threading
from contextlib import contextmanager

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QApplication,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QProgressDialog,
)

from planner_gui.cli import main
from planner_gui.files import plan_workbook
from planner_gui.files.project import KeptPlan, Work
from planner_gui.printing.chart_image import SHARPNESS
from planner_gui.shell import progress
from planner_gui.shell.print_dialog import PrintDialog
from tests.planner_gui.awkward import awkward
from tests.support import CASES, PATIENCE, read_csv


@pytest.fixture(autouse=True)
def no_progress_on_a_slow_machine(monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE_MS", PATIENCE * 1000)


def show(planner, kind):
    data, verdict = awkward(kind)
    planner.window.document.start({kind: Work(data, KeptPlan(verdict.result, data.fingerprint, "auto", 0))})
    planner.window.show_kind(kind)


def print_dialog(planner, keys="Ctrl+P"):
    planner.press(keys)
    dialog = QApplication.activeModalWidget()
    assert isinstance(dialog, PrintDialog)
    planner.wait(lambda: dialog.pdf_button.isEnabled() and dialog.isActiveWindow())
    return dialog


def close(planner, dialog):
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    planner.window.activateWindow()
    planner.wait(planner.window.isActiveWindow)


@contextmanager
def meeting(*steps):
    """Each step is a sort of dialog, and what to do in it."""
    waiting = list(steps)

    def look():
        dialog = QApplication.activeModalWidget()
        if waiting and isinstance(dialog, waiting[0][0]):
            waiting.pop(0)[1](dialog)

    timer = QTimer(interval=0)
    timer.timeout.connect(look)
    timer.start()
    yield
    timer.stop()
    assert waiting == []


def naming(path, field="fileNameEdit"):
    def name(dialog):
        dialog.findChild(QLineEdit, field).setText(str(path))
        QTest.keyClick(dialog.findChild(QLineEdit, field), Qt.Key.Key_Return)

    return name


def escape(dialog):
    QTest.keyClick(dialog, Qt.Key.Key_Escape)


def page_sizes(path):
    return [(int(w), int(h)) for w, h in re.findall(rb"/MediaBox \[0 0 (\d+)[.\d]* (\d+)", path.read_bytes())]


def test_each_document_is_previewed(planner):
    show(planner, "sawmill")
    dialog = print_dialog(planner)
    seen = []
    for line in range(dialog.documents.count()):
        planner.click_line(dialog.documents, line)
        planner.wait(dialog.pdf_button.isEnabled)
        seen.append(dialog.preview.grab().toImage())
        assert dialog.position.text() == f"Page 1 of {len(dialog.preview.pages)}"
    assert len(seen) == 3 and all(seen.count(picture) == 1 for picture in seen)
    close(planner, dialog)


def test_chosen_pages_are_saved_on_the_paper_that_is_remembered(planner, tmp_path):
    show(planner, "cutting")
    dialog = print_dialog(planner)
    QTest.keyClick(dialog.paper, Qt.Key.Key_End)
    planner.wait(dialog.pdf_button.isEnabled)
    QTest.keyClick(dialog.preview, Qt.Key.Key_End)
    assert dialog.preview.current == len(dialog.preview.pages) > 3
    QTest.keyClicks(dialog.chosen_pages, "99")
    assert not dialog.print_button.isEnabled() and dialog.remark.text().startswith("Enter pages from 1 to")
    QTest.keyClicks(dialog.chosen_pages, ", 2-3")
    with meeting((QFileDialog, naming(tmp_path / "cuts"))):
        planner.click(dialog.pdf_button)
    assert page_sizes(tmp_path / "cuts.pdf") == [(612, 792)] * 2
    close(planner, dialog)
    dialog = print_dialog(planner, "Ctrl+Shift+P")
    assert dialog.paper.currentText() == "Letter" and dialog.sheet.currentText().startswith("Letter, 30")
    close(planner, dialog)


def test_labels_go_to_the_printer_from_the_first_free_place(planner, tmp_path):
    show(planner, "slitting")
    dialog = print_dialog(planner, "Ctrl+Shift+P")
    QTest.keyClick(dialog.sheet, Qt.Key.Key_Home)
    planner.wait(dialog.print_button.isEnabled)
    whole_sheets = len(dialog.preview.pages)
    QTest.keyClick(dialog.first_label, Qt.Key.Key_End)
    planner.wait(dialog.print_button.isEnabled)

    def to_a_file(printing):
        printing.printer().setOutputFileName(str(tmp_path / "out.pdf"))
        printing.done(QPrintDialog.DialogCode.Accepted)  # the machine's own printers stay out of it

    with meeting((QPrintDialog, to_a_file)):
        planner.click(dialog.print_button)
    assert page_sizes(tmp_path / "out.pdf") == [(595, 842)] * (whole_sheets + 1)
    close(planner, dialog)


def test_a_cancelled_or_failed_pdf_leaves_no_file(planner, tmp_path, monkeypatch):
    show(planner, "cutting")
    dialog, said = print_dialog(planner), []
    (tmp_path / "link.pdf").symlink_to(tmp_path / "gone" / "a.pdf")
    with meeting(
        (
            QFileDialog,
            lambda chooser: (
                chooser.setOption(chooser.Option.DontConfirmOverwrite),
                naming(tmp_path / "link.pdf")(chooser),
            ),
        ),
        (QMessageBox, lambda box: (said.append(box.text()), box.accept())),
    ):
        planner.click(dialog.pdf_button)
    assert "pdf was not saved." in said[0] and ".tmp" not in said[0]
    monkeypatch.setattr(progress, "PATIENCE_MS", 0)
    with meeting((QFileDialog, naming(tmp_path / "b.pdf")), (QProgressDialog, escape)):
        planner.click(dialog.pdf_button)
    assert not (tmp_path / "b.pdf").exists()
    close(planner, dialog)


def test_the_workbook_passes_check_and_a_broken_plan_is_exported_as_such(planner, tmp_path):
    planner.load("cutting-on-time")
    with planner.answering("OK") as texts:
        planner.press("Ctrl+P")
    assert texts[0].startswith("There is no plan to print.")
    planner.solve()
    with planner.answering(tmp_path / "plan"):
        planner.press("Ctrl+Shift+E")
    assert main(["check", "cutting", str(CASES / "cutting-on-time"), str(tmp_path / "plan.xlsx")]) == 0
    planner.set("kerf", "5000")
    with planner.answering(tmp_path):
        planner.press("Ctrl+E")
    assert (
        read_csv(tmp_path / "cuts.csv") and '"status": "invalid"' in (tmp_path / "summary.json").read_text()
    )
    assert planner.page.banner.message.text().endswith("The plan breaks rules.")


def test_a_slow_workbook_can_be_cancelled(planner, tmp_path, monkeypatch):
    def endless(kind, verdict, data, project, cancelled):
        while not cancelled():
            threading.Event().wait(0.01)
        return b"half"

    monkeypatch.setattr(plan_workbook, "plan_workbook", endless)
    monkeypatch.setattr(progress, "PATIENCE_MS", 0)
    show(planner, "line")
    with meeting((QFileDialog, naming(tmp_path / "plan.xlsx")), (QProgressDialog, escape)):
        planner.press("Ctrl+Shift+E")
    assert not (tmp_path / "plan.xlsx").exists()


def test_csvs_never_replace_the_input(planner, tmp_path):
    folder = shutil.copytree(CASES / "slitting-pipe-mill", tmp_path / "mill")
    show(planner, "slitting")
    with planner.answering(folder, "OK") as texts:
        planner.press("Ctrl+E")
    assert "would overwrite jobs.csv" in texts[0] and "due" in read_csv(folder / "jobs.csv")[0]


def test_printing_during_a_solve_takes_its_best_plan(planner):
    planner.load("cutting-steel-150")
    planner.allow_much_time()
    planner.click(planner.page.bar.solve)
    planner.wait(lambda: planner.page.solving.best)
    with meeting((QMessageBox, lambda box: planner.click(box.defaultButton()))):
        dialog = print_dialog(planner)
    assert not planner.window.runner.busy and planner.page.desk.verdict
    close(planner, dialog)


def test_a_png_holds_the_rows_out_of_view_and_leaves_the_window_as_it_was(planner, tmp_path):
    show(planner, "cutting")
    picture = planner.page.picture_tabs.currentWidget()
    QApplication.processEvents()
    bar = picture.findChild(QAbstractScrollArea).verticalScrollBar()
    bar.setValue(30)
    hidden, height = bar.maximum(), picture.height()
    planner.press("Alt+F")
    with planner.answering(tmp_path / "bars"):
        planner.type("c")
    assert hidden > 30 and QImage(str(tmp_path / "bars.png")).height() >= SHARPNESS * (height + hidden)
    assert bar.value() == 30 and picture.height() <= height
