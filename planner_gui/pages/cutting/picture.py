"""The cutting layout with its legend."""

from planner_gui.charts.legend import Entry
from planner_gui.charts.marks import draw_broken, draw_late, draw_offcut, draw_saw_cut, draw_scrap
from planner_gui.document import Desk
from planner_gui.pages.cutting.handles import LayoutHandles
from planner_gui.pages.cutting.layout import LayoutChart
from planner_gui.pages.cutting.rows import rows_of
from planner_gui.pages.picture import RowPicture
from solvers.cutting.evaluate import CuttingEvaluation
from solvers.cutting.plan import GroupPin
from solvers.cutting.problem import Problem


class LayoutPicture(RowPicture):
    title = "Layout"

    def __init__(self, desk: Desk) -> None:
        self.chart = LayoutChart()
        self.handles = LayoutHandles(self.chart)
        super().__init__(desk, self.chart)

    def draw(self) -> None:
        if (evaluation := self.evaluation(CuttingEvaluation)) is None:
            self.chart.show_rows(Problem((), ()), [])
            self.legend.show_entries([])
            return
        problem = self.problem
        pins = self.verdict.result.plan.pins if self.verdict else ()
        self.chart.pinned_groups = {(pin.group, pin.material) for pin in pins if isinstance(pin, GroupPin)}
        self.chart.show_rows(problem, rows_of(problem, evaluation))
        entries: list[Entry] = [("Scrap", draw_scrap)]
        if problem.settings.min_offcut is not None:
            entries.append(("Reusable offcut", draw_offcut))
        if problem.settings.kerf or problem.settings.trim:
            entries.append(("Kerf and trim", draw_saw_cut))
        if evaluation.figure("late_pieces").value:
            entries.append(("Late", draw_late))
        entries += [("Breaks a rule", draw_broken)] * bool(evaluation.broken) + self.pin_entries
        grouped = any(item.group for item in problem.items)
        self.legend.show_entries(
            [
                *entries,
                (f"Colours follow the {'group' if grouped else 'length'}", None),
                ("Drag a piece to move it", None),
            ]
        )
