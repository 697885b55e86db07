import errno
import os
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from planner_gui.files.project import KeptPlan, Work
from planner_gui.files.project_file import load_project, save_project
from solvers.cutting import plan as cutting
from solvers.cutting.progress import done_bars
from solvers.labels import bar_code, coil_code, spaced
from solvers.mrp.plan import Plan as MrpPlan
from solvers.result import Result
from solvers.slitting import plan as slitting
from tests.support import data_of

BARS = cutting.Bar("B", 1, ("A", "A")), cutting.Bar("B", 2, ("A", "A")), cutting.Bar("<b>C&", 1, ("Z",))


def work(kind, plan, **given):
    data = data_of(kind, **given)
    return Work(data, KeptPlan(Result(plan), data.fingerprint, "auto", 1))


PROJECT = {
    "cutting": work(
        "cutting",
        cutting.Plan(BARS),
        bins="id,length,quantity,batch; B,1000,3,H1; <b>C&,700,1,H2",
        items="id,length,quantity,group; A,300,4,W1; Z,690,1,",
        min_offcut=200,
    ),
    "slitting": work(
        "slitting",
        slitting.Plan((slitting.Run("C1", ("J1",)), slitting.Run("C2", ("J1", "J2")))),
        coils="id,width,thickness,length,process_time; C1,1000,2,500,30; C2,1000,2,500,45",
        jobs="id,width,thickness,length,due; J1,300,2,800,100; J2,400,2,500,100",
    ),
    "mrp": work(
        "mrp", MrpPlan({"A": (0, 34)}), parts="id,source; A,make", demand="part,period,quantity; A,2,34"
    ),
}


@pytest.fixture
def path(tmp_path):
    save_project(tmp_path / "works.millplan", PROJECT)
    return tmp_path / "works.millplan"


@pytest.fixture
def floor(planner, path):
    planner.window.runner.warm_up = lambda: None  # few of these tests solve
    planner.window.begin(path, shop_floor=True)
    planner.wait(planner.window.floor.code.hasFocus)
    return planner.window.floor


def on_disk(path, kind="cutting"):
    return load_project(path)[kind].plan.result.plan


def leave(planner):
    planner.press("Esc")
    planner.wait(planner.window.isActiveWindow)


def test_a_tick_is_on_disk_before_it_shows(planner, floor, path):
    station, seen = floor.station, []
    assert planner.window.isFullScreen() and not planner.window.places["floor"].isVisible()
    assert min(b.height() for b in floor.findChildren(QPushButton) if b.isVisible()) >= 56
    assert (station.title.text(), station.steps.lines) == (
        "Bar B no. 1",
        [("1–2", "2 ×", "300 mm", "A", "W1")],
    )
    assert station.note.text() == "Keep the offcut of 400 mm. 1 more bar is cut like this."
    station.desk.changed.connect(lambda: seen.append(done_bars(on_disk(path))))
    planner.click(floor.done)
    QTest.mouseDClick(floor.done, Qt.MouseButton.LeftButton)
    assert (station.title.text(), station.count.text()) == ("Bar B no. 2", "1 of 3 bars cut")
    planner.press("F9", "F9", "F9")
    assert station.notice.text() == "All done" and not floor.done.isEnabled()
    planner.press("F7")
    assert station.title.text() == "Bar <b>C&" and not planner.window.isWindowModified()
    assert [len(bars) for bars in seen] == [1, 2, 3, 2]


def test_a_label_finds_its_bar_or_coil(planner, floor, path):
    planner.type(spaced(bar_code(BARS[2]) + "1").lower() + "\n")
    assert floor.station.title.text() == "Bar <b>C&"
    planner.click(floor.done)
    planner.type(bar_code(BARS[2]) + "\n")
    assert floor.station.title.text().endswith("cut already") and not floor.done.isEnabled()
    planner.type(bar_code(cutting.Bar("B", 1, ("A",))) + "\n")
    assert floor.station.notice.isVisible() and not floor.done.isEnabled()
    planner.type(coil_code("C2") + "2\n")
    assert [line[-1] for line in floor.station.steps.lines] == ["300*", "700*"]
    assert not floor.grab().isNull()
    planner.click(floor.done)
    assert (floor.station.title.text(), floor.station.note.text()[:15]) == ("Coil C1", "No knife moves.")
    assert [run.coil for run in on_disk(path, "slitting").runs] == ["C2", "C1"]
    planner.click(floor.undo)
    assert on_disk(path, "slitting") == PROJECT["slitting"].plan.result.plan


def test_a_tick_of_an_earlier_day_can_be_undone(planner, floor, path):
    planner.press("F9", "F9")
    planner.window.files.open_path(path)
    planner.click_line(floor.station.queue, 0)
    planner.click(floor.undo)
    assert done_bars(on_disk(path)) == [("B", 2)]


def test_an_order_is_done_in_part_and_replanned(planner, floor):
    planner.click(floor.tabs["mrp"])
    planner.click(floor.station.counter.number)
    planner.press("Ctrl+A")
    planner.type("15")
    planner.click(floor.station.counter.fewer)
    planner.click(floor.done)
    leave(planner)
    planner.click(planner.window.places["mrp"])
    planner.solve()
    planner.click(planner.window.places["floor"])
    assert floor.station.note.text() == "Ordered 34, done 14: 20 remain."


def test_a_tick_that_cannot_be_written_does_not_show(planner, floor, path, monkeypatch):
    def disk_full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with planner.answering("OK") as texts:
        planner.click(floor.done)
    assert "does not count yet" in texts[0] and "The disk is full" in texts[0]
    assert floor.station.count.text() == "0 of 3 bars cut" and load_project(path) == PROJECT


def test_a_project_without_a_file_is_saved_before_its_first_tick(planner, tmp_path):
    planner.window.document.start(PROJECT)
    planner.click(planner.window.places["floor"])
    floor = planner.window.floor
    with planner.answering("Cancel"):
        planner.click(floor.done)
    assert floor.station.count.text() == "0 of 3 bars cut"
    with planner.answering("Save", tmp_path / "new"):
        planner.click(floor.done)
    assert done_bars(on_disk(tmp_path / "new.millplan")) == [("B", 1)]


def test_a_tick_never_writes_over_a_newer_plan(planner, floor, path):
    newer = replace(PROJECT["cutting"].plan, result=Result(cutting.Plan(BARS[::-1])))
    save_project(path, {"cutting": replace(PROJECT["cutting"], plan=newer)})
    with planner.answering("Open that version"):
        planner.click(floor.done)
    assert planner.window.on_floor and floor.station.title.text() == "Bar <b>C&"
    assert done_bars(on_disk(path)) == []


def test_the_operator_is_told_of_a_newer_plan_before_the_next_cut(planner, floor, path):
    planner.window.watch.timer.setInterval(10)
    planner.press("F9")
    assert not floor.banner.isVisible()
    save_project(path, PROJECT)
    planner.wait(floor.banner.isVisible)
    planner.click(floor.banner.offer)
    assert floor.station.count.text() == "0 of 3 bars cut" and not floor.banner.isVisible()


def test_a_plan_that_breaks_rules_is_not_offered(planner, floor):
    desk = floor.station.desk
    desk.edit("Kerf", desk.data.with_settings({"kerf": "401"}))
    planner.type(bar_code(BARS[0]) + "\n")
    assert (
        floor.station.notice.text() == "Do not work to this plan"
        and "too long" in floor.station.reason.text()
    )
    assert not (
        floor.done.isEnabled() or floor.station.queue.isVisible() or floor.station.drawing.isVisible()
    )


def test_closing_out_is_one_undo_step_for_all_kinds(planner, floor, path):
    document = planner.window.document
    orders = document.desk("mrp")
    orders.change("Keep", replace(orders.work, named={"Monday": orders.work.plan}))
    planners_keys = "Ctrl+Z", "Ctrl+N", "F5", "Ctrl+4", "Return"  # they do nothing here
    planner.press("F9", *planners_keys, "Ctrl+2", "F9", "Ctrl+3", "F9")
    ticked = document.project
    with planner.answering("Close out") as texts:
        planner.click(floor.close_out)
    assert "1 bar and 2 pieces leave the tables, and 1 offcut goes back to stock." in texts[0]
    assert load_project(path) == document.project and not floor.close_out.isEnabled()
    assert [document.desk(kind).verdict.status for kind in PROJECT] == ["feasible"] * 3
    assert orders.work.named["Monday"].result.plan == MrpPlan()
    leave(planner)
    planner.press("Ctrl+Z")
    assert document.project == ticked and not planner.window.isFullScreen()
    planner.press("F11")
    assert planner.window.on_floor and floor.state.text().endswith("the next tick saves its changes")


def test_done_work_outlasts_every_other_plan(planner, floor):
    desk = floor.station.desk
    apart = cutting.Plan((cutting.Bar("B", 2, ("A",)), cutting.Bar("B", 3, ("A",) * 3), BARS[2]))
    other = replace(desk.work.plan, result=Result(apart))
    desk.change("Keep", replace(desk.work, named={"Monday": other}))
    planner.press("F9")
    leave(planner)
    planner.click(planner.click_tab("Compare").use)
    assert planner.plan.bars == (cutting.Bar("B", 3, ("A", "A")), BARS[2], BARS[0])
    for take in (
        lambda: planner.press("F5"),
        lambda: planner.press("Shift+F5"),
        lambda: planner.click_tab("Leftover")._pick(other),
        lambda: desk.keep(other, None),
    ):
        take()
        planner.finish()
        assert BARS[0] in planner.plan.bars and done_bars(planner.plan) == [("B", 1)]
        assert desk.verdict.status in ("optimal", "feasible")
