"""What a kind's page is made of. Its package gives `pictures(desk, solving) -> list[Picture]`."""

from typing import Any, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from planner_gui.charts.legend import Legend, chart_footer
from planner_gui.charts.row_chart import RowChart
from planner_gui.document import Desk
from planner_gui.look.widgets import Part, column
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

    def _follow_selection(self, source: QObject | None) -> None:
        self._chart.select(self.desk.selection, reveal=source is not self._chart)
