from planner_gui.charts.figure_bars import Bar


def test_enter_solve_look_save_and_reopen(planner, tmp_path):
    planner.click(planner.window.places["line"])
    planner.type("A\t100\nB\t120\n")
    planner.click_tab("Slots")
    planner.click_cell(0, "workstations")
    planner.type("1\n1\n")
    planner.click_grid("Demand", 0, 1)
    planner.type("2\n1\n")
    planner.set("min_utilisation", "40%")
    planner.solve()
    assert (planner.headline, planner.figure("stock")) == ("Best possible", "1 unit-slot")
    chart = planner.page.pictures[0].chart
    assert (chart.loads.capacity, chart.loads.least) == ([230, 230], [92, 92])
    planner.click(chart.viewport(), chart.bar_area(0).center().toPoint())
    (chosen,) = planner.page.desk.selection
    assert planner.click_tab("Stock").chart.loads.plans["Stock at its end"][chosen.id] == [1, 0]
    assert sum(map(bool, next(zip(*planner.click_tab("Schedule").table.lines, strict=True)))) == 1
    planner.save_and_reopen(tmp_path / "a.millplan")
    bars = [row for row in planner.click_tab("Methods").chart.rows if isinstance(row, Bar)]
    assert [bar.text for bar in bars[:3]] == ["1 unit-slot"] * 3
    assert bars[-1].text.endswith(" ms")


def test_keep_improving_never_falls_back_on_a_rule_of_thumb(planner):
    planner.click(planner.window.places["line"])
    planner.load("line-C")
    planner.allow_much_time()
    form = planner.page.inputs.settings
    form.method.setCurrentIndex(form.method.findData("knapsack"))
    planner.solve()
    before = planner.page.desk.verdict.evaluation.objective
    form.method.setCurrentIndex(form.method.findData("greedy"))
    planner.press("Shift+F5")
    planner.wait(lambda: (best := planner.page.solving.best) and best.evaluation.objective < before)
    planner.press("F6")
    planner.finish()
    assert planner.page.desk.verdict.evaluation.objective < before
