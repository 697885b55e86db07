"""What a kind's page is made of. Its package gives `pictures(desk, solving) -> list[Picture]`."""

from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from planner_gui.charts.legend import Entry, Legend, chart_footer
from planner_gui.charts.marks import draw_pin
from planner_gui.charts.row_chart import RowChart
from planner_gui.document import Desk
from planner_gui.look.widgets import Part, column
from planner_gui.pages.adjust.adjusting import Adjusting
from planner_gui.pages.adjust.hand import Hand
from planner_gui.pages.adjust.handles import Handles
from planner_gui.pages.adjust.keys import Keys
from solvers.result import Evaluation, Verdict

EvaluationT = TypeVar("EvaluationT", bound=Evaluation)


class Picture(QWidget):
    """A view of the plan. It is brought up to date only while it can be seen."""

    title = ""
    wanted = Signal()  # it asks to be brought to the front

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        self.verdict: Verdict | None = None
        self._stale = True

    def let_adjust(self, adjusting: Adjusting) -> None:
        """For a picture in which the plan can be changed by hand."""

    def draw(self) -> None:
        raise NotImplementedError

    @property
    def problem(self) -> Any:
        return self.verdict.problem if self.verdict else None

    def evaluation(self, of_kind: type[EvaluationT]) -> EvaluationT | None:
        evaluation = self.verdict.evaluation if self.verdict else None
        return evaluation if isinstance(evaluation, of_kind) else None

    def show_plan(self, verdict: Verdict | None) -> None:
        self.verdict, self._stale = verdict, True
        if self.isVisible():
            self._catch_up()

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def _catch_up(self) -> None:
        if self._stale:
            self._stale = False
            self.draw()


class RowPicture(Picture):
    """A row chart with its legend, sharing its selection with the tables."""

    handles: Handles | None = None

    def __init__(self, desk: Desk, chart: RowChart, *, above: Part = None, below: Part = None) -> None:
        super().__init__(desk)
        self.legend, self._chart = Legend(), chart
        chart.setAccessibleName(self.title)
        parts = (above, chart, chart_footer(chart, self.legend), below)
        layout = column(*(part for part in parts if part is not None), gap=0)
        layout.setStretchFactor(chart, 1)
        self.setLayout(layout)
        self.setFocusProxy(chart)
        chart.picked.connect(lambda subjects: desk.select(subjects, chart))
        desk.selection_changed.connect(self._follow_selection)

    def let_adjust(self, adjusting: Adjusting) -> None:
        if self.handles:
            self.hand = Hand(self._chart, self.handles, adjusting, lambda: self.verdict)
            Keys(self._chart, self.hand, adjusting)

    def show_plan(self, verdict: Verdict | None) -> None:
        broken = verdict.evaluation.broken if verdict else ()
        self._chart.faulty = frozenset(subject for finding in broken for subject in finding.subjects)
        super().show_plan(verdict)

    @property
    def pin_entries(self) -> list[Entry]:
        """For the legend."""
        marks = sorted({pin.done for pin in self.verdict.result.plan.pins}) if self.verdict else []
        return [("Done" if done else "Pinned", partial(draw_pin, done=done)) for done in marks]

    def _follow_selection(self, source: QObject | None) -> None:
        self._chart.select(self.desk.selection, reveal=source is not self._chart)
