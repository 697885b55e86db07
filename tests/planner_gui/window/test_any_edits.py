"""Any run of hand edits, undos and changes to the tables, on the real page."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from planner_gui.files.project import Work
from solvers.edits import TRAY
from solvers.kinds import KIND_NAMES
from tests.planner_gui.window.test_adjusting import ORDERS
from tests.planner_gui.window.test_dragging import PLANT, SLITTING

# The tables, and the (table, column) pairs that may change.
CASES = {
    "cutting": (
        ORDERS,
        [("bins", "length"), ("bins", "available"), ("items", "quantity"), ("items", "length")],
    ),
    "slitting": (
        SLITTING,
        [("coils", "width"), ("coils", "available"), ("jobs", "length"), ("jobs", "thickness")],
    ),
    "mrp": (
        PLANT,
        [("demand", "quantity"), ("demand", "period"), ("resources", "capacity"), ("bom", "quantity")],
    ),
    "line": (
        {
            "products": "id,assembly_time; A,100; B,50",
            "slots": "id,workstations; 1,1; 2,1; 3,1",
            "demand": "product,slot,quantity; A,3,2; B,2,3",
        },
        [("demand", "quantity"), ("slots", "workstations"), ("products", "max_per_slot")],
    ),
    "sawmill": (
        {
            "orders": "order,product,volume,due; O1,Board,30,2; O2,Beam,30,3",
            "products": "id,holding_cost; Board,1; Beam,2",
            "logs": "id,cost,processing_cost,processing_time; Pine,8,2,0.1",
            "yields": "log,pattern,product,yield; Pine,S1,Board,0.3; Pine,S1,Beam,0.3",
            "periods": "id,hours; 1,20; 2,20; 3,20",
        },
        [("orders", "volume"), ("periods", "hours")],
    ),
}


def contents(name, verdict):
    """What a move must neither lose nor double."""
    plan = verdict.result.plan
    if name == "cutting":
        return Counter(piece for bar in plan.bars for piece in bar.pieces)
    if name == "slitting":
        return Counter(job for run in plan.runs for job in run.strips)
    if name == "sawmill":
        return Counter(list(plan.deliveries))
    if name == "line":
        return Counter({product: sum(units) for product, units in plan.made.items()})
    bought = {part.id for part in verdict.problem.parts.values() if part.source == "buy"}
    return Counter({part: sum(lots) for part, lots in plan.lots.items() if part not in bought})


class Edits(RuleBasedStateMachine):
    def __init__(self, planner, start):
        super().__init__()
        self.planner, self.start, self.page, self.desk = planner, start, planner.page, planner.page.desk
        self.name, self.stack = self.desk.kind.name, planner.window.document.undo_stack
        planner.window.document.start({self.name: replace(start)})

    def grip(self, data):
        grips = list(self.desk.kind.edits.grips(self.desk.verdict)) if self.desk.verdict else []
        return data.draw(st.sampled_from(grips)) if grips else None

    @rule(data=st.data())
    def move(self, data):
        if grip := self.grip(data):
            grip, target = (
                grip.part(data.draw(st.integers(1, grip.amount))),
                data.draw(st.sampled_from(grip.targets() or [None])),
            )
            before, steps = contents(self.name, self.desk.verdict), self.stack.index()
            if target is not None:
                self.page.adjusting.drop(grip, target)
                self.planner.wait(lambda: not self.page.adjusting.busy)
            after, own = contents(self.name, self.desk.verdict), {subject.id for subject in grip.subjects}
            assert self.stack.index() - steps <= (target is not None and not grip.refusal(target))
            if grip.name.startswith("group"):
                assert all(
                    after[item] <= self.desk.problem.item_by_id[item].quantity
                    for item in own
                    if self.stack.index() > steps
                )
                assert set((after - before) + (before - after)) <= own
            elif target == TRAY or (grip.tray_label and grip.is_home(TRAY)):
                assert (after - before).total() <= (target != TRAY) and (before - after).total() <= 1
            else:
                assert after == before

    @rule(data=st.data())
    def pin(self, data):
        if grip := self.grip(data):
            before = replace(self.planner.plan, pins=())
            self.page.adjusting.toggle_pin(grip)
            assert replace(self.planner.plan, pins=()) == before

    @rule(
        data=st.data(),
        text=st.sampled_from(["1", "2", "3", "400", "900", "x"]),
    )
    def change_a_cell(self, data, text):
        cell = data.draw(st.sampled_from(CASES[self.name][1]))
        rows, column = list(self.desk.data.rows(cell[0])), self.desk.kind.table(cell[0]).index(cell[1])
        if rows:
            line = data.draw(st.integers(0, len(rows) - 1))
            rows[line] = (*rows[line][:column], text, *rows[line][column + 1 :])
            self.desk.edit("Edit", self.desk.data.with_rows(cell[0], tuple(rows)))

    @rule(data=st.data())
    def delete_a_row(self, data):
        cell = data.draw(st.sampled_from(CASES[self.name][1]))
        self.desk.edit("Delete", self.desk.data.with_rows(cell[0], self.desk.data.rows(cell[0])[:-1]))

    @rule(back=st.booleans())
    def undo_or_redo(self, back):
        self.planner.press("Ctrl+Z" if back else "Ctrl+Y")

    @invariant()
    def figures_are_fresh(self):
        if self.desk.verdict:
            fresh = self.desk.kind.evaluate(
                self.desk.kind.read(self.desk.data.tables, self.desk.data.settings), self.planner.plan
            )
            assert all(self.planner.figure(f.key) == f.text for f in fresh.figures if f.headline)
            assert [f.message for f in fresh.broken] == self.planner.problems[: len(fresh.broken)]
            self.page.pictures[0].chart.viewport().repaint()
            assert all(handle.grips[0].name for handle in self.page.pictures[0].hand.handles)

    def teardown(self):
        self.stack.setIndex(0)
        assert self.desk.work == self.start != Work()


@pytest.mark.parametrize("name", KIND_NAMES)
def test_figures_are_fresh_nothing_is_lost_and_all_can_be_undone(planner, name):
    planner.start_with(name, **CASES[name][0])
    start, few = planner.page.desk.work, settings.default.max_examples // 10
    run_state_machine_as_test(
        lambda: Edits(planner, start), settings=settings(max_examples=few, stateful_step_count=14)
    )
