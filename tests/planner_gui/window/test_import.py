from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project_file import load_project
from solvers.kinds import KIND_NAMES, kind_named
from tests.support import CASES, SAMPLES


def choose(planner, dialog, box, text):
    planner.click(box)
    view = box.view()
    view.setCurrentIndex(view.model().index(box.findText(text, Qt.MatchFlag.MatchStartsWith), 0))
    QTest.keyClick(view, Qt.Key.Key_Return)
    assert box.currentText().startswith(text)
    planner.wait(lambda: not dialog.busy)


def bring(planner, path, text, answer):
    path.write_text(text, encoding="utf-8")
    with planner.answering(path, answer):
        planner.press("Ctrl+I")


def test_an_ambiguous_import_is_asked_about_and_is_one_undo_step(planner, tmp_path):
    def answer(dialog):
        assert not dialog.go.isEnabled()
        choose(planner, dialog, dialog.questions.choices["decimal_mark"], "1.200 is twelve hundred")
        assert dialog.sheets.view.model().index(1, 1).data() == "1200"
        return dialog.go

    planner.load("cutting-on-time")
    bring(planner, tmp_path / "export 7.csv", "Bar;Length;Shelf\nX;1.200;4\n", answer)
    assert (planner.column("length"), len(planner.page.desk.data.rows("items"))) == (["1200"], 8)
    assert "Left out: “Shelf”" in planner.page.banner.message.text()
    planner.press("Ctrl+Z")
    assert len(planner.column("length")) == 5


def test_columns_are_mapped_once_and_remembered_in_any_order(planner, tmp_path):
    def answer(dialog):
        choose(planner, dialog, dialog.sheets.table, "Cut list")
        assert [finding.place.column for finding in dialog.preview.blocking] == ["length"]
        for position, name in enumerate(["Id", "Length", "Quantity"]):
            choose(planner, dialog, dialog.sheets.view.choices[position], name)
        return dialog.go

    bring(planner, tmp_path / "kw12.csv", "Sägeliste\nPos;Länge (cm);Stück;Farbe\n<b>A;120,5;3;rot\n", answer)
    assert planner.page.desk.problem.items[0].length == 1205
    planner.press("Ctrl+3")
    bring(planner, tmp_path / "kw13.csv", "Stück;Farbe;Pos;Länge (cm)\n7;rot;B;80\n", "Import")
    assert [(item.id, item.length, item.quantity) for item in planner.page.desk.problem.items] == [
        ("B", 800, 7)
    ]


def test_rows_are_added_and_every_problem_leads_to_its_cell(planner, tmp_path):
    def answer(dialog):
        choose(planner, dialog, dialog.mode, "Add to")
        assert [str(finding.place) for finding in dialog.problems.findings] == [
            "bins, row 2, column id",
            "bins, row 4, column length",
        ]
        planner.click_line(dialog.problems, 1)
        assert dialog.sheets.view.currentIndex().data() == "long"
        return dialog.go

    planner.load("cutting-on-time")
    bring(planner, tmp_path / "bins.csv", "id,length\nB1,5\n\nN,long\n", answer)
    assert planner.column("id")[4:] == ["B5", "B1", "N"] and len(planner.page.desk.faults) == 2
    planner.press("Ctrl+Z")
    assert len(planner.column("id")) == 5


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # older Qt has only this constructor
def test_a_dropped_file_is_previewed_and_cancel_changes_nothing(planner):
    def drop(answer):
        data, point = QMimeData(), QPointF(300, 300)
        data.setUrls([QUrl.fromLocalFile(str(SAMPLES / "cutting.ods"))])
        how = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        with planner.answering(answer):
            QApplication.sendEvent(planner.window, QDragEnterEvent(point.toPoint(), *how))
            QApplication.sendEvent(planner.window, QDropEvent(point, *how))
            QApplication.processEvents()

    drop("Cancel")
    assert planner.window.document.undo_stack.count() == 0
    drop("Import")
    assert [item.id for item in planner.page.desk.problem.items] == ["Träger", "B"]


def test_a_file_that_cannot_be_read_says_why(planner, tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(b"PK\x03\x04 not really")
    with planner.answering(tmp_path / "plan.xlsx", "OK") as texts:
        planner.press("Ctrl+I")
    assert "cannot be read as a workbook" in texts[0]


@pytest.mark.parametrize(
    "case", ["cutting-planted-36", "slitting-20", "mrp-120", "line-E", "sawmill-S"], ids=KIND_NAMES
)
def test_the_plans_stay_when_their_tables_are_replaced(planner, case):
    name = case.partition("-")[0]
    work = load_project(SAMPLES / "version-1.millplan")[name]
    work = replace(work, alternatives=(work.plan,), named={"Monday": work.plan})
    planner.window.document.start({name: work})
    planner.load(case)
    planner.finish()
    desk, kind = planner.page.desk, kind_named(name)
    assert replace(desk.work, data=work.data) == work
    assert (
        desk.data.tables.items()
        >= import_tables(kind, grids_at(CASES / case, kind.tables), {}).tables.items()
    )
    assert desk.verdict.status in ("invalid", "partial") and desk.verdict.findings


def test_a_template_is_saved_from_the_start_screen(planner, tmp_path):
    menu = planner.window.start_screen.template.menu()
    menu.popup(planner.window.geometry().center())
    with planner.answering(tmp_path / "empty"):
        planner.click(menu, menu.actionGeometry(menu.actions()[1]).center())
    assert "coils" in [grid.name for grid in grids_at(tmp_path / "empty.xlsx", ())]
