"""For each kind: drag, check the figures, undo, redo, solve around the pin, save and reopen."""

from PySide6.QtCore import QPointF

from planner_gui.pages.slitting.timeline import COILS, STRIPS, TRAY
from tests.planner_gui.window.places import SAW_JOB, SHIFT, bars, piece, spare

SLITTING = {
    "coils": "id,width,thickness,length,process_time; C1,1000,2,900,10; C2,1000,2,900,10; C3,500,3,900,10; "
    "C4,400,2,900,10",
    "jobs": "id,width,thickness,length,due; A,600,2,900,10; B,700,2,900,20; C,300,2,900,10; D,400,3,900,30",
}
PLANT = {
    "parts": "id,lot_size; Gate,10; Frame,10; Tube,1",
    "bom": "parent,component,quantity; Gate,Frame,1; Frame,Tube,2",
    "resources": "id,capacity; Bench,40",
    "calendar": "resource,period,capacity; Bench,1,0",
    "routings": "part,resource,cycle_time; Gate,Bench,1",
    "demand": "part,period,quantity; Gate,3,20; Gate,4,30",
}


def round_trip(planner, tmp_path, key, before, after, solved):
    """The figure before the drag, after it, and after a solve around its pin."""
    pins = planner.plan.pins
    assert pins and planner.figure(key) == after and planner.page.free_pins.isVisible()
    planner.press("Ctrl+Z")
    assert (planner.figure(key), planner.plan.pins, planner.headline) == (before, (), "Best possible")
    planner.press("Ctrl+Y")
    assert planner.figure(key) == after
    planner.solve()
    for _ in range(2):
        assert (planner.figure(key), planner.headline) == (solved, "Best possible with these pins")
        assert set(planner.plan.pins) == set(pins)
        if not (tmp_path / "a.millplan").exists():
            planner.save_and_reopen(tmp_path / "a.millplan")
    planner.click(planner.page.free_pins)
    assert planner.headline == "Complete and valid"


def test_cutting(planner, tmp_path):
    chart = planner.start_with("cutting", **SAW_JOB)
    lines = planner.drag(chart, piece(chart, "Post"), spare(chart, "Long"))
    assert lines[:2] == ("Onto Long (1,300 mm, batch H1, not used yet)", "Leftover 1,300 mm (+1,300)")
    assert bars(chart) == [("Long", 1, "Post"), ("Bar", 11, "Post Rail"), ("Bar", 1, "Rail")]
    round_trip(planner, tmp_path, "leftover", "0 mm", "1,300 mm", "300 mm")


def on_run(chart, coil, line, across=0.0):
    run = next(run for run in chart.runs if run.coil.id == coil)
    return chart.across(run, across, across + 2, chart.row_area(line)).center() + QPointF(0, 3)


def strip(chart, job):
    run, found = next((run, each) for run in chart.runs for each in run.strips if each.job.id == job)
    return on_run(chart, run.coil.id, STRIPS, float(found.offset) + 100)


def test_slitting_a_coil(planner, tmp_path):
    chart = planner.start_with("slitting", **SLITTING)
    chart.fit()
    first = chart.runs[0].coil.id
    lines = planner.drag(chart, on_run(chart, "C3", COILS, 400), on_run(chart, first, STRIPS))
    assert lines == (f"Run 1, before {first}", "Tardiness 30 min (+30)", "Late 3 jobs (+3)")
    round_trip(planner, tmp_path, "tardiness", "0 min", "30 min", "30 min")
    assert chart.runs[0].coil.id == "C3"


def test_slitting_a_strip_to_a_coil_the_tray_and_back(planner):
    chart = planner.start_with("slitting", **SLITTING)
    chart.fit()
    second = chart.runs[1].coil.id
    assert planner.pick_up(chart, strip(chart, "A"), on_run(chart, "C3", STRIPS))[1].startswith(
        "Other thickness"
    )
    assert planner.hover(chart, on_run(chart, second, STRIPS))[1] == f"300 mm too wide for {second}."
    planner.let_go(chart)
    assert planner.plan.pins == () and "300 mm too wide" in planner.page.banner.message.text()
    planner.drag(chart, strip(chart, "C"), on_run(chart, second, STRIPS))
    assert (planner.figure("tardiness"), planner.plan.pinned_strips) == ("10 min", {second: ["C"]})
    planner.drag(chart, strip(chart, "C"), QPointF(chart.viewport().width() - 60, 12))
    planner.solve()
    assert "Not slit: C. It is pinned to the tray." in planner.problems
    slot = chart.tray_slots()[0].center()
    assert planner.drag(chart, slot, slot + QPointF(0, 1))[0] == "Onto C4 (not used yet)"
    assert (planner.plan.pinned_strips, planner.plan.held, chart.row_at(slot.y())) == (
        {"C4": ["C"]},
        set(),
        TRAY,
    )


def test_mrp(planner, tmp_path):
    chart = planner.start_with("mrp", **PLANT)
    closed = chart.bar_area(0).center() - QPointF(0, 30)
    assert planner.pick_up(chart, chart.bar_area(3).center(), closed)[1] == "Bench does not work in period 1."
    lines = planner.hover(chart, chart.bar_area(2).center())
    assert "Bench is overloaded by 10 min in period 3." in lines
    planner.press("Esc")
    planner.let_go(chart)
    assert planner.plan.pins == ()
    planner.drag(chart, chart.bar_area(3).center(), chart.bar_area(1).center() - QPointF(0, 30), SHIFT)
    assert planner.plan.lots["Gate"] == (0, 1, 2, 2) and planner.headline == "Breaks 1 rule"
    planner.click(planner.page.banner.offer)
    assert (planner.plan.lots["Frame"], planner.plan.lots["Tube"]) == ((0, 1, 2, 2), (0, 20, 40, 40))
    planner.press("Ctrl+Z")
    round_trip(planner, tmp_path, "stock", "140 points", "160 points", "160 points")
    assert planner.plan.lots["Gate"] == (0, 1, 1, 3)


def test_line(planner, tmp_path):
    chart = planner.start_with(
        "line",
        products="id,assembly_time; A,100; B,50",
        slots="id,workstations; 1,1; 2,1; 3,1",
        demand="product,slot,quantity; A,3,2; B,2,1",
    )
    lines = planner.drag(chart, chart.bar_area(2).center(), chart.bar_area(0).center() - QPointF(0, 30))
    assert lines[:2] == ("To slot 1", "Stock 4 unit-slots (+4)")
    round_trip(planner, tmp_path, "stock", "0 unit-slots", "4 unit-slots", "4 unit-slots")


def test_sawmill(planner, tmp_path):
    chart = planner.start_with(
        "sawmill",
        orders="order,product,volume,due; Early,Board,30,1; Late,Beam,30,2",
        products="id,holding_cost; Board,1; Beam,2",
        logs="id,cost,processing_cost,processing_time; Pine,8,2,0.1",
        yields="log,pattern,product,yield; Pine,S1,Board,0.3; Pine,S1,Beam,0.3",
        periods="id,hours; 1,20; 2,20",
    )
    y = chart.row_area(1).center().y()
    planner.pick_up(chart, QPointF(chart.x_of(1), y), QPointF(chart.x_of(2), y))
    planner.wait(lambda: "Cost 1,060 (+60)" in planner.card)
    planner.let_go(chart)
    assert [row.name for row in planner.page.pictures[0].progress.rows] == ["Beam"]
    round_trip(planner, tmp_path, "cost", "1,000", "1,060", "1,060")
    y = chart.row_area(0).center().y()
    planner.drag(chart, QPointF(chart.x_of(1), y), QPointF(chart.x_of(2), y))
    assert planner.problems == ["Early ships in period 2, not in period 1."]
    assert [each.period for each in planner.plan.sawing] == [2]
