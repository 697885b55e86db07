def sent_orders(planner, kind, table):
    desk = planner.window.document.desk(kind)
    mark = desk.kind.table(table).index("mrp_order")
    return [row[mark] for row in desk.data.rows(table) if row[mark]]


def test_the_example_sends_its_orders_in_one_undo_step_and_never_twice(planner):
    card = planner.window.start_screen.cards["mrp-one-plant"]
    planner.window.start_screen.ensureWidgetVisible(card)
    planner.click(card)
    planner.wait(lambda: planner.page.solving.best or planner.page.desk.verdict)
    planner.click(planner.page.banner.offer)
    cuts, jobs = sent_orders(planner, "cutting", "items"), sent_orders(planner, "slitting", "jobs")
    assert "LEG 2027-03-01" in cuts and jobs
    assert planner.column("id") == ["Guard post", *cuts] and not planner.page.desk.faults
    assert planner.page.banner.message.text().startswith(f"Cut list: {len(cuts)} orders added.")
    planner.press("Ctrl+M")
    assert planner.page.banner.message.text() == "Cut list: up to date. Slitting jobs: up to date."
    planner.press("Ctrl+Z")
    assert sent_orders(planner, "cutting", "items") == sent_orders(planner, "slitting", "jobs") == []
    assert planner.window.document.desk("mrp").verdict


def test_sending_without_a_plan_says_what_to_do(planner):
    with planner.answering("OK") as texts:
        planner.press("Ctrl+M")
    assert "Open MRP and press Solve" in texts[0]
    assert planner.window.document.undo_stack.count() == 0
