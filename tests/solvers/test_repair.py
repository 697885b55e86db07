"""Repair on the changes that planners meet, and the pins that are named when they cannot hold."""

from dataclasses import replace

import pytest

from solvers.cutting.plan import Bar
from solvers.cutting.plan import Plan as CuttingPlan
from solvers.cutting.rack import Rack
from solvers.kind import REPAIR
from solvers.kinds import kind_named
from solvers.mrp.plan import Plan as MrpPlan
from solvers.period_moves import Pin
from solvers.pins import PinsClash
from solvers.sawmill.plan import Pin as ShippingPin
from solvers.sawmill.plan import Plan as SawmillPlan
from tests.support import case, is_complete, problem_of, solved

PLANT = {
    "parts": "id,lot_size; Gate,10; Frame,10",
    "bom": "parent,component,quantity; Gate,Frame,1",
    "resources": "id,capacity; Bench,30; Saw,30",
    "routings": "part,resource,cycle_time; Gate,Bench,1; Frame,Saw,1",
    "demand": "part,period,quantity; Gate,2,10; Gate,3,30; Gate,4,30",
}
SAWMILL = {
    "orders": "order,product,volume,due; O1,Board,30,2; O2,Board,30,2; O3,Board,3,2",
    "products": "id,holding_cost; Board,1",
    "logs": "id,cost,processing_cost,processing_time; Pine,8,2,0.1",
    "yields": "log,pattern,product,yield; Pine,S1,Board,0.3",
    "periods": "id,hours; 1,12; 2,12",
}


def mended(name, before, after):
    """The changes that a repair makes to the best plan."""
    old, problem = solved(name, problem_of(name, **before)).result.plan, problem_of(name, **before | after)
    verdict = solved(name, problem, REPAIR, old)
    assert verdict.status == "feasible"
    return [change.text for change in kind_named(name).edits.changes(problem, old, verdict.result.plan)]


def test_a_late_bar_is_absorbed_by_its_own_batch_wherever_that_can_be_done():
    problem = case("cutting-steel-150")
    old = solved("cutting", problem, until=is_complete).result.plan
    absorbed = 0
    for bar in old.bars[::4]:
        late = replace(problem.bin_by_id[bar.bin], available=999)
        changed = replace(
            problem, bins=tuple(late if stock.id == late.id else stock for stock in problem.bins)
        )
        new = solved("cutting", changed, REPAIR, old)
        assert new.status == "feasible"
        batch = {stock.id: stock for stock in changed.bins if stock.batch == late.batch}
        pieces = {piece for each in old.bars if each.bin in batch for piece in each.pieces}
        alone = replace(
            changed, bins=tuple(batch.values()), items=tuple(i for i in problem.items if i.id in pieces)
        )
        others = [{each for each in plan.bars if each.bin not in batch} for plan in (old, new.result.plan)]
        if others[0] == others[1]:
            absorbed += 1
        else:
            assert (
                solved("cutting", alone, until=lambda v: is_complete(v) or v.result.shortage_proven).status
                == "partial"
            )
        assert not Rack(changed, new.result.plan).uncut
    assert absorbed


def test_a_batch_makes_room_by_moving_one_more_piece():
    problem = problem_of(
        "cutting",
        bins="id,length,batch; A,10,H; B,9,H; Other,99,K",
        items="id,length,group; P,6,W; Q,3,W; R,6,W; Rush,4,W",
    )
    old = CuttingPlan((Bar("A", 1, ("Q", "P")), Bar("B", 1, ("R",))))
    new = solved("cutting", problem, REPAIR, old).result.plan
    assert new.bars == (Bar("A", 1, ("P", "Rush")), Bar("B", 1, ("R", "Q")))


def test_a_coil_that_slips_moves_back_and_a_rush_job_gets_an_early_run():
    others = "; ".join(f"C{n},500,{n},9,10,0" for n in (2, 3, 4))
    coils = "id,width,thickness,length,process_time,available; C1,500,1,9,10,{}; " + others
    jobs = "id,width,thickness,length,due; A,400,1,9,10; B,400,2,9,20; C,400,3,9,30"
    before = {"coils": coils.format(0), "jobs": jobs}
    assert mended("slitting", before, {"coils": coils.format(40)}) == ["C1: from run 1 to run 3."]
    assert mended("slitting", before, {"jobs": jobs.replace(",30", ",90") + "; Rush,400,4,9,30"}) == [
        "C4: added as run 3.",
        "Rush, 1 strip: added on C4.",
    ]


def test_a_machine_that_is_down_moves_only_its_own_lots_and_their_components():
    assert mended("mrp", PLANT, {"calendar": "resource,period,capacity; Bench,4,20"}) in (
        [
            f"Gate, 1 lot: from period 4 to period {period}.",
            f"Frame, 1 lot: from period 4 to period {period}.",
        ]
        for period in (1, 2)
    )


def test_a_slot_that_loses_a_workstation():
    before = {
        "products": "id,assembly_time; A,230; B,115",
        "slots": "id,workstations; 1,2; 2,2; 3,2",
        "demand": "product,slot,quantity; A,2,2; A,3,1; B,3,2",
    }
    assert mended("line", before, {"slots": "id,workstations; 1,2; 2,2; 3,1"}) == [
        "A, 1 unit: from slot 3 to slot 1."
    ]


def test_a_larger_order_adds_sawing_and_moves_no_order():
    changes = mended("sawmill", SAWMILL, {"orders": SAWMILL["orders"].replace("Board,3,", "Board,6,")})
    assert len(changes) == 1 and changes[0].startswith("Pine by S1: 10 m³ more")


def test_a_pinned_order_that_covers_the_need_is_not_doubled():
    problem = problem_of(
        "mrp", parts="id,on_hand,safety_stock; A,12,10", demand="part,period,quantity; A,2,5"
    )
    for method in kind_named("mrp").methods:
        assert solved("mrp", problem, method, MrpPlan(pins=(Pin("A", 1, 3),))).result.plan.lots == {
            "A": (3, 0)
        }


@pytest.mark.parametrize(
    ("name", "tables", "start", "message", "blamed"),
    [
        (
            "mrp",
            PLANT,
            MrpPlan(pins=(Pin("Gate", 2, 4), Pin("Gate", 3, 1))),
            "overload Bench by 10 min in period 2",
            [0],
        ),
        (
            "mrp",
            PLANT | {"calendar": "resource,period,capacity; Saw,1,10; Saw,2,0"},
            MrpPlan(pins=(Pin("Gate", 1, 1), Pin("Gate", 2, 1), Pin("Gate", 3, 1))),
            "components in time for the 1 lot of Gate pinned to period 2",
            [1],
        ),
        (
            "sawmill",
            SAWMILL,
            SawmillPlan(pins=(ShippingPin("O1", 1), ShippingPin("O3", 1), ShippingPin("O2", 1))),
            "do not suffice to ship O1 by period 1 and O2 by period 1",
            [0, 2],
        ),
    ],
)
def test_only_the_pins_that_clash_are_named(name, tables, start, message, blamed):
    with pytest.raises(PinsClash, match=message) as raised:
        solved(name, problem_of(name, **tables), start=start)
    assert [pin for clash in raised.value.clashes for pin in clash.pins] == [start.pins[n] for n in blamed]
