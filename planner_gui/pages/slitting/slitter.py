"""The timeline, with the knife set-up of the chosen coil below it."""

from functools import partial

from PySide6.QtCore import QObject

from planner_gui.charts.legend import Entry
from planner_gui.charts.marks import draw_due, draw_late, draw_offcut, draw_scrap, draw_set_up_swatch
from planner_gui.document import Desk
from planner_gui.look.theme import series_colours
from planner_gui.pages.picture import RowPicture
from planner_gui.pages.slitting.knives import KnifeChart
from planner_gui.pages.slitting.timeline import Timeline
from solvers.findings import Subject
from solvers.slitting.evaluate import SlittingEvaluation
from solvers.slitting.problem import Problem
from solvers.slitting.timetable import TimedRun


class SlitterPicture(RowPicture):
    title = "Timeline and knives"

    def __init__(self, desk: Desk) -> None:
        self.chart, self.knives = Timeline(), KnifeChart()
        super().__init__(desk, self.chart, below=self.knives)
        self.knives.picked.connect(lambda subjects: desk.select(subjects, self.knives))
        self.chart.stepped.connect(self._step)
        desk.selection_changed.connect(self._choose_selected)

    def draw(self) -> None:
        if evaluation := self.evaluation(SlittingEvaluation):
            problem = self.problem
            self.chart.colours = self.knives.colours = series_colours(job.id for job in problem.jobs)
            self.chart.show_runs(problem, evaluation.runs, evaluation.deliveries)
            entries: list[Entry] = [("Set-up", draw_set_up_swatch), ("Scrap", draw_scrap)]
            entries += [("Remnant", draw_offcut)] * (problem.min_remnant is not None)
            self.legend.show_entries(
                [*entries, ("Late job", partial(draw_late, framed=False)), ("Due", draw_due)]
            )
        else:
            self.chart.show_runs(Problem((), ()), (), {})
            self.legend.show_entries([])
        runs = self.chart.runs
        self._choose(
            next((run for run in runs if run.coil.id == self.chart.chosen), runs[0] if runs else None)
        )

    def _choose(self, run: TimedRun | None) -> None:
        self.chart.chosen = run.coil.id if run else ""
        self.knives.show_run(run)
        self.knives.setVisible(run is not None)
        self.chart.viewport().update()

    def _choose_selected(self, source: QObject | None) -> None:
        selection = self.desk.selection
        self.knives.select(selection, reveal=False)
        coils = frozenset(subject for subject in selection if subject.table == "coils")
        if run := self.chart.run_with(coils or selection):
            self._choose(run)

    def _step(self, step: int) -> None:
        coils = [run.coil.id for run in self.chart.runs]
        if self.chart.chosen in coils:
            position = max(0, min(len(coils) - 1, coils.index(self.chart.chosen) + step))
            self.desk.select(frozenset([Subject("coils", coils[position])]))
