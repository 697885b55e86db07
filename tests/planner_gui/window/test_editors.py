import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def stock(planner):
    planner.load("cutting-on-time")
    return planner


def test_the_model_keeps_qts_rules_through_edits(stock, qtmodeltester):
    qtmodeltester.check(stock.editor.model)
    stock.click_cell(5, "length")
    stock.type("75\n")
    stock.press("Ctrl+Z")
    assert stock.editor.model.rowCount() == 6


def test_typing_adds_rows_with_ids_and_enter_returns_to_the_first_column(stock):
    stock.click_cell(5, "length")
    stock.type("75\t2\n80\t3\n")
    assert (stock.column("id")[5:], stock.column("length")[5:]) == (["B6", "B7"], ["75", "80"])
    assert stock.column("quantity")[5:] == ["2", "3"]


def test_escape_drops_what_was_typed(stock):
    stock.click_cell(0, "length")
    stock.type("5")
    stock.press("Esc")
    assert stock.column("length")[0] == "100"


def test_a_batch_is_completed_from_the_others(stock):
    stock.click_cell(0, "batch")
    stock.type("h")
    stock.press("Down", "Down", "Return")
    assert stock.column("batch")[0] == "H2"
    stock.type("H\t7\nH2\n")
    assert (stock.column("batch")[1:3], stock.column("available")[1]) == (["H", "H2"], "7")


def test_copy_and_paste_with_a_spreadsheet(stock):
    stock.click_cell(0, "id")
    stock.click_cell(1, "length", SHIFT)
    stock.press("Ctrl+C")
    assert QApplication.clipboard().text() == "B1\t100\nB2\t60\n"
    stock.click_cell(4, "id")
    stock.paste('X\t1.200\r\n"two\nlines"\t7,5\r\n')
    assert (stock.column("id")[4:], stock.column("length")[4:]) == (["X", "two\nlines"], ["1200", "7,5"])
    stock.press("Ctrl+Z")
    assert stock.column("id")[4:] == ["B5"]


def test_one_value_fills_the_selection_and_fill_down_copies_the_top(stock):
    stock.click_cell(1, "batch")
    stock.click_cell(3, "batch", SHIFT)
    stock.paste("H9\n")
    assert stock.column("batch") == ["H1", "H9", "H9", "H9", "H2"]
    stock.click_cell(0, "length")
    stock.press("Shift+Down", "Shift+Down", "Ctrl+D")
    assert stock.column("length") == ["100", "100", "100", "60", "70"]


def test_a_paste_with_column_names_leaves_the_other_columns(stock):
    stock.click_cell(0, "id")
    stock.paste("Cost\tHeat\n5\tH7\n")
    assert stock.editor.model.rows[0] == ("B1", "100", "", "", "H7", "10", "5")


def test_an_ambiguous_paste_is_asked_about(stock):
    stock.click_cell(0, "length")
    with stock.answering("Cancel") as texts:
        stock.paste("1,200\n")
    assert "could be 1200 or 1.2" in texts[0] and stock.column("length")[0] == "100"
    with stock.answering("1,200 is twelve hundred"):
        stock.paste("1,200\n")
    assert stock.column("length")[0] == "1200"


def test_the_text_of_a_csv_file_is_pasted_as_the_file_is_read(stock):
    stock.click_cell(5, "id")
    stock.paste("Stock list\nBar;Length (m);Qty\nX;6,5;2\nTotal;;2\n")
    assert [row[:3] for row in stock.editor.model.rows[5:]] == [("X", "6,5 m", "2")]


def test_a_paste_in_an_unknown_unit_is_refused(stock):
    stock.click_cell(0, "id")
    stock.paste("Bar\tLength (yd)\nX\t6\n")
    assert "“yd” is not a unit" in stock.page.banner.message.text() and stock.column("id")[0] == "B1"


def test_a_paste_that_is_too_wide_says_so(stock):
    stock.click_cell(0, "cost")
    stock.paste("5\tlost\n")
    assert stock.page.banner.message.text() == "1 pasted column fell outside the table."


def test_sorting_is_by_value_and_can_be_undone(stock):
    header = stock.editor.view.horizontalHeader()
    length = QPoint(header.sectionViewportPosition(1) + 20, 8)
    stock.click(header.viewport(), length)
    assert stock.column("length") == ["20", "60", "60", "70", "100"]
    stock.click(header.viewport(), length)
    assert stock.column("length") == ["100", "70", "60", "60", "20"]
    stock.press("Ctrl+Z", "Ctrl+Z")
    assert stock.column("id") == ["B1", "B2", "B3", "B4", "B5"]


def test_edits_under_a_filter_touch_only_what_is_shown(stock):
    stock.press("Ctrl+F")
    stock.type("60")
    assert stock.column("id") == ["B2", "B4"]
    stock.click_cell(0, "length")
    stock.type("61\n")
    assert stock.column("id") == ["B2", "B4"]
    stock.press("Ctrl+A", "Ctrl+-", "Ctrl+F", "Ctrl+A", "Backspace")
    assert stock.column("id") == ["B1", "B3", "B5"]


def test_rows_are_inserted_and_cells_cleared(stock):
    stock.click_cell(1, "batch")
    stock.press("Delete", "Ctrl+Shift+=")
    assert stock.column("batch") == ["H1", "", "", "H1", "H2", "H2"]
    assert stock.page.desk.faults == ()


def test_a_bad_cell_keeps_its_text_says_why_and_can_be_saved(stock, tmp_path):
    stock.click_cell(2, "length")
    stock.type("long\n")
    assert stock.headline == "1 cell to correct"
    assert (
        stock.page.problems.list.item(0)
        .text()
        .startswith("Stock (bins), row 3, Length: “long” is not a length.")
    )
    stock.save_and_reopen(tmp_path / "a.millplan")
    stock.click_tab("Settings")
    stock.press("F5")
    index = stock.editor.view.currentIndex()
    assert (index.data(), index.data(Qt.ItemDataRole.BackgroundRole) is not None) == ("long", True)
    assert not stock.window.runner.busy


def test_a_bad_setting_is_marked_until_undone(stock):
    stock.set("kerf", "thin")
    field = stock.page.inputs.settings.fields["kerf"]
    assert field.note.text().startswith("“thin” is not a length")
    stock.click_tab("Stock")
    stock.click_cell(0, "id")
    stock.press("Ctrl+Z")
    assert (field.input.text(), field.input.isVisible(), stock.page.desk.faults) == ("", True, ())


def test_a_large_table_is_checked_beside_the_window(planner):
    planner.load("cutting-planted-2840")
    planner.click_cell(0, "length")
    planner.type("x\ny\n")
    planner.finish()
    assert planner.headline == "2 cells to correct"
    planner.press("Ctrl+Z", "Ctrl+Z", "F5")
    assert planner.window.runner.busy


def test_a_quick_undo_in_a_large_table_brings_the_plan_back(planner):
    planner.load("cutting-steel-1500")
    planner.allow_much_time()
    planner.press("F5")
    planner.stop_at_first_plan()
    headline = planner.headline
    planner.click_cell(0, "length")
    planner.type("5\n")
    planner.press("Ctrl+Z")
    planner.finish()
    assert planner.headline == headline


def test_what_is_still_being_typed_is_solved_too(stock):
    stock.click_cell(0, "length")
    stock.type("88")
    stock.press("F5")
    stock.finish()
    assert (stock.headline, stock.figure("leftover")) == ("Best possible", "10 mm")


def test_completions_never_take_the_keyboard_from_the_cell(stock):
    stock.click_cell(5, "batch")
    stock.type("h")
    completions = stock.editor.view.itemDelegate().completions
    assert completions.isVisible()
    assert QApplication.activePopupWidget() is None
    stock.click(completions.viewport(), completions.visualItemRect(completions.item(1)).center())
    stock.type("x\n")
    assert stock.column("batch")[5] == "H2x"
