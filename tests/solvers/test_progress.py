"""Ticking work off and closing it out."""

from collections import Counter
from dataclasses import astuple
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planner_gui.files.project import Data
from solvers.cutting import progress as cutting
from solvers.cutting.plan import Bar, GroupPin, PiecePin
from solvers.cutting.plan import Plan as CuttingPlan
from solvers.handover import to_cut_list, to_slitting_jobs
from solvers.kinds import kind_named
from solvers.mrp import made as with_made
from solvers.mrp import progress as mrp
from solvers.mrp.plan import Plan as MrpPlan
from solvers.period_moves import Pin
from solvers.pins import only_pins, same_pins
from solvers.progress import FLOOR_KINDS, done_pins, with_done_work
from solvers.slitting import progress as slitting
from solvers.slitting.plan import Plan as SlittingPlan
from solvers.slitting.plan import Run
from tests.solvers.cutting import brute_force as small_cutting
from tests.solvers.mrp import small_problems as small_mrp
from tests.solvers.slitting import brute_force as small_slitting
from tests.support import data_of, solved, table

PROGRESS = {"cutting": cutting, "slitting": slitting, "mrp": mrp}


def read(name, data):
    return kind_named(name).read(data.tables, data.settings)


def close_out(name, data, plan, *made):
    closed = (with_made if made else PROGRESS[name]).closed_out(read(name, data), plan, data.tables, *made)
    return closed, Data(closed.tables, data.settings).with_settings(closed.settings)


def cells(name, data, table_name, columns):
    declared = kind_named(name).table(table_name)
    return [",".join(row[declared.index(c)] for c in columns.split(",")) for row in data.rows(table_name)]


def judged(name, data, plan):
    return kind_named(name).evaluate(read(name, data), plan)


def test_cut_bars_leave_the_tables_and_their_offcuts_come_back():
    data = data_of(
        "cutting",
        bins="id,length,quantity,batch,cost; B,1000,3,H1,50; C,700,unlimited,H2,",
        items="id,length,quantity,group; A,300,4,W1; Z,690,1,",
        kerf=5,
        min_offcut=200,
    )
    bars = Bar("B", 1, ("A", "A")), Bar("B", 2, ("A", "A")), Bar("C", 1, ("Z",))
    plan = CuttingPlan(bars, (PiecePin("A", "B", 2, 0),))
    for bar in ("B", 1), ("C", 1):
        plan = cutting.ticked(read("cutting", data), plan, bar)
    closed, after = close_out("cutting", data, plan)
    assert cells("cutting", after, "bins", "id,length,quantity,batch,cost") == [
        "B,1000,2,H1,50",
        "C,700,unlimited,H2,",
        "B offcut,390,1,H1,19.5",
    ]
    assert cells("cutting", after, "items", "id,quantity,batch") == ["A,2,H1"]
    assert closed.plan == CuttingPlan((Bar("B", 1, ("A", "A")),), (PiecePin("A", "B", 1, 0),))


def test_a_started_group_stays_with_a_batch_that_had_no_name():
    data = data_of(
        "cutting",
        bins="id,length,quantity,batch; B,1000,2,; Snug,600,1,B",
        items="id,length,quantity,group; A,600,2,W1; X,100,1,W2",
    )
    bars = Bar("B", 1, ("A",)), Bar("B", 2, ("A", "X"))
    plan = CuttingPlan(bars, (GroupPin("W2", "", ("", "B")),))
    closed, after = close_out("cutting", data, cutting.ticked(read("cutting", data), plan, ("B", 1)))
    assert cells("cutting", after, "bins", "id,batch") == ["B,B 2", "Snug,B"]
    assert closed.plan.pins == (GroupPin("W2", "", ("B 2", "")),)
    assert not judged("cutting", after, closed.plan).broken
    assert [bar.bin for bar in solved("cutting", read("cutting", after)).result.plan.bars] == ["B"]


def test_a_slit_coil_leaves_a_remnant_and_moves_the_start():
    data = data_of(
        "slitting",
        coils="id,width,thickness,length,grade,process_time; C1,1000,2,500,DC,30; C2,1000,2,500,DC,45",
        jobs="id,width,thickness,length,grade,due; J1,300,2,800,DC,2027-03-02; J2,400,2,500,DC,2027-03-02",
        min_remnant=200,
        start="2027-03-01 06:00",
    )
    plan = SlittingPlan((Run("C1", ("J1",)), Run("C2", ("J1", "J2"))))
    plan = slitting.ticked(read("slitting", data), plan, "C2")
    assert [run.coil for run in plan.runs] == ["C2", "C1"]
    closed, after = close_out("slitting", data, plan)
    assert cells("slitting", after, "coils", "id,width,length,grade") == [
        "C1,1000,500,DC",
        "C2 remnant,300,500,DC",
    ]
    assert cells("slitting", after, "jobs", "id,length") == ["J1,300"]
    assert (after.settings["start"], closed.plan) == ("2027-03-01 06:45", SlittingPlan((Run("C1", ("J1",)),)))


def plant(parts="id,on_hand; A,0; C,100", **more):
    return data_of(
        "mrp",
        parts=parts,
        bom="parent,component,quantity; A,C,2",
        demand="part,period,quantity; A,2,34",
        **more,
    )


def test_of_34_with_14_done_20_remain_after_a_solve_and_after_closing_out():
    data = plant()
    plan = mrp.ticked(solved("mrp", read("mrp", data)).result.plan, ("A", 2), 14)
    plan = solved("mrp", read("mrp", data), start=only_pins(plan)).result.plan
    assert mrp.order_of(read("mrp", data), plan, ("A", 2), mrp.done_lots(plan)).remaining == 20
    closed, after = close_out("mrp", data, plan)
    assert cells("mrp", after, "parts", "id,on_hand") == ["A,14", "C,72"]
    assert closed.plan == solved("mrp", read("mrp", after)).result.plan == MrpPlan({"A": (0, 20)})


@pytest.mark.parametrize(
    ("data", "remark"),
    [
        (plant("id,on_hand; A,0; C,10"), "tick off the C that went into it"),
        (plant("id,on_hand,min_order; A,0,30; C,100,0"), "the rest is below its minimum order"),
    ],
)
def test_an_order_that_cannot_be_booked_stays_ticked(data, remark):
    plan = mrp.ticked(solved("mrp", read("mrp", data)).result.plan, ("A", 2), 14)
    closed, after = close_out("mrp", data, plan)
    assert (after, closed.plan, closed.summary) == (data, plan, "") and remark in closed.remarks[0]


def test_lots_that_a_parent_counts_on_do_not_vanish_into_safety_stock():
    data = plant("id,source,safety_stock; A,make,0; C,make,3")
    plan = MrpPlan({"A": (0, 34), "C": (0, 68)}, pins=(Pin("C", 2, 68, True),))
    closed, after = close_out("mrp", data, plan)
    assert not judged("mrp", after, closed.plan).broken and "safety stock" in closed.remarks[0]


def test_an_open_receipt_that_went_into_an_order_has_arrived():
    data = plant("id,on_hand; A,0; C,0", receipts="part,period,quantity; C,2,70; C,3,5")
    closed, after = close_out("mrp", data, MrpPlan({"A": (0, 34)}, pins=(Pin("A", 2, 34, True),)))
    assert cells("mrp", after, "parts", "id,on_hand") == ["A,34", "C,2"]
    assert (cells("mrp", after, "receipts", "period"), closed.plan) == (["3"], MrpPlan())


def test_a_phantom_gives_its_stock_and_receipts_and_passes_the_rest_on():
    data = data_of(
        "mrp",
        parts="id,source,on_hand; A,make,0; KIT,phantom,2; C,buy,7",
        bom="parent,component,quantity; A,KIT,1; KIT,C,1",
        demand="part,period,quantity; A,1,5; A,2,10",
        receipts="part,period,quantity; KIT,2,6",
    )
    closed, after = close_out(
        "mrp", data, MrpPlan({"A": (5, 10)}, pins=(Pin("A", 1, 5, True), Pin("A", 2, 10, True)))
    )
    assert (cells("mrp", after, "parts", "on_hand"), after.rows("receipts")) == (["15", "0", "0"], ())
    assert closed.plan == MrpPlan()


def saw_after(pieces, lot_size, booked_before=0):
    """MRP sends 40 legs, the saw closes some out, and MRP sends again."""
    works = data_of("mrp", parts=f"id,source,lot_size,cut_length; LEG,make,{lot_size},100", periods=1)
    plan, saw = MrpPlan({"LEG": (40 // lot_size,)}), data_of("cutting", bins="id,length,quantity; B,9000,2")
    saw = saw.with_rows("items", to_cut_list(read("mrp", works), plan, saw.tables, {}).rows)
    cuts = CuttingPlan((Bar("B", 1, ("LEG P1",) * pieces),))
    cut, saw = close_out("cutting", saw, cutting.ticked(read("cutting", saw), cuts, ("B", 1)))
    for made in ((), cut.made):
        plan = mrp.ticked(plan, ("LEG", 1), 0 if made else booked_before)
        closed, works = close_out("mrp", works, plan, made)
        plan = closed.plan
    saw = saw.with_rows("items", to_cut_list(read("mrp", works), plan, saw.tables, {}).rows)
    return cells("cutting", saw, "items", "quantity"), cells("mrp", works, "parts", "on_hand"), closed.remarks


def test_what_the_saw_closes_out_does_not_come_back_from_mrp():
    assert saw_after(14, 1) == (["26"], ["14"], ())
    *rows, (remark,) = saw_after(14, 1, booked_before=14)
    assert rows == [["26"], ["14"]] and remark.startswith("The order LEG P1 has changed since it was sent")
    assert saw_after(40, 10) == ([], ["40"], ())
    assert saw_after(14, 10)[2][0].startswith("It still orders 30 LEG for period 1, and only 26 are left")


def test_what_the_slitter_closes_out_does_not_come_back_from_mrp():
    parts = "id,source,strip_width,strip_thickness,strip_length; CLIP,make,60,2,0.5"
    works, plan = data_of("mrp", parts=parts, periods=1, start="2027-03-01"), MrpPlan({"CLIP": (1000,)})
    mill = data_of("slitting", coils="id,width,thickness,length,process_time; C,60,2,200,5")
    sent = to_slitting_jobs(read("mrp", works), plan, mill.tables, {})
    mill = mill.with_rows("jobs", sent.rows).with_settings(sent.settings)
    runs = SlittingPlan((Run("C", ("CLIP 2027-03-01",)),))
    slit, mill = close_out("slitting", mill, slitting.ticked(read("slitting", mill), runs, "C"))
    closed, works = close_out("mrp", works, plan, slit.made)
    again = to_slitting_jobs(read("mrp", works), closed.plan, mill.tables, mill.settings)
    assert (again.rows, cells("slitting", mill, "jobs", "length")) == (mill.rows("jobs"), ["300"])


def test_another_mrp_plan_does_not_order_done_lots_again():
    current = MrpPlan({"A": (5, 0, 0)}, pins=(Pin("A", 1, 3, True),))
    other = with_done_work("mrp", None, MrpPlan({"A": (0, 1, 4)}, pins=(Pin("A", 3, 4),)), current)
    assert other == MrpPlan({"A": (3, 0, 2)}, pins=current.pins)


def typed(rows, count):
    return (["" if cell is None else cell for cell in astuple(row)[:count]] for row in rows)


def random_data(name, draw, random):
    if name == "mrp":
        with patch.object(small_mrp, "problem_of", data_of):
            return draw(small_mrp.small_problems())
    if name == "cutting":
        problem = draw(small_cutting.small_problems())
        bins = (
            [*row[:2], "unlimited" if row[2] == "" else row[2], *row[3:]] for row in typed(problem.bins, 5)
        )
        return data_of(
            name,
            bins=table("id,length,quantity,material,batch", bins),
            items=table("id,length,quantity,material,group", typed(problem.items, 5)),
            kerf=problem.settings.kerf,
            min_offcut=problem.settings.min_offcut or "",
        )
    problem, size = draw(small_slitting.small_problems()), random.choice(["length", "weight"])
    coils = ([*row[:4], 5] for row in typed(problem.coils, 4))
    return data_of(
        name,
        coils=table(f"id,width,thickness,{size},process_time", coils),
        jobs=table(f"id,width,thickness,{size},due", typed(problem.jobs, 5)),
        min_remnant=problem.min_remnant or "",
    )


def with_ticks(name, problem, plan, random):
    if name == "mrp":
        for order in mrp.order_ids(problem, plan):
            plan = mrp.ticked(plan, order, random.choice([0, 1, 99, 99]))
        return plan
    keys = [(bar.bin, bar.copy) for bar in plan.bars] if name == "cutting" else [r.coil for r in plan.runs]
    for key in random.choices(keys, k=len(keys)):
        plan = PROGRESS[name].ticked(problem, plan, key, random.random() < 0.8)
    return plan


@pytest.mark.parametrize("name", FLOOR_KINDS)
@settings(max_examples=settings.default.max_examples // 5)
@given(drawn=st.data(), random=st.randoms(use_true_random=True))
def test_done_work_outlasts_a_solve_and_closing_it_out_leaves_a_valid_plan(name, drawn, random):
    data = random_data(name, drawn.draw, random)
    problem = read(name, data)
    first = solved(name, problem, until=lambda _: True)
    plan = with_ticks(name, problem, first.result.plan, random)
    assert not judged(name, data, plan).broken
    again = solved(name, problem, start=only_pins(plan), until=lambda _: True).result.plan
    assert same_pins(done_pins(again), done_pins(plan))

    other = with_ticks(name, problem, first.result.plan, random)
    joined = with_done_work(name, problem, other, again)
    assert same_pins(done_pins(joined), done_pins(again))
    twice = ("pinned", "asks for", "more strips than", "times")
    assert not [f for f in judged(name, data, joined).broken if any(word in f.message for word in twice)]

    closed, after = close_out(name, data, plan)
    if closed.plan is None:
        assert not first.evaluation.shortage
        return
    left = judged(name, after, closed.plan)
    assert not left.broken and left.shortage <= first.evaluation.shortage
    assert name == "mrp" or not done_pins(closed.plan)
    if name == "cutting":
        wanted = Counter({item.id: item.quantity for item in read(name, after).items})
        cut = Counter(pin.item for pin in done_pins(plan))
        assert wanted + cut == Counter({item.id: item.quantity for item in problem.items})
