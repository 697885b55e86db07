from PySide6.QtCore import QPointF

from planner_gui.charts.figure_bars import Bar
from planner_gui.pages.slitting.timeline import COILS, STRIPS
from solvers.findings import Subject


def test_enter_solve_look_save_and_reopen(planner, tmp_path):
    planner.click(planner.window.places["slitting"])
    planner.type("C1\t1000\t2\t900\t9\nC2\t1000\t2\t900\t9\n")
    planner.click_tab("Jobs")
    planner.paste(
        "Job\tWidth (cm)\tThk\tLength\tDue\nWide\t90\t2\t900\t20\nA\t30\t2\t1800\t21\nB\t20\t2\t500\t22\n"
    )
    planner.set("setup_time", "15")
    planner.solve()
    assert (planner.headline, planner.figure("tardiness"), planner.figure("saving_percent")) == (
        "Best possible",
        "33 min",
        "42.1%",
    )
    picture = planner.page.pictures[0]
    timeline = picture.chart
    planner.click(
        timeline.viewport(), QPointF(timeline.x_of(10), timeline.row_area(COILS).center().y()).toPoint()
    )
    assert picture.knives.run.knives in ((300, 600, 800), (200, 500, 800), (300, 500, 800))
    planner.click(
        timeline.viewport(), QPointF(timeline.x_of(40), timeline.row_area(STRIPS).center().y()).toPoint()
    )
    assert (picture.knives.run.knives, Subject("jobs", "Wide") in planner.page.desk.selection) == (
        (900,),
        True,
    )
    planner.press("Left")
    assert len(picture.knives.run.knives) == 3
    assert [row.text for row in planner.click_tab("Late and early").chart.rows] == [
        "28 min late",
        "3 min late",
        "2 min late",
    ]
    assert [row.text for row in planner.click_tab("Against").chart.rows if isinstance(row, Bar)][:2] == [
        "33 min",
        "57 min",
    ]
    planner.save_and_reopen(tmp_path / "a.millplan")
    assert (planner.headline, planner.figure("saving_percent")) == ("Best possible", "42.1%")


def test_a_long_timeline_opens_readable_and_follows_the_table(planner):
    planner.load("slitting-2000")
    planner.allow_much_time()
    planner.press("F5")
    planner.stop_at_first_plan()
    timeline = planner.page.pictures[0].chart
    assert 60 < 24 * timeline.scale < 120
    planner.click_tab("Jobs")
    planner.click_cell(2, "id")
    planner.wait(lambda: timeline.horizontalScrollBar().value() > 0)
    assert "J3" in [strip.job.id for strip in planner.page.pictures[0].knives.run.strips]
