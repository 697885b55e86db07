import pytest

from planner_gui.files.importing import grids_at, import_tables
from solvers.mrp.kind import KIND

TREE = ("Bike,1", "Wheel,2", "Spoke,36", "Rim,1", "Frame,1", "Trike,1", "Wheel,3", "Spoke,36", "Rim,1")
COMPONENTS = {"Bike": {"Wheel": 2, "Frame": 1}, "Wheel": {"Spoke": 36, "Rim": 1}, "Trike": {"Wheel": 3}}


def read(folder, text):
    (folder / "bom.csv").write_text(text)
    return import_tables(KIND, grids_at(folder, KIND.tables), {})


def components(imported):
    assert imported.faults == []
    parts = KIND.read(imported.tables, {}).parts
    return {id_: part.components for id_, part in parts.items() if part.components}


@pytest.mark.parametrize(
    "levels",
    [
        "0 1 2 2 1 0 1 2 2",
        "1 2 3 3 2 1 2 3 3",
        "0 .1 ..2 ..2 .1 0 .1 ..2 ..2",
        "1.0 2.0 3.0 3.0 2.0 1.0 2.0 3.0 3.0",
        "1 1.1 1.1.1 1.1.2 1.10 2 2.1 2.1.1 2.1.2",
    ],
)
def test_an_assembly_that_is_listed_twice_counts_once(tmp_path, levels):
    lines = (f"{level},  {use}" for level, use in zip(levels.split(), TREE, strict=True))
    assert components(read(tmp_path, "\n".join(["Level,Part number,Qty", *lines]))) == COMPONENTS


def test_the_parts_come_from_the_bom_unless_they_have_a_table(tmp_path):
    text = "Level,Item,Description,Qty,Lot size\n0,A,Axle,,10\n1,B,Bush,2,\n"
    assert [row[:4] for row in read(tmp_path, text).tables["parts"]] == [
        ("A", "Axle", "", "10"),
        ("B", "Bush", "", ""),
    ]
    (tmp_path / "parts.csv").write_text("id\nA\nB\nC\n")
    assert len(read(tmp_path, text).tables["parts"]) == 3


def test_levels_beside_a_parent_column_count_only_if_they_agree(tmp_path):
    head = "level,parent,component,quantity\n"
    exploded = head + "1,A,W,2\n2,W,S,36\n1,B,W,3\n2,W,S,36\n"
    assert components(read(tmp_path, exploded)) == {"A": {"W": 2}, "W": {"S": 36}, "B": {"W": 3}}
    by_level = read(tmp_path, head + "1,A,W,2\n1,A,F,1\n2,W,S,36\n")
    assert [row[:2] for row in by_level.tables["bom"]] == [("A", "W"), ("A", "F"), ("W", "S")]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("0,A,1 2,B,1", "row 3, column level: No row above it is one level up"),
        ("0,A,1 1,B,1 x,C,1", "row 4, column level: “x” is not a level"),
        ("1,A,1 2,B,1 1,C,4", "row 4, column level: “C” is at the top level, and has no components"),
        ("0,A,1 1,W,2 2,S,72 0,B,1 1,W,3 2,S,108", "row 6, column component: “W” has other components"),
    ],
)
def test_a_broken_tree_is_refused_by_its_row(tmp_path, lines, message):
    assert message in str(read(tmp_path, "\n".join(["level,part,qty", *lines.split()])).faults[0])
