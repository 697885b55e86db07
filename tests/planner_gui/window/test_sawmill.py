from planner_gui.charts.figure_bars import Bar


def test_enter_solve_look_save_and_reopen(planner, tmp_path):
    planner.click(planner.window.places["sawmill"])
    planner.type("Early\tBoard\t30\t1\nLate\tBeam\t30\t2\n")
    assert planner.headline == "4 cells to correct"
    for tab, text in (
        ("Products", "Board\t1\nBeam\t2\n"),
        ("Logs", "Pine\t8\t2\t0.1\n"),
        ("Periods", "1\t20\n2\t20\n"),
    ):
        planner.click_tab(tab)
        planner.type(text)
    planner.click_grid("Yields", 0, 0)
    planner.type("0.3\t30%\n")
    planner.solve()
    assert (planner.headline, planner.figure("cost"), planner.figure("saving_percent")) == (
        "Best possible",
        "1,000",
        "5.7%",
    )
    orders = planner.page.pictures[0]
    planner.click(orders.chart.viewport(), orders.chart.row_area(1).center().toPoint())
    assert [(row.name, row.shares) for row in orders.progress.rows] == [("Beam", [1, None])]
    saw = planner.click_tab("Saw load")
    planner.click(saw.chart.viewport(), saw.chart.bar_area(0).center().toPoint())
    assert saw.details.table.lines == [("Pine", "S1", 100, 10)]
    planner.save_and_reopen(tmp_path / "a.millplan")
    assert [row.text for row in planner.click_tab("Against").chart.rows if isinstance(row, Bar)][:2] == [
        "1,000",
        "1,060",
    ]
