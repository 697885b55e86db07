from fractions import Fraction

import pytest

from planner_gui.files.grids import Grid, text_grid
from planner_gui.files.placing import grids_to_import, likeliest_kind, placed
from planner_gui.files.preview import Mode, preview, usual_mode
from planner_gui.files.project import Data
from resources import examples
from solvers.cutting.tables import BINS, ITEMS
from solvers.kinds import KIND_NAMES, kind_named
from solvers.mrp.tables import PARTS
from tests.support import rows

KINDS = [kind_named(name) for name in KIND_NAMES]
CUTTING = KINDS[0]
OLD = Data(
    {"bins": rows(BINS, "id,length; B,240"), "items": rows(ITEMS, "id,length; A,10; Z,x")},
    {"unit": "in", "kerf": "1/8"},
)


def previewed(mode, kind=CUTTING, old=OLD, **files):
    grids = [text_grid(Grid(name, (), file=name), text.replace("; ", "\n")) for name, text in files.items()]
    return preview(kind, placed(kind, grids, None, []), old, mode, {})


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_the_kind_and_tables_are_told_from_the_files(example):
    found = grids_to_import(example.folder, KINDS)
    kind = likeliest_kind(KINDS, found, [])
    assert kind.name == example.kind
    assert [grid.placing.table for grid in placed(kind, found, None, [])] == [grid.name for grid in found]


def test_a_file_of_any_name_is_placed_by_its_headings():
    grid = Grid("export 7", [["Coil", "Width", "Thickness", "Weight"]])
    kind = likeliest_kind(KINDS, [grid], [])
    assert (kind.name, placed(kind, [grid], None, [])[0].placing.table) == ("slitting", "coils")


def test_tables_without_settings_leave_the_planners_settings():
    grids = placed(
        CUTTING, [Grid(name, [["id", "length"], ["N", "5"]]) for name in ("bins", "items")], None, []
    )
    assert preview(CUTTING, grids, OLD, usual_mode(CUTTING, grids), {}).data.settings == OLD.settings
    everything = preview(CUTTING, grids, OLD, Mode.EVERYTHING, {})
    assert everything.data.settings == {} and "the settings unit and kerf" in everything.effect


def test_added_rows_follow_the_old_and_faults_are_numbered_as_in_the_file():
    result = previewed(Mode.APPEND, items="Title; id,length; A,10; N,5; Z,7")
    assert [row[0] for row in result.data.rows("items")] == ["A", "Z", "N", "Z"]
    assert [str(fault)[:43] for fault in result.bad_cells] == [
        "In the project, items, row 2, column length",
        "items, row 5, column id: “Z” is already the",
    ]
    assert result.notes[0].message == "Left out, as already there: 1 row."


@pytest.mark.parametrize("mode", [Mode.APPEND, Mode.REPLACE])
def test_another_unit_changes_no_length_old_or_new(mode):
    old = OLD.with_rows("items", ())
    data = previewed(mode, old=old, items="id,length; N,254", settings="name,value; unit,mm; trim,127").data
    problem = CUTTING.read(data.tables, data.settings)
    assert (problem.bins[0].length, problem.items[0].length) == (240, 10)
    assert (problem.settings.unit, problem.settings.kerf, problem.settings.trim) == ("in", Fraction(1, 8), 5)


def test_rows_without_an_id_column_are_numbered():
    result = previewed(Mode.APPEND, items="Length,Qty; 5,1; 5,1")
    assert (result.blocking, [row[0] for row in result.data.rows("items")]) == ([], ["A", "Z", "I3", "I4"])


def test_a_missing_column_does_not_hide_the_faults_of_the_others():
    result = previewed(Mode.EVERYTHING, items="id,qty; A,x; B,2")
    assert [(fault.place.row, fault.place.column) for fault in result.listed] == [
        (1, "length"),
        (2, "quantity"),
    ]


def test_an_indented_bom_adds_only_the_parts_that_are_missing():
    old = Data({"parts": rows(PARTS, "id,lot_size; A,50")})
    result = previewed(Mode.REPLACE, kind_named("mrp"), old, export="level,part,qty; 0,A,1; 1,B,2")
    assert result.data.rows("parts") == rows(PARTS, "id,lot_size; A,50; B,")
    assert (result.blocking, result.bad_cells) == ([], [])
