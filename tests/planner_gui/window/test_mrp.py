import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest


@pytest.fixture
def plant(planner):
    planner.click(planner.window.places["mrp"])
    planner.type("Gate\nFrame\nTube\n")
    planner.click_table("BOM")
    planner.type("Gate\tFrame\t1\nFrame\tTube\t4\n")
    planner.click(planner.page.inputs.switches[planner.editor])
    planner.click_tab("Resources")
    planner.type("Welder\t100\n")
    planner.click_tab("Routings")
    planner.type("Frame\tWelder\t10\n")
    return planner


def table(planner, name):
    return planner.page.desk.data.rows(name)


def item(tree, name):
    return tree.findItems(name, Qt.MatchFlag.MatchRecursive | Qt.MatchFlag.MatchExactly)[0]


def drag(tree, name, target, *keys):
    start, end = (tree.visualItemRect(item(tree, each)).center() for each in (name, target))
    QTest.mousePress(tree.viewport(), Qt.MouseButton.LeftButton, pos=start)
    QTest.mouseMove(tree.viewport(), end)
    for key in keys:
        QTest.keyClick(tree, key)
    QTest.mouseRelease(tree.viewport(), Qt.MouseButton.LeftButton, pos=end)


def opened_tree(planner):
    bom = planner.click_tab("BOM")
    planner.click(bom.tree.viewport(), bom.tree.visualItemRect(item(bom.tree, "Gate")).center())
    planner.press("*")
    return bom


def test_enter_solve_look_save_and_reopen(plant, tmp_path):
    plant.click_grid("Demand", 0, 2)
    plant.type("15\n")
    plant.click_grid("Calendar", 0, 1)
    plant.type("0\n")
    assert (table(plant, "demand"), table(plant, "calendar")) == (
        (("Gate", "3", "15"),),
        (("Welder", "2", "0"),),
    )
    plant.solve()
    assert (plant.headline, plant.figure("peak_load_percent")) == ("Best possible", "100%")
    heat_map = plant.click_tab("All resources").chart
    plant.click(heat_map.viewport(), QPointF(heat_map.x_of(1), heat_map.row_area(0).center().y()).toPoint())
    load = plant.page.picture_tabs.currentWidget()
    assert load.orders.lines == [("Frame", "", 5, 50)]
    plant.click(load.chart.viewport(), load.chart.bar_area(2).center().toPoint())
    assert load.orders.lines == [("Frame", "", 10, 100)]
    plant.click_line(load.orders, 0)
    plant.press("Return")
    part = plant.page.picture_tabs.currentWidget()
    assert part.record.lines[7] == [5, 0, 10]
    assert [
        each.text(0)
        for each in part.pegging.findItems("for", Qt.MatchFlag.MatchRecursive | Qt.MatchFlag.MatchContains)
    ] == [
        "What it is for: the order of 10 Frame in period 3",
        "10 for the order of 15 Gate in period 3",
        "15 for the demand for Gate in period 3",
    ]
    assert "overloads it by 50 min" in plant.click_tab("Against classic").summary.text()
    plant.save_and_reopen(tmp_path / "a.millplan")
    assert plant.headline == "Best possible"
    assert len(plant.click_tab("Orders").table.lines) == 3


def test_a_component_is_dragged_to_another_parent(plant):
    tree = opened_tree(plant).tree
    drag(tree, "Tube", "Gate", Qt.Key.Key_Escape)
    assert table(plant, "bom")[1][0] == "Frame"
    drag(tree, "Tube", "Gate")
    assert table(plant, "bom")[1] == ("Gate", "Tube", "4", "")
    plant.press("Ctrl+Z")
    assert item(tree, "Tube").parent().text(0) == "Frame"


def test_a_drop_that_would_make_a_loop_is_refused_and_named(plant):
    bom, before = opened_tree(plant), table(plant, "bom")
    drag(bom.tree, "Frame", "Tube")
    assert table(plant, "bom") == before
    assert "would have a loop" in bom.explanation.text() and "Frame uses Tube" in bom.explanation.text()


def test_where_used_and_editing_in_the_tree(plant):
    bom = opened_tree(plant)
    plant.press("Down", "Down", "F2")
    plant.type("6\t0.1\n")
    assert table(plant, "bom")[1][2:] == ("6", "0.1")
    bom.where_used.setFocus()
    plant.press("Space")
    root = bom.tree.topLevelItem(0)
    assert (root.text(0), root.child(0).text(0), root.child(0).text(1)) == ("Tube", "Frame", "6")


def test_renaming_a_part_renames_its_uses(plant):
    plant.click_tab("Parts")
    plant.click_cell(1, "id")
    plant.type("Leaf\n")
    assert [row[:2] for row in table(plant, "bom")] == [("Gate", "Leaf"), ("Leaf", "Tube")]
    assert (table(plant, "routings")[0][0], plant.page.desk.faults) == ("Leaf", ())


def test_the_grid_adds_up_rows_and_takes_a_pasted_block(plant, qtmodeltester):
    plant.click_table("Demand")
    plant.paste("Gate\t2027-03-01\t5\nGate\t2027-03-03\t2\nTube\t2027-03-09\t1\n")
    plant.click(plant.page.inputs.switches[plant.editor])
    grid = plant.page.inputs.current
    qtmodeltester.check(grid.model)
    assert (grid.model.text(0, 0), grid.model.text(2, 1)) == ("7", "1")
    plant.click_grid("Demand", 0, 0)
    plant.paste("8\t9\n\t\n\t\n")
    assert table(plant, "demand") == (("Gate", "2027-03-01", "8"), ("Gate", "2", "9"))
