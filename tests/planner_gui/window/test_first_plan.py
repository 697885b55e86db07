"""A newcomer's way in: the manual's first plan, and getting about by keyboard."""

import pytest

from planner_gui.shell.manual_window import ManualWindow
from solvers.kinds import KIND_NAMES
from tests.planner_gui.window.places import bars


def test_the_manuals_first_plan(planner):
    planner.press("Return")
    planner.type("Bar\t6000\t10\n")
    planner.press("Ctrl+PgDown")
    planner.type("Rail\t2400\t6\nPost\t1750\t8\nBrace\t880\t10")
    planner.press("Ctrl+PgDown")
    planner.set("kerf", "3")
    planner.solve()
    assert (planner.headline, planner.figure("leftover")) == ("Best possible", "4,800 mm")
    assert sum(count for _, count, _ in bars(planner.page.pictures[0].chart)) == 7
    planner.press("F11")
    assert planner.window.floor.station.title.text() == "Bar no. 1"


def test_the_start_screen_leads_to_the_first_plan(planner):
    planner.click(planner.window.start_screen.guide)
    manual = planner.window.findChild(ManualWindow)
    assert manual.contents.currentItem().text() == "A first plan"
    manual.close()


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_the_keys_reach_every_table_and_picture(planner, kind):
    planner.click(planner.window.places[kind])
    inputs, pictures = planner.page.inputs, planner.page.picture_tabs
    for tab in inputs.tabs.values():
        assert tab.isChecked() and inputs.current.hasFocus()
        planner.press("Ctrl+PgDown")
    planner.press("Ctrl+PgUp")
    assert inputs.current is inputs.settings
    planner.press("Ctrl+K")
    for index in range(pictures.count()):
        planner.press("Ctrl+Tab")
        assert pictures.currentIndex() == index


def test_a_new_project_starts_at_the_first_table_and_picture(planner):
    planner.press("Ctrl+1", "Ctrl+PgUp", "Ctrl+K", "Ctrl+N")
    planner.type("Bar\t")
    assert (planner.editor.model.table.name, planner.column("id")) == ("bins", ["Bar"])
    assert planner.page.picture_tabs.currentIndex() == 0


def test_solving_empty_tables_says_what_they_lack(planner):
    planner.press("Ctrl+1")
    assert planner.problems == []
    planner.press("F5")
    assert planner.problems == ["The table has no rows."]


def test_a_pages_commands_are_greyed_out_on_the_start_screen(planner):
    menu = next(each for each in planner.window.menuBar().actions() if each.text() == "&Plan").menu()
    solve = menu.actions()[0]
    for keys, enabled in (("Ctrl+0", False), ("Ctrl+2", True), ("Ctrl+0", False)):
        planner.press(keys)
        assert solve.isEnabled() is enabled
