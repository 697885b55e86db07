from fractions import Fraction

import pytest

from planner_gui.files.importing import grids_at, import_tables
from resources import examples
from solvers import InputError
from solvers.cutting.kind import KIND as CUTTING
from solvers.cutting.problem import Item
from solvers.cutting.tables import BINS, ITEMS
from solvers.handover import to_cut_list, to_slitting_jobs
from solvers.kinds import kind_named
from solvers.mrp.plan import Plan
from solvers.slitting.kind import KIND as SLITTING
from solvers.slitting.tables import COILS, JOBS
from tests.support import is_complete, problem_of, rows, solved

PARTS = (
    "id,lot_size,material,cut_length,strip_width,strip_thickness,strip_length; "
    "LEG,10,Tube,100,,,; CLIP,500,DC01,,60,1.5,0.15; BOLT,1,Steel,,,,"
)
PLAN = Plan({"LEG": (2, 0, 1), "CLIP": (0, 3, 0), "BOLT": (7, 0, 0)})


def mrp(parts=PARTS, **settings):
    return problem_of("mrp", parts=parts, periods=3, **settings)


def cells(sent, *names):
    return [tuple(row[sent.table.index(name)] for name in names) for row in sent.rows]


def test_each_order_of_a_cut_part_is_a_group_due_when_its_period_begins():
    sent = to_cut_list(mrp(start="2027-03-01"), PLAN, {}, {})
    assert cells(sent, "length", "quantity", "material", "group", "due") == [
        ("100", "20", "Tube", "LEG 2027-03-01", "2027-03-01"),
        ("100", "10", "Tube", "LEG 2027-03-15", "2027-03-15"),
    ]


def test_an_order_of_strip_is_a_job_of_its_whole_length_and_the_slitter_gets_a_start():
    tables = {"coils": rows(COILS, "id,width,thickness,length,process_time,grade; C,1000,1.5,100,9,DC01")}
    sent = to_slitting_jobs(mrp(start="2027-03-01"), PLAN, tables, {})
    problem = SLITTING.read({**tables, "jobs": sent.rows}, sent.settings)
    (job,) = problem.jobs
    assert (job.width, job.thickness, job.length, job.grade) == (60, Fraction("1.5"), 225, "DC01")
    assert job.due - problem.start == 7 * 1440
    assert to_slitting_jobs(mrp(start="2027-03-01"), PLAN, tables, {"start": "2027-02-01"}).settings == {}


def test_sending_again_updates_adds_and_removes_and_leaves_the_planners_rows():
    own = rows(ITEMS, "id,length,group; Mine,55,LEG P1; LEG P2,66,")
    first = to_cut_list(mrp(), PLAN, {"items": own}, {})
    again = to_cut_list(mrp(), PLAN, {"items": first.rows}, {})
    assert (again.rows, again.added, again.updated, again.unchanged) == (first.rows, 0, 0, 2)
    later = to_cut_list(mrp(), Plan({"LEG": (1, 4, 0)}), {"items": first.rows}, {})
    assert later.rows[:2] == own
    assert cells(later, "id", "quantity")[2:] == [("LEG P1", "10"), ("LEG P2 (2)", "40")]
    assert (later.added, later.updated, later.removed) == (1, 1, 1)
    assert to_cut_list(mrp(), Plan(), {"items": later.rows}, {}).rows == own


def test_a_sent_job_keeps_the_name_and_priority_that_the_planner_gave_it():
    edited = rows(JOBS, "id,length,priority,mrp_order; Rush,1,5,CLIP P2")
    sent = to_slitting_jobs(mrp(), PLAN, {"jobs": edited}, {})
    assert cells(sent, "id", "length", "priority", "due") == [("Rush", "225", "5", "10080")]


def test_an_order_stays_the_same_when_the_start_moves_on():
    first = to_cut_list(mrp(start="2027-03-01"), PLAN, {}, {})
    moved = to_cut_list(mrp(start="2027-03-08"), Plan({"LEG": (0, 1, 0)}), {"items": first.rows}, {})
    assert (moved.rows, moved.removed, moved.unchanged) == (first.rows[1:], 1, 1)


@pytest.mark.parametrize(("unit", "length"), [("m", Fraction("0.1")), ("in", Fraction(1000, 254))])
def test_lengths_arrive_exactly_in_the_cut_lists_unit(unit, length):
    sent = to_cut_list(mrp(), PLAN, {}, {"unit": unit})
    first = CUTTING.read({"items": sent.rows}, {"unit": unit}).items[0]
    assert first == Item("LEG P1", length, 20, "Tube", "LEG P1", 0)


def test_due_times_are_of_the_sort_that_the_stock_has():
    in_days = {"bins": rows(BINS, "id,length,available; B,6000,3")}
    sent = to_cut_list(mrp(start="2027-02-01", period_length="month"), PLAN, in_days, {})
    assert cells(sent, "due") == [("0",), ("59",)]
    with pytest.raises(InputError, match="settings, start: Cutting plans with dates"):
        to_cut_list(mrp(), PLAN, {"bins": rows(BINS, "id,length,available; B,6000,2027-03-01")}, {})


def test_parts_that_cannot_be_sent_are_all_named():
    parts = "id,source,cut_length,strip_width; A,,100,60; B,,,60; C,phantom,100,"
    with pytest.raises(InputError) as refused:
        to_cut_list(mrp(parts), Plan(), {}, {})
    assert [(f.place.row, f.place.column) for f in refused.value.findings] == [
        (1, "cut_length"),
        (2, "strip_thickness"),
        (3, "source"),
    ]


def test_the_example_runs_from_demand_to_complete_plans_for_saw_and_slitter():
    (example,) = [example for example in examples() if example.feeds]
    read = {
        name: import_tables(kind_named(name), grids_at(folder, kind_named(name).tables), {})
        for name, folder in example.folders.items()
    }
    problem = kind_named("mrp").read(read["mrp"].tables, read["mrp"].settings)
    plan = solved("mrp", problem, until=is_complete).result.plan
    for name, send in (("cutting", to_cut_list), ("slitting", to_slitting_jobs)):
        sent = send(problem, plan, read[name].tables, read[name].settings)
        fed = kind_named(name).read({**read[name].tables, sent.table.name: sent.rows}, read[name].settings)
        assert sent.added > 1
        assert is_complete(solved(name, fed, until=is_complete))
