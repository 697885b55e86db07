"""The planning page: tables at the left; key figures, picture and problems at the right."""

from functools import partial
from importlib import import_module

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from planner_gui.document import Desk
from planner_gui.look.banner import Banner
from planner_gui.look.preferences import remember_sizes
from planner_gui.look.widgets import column, finish_typing, frame, icon_button
from planner_gui.pages.adjust.adjusting import Adjusting
from planner_gui.pages.compare import ComparePicture
from planner_gui.pages.inputs import Inputs
from planner_gui.pages.picture import Picture
from planner_gui.pages.problems import Problems
from planner_gui.pages.solve_bar import SolveBar
from planner_gui.pages.solving import Solving
from planner_gui.solving.child import Job
from planner_gui.solving.runner import Runner
from solvers import words
from solvers.findings import Finding
from solvers.result import Verdict


class Page(QWidget):
    def __init__(self, desk: Desk, runner: Runner) -> None:
        super().__init__()
        self.desk = desk
        package = import_module(f"planner_gui.pages.{desk.kind.name}")
        self.inputs = Inputs(desk, package.other_views(desk) if hasattr(package, "other_views") else ())
        self.banner, self.problems = Banner(), Problems(desk.kind)
        self.solving = Solving(desk, runner, self.banner, self._options, self)
        self.adjusting = Adjusting(desk, self.solving, self.banner, self)
        self.bar = SolveBar(desk, self.solving)
        self.pictures: list[Picture] = [*package.pictures(desk, self.solving), ComparePicture(desk)]
        self.picture_tabs = QTabWidget()
        for picture in self.pictures:
            self.picture_tabs.addTab(picture, picture.title)
            picture.let_adjust(self.adjusting)
            picture.wanted.connect(partial(self.picture_tabs.setCurrentWidget, picture))
        self.free_pins = icon_button("pin", "Free all pins", self.adjusting.free_all)
        self.free_pins.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.picture_tabs.setCornerWidget(self.free_pins)
        self._shown: Verdict | None = None
        self._was_refused = False
        self._lay_out()
        desk.changed.connect(self._refresh)
        self.solving.changed.connect(self._refresh)
        self.solving.refused.connect(self._explain_refusal)
        self.problems.chosen.connect(self._go_to)
        self.inputs.remarked.connect(self.banner.say)
        self._refresh()

    def _lay_out(self) -> None:
        plan = _splitter(Qt.Orientation.Vertical, _card(self.picture_tabs), self.problems, [480, 120])
        plan.setStretchFactor(0, 1)
        right = column(self.bar, self.banner, plan)
        right.setStretch(2, 1)
        whole = _splitter(Qt.Orientation.Horizontal, _card(self.inputs), frame(right), [515, 755])
        whole.setStretchFactor(1, 1)
        remember_sizes(plan, f"{self.desk.kind.name}-plan")
        remember_sizes(whole, self.desk.kind.name)
        self.setLayout(column(whole, margin=8))

    def focus_inputs(self) -> None:
        self.inputs.current.setFocus()

    def compare(self) -> None:
        self.picture_tabs.setCurrentWidget(self.pictures[-1])
        self.pictures[-1].setFocus()

    def focus_next_pane(self) -> None:
        """Tab stays inside a table, as in a spreadsheet; this is the way out."""
        panes = [self.inputs, self.bar, self.picture_tabs, self.problems]
        targets = [
            self.inputs.current,
            self.bar.stop if self.solving.running else self.bar.solve,
            self.picture_tabs.tabBar(),
            self.problems.list,
        ]
        focused = self.focusWidget()
        here = next((n for n, pane in enumerate(panes) if focused and pane.isAncestorOf(focused)), -1)
        next(target for target in targets[here + 1 :] + targets if target.isVisible()).setFocus()

    def step_tab(self, by: int) -> None:
        """Among the pictures if the focus is in one, else among the tables."""
        finish_typing()
        tabs, focused = self.picture_tabs, self.focusWidget()
        if focused and tabs.isAncestorOf(focused):
            tabs.setCurrentIndex((tabs.currentIndex() + by) % tabs.count())
            tabs.tabBar().setFocus()
        else:
            self.inputs.step(by)

    def _explain_refusal(self) -> None:
        self._was_refused = True
        self._refresh()
        self._go_to(self.desk.faults[0])

    def _options(self) -> Job:
        form = self.inputs.settings
        return Job(
            self.desk.kind.name,
            None,
            form.method.currentData(),
            self.bar.time.currentData(),
            form.chosen_seed,
        )

    def _refresh(self) -> None:
        desk = self.desk
        verdict = self.solving.best or desk.verdict
        # While a cell is bad the last picture stays, and the headline says what to correct.
        if verdict or not desk.work.plan:
            self._shown = verdict
        self.bar.show_plan(self._shown)
        if desk.checking and not verdict:
            return
        for picture in self.pictures:
            picture.show_plan(self._shown)
        started = self._was_refused or any(desk.data.tables.values())
        findings = [
            *(clash.finding for clash in self.solving.clashes),
            *(verdict.findings if verdict else ()),
        ]
        self.problems.show_findings(desk.faults if desk.faults and started else findings)
        pins = sum(not pin.done for pin in verdict.result.plan.pins) if verdict else 0
        self.free_pins.setText(f"Free {words.counted(pins, 'pin')}")
        self.free_pins.setVisible(pins > 0)
        self.free_pins.setEnabled(self.adjusting.verdict is not None)

    def start_afresh(self) -> None:
        """For another project."""
        self._shown, self._was_refused = None, False
        self.problems.show_findings(())
        for picture in self.pictures:
            picture.show_plan(None)
        self.banner.dismiss()
        self.inputs.start_afresh()
        self.picture_tabs.setCurrentIndex(0)
        self._refresh()

    def _go_to(self, finding: Finding) -> None:
        if finding.place:
            self.inputs.reveal(finding.place)
        self.desk.select(frozenset(finding.subjects))


def _card(widget: QWidget) -> QWidget:
    return frame(column(widget, margin=2), "card")


def _splitter(orientation: Qt.Orientation, first: QWidget, second: QWidget, sizes: list[int]) -> QSplitter:
    splitter = QSplitter(orientation, handleWidth=8, childrenCollapsible=False)
    splitter.addWidget(first)
    splitter.addWidget(second)
    splitter.setSizes(sizes)
    return splitter
