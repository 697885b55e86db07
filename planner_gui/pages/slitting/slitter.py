"""The timeline, with the knife set-up of the chosen coil below it."""

from functools import partial

from PySide6.QtCore import QObject

from planner_gui.charts.legend import Entry
from planner_gui.charts.marks import draw_due, draw_late, draw_offcut, draw_scrap, draw_set_up_swatch
from planner_gui.document import Desk
from planner_gui.look.theme import series_colours
from planner_gui.pages.picture import RowPicture
from planner_gui.pages.slitting.handles import TimelineHandles
from planner_gui.pages.slitting.knives import KnifeChart
from planner_gui.pages.slitting.timeline import Timeline
from solvers.findings import Subject
from solvers.slitting.evaluate import SlittingEvaluation
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Problem
from solvers.slitting.timetable import TimedRun


class SlitterPicture(RowPicture):
    title = "Timeline and knives"

    def __init__(self, desk: Desk) -> None:
        self.chart, self.knives = Timeline(), KnifeChart()
        self._coloured: Problem | None = None
        self.handles = TimelineHandles(self.chart)
        super().__init__(desk, self.chart, below=self.knives)
        self.knives.picked.connect(lambda subjects: desk.select(subjects, self.knives))
        self.chart.stepped.connect(self._step)
        desk.selection_changed.connect(self._choose_selected)

    def draw(self) -> None:
        if self.verdict and (evaluation := self.evaluation(SlittingEvaluation)):
            problem = self.problem
            if problem is not self._coloured:
                self._coloured = problem
                self.chart.colours = self.knives.colours = series_colours(job.id for job in problem.jobs)
            self.chart.show_runs(problem, evaluation.runs, evaluation.deliveries, self.verdict.result.plan)
            entries: list[Entry] = [("Set-up", draw_set_up_swatch), ("Scrap", draw_scrap)]
            entries += [("Remnant", draw_offcut)] * (problem.min_remnant is not None)
            self.legend.show_entries(
                [
                    *entries,
                    ("Late job", partial(draw_late, framed=False)),
                    ("Due", draw_due),
                    *self.pin_entries,
                    ("Drag a coil or a strip", None),
                ]
            )
        else:
            self.chart.show_runs(Problem((), ()), (), {}, Plan())
            self.legend.show_entries([])
        self._choose(self._selected_run() or next(iter(self.chart.runs), None))

    def _choose(self, run: TimedRun | None) -> None:
        self.chart.chosen = run.coil.id if run else ""
        self.knives.show_run(run)
        self.knives.setVisible(run is not None)
        self.chart.viewport().update()

    def _choose_selected(self, source: QObject | None) -> None:
        self.knives.select(self.desk.selection, reveal=False)
        if run := self._selected_run():
            self._choose(run)

    def _selected_run(self) -> TimedRun | None:
        coils = frozenset(subject for subject in self.desk.selection if subject.table == "coils")
        return self.chart.run_with(coils or self.desk.selection)

    def _step(self, step: int) -> None:
        coils = [run.coil.id for run in self.chart.runs]
        if self.chart.chosen in coils:
            position = max(0, min(len(coils) - 1, coils.index(self.chart.chosen) + step))
            self.desk.select(frozenset([Subject("coils", coils[position])]))
