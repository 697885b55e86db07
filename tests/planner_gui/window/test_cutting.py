import multiprocessing

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from planner_gui.pages.cutting.rows import Bars, Uncut
from solvers.findings import Subject
from tests.support import read_csv


def enter_small_job(planner):
    planner.click(planner.window.start_screen.new)
    planner.type("Bar\t1003\tunlimited\n")
    planner.click_tab("Cut list")
    planner.click_cell(0, "id")
    planner.type("<b>A\t500\t4\nC\t300\n")
    planner.set("kerf", "3")


def point_on(chart, item):
    for row, shown in enumerate(chart.rows):
        for cut in shown.layouts[0].cuts if isinstance(shown, Bars) else ():
            if cut.item.id == item:
                return QPointF(
                    chart.x_of(float(cut.start + cut.end) / 2), chart.row_area(row).center().y()
                ).toPoint()
    raise LookupError(item)


def test_enter_solve_save_and_reopen(planner, tmp_path):
    enter_small_job(planner)
    assert planner.headline == "Ready to solve"
    planner.solve()
    assert (planner.headline, planner.figure("leftover"), planner.figure("bins")) == (
        "Best possible",
        "709 mm",
        "3 bars",
    )
    assert [row.count for row in planner.page.pictures[0].chart.rows if isinstance(row, Bars)] == [2, 1]
    planner.press("Ctrl+Z")
    assert planner.headline == "Ready to solve"
    planner.press("Ctrl+Y")
    assert planner.window.isWindowModified()
    planner.save_and_reopen(tmp_path / "week 12.millplan")
    assert (planner.headline, planner.figure("leftover")) == ("Best possible", "709 mm")
    assert not planner.window.isWindowModified()
    with planner.answering(tmp_path):
        planner.press("Ctrl+E")
    assert len(read_csv(tmp_path / "cuts.csv")) == 5


def test_an_example_solves_live_and_stop_keeps_its_plan(planner):
    planner.click(planner.window.start_screen.cards["cutting-steel-150"])
    planner.wait(lambda: planner.page.solving.best)
    assert planner.headline.startswith("Solving") and planner.page.pictures[0].chart.rows
    live = planner.page.solving.best.evaluation.objective
    planner.stop_at_first_plan()
    assert planner.page.desk.verdict.evaluation.objective <= live
    assert (planner.figure("pieces"), planner.headline[:7]) == ("150 pieces", "At most")
    assert not planner.window.isWindowModified()


def test_a_killed_solver_gives_a_message_and_loses_nothing(planner):
    planner.load("cutting-steel-150")
    data = planner.page.desk.data
    planner.allow_much_time()
    planner.press("F5")
    planner.wait(lambda: planner.page.solving.best)
    for process in multiprocessing.active_children():
        process.kill()
    planner.finish()
    assert "ended unexpectedly" in planner.page.banner.message.text()
    assert (planner.page.desk.data, planner.page.desk.verdict.status) == (data, "feasible")
    planner.click(planner.page.banner.offer)
    planner.stop_at_first_plan()
    assert planner.page.banner.isHidden()


def test_a_plan_for_older_tables_is_offered_not_applied(planner):
    planner.load("cutting-steel-150")
    planner.allow_much_time()
    planner.press("F5")
    planner.click_cell(0, "length")
    planner.type("7500\n")
    planner.stop_at_first_plan()
    assert planner.page.desk.work.plan is None
    planner.click(planner.page.banner.offer)
    assert planner.headline == "Tables changed. Complete and valid"


def test_an_edit_keeps_the_plan_and_marks_its_problems(planner):
    planner.load("cutting-on-time")
    planner.solve()
    planner.click_cell(0, "length")
    planner.type("50\n")
    assert planner.headline == "Tables changed. Breaks 1 rule"
    assert planner.page.problems.list.item(0).text().startswith("The pieces on B1 are 38 mm too long")
    planner.press("Ctrl+Z")
    assert planner.headline == "Best possible"


def test_renaming_an_id_renames_it_in_the_plan(planner):
    planner.load("cutting-on-time")
    planner.solve()
    planner.click_cell(0, "id")
    planner.type("Long\n")
    assert (planner.headline, planner.page.desk.verdict.result.plan.bars[0].bin) == ("Best possible", "Long")


def test_a_shortage_is_listed_and_leads_to_its_piece(planner):
    planner.load("cutting-late-delivery")
    planner.click_tab("Settings").fields["due_dates"].input.setFocus()
    planner.press("Up")
    planner.solve()
    assert planner.headline == "Incomplete: no plan can do more"
    assert [row.item.id for row in planner.page.pictures[0].chart.rows if isinstance(row, Uncut)] == ["I5"]
    planner.click_line(planner.page.problems.list, 0)
    assert (planner.editor.model.table.name, planner.editor.view.currentIndex().row()) == ("items", 4)


def test_selection_is_shared_and_tooltips_keep_text(planner):
    enter_small_job(planner)
    planner.solve()
    chart = planner.page.pictures[0].chart
    planner.click(chart.viewport(), point_on(chart, "C"))
    assert [index.row() for index in planner.editor.view.selectionModel().selectedRows()] == [1]
    planner.click_cell(0, "length")
    planner.wait(lambda: chart.selection == {Subject("items", "<b>A")})
    point = point_on(chart, "<b>A")
    QApplication.sendEvent(chart.viewport(), QHelpEvent(QEvent.Type.ToolTip, point, chart.mapToGlobal(point)))
    shown = QTextDocument()
    shown.setHtml(QToolTip.text())
    assert shown.toPlainText().startswith("<b>A: 500 mm")
    QToolTip.hideText()
    planner.wait(lambda: not QToolTip.isVisible())


def test_the_layout_zooms_pans_and_fits(planner):
    planner.load("cutting-on-time")
    planner.solve()
    chart = planner.page.pictures[0].chart
    scale = chart.scale
    planner.click(chart.viewport(), QPoint(300, 5))
    planner.type("++")
    assert chart.scale == scale * 1.5**2
    before = chart.x_of(50)
    QTest.mousePress(chart.viewport(), Qt.MouseButton.MiddleButton, pos=QPoint(300, 100))
    QTest.mouseMove(chart.viewport(), QPoint(240, 100))
    QTest.mouseRelease(chart.viewport(), Qt.MouseButton.MiddleButton, pos=QPoint(240, 100))
    assert (chart.x_of(50), planner.page.desk.selection) == (before - 60, frozenset())
    planner.type("0")
    assert (chart.scale, chart.x_of(0)) == (scale, chart.left_margin)


def test_lateness_per_order(planner):
    planner.load("cutting-late-delivery")
    planner.solve()
    rows = planner.click_tab("Lateness").chart.rows
    assert [(row.name, row.text) for row in rows] == [
        ("W2", "20 days late"),
        ("W1", "on the day"),
        ("W3", "on the day"),
    ]


def test_leftover_can_be_traded_against_tardiness(planner):
    planner.click(planner.window.start_screen.new)
    planner.paste("id\tlength\tavailable\nNow\t100\t0\nLater\t60\t5\n")
    planner.click_tab("Cut list")
    planner.click_cell(0, "id")
    planner.paste("id\tlength\tdue\nA\t60\t1\n")
    planner.allow_much_time()
    picture = planner.click_tab("Leftover or lateness")
    planner.click(picture.compare)
    planner.finish()
    assert [option.costs for option in picture.options] == [(0, 0, 40), (0, 4, 0)]
    planner.click_line(picture.list, 1)
    assert (planner.headline, planner.figure("leftover"), planner.figure("tardiness")) == (
        "Best possible",
        "0 mm",
        "4 days",
    )
    canvas = picture.plot.canvas
    planner.click(canvas.viewport(), canvas.mapFromScene(picture.plot.item.vb.mapViewToScene(QPointF(0, 40))))
    assert planner.figure("leftover") == "40 mm"


def test_bars_are_numbered_as_the_messages_number_them(planner):
    chart = planner.start_with(
        "cutting", bins="id,length,quantity; A,100,9; B,70,1", items="id,length,quantity; P,100,3; Q,70,1"
    )
    assert [(row.name, row.numbers) for row in chart.rows if hasattr(row, "numbers")] == [
        ("A", "no. 1–3"),
        ("B", ""),
    ]
