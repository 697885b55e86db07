"""The saw's load in each period, stacked by log, and what is sawn in the chosen one."""

from planner_gui.charts.period_bars import Loads, PeriodBars, draw_limit
from planner_gui.charts.report_table import BarDetails
from planner_gui.document import Desk
from planner_gui.look.theme import series_colours
from planner_gui.pages.picture import RowPicture
from solvers.sawmill.allocation import volume_of
from solvers.sawmill.evaluate import SawmillEvaluation


class SawPicture(RowPicture):
    title = "Saw load"

    def __init__(self, desk: Desk) -> None:
        self.chart, self.details = PeriodBars(), BarDetails("Sawing in the chosen period")
        self.chart.empty_text = "Solve to see the saw's load."
        super().__init__(desk, self.chart, below=self.details)
        self.chart.period_chosen.connect(self._list_sawing)

    def draw(self) -> None:
        evaluation, loads = self.evaluation(SawmillEvaluation), None
        if evaluation:
            logs, capacity = self.problem.logs, list(map(float, self.problem.hours))
            used = (log for log in logs if log in evaluation.volumes)
            hours = {
                log: [float(volume * logs[log].processing_time) for volume in evaluation.volumes[log]]
                for log in used
            }
            periods = [str(period + 1) for period in range(len(capacity))]
            loads = Loads(
                "logs", "h", {"Load": hours}, series_colours(logs), periods, "period {}".format, capacity
            )
        self.chart.show_loads(loads)
        hint = "By period. Colours are logs. Click a bar for its sawing."
        self.legend.show_entries([("Saw time", draw_limit), (hint, None)] if loads else [])
        self._list_sawing()

    def _list_sawing(self) -> None:
        evaluation, period = self.evaluation(SawmillEvaluation), self.chart.chosen
        self.details.setVisible(bool(evaluation and 0 < period <= len(evaluation.loads)))
        if evaluation:
            sawing = sorted(
                (each for each in evaluation.plan.sawing if each.period == period),
                key=lambda each: -each.amount,
            )
            lines = [
                (s.log, s.pattern, volume_of(s), volume_of(s) * self.problem.logs[s.log].processing_time)
                for s in sawing
            ]
            self.details.show_lines(
                f"To saw in period {period}", ("Log", "Pattern", "Volume (m³)", "Time (h)"), lines
            )
