"""What hand edits share, tried on cutting: the twins of a drag, clashing pins, repair and comparison."""

import pytest
from PySide6.QtCore import QPointF, QTimer
from PySide6.QtWidgets import QApplication

from tests.planner_gui.window.places import SAW_JOB, SHIFT, bars, group, piece, spare, tray

ORDERS = {
    "bins": "id,length,batch,available; B1,1000,H1,0; B2,1000,H1,0; B3,1100,H2,0; B4,1200,H2,9; B5,1500,H1,0",
    "items": "id,length,group,due; A,700,W1,5; B,300,W1,5; C,650,W2,5; <b>D&,350,W2,5",
}


@pytest.fixture
def chart(planner):
    chart = planner.start_with("cutting", **ORDERS)
    assert sorted(text for _, _, text in bars(chart)) == ["A B", "C <b>D&"]
    return chart


def texts(chart):
    return sorted(text for _, _, text in bars(chart))


def test_a_piece_along_its_bar_and_onto_a_piece(planner):
    chart = planner.start_with(
        "cutting", bins="id,length,quantity; Bar,1000,2", items="id,length; A,700; B,250; C,720; D,270"
    )
    before = texts(chart)
    mate = next(text for text in before if "A" in text)[-1]
    planner.drag(chart, piece(chart, mate), piece(chart, "A", 0.1))
    assert f"{mate} A" in texts(chart)
    assert planner.drag(chart, piece(chart, "A"), piece(chart, "C"))[0].startswith("Swap with C on Bar no.")
    assert f"{mate} C" in texts(chart) and len(planner.plan.pins) == 3
    planner.solve()
    assert f"{mate} C" in texts(chart)


def test_an_impossible_drop_is_refused_and_a_broken_rule_is_marked(planner, chart):
    steps = planner.window.document.undo_stack.count()
    assert planner.drag(chart, piece(chart, "B"), piece(chart, "C", 0.1))[1].startswith(
        "300 mm too long for B"
    )
    assert planner.window.document.undo_stack.count() == steps
    lines = planner.drag(chart, piece(chart, "B"), spare(chart, "B4"))
    assert "W1 is cut from batch H1 and batch H2." in lines and ("items", "A") in chart.faulty
    assert (planner.headline, planner.window.document.undo_stack.count()) == ("Breaks 2 rules", steps + 1)
    planner.solve()
    assert planner.problems[0].startswith("B is pinned to B4, which comes 4 days late")
    planner.click(planner.page.banner.offer)
    planner.finish()
    assert (planner.headline, planner.plan.pins) == ("Best possible", ())


def test_a_pinned_piece_takes_its_group_along(planner, chart):
    planner.drag(chart, piece(chart, "B"), spare(chart, "B3"))
    planner.solve()
    assert ("B3", 1, "B A") in bars(chart)


@pytest.mark.parametrize("by_name", [True, False])
def test_a_group_to_another_batch(planner, chart, by_name):
    start = (group(chart, "W2"),) if by_name else (piece(chart, "C"),)
    lines = planner.drag(chart, *start, spare(chart, "B4"), *[SHIFT] * (not by_name))
    assert lines[:2] == ("To batch H2", "Leftover 100 mm (+100)")
    planner.solve()
    assert ("B3", 1, "C <b>D&") in bars(chart) and planner.headline == "Best possible with these pins"


def test_to_the_tray_and_back(planner, chart):
    planner.drag(chart, piece(chart, "<b>D&"), tray(chart))
    assert planner.window.document.undo_stack.undoText() == "Move <b>D&&"
    planner.solve()
    assert planner.problems == ["Not cut: <b>D& of W2. It is pinned to the tray."]
    planner.drag(chart, piece(chart, "<b>D&"), piece(chart, "C", 0.9))
    assert (planner.figure("leftover"), planner.problems) == ("0 mm", [])


def test_the_view_scrolls_at_its_edges(planner):
    items = "id,length; " + "; ".join(f"I{n},{900 + n}" for n in range(40))
    chart = planner.start_with("cutting", bins="id,length,quantity; Bar,1000,unlimited", items=items)
    first, bar = bars(chart)[0][2], chart.verticalScrollBar()
    planner.pick_up(chart, piece(chart, first), QPointF(300, chart.viewport().height() + 90))
    planner.wait(lambda: bar.value() == bar.maximum())
    assert planner.hover(chart, spare(chart, "Bar"))[0].startswith("Onto Bar no. 41")
    planner.press("Ctrl+Z")
    assert planner.card == ()
    planner.let_go(chart)


def test_by_keyboard_alone(planner):
    chart = planner.start_with("cutting", **SAW_JOB)
    chart.setFocus()
    planner.press("Space", "Right", "Right", "Space", "Down")
    assert planner.card[0].startswith("Onto Long")
    planner.press("Left", "Return")
    assert bars(chart) == [("Bar", 11, "Post Rail"), ("Bar", 1, "Post"), ("Bar", 1, "Rail")]
    planner.press("Ctrl+Z", "Esc", "Space", "Right", "P")
    assert [pin.item for pin in planner.plan.pins] == ["Post"]
    planner.press("Delete")
    assert planner.figure("unmet_pieces") == "1 piece"


def test_by_the_menu(planner, chart):
    def choose():
        dialog = QApplication.activeModalWidget()
        dialog.search.setText("b5")
        seen.append((dialog.list.count(), dialog.effect.text()))
        planner.click(dialog.accept_button)

    seen = []
    QTimer.singleShot(50, choose)
    planner.from_menu(chart.viewport(), piece(chart, "A"), "Move A")
    assert seen[0][0] == 1 and seen[0][1].startswith("Leftover 1,500 mm (+1,500)")
    assert ("B5", 1, "A") in bars(chart)
    planner.from_menu(chart.viewport(), piece(chart, "A"), "Free A")
    planner.from_menu(chart.viewport(), piece(chart, "C"), "Pin the pieces of")
    assert {pin.item for pin in planner.plan.pins} == {"C", "<b>D&"}


def test_repair_after_a_delivery_slips_and_compare(planner, chart, tmp_path):
    slipped = next(name for name, _, text in bars(chart) if text == "A B")
    planner.press("Ctrl+K")
    planner.type("<i>Monday\n")
    planner.click_tab("Stock")
    planner.click_cell(int(slipped[1]) - 1, "available")
    planner.type("7\n")
    assert planner.headline == "Tables changed. Breaks 2 rules"
    planner.click(planner.page.bar.repair)
    planner.finish()
    assert planner.problems == [f"A: from {slipped} to B5.", f"B: from {slipped} to B5."]
    assert planner.page.banner.message.text() == "Repaired with 2 changes, listed below."
    planner.save_and_reopen(tmp_path / "a.millplan")
    compare = planner.click_tab("Compare")
    assert compare.figures.lines[:2] == [["Valid", "Breaks rules"], ["500 mm", "0 mm (−500)"]]
    assert [change.text for change in compare.changes] == planner.problems
    planner.click(compare.use)
    assert (planner.figure("leftover"), compare.changes) == ("0 mm", [])
    planner.click(compare.delete)
    assert planner.page.desk.work.named == {}


def offered_by_m(planner):
    """The Move dialog's places, and the one that it starts on."""

    def look():
        places = QApplication.activeModalWidget().list
        seen.extend([[places.item(n).text() for n in range(places.count())], places.currentItem().text()])
        planner.press("Esc")

    seen = []
    QTimer.singleShot(50, look)
    planner.press("M")
    return seen


def test_the_move_dialog_names_each_place_once(planner):
    chart = planner.start_with(
        "cutting", bins="id,length,quantity; Bar,1000,2", items="id,length,quantity; A,300,3; B,310,3"
    )
    planner.click(chart.viewport(), piece(chart, "A").toPoint())
    names, _ = offered_by_m(planner)
    assert len(names) == len(set(names)) > 2


def test_the_move_dialog_starts_beside_the_present_slot(planner):
    chart = planner.start_with(
        "line",
        products="id,assembly_time; A,100",
        slots="id,workstations; 1,1; 2,1; 3,1; 4,1",
        demand="product,slot,quantity; A,3,2",
    )
    planner.click(chart.viewport(), chart.bar_area(2).center().toPoint())
    assert offered_by_m(planner) == [["To slot 1", "To slot 2", "To slot 4"], "To slot 2"]


def test_esc_returns_the_keyboard_to_what_it_carried(planner):
    items = "id,length; " + "; ".join(f"I{n},{900 + n}" for n in range(40))
    chart = planner.start_with("cutting", bins="id,length,quantity; Bar,1000,unlimited", items=items)
    chart.setFocus()
    planner.press("Space", "Right", "Space", *["Down"] * 35)
    assert chart.scrolled.y() > chart.height() / 2
    planner.press("Esc", "P")
    assert [pin.item for pin in planner.plan.pins] == [bars(chart)[0][2]]


def test_compare_shows_every_figure_without_scrolling(planner, chart):
    planner.press("Ctrl+K", "Return")
    planner.click_tab("Layout")
    planner.drag(chart, piece(chart, "B"), tray(chart))
    figures = planner.click_tab("Compare").figures
    planner.wait(lambda: figures.verticalScrollBar().maximum() == 0)
    assert figures.lines[-1] == ["1", "0"]
